use clap::Args;

use super::operand::{self, NotationFlags};
use super::{Failure, Outcome, pairs, terminal};
use crate::automata::Budget;
use crate::compare::single::{Decided, decide};
use crate::compare::{Judge, RoundTrip, Undecided};
use crate::limits;
use crate::regex::Notation;
use crate::text::wording;

/// Decide whether two regexes or automata have the same language
#[derive(Args)]
#[command(after_help = "\
Exit status: 0 if they are the same, 1 if they differ.

With --pairs, each line of output is `equivalent`; or `different`, the side that accepts and the
least such word; or `error` and the reason. Tabs separate the fields. The exit status is 0.

Example:
  nerode equiv '(a+b)*' '(a*b*)*'")]
pub(super) struct Equiv {
    /// A regex, a file, lang:KEY, or - for standard input
    #[arg(required_unless_present = "pairs")]
    a: Option<String>,
    /// Another one
    #[arg(required_unless_present = "pairs")]
    b: Option<String>,
    /// Compare the two tab-separated regexes on each line of a file, or of - for standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["a", "b"])]
    pairs: Option<String>,
    #[command(flatten)]
    notation: NotationFlags,
    /// The most steps for each stage; the lazy check gets ten times as many [default: as a verdict,
    /// and if that decides nothing, as convert]
    #[arg(long, value_name = "STEPS")]
    budget: Option<u64>,
}

impl Equiv {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let notation = self.notation.notation()?;
        match (&self.pairs, &self.a, &self.b) {
            (Some(file), ..) => pairs::run(file, &notation, &self.judge().lazy_budget()),
            (None, Some(a), Some(b)) if a != "-" || b != "-" => self.compare(a, b, &notation),
            _ => Err(Failure::Usage(
                "give two operands, of which at most one is standard input".into(),
            )),
        }
    }

    fn judge(&self) -> Judge {
        Judge::new(self.budget.unwrap_or(limits::VERDICT_STEPS))
    }

    /// The lazy check has ten times the steps, which is not the number that `--budget` must pass.
    fn in_terms_of_flag(&self, mut error: Undecided) -> Undecided {
        if let Undecided::Budget(exceeded) = &mut error {
            exceeded.limit = self.budget.unwrap_or(limits::CONVERSION_STEPS);
        }
        error
    }

    fn compare(&self, a: &str, b: &str, notation: &Notation) -> Result<Outcome, Failure> {
        let ((a, first_key), (b, second_key)) =
            (operand::read_with_key(a, notation)?, operand::read_with_key(b, notation)?);
        let alphabet = a.used_symbols().union(&b.used_symbols());
        let judge = self.judge();
        let sides = [a.into_automata(&alphabet, &judge)?, b.into_automata(&alphabet, &judge)?];
        let last_resort = self.budget.is_none().then(Budget::default);
        let decided = decide(&judge, sides.each_ref(), last_resort);
        let (comparison, skipped) = match decided.map_err(|error| self.in_terms_of_flag(error))? {
            Decided::Fully(found) => {
                let is_skipped = found.round_trip == RoundTrip::Skipped;
                (found, is_skipped.then_some("the round trip through a regex was too much work"))
            }
            Decided::ByTablesAlone(found) => {
                (found, Some("the second check was too much work, so this was not cross-checked"))
            }
        };
        let (left, right) = (&comparison.only_left, &comparison.only_right);
        first_key.iter().try_for_each(|key| key.confirm_all(left, right))?;
        second_key.iter().try_for_each(|key| key.confirm_all(right, left))?;

        let mut lines =
            vec![if comparison.is_equivalent() { "equivalent" } else { "different" }.to_string()];
        for (side, words) in [("first", &comparison.only_left), ("second", &comparison.only_right)]
        {
            if !words.is_empty() {
                lines.push(format!("only the {side} accepts {}", wording::words(words)));
            }
        }
        if let Some(skipped) = skipped {
            terminal::warn(&format_args!("{skipped}; the answer is exact all the same"));
        }
        terminal::print_lines(&lines)?;
        Ok(comparison.is_equivalent().into())
    }
}
