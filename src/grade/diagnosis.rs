//! What can be said of a wrong language, however it was written. Each finding is computed exactly.

use super::Grader;
use super::policy::Feedback;
use super::reference::Reference;
use super::score::Credit;
use crate::automata::{Budget, BudgetExceeded, Dfa};
use crate::compare::operations::{
    is_finite, least_words, one_sided_parts, reread, without_idle_symbols,
};
use crate::convert::minimal_dfa;
use crate::convert::to_regex::short::short_within;
use crate::formats::Description;
use crate::intake::ProblemIndex;
use crate::regex::Regex;

pub(super) const MOST_LISTED_WORDS: usize = 10;

/// A regex for the wrong words helps only if it is short.
const MOST_REGEX_STATES: usize = 8;
const MOST_REGEX_SYMBOLS: usize = 14;

/// Swaps are tried among this many symbols.
const MOST_SWAPPED_SYMBOLS: usize = 12;

#[derive(Debug, PartialEq)]
pub(super) enum Shape {
    OnlyEmptyWord,
    /// With all the words, unless they are too many.
    FinitelyMany(Option<Vec<String>>),
    TooStrict,
    TooLax,
    Complement,
    Reverse,
    Swapped(char, char),
    /// Such as 0 and 1 for a and b.
    OtherLetters,
    OtherProblem(ProblemIndex),
}

#[derive(Debug)]
pub(crate) struct Diagnosis {
    /// The answer's minimal DFA.
    pub(crate) dfa: Dfa,
    pub(super) shapes: Vec<Shape>,
    /// Exactly the wrongly rejected words, and the wrongly accepted. Only for full feedback.
    pub(super) wrong_words: [Option<Regex>; 2],
    /// From the language alone.
    pub(super) credit: Credit,
    /// Whether it is ∅, {ε} or Σ*.
    pub(super) is_trivial: bool,
    /// Which of the problem's known mistakes it is.
    pub(crate) mistake: Option<usize>,
}

impl Grader {
    pub(super) fn diagnose(
        &self,
        index: ProblemIndex,
        reference: &Dfa,
        answer: &Dfa,
    ) -> Result<Diagnosis, BudgetExceeded> {
        let budget = &mut self.judge.lazy_budget();
        let parts = one_sided_parts(reference, answer, budget)?;
        let mut shapes = Vec::from_iter(extent(&parts, budget)?);
        let likeness = likeness(reference, answer).or_else(|| {
            let is_its_answer =
                |other: &Reference| other.language.minimal() == Some(answer) && !is_trivial(answer);
            self.references
                .iter()
                .position(is_its_answer)
                .map(|other| Shape::OtherProblem(ProblemIndex(other)))
        });
        shapes.extend(likeness);

        let is_trivial = is_trivial(answer);
        let by_counts = if is_trivial {
            Credit::none("it accepts no word, every word or only the empty word")
        } else {
            Credit::for_word_counts(reference, answer, budget)?
        };
        let by_empty_word = shapes.contains(&Shape::OnlyEmptyWord).then(Credit::for_empty_word);
        let credit =
            by_empty_word.filter(|credit| credit.percent >= by_counts.percent).unwrap_or(by_counts);

        let wants_regexes = self.set.problems[index.0].policy.feedback == Feedback::Full
            && !matches!(shapes.first(), Some(Shape::OnlyEmptyWord | Shape::FinitelyMany(Some(_))));
        // A part that holds nearly all of the reference's words would be the answer itself.
        let mut is_safe = |part: &Dfa| {
            part.state_count() > 1
                && one_sided_parts(reference, part, budget)
                    .is_ok_and(|[others, _]| !is_finite(&others))
        };
        let wrong_words = parts
            .map(|part| (wants_regexes && is_safe(&part)).then(|| short_regex(&part)).flatten());
        let wrong_words = wrong_words.map(|regex| {
            regex.filter(|regex| !spells_out(regex, &self.references[index.0].description))
        });
        let mistake = self.references[index.0].mistakes.iter().position(|known| known == answer);
        Ok(Diagnosis { dfa: answer.clone(), shapes, wrong_words, credit, is_trivial, mistake })
    }
}

impl Diagnosis {
    /// Whether changing letters throughout, and nothing else, would make the answer right.
    pub(super) fn is_right_but_for_letters(&self) -> bool {
        self.shapes.iter().any(|shape| matches!(shape, Shape::Swapped(..) | Shape::OtherLetters))
    }
}

/// How much is wrong, and on which side.
fn extent(parts: &[Dfa; 2], budget: &mut Budget) -> Result<Option<Shape>, BudgetExceeded> {
    if parts.iter().all(is_finite) {
        let mut words = [
            least_words(&parts[0], MOST_LISTED_WORDS + 1, budget)?,
            least_words(&parts[1], MOST_LISTED_WORDS + 1, budget)?,
        ]
        .concat();
        words.sort_by_key(|word| (word.chars().count(), word.clone()));
        return Ok(Some(if words == [""] {
            Shape::OnlyEmptyWord
        } else {
            Shape::FinitelyMany((words.len() <= MOST_LISTED_WORDS).then_some(words))
        }));
    }
    Ok(match parts.each_ref().map(|part| part.states().any(|state| part.is_accepting(state))) {
        [true, false] => Some(Shape::TooStrict),
        [false, true] => Some(Shape::TooLax),
        _ => None,
    })
}

/// The simple transformation that takes the reference to the answer, if there is one.
fn likeness(reference: &Dfa, answer: &Dfa) -> Option<Shape> {
    let alphabet = reference.alphabet();
    if alphabet != answer.alphabet() {
        let strays = answer.alphabet().without(alphabet);
        let uses_only_strays = strays.len() == alphabet.len()
            && *without_idle_symbols(answer, &strays).alphabet() == strays;
        let stray_for =
            |symbol| alphabet.column(symbol).map_or(symbol, |column| strays.symbols()[column]);
        return (uses_only_strays && reread(answer, alphabet.clone(), stray_for) == *reference)
            .then_some(Shape::OtherLetters);
    }
    if reference.table() == answer.table()
        && reference
            .states()
            .all(|state| reference.is_accepting(state) != answer.is_accepting(state))
    {
        return Some(Shape::Complement);
    }
    if reference.state_count() == answer.state_count() {
        let symbols = &alphabet.symbols()[..alphabet.len().min(MOST_SWAPPED_SYMBOLS)];
        let mut pairs = symbols
            .iter()
            .enumerate()
            .flat_map(|(at, &one)| symbols[at + 1..].iter().map(move |&other| (one, other)));
        let swapped = |(one, other)| {
            reread(reference, alphabet.clone(), |symbol| {
                if symbol == one {
                    other
                } else if symbol == other {
                    one
                } else {
                    symbol
                }
            })
        };
        if let Some((one, other)) = pairs.find(|&pair| swapped(pair) == *answer) {
            return Some(Shape::Swapped(one, other));
        }
    }
    let reversed = minimal_dfa(&answer.to_nfa().reversed(), &mut Budget::new(200_000));
    (reversed.as_ref() == Ok(reference)).then_some(Shape::Reverse)
}

fn is_trivial(minimal: &Dfa) -> bool {
    let rejects_all_but_epsilon = minimal.state_count() == 2
        && minimal.is_accepting(Dfa::START)
        && !minimal.table().contains(&Dfa::START);
    minimal.state_count() == 1 || rejects_all_but_epsilon
}

/// Whether the regex holds the text of the reference.
fn spells_out(regex: &Regex, reference: &Description) -> bool {
    matches!(reference, Description::Regex(written) if regex.to_string().contains(&written.regex().to_string()))
}

fn short_regex(part: &Dfa) -> Option<Regex> {
    let nfa = (part.state_count() <= MOST_REGEX_STATES).then(|| part.to_nfa())?;
    short_within(&nfa, None, 100_000, &mut Budget::new(1_000_000))
        .ok()
        .filter(|regex| regex.symbol_count() <= MOST_REGEX_SYMBOLS)
}
