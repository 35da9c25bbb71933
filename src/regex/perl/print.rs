//! A tree as a programmer would write it. It reads back with the same language.

use crate::automata::Alphabet;
use crate::regex::spelling::is_typable;
use crate::regex::{Count, Kind, Regex};

/// From this length on, consecutive symbols are written as a range.
const SHORTEST_RANGE: usize = 3;

/// How tightly a piece of text binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Atom,
}

pub(in crate::regex) fn to_text(regex: &Regex, alphabet: &Alphabet) -> String {
    within(regex, Binding::Union, alphabet)
}

fn within(regex: &Regex, needed: Binding, alphabet: &Alphabet) -> String {
    let (text, binding) = match &regex.kind {
        Kind::Nothing => (class_text(&[], None), Binding::Atom),
        Kind::Epsilon => ("()".into(), Binding::Atom),
        Kind::Symbol(symbol) => (class_text(&[*symbol], None), Binding::Atom),
        Kind::Union(_) => union(regex, alphabet),
        Kind::Concat(parts) => (
            parts.iter().map(|it| within(it, Binding::Concat, alphabet)).collect(),
            Binding::Concat,
        ),
        Kind::Repeat(part, count) => {
            let sign = match *count {
                Count::STAR => "*".into(),
                Count::PLUS => "+".into(),
                Count::OPTION => "?".into(),
                other => format!("{{{}}}", other.bounds()),
            };
            (within(part, Binding::Atom, alphabet) + &sign, Binding::Concat)
        }
    };
    if binding < needed { format!("({text})") } else { text }
}

/// All its single symbols become one class, and its ε a `?`.
fn union(regex: &Regex, alphabet: &Alphabet) -> (String, Binding) {
    let (mut symbols, mut others, mut has_epsilon) = (Vec::new(), Vec::new(), false);
    let mut pending = vec![regex];
    while let Some(part) = pending.pop() {
        match &part.kind {
            Kind::Union(parts) => pending.extend(parts.iter().rev()),
            Kind::Symbol(symbol) => symbols.push(*symbol),
            Kind::Epsilon => has_epsilon = true,
            _ => others.push(within(part, Binding::Union, alphabet)),
        }
    }
    let binding = if others.is_empty() { Binding::Atom } else { Binding::Union };
    let class = Alphabet::new(symbols);
    let class = (class.len() > 0).then(|| class_text(class.symbols(), Some(alphabet)));
    let text = Vec::from_iter(class.into_iter().chain(others)).join("|");
    match binding {
        _ if !has_epsilon => (text, binding),
        Binding::Atom if !text.is_empty() => (text + "?", Binding::Concat),
        _ => (format!("({text})?"), Binding::Concat),
    }
}

/// Any one of these sorted symbols. Given the alphabet, it names the others where that is shorter.
pub(crate) fn class_text(symbols: &[char], alphabet: Option<&Alphabet>) -> String {
    let listed = match symbols {
        [] => return r"[^\s\S]".into(),
        [' '] => return "[ ]".into(),
        &[only] => return escaped(only, r"\.+*?()|[]{}^$`"),
        // A range is read back within the alphabet, so it would lose the symbols outside.
        _ if alphabet.is_some_and(|all| symbols.iter().any(|&it| !all.contains(it))) => {
            format!("[{}]", String::from_iter(symbols.chunks(1).map(members)))
        }
        _ => format!("[{}]", members(symbols)),
    };
    let Some(alphabet) =
        alphabet.filter(|all| all.is_wide() && symbols.iter().all(|&it| all.contains(it)))
    else {
        return listed;
    };
    let others: Vec<char> =
        alphabet.iter().filter(|it| symbols.binary_search(it).is_err()).collect();
    match &others[..] {
        ['\n'] => ".".into(),
        [] => if alphabet.contains('\n') { r"[\s\S]" } else { "." }.into(),
        _ => [listed, format!("[^{}]", members(&others))]
            .into_iter()
            .min_by_key(String::len)
            .unwrap_or_default(),
    }
}

fn members(symbols: &[char]) -> String {
    let member = |&symbol: &char| escaped(symbol, r"\[]^-&");
    let follows = |a: &char, b: &char| b.is_ascii() && u32::from(*a) + 1 == u32::from(*b);
    let run_text = |run: &[char]| match run {
        [first, .., last] if run.len() >= SHORTEST_RANGE => {
            format!("{}-{}", member(first), member(last))
        }
        _ => run.iter().map(member).collect(),
    };
    symbols.chunk_by(follows).map(run_text).collect()
}

fn escaped(symbol: char, signs: &str) -> String {
    match symbol {
        '\t' => r"\t".into(),
        '\n' => r"\n".into(),
        '\r' => r"\r".into(),
        _ if signs.contains(symbol) => format!("\\{symbol}"),
        _ if symbol == ' ' || is_typable(symbol) => symbol.into(),
        '\0'..='\u{ff}' => format!("\\x{:02x}", u32::from(symbol)),
        _ => symbol.escape_unicode().collect(),
    }
}
