//! Where the lexer meets a sign that could mean something else, and what it notes there.

use super::{Dialect, Lexer, TokenKind, is_blank};
use crate::regex::doubt::{Doubt, Met};

/// Characters quoted on each side of a doubtful sign.
const CONTEXT: usize = 8;

impl Lexer<'_> {
    /// Notes a doubt at the current token, and tells whether it is to be read the other way.
    pub(super) fn doubt(&mut self, doubt: Doubt, usual: impl FnOnce() -> String) -> bool {
        if self.met.iter().all(|met| met.doubt != doubt) {
            let place = self.place();
            self.met.push(Met { doubt, place, usual: usual(), is_other_likelier: false });
        }
        self.turned.contains(&doubt)
    }

    /// For a sign that only an alphabet could rule out as a symbol, where programmers would write
    /// one.
    pub(super) fn doubt_unless_ruled_out(&mut self, what: &str, read_as: &str) {
        if self.notation.alphabet.is_none() {
            self.doubt_in_unix(what, read_as);
        }
    }

    pub(super) fn doubt_in_unix(&mut self, what: &str, read_as: &str) {
        if self.notation.dialect == Dialect::Unix {
            self.doubt(Doubt::Perl, || format!("{what} was {read_as}"));
        }
    }

    /// Whether a sign that is in the alphabet is read as an operator here, where it could be one.
    pub(super) fn is_operator_after_all(&mut self, sign: char) -> bool {
        let is_unix = self.notation.dialect == Dialect::Unix;
        let next = self.rest().trim_start_matches(is_blank).chars().next();
        let follows_repeat = matches!(self.last_kind(), Some(TokenKind::Repeat(_)));
        let (key, could_be) = match sign {
            '*' | '?' => (sign, self.follows_operand() && !follows_repeat),
            '+' if is_unix => (sign, self.follows_operand() && !follows_repeat),
            '+' | '|' => {
                (sign, self.follows_operand() && next.is_some_and(|it| !"+|)".contains(it)))
            }
            '^' => (sign, self.follows_operand() && next.is_some_and(|it| "*+{".contains(it))),
            '.' => (sign, is_unix),
            '(' | ')' => ('(', true),
            '[' => (sign, is_unix),
            '{' => (sign, is_unix && self.follows_operand()),
            _ => return false,
        };
        let is_turned =
            could_be && self.doubt(Doubt::Sign(key), || format!("`{key}` was read as a symbol"));
        // Somebody who escapes the sign elsewhere, or puts it after a class, means the operator.
        if could_be && let Some(met) = self.met.iter_mut().find(|it| it.doubt == Doubt::Sign(key)) {
            let follows_class = is_unix && self.text[..self.token_start].ends_with(']');
            met.is_other_likelier |= follows_class && "*+?".contains(sign);
        }
        is_turned
    }

    pub(super) fn note_escaped_signs(&mut self) {
        for met in &mut self.met {
            if let Doubt::Sign(sign) = met.doubt {
                met.is_other_likelier |= self.text.contains(&format!("\\{sign}"));
            }
        }
    }

    /// Nobody concatenates ε on purpose, so `a_b`, `a$b` and `!(…)` mean something else.
    pub(super) fn check_epsilon_sign(&mut self, typed: &str) {
        let is_unix = self.notation.dialect == Dialect::Unix;
        let next = self.rest().trim_start_matches([' ', '\t']).chars().next();
        let ends_alternative = next.is_none_or(|it| {
            "|∪)]};\n$/".contains(it) || (it == '+' && !is_unix) || "U\\,".contains(it)
        });
        if typed == "$" && is_unix {
            if !ends_alternative || !self.open_brackets.is_empty() {
                self.doubt_in_unix("`$`", "read as ε, and not as the end of the word");
            }
        } else if self.follows_operand() || !ends_alternative {
            let negation = if typed == "!" { "; a regex has no \"not\"" } else { "" };
            self.warn(format!(
                "in \"{}\", `{typed}` was read as ε, which changes nothing there{negation}",
                self.place()
            ));
            self.doubt_unless_ruled_out(&format!("`{typed}`"), "not read as a symbol");
        }
    }

    fn place(&self) -> String {
        let on_line = |character: &char| !character.is_control();
        let before = self.text[..self.token_start].chars().rev().take_while(on_line).take(CONTEXT);
        let mut place: Vec<char> = before.collect();
        place.reverse();
        place.extend(self.text[self.token_start..].chars().take_while(on_line).take(CONTEXT + 1));
        String::from_iter(place).trim().into()
    }
}
