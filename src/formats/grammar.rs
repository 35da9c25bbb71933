//! Right- and left-linear grammars. Each variable becomes a state.

use indexmap::IndexSet;

use super::names::{inside_set, loose};
use super::sketch::Sketch;
use super::tuple::{Parts, Topic, lines};
use super::{Description, ReadError, Reading, Source};
use crate::limits;
use crate::regex::{Dialect, Notation, names_empty_word};
use crate::text::{excerpt, is_among};

const ARROWS: [&str; 7] = ["::=", "-->", "->", "=>", "→", "⟶", "⇒"];

/// The states that a grammar needs besides its variables.
const START: &str = "[start]";
const END: &str = "[end]";

pub(crate) fn is_variable(state_name: &str) -> bool {
    ![START, END].contains(&state_name)
}

/// One alternative of a variable.
pub(super) struct Rule {
    pub(super) variable: String,
    pub(super) body: String,
    pub(super) line: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Right,
    Left,
}

/// A rule's terminals, and its variable with the side that it is on, if that matters.
struct Linear {
    word: String,
    next: Option<String>,
    side: Option<Side>,
}

pub(super) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    let Source { text, notation, .. } = *source;
    let has_arrow = ARROWS.iter().chain(&["\\to", "arrow"]).any(|arrow| text.contains(arrow));
    let is_free = !notation.declares('>') || notation.dialect == Dialect::Perl;
    (has_arrow && is_free && text.len() <= limits::TYPED_BYTES).then_some(())?;
    let (mut rules, mut others) = (Vec::new(), Vec::new());
    let mut lead_in = None;
    for (number, line) in lines(text) {
        let parted = one_rule_a_line(&line);
        let mut add = |text: &str| add_rules(&mut rules, text, number, notation);
        if add(&line) || add(&parted) {
            continue;
        }
        match parted.split_once('\n').filter(|(words, _)| !has_an_arrow(words)) {
            Some((words, rest)) if add(rest) => lead_in = Some(excerpt(words.trim())),
            _ => others.push((number, line)),
        }
    }
    let is_usual =
        |rule: &Rule| rule.variable.starts_with(|it: char| it.is_uppercase() || it == '<');
    (rules.iter().any(is_usual) || rules.len() > 1).then_some(())?;
    let remarks = others.iter().map(|(_, line)| &**line).chain([source.beside]);
    let parts = Parts::of(&remarks.collect::<Vec<_>>().join("\n"));
    // A grammar has no accepting states.
    parts.about(Topic::Accepting).next().is_none().then_some(())?;
    let is_variable =
        |name: &&String| rules.iter().any(|rule| loose(&rule.variable) == loose(name));
    let start = parts.about(Topic::Start).filter_map(|fact| fact.values.first()).find(is_variable);
    let reading =
        from_rules(&rules, start.map(String::as_str), notation).map(|reading| {
            match rules.iter().all(is_usual) {
                true => reading,
                false => reading.guessed(
                    "the lines were read as a grammar's rules, although the variables are small \
                     letters"
                        .into(),
                ),
            }
        });
    let reading = reading.map(|reading| match lead_in {
        Some(words) => reading.guessed(format!("what follows \"{words}\" was taken for a rule")),
        None => reading,
    });
    let is_unread =
        |(_, line): &&(usize, String)| !Parts::is_statement(line) && !line.ends_with(':');
    Some(reading.map(|reading| match others.iter().find(is_unread) {
        Some((number, line)) => {
            let warning = format!("line {number} is no rule, and was left out: {}", excerpt(line));
            let may_be_rule = line.contains(['|', '>', '→']);
            if may_be_rule { reading.guessed(warning) } else { reading.warned(Some(warning)) }
        }
        None => reading,
    }))
}

fn has_an_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// Breaks the line before each variable that an arrow follows, unless that is a derivation.
fn one_rule_a_line(line: &str) -> String {
    let spaced = line.replace("->", " → ").replace('→', " → ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    let opens_a_rule = |at: usize| {
        words[at].starts_with(char::is_uppercase)
            && words.get(at + 1) == Some(&"→")
            && at.checked_sub(1).is_some_and(|before| !["→", "|"].contains(&words[before]))
    };
    (0..words.len()).flat_map(|at| [if opens_a_rule(at) { "\n" } else { " " }, words[at]]).collect()
}

/// Returns whether the line holds rules. Several may share it, and one may go on from above.
fn add_rules(rules: &mut Vec<Rule>, line: &str, number: usize, notation: &Notation) -> bool {
    let line = line.split(" #").next().filter(|_| !notation.declares('#')).unwrap_or(line);
    let line = line.trim_end_matches(|it| ".,;".contains(it) && !notation.declares(it));
    // `P = { S -> a, … }`, or a caption before the first rule.
    let after_caption = line.split_once(['=', ':']).map(|it| it.1.trim()).filter(|rest| {
        split_rule(line).is_none() && split_rule(inside_set(rest).unwrap_or(rest)).is_some()
    });
    let line = after_caption.map_or(line, |rest| inside_set(rest).unwrap_or(rest));
    let mut variable =
        rules.last().map(|rule| rule.variable.clone()).filter(|_| line.starts_with('|'));
    let is_separator = |it| it == '\n' || ",;".contains(it) && !notation.declares(it);
    let known = rules.len();
    for statement in line
        .strip_prefix('|')
        .unwrap_or(line)
        .split(is_separator)
        .filter(|it| !it.trim().is_empty())
    {
        let mut bodies = statement.trim_start().strip_prefix('|').unwrap_or(statement);
        if let Some((left, right)) = split_rule(statement) {
            (variable, bodies) = (Some(left.into()), right);
        }
        let Some(variable) = variable.as_ref().filter(|_| !has_an_arrow(bodies)) else {
            rules.truncate(known);
            return false;
        };
        let is_bar = |it| "|∣/".contains(it) && !notation.declares(it);
        rules.extend(bodies.split(is_bar).flat_map(|it| it.split(" or ")).map(|body| Rule {
            variable: variable.clone(),
            body: body.trim().into(),
            line: number,
        }));
    }
    true
}

fn split_rule(statement: &str) -> Option<(&str, &str)> {
    let (left, right) = ARROWS.iter().find_map(|arrow| statement.split_once(arrow))?;
    let name = left.trim();
    let is_plain = name.starts_with(char::is_alphabetic)
        && name.chars().all(|it| it.is_alphanumeric() || "_'′".contains(it));
    (is_plain || (name.starts_with('<') && name.ends_with('>'))).then_some((name, right))
}

/// Without a `start`, it is `S` or else the first rule's variable.
pub(super) fn from_rules(
    rules: &[Rule],
    start: Option<&str>,
    notation: &Notation,
) -> Result<Reading, ReadError> {
    let variables: IndexSet<String> = rules.iter().map(|rule| loose(&rule.variable)).collect();
    let first = variables
        .first()
        .ok_or_else(|| ReadError::malformed("the grammar has no rules; add some"))?;
    let linear: Vec<Linear> =
        rules.iter().map(|rule| linear(rule, &variables, notation)).collect::<Result<_, _>>()?;
    let mut sided = rules.iter().zip(&linear).filter_map(|(rule, it)| Some((rule, it.side?)));
    let side = match sided.next() {
        Some((one, side)) if let Some((other, _)) = sided.find(|it| it.1 != side) => {
            let both = format!("has its variable on the other side than {}", quoted(one));
            return Err(not_linear(other, &both));
        }
        found => found.map_or(Side::Right, |it| it.1),
    };
    let build = |start: &str| build(rules, &linear, side, start, notation);
    let is_used = |name: &str| linear.iter().any(|it| it.next.as_deref() == Some(name));
    match start {
        Some(start) => build(&loose(start)),
        None if first == "S" || !variables.contains("S") || !is_used(first) => build(first),
        None if !is_used("S") => build("S"),
        None => Ok(build("S")?
            .or(build(first), format!("with {first} as the start variable"))
            .warned(Some(
                "S was taken for the start variable, although its rules do not come first".into(),
            ))),
    }
}

fn build(
    rules: &[Rule],
    linear: &[Linear],
    side: Side,
    start: &str,
    notation: &Notation,
) -> Result<Reading, ReadError> {
    let mut sketch = Sketch::with_literal_labels();
    let root = sketch.state(start);
    if side == Side::Right {
        sketch.mark_start(root)
    } else {
        sketch.mark_accepting(root)
    }
    for (rule, Linear { word, next, .. }) in rules.iter().zip(linear) {
        let variable = sketch.state(&loose(&rule.variable));
        if side == Side::Right && word.is_empty() && next.is_none() {
            sketch.mark_accepting(variable);
            continue;
        }
        let other =
            sketch.state(next.as_deref().unwrap_or(if side == Side::Right { END } else { START }));
        match side {
            Side::Right => sketch.edge(variable, word, other),
            Side::Left => sketch.edge(other, word, variable),
        }
    }
    sketch.find(END).into_iter().for_each(|end| sketch.mark_accepting(end));
    if side == Side::Left {
        let start = sketch.state(START);
        sketch.mark_start(start);
    }
    let defined: IndexSet<String> = rules.iter().map(|rule| loose(&rule.variable)).collect();
    if let Some(name) =
        linear.iter().filter_map(|it| it.next.as_ref()).find(|it| !defined.contains(*it))
    {
        sketch.guess(format!("the variable {} has no rules, and so makes no word", excerpt(name)));
    }
    let mut reading = sketch.finish(notation, "give the start variable a rule")?;
    if let Description::Automaton(machine) = &mut reading.description {
        machine.is_grammar = true;
    }
    Ok(reading)
}

fn linear(
    rule: &Rule,
    variables: &IndexSet<String>,
    notation: &Notation,
) -> Result<Linear, ReadError> {
    const LONGEST_NAME: usize = 40;
    let body = rule.body.split_whitespace().map(loose_symbols).collect::<Vec<_>>().join(" ");
    let is_empty_word = |text: &str| {
        let is_spelled = notation.alphabet.is_some() && notation.spells(text);
        !is_spelled && (names_empty_word(text) || is_among("\"\" '' null nil empty ∈ € ^", text))
    };
    let mut found = Linear { word: String::new(), next: None, side: None };
    let mut rest = if is_empty_word(&body) && !variables.contains(&body) { "" } else { &body };
    while let Some(first) = rest.chars().next() {
        let known = (1..=rest.len().min(LONGEST_NAME))
            .rev()
            .find(|&end| rest.get(..end).is_some_and(|it| variables.contains(it)));
        let unknown = || match first {
            '<' if !notation.declares('<') => rest.find('>').map(|end| end + 1),
            _ if first.is_ascii_uppercase() && !notation.declares(first) => Some(1),
            _ => None,
        };
        let quoted = rest
            .strip_prefix(['\'', '"'])
            .filter(|_| !notation.declares(first))
            .and_then(|it| it.split_once(first));
        let (terminals, after) = match (known.or_else(unknown), quoted) {
            (Some(_), _) if found.next.is_some() => {
                return Err(not_linear(rule, "has two variables"));
            }
            (Some(end), _) => {
                found.next = Some(rest[..end].into());
                found.side = (!found.word.is_empty()).then_some(Side::Right);
                ("", &rest[end..])
            }
            (None, Some(quoted)) => quoted,
            _ if first.is_alphanumeric() && !"ελϵΛ".contains(first)
                || notation.declares(first) && first != ' ' =>
            {
                rest.split_at(first.len_utf8())
            }
            _ if " ·ελϵΛ".contains(first) => ("", &rest[first.len_utf8()..]),
            _ if notation.alphabet.is_none() && !"*+?()[]{}:".contains(first) => {
                rest.split_at(first.len_utf8())
            }
            _ => {
                return Err(not_linear(
                    rule,
                    &format!("holds `{first}`, which is neither a symbol nor a variable"),
                )
                .into_unclear());
            }
        };
        if !terminals.is_empty() && found.next.is_some() {
            if found.side == Some(Side::Right) {
                return Err(not_linear(rule, "has symbols on both sides of its variable"));
            }
            found.side = Some(Side::Left);
        }
        found.word += terminals;
        rest = after;
    }
    Ok(found)
}

/// `A_1` and `A₁` are `A1`, but a lone sign stays what it is.
fn loose_symbols(word: &str) -> String {
    if word.contains(char::is_alphabetic) && word.chars().count() > 1 {
        loose(word)
    } else {
        word.into()
    }
}

fn quoted(rule: &Rule) -> String {
    format!("`{} → {}`", excerpt(&rule.variable), excerpt(&rule.body))
}

fn not_linear(rule: &Rule, fault: &str) -> ReadError {
    let advice =
        "in a regular grammar, every rule has at most one variable, always last or always first";
    ReadError::on_line(rule.line, format!("the rule {} {fault}; {advice}", quoted(rule)))
}
