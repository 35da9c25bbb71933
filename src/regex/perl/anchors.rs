//! Rewriting a regex with assertions into one without, exactly.
//!
//! An assertion looks at the kind of symbol before it and restricts the kind after it. So a place
//! in a word is one of a few contexts, and each part of the regex becomes a table: from a context,
//! by which words, to which context. Concatenation multiplies tables and a star closes one.

use std::collections::BTreeMap;

use super::node::{Assertion, Node, Shape};
use super::translate::is_word_symbol;
use crate::limits;
use crate::regex::Count;
use crate::regex::error::SyntaxErrorKind as Error;

/// What may come next, one bit each. `NEWLINE` is never set without `LAST_NEWLINE`.
const END: u8 = 1;
const WORD: u8 = 2;
const NEWLINE: u8 = 4;
const LAST_NEWLINE: u8 = 8;
const OTHER: u8 = 16;
const ANYTHING: u8 = END | WORD | NEWLINE | LAST_NEWLINE | OTHER;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Before {
    Start,
    Word,
    Newline,
    /// Also any kind that no assertion will ask about.
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Context {
    before: Before,
    next: u8,
}

/// The words that lead to each context.
type Row = BTreeMap<Context, Node>;

#[derive(Clone, Copy, PartialEq)]
enum Side {
    First,
    Last,
}

struct Resolver {
    tells_words: bool,
    tells_lines: bool,
    steps_left: usize,
}

pub(super) fn resolved(node: &Node) -> Result<Node, Error> {
    let node =
        without_outer(&without_outer(&node.clone().within_limits()?, Side::First), Side::Last);
    if !node.has_assertion() {
        return Ok(node);
    }
    let mut resolver = Resolver {
        tells_words: uses(&node, &[Assertion::Boundary, Assertion::NoBoundary]),
        tells_lines: uses(&node, &[Assertion::LineStart]),
        steps_left: limits::REGEX_SIZE,
    };
    let row = resolver.row(&node, Context { before: Before::Start, next: ANYTHING }, false)?;
    Ok(Node::union(row.into_iter().filter(|(to, _)| to.next & END != 0).map(|(_, words)| words)))
}

/// Drops the anchors that can only stand at this end of the word, which are nearly all.
fn without_outer(node: &Node, side: Side) -> Node {
    use Assertion::*;
    match (node.shape(), side) {
        _ if !node.has_assertion() => node.clone(),
        (Shape::Assertion(Start | LineStart), Side::First)
        | (Shape::Assertion(End | LooseEnd | LineEnd), Side::Last) => Node::epsilon(),
        (Shape::Union(parts), _) => Node::union(parts.iter().map(|it| without_outer(it, side))),
        (Shape::Repeat(part, Count::OPTION), _) => without_outer(part, side).repeat(Count::OPTION),
        (Shape::Concat(parts), _) => {
            let outer = if side == Side::First { 0 } else { parts.len() - 1 };
            let mut parts = parts.clone();
            parts[outer] = without_outer(&parts[outer], side);
            Node::concat(parts)
        }
        _ => node.clone(),
    }
}

fn uses(node: &Node, assertions: &[Assertion]) -> bool {
    matches!(node.shape(), Shape::Assertion(found) if assertions.contains(found))
        || (node.has_assertion() && node.parts().iter().any(|part| uses(part, assertions)))
}

/// Whether an assertion can be met in the node, or after it, before a symbol is read.
fn looks_back(node: &Node, does_after: bool) -> bool {
    match node.shape() {
        _ if !node.has_assertion() => does_after && node.is_nullable(),
        Shape::Concat(parts) => parts.iter().rfold(does_after, |after, it| looks_back(it, after)),
        Shape::Repeat(part, count) => {
            looks_back(part, does_after) || (does_after && count.min == 0)
        }
        Shape::Union(parts) => parts.iter().any(|part| looks_back(part, does_after)),
        Shape::Assertion(_) | Shape::Class(_) => true,
    }
}

fn add(row: &mut Row, to: Context, words: Node) -> Result<(), Error> {
    let all = Node::union(row.remove(&to).into_iter().chain([words])).within_limits()?;
    if !all.is_nothing() && to.next != 0 {
        row.insert(to, all);
    }
    Ok(())
}

impl Resolver {
    /// `is_asked` tells whether what follows may look at the last symbol.
    fn row(&mut self, node: &Node, from: Context, is_asked: bool) -> Result<Row, Error> {
        self.spend(1)?;
        let mut row = Row::new();
        match node.shape() {
            _ if !node.has_assertion() => return self.plain_row(node, from, is_asked),
            Shape::Assertion(assertion) => {
                let to = Context { next: from.next & allowed(*assertion, from.before), ..from };
                add(&mut row, forgetting(to, is_asked), Node::epsilon())?;
            }
            Shape::Concat(parts) => return self.sequence_row(parts, from, is_asked),
            Shape::Repeat(part, Count::STAR) => return self.star_row(part, from, is_asked),
            Shape::Repeat(part, count) => {
                let optional = match count.max {
                    Some(_) => Node::union([part.clone(), Node::epsilon()]),
                    None => Node::new(Shape::Repeat(part.clone(), Count::STAR)),
                };
                let copy = |at| if at < count.min as usize { part } else { &optional }.clone();
                return self.sequence_row(
                    &Vec::from_iter((0..count.copies()).map(copy)),
                    from,
                    is_asked,
                );
            }
            Shape::Union(_) | Shape::Class(_) => {
                for part in node.parts() {
                    for (to, words) in self.row(part, from, is_asked)? {
                        add(&mut row, to, words)?;
                    }
                }
            }
        }
        Ok(row)
    }

    fn sequence_row(
        &mut self,
        parts: &[Node],
        from: Context,
        is_asked: bool,
    ) -> Result<Row, Error> {
        let runs = parts.chunk_by(|a, b| !a.has_assertion() && !b.has_assertion());
        let mut steps = Vec::new();
        runs.map(|run| Node::concat(run.to_vec())).rfold(is_asked, |is_asked, run| {
            let is_asked_before = looks_back(&run, is_asked);
            steps.push((run, is_asked));
            is_asked_before
        });
        let mut row = Row::from([(from, Node::epsilon())]);
        for (run, is_asked) in steps.iter().rev() {
            for (middle, so_far) in std::mem::take(&mut row) {
                for (to, words) in self.row(run, middle, *is_asked)? {
                    self.spend(so_far.parts().len())?;
                    add(&mut row, to, Node::concat([so_far.clone(), words]))?;
                }
            }
        }
        Ok(row)
    }

    /// State elimination over the contexts that the part can reach.
    fn star_row(&mut self, part: &Node, from: Context, is_asked: bool) -> Result<Row, Error> {
        let is_asked_inside = is_asked || looks_back(part, false);
        let mut table: BTreeMap<Context, Row> = BTreeMap::new();
        let mut pending = vec![from];
        while let Some(context) = pending.pop() {
            if let std::collections::btree_map::Entry::Vacant(slot) = table.entry(context) {
                pending.extend(slot.insert(self.row(part, context, is_asked_inside)?).keys());
            }
        }
        // Each context has the ways that go on and the ways that stop; `None` is outside the star.
        // Once a context is removed, every way that led to it continues with its ways.
        let mut ways: BTreeMap<Option<Context>, [Row; 2]> = table
            .into_iter()
            .map(|(at, onward)| (Some(at), [onward, Row::from([(at, Node::epsilon())])]))
            .chain([(None, [Row::from([(from, Node::epsilon())]), Row::new()])])
            .collect();
        while let Some((Some(removed), mut leaving)) =
            ways.last_entry().filter(|it| it.key().is_some()).map(|it| it.remove_entry())
        {
            let loops =
                leaving[0].remove(&removed).map_or(Node::epsilon(), |it| it.repeat(Count::STAR));
            for rows in ways.values_mut() {
                let Some(way_in) = rows[0].remove(&removed) else { continue };
                for (row, onward) in rows.iter_mut().zip(&leaving) {
                    for (&to, way_out) in onward {
                        add(
                            row,
                            to,
                            Node::concat([way_in.clone(), loops.clone(), way_out.clone()]),
                        )?;
                    }
                }
            }
        }
        let mut row = Row::new();
        for (to, words) in ways.into_values().flat_map(|[_, stopped]| stopped) {
            add(&mut row, forgetting(to, is_asked), words)?;
        }
        Ok(row)
    }

    fn plain_row(&mut self, node: &Node, from: Context, is_asked: bool) -> Result<Row, Error> {
        let after = |before| forgetting(Context { before, next: ANYTHING }, is_asked);
        let mut row = Row::new();
        if from.next == ANYTHING && !is_asked {
            add(&mut row, after(Before::Other), node.clone())?;
            return Ok(row);
        }
        if node.is_nullable() {
            add(&mut row, forgetting(from, is_asked), Node::epsilon())?;
        }
        if from.next & (NEWLINE | LAST_NEWLINE) == LAST_NEWLINE && matches_newline(node) {
            let to = Context { next: END, ..after(self.kind_of('\n')) };
            add(&mut row, to, Node::new(Shape::Class(vec!['\n'])))?;
        }
        let may_open = |symbol: char| match symbol {
            '\n' => from.next & NEWLINE != 0,
            _ => from.next & if is_word_symbol(symbol) { WORD } else { OTHER } != 0,
        };
        let words = match from.next {
            ANYTHING => node.clone(),
            _ => self.restricted(node, Side::First, &may_open)?,
        };
        if !is_asked {
            add(&mut row, after(Before::Other), words)?;
            return Ok(row);
        }
        for before in [Before::Word, Before::Newline, Before::Other] {
            let kinds = Self { ..*self };
            let ending = self.restricted(&words, Side::Last, &|it| kinds.kind_of(it) == before)?;
            add(&mut row, after(before), ending)?;
        }
        Ok(row)
    }

    /// The node's words that have a wanted symbol at this end.
    fn restricted(
        &mut self,
        node: &Node,
        side: Side,
        is_wanted: &dyn Fn(char) -> bool,
    ) -> Result<Node, Error> {
        self.spend(1)?;
        let joined = |outer: Node, inner: &[Node]| match side {
            Side::First => Node::concat([outer].into_iter().chain(inner.to_vec())),
            Side::Last => Node::concat(inner.iter().cloned().chain([outer])),
        };
        let mut options = Vec::new();
        match node.shape() {
            Shape::Class(symbols) => {
                let wanted = symbols.iter().copied().filter(|&symbol| is_wanted(symbol));
                options.push(Node::new(Shape::Class(wanted.collect())));
            }
            Shape::Repeat(part, count) => {
                let min = if part.is_nullable() { 0 } else { count.min.saturating_sub(1) };
                let others = part.clone().repeat(Count { min, max: count.max.map(|max| max - 1) });
                options.push(joined(self.restricted(part, side, is_wanted)?, &[others]));
            }
            Shape::Concat(parts) => {
                let mut rest = &parts[..];
                while let Some((outer, inner)) =
                    if side == Side::First { rest.split_first() } else { rest.split_last() }
                {
                    self.spend(inner.len())?;
                    options.push(joined(self.restricted(outer, side, is_wanted)?, inner));
                    rest = if outer.is_nullable() { inner } else { &[] };
                }
            }
            Shape::Union(_) | Shape::Assertion(_) => {
                for part in node.parts() {
                    options.push(self.restricted(part, side, is_wanted)?);
                }
            }
        }
        Node::union(options).within_limits()
    }

    fn kind_of(&self, symbol: char) -> Before {
        match symbol {
            '\n' if self.tells_lines => Before::Newline,
            _ if self.tells_words && is_word_symbol(symbol) => Before::Word,
            _ => Before::Other,
        }
    }

    fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Error::TooLarge)?;
        Ok(())
    }
}

/// Contexts that nothing will tell apart become one, which keeps the result small.
fn forgetting(context: Context, is_asked: bool) -> Context {
    if is_asked { context } else { Context { before: Before::Other, ..context } }
}

/// What may follow, for the assertion to hold.
fn allowed(assertion: Assertion, before: Before) -> u8 {
    match (assertion, before) {
        (Assertion::Start, Before::Start) => ANYTHING,
        (Assertion::LineStart, Before::Start | Before::Newline) => ANYTHING,
        (Assertion::Start | Assertion::LineStart, _) => 0,
        (Assertion::End, _) => END,
        (Assertion::LooseEnd, _) => END | LAST_NEWLINE,
        (Assertion::LineEnd, _) => END | LAST_NEWLINE | NEWLINE,
        (Assertion::Boundary, Before::Word) => ANYTHING & !WORD,
        (Assertion::Boundary, _) | (Assertion::NoBoundary, Before::Word) => WORD,
        (Assertion::NoBoundary, _) => ANYTHING & !WORD,
    }
}

/// Whether the word of one newline is the node's.
fn matches_newline(node: &Node) -> bool {
    match node.shape() {
        Shape::Class(symbols) => symbols.contains(&'\n'),
        Shape::Repeat(part, count) => {
            matches_newline(part) && (count.min <= 1 || part.is_nullable())
        }
        Shape::Concat(parts) => {
            let mut needed = parts.iter().filter(|part| !part.is_nullable());
            match (needed.next(), needed.next()) {
                (None, _) => parts.iter().any(matches_newline),
                (Some(only), others) => others.is_none() && matches_newline(only),
            }
        }
        Shape::Union(_) | Shape::Assertion(_) => node.parts().iter().any(matches_newline),
    }
}
