//! What a program or a Markdown page puts around a programmer's regex.

use crate::regex::is_caption;

/// What a call that takes a regex begins with.
const CALLS: [&str; 5] = ["re.", "Pattern.", "new RegExp", "RegExp", "Regex::"];

/// Each flag, and how a call's further arguments spell it.
const FLAGS: [(char, [&str; 4]); 2] = [
    ('i', ["re.I", "CASE_INSENSITIVE", "\"i\"", "'i'"]),
    ('s', ["re.S", "DOTALL", "\"s\"", "'s'"]),
];

const MOST_CUTS: usize = 100;

/// What is left of `**`…`**.` or `Answer: …`.
pub(crate) fn without_markup(line: &str) -> &str {
    let opens_with_caption = |(words, _): &(&str, &str)| words.split(' ').take(3).any(is_caption);
    let captioned =
        [": ", " is "].iter().find_map(|it| line.split_once(it).filter(opens_with_caption));
    let line = captioned.map_or(line, |(_, rest)| rest.trim());
    let bare = line.strip_suffix('.').unwrap_or(line);
    let bare = between(bare, "**", "**").unwrap_or(bare);
    between(bare, "`", "`").map_or(line, |code| code.trim_matches('`'))
}

/// The value in `const name = …;` or `re.compile(…, re.I)`, and the flags that go with it.
pub(crate) fn without_statement(line: &str) -> (&str, String) {
    let is_name = |text: &str| text.chars().all(|c| c.is_alphanumeric() || "_ ".contains(c));
    let assigned = line.split_once(" = ").filter(|(name, _)| is_name(name));
    let value = assigned.map_or(line, |(_, value)| value.trim());
    let is_call = |(name, _): &(&str, &str)| CALLS.iter().any(|call| name.starts_with(call));
    let arguments = value.split_once('(').filter(is_call).map(|(_, arguments)| arguments);
    let rest = arguments.unwrap_or(value);
    let is_end = |tail: &str| match tail.trim_start_matches([',', ';']) {
        _ if arguments.is_some() => tail.starts_with([',', ')']),
        "" => true,
        remark => remark.starts_with(' ') && remark.trim_start().starts_with(['#', '/']),
    };
    let mut cuts =
        rest.match_indices([',', ';', ')', ' ']).take(MOST_CUTS).map(|(at, _)| rest.split_at(at));
    match cuts.find(|(head, tail)| is_end(tail) && Literal::read(head).is_some()) {
        Some((literal, tail)) => {
            let given = FLAGS.iter().filter(|(_, names)| names.iter().any(|it| tail.contains(it)));
            let flags: String = given.map(|(flag, _)| flag).collect();
            (literal, if flags.is_empty() { flags } else { format!("(?{flags})") })
        }
        None => (value, String::new()),
    }
}

/// A regex as a program writes it, by what is inside.
pub(crate) enum Literal<'a> {
    Raw(&'a str),
    /// With its doubled backslashes made single.
    Quoted(String),
    /// With its flags put in front.
    Slashed(String),
}

impl<'a> Literal<'a> {
    /// `"[^"]*"` is none, since its string would end in the middle.
    pub(crate) fn read(text: &'a str) -> Option<Self> {
        let in_quotes = |text: &'a str| {
            ["\"\"\"", "\"", "'"].iter().find_map(|quote| {
                let inside = between(text, quote, quote)?;
                let unescaped = inside.replace("\\\\", "").replace(&format!("\\{quote}"), "");
                (!unescaped.contains(quote)).then_some(inside)
            })
        };
        if let Some(inside) = text.strip_prefix('r').and_then(in_quotes) {
            return Some(Self::Raw(inside));
        }
        if let Some(inside) = in_quotes(text) {
            return Some(Self::Quoted(inside.replace("\\\\", "\\")));
        }
        let (inside, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
        let is_literal = !inside.is_empty() && flags.chars().all(|flag| "gimsu".contains(flag));
        is_literal.then(|| match flags.replace(['g', 'u'], "") {
            flags if flags.is_empty() => Self::Slashed(inside.into()),
            flags => Self::Slashed(format!("(?{flags}){inside}")),
        })
    }
}

pub(crate) fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.is_empty())
}
