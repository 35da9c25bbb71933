//! From a key's text to its tree. Whatever need not be regular is refused here.

use super::lexer::{Token, tokens};
use super::tree::{Comparison, Connective, Node, Number, Operand, Part, Relation};
use super::{Key, KeyError};
use crate::automata::Alphabet;
use crate::limits;
use crate::regex::{self, Dialect, Kind, Notation, Regex};
use crate::text::wording::{symbol_set, unescaped, visible};
use crate::text::{excerpt, nearest, range_in};

/// The loosest first.
const CONNECTIVES: [(&str, Connective); 3] =
    [("or", Connective::Or), ("xor", Connective::Xor), ("and", Connective::And)];
const TESTS: [(&str, Part); 4] = [
    ("matches", Part::Whole),
    ("contains", Part::Any),
    ("starts", Part::Start),
    ("ends", Part::End),
];
const NUMBERS: [&str; 4] = ["length", "count", "value", "drift"];
const OTHER_OPENINGS: [&str; 6] = ["not", "reverse", "star", "concat", "problem", "file"];
const RELATIONS: [(&str, Relation); 9] = [
    ("==", Relation::Equal),
    ("!=", Relation::Unequal),
    ("≠", Relation::Unequal),
    ("<", Relation::Less),
    ("<=", Relation::AtMost),
    ("≤", Relation::AtMost),
    (">", Relation::Greater),
    (">=", Relation::AtLeast),
    ("≥", Relation::AtLeast),
];

/// What people type for our words and signs, which no likeness of spelling would find.
const SYNONYMS: [(&str, &str); 10] = [
    ("=", "=="),
    ("is", "=="),
    ("&&", "and"),
    ("&", "and"),
    ("||", "or"),
    ("|", "or"),
    ("!", "not"),
    ("mod", "%"),
    ("begins", "starts"),
    ("complement", "not"),
];

struct Parser<'a> {
    text: &'a str,
    /// Those that are still to come, the next one last.
    tokens: Vec<(Token<'a>, usize)>,
    notation: Notation,
    alphabet: Alphabet,
    operands: Vec<Operand>,
    warnings: Vec<String>,
    depth: usize,
}

pub(super) fn parse(text: &str, notation: &Notation) -> Result<Key, KeyError> {
    let alphabet = notation.alphabet.clone().ok_or_else(|| {
        KeyError::new(
            text,
            0,
            "a key needs an alphabet; declare one, as with alphabet = \"ab\" or --alphabet ab",
        )
    })?;
    let tokens = tokens(text)?.into_iter().rev().collect();
    let (operands, warnings) = Default::default();
    let notation = notation.for_key();
    let mut parser = Parser { text, tokens, notation, alphabet, operands, warnings, depth: 0 };
    let root = parser.logic(0)?;
    if parser.peek() != Token::End {
        return Err(parser.unexpected("`and`, `or`, `xor` or the end", &["and", "or", "xor"]));
    }
    let Parser { alphabet, operands, warnings, .. } = parser;
    Ok(Key { text: text.into(), root, alphabet, operands, warnings })
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens.last().map_or(Token::End, |(token, _)| *token)
    }

    fn eat(&mut self, token: Token) -> bool {
        self.tokens.pop_if(|(next, _)| *next == token).is_some()
    }

    fn error(&self, message: impl Into<String>) -> KeyError {
        KeyError::new(self.text, self.tokens.last().map_or(0, |(_, at)| *at), message)
    }

    /// `words` are those that could come next.
    fn unexpected(&self, wanted: &str, words: &[&str]) -> KeyError {
        let found = match self.peek() {
            Token::End => return self.error(format!("the key ends here, but needs {wanted}")),
            Token::Word(text) | Token::Digits(text) | Token::Sign(text) | Token::Quoted(text) => {
                text
            }
        };
        let synonym = SYNONYMS.iter().find(|(typed, ours)| *typed == found && words.contains(ours));
        let is_word = matches!(self.peek(), Token::Word(_));
        let near = synonym.map(|it| it.1).or_else(|| nearest(found, words).filter(|_| is_word));
        let suggestion = near.map(|word| format!("; did you mean `{word}`?")).unwrap_or_default();
        self.error(format!("{wanted} should come here, and not `{}`{suggestion}", excerpt(found)))
    }

    fn expect(&mut self, sign: &str) -> Result<(), KeyError> {
        if self.eat(Token::Sign(sign)) {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{sign}`"), &[]))
        }
    }

    fn logic(&mut self, level: usize) -> Result<Node, KeyError> {
        let Some(&(word, connective)) = CONNECTIVES.get(level) else { return self.condition() };
        let first = self.logic(level + 1)?;
        let mut others = Vec::new();
        while self.eat(Token::Word(word)) {
            others.push(self.logic(level + 1)?);
        }
        Ok(match others.is_empty() {
            true => first,
            false => Node::Logic(connective, [first].into_iter().chain(others).collect()),
        })
    }

    fn condition(&mut self) -> Result<Node, KeyError> {
        self.depth += 1;
        if self.depth > limits::KEY_DEPTH {
            return Err(self.error(format!(
                "the key is nested more than {} deep; write it with less nesting",
                limits::KEY_DEPTH
            )));
        }
        let node = match self.peek() {
            Token::Word(word) if NUMBERS.contains(&word) => Node::Comparison(self.comparison()?),
            Token::Word(word) if let Some(&(_, part)) = TESTS.iter().find(|it| it.0 == word) => {
                self.tokens.pop();
                self.test(part)?
            }
            Token::Word(word) if OTHER_OPENINGS.contains(&word) => {
                self.tokens.pop();
                if word == "not" { Node::Not(self.condition()?.into()) } else { self.call(word)? }
            }
            Token::Sign("(") => self.in_parentheses(|it| it.logic(0))?,
            Token::Digits(_) => {
                return Err(
                    self.error("the constant comes last; write `length >= 2 and length <= 4`, say")
                );
            }
            Token::Quoted(_) => {
                return Err(
                    self.error("a regex needs `matches`, `contains`, `starts` or `ends` before it")
                );
            }
            _ => {
                let words = [&TESTS.map(|it| it.0)[..], &NUMBERS, &OTHER_OPENINGS].concat();
                return Err(self.unexpected(
                    "a condition, such as `contains \"ab\"` or `length > 2`,",
                    &words,
                ));
            }
        };
        self.depth -= 1;
        Ok(node)
    }

    fn in_parentheses<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, KeyError>,
    ) -> Result<T, KeyError> {
        self.expect("(")?;
        let inside = read(self)?;
        self.expect(")").map(|()| inside)
    }

    fn call(&mut self, name: &str) -> Result<Node, KeyError> {
        self.in_parentheses(|it| match name {
            "reverse" => Ok(Node::Reverse(it.logic(0)?.into())),
            "star" => Ok(Node::Star(it.logic(0)?.into())),
            "concat" => {
                let mut parts = vec![it.logic(0)?];
                it.expect(",")?;
                while parts.len() == 1 || it.eat(Token::Sign(",")) {
                    parts.push(it.logic(0)?);
                }
                Ok(Node::Concat(parts))
            }
            _ => {
                let text = it.quoted("a name")?.to_string();
                it.operands.push(if name == "file" {
                    Operand::File(text)
                } else {
                    Operand::Problem(text)
                });
                Ok(Node::Operand(it.operands.len() - 1))
            }
        })
    }

    fn quoted(&mut self, what: &str) -> Result<&'a str, KeyError> {
        let Token::Quoted(text) = self.peek() else {
            return Err(self.unexpected(&format!("{what} in quotes"), &[]));
        };
        self.tokens.pop();
        Ok(text)
    }

    /// `starts with "a"` and `starts("a")` can only mean `starts "a"`.
    fn test(&mut self, part: Part) -> Result<Node, KeyError> {
        let _ = self.eat(Token::Word("with")) || self.eat(Token::Word("in"));
        let text = match self.peek() {
            Token::Sign("(") => self.in_parentheses(|it| it.quoted("a regex"))?,
            _ => self.quoted("a regex")?,
        };
        if text.is_empty() {
            return Ok(Node::Test(part, Regex::new(Kind::Epsilon)));
        }
        let start = range_in(self.text, text).start;
        let parsed = regex::parse(text, &self.notation).map_err(|error| {
            let offset = text.floor_char_boundary(error.span().range().start);
            KeyError::new(self.text, start + offset, error.kind().to_string())
        })?;
        let is_anchor =
            |token: &&str| matches!(*token, "^" | "$" | "\\b" | "\\B" | "\\A" | "\\Z" | "\\z");
        if part != Part::Whole
            && self.notation.dialect == Dialect::Perl
            && let Some(anchor) = regex::tokens(text, &self.notation).into_iter().find(is_anchor)
        {
            let message = format!(
                "`{anchor}` would see only the part that is matched; say it with `matches` and `.*`"
            );
            return Err(KeyError::new(self.text, start, message));
        }
        self.keep_to_the_alphabet(parsed.regex.used_symbols().iter(), text, "")?;
        self.warnings.extend(parsed.warnings);
        Ok(Node::Test(part, parsed.regex))
    }

    /// `text` is the slice of the key that the symbols come from.
    fn keep_to_the_alphabet(
        &self,
        mut symbols: impl Iterator<Item = char>,
        text: &str,
        advice: &str,
    ) -> Result<(), KeyError> {
        let Some(stray) = symbols.find(|&symbol| !self.alphabet.contains(symbol)) else {
            return Ok(());
        };
        let message = format!(
            "`{}` is not in the alphabet {}; {advice}correct one of them",
            visible(stray),
            symbol_set(&self.alphabet)
        );
        Err(KeyError::new(
            self.text,
            range_in(self.text, text).start + text.find(stray).unwrap_or(0),
            message,
        ))
    }

    fn comparison(&mut self) -> Result<Comparison, KeyError> {
        let number = self.number()?;
        if self.peek() == Token::Sign("%") && matches!(number, Number::Drift(_)) {
            return Err(self.error(
                "the remainder of a drift is not regular; compare the drift with a constant",
            ));
        }
        let modulus =
            self.eat(Token::Sign("%")).then(|| self.constant(1..=u32::MAX)).transpose()?;
        let Some(&(_, relation)) = RELATIONS.iter().find(|it| self.peek() == Token::Sign(it.0))
        else {
            return Err(match self.peek() {
                Token::Sign("+" | "-" | "*" | "/") => self.error(
                    "a key has no arithmetic but `%`; for a bounded difference there is `drift`",
                ),
                _ => self.unexpected("`%`, `==`, `!=`, `<`, `<=`, `>` or `>=`", &["==", "%"]),
            });
        };
        self.tokens.pop();
        if matches!(self.peek(), Token::Word(word) if NUMBERS.contains(&word)) {
            return Err(self.error(
                "two numbers cannot be compared, since that need not be regular; compare with \
                 constants, and for remainders list the cases",
            ));
        }
        let constant = self.constant(0..=modulus.map_or(u32::MAX, |it| it - 1))?;
        Ok(Comparison { number, modulus, relation, constant })
    }

    fn number(&mut self) -> Result<Number, KeyError> {
        Ok(match self.tokens.pop() {
            Some((Token::Word("count"), _)) => Number::Count(self.in_parentheses(Self::word)?),
            Some((Token::Word("drift"), _)) => {
                Number::Drift(self.in_parentheses(|it| {
                    Ok([it.word()?, it.expect(",").and_then(|()| it.word())?])
                })?)
            }
            Some((Token::Word("value"), at)) => {
                let base = self.in_parentheses(|it| it.constant(2..=36))?;
                if let Some(symbol) = self.alphabet.iter().find(|it| !it.is_digit(base)) {
                    let message = format!(
                        "the alphabet's `{}` is no digit in base {base}; correct one of them",
                        visible(symbol)
                    );
                    return Err(KeyError::new(self.text, at, message));
                }
                Number::Value(base)
            }
            _ => Number::Length,
        })
    }

    fn word(&mut self) -> Result<Vec<char>, KeyError> {
        if self.peek() == Token::Quoted("") {
            return Err(self.error("the empty word cannot be counted; there is `length`"));
        }
        let text = self.quoted("a word")?;
        let word = unescaped(text, &self.alphabet);
        self.keep_to_the_alphabet(word.chars(), text, "only a plain word can be counted, so ")?;
        Ok(word.chars().collect())
    }

    fn constant(&mut self, range: std::ops::RangeInclusive<u32>) -> Result<u32, KeyError> {
        let Token::Digits(digits) = self.peek() else {
            return Err(self.unexpected("a number", &[]));
        };
        let number = digits.parse().ok().filter(|number| range.contains(number));
        let number = number.ok_or_else(|| {
            self.error(format!("this number must be from {} to {}", range.start(), range.end()))
        })?;
        self.tokens.pop();
        Ok(number)
    }
}
