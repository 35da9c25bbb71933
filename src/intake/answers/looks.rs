//! Whether a text looks like an answer. No reference is used.

use super::{Asked, Expected, Matcher};
use crate::formats::{self, Standing, state_list, word_list};
use crate::text::Excerpt;
use crate::text::words::{has_operator, is_wordy};

/// How plainly the excerpt holds an answer, readable or not.
pub(super) fn standing(excerpt: &Excerpt, asked: &Asked) -> Standing {
    let (text, notation) = (excerpt.own_text(), &asked.notation);
    let is_list = match asked.expects {
        _ if excerpt.is_empty() => false,
        Expected::Language => {
            let found = formats::survey(excerpt, notation);
            return found.iter().map(|it| it.standing).min().unwrap_or(Standing::Nothing);
        }
        // Any text may be the answer, and none is plainly so.
        Expected::Anything => return Standing::Foreign,
        Expected::Words => word_list::read(&text, notation).is_ok_and(|list| {
            list.words.iter().any(|(_, side, _)| side.is_some())
                || list.guess.is_none() && list.words.iter().all(|it| notation.spells(&it.0))
        }),
        Expected::States => state_list::read(&text).is_ok_and(|states| {
            let names = Vec::from_iter(states.iter().map(state_list::Item::text)).join(" ");
            states.len() > 1 && !is_wordy(&names, notation) || text.contains(['>', '→', '⊢'])
        }),
    };
    if is_list { Standing::Apart } else { Standing::Nothing }
}

/// Whether the text is one regex with an operator, and nothing else.
pub(super) fn is_plain_regex(text: &str, asked: &Asked) -> bool {
    has_operator(text)
        && matches!(&formats::survey(&Excerpt::of_text(text), &asked.notation)[..],
            [only] if only.is_regex() && only.place.is_none() && only.standing == Standing::Apart)
}

/// Whether the whole file is one automaton in running text.
pub(super) fn is_typed_automaton(file: &Excerpt, matcher: &Matcher) -> bool {
    matcher.all().next().is_some_and(|first| {
        let found = formats::survey(file, &matcher.asked(first).notation);
        let [only] = &found[..] else { return false };
        only.place.is_none() && only.outcome.is_ok() && !only.is_regex()
    })
}
