//! The ways to write one move: `δ(p, a) = q`, `(p, a, q)`, `p --a--> q`, `p -> q on a` and others.

use super::tokens::Token::{self, Arrow, Colon, Comma, Equals, Group, Stop, Via, Word};
use super::tokens::{components, inside, tokens};
use crate::formats::label::bare_ranges;
use crate::formats::names::members;
use crate::regex::{Notation, names_empty_word};

/// A tuple holds a set, and that the moves.
const DEEPEST: usize = 3;

const BEFORE_LABEL: [&str; 9] =
    ["on", "if", "when", "with", "input", "reading", "via", "by", "for"];
const BEFORE_TARGET: [&str; 13] = [
    "stay",
    "stays",
    "in",
    "go",
    "goes",
    "move",
    "moves",
    "to",
    "state",
    "we",
    "it",
    "transition",
    "transitions",
];

#[derive(Debug, PartialEq)]
pub(super) struct Move<'a> {
    pub(super) from: &'a str,
    pub(super) labels: Vec<&'a str>,
    /// Names and sets.
    pub(super) targets: Vec<&'a str>,
}

pub(super) struct Finder<'a, 'n> {
    pub(super) moves: Vec<Move<'a>>,
    /// What the text calls its δ. Two names are two automata.
    pub(super) functions: Vec<&'a str>,
    notation: &'n Notation,
    /// The state whose moves are being listed, as in `p: a -> q, b -> r`.
    state: Option<&'a str>,
}

impl<'a, 'n> Finder<'a, 'n> {
    pub(super) fn new(notation: &'n Notation) -> Self {
        Self { moves: Vec::new(), functions: Vec::new(), notation, state: None }
    }

    /// Returns the tokens that are no part of a move.
    pub(super) fn take_from(&mut self, line: &[Token<'a>]) -> Vec<Token<'a>> {
        let left = self.take_at_depth(line, 0);
        if let [Word(state), Colon]
        | [Word("From" | "from" | "State" | "state"), Word(state), Colon] =
            line.rsplit(|token| *token == Stop).next().unwrap_or(line)
        {
            self.state = Some(state);
        }
        left
    }

    fn take_at_depth(&mut self, line: &[Token<'a>], depth: usize) -> Vec<Token<'a>> {
        let (mut left, mut rest) = (Vec::new(), line);
        while let Some((&first, after)) = rest.split_first() {
            if let Some(after) = self.take_one(rest, left.last()) {
                // In `p (start): a -> q`, the marks are for the parts to read.
                if let [name @ Word(_), remark @ Group(_), Colon, Word(_), Arrow, ..] = *rest {
                    left.extend([name, remark]);
                }
                // The target of `p -a-> q -b-> r` is also a source.
                let goes_on = matches!(after, [Via(_), ..]) && rest.len() - after.len() > 1;
                rest = &rest[rest.len() - after.len() - usize::from(goes_on)..];
                left.push(Stop);
                continue;
            }
            match first {
                Group(group)
                    if depth < DEEPEST
                        && left.last() != Some(&Word("\""))
                        && group.starts_with(['{', '(']) =>
                {
                    let known = self.moves.len();
                    let inner = self.take_at_depth(&tokens(inside(group)), depth + 1);
                    let holds_only_moves = self.moves.len() > known && group.starts_with('{');
                    left.extend(if holds_only_moves { inner } else { vec![first] });
                }
                _ => left.push(first),
            }
            rest = after;
        }
        left
    }

    /// `p a q` or `p, a, q`, which only a whole line can be.
    pub(super) fn take_bare_triple(&mut self, line: &[Token<'a>]) -> bool {
        let line = line.strip_suffix(&[Stop]).unwrap_or(line);
        let line = line.strip_prefix(&[Arrow]).unwrap_or(line);
        let (from, second, rest) = match *line {
            [Word(from) | Group(from), Comma, Word(second), Comma, ref rest @ ..]
            | [Word(from) | Group(from), Word(second), ref rest @ ..] => (from, second, rest),
            _ => return false,
        };
        let (label, targets) = match (self.labels(&line[line.len() - rest.len() - 1..]), rest) {
            (Some((labels, after)), _) if let Some((targets, [])) = targets(after) => {
                (labels, targets)
            }
            _ if self.is_label(second)
                && let Some((targets, [])) = targets(rest) =>
            {
                (vec![second], targets)
            }
            (_, [Word(label)]) if self.is_label(label) => (vec![*label], vec![second]),
            _ => return false,
        };
        // So little shape needs a label that is plainly one, or `Q1 - a*` would be a move.
        let is_plain = |it: &&str| {
            self.notation.spells(it) || names_empty_word(it) || bare_ranges(it).is_some()
        };
        if !label.iter().all(is_plain)
            || targets
                .iter()
                .any(|it| it.ends_with('*') && self.notation.spells(it.trim_end_matches('*')))
        {
            return false;
        }
        self.moves.push(Move { from, labels: label, targets });
        true
    }

    /// Returns what follows the move that the tokens begin with.
    fn take_one<'t>(
        &mut self,
        line: &'t [Token<'a>],
        before: Option<&Token>,
    ) -> Option<&'t [Token<'a>]> {
        let (found, rest) = match *line {
            [Word(function), Group(pair), Equals | Arrow | Colon, ref rest @ ..]
                if self.pair(pair).is_some() =>
            {
                return self.take_equation(function, pair, rest);
            }
            [Group(_), ..]
                if let Some(Word(word)) = before
                    && word.contains(['δ', 'Δ', '"']) =>
            {
                return None;
            }
            [Group(pair), Equals | Arrow | Colon, ref rest @ ..]
                if let Some((from, labels)) = self.pair(pair) =>
            {
                let (targets, rest) = targets(rest)?;
                (Move { from, labels, targets }, rest)
            }
            [Group(group), ref rest @ ..] if let Some(found) = self.triple(group) => (found, rest),
            [Word(from) | Group(from), ref rest @ ..]
                if let Some(found) = self.leaving(from, rest) =>
            {
                self.state =
                    matches!(rest, [Colon | Word(_) | Group(_), ..] | [Comma, Word("on"), ..])
                        .then_some(from);
                found
            }
            _ => self.label_then_target(self.state?, line)?,
        };
        self.moves.push(found);
        Some(rest)
    }

    /// What may follow a state's name.
    fn leaving<'t>(
        &self,
        from: &'a str,
        rest: &'t [Token<'a>],
    ) -> Option<(Move<'a>, &'t [Token<'a>])> {
        match *rest {
            [Group(remark), Colon, ref rest @ ..]
                if remark.starts_with('(') && self.pair(remark).is_none() =>
            {
                self.label_then_target(from, rest)
            }
            [Via(label), ref rest @ ..] => {
                let (targets, rest) = targets(rest)?;
                Some((Move { from, labels: vec![label], targets }, rest))
            }
            [Arrow, Word(_), Arrow, ..] => self.label_then_target(from, &rest[1..]),
            [Arrow, Word(to) | Group(to), ref rest @ ..] => {
                let (labels, rest) = match rest {
                    [Group(label), rest @ ..] => (self.listed_labels(inside(label))?, rest),
                    [Colon | Comma, rest @ ..] => self.labels(after_words(rest, &BEFORE_LABEL))?,
                    _ => self.labels(
                        Some(after_words(rest, &BEFORE_LABEL))
                            .filter(|it| it.len() < rest.len())?,
                    )?,
                };
                matches!(rest, [] | [Comma | Stop, ..])
                    .then(|| (Move { from, labels, targets: vec![to] }, rest))
            }
            [Comma | Colon | Word("+"), ref rest @ ..] => self.label_then_target(from, rest),
            [Word(next), ..]
                if !BEFORE_LABEL.contains(&&*from.to_lowercase())
                    && (next.len() > 1 || !next.starts_with(|it| self.notation.excludes(it))) =>
            {
                self.label_then_target(from, rest)
            }
            _ => None,
        }
    }

    /// `a -> q`, or `on a go to q`.
    fn label_then_target<'t>(
        &self,
        from: &'a str,
        line: &'t [Token<'a>],
    ) -> Option<(Move<'a>, &'t [Token<'a>])> {
        let (labels, rest) = self.labels(after_words(line, &BEFORE_LABEL))?;
        let rest = match rest.strip_prefix(&[Comma]).unwrap_or(rest) {
            [Arrow, rest @ ..] => after_words(rest, &BEFORE_TARGET),
            rest => Some(after_words(rest, &BEFORE_TARGET)).filter(|it| {
                rest[..rest.len() - it.len()].iter().any(|it| matches!(it, Word("to" | "in")))
            })?,
        };
        let (targets, rest) = targets(rest)?;
        Some((Move { from, labels, targets }, rest))
    }

    /// `δ(p,a) = δ(p,b) = q` gives two moves. Other steps before the last `=` are working.
    fn take_equation<'t>(
        &mut self,
        function: &'a str,
        pair: &'a str,
        mut rest: &'t [Token<'a>],
    ) -> Option<&'t [Token<'a>]> {
        let is_delta = function.starts_with(['δ', 'Δ', '𝛿', '∂'])
            || ["delta", "Delta", "d", "D", "T", "t", "f", "move"].contains(&function);
        let mut sources = vec![
            self.pair(pair).filter(|_| is_delta && !function.contains(['*', '^', '\u{302}']))?,
        ];
        loop {
            let is_term = |it: &&Token| matches!(it, Word(_) | Group(_));
            let step = &rest[..rest.iter().take(40).take_while(is_term).count()];
            match (step, rest.get(step.len())) {
                ([Word(name), Group(pair)], Some(Equals)) if *name == function => {
                    sources.push(self.pair(pair)?)
                }
                ([Word(_), Group(_)], Some(Equals)) => {}
                (_, Some(Equals)) if step.contains(&Word("∪")) => {}
                _ => break,
            }
            rest = &rest[step.len() + 1..];
        }
        let (targets, rest) = targets(rest)?;
        if !self.functions.contains(&function) && self.functions.len() < 2 {
            self.functions.push(function);
        }
        self.moves.extend(sources.into_iter().map(|(from, labels)| Move {
            from,
            labels,
            targets: targets.clone(),
        }));
        Some(rest)
    }

    fn pair(&self, group: &'a str) -> Option<(&'a str, Vec<&'a str>)> {
        let [state, label] = components(group)[..] else { return None };
        Some((state, self.listed_labels(label).filter(|_| !group.starts_with('{'))?))
    }

    /// `(p, a, q)` or `((p, a), q)`.
    fn triple(&self, group: &'a str) -> Option<Move<'a>> {
        let ((from, labels), to) = match components(group)[..] {
            _ if group.starts_with(['{', '[']) => return None,
            [from, label, to] if label != "Σ" => ((from, self.listed_labels(label)?), to),
            [pair, to] if pair.starts_with(['(', '⟨']) => (self.pair(pair)?, to),
            _ => return None,
        };
        Some(Move { from, labels, targets: vec![to] })
    }

    fn is_label(&self, word: &str) -> bool {
        let is_spelled =
            self.notation.alphabet.as_ref().is_some_and(|it| !it.is_wide() && it.spells(word));
        word.chars().count() <= 1
            || is_spelled
            || names_empty_word(word)
            || bare_ranges(word).is_some()
            || word.starts_with("Σ∖")
            || word.starts_with('[')
    }

    /// `a`, `{a, b}` or `a or b`.
    fn listed_labels(&self, text: &'a str) -> Option<Vec<&'a str>> {
        let is_braced = text.starts_with('{') && text.ends_with('}');
        let mut labels = if text.chars().count() > 1 {
            members(if is_braced { inside(text) } else { text })
        } else {
            vec![text]
        };
        labels.retain(|it| {
            text.len() == it.len() || !["or", "|", "/"].contains(it) && !BEFORE_LABEL.contains(it)
        });
        labels
            .iter()
            .all(|label| self.is_label(label))
            .then_some(labels)
            .filter(|it| !it.is_empty())
    }

    /// The labels that the tokens begin with, and what follows them.
    fn labels<'t>(&self, mut rest: &'t [Token<'a>]) -> Option<(Vec<&'a str>, &'t [Token<'a>])> {
        let mut labels = Vec::new();
        while let [Word(label) | Group(label), after @ ..] = rest {
            labels.extend(self.listed_labels(label)?);
            rest = match after {
                [Comma | Word("or" | "and"), Word(next), ..]
                    if self.is_label(next) && labels.len() < 100 =>
                {
                    &after[1..]
                }
                _ => return Some((labels, after)),
            };
        }
        None
    }
}

fn after_words<'t, 'a>(line: &'t [Token<'a>], words: &[&str]) -> &'t [Token<'a>] {
    let is_among =
        |token: &&Token| matches!(token, Word(it) if words.contains(&&*it.to_lowercase()));
    &line[line.iter().take(words.len()).take_while(is_among).count()..]
}

/// A name after a comma is a further target, unless it begins the next move.
fn targets<'t, 'a>(line: &'t [Token<'a>]) -> Option<(Vec<&'a str>, &'t [Token<'a>])> {
    let [Word(first) | Group(first), rest @ ..] = line else { return None };
    let (mut found, mut rest) = (vec![*first], rest);
    loop {
        match *rest {
            [Comma, Word(_), Comma, Word(_), Arrow, ..] | [Comma, Word("and"), ..] => break,
            [Comma | Word("or" | "and" | "∪"), Word(next) | Group(next), ref after @ ..]
                if matches!(after, [] | [Comma | Stop, ..]) && !next.starts_with('(') =>
            {
                found.push(next);
                rest = after;
            }
            _ => break,
        }
    }
    Some((found, rest))
}
