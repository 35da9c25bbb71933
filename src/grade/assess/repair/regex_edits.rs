//! A regex as a short line of bytes, and the single edits on such a line.
//!
//! The line is in the unix dialect: one of `Letters` for each symbol or class, `!` for ε, and `( )
//! | * + ?`.

use std::ops::Range;

use super::letters::{Letters, NOTHING};
use crate::regex::{Count, Dialect, Kind, Regex};

pub(super) fn encode(regex: &Regex, letters: &Letters) -> Vec<u8> {
    if let Some(code) = letters.code_of(regex) {
        return vec![code];
    }
    let grouped = |part: &Regex, needs_group: bool| {
        let line = encode(part, letters);
        if needs_group && line.len() > 1 { [b"(", &line[..], b")"].concat() } else { line }
    };
    let factor = |part: &Regex| grouped(part, matches!(part.kind, Kind::Union(_)));
    let atom = |part: &Regex| grouped(part, !part.parts().is_empty());
    match &regex.kind {
        Kind::Nothing | Kind::Symbol(_) => vec![NOTHING],
        Kind::Epsilon | Kind::Repeat(_, Count { max: Some(0), .. }) => vec![b'!'],
        Kind::Union(parts) => parts.iter().map(factor).collect::<Vec<_>>().join(&b'|'),
        Kind::Concat(parts) => parts.iter().flat_map(factor).collect(),
        Kind::Repeat(part, Count::PLUS) => [atom(part), vec![b'+']].concat(),
        Kind::Repeat(part, count) => {
            let optional =
                [atom(part), vec![if count.max.is_some() { b'?' } else { b'*' }]].concat();
            [
                factor(part).repeat(count.min as usize),
                optional.repeat(count.copies() - count.min as usize),
            ]
            .concat()
        }
    }
}

/// A stretch of a line as the student would write it.
pub(super) fn decode(line: &[u8], letters: &Letters, dialect: Dialect) -> String {
    let notation = letters.notation(dialect);
    let sign = |&byte: &u8| match (byte, dialect) {
        (b'|', Dialect::Textbook) => "+".into(),
        (b'+', Dialect::Textbook) => "^+".into(),
        _ => letters.text_of(byte, &notation).unwrap_or_else(|| char::from(byte).into()),
    };
    line.iter().map(sign).collect()
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Change {
    AddStar,
    AddEpsilon,
    Group,
    Ungroup,
    /// Drops a symbol, with its operator or its `|`, or drops an operator.
    Drop,
    /// Puts this in place of a symbol or an operator.
    Replace(u8),
    Insert(u8),
    InsertAlternative(u8),
    /// The two halves of the range, cut at this offset, change places. One is a parenthesis.
    MoveParenthesis(usize),
}

impl Change {
    /// Such a change cannot be the last one for a draft that accepts too much.
    pub(super) fn only_adds_words(self) -> bool {
        matches!(
            self,
            Self::AddStar | Self::AddEpsilon | Self::InsertAlternative(_) | Self::Replace(b'*')
        )
    }
}

#[derive(Clone, Debug)]
pub(super) struct Edit {
    pub(super) range: Range<usize>,
    pub(super) change: Change,
}

impl Edit {
    pub(super) fn apply(&self, line: &[u8], result: &mut Vec<u8>) {
        let part = &line[self.range.clone()];
        let last = part.len().saturating_sub(1);
        let pieces: [&[u8]; 3] = match &self.change {
            Change::AddStar => [b"(", part, b")*"],
            Change::AddEpsilon => [b"(", part, b"|!)"],
            Change::Group => [b"(", part, b")"],
            Change::Ungroup => [b"", &part[1..last], b""],
            Change::Drop => [b"", b"", b""],
            Change::Replace(code) | Change::Insert(code) => [b"", std::slice::from_ref(code), b""],
            Change::InsertAlternative(code) => [b"|", std::slice::from_ref(code), b""],
            Change::MoveParenthesis(cut) => [&part[*cut..], &part[..*cut], b""],
        };
        result.clear();
        [&line[..self.range.start]]
            .iter()
            .chain(&pieces)
            .chain([&&line[self.range.end..]])
            .for_each(|piece| result.extend_from_slice(piece));
    }
}

fn is_postfix(byte: u8) -> bool {
    matches!(byte, b'*' | b'+' | b'?')
}

/// Every single edit, the simplest kinds first. `codes` are the symbols that may be written.
pub(super) fn all_edits(line: &[u8], codes: &[u8]) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut add = |range: Range<usize>, change| edits.push(Edit { range, change });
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
            codes.iter().for_each(|&code| add(at..at, Change::InsertAlternative(code)));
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
            _ => edits.extend(
                open.pop().map(|start| Edit { range: start..at + 1, change: Change::Ungroup }),
            ),
        }
        // A closing parenthesis takes its star along.
        let after = at
            + 1
            + usize::from(byte == b')' && line.get(at + 1).is_some_and(|&next| is_postfix(next)));
        let backwards = (0..at).filter(|&start| is_balanced(&line[start..at]));
        edits.extend(backwards.map(|start| Edit {
            range: start..after,
            change: Change::MoveParenthesis(at - start),
        }));
        let forwards = (after + 1..=line.len()).filter(|&end| is_balanced(&line[after..end]));
        edits.extend(
            forwards
                .map(|end| Edit { range: at..end, change: Change::MoveParenthesis(after - at) }),
        );
    }
    edits
}
