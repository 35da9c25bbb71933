//! What is wrong with a short answer. No sentence supplies a word or a step that would be right.

use super::{AWAITS_TEACHER, Topic};
use crate::automata::{Alphabet, StateId};
use crate::formats::Description;
use crate::formats::word_list::Side;
use crate::grade::assess::Case;
use crate::grade::assess::short::Slip;
use crate::grade::choice::ShortChoice;
use crate::grade::{Grade, Verdict};
use crate::text::wording::{counted, sentence, symbol_set, visible, word};

const MOST_SLIPS: usize = 6;

pub(crate) fn on_choice(
    ShortChoice { found, score, warnings, .. }: &ShortChoice,
    case: Case,
) -> Grade {
    let feedback = match found {
        Err(fault) => {
            let waits = score.points.is_none().then(|| AWAITS_TEACHER.into());
            [sentence(&fault.to_string())].into_iter().chain(waits).collect()
        }
        Ok(_) if score.verdict == Verdict::Correct => Vec::new(),
        Ok(tally) if Topic::Words.is_shown(case.problem) => slips(&tally.slips, case),
        Ok(_) if score.verdict == Verdict::WrongForm => {
            vec!["The words are right, but not the shortest.".into()]
        }
        Ok(_) => vec!["Not all of the answer is right.".into()],
    };
    Grade {
        score: score.points,
        score_reason: score.basis.as_ref().map(|basis| super::credit::reason(basis, case.problem)),
        warnings: warnings.iter().map(|warning| sentence(warning)).collect(),
        ..Grade::new(score.verdict, feedback)
    }
}

pub(crate) fn slips(slips: &[Slip], case: Case) -> Vec<String> {
    let name = |state| match &case.reference.description {
        Description::Automaton(given) => given.name(state).into_owned(),
        Description::Regex(_) => String::new(),
    };
    let said = slips.iter().take(MOST_SLIPS).map(|it| slip(it, &case.reference.alphabet, name));
    let more = slips
        .len()
        .checked_sub(MOST_SLIPS + 1)
        .map(|_| format!("There are {} more.", slips.len() - MOST_SLIPS));
    said.chain(more).collect()
}

pub(crate) fn slip(slip: &Slip, alphabet: &Alphabet, name: impl Fn(StateId) -> String) -> String {
    sentence(&match slip {
        Slip::NoWord(typed) => {
            format!("{} is no word over the alphabet {}", word(typed), symbol_set(alphabet))
        }
        Slip::WrongSide(typed, Side::Members) => format!("{} is not in the language", word(typed)),
        Slip::WrongSide(typed, Side::Others) => {
            format!("{} is in the language, but you list it as outside", word(typed))
        }
        Slip::OnBothSides(typed) => {
            format!("{} is listed both in and out, and earns nothing", word(typed))
        }
        Slip::Repeated(typed) => format!("{} is listed twice, and counts once", word(typed)),
        Slip::TooFew { side, listed, asked } => {
            let which = match side {
                Some(Side::Members) => " in the language",
                Some(Side::Others) => " outside the language",
                None => "",
            };
            format!(
                "the problem asks for {}{which}, and you give {listed}",
                counted(*asked, "word")
            )
        }
        Slip::NotShortest(typed) => {
            format!("{} is right, but there is a shorter word that you do not list", word(typed))
        }
        Slip::Alike(one, other) => format!(
            "no suffix tells {} from {}: whatever follows, both are in the language or neither is",
            word(one),
            word(other)
        ),
        Slip::NoStart(state) => {
            format!("the run begins in {}, which is not a start state", name(*state))
        }
        Slip::NoMove { step, from, symbol, to } => {
            let on = symbol
                .map_or("once the whole word is read".into(), |it| format!("on {}", visible(it)));
            format!("step {step} is no move: {} does not go to {} {on}", name(*from), name(*to))
        }
        Slip::Unfinished(rest) => format!("the run stops with {} still to be read", word(rest)),
        Slip::NotAccepting(state) => format!(
            "the run reads the whole word, but ends in {}, which does not accept",
            name(*state)
        ),
    })
}
