//! What can be said of a wrong language, however it was written. Each finding is computed exactly.

use super::Case;
use super::reasons::Reasons;
use crate::automata::{Budget, BudgetExceeded, Dfa};
use crate::compare::counting::{Agreement, agreement};
use crate::compare::operations::{
    is_finite, least_words, one_sided_parts, reread, without_idle_symbols,
};
use crate::compare::shortlex;
use crate::convert::minimal_dfa;
use crate::convert::to_regex::short::short_within;
use crate::intake::ProblemIndex;
use crate::key::Misreading;
use crate::regex::Regex;

const MOST_LISTED_WORDS: usize = 10;

/// A regex for the wrong words helps only if it is short.
const MOST_REGEX_STATES: usize = 8;
const MOST_REGEX_SYMBOLS: usize = 14;

/// Swaps are tried among this many symbols.
const MOST_SWAPPED_SYMBOLS: usize = 12;

/// The bounds on the longest words that are counted.
const LEAST_LONGEST: usize = 20;
const MOST_LONGEST: usize = 200;

pub(crate) struct Diagnosis {
    /// The answer's minimal DFA.
    pub(crate) dfa: Dfa,
    pub(crate) shape: Option<Shape>,
    pub(crate) likeness: Option<Likeness>,
    /// Where the key is in the key language, the question that it answers instead.
    pub(crate) misreading: Option<Misreading>,
    pub(crate) reasons: Reasons,
    /// Those that are wrongly rejected, and those wrongly accepted.
    pub(crate) wrong_words: [Option<WrongWords>; 2],
    /// `None` if the language is ∅, {ε} or Σ*.
    pub(crate) agreement: Option<WordAgreement>,
    /// Which of the problem's known mistakes it is.
    pub(crate) mistake: Option<usize>,
}

/// How much is wrong, and on which side.
#[derive(PartialEq)]
pub(crate) enum Shape {
    OnlyEmptyWord,
    /// With all the words, unless they are too many.
    FinitelyMany(Option<Vec<String>>),
    TooStrict,
    TooLax,
}

/// What the language is instead.
#[derive(Clone, Copy)]
pub(crate) enum Likeness {
    Complement,
    Reverse,
    Swapped(char, char),
    /// Such as 0 and 1 for a and b.
    OtherLetters,
    /// Only words with a symbol outside the alphabet are wrong.
    ExtraLetters,
    OtherProblem(ProblemIndex),
}

pub(crate) struct WrongWords {
    pub(crate) regex: Regex,
    /// They are all but finitely many of the reference's words.
    pub(crate) is_nearly_the_reference: bool,
}

/// On the lengths from 0 to `longest`.
#[derive(Clone, Copy)]
pub(crate) struct WordAgreement {
    pub(crate) longest: usize,
    pub(crate) shares: Agreement,
}

impl Case<'_> {
    /// Both DFAs are minimal, so the result depends on the languages alone.
    pub(super) fn diagnose(
        self,
        reference: &Dfa,
        answer: &Dfa,
    ) -> Result<Diagnosis, BudgetExceeded> {
        let budget = &mut self.assessor.judge.lazy_budget();
        let parts = one_sided_parts(reference, answer, budget)?;
        let shape = shape(&parts, budget)?;
        let is_trivial = is_trivial(answer);
        let likeness = likeness(reference, answer).or_else(|| {
            let mut references = self.assessor.references.iter();
            let other = references.position(|other| {
                other.as_ref().is_some_and(|it| it.language.minimal() == Some(answer))
            });
            other.filter(|_| !is_trivial).map(ProblemIndex).map(Likeness::OtherProblem)
        });
        let agreement =
            (!is_trivial).then(|| count_words(reference, answer, budget)).transpose()?;

        let misreading = (!is_trivial).then(|| self.misreading(answer)).flatten();
        let reasons = Reasons::of([reference, answer], &parts);

        let is_listed = matches!(shape, Some(Shape::OnlyEmptyWord | Shape::FinitelyMany(Some(_))));
        let wrong_words = parts.map(|part| {
            let is_wanted = self.wanted.wrong_words && !is_listed && part.state_count() > 1;
            let is_small = part.state_count() <= MOST_REGEX_STATES;
            let remembered =
                || self.assessor.short_regexes.get_or_compute(&part, || short_regex(&part));
            let regex = (is_wanted && is_small).then(remembered)??;
            let [others, _] = one_sided_parts(reference, &part, budget).ok()?;
            Some(WrongWords { regex, is_nearly_the_reference: is_finite(&others) })
        });
        let mistake = self.reference.mistakes.iter().position(|known| known == answer);
        let dfa = answer.clone();
        Ok(Diagnosis { dfa, shape, likeness, misreading, reasons, wrong_words, agreement, mistake })
    }

    fn misreading(self, answer: &Dfa) -> Option<Misreading> {
        let definition = self.reference.definition.as_ref()?;
        let all = self
            .assessor
            .misreadings
            .get_or_compute(&self.index, || definition.misreadings().into());
        all.iter().find(|(dfa, _)| dfa == answer).map(|(_, how)| how.clone())
    }
}

impl Diagnosis {
    /// Whether the language is ∅, {ε} or Σ*.
    pub(crate) fn is_trivial(&self) -> bool {
        self.agreement.is_none()
    }
}

fn count_words(
    reference: &Dfa,
    answer: &Dfa,
    budget: &mut Budget,
) -> Result<WordAgreement, BudgetExceeded> {
    // Twice the states: a list of words cannot cover more than half of the lengths.
    let states = reference.state_count() + answer.state_count();
    let longest = (2 * states).clamp(LEAST_LONGEST, MOST_LONGEST);
    Ok(WordAgreement { longest, shares: agreement(reference, answer, longest as u32, budget)? })
}

fn shape(parts: &[Dfa; 2], budget: &mut Budget) -> Result<Option<Shape>, BudgetExceeded> {
    if parts.iter().all(is_finite) {
        let mut words = [
            least_words(&parts[0], MOST_LISTED_WORDS + 1, budget)?,
            least_words(&parts[1], MOST_LISTED_WORDS + 1, budget)?,
        ]
        .concat();
        words.sort_by(|one, other| shortlex(one, other));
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
fn likeness(reference: &Dfa, answer: &Dfa) -> Option<Likeness> {
    let alphabet = reference.alphabet();
    if alphabet != answer.alphabet() {
        if reread(answer, alphabet.clone(), |symbol| symbol) == *reference {
            return Some(Likeness::ExtraLetters);
        }
        let strays = answer.alphabet().without(alphabet);
        let uses_only_strays = strays.len() == alphabet.len()
            && *without_idle_symbols(answer, &strays).alphabet() == strays;
        let stray_for =
            |symbol| alphabet.column(symbol).map_or(symbol, |column| strays.symbols()[column]);
        return (uses_only_strays && reread(answer, alphabet.clone(), stray_for) == *reference)
            .then_some(Likeness::OtherLetters);
    }
    if reference.table() == answer.table()
        && reference
            .states()
            .all(|state| reference.is_accepting(state) != answer.is_accepting(state))
    {
        return Some(Likeness::Complement);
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
            return Some(Likeness::Swapped(one, other));
        }
    }
    let reversed = minimal_dfa(&answer.to_nfa().reversed(), &mut Budget::new(200_000));
    (reversed.as_ref() == Ok(reference)).then_some(Likeness::Reverse)
}

fn is_trivial(minimal: &Dfa) -> bool {
    let rejects_all_but_epsilon = minimal.state_count() == 2
        && minimal.is_accepting(Dfa::START)
        && !minimal.table().contains(&Dfa::START);
    minimal.state_count() == 1 || rejects_all_but_epsilon
}

fn short_regex(part: &Dfa) -> Option<Regex> {
    short_within(&part.to_nfa(), None, 100_000, &mut Budget::new(1_000_000))
        .ok()
        .filter(|regex| regex.visible_size(part.alphabet()) <= MOST_REGEX_SYMBOLS)
}
