//! Tokens to a tree. The parser keeps its own stack, so no text can overflow the thread's.

use super::error::{Fault, SyntaxErrorKind as Error};
use super::token::{Bracket, Token, TokenKind};
use super::{Count, Kind, Regex, Span};
use crate::limits;

/// A finished subexpression, with the measures that the limits apply to.
#[derive(Clone)]
struct Operand {
    regex: Regex,
    height: usize,
    size: usize,
}

/// An open bracket, or the whole statement. Its operands lie on the parser's stack: first the
/// finished alternatives, then the factors of the alternative being read.
#[derive(Default)]
struct Group {
    opener: Option<(Bracket, Span)>,
    first_alternative: usize,
    first_factor: usize,
}

pub(super) struct Parser<'a> {
    text: &'a str,
    operands: Vec<Operand>,
    group: Group,
    outer_groups: Vec<Group>,
    /// A union or concatenation sign that still waits for its right side.
    waiting: Option<Span>,
    named_parts: Vec<Operand>,
    /// Nodes made so far, which bounds memory however names are used.
    nodes: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            operands: Vec::with_capacity(32),
            group: Group::default(),
            outer_groups: Vec::new(),
            waiting: None,
            named_parts: Vec::new(),
            nodes: 0,
        }
    }

    pub(super) fn run(mut self, tokens: Vec<Token>) -> Result<Regex, Fault> {
        let mut tokens = tokens.into_iter().peekable();
        loop {
            let name = tokens.next_if(|token| token.kind == TokenKind::Define);
            for token in tokens.by_ref().take_while(|token| token.kind != TokenKind::Break) {
                self.read(token)?;
            }
            if let Some((_, opener)) = self.group.opener {
                return Err((Error::Unclosed(self.quote(opener)), opener));
            }
            let empty = (Error::Empty, name.as_ref().map_or(Span::default(), |name| name.span));
            let statement = self.finish_group()?.ok_or(empty)?;
            self.group = Group::default();
            match (tokens.peek(), name) {
                (None, _) => return Ok(statement.regex),
                (Some(_), Some(_)) => self.named_parts.push(statement),
                (Some(next), None) => return Err((Error::SecondExpression, next.span)),
            }
        }
    }

    fn read(&mut self, Token { kind, span }: Token) -> Result<(), Fault> {
        match kind {
            TokenKind::Symbol(symbol) => self.push_leaf(Kind::Symbol(symbol), span),
            TokenKind::Epsilon => self.push_leaf(Kind::Epsilon, span),
            TokenKind::Nothing => self.push_leaf(Kind::Nothing, span),
            TokenKind::Class(members) => self.push_class(&members, span),
            TokenKind::Name(number) => {
                let mut part = self.named_parts[number].clone();
                part.regex.span = span;
                self.nodes += part.size;
                self.push(part)
            }
            TokenKind::Union | TokenKind::Concat => {
                self.require_left_side(span)?;
                if kind == TokenKind::Union {
                    self.join(self.group.first_factor, Kind::Concat)?;
                    self.group.first_factor = self.operands.len();
                }
                self.waiting = Some(span);
                Ok(())
            }
            TokenKind::Repeat(count) => self.repeat(count, span),
            TokenKind::Open(bracket) => {
                let top = self.operands.len();
                let inner = Group {
                    opener: Some((bracket, span)),
                    first_alternative: top,
                    first_factor: top,
                };
                self.outer_groups.push(std::mem::replace(&mut self.group, inner));
                self.waiting = None;
                if self.outer_groups.len() > limits::REGEX_SIZE {
                    Err((Error::TooDeep, span))
                } else {
                    Ok(())
                }
            }
            TokenKind::Close(bracket) => self.close(bracket, span),
            TokenKind::Define | TokenKind::Break => Err((Error::SecondExpression, span)),
        }
    }

    fn push_leaf(&mut self, kind: Kind, span: Span) -> Result<(), Fault> {
        self.push(Operand { regex: Regex { kind, span }, height: 1, size: 1 })
    }

    fn push_class(&mut self, members: &[char], span: Span) -> Result<(), Fault> {
        if members.is_empty() {
            return self.push_leaf(Kind::Nothing, span);
        }
        let first = self.operands.len();
        members.iter().try_for_each(|&member| self.push_leaf(Kind::Symbol(member), span))?;
        self.join(first, Kind::Union)
    }

    #[inline]
    fn push(&mut self, operand: Operand) -> Result<(), Fault> {
        self.nodes += 1;
        if operand.height > limits::REGEX_HEIGHT {
            return Err((Error::TooDeep, operand.regex.span));
        }
        if operand.size > limits::REGEX_SIZE || self.nodes > 2 * limits::REGEX_SIZE {
            return Err((Error::TooLarge, operand.regex.span));
        }
        self.waiting = None;
        self.operands.push(operand);
        Ok(())
    }

    fn repeat(&mut self, count: Count, span: Span) -> Result<(), Fault> {
        self.require_left_side(span)?;
        let Some(part) = self.operands.pop() else { return Ok(()) };
        self.push(Operand {
            height: part.height + 1,
            size: (part.size + 1).saturating_mul(count.copies().max(1)),
            regex: Regex {
                span: part.regex.span.through(span),
                kind: Kind::Repeat(Box::new(part.regex), count),
            },
        })
    }

    fn close(&mut self, bracket: Bracket, closer: Span) -> Result<(), Fault> {
        let span = match self.group.opener {
            Some((opened, opener)) if opened == bracket => opener.through(closer),
            Some((_, opener)) => return Err((Error::Unclosed(self.quote(opener)), opener)),
            None => return Err((Error::Unopened(self.quote(closer)), closer)),
        };
        let inside = self.finish_group()?;
        self.group = self.outer_groups.pop().unwrap_or_default();
        match inside {
            Some(mut operand) => {
                operand.regex.span = span;
                self.operands.push(operand);
                Ok(())
            }
            None => self.push_leaf(Kind::Epsilon, span),
        }
    }

    /// Takes the current group's content off the stack. `None` if it is empty.
    fn finish_group(&mut self) -> Result<Option<Operand>, Fault> {
        if let Some(operator) = self.waiting {
            return Err(self.missing_right_side(operator));
        }
        if self.operands.len() == self.group.first_alternative {
            return Ok(None);
        }
        self.join(self.group.first_factor, Kind::Concat)?;
        self.join(self.group.first_alternative, Kind::Union)?;
        Ok(self.operands.pop())
    }

    /// Replaces the operands from `first` on by one node, unless there is only one.
    fn join(&mut self, first: usize, kind: fn(Vec<Regex>) -> Kind) -> Result<(), Fault> {
        let parts @ [head, .., last] = &self.operands[first..] else { return Ok(()) };
        let span = head.regex.span.through(last.regex.span);
        let height = 1 + parts.iter().map(|part| part.height).max().unwrap_or(0);
        let size = 1 + parts.iter().map(|part| part.size).sum::<usize>();
        let kind = kind(self.operands.drain(first..).map(|part| part.regex).collect());
        self.push(Operand { regex: Regex { kind, span }, height, size })
    }

    fn require_left_side(&self, operator: Span) -> Result<(), Fault> {
        if let Some(earlier) = self.waiting {
            Err(self.missing_right_side(earlier))
        } else if self.operands.len() == self.group.first_factor {
            Err((Error::NothingBefore(self.quote(operator)), operator))
        } else {
            Ok(())
        }
    }

    fn missing_right_side(&self, operator: Span) -> Fault {
        match self.quote(operator) {
            sign if sign == "+" => (Error::DanglingPlus, operator),
            sign => (Error::NothingAfter(sign), operator),
        }
    }

    fn quote(&self, span: Span) -> String {
        self.text[span.range()].trim().chars().take(20).collect()
    }
}
