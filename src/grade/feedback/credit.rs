//! The one line that explains a score.

use super::Topic;
use crate::grade::Problem;
use crate::grade::assess::short::Measure;
use crate::grade::partial::{Credit, Ground, MOST_PERCENT};
use crate::grade::score::Basis;
use crate::text::wording::counted;

pub(super) fn reason(basis: &Basis, problem: &Problem) -> String {
    match basis {
        Basis::WrongForm { share } => {
            format!("{:.0}% of the points: the right language in a wrong form.", 100.0 * share)
        }
        Basis::Listed { percent, measure, has_long_words, is_capped } => {
            let long = if *has_long_words {
                ", and a word that is not among the shortest earns less"
            } else {
                ""
            };
            let cap = if *is_capped { cap() } else { String::new() };
            format!("{percent}% of the points: {}{long}{cap}.", rule(*measure))
        }
        Basis::HandedBack => {
            "No points: it is nearer to what was given than to a conversion.".into()
        }
        Basis::KnownMistake => "The teacher set these points for this mistake.".into(),
        Basis::AllOrNothing => "No points: this problem is all or nothing.".into(),
        Basis::Partial(Credit { percent, .. }) if !Topic::Credit.is_shown(problem) => {
            format!("{percent}% of the points: the language is not the right one.")
        }
        Basis::Partial(Credit { percent, ground, is_capped, kept_share }) => {
            let cap = if *is_capped { cap() } else { String::new() };
            let kept = kept_share
                .map(|share| format!(", and a wrong form keeps {:.0}% of that", 100.0 * share));
            let (because, kept) = (because(*ground), kept.unwrap_or_default());
            format!("{percent}% of the points: {because}{cap}{kept}.")
        }
    }
}

fn cap() -> String {
    format!("; an answer with a fault earns at most {MOST_PERCENT}%")
}

fn because(ground: Ground) -> String {
    match ground {
        Ground::OneState => "a wrong automaton that never leaves its start earns nothing".into(),
        Ground::TrivialLanguage => "it accepts no word, every word or only the empty word".into(),
        Ground::Edits { count, has_repeated_slip, is_sweeping, makes_an_nfa } => {
            let but = match (makes_an_nfa, is_sweeping) {
                (true, _) => " that is no DFA, which counts as one edit more",
                (false, true) => ", but the repair supplies or drops much of that answer",
                (false, false) => "",
            };
            let counting = if has_repeated_slip { "counting a repeated slip once, " } else { "" };
            format!("{counting}it is {} from a right answer{but}", counted(count, "edit"))
        }
        Ground::Complement => "it is right for the opposite question".into(),
        Ground::Reverse => "it is right for the words written backwards".into(),
        Ground::OtherPlus => "it is right but for the meaning of +".into(),
        Ground::OtherLetters => "it is right but for its letters".into(),
        Ground::SwappedLetters => "it is right but for two swapped letters".into(),
        Ground::InvertedMarks => "it is right but for swapping accepted and rejected".into(),
        Ground::Rows(right, all) => {
            format!("{right} of {} are right, each judged by its own state", counted(all, "row"))
        }
        Ground::EmptyWord => "it is wrong only on the empty word".into(),
        Ground::Words(found) => {
            let [accepted, rejected] = [found.shares.on_accepted, found.shares.on_rejected]
                .map(|share| (100.0 * share).floor());
            format!(
                "of the words that it or the language accepts, both accept {accepted}%, and of \
                 those that either rejects, both reject {rejected}% (averaged over lengths 0 to \
                 {}); what chance would give is taken off",
                found.longest
            )
        }
    }
}

fn rule(measure: Measure) -> &'static str {
    match measure {
        Measure::Words => "each right word earns its share",
        Measure::Classes => "after the first word, each that differs from the rest earns its share",
        Measure::Steps => "each step that follows from the state before it earns its share",
        Measure::Progress => "a run earns its share for as long as it can still accept",
    }
}
