use clap::Args;

use super::operand::NotationFlags;
use super::{Failure, Outcome, terminal};
use crate::compare::{Judge, RoundTrip};
use crate::grade::{language_of, wording};

/// Decide whether two regexes or automata have the same language
#[derive(Args)]
#[command(after_help = "\
Exit status: 0 if they are the same, 1 if they differ.

Example:
  nerode equiv '(a+b)*' '(a*b*)*'")]
pub(super) struct Equiv {
    /// A regex, a file, or - for standard input
    a: String,
    /// Another one
    b: String,
    #[command(flatten)]
    notation: NotationFlags,
    /// The most steps for each stage; the lazy check gets ten times as many
    #[arg(long, value_name = "STEPS", default_value_t = Judge::DEFAULT_STEPS)]
    budget: u64,
}

impl Equiv {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let (a, b) = (self.notation.read(&self.a)?, self.notation.read(&self.b)?);
        let alphabet = a.used_symbols().union(&b.used_symbols());
        let judge = Judge::new(self.budget);
        let comparison = judge
            .compare(&language_of(&a, &alphabet, &judge)?, &language_of(&b, &alphabet, &judge)?)?;

        let mut lines =
            vec![if comparison.is_equivalent() { "equivalent" } else { "different" }.to_string()];
        for (side, words) in [("first", &comparison.only_left), ("second", &comparison.only_right)]
        {
            if !words.is_empty() {
                lines.push(format!("only the {side} accepts {}", wording::words(words)));
            }
        }
        if comparison.round_trip == RoundTrip::Skipped {
            terminal::warn(
                &"the round trip passed its budget and was skipped; the answer is exact all the same",
            );
        }
        terminal::print_lines(&lines)?;
        Ok(comparison.is_equivalent().into())
    }
}
