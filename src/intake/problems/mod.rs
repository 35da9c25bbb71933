//! One student's files, sorted by problem. A file that may hold an answer and cannot be placed
//! sends the problems in question to review.

mod attempts;
mod corrections;
mod label;
mod loose;
mod matching;
mod outline;
pub(crate) mod page_sheet;
mod path;
mod prose;
mod reading;
mod sheet;

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::plan::{Answer, Fate, Leftover, Origin, StudentPlan};
use super::students::{Attempt, Basis, Submission};
pub(super) use matching::NoMatch;
pub(crate) use matching::{Asked, Expected, Matcher, ProblemIndex};
use reading::{Candidate, Found, Kind, Rest, When};

pub(super) fn sort(submission: Submission, matcher: &Matcher) -> StudentPlan {
    let sorted = catch_unwind(AssertUnwindSafe(|| settle(&submission, matcher)));
    submission.files.iter().for_each(|file| file.content.release());
    let (answers, leftovers) = sorted.unwrap_or_else(|_| {
        let name = String::from("the submission");
        let leftover = Leftover {
            origin: Origin { path: name.clone(), name, basis: Basis::Alone },
            reason: "a fault in nerode stopped it".into(),
            fate: Fate::Unopened,
            holds_up: matcher.all().collect(),
            prose: None,
        };
        (Vec::new(), vec![leftover])
    });
    StudentPlan { student: submission.student, answers, leftovers }
}

/// Whether the text is a sheet with some answer on it, and so somebody's work.
pub(super) fn is_answer_sheet(text: &str, matcher: &Matcher) -> bool {
    let sheet = sheet::split(text, matcher, None);
    let is_answer = |part: &sheet::Part| !prose::is_prose(&part.text, matcher.asked(part.problem));
    sheet.is_some_and(|sheet| {
        sheet.is_exact || sheet.refusal.is_some() || sheet.parts.iter().any(is_answer)
    })
}

pub(super) fn holds_any_answer(text: &str, matcher: &Matcher) -> bool {
    !prose::answered_in(text, matcher.all(), matcher).is_empty()
}

fn settle(submission: &Submission, matcher: &Matcher) -> (Vec<Answer>, Vec<Leftover>) {
    let Found { candidates, mut rests } = reading::read_all(submission, matcher);
    let mut by_problem: Vec<Vec<Candidate>> = matcher.all().map(|_| Vec::new()).collect();
    candidates.into_iter().for_each(|each| by_problem[each.answer.problem.0].push(each));
    let chosen: Vec<Vec<Candidate>> =
        by_problem.into_iter().map(|rivals| choose(rivals, submission, &mut rests)).collect();

    let is_missing = |problem: &ProblemIndex| chosen[problem.0].is_empty();
    let mut leftovers = Vec::new();
    for Rest { file, mut leftover, when } in rests {
        let may_replace = |problem: &ProblemIndex| {
            let graded = &chosen[problem.0];
            !graded.is_empty() && graded.iter().all(|each| attempts::may_replace(file, each.file))
        };
        leftover.holds_up.retain(|problem| match when {
            When::MissingOrLater | When::Unlabelled => is_missing(problem) || may_replace(problem),
            When::Later => may_replace(problem),
            When::Always => true,
        });
        // Text without a label is a name, a title or a remark, unless an answer is missing.
        if when != When::Unlabelled || matcher.all().any(|problem| is_missing(&problem)) {
            leftovers.push(leftover);
        }
    }
    for suspicion in &submission.suspicions {
        let problems = suspicion.problem.map_or_else(|| matcher.all().collect(), |it| vec![it]);
        let holds_up: Vec<_> = problems.into_iter().filter(is_missing).collect();
        // The file may be another student's, so this one's report does not name it.
        let name = String::from("a file of another name");
        leftovers.extend((!holds_up.is_empty()).then(|| Leftover {
            origin: Origin { path: suspicion.path.clone(), name, basis: Basis::Unsure },
            reason: suspicion.reason.into(),
            fate: Fate::Unmatched,
            holds_up,
            prose: None,
        }));
    }
    (chosen.into_iter().flatten().map(|each| each.answer).collect(), leftovers)
}

/// Keeps one problem's files from its latest attempt, and of those the ones that look like answers.
fn choose<'a>(
    rivals: Vec<Candidate<'a>>,
    submission: &Submission,
    rests: &mut Vec<Rest<'a>>,
) -> Vec<Candidate<'a>> {
    let files: Vec<_> = rivals.iter().map(|rival| rival.file).collect();
    let is_current = |rival: &Candidate| {
        rival.file.attempt.is_none() || !files.iter().any(|it| attempts::replaces(it, rival.file))
    };
    let (mut current, earlier): (Vec<_>, Vec<_>) = rivals.into_iter().partition(is_current);
    let is_replaced_unread = current.iter().all(|each| each.kind == Kind::NoText);
    for each in &mut current {
        let is_outdated = || submission.files.iter().any(|it| attempts::replaces(it, each.file));
        if let Some(attempt) = &each.file.attempt
            && (!earlier.is_empty() || is_outdated())
        {
            let note = format!("the latest file for this problem was graded, from {attempt}");
            each.answer.note.get_or_insert(note);
        }
    }
    for each in earlier {
        let attempt = each.file.attempt.as_ref().map(Attempt::to_string).unwrap_or_default();
        let (problem, is_text) = (each.answer.problem, each.kind != Kind::NoText);
        let mut rest = each.into_rest(format!("it is from {attempt}, and a later one replaces it"));
        if is_replaced_unread && is_text {
            rest.leftover.reason += " that cannot be read";
            (rest.leftover.holds_up, rest.when) = (vec![problem], When::Always);
        }
        rests.push(rest);
    }
    if current.iter().any(|each| each.kind == Kind::Answer) {
        let prose = current.extract_if(.., |each| each.kind == Kind::Prose);
        rests.extend(prose.map(|each| each.into_rest("it is prose beside an answer".into())));
    }
    current
}
