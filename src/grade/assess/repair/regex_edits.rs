//! The single edits on the line of a regex.

use std::ops::Range;

use super::letters::Letters;
use super::line::{factor_at, is_postfix, unions};

#[derive(Clone, Debug)]
pub(super) enum Change {
    AddStar,
    AddEpsilon,
    Group,
    Ungroup,
    /// Drops a factor, an alternative with its `|`, or an operator.
    Drop,
    /// Puts this in place of a symbol or an operator.
    Replace(u8),
    Insert(u8),
    InsertStarred(u8),
    InsertOptional(u8),
    InsertAlternative(Box<[u8]>),
    /// The two halves of the range, cut at this offset, change places. One is a parenthesis.
    MoveParenthesis(usize),
}

impl Change {
    /// Such a change must be the last, or further edits could make the whole reference of it.
    pub(super) fn adds_a_long_alternative(&self) -> bool {
        matches!(self, Self::InsertAlternative(text) if text.len() > 3)
    }

    /// Such a change cannot be the last one for a draft that accepts too much.
    pub(super) fn only_adds_words(&self) -> bool {
        matches!(
            self,
            Self::AddStar
                | Self::AddEpsilon
                | Self::InsertStarred(_)
                | Self::InsertOptional(_)
                | Self::InsertAlternative(_)
                | Self::Replace(b'*')
        )
    }
}

#[derive(Clone, Debug)]
pub(super) struct Edit {
    pub(super) range: Range<usize>,
    pub(super) change: Change,
    /// A factor around the range. The same is done in each later copy of it.
    pub(super) in_each: Option<Range<usize>>,
}

impl Edit {
    pub(super) fn new(range: Range<usize>, change: Change) -> Self {
        Self { range, change, in_each: None }
    }

    pub(super) fn applied(&self, line: &[u8]) -> Vec<u8> {
        let mut result = Vec::new();
        self.apply(line, &mut result);
        result
    }

    pub(super) fn apply(&self, line: &[u8], result: &mut Vec<u8>) {
        let part = &line[self.range.clone()];
        let last = part.len().saturating_sub(1);
        let pieces: [&[u8]; 3] = match &self.change {
            Change::AddStar if is_atom(part) => [b"", part, b"*"],
            Change::AddStar => [b"(", part, b")*"],
            Change::AddEpsilon => [b"(", part, b"|!)"],
            Change::Group => [b"(", part, b")"],
            Change::Ungroup => [b"", &part[1..last], b""],
            Change::Drop => [b"", b"", b""],
            Change::Replace(code) | Change::Insert(code) => [b"", std::slice::from_ref(code), b""],
            Change::InsertStarred(code) => [b"", std::slice::from_ref(code), b"*"],
            Change::InsertOptional(code) => [b"(", std::slice::from_ref(code), b"|!)"],
            Change::InsertAlternative(text) => [b"|", text, b""],
            Change::MoveParenthesis(cut) => [&part[*cut..], &part[..*cut], b""],
        };
        result.clear();
        result.extend_from_slice(&line[..self.range.start]);
        pieces.iter().filter(|it| !it.is_empty()).for_each(|piece| result.extend_from_slice(piece));
        let Some(factor) = &self.in_each else {
            return result.extend_from_slice(&line[self.range.end..]);
        };
        result.extend_from_slice(&line[self.range.end..factor.end]);
        let edited = factor.start..result.len();
        let mut done = factor.end;
        for start in later_copies(line, factor.clone()) {
            result.extend_from_slice(&line[done..start]);
            result.extend_from_within(edited.clone());
            done = start + factor.len();
        }
        result.extend_from_slice(&line[done..]);
    }
}

fn later_copies(line: &[u8], factor: Range<usize>) -> impl Iterator<Item = usize> {
    (factor.end..line.len()).filter(move |&start| {
        let is_whole = || factor_at(line, start).is_some_and(|copy| copy.len() == factor.len());
        line[start..].starts_with(&line[factor.clone()]) && (factor.len() == 1 || is_whole())
    })
}

/// Those of `edits` that lie in a factor which occurs again, made in all its copies at once.
pub(super) fn repeated_edits(line: &[u8], edits: &[Edit]) -> Vec<Edit> {
    let mut factors: Vec<Range<usize>> = Vec::new();
    for factor in (0..line.len()).filter_map(|at| factor_at(line, at)).filter(|it| it.len() > 1) {
        let is_known = factors.iter().any(|known| line[known.clone()] == line[factor.clone()]);
        if !is_known && later_copies(line, factor.clone()).next().is_some() {
            factors.push(factor);
        }
    }
    let repeated = factors.iter().flat_map(|factor| {
        let is_within = |Edit { range, .. }: &&Edit| {
            let overlaps = range.start < factor.end && range.end > factor.start;
            overlaps && factor.start <= range.start && range.end <= factor.end
        };
        edits
            .iter()
            .filter(is_within)
            .map(|edit| Edit { in_each: Some(factor.clone()), ..edit.clone() })
    });
    repeated.collect()
}

/// Those of `edits` that change a letter which occurs again, made wherever it occurs.
pub(super) fn repeated_replacements(line: &[u8], edits: &[Edit]) -> Vec<Edit> {
    let is_first_of_several = |at: usize| {
        let letter = &line[at];
        !is_postfix(*letter) && !line[..at].contains(letter) && line[at + 1..].contains(letter)
    };
    let replacements = edits.iter().filter(|edit| {
        matches!(edit.change, Change::Replace(_)) && is_first_of_several(edit.range.start)
    });
    replacements.map(|edit| Edit { in_each: Some(edit.range.clone()), ..edit.clone() }).collect()
}

/// Drops each group that has a neighbour, and each alternative of more than one letter.
pub(super) fn wide_drops(line: &[u8]) -> Vec<Edit> {
    let mut ranges = Vec::new();
    for union in unions(line) {
        for alternative in &union {
            let factors = std::iter::successors(factor_at(line, alternative.start), |last| {
                factor_at(line, last.end)
            });
            ranges.extend(factors.filter(|it| line[it.start] == b'(' && it != alternative));
        }
        let longer = union.iter().filter(|it| union.len() > 1 && it.len() > 1);
        ranges.extend(longer.map(|it| match line.get(it.end) {
            Some(b'|') => it.start..it.end + 1,
            _ => it.start - 1..it.end,
        }));
    }
    ranges.into_iter().map(|range| Edit::new(range, Change::Drop)).collect()
}

/// Every edit of one letter or sign, the simplest kinds first.
pub(super) fn small_edits(line: &[u8], letters: &Letters) -> Vec<Edit> {
    let (codes, mut edits) = (&letters.writable, Vec::with_capacity(16 * line.len()));
    let mut add = |range: Range<usize>, change| edits.push(Edit::new(range, change));
    let is_factor_start = |at: usize| {
        line.get(at).is_some_and(|&byte| !is_postfix(byte) && !matches!(byte, b')' | b'|'))
    };
    let is_factor_end = |at: usize| {
        at > 0
            && !matches!(line[at - 1], b'(' | b'|')
            && line.get(at).is_none_or(|&byte| !is_postfix(byte))
    };

    for (at, &byte) in line.iter().enumerate() {
        if is_postfix(byte) {
            add(at..at + 1, Change::Drop);
            add(at..at + 1, Change::Replace(if byte == b'*' { b'+' } else { b'*' }));
        } else if byte == b'|' {
            add(at..at + 1, Change::Drop);
        } else if byte != b'(' && byte != b')' {
            codes
                .iter()
                .filter(|&&code| code != byte)
                .for_each(|&code| add(at..at + 1, Change::Replace(code)));
            let end = at + 1 + usize::from(line.get(at + 1).is_some_and(|&next| is_postfix(next)));
            match (is_factor_end(at) || is_factor_start(end), line.get(end)) {
                (true, _) => add(at..end, Change::Drop),
                (false, Some(b'|')) => add(at..end + 1, Change::Drop),
                (false, _) => add(at.saturating_sub(1)..end, Change::Drop),
            }
        }
    }
    for at in (0..=line.len()).filter(|&at| is_factor_start(at) || is_factor_end(at)) {
        codes.iter().for_each(|&code| add(at..at, Change::Insert(code)));
        if !is_factor_start(at) {
            let alone = letters.writable_symbols().iter();
            alone.for_each(|&code| add(at..at, Change::InsertAlternative([code].into())));
        } else if is_factor_end(at) {
            add(at..at, Change::Insert(b'|'));
        }
    }

    for start in (0..line.len()).filter(|&start| is_factor_start(start)) {
        let mut depth = 0_usize;
        for end in start + 1..=line.len() {
            match (line[end - 1], depth) {
                (b')', 0) => break,
                (b')', _) => depth -= 1,
                (b'(', _) => depth += 1,
                _ => {}
            }
            // `ab*` for `(ab)*`: the operator after the range comes to cover all of it.
            if depth == 0 && end - start > 1 && line.get(end).is_some_and(|&next| is_postfix(next))
            {
                add(start..end, Change::Group);
            }
            if depth > 0 || !is_factor_end(end) {
                continue;
            }
            add(start..end, Change::AddStar);
            add(start..end, Change::AddEpsilon);
            if line[start..end].contains(&b'|') {
                add(start..end, Change::Group);
            }
        }
    }
    edits.extend(parenthesis_edits(line));
    for at in (0..=line.len()).filter(|&at| is_factor_start(at) || is_factor_end(at)) {
        edits
            .extend(codes.iter().rev().map(|&code| Edit::new(at..at, Change::InsertStarred(code))));
    }
    for at in [line.len(), 0] {
        edits.extend(codes.iter().map(|&code| Edit::new(at..at, Change::InsertOptional(code))));
    }
    edits
}

/// Drops each pair of parentheses, and moves each of them over whole factors, in and out.
fn parenthesis_edits(line: &[u8]) -> Vec<Edit> {
    let mut edits = Vec::new();
    let is_balanced = |part: &[u8]| {
        let step = |depth: usize, byte: &u8| {
            if *byte == b')' {
                depth.checked_sub(1)
            } else {
                Some(depth + usize::from(*byte == b'('))
            }
        };
        part.iter().try_fold(0, step) == Some(0) && !is_postfix(part[0])
    };
    let mut open = Vec::new();
    for (at, &byte) in line.iter().enumerate().filter(|(_, byte)| matches!(byte, b'(' | b')')) {
        match byte {
            b'(' => open.push(at),
            _ => edits.extend(open.pop().map(|start| Edit::new(start..at + 1, Change::Ungroup))),
        }
        // A closing parenthesis takes its star along.
        let after = at
            + 1
            + usize::from(byte == b')' && line.get(at + 1).is_some_and(|&next| is_postfix(next)));
        let backwards = (0..at).filter(|&start| is_balanced(&line[start..at]));
        edits.extend(
            backwards.map(|start| Edit::new(start..after, Change::MoveParenthesis(at - start))),
        );
        let forwards = (after + 1..=line.len()).filter(|&end| is_balanced(&line[after..end]));
        edits.extend(forwards.map(|end| Edit::new(at..end, Change::MoveParenthesis(after - at))));
    }
    edits
}

/// A letter or a group, with no operator after it.
fn is_atom(part: &[u8]) -> bool {
    factor_at(part, 0) == Some(0..part.len()) && part.last().is_some_and(|&last| !is_postfix(last))
}
