//! Several files for one problem, and answers that a reader had to guess at. By
//! `docs/submissions.md`, a doubt costs no points, and is never settled against the student.

use arbitrary::Unstructured;

use super::{DRAWN, POINTS, REFERENCE};
use crate::grade::Verdict::{self, *};
use crate::harness::Checked;
use crate::harness::generate::{below, pick};
use crate::harness::properties::{ensure, grader_of, result_of};

const SCAN: &str = "%PDF-1.4";
const WITHOUT_START: &str = "state a b\np q -\nq q r\n*r - -";

/// The problem's keys, its files, and the verdict.
type Case = (&'static str, &'static [&'static str], Verdict);

const CASES: [Case; 20] = [
    ("", &["aa*b", "a*ab"], Correct),
    ("", &["ab", "a(b)"], Incorrect),
    ("", &["aa*b", "a*b"], NeedsReview),
    ("", &["aa*b", "a*ab", "ab"], NeedsReview),
    ("", &["aa*b", "(a"], NeedsReview),
    ("", &["aa*b", SCAN], Correct),
    ("", &["aa*b", "See the other file, please."], Correct),
    ("", &[SCAN], NeedsReview),
    ("", &["See the other file, please."], Unreadable),
    ("", &["(a", "a)"], Unreadable),
    ("answer = 'dfa'", &["aa*b", DRAWN], Correct),
    ("", &[WITHOUT_START], Correct),
    ("", &["state a b\np q -\nq - r\n*r - -"], NeedsReview),
    ("require = ['complete']", &[WITHOUT_START], NeedsReview),
    ("", &["aa*(b+E)b"], NeedsReview),
    ("", &["a^1000001"], NeedsReview),
    ("", &["aa*b."], Correct),
    ("answer = 'words'\nmembers = 2", &["ab, aab", "ab\naab"], Correct),
    ("answer = 'words'\nmembers = 2", &["ab, aab", "ab, b"], NeedsReview),
    ("answer = 'words'\nmembers = 1\nnon_members = 1", &["b\n\nab"], NeedsReview),
];

/// Over `12`, `1^21` is 21 ones, or else `111`. A reference, and the verdict.
const TWO_READINGS: [(&str, Verdict); 3] =
    [("1^{21}", Correct), ("111", Correct), ("11", Incorrect)];

pub(super) fn check(choices: &mut Unstructured) -> Checked {
    let (alphabet, reference, (keys, files, verdict)) = match below(choices, 8) {
        7 => {
            let (reference, verdict) = pick(choices, &TWO_READINGS);
            ("12", reference, ("", &["1^21"][..], verdict))
        }
        _ => ("ab", REFERENCE, pick(choices, &CASES)),
    };
    let set = format!(
        "format = 1\nalphabet = '{alphabet}'\n[[problem]]\nid = 'q1'\npoints = {POINTS}\n\
         reference = '{reference}'\n{keys}\n[[problem]]\nid = 'q2'\npoints = 1\nreference = 'ε'\n"
    );
    let mut names = ["q1.txt", "q1 (2).txt", "Q1_final.txt"];
    names.rotate_left(below(choices, 3));
    let result = result_of(&grader_of(&set)?, "student-01", names.into_iter().zip(files));
    let grade = &result.problems[0].grade;
    let is_scored = match verdict {
        Correct => grade.score == Some(POINTS),
        NeedsReview => grade.score.is_none(),
        _ => grade.score.is_some_and(|score| score < POINTS),
    };
    ensure!(grade.verdict == verdict && is_scored, "{files:?} are {verdict}: {grade:#?}\n{set}");
    Ok(())
}
