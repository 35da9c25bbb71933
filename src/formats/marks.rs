//! The signs and words that mark a start or an accepting state.

const START_SIGNS: [&str; 14] =
    ["-->", "->", "=>", "–>", "—>", "→", "⟶", "⇒", "⟹", "➔", "➡", "▷", "▶", ">"];
const ACCEPT_SIGNS: [&str; 11] = ["*", "^*", "^{*}", "∗", "⋆", "★", "✱", "←", "<-", "@", "✓"];
const SIGNS_FOR_BOTH: [&str; 3] = ["↔", "<->", "±"];

const MOST_MARKS: usize = 8;

/// A state's name, and the marks around it.
pub(super) struct Marked<'a> {
    pub(super) name: &'a str,
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
}

impl<'a> Marked<'a> {
    pub(super) fn read(cell: &'a str) -> Self {
        let mut marked = Self { name: cell.trim(), is_start: false, is_accepting: false };
        for _ in 0..MOST_MARKS {
            let Some((rest, is_start, is_accepting)) = without_a_mark(marked.name) else { break };
            marked.name = rest.trim();
            marked.is_start |= is_start;
            marked.is_accepting |= is_accepting;
        }
        marked
    }
}

/// What is left, and whether the mark was the start's and an accepting state's.
fn without_a_mark<'a>(name: &'a str) -> Option<(&'a str, bool, bool)> {
    let after = |signs: &[&str]| signs.iter().find_map(|sign| name.strip_prefix(sign));
    let before_star = || ACCEPT_SIGNS[..7].iter().rev().find_map(|sign| name.strip_suffix(sign));
    // `q (odd, accepting)` has a description and a mark, and `q (starts with a)` only the first.
    let in_words = |(rest, remark): (&'a str, &str)| {
        let phrases = || {
            remark
                .split([',', ';', '/', '&'])
                .flat_map(|it| it.split(" and "))
                .filter(|it| words(it).filter(|word| word != "state").count() == 1)
        };
        let is_start = phrases().any(|it| speaks_of_start(it) || it == "S");
        let is_accepting = phrases().any(|it| speaks_of_accepting(it) || it == "F");
        let is_description = rest.ends_with(' ') && rest.contains(char::is_alphanumeric);
        (is_start || is_accepting || is_description).then_some((rest, is_start, is_accepting))
    };
    let last_remark = || name.strip_suffix(')')?.rsplit_once('(');
    let first_remark =
        || name.strip_prefix('(')?.split_once(')').map(|(words, rest)| (rest, words));
    let circled = || {
        let pairs = [("((", "))"), ("\\textcircled{", "}"), ("\\textcircled", "")];
        let inside = |(open, close)| name.strip_prefix(open)?.strip_suffix(close);
        pairs.into_iter().find_map(inside).filter(|it| !it.contains(','))
    };
    let after_caption = || {
        let (word, _) = name.split_once(['→', '-'])?;
        let rest = &name[word.len()..];
        let is_caption = speaks_of_start(word) && !word.contains(['"', '*']);
        (is_caption && START_SIGNS.iter().any(|it| rest.starts_with(it))).then_some(rest)
    };
    after(&SIGNS_FOR_BOTH)
        .map(|rest| (rest, true, true))
        .or_else(|| Some((after(&START_SIGNS).or_else(after_caption)?, true, false)))
        .or_else(|| {
            Some((after(&ACCEPT_SIGNS).or_else(before_star).or_else(circled)?, false, true))
        })
        .or_else(|| last_remark().and_then(in_words).or_else(|| first_remark().and_then(in_words)))
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|it: char| !it.is_alphabetic()).filter(|it| !it.is_empty()).map(str::to_lowercase)
}

/// Whether the text has one of the listed words, in any case.
pub(super) fn says(list: &str, text: &str) -> bool {
    words(text).any(|word| crate::text::is_among(list, &word))
}

pub(super) fn speaks_of_start(text: &str) -> bool {
    const STEMS: [&str; 6] = ["start", "init", "begin", "entry", "inici", "anfang"];
    words(text).any(|word| STEMS.iter().any(|stem| word.starts_with(stem)))
}

pub(super) fn speaks_of_accepting(text: &str) -> bool {
    const STEMS: [&str; 7] =
        ["accept", "final", "double", "acept", "aceit", "finais", "endzustand"];
    words(text).any(|word| word == "end" || STEMS.iter().any(|stem| word.starts_with(stem)))
        && !speaks_of_no_return(text)
}

/// Of a trap, or of not accepting.
pub(super) fn speaks_of_no_return(text: &str) -> bool {
    const NAMES: [&str; 8] = ["not", "no", "non", "dead", "trap", "sink", "error", "undefined"];
    const STEMS: [&str; 3] = ["reject", "nonaccept", "nonfinal"];
    words(text).any(|word| NAMES.contains(&&*word) || STEMS.iter().any(|it| word.starts_with(it)))
}
