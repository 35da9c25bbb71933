//! From the tree of `regex-syntax` to nodes: flags are applied, and each class gets its symbols.

use regex_syntax::ast::{
    AssertionKind, Ast, ClassAsciiKind, ClassPerl, ClassPerlKind, ClassSet, ClassSetItem, Flag,
    Flags, RepetitionKind, RepetitionRange,
};

use super::node::{Assertion, Node, Shape};
use crate::automata::Alphabet;
use crate::limits;
use crate::regex::Count;
use crate::regex::error::SyntaxErrorKind as Error;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ranges {
    WithinAlphabet,
    /// For a class that declares an alphabet.
    Whole,
}

/// With its offset in the text that was parsed.
type Fault = (Error, usize);

#[derive(Clone, Copy, Default)]
struct Modes {
    ignores_case: bool,
    is_multi_line: bool,
    dot_takes_newline: bool,
}

struct Translator<'a> {
    alphabet: &'a Alphabet,
    ranges: Ranges,
    modes: Modes,
    /// In all classes so far.
    symbol_count: usize,
}

pub(super) fn translate(tree: &Ast, alphabet: &Alphabet, ranges: Ranges) -> Result<Node, Fault> {
    Translator { alphabet, ranges, modes: Modes::default(), symbol_count: 0 }.node(tree)
}

pub(super) fn is_word_symbol(symbol: char) -> bool {
    symbol.is_ascii_alphanumeric() || symbol == '_'
}

impl Translator<'_> {
    fn node(&mut self, tree: &Ast) -> Result<Node, Fault> {
        let at = |error| (error, tree.span().start.offset);
        let symbols = match tree {
            Ast::Empty(_) => return Ok(Node::epsilon()),
            Ast::Flags(set) => {
                self.set(&set.flags);
                return Ok(Node::epsilon());
            }
            Ast::Assertion(it) => return Ok(Node::new(Shape::Assertion(self.assertion(&it.kind)))),
            Ast::Repetition(it) => return Ok(self.node(&it.ast)?.repeat(count_of(&it.op.kind))),
            Ast::Alternation(it) => return Ok(Node::union(self.nodes(&it.asts)?)),
            Ast::Concat(it) => return Ok(Node::concat(self.nodes(&it.asts)?)),
            Ast::Group(group) => {
                let outer = self.modes;
                group.flags().into_iter().for_each(|flags| self.set(flags));
                let inside = self.node(&group.ast);
                self.modes = outer;
                return inside;
            }
            Ast::Literal(literal) => self.literal(literal.c),
            Ast::Dot(_) => self.those(|symbol| symbol != '\n' || self.modes.dot_takes_newline),
            Ast::ClassPerl(class) => self.shorthand(class),
            Ast::ClassBracketed(class) => {
                let ClassSet::Item(item) = &class.kind else { return Err(at(Error::BadClass)) };
                let members = Alphabet::new(self.members(item).map_err(at)?);
                if class.negated { self.alphabet.without(&members) } else { members }
                    .symbols()
                    .into()
            }
            Ast::ClassUnicode(_) => return Err(at(Error::BadClass)),
        };
        self.symbol_count += symbols.len();
        if self.symbol_count > limits::REGEX_SIZE {
            return Err(at(Error::TooLarge));
        }
        Ok(Node::new(Shape::Class(symbols)))
    }

    fn nodes(&mut self, trees: &[Ast]) -> Result<Vec<Node>, Fault> {
        trees.iter().map(|tree| self.node(tree)).collect()
    }

    fn set(&mut self, flags: &Flags) {
        for (flag, mode) in [
            (Flag::CaseInsensitive, &mut self.modes.ignores_case),
            (Flag::MultiLine, &mut self.modes.is_multi_line),
            (Flag::DotMatchesNewLine, &mut self.modes.dot_takes_newline),
        ] {
            *mode = flags.flag_state(flag).unwrap_or(*mode);
        }
    }

    fn assertion(&self, kind: &AssertionKind) -> Assertion {
        match kind {
            AssertionKind::StartLine if self.modes.is_multi_line => Assertion::LineStart,
            AssertionKind::EndLine if self.modes.is_multi_line => Assertion::LineEnd,
            AssertionKind::StartLine | AssertionKind::StartText => Assertion::Start,
            AssertionKind::EndLine => Assertion::LooseEnd,
            AssertionKind::EndText => Assertion::End,
            AssertionKind::NotWordBoundary => Assertion::NoBoundary,
            // `respell` lets none of the one-sided boundaries through.
            _ => Assertion::Boundary,
        }
    }

    fn members(&self, item: &ClassSetItem) -> Result<Vec<char>, Error> {
        Ok(match item {
            ClassSetItem::Literal(literal) => self.literal(literal.c),
            ClassSetItem::Range(range) => {
                let range = range.start.c..=range.end.c;
                match self.ranges {
                    Ranges::WithinAlphabet => self.in_any_case(|symbol| range.contains(&symbol)),
                    Ranges::Whole if range.clone().nth(limits::RANGE_SYMBOLS).is_some() => {
                        return Err(Error::TooLarge);
                    }
                    Ranges::Whole => range.collect(),
                }
            }
            ClassSetItem::Perl(class) => self.shorthand(class),
            ClassSetItem::Ascii(class) => {
                self.in_any_case(|symbol| is_named(&class.kind, symbol) != class.negated)
            }
            ClassSetItem::Union(union) => {
                let mut members = Alphabet::default();
                for item in &union.items {
                    members = members.union(&Alphabet::new(self.members(item)?));
                }
                members.symbols().into()
            }
            _ => return Err(Error::BadClass),
        })
    }

    /// A symbol outside the alphabet stays, so that the student is told of it. A control character
    /// does not: programmers write `\r?\n` whether or not there is a carriage return.
    fn literal(&self, typed: char) -> Vec<char> {
        let known = match self.modes.ignores_case {
            true => self.in_any_case(|symbol| symbol == typed),
            false => Vec::from_iter(self.alphabet.contains(typed).then_some(typed)),
        };
        let is_kept = !typed.is_control() || self.ranges == Ranges::Whole;
        if known.is_empty() && is_kept { vec![typed] } else { known }
    }

    fn shorthand(&self, class: &ClassPerl) -> Vec<char> {
        let kind = match class.kind {
            ClassPerlKind::Digit => ClassAsciiKind::Digit,
            ClassPerlKind::Space => ClassAsciiKind::Space,
            ClassPerlKind::Word => ClassAsciiKind::Word,
        };
        self.those(|symbol| is_named(&kind, symbol) != class.negated)
    }

    fn in_any_case(&self, is_member: impl Fn(char) -> bool) -> Vec<char> {
        self.those(|symbol| match self.modes.ignores_case {
            true => {
                is_member(symbol.to_ascii_lowercase()) || is_member(symbol.to_ascii_uppercase())
            }
            false => is_member(symbol),
        })
    }

    fn those(&self, is_member: impl Fn(char) -> bool) -> Vec<char> {
        self.alphabet.iter().filter(|&symbol| is_member(symbol)).collect()
    }
}

fn is_named(kind: &ClassAsciiKind, symbol: char) -> bool {
    match kind {
        ClassAsciiKind::Alnum => symbol.is_ascii_alphanumeric(),
        ClassAsciiKind::Alpha => symbol.is_ascii_alphabetic(),
        ClassAsciiKind::Ascii => symbol.is_ascii(),
        ClassAsciiKind::Blank => matches!(symbol, ' ' | '\t'),
        ClassAsciiKind::Cntrl => symbol.is_ascii_control(),
        ClassAsciiKind::Digit => symbol.is_ascii_digit(),
        ClassAsciiKind::Graph => symbol.is_ascii_graphic(),
        ClassAsciiKind::Lower => symbol.is_ascii_lowercase(),
        ClassAsciiKind::Print => matches!(symbol, ' '..='~'),
        ClassAsciiKind::Punct => symbol.is_ascii_punctuation(),
        ClassAsciiKind::Space => matches!(symbol, ' ' | '\t'..='\r'),
        ClassAsciiKind::Upper => symbol.is_ascii_uppercase(),
        ClassAsciiKind::Word => is_word_symbol(symbol),
        ClassAsciiKind::Xdigit => symbol.is_ascii_hexdigit(),
    }
}

fn count_of(kind: &RepetitionKind) -> Count {
    match *kind {
        RepetitionKind::ZeroOrOne => Count::OPTION,
        RepetitionKind::ZeroOrMore => Count::STAR,
        RepetitionKind::OneOrMore => Count::PLUS,
        RepetitionKind::Range(RepetitionRange::Exactly(times)) => Count::exactly(times),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => Count { min, max: None },
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => Count { min, max: Some(max) },
    }
}
