//! All that is said of a wrong language, in the order in which it is read.

use super::explanation::{Explainer, Explanation};
use super::{Topic, plain_regex, repair};
use crate::automata::Machine;
use crate::compare::Comparison;
use crate::formats::Description;
use crate::grade::Grade;
use crate::grade::assess::{Assessment, Case, Diagnosis, Shape, WrongLanguage, WrongWords};
use crate::text::wording::{counted, word, words};
use crate::{limits, render};

/// Characters. A longer path would not be read.
const LONGEST_PATH: usize = 600;
const MOST_EXPLANATIONS: usize = 3;

pub(super) fn explain(read: &Assessment, wrong: &WrongLanguage, case: Case, grade: &mut Grade) {
    let problem = case.problem;
    grade.read_as = plain_regex(&read.answer, problem);
    grade.repair_edits = wrong.repair.as_ref().map(|found| found.edits.count());
    grade.feedback.extend(wrong.mistake(problem).and_then(|mistake| mistake.comment.clone()));
    if Topic::Words.is_shown(problem) {
        give_counterexamples(&read.comparison, case, grade);
    } else {
        grade.feedback.push("Your answer does not have the right language.".into());
    }
    if let Some(diagnosis) = &wrong.diagnosis {
        if Topic::Why.is_shown(problem) {
            say_why(&read.answer, wrong, diagnosis, case, grade);
        }
        if Topic::WrongWords.is_shown(problem) {
            let sides = diagnosis.wrong_words.iter().zip(["rejects", "accepts"]);
            let exact = sides.filter_map(|(part, verb)| exactly(part.as_ref()?, verb, case));
            grade.feedback.extend(exact);
        }
    }
    if let Some(found) = &wrong.repair {
        grade.feedback.extend(repair::hint(found, &read.answer, problem));
    }
    grade.feedback.extend(runs(&read.answer, grade));
}

/// Each counterexample's way through a drawn or typed automaton.
pub(in crate::grade) fn runs(answer: &Description, grade: &Grade) -> Vec<String> {
    let machine = match answer {
        Description::Automaton(machine) if !machine.is_grammar => machine,
        _ => return Vec::new(),
    };
    let missed = grade.should_accept.iter().filter_map(|it| run(machine, it, "rejects"));
    missed.chain(grade.should_reject.iter().filter_map(|it| run(machine, it, "accepts"))).collect()
}

/// Of a language of a few words, one is shown, unless that is all of it.
fn give_counterexamples(comparison: &Comparison, case: Case, grade: &mut Grade) {
    let (missed, extra) = (&comparison.only_left, &comparison.only_right);
    let most = case.reference.few_words.map_or(missed.len(), |count| usize::from(count > 1));
    grade.should_accept = missed.iter().take(most).cloned().collect();
    grade.should_reject.clone_from(extra);
    let shown = match &grade.should_accept[..] {
        [] => {
            missed.first().map(|it| format!("a word of {}", counted(it.chars().count(), "symbol")))
        }
        shown => Some(words(shown)),
    };
    grade.feedback.extend(shown.map(|it| format!("Your answer should accept {it}, but does not.")));
    if !extra.is_empty() {
        grade.feedback.push(format!("Your answer accepts {}, but should not.", words(extra)));
    }
}

fn say_why(
    answer: &Description,
    wrong: &WrongLanguage,
    diagnosis: &Diagnosis,
    case: Case,
    grade: &mut Grade,
) {
    let explainer = Explainer {
        diagnosis,
        set: case.set(),
        subject: "your answer",
        is_one_edit_off: grade.repair_edits == Some(1),
    };
    let states = match answer {
        Description::Automaton(machine) => wrong.states.as_ref().map(|it| (it, machine)),
        Description::Regex(_) => None,
    };
    let is_known = |word: &String| grade.should_accept.contains(word);
    let mut all = explainer.all(states);
    all.retain(|it| case.reference.few_words.is_none() || it.members.iter().all(is_known));
    all.truncate(MOST_EXPLANATIONS);
    let has_room = all.len() < MOST_EXPLANATIONS && diagnosis.dfa.state_count() > 1;
    for Explanation { kind, sentence, clash, .. } in all {
        grade.feedback.push(sentence);
        grade.clash = grade.clash.take().or(clash.cloned());
        if !grade.explained_by.contains(&kind) {
            grade.explained_by.push(kind);
        }
    }
    let side = match diagnosis.shape.as_ref().filter(|_| has_room) {
        Some(Shape::TooStrict) => "too strict: all that it accepts is right, but it misses words",
        Some(Shape::TooLax) => "too lax: it accepts all that it should, and more",
        _ => return,
    };
    grade.feedback.push(format!("Your answer is {side}."));
}

/// The states that the student's automaton visits on a counterexample.
fn run(machine: &Machine, input: &str, outcome: &str) -> Option<String> {
    let path = (input.chars().count() <= limits::TRACED_SYMBOLS)
        .then(|| render::path(machine, input))
        .filter(|path| path.len() <= LONGEST_PATH)?;
    let verb = if input.is_empty() { "stays in" } else { "goes" };
    Some(format!("On {} it {verb} {path}, and {outcome}.", word(input)))
}

/// `None` where the regex would give the reference away, by its language or by its text.
fn exactly(part: &WrongWords, verb: &str, case: Case) -> Option<String> {
    let spells_it_out = matches!(&case.reference.description, Description::Regex(written)
        if part.regex.to_string().contains(&written.regex().to_string()));
    let regex = part.regex.to_text(&case.problem.notation);
    (!part.is_nearly_the_reference && !spells_it_out)
        .then(|| format!("The words that it wrongly {verb} are exactly {regex}"))
}
