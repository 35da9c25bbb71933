//! Lists of options, with the styles that a picture defines put in.

use rustc_hash::FxHashMap;

use crate::formats::marks::{speaks_of_accepting, speaks_of_start};
use crate::text::latex::{Scanner, Token};

/// No real list comes near this, even with its styles put in.
const MOST_OPTIONS: usize = 200;

/// What a scope hands down that matters here, besides its arrow tips.
const INHERITED: [&str; 3] = ["node distance", "on grid", "scale"];

/// Keys and values, in their order. A key alone has the empty value.
#[derive(Clone, Default)]
pub(super) struct Options(Vec<(String, String)>);

#[derive(Default)]
pub(super) struct Styles(FxHashMap<String, String>);

/// The ends of a line that have an arrow tip.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tips {
    Forward,
    Backward,
    Both,
}

impl Styles {
    /// The styles that `\tikzset` and `\tikzstyle` define anywhere in the text.
    pub(super) fn define_all_in(&mut self, text: &str) {
        let mut scanner = Scanner::new(text);
        while let Some(token) = scanner.next() {
            match token {
                Token::Command("tikzset") => drop(self.read(scanner.argument())),
                Token::Command("tikzstyle") => self.define_old_style(&mut scanner),
                _ => {}
            }
        }
    }

    /// `{name}=[options]`
    pub(super) fn define_old_style(&mut self, scanner: &mut Scanner) {
        let (name, adds) = (scanner.argument(), scanner.eat("+"));
        scanner.eat("=");
        self.define(name, scanner.optional().unwrap_or_default(), adds);
    }

    fn define(&mut self, name: &str, options: &str, adds: bool) {
        let style = self.0.entry(name.trim().into()).or_default();
        style.retain(|_| adds);
        style.extend([",", options]);
    }

    /// The list with its styles put in after their names. Those that it defines are noted.
    pub(super) fn read(&mut self, list: &str) -> Options {
        let mut options = Options::default();
        let mut waiting: Vec<(String, String)> = items(list).into_iter().rev().collect();
        for _ in 0..MOST_OPTIONS {
            let Some((key, value)) = waiting.pop() else { break };
            if let Some((name, handler)) = key.split_once("/.") {
                self.define(name, &value, handler != "style");
            } else if key == "style" {
                waiting.extend(items(&value).into_iter().rev());
            } else {
                let style = self.0.get(&key).filter(|_| !options.has(&key));
                waiting.extend(style.into_iter().flat_map(|it| items(it).into_iter().rev()));
                options.0.push((key, value));
            }
        }
        options
    }
}

fn items(list: &str) -> Vec<(String, String)> {
    let (mut items, mut scanner) = (Vec::new(), Scanner::new(list));
    while !scanner.rest.is_empty() && items.len() < MOST_OPTIONS {
        let (start, mut equals) = (scanner, None);
        if scanner.eat("\"") {
            // Braces keep a comma from ending the option, and are not shown.
            let quoted = scanner.until("\"");
            let mut inside = Scanner::new(quoted);
            let label = inside.group().filter(|_| inside.rest.is_empty()).unwrap_or(quoted);
            items.push(("edge label".into(), label.into()));
            continue;
        }
        while !scanner.rest.is_empty() && !scanner.rest.starts_with(',') {
            if scanner.group().is_none() && scanner.next() == Some(Token::Character('=')) {
                equals = equals.or(Some(scanner.since(start).len()));
            }
        }
        let item = scanner.since(start);
        scanner.next();
        let (key, value) = equals.map_or((item, ""), |end| (&item[..end - 1], item[end..].trim()));
        let mut inside = Scanner::new(value);
        let value = inside.group().filter(|_| inside.rest.is_empty()).unwrap_or(value);
        let key = key.split_whitespace().collect::<Vec<_>>().join(" ");
        items.extend((!key.is_empty()).then(|| (key, value.into())));
    }
    items
}

impl Options {
    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> {
        self.0.iter().map(|(key, value)| (&**key, &**value))
    }

    pub(super) fn get(&self, wanted: &str) -> Option<&str> {
        self.iter().rfind(|(key, _)| *key == wanted).map(|(_, value)| value)
    }

    pub(super) fn has(&self, wanted: &str) -> bool {
        self.get(wanted).is_some()
    }

    pub(super) fn extend(&mut self, more: Self) {
        self.0.extend(more.0.into_iter().take(MOST_OPTIONS.saturating_sub(self.0.len())));
    }

    /// Takes over what a scope hands down.
    pub(super) fn inherit(&mut self, scope: &Self) {
        for (key, value) in scope.iter() {
            let is_tips = tips_of(key, value).is_some();
            if is_tips || INHERITED.contains(&key) {
                self.0.retain(|(old, its)| old != key && !(is_tips && tips_of(old, its).is_some()));
                self.0.push((key.into(), value.into()));
            }
        }
    }

    /// A line without tips is taken to point the way that it was written.
    pub(super) fn tips(&self) -> Tips {
        self.iter().rev().find_map(|(key, value)| tips_of(key, value)).unwrap_or(Tips::Forward)
    }

    pub(super) fn is_loop(&self) -> bool {
        self.iter().any(|(key, _)| key == "loop" || key.starts_with("loop "))
    }

    pub(super) fn is_start(&self) -> bool {
        self.marks().any(speaks_of_start)
    }

    pub(super) fn is_accepting(&self) -> bool {
        let is_double = |(key, value): (&str, &str)| key.starts_with("double") && value != "none";
        self.marks().any(speaks_of_accepting) || self.iter().any(is_double)
    }

    /// `initial above` marks a state, and `initial text` only sets how a mark looks.
    fn marks(&self) -> impl Iterator<Item = &str> {
        let is_setting =
            |key: &str| ["text", "where", "distance"].iter().any(|it| key.ends_with(it));
        self.iter().filter(move |(key, value)| value.is_empty() && !is_setting(key)).map(|it| it.0)
    }

    pub(super) fn has_outline(&self) -> bool {
        let is_state = |(key, _): (&str, &str)| key == "state" || key.starts_with("state ");
        self.get("draw").map_or_else(|| self.iter().any(is_state), |colour| colour != "none")
    }
}

fn tips_of(key: &str, value: &str) -> Option<Tips> {
    let tips = if key == "arrows" { value } else { Some(key).filter(|_| value.is_empty())? };
    let (first, last) = tips.split_once('-')?;
    let is_tip = |end: &str| {
        let end = end.to_lowercase();
        ["<", ">", "stealth", "latex", "triangle", "angle"].iter().any(|it| end.contains(it))
            || end == "to"
    };
    Some(match (is_tip(first), is_tip(last)) {
        (true, true) => Tips::Both,
        (true, false) => Tips::Backward,
        (false, _) => Tips::Forward,
    })
}
