//! In the perl dialect a remark beside a regex is more of the regex. Only the reference can show
//! that it was not meant so.

use super::{Assessment, Case};
use crate::compare::operations::{one_sided_parts, without_idle_symbols};
use crate::formats::Description;
use crate::regex::{self, Dialect, Regex};
use crate::text::prose::has_operator;

/// A class without a member.
const NOTHING: &str = r"[^\s\S]";

impl Case<'_> {
    /// A word that stands apart in a wrong regex, if no right word that it matches has a blank.
    pub(in crate::grade) fn remark_in(self, read: &Assessment) -> Option<String> {
        let Description::Regex(written) = &read.answer else { return None };
        let (text, notation) = (written.text().trim(), &self.problem.notation);
        let is_possible = notation.dialect == Dialect::Perl
            && read.wrong.is_some()
            && has_operator(text)
            && !text.starts_with("(?x");
        let tokens = is_possible.then(|| regex::tokens(text, notation))?;
        let is_blank = |token: &&str| [" ", "\t"].contains(token);
        let is_word = |piece: &String| {
            !has_operator(piece) && piece.chars().filter(|it| it.is_alphabetic()).count() > 1
        };
        let word = tokens.split(is_blank).map(<[_]>::concat).find(is_word)?;

        let unspaced = tokens.iter().map(|token| if is_blank(token) { NOTHING } else { token });
        let unspaced = Regex::parse(&String::from_iter(unspaced), notation).ok()?;
        let judge = &self.assessor.judge;
        let unspaced = judge.of_regex(&unspaced, &self.reference.alphabet).ok()?;
        let missed = |given| {
            let wanted = self.reference.language.minimal()?;
            let [missed, _] = one_sided_parts(wanted, given?, &mut judge.budget()).ok()?;
            Some(missed)
        };
        let [one, other] = [missed(read.language.minimal())?, missed(unspaced.minimal())?];
        let alphabet = &self.reference.alphabet;
        (without_idle_symbols(&one, alphabet) == without_idle_symbols(&other, alphabet))
            .then_some(word)
    }
}
