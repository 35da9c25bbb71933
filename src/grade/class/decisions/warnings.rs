//! What the teacher is told of each decision that did not simply apply.

use std::collections::BTreeSet;

use super::{Adjustment, Decisions, Landed, Outcome, Override, Overrides, StudentResult};
use crate::text::wording::counted;

const NO_STUDENT: &str = "matches nothing, as there is no such student; use the name in grades.csv";

impl Decisions<'_> {
    pub(in crate::grade::class) fn warnings(&self, students: &[StudentResult]) -> Vec<String> {
        let outcomes = self.outcomes(students);
        let of_override = |(number, each): (usize, &Override)| {
            let Override { student, problem, line, .. } = each;
            let fault = match outcomes.get(&number) {
                Some(landed) => self.fault_of(each, landed)?,
                None if self.grader.set().index_of_typed(problem).is_none() => {
                    format!("matches nothing, as the set has no problem {problem}")
                }
                None => NO_STUDENT.into(),
            };
            Some(format!("the override on line {line} ({student}, {problem}) {fault}"))
        };
        let addressed = BTreeSet::from_iter(self.by_student.values().flatten());
        let of_adjustment = |(number, (line, each)): (usize, &(usize, Adjustment))| {
            let fault = match (self.rivals, self.grader.set().has_usual_name()) {
                _ if !addressed.contains(&number) => NO_STUDENT.into(),
                ([], _) => return None,
                (_, true) => {
                    format!("was applied, though it may be another set's; {}", self.naming())
                }
                (_, false) => {
                    format!("was not applied, as it may be another set's; {}", self.naming())
                }
            };
            Some(format!("the adjustment on line {line} ({}) {fault}", each.student))
        };
        let Overrides { entries, adjustments, .. } = &self.overrides;
        let in_use = self.pins.count_in_use();
        let vanished = (entries.is_empty() && in_use > 0).then(|| {
            format!(
                "the last run had {}, and this one has none; if that is a slip, add --overrides",
                counted(in_use, "override")
            )
        });
        let overrides = entries.iter().enumerate().filter_map(of_override);
        let adjustments = adjustments.iter().enumerate().filter_map(of_adjustment);
        overrides.chain(adjustments).chain(vanished).collect()
    }

    fn fault_of(&self, each: &Override, landed: &Landed) -> Option<String> {
        let Landed { result, key, outcome, earlier, .. } = landed;
        let is_new = each.fingerprint.is_none() && self.pins.get(&each.hash()).is_none();
        let own_score = result.decision().and_then(|it| it.own_score);
        let rival =
            || format!("another set in the folder has {} too; {}", each.problem, self.naming());
        Some(match outcome {
            Outcome::Contested => format!("was not applied, as {}", rival()),
            Outcome::Outdated => format!(
                "was not applied, as the answer has changed since; if it still holds, give it \
                 `fingerprint = \"{}\"`",
                result.whereabouts.fingerprint()
            ),
            Outcome::OtherKey | Outcome::OtherPoints => format!(
                "was made when the problem had {}; if it still holds, give it `key = \"{key}\"`, \
                 and if not, change or delete it",
                if **outcome == Outcome::OtherKey { "another key" } else { "other points" }
            ),
            Outcome::Applied if is_new && self.is_contested(each) => {
                format!("was applied, though {}", rival())
            }
            Outcome::Applied if each.is_confirmed && result.grade.score.is_none() => {
                "has no grade or suggestion to confirm; give it a `score` or an `answer`".into()
            }
            Outcome::Applied if own_score.is_some_and(|it| it.is_capped) => {
                "gives no more than the problem's points, though its remarks add up to more; to \
                 count up from zero add `score = 0`, and for a bonus use an [[adjustment]]"
                    .into()
            }
            Outcome::Applied => format!(
                "was applied after the one on line {}, which is for the same answer; keep one",
                self.overrides.entries[(*earlier)?].line
            ),
        })
    }

    fn naming(&self) -> String {
        let file_name = self.grader.set().path.file_name().unwrap_or_default().display();
        format!("begin the file with `set = \"{file_name}\"`, or with the other set's name")
    }
}
