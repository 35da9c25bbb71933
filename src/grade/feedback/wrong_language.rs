//! Why a language is wrong.

use super::{Topic, repair};
use crate::automata::Machine;
use crate::compare::Comparison;
use crate::compare::operations::is_finite;
use crate::formats::Description;
use crate::grade::assess::{
    Assessment, Case, Diagnosis, Likeness, Shape, WrongLanguage, WrongWords,
};
use crate::grade::{Grade, ProblemSet};
use crate::text::wording::{counted, visible, word, words};
use crate::{limits, render};

/// Characters. A longer path would not be read.
const LONGEST_PATH: usize = 600;

pub(super) fn explain(read: &Assessment, wrong: &WrongLanguage, case: Case, grade: &mut Grade) {
    let (problem, comparison) = (case.problem, &read.comparison);
    if let Description::Regex(written) = &read.answer {
        let plain = written.regex().to_text(&problem.notation);
        grade.read_as = (plain.chars().count() <= limits::SHOWN_CHARACTERS).then_some(plain);
    }
    let feedback = &mut grade.feedback;
    feedback.extend(wrong.mistake(problem).and_then(|mistake| mistake.comment.clone()));
    if Topic::Words.is_shown(problem) {
        feedback.extend(counterexamples(comparison));
        grade.should_accept.clone_from(&comparison.only_left);
        grade.should_reject.clone_from(&comparison.only_right);
    } else {
        feedback.push("Your answer does not have the right language.".into());
    }
    if let Some(diagnosis) = &wrong.diagnosis {
        if Topic::Shape.is_shown(problem) {
            feedback.extend(diagnosis.shape.as_ref().map(|found| shape(found, diagnosis, case)));
            feedback.extend(diagnosis.likeness.map(|found| likeness(found, case.set())));
        }
        if Topic::WrongWords.is_shown(problem) {
            let sides = diagnosis.wrong_words.iter().zip(["rejects", "accepts"]);
            feedback.extend(sides.filter_map(|(part, verb)| exactly(part.as_ref()?, verb, case)));
        }
    }
    if let Some(found) = &wrong.repair {
        grade.repair_edits = Some(found.edits.count());
        feedback.extend(repair::hint(&found.edits, &read.answer, problem));
    }
    if let Description::Automaton(machine) = &read.answer
        && Topic::Words.is_shown(problem)
        && !machine.is_grammar
    {
        feedback.extend(comparison.only_left.iter().filter_map(|w| run(machine, w, "rejects")));
        feedback.extend(comparison.only_right.iter().filter_map(|w| run(machine, w, "accepts")));
    }
}

fn counterexamples(Comparison { only_left, only_right, .. }: &Comparison) -> Vec<String> {
    let missed = (!only_left.is_empty())
        .then(|| format!("Your answer should accept {}, but does not.", words(only_left)));
    let extra = (!only_right.is_empty())
        .then(|| format!("Your answer accepts {}, but should not.", words(only_right)));
    missed.into_iter().chain(extra).collect()
}

/// The states that the student's automaton visits on a counterexample.
fn run(machine: &Machine, input: &str, outcome: &str) -> Option<String> {
    let path = (input.chars().count() <= limits::TRACED_SYMBOLS)
        .then(|| render::path(machine, input))
        .filter(|path| path.len() <= LONGEST_PATH)?;
    let verb = if input.is_empty() { "stays in" } else { "goes" };
    Some(format!("On {} it {verb} {path}, and {outcome}.", word(input)))
}

fn shape(shape: &Shape, diagnosis: &Diagnosis, case: Case) -> String {
    let has_one_state = diagnosis.dfa.state_count() == 1;
    let is_reference_finite = || case.reference.language.minimal().is_none_or(is_finite);
    match shape {
        Shape::OnlyEmptyWord => "Only the empty word is wrong; every other word is right.".into(),
        // A list could spell out a finite reference.
        Shape::FinitelyMany(Some(all)) if all.len() > 1 && is_reference_finite() => {
            format!("It is wrong on {} in all.", counted(all.len(), "word"))
        }
        Shape::FinitelyMany(Some(all)) => format!("Every word is right except for {}.", words(all)),
        Shape::FinitelyMany(None) => {
            "Only finitely many words are wrong; all long enough words are right.".into()
        }
        Shape::TooStrict if has_one_state => {
            "Your answer is too strict: it accepts no word at all.".into()
        }
        Shape::TooLax if has_one_state => "Your answer is too lax: it accepts every word.".into(),
        Shape::TooStrict => {
            "Your answer is too strict: all that it accepts is right, but it misses words.".into()
        }
        Shape::TooLax => "Your answer is too lax: it accepts all that it should, and more.".into(),
    }
}

fn likeness(likeness: Likeness, set: &ProblemSet) -> String {
    match likeness {
        Likeness::Complement => {
            "Your answer has it the wrong way round: it accepts exactly the words that it should \
             reject."
                .into()
        }
        Likeness::Reverse => {
            "Your answer accepts exactly the right words written backwards.".into()
        }
        Likeness::Swapped(one, other) => {
            format!("Your answer has the roles of {} and {} swapped.", visible(one), visible(other))
        }
        Likeness::OtherLetters => {
            "Your answer would be right if it used the letters of the alphabet.".into()
        }
        Likeness::OtherProblem(other) => format!(
            "Your answer has the language of problem {}; was the wrong file handed in?",
            set.problems[other.0].id()
        ),
    }
}

/// `None` where the regex would give the reference away, by its language or by its text.
fn exactly(part: &WrongWords, verb: &str, case: Case) -> Option<String> {
    let spells_it_out = matches!(&case.reference.description, Description::Regex(written)
        if part.regex.to_string().contains(&written.regex().to_string()));
    let regex = part.regex.to_text(&case.problem.notation);
    (!part.is_nearly_the_reference && !spells_it_out)
        .then(|| format!("The words that it wrongly {verb} are exactly {regex}"))
}
