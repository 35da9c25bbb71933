//! Members and non-members.

use super::{Case, Measure, Slip, Tally, distinct};
use crate::compare::Undecided;
use crate::formats::word_list::Side;
use crate::text::wording::bare_words;

impl Case<'_> {
    /// Each side's share is its right words, out of those asked for or out of those listed if they
    /// are more. So listing every word gains nothing.
    pub(super) fn tally_words(
        self,
        sides: &[Vec<String>; 2],
        asked: [usize; 2],
        must_be_shortest: bool,
    ) -> Result<Tally, Undecided> {
        let mut tally = Tally {
            text: String::new(),
            right: 0.0,
            measure: Measure::Words,
            too_long: 0.0,
            slips: Vec::new(),
        };
        let mut texts = Vec::new();
        for (side, heading) in [(Side::Members, "in: "), (Side::Others, "out: ")] {
            let (words, opposite) = (distinct(&sides[side as usize]), &sides[1 - side as usize]);
            let mut right = Vec::new();
            for word in words.iter().filter(|word| !opposite.contains(word)) {
                if !self.reference.alphabet.spells(word) {
                    tally.slips.push(Slip::NoWord(word.clone()));
                } else if self.reference.has(word)? == (side == Side::Members) {
                    right.push(word);
                } else {
                    tally.slips.push(Slip::WrongSide(word.clone(), side));
                }
            }
            let out_of = words.len().max(asked[side as usize]).max(1);
            let share = asked[side as usize] as f64 / (asked[0] + asked[1]) as f64 / out_of as f64;
            tally.right += share * right.len() as f64;
            if must_be_shortest {
                let least = self.reference.least_words(side, out_of)?;
                let mut lengths: Vec<usize> =
                    least.iter().map(|word| word.chars().count()).collect();
                for word in right {
                    match lengths.iter().position(|&length| length == word.chars().count()) {
                        Some(at) => drop(lengths.swap_remove(at)),
                        None => {
                            tally.too_long += share;
                            tally.slips.push(Slip::NotShortest(word.clone()));
                        }
                    }
                }
            }
            let heading = if asked.contains(&0) { "" } else { heading };
            texts.extend((!words.is_empty()).then(|| format!("{heading}{}", bare_words(&words))));
        }
        Ok(Tally { text: texts.join("\n"), ..tally })
    }
}
