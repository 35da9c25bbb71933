//! Follows the instructions for a regex on its text.

use super::cases::Case;
use crate::automata::{Alphabet, Nfa};
use crate::harness::naive::have_one_language;
use crate::harness::properties::{automaton_of, ensure};
use crate::regex::{Count, Kind, Notation, Regex};

/// With more copies of a part, the step is followed in all of them.
const MOST_COPIES: usize = 8;

/// A step such as `in a⟦b⟧c, drop the marked part`.
struct Step<'a> {
    before: &'a str,
    part: &'a str,
    after: &'a str,
    action: &'a str,
    /// The same is to be done in each copy of this.
    copied: Option<&'a str>,
}

/// The sizes of the answer and of its repair.
pub(super) fn replay(
    case: &Case,
    answer: &Regex,
    steps: &[&str],
) -> Result<Vec<[usize; 2]>, String> {
    let notation = Notation::default().with_alphabet(Alphabet::new(case.alphabet.chars()));
    let with_language = |texts: &[String], wanted: &Nfa| {
        let mut regexes = texts.iter().filter_map(|text| Regex::parse(text, &notation).ok());
        regexes.find(|it| automaton_of(it).is_ok_and(|nfa| have_one_language(&nfa, wanted)))
    };
    let mut texts = vec![case.answer_text.clone()];
    for text in steps {
        let step = Step::read(text).ok_or_else(|| format!("what is this? {text}"))?;
        let shown = Regex::parse(&step.with(step.part), &notation).map_err(|it| it.to_string())?;
        ensure!(
            with_language(&texts, &automaton_of(&shown)?).is_some(),
            "{shown} is not {texts:?}"
        );
        texts = step.results().ok_or_else(|| format!("what is this? {text}"))?;
    }
    let repaired = with_language(&texts, &case.reference)
        .ok_or_else(|| format!("the edits give {texts:?}, which is not right"))?;
    let [before, after] = [answer, &repaired].map(|it| size(it, true)..=size(it, false));
    Ok(before.flat_map(|one| after.clone().map(move |other| [one, other])).collect())
}

/// In symbols. A union of the whole alphabet may count as one, as `Σ` does.
fn size(regex: &Regex, has_sigma: bool) -> usize {
    let is_symbol = |part: &Regex| matches!(part.kind, Kind::Symbol(_));
    match &regex.kind {
        Kind::Symbol(_) => 1,
        Kind::Union(parts) if has_sigma && parts.iter().all(is_symbol) => 1,
        Kind::Repeat(part, count) if *count == Count::PLUS => size(part, has_sigma),
        Kind::Repeat(part, count) => count.copies() * size(part, has_sigma),
        _ => regex.parts().iter().map(|part| size(part, has_sigma)).sum(),
    }
}

/// Whether the hint marks what the step does. A step may have a shorthand written out.
pub(super) fn is_at(marked: &str, step: &str) -> bool {
    Step::read(step).is_some_and(|it| {
        let is_rewritten = it.with(it.part) != marked.replace(['⟦', '⟧'], "");
        is_rewritten || marked == it.with(&format!("⟦{}⟧", it.part))
    })
}

impl<'a> Step<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let (before, rest) = text.strip_prefix("in ")?.split_once('⟦')?;
        let (part, rest) = rest.split_once('⟧')?;
        let (after, action) = rest.split_once(", ")?;
        let (action, copied) = match action.split_once(", and do the same in each ") {
            Some((action, copied)) => (action, Some(copied)),
            None => (action, None),
        };
        Some(Self { before, part, after, action, copied })
    }

    fn with(&self, part: &str) -> String {
        [self.before, part, self.after].concat()
    }

    fn new_part(&self) -> Option<String> {
        let part = self.part;
        Some(match Vec::from_iter(self.action.split(' '))[..] {
            ["put", "a", "star", ..] => format!("({part})*"),
            ["put", "parentheses", ..] => format!("({part})"),
            ["take", "the", "parentheses", ..] => part.strip_prefix('(')?.strip_suffix(')')?.into(),
            ["add", text, ..] => format!("({part}{text})"),
            ["drop", ..] => String::new(),
            ["write", text, ..] => text.into(),
            ["insert", text, ..] if part.is_empty() => text.into(),
            ["move", "the", text, "to", "the", "end", ..] => {
                [part.strip_prefix(text)?, text].concat()
            }
            ["move", "the", text, "to", "the", "front", ..] => {
                [text, part.strip_suffix(text)?].concat()
            }
            _ => return None,
        })
    }

    /// The same text need not be the same part, so there is one for each choice of copies.
    fn results(&self) -> Option<Vec<String>> {
        let (text, new) = (self.with(self.part), self.new_part()?);
        let Some(copied) = self.copied else { return Some(vec![self.with(&new)]) };
        let copies =
            text.char_indices().map(|it| it.0).filter(|&at| text[at..].starts_with(copied));
        let copies = Vec::from_iter(copies);
        let choices = if copies.len() > MOST_COPIES { 1 } else { 1usize << copies.len() };
        let (place, length) = (self.before.len(), self.part.len());
        let holds_it = |&&own: &&usize| own <= place && place + length <= own + copied.len();
        let mut results = Vec::new();
        for offset in copies.iter().filter(holds_it).map(|own| place - own) {
            for skipped in 0..choices {
                let (mut edited, mut free_end) = (text.clone(), text.len());
                for (number, &at) in copies.iter().enumerate().rev() {
                    let is_skipped = number < MOST_COPIES && skipped >> number & 1 == 1;
                    if !is_skipped && at + copied.len() <= free_end {
                        edited.replace_range(at + offset..at + offset + length, &new);
                        free_end = at;
                    }
                }
                results.push(edited);
            }
        }
        Some(results)
    }
}
