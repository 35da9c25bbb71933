//! One student's work, sorted by problem: first by names and labels, and then by content. What may
//! hold an answer and cannot be placed sends the problems in question to review.

mod attempts;
mod files;
mod fit;
mod known;
mod label;
mod looks;
mod matching;
mod mentions;
mod outline;
pub(crate) mod page_sheet;
mod path;
mod placing;
mod sheet;
mod sorted;

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::HandedIn;
use super::plan::{Aside, Fate, Leftover, Origin, StudentPlan};
use super::students::{Attempt, Basis, Submission};
use crate::formats::Standing;
use crate::text::Excerpt;
pub(crate) use fit::{Examiner, Fit, Form};
pub(crate) use known::Template;
pub(super) use matching::NoMatch;
pub(crate) use matching::{Asked, Expected, Matcher, ProblemIndex};
use sorted::{Claim, Loose, Rest, Sorted, When};

pub(super) fn sort(submission: Submission, examiner: &dyn Examiner) -> StudentPlan {
    let plan = catch_unwind(AssertUnwindSafe(|| settle(&submission, examiner)));
    submission.files.iter().for_each(|file| file.content.release());
    let plan = plan.unwrap_or_else(|_| {
        let name = String::from("the submission");
        let leftover = Leftover {
            origin: Origin { path: name.clone(), name, basis: Basis::Alone },
            reason: "a fault in nerode stopped it".into(),
            fate: Fate::Unopened,
            holds_up: examiner.matcher().all().collect(),
            prose: None,
        };
        StudentPlan { leftovers: vec![leftover], ..StudentPlan::default() }
    });
    let files = submission.files.into_iter().map(HandedIn::of).collect();
    StudentPlan { student: submission.student, files, ..plan }
}

/// Whether the file is a sheet with some answer on it, and so somebody's work.
pub(super) fn is_answer_sheet(file: &Excerpt, matcher: &Matcher) -> bool {
    let is_answer = |part: &sheet::Part| {
        let standing = part.problem().map(|it| looks::standing(&part.excerpt, matcher.asked(it)));
        standing.is_some_and(|it| it <= Standing::Word)
    };
    sheet::split(file, matcher, None).is_some_and(|sheet| {
        sheet.is_exact || sheet.refusal.is_some() || sheet.parts.iter().any(is_answer)
    })
}

pub(super) fn holds_any_answer(file: &Excerpt, matcher: &Matcher) -> bool {
    matcher.all().any(|problem| looks::standing(file, matcher.asked(problem)) < Standing::Foreign)
}

fn settle(submission: &Submission, examiner: &dyn Examiner) -> StudentPlan {
    let matcher = examiner.matcher();
    let mut sorted = files::read_all(submission, matcher);
    let mut by_problem: Vec<Vec<Claim>> = matcher.all().map(|_| Vec::new()).collect();
    sorted.claims.drain(..).for_each(|each| by_problem[each.answer.problem.0].push(each));
    by_problem.into_iter().for_each(|rivals| keep_latest(rivals, submission, &mut sorted));
    mentions::follow(&mut sorted, examiner);
    placing::place(&mut sorted, submission, examiner);

    let Sorted { mut claims, rests, mut asides, .. } = sorted;
    claims.sort_by_key(|claim| claim.answer.problem);
    let claims_to = |problem: ProblemIndex| {
        let rest = &claims[claims.partition_point(|it| it.answer.problem < problem)..];
        &rest[..rest.partition_point(|it| it.answer.problem == problem)]
    };
    let is_missing = |problem: &ProblemIndex| claims_to(*problem).is_empty();
    // Beside a file that can be read, a scan is a picture of it. Alone, it may show any answer.
    for scan in claims.iter().filter(|it| claims_to(it.answer.problem).iter().all(Claim::is_scan)) {
        asides.push(Aside::of_file(&scan.answer.origin, matcher.all().filter(is_missing), None));
    }
    let mut leftovers = Vec::new();
    for Rest { file, mut leftover, when } in rests {
        let may_replace = |problem: &ProblemIndex| {
            let mut graded = claims_to(*problem).iter();
            !is_missing(problem) && graded.all(|each| attempts::may_replace(file, each.file))
        };
        leftover.holds_up.retain(|problem| match when {
            When::MissingOrLater | When::Holding => is_missing(problem) || may_replace(problem),
            When::Later => may_replace(problem),
            When::Always => true,
        });
        if when != When::Holding || !leftover.holds_up.is_empty() {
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
    let answers = claims.into_iter().map(|each| each.answer).collect();
    StudentPlan { answers, leftovers, asides, ..StudentPlan::default() }
}

/// Keeps one problem's files from its latest attempt.
fn keep_latest<'a>(rivals: Vec<Claim<'a>>, submission: &Submission, sorted: &mut Sorted<'a>) {
    let files: Vec<_> = rivals.iter().map(|rival| rival.file).collect();
    let is_current = |rival: &Claim| {
        rival.file.attempt.is_none() || !files.iter().any(|it| attempts::replaces(it, rival.file))
    };
    let (mut current, earlier): (Vec<_>, Vec<_>) = rivals.into_iter().partition(is_current);
    let has_only_scans = current.iter().all(Claim::is_scan);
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
        let reason = format!("it is from {attempt}, and a later one replaces it");
        let mut rest = Rest::of(each.file, Fate::SetAside, reason, When::Later);
        if has_only_scans && !each.is_scan() {
            rest.leftover.reason += " that cannot be read";
            (rest.leftover.holds_up, rest.when) = (vec![each.answer.problem], When::Always);
        }
        sorted.rests.push(rest);
    }
    sorted.claims.extend(current);
}
