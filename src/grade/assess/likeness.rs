//! Whether an answer belongs to a problem, going by its language.

use super::{Assessment, Case};
use crate::formats::Reading;
use crate::formats::word_list::Side;
use crate::intake::ProblemIndex;

/// Of the words in the language, and again of the others.
const TRIED_WORDS: usize = 25;

impl Case<'_> {
    /// Whether some reading has the reference's language, and on how many of the shortest words in
    /// it and out of it the likeliest one agrees, in percent. That share decides no verdict.
    pub(in crate::grade) fn likeness(self, reading: &Reading) -> (bool, u8) {
        let others = reading.others.iter().map(|it| &it.description);
        let is_right = |answer| self.compare(answer).is_ok_and(|(_, it)| it.is_equivalent());
        if others.chain([&reading.description]).any(is_right) {
            return (true, 100);
        }
        let Ok((language, _)) = self.compare(&reading.description) else { return (false, 0) };
        let percent_of_half = |side: Side| {
            let words = self.reference.least_words(side, TRIED_WORDS).unwrap_or_default();
            let agreed = words.iter().filter(|it| language.accepts(it) == (side == Side::Members));
            agreed.count() * 50 / words.len().max(1)
        };
        let percent = percent_of_half(Side::Members) + percent_of_half(Side::Others);
        (false, percent.try_into().unwrap_or(0))
    }

    /// The other problems that a wrong answer has the language of.
    pub(in crate::grade) fn others_answered_by(self, read: &Assessment) -> Vec<ProblemIndex> {
        let given = read.language.minimal().filter(|_| read.wrong.is_some());
        let problems = self.assessor.set.problems.iter().zip(&self.assessor.references);
        let answered = problems.enumerate().filter(|(_, (problem, reference))| {
            let wanted = reference.as_ref().and_then(|it| it.language.minimal());
            given.is_some() && !problem.question.is_short() && wanted == given
        });
        answered.map(|(index, _)| ProblemIndex(index)).collect()
    }
}
