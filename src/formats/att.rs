//! AT&T text, as OpenFst and foma write it: `source target symbol` on each line, and a line of its
//! own for each accepting state. Files have millions of lines, so parts are read in parallel.

use std::fmt::Write;

use rayon::prelude::*;

use super::label::{escaped_symbol, symbol_text};
use super::{ReadError, Reading};
use crate::automata::{Label, Machine, Names, NfaBuilder, StateId, StateSet, Transition};
use crate::limits;
use crate::regex::Notation;
use crate::text::{excerpt, line_of};

const PART_BYTES: usize = 1 << 16;

const NO_SYMBOL: &str =
    "this line has no symbol; write `source target symbol`, or a state alone if it accepts";

/// States still carry the file's own numbers.
enum Line {
    Blank,
    Arc(Transition),
    Accepting(StateId),
    /// OpenFst's infinite weight: the state does not accept, or the arc is not there.
    Idle(StateId),
    Weighted(Box<Line>),
}

#[derive(Default)]
struct Lines {
    start: Option<StateId>,
    transitions: Vec<Transition>,
    accepting: Vec<StateId>,
    has_weights: bool,
}

/// `0 1 1` alone is also a regex, so it takes a tab or a second line to make this format.
pub(super) fn read(text: &str, _: &Notation) -> Option<Result<Reading, ReadError>> {
    let sample: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(50).collect();
    let is_shaped = |line: &&str| match Vec::from_iter(line.split_ascii_whitespace())[..] {
        [state, weight] => is_digits(state) && weight_of(weight).is_some(),
        ref fields => fields.iter().take(2).all(|field| is_digits(field)),
    };
    let has_arc = sample
        .iter()
        .any(|line| line.split_ascii_whitespace().nth(2).or(line.split('\t').nth(2)).is_some());
    let is_continued = |line: &&str| line.trim_end().ends_with(['+', '|']);
    let is_att = sample.iter().all(is_shaped)
        && has_arc
        && (sample[0].contains('\t') || sample.len() > 1 && !is_continued(&sample[0]));
    is_att.then(|| read_in_parts(text, PART_BYTES))
}

/// For a file that is named `.att`.
pub(super) fn read_certainly(text: &str) -> Result<Reading, ReadError> {
    read_in_parts(text, PART_BYTES)
}

pub(crate) fn read_in_parts(text: &str, part_bytes: usize) -> Result<Reading, ReadError> {
    let after_line_at = |offset: usize| {
        let rest = text.as_bytes().get(offset..).unwrap_or_default();
        rest.iter().position(|&byte| byte == b'\n').map_or(text.len(), |at| offset + at + 1)
    };
    let mut bounds = vec![0];
    while let Some(&last) = bounds.last().filter(|&&last| last < text.len()) {
        bounds.push(after_line_at(last + part_bytes));
    }
    let parts: Vec<_> =
        bounds.par_windows(2).map(|part| read_part(text, part[0], part[1])).collect();

    let mut all = Lines::default();
    all.transitions.reserve(parts.iter().flatten().map(|part| part.transitions.len()).sum());
    for part in parts {
        let part = part?;
        all.start = all.start.or(part.start);
        all.transitions.extend(part.transitions);
        all.accepting.extend(part.accepting);
        all.has_weights |= part.has_weights;
    }
    let weights = all.has_weights.then(|| {
        "numbers after the states and symbols were read as weights, and passed over".into()
    });
    Ok(Reading::of(all.into_machine().ok_or(ReadError::Blank)?, Vec::from_iter(weights)))
}

fn read_part(text: &str, from: usize, to: usize) -> Result<Lines, ReadError> {
    let mut lines = Lines::default();
    let mut rest = &text[from..to];
    lines.transitions.reserve(rest.len() / 12);
    while !rest.is_empty() {
        if let Some((arc, after)) = plain_arc(rest) {
            lines.start.get_or_insert(arc.from);
            lines.transitions.push(arc);
            rest = after;
        } else {
            let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
            let located = |error: ReadError| error.at_line(line_of(text, to - rest.len()));
            lines.add(read_line(line).map_err(located)?);
            rest = after;
        }
    }
    Ok(lines)
}

/// The shortcut for nearly every line of a large file: tabs, and one symbol given twice. With the
/// text after that line.
#[inline]
fn plain_arc(text: &str) -> Option<(Transition, &str)> {
    let (from, rest) = number_before_tab(text)?;
    let (to, rest) = number_before_tab(rest)?;
    let mut rest = rest.chars();
    let symbol = rest.next().filter(|&it| it > ' ' && it != 'ε')?;
    let is_plain = rest.next()? == '\t' && rest.next()? == symbol && rest.next()? == '\n';
    is_plain.then_some((Transition { from, label: Label::Symbol(symbol), to }, rest.as_str()))
}

#[inline]
fn number_before_tab(text: &str) -> Option<(StateId, &str)> {
    let mut value = 0;
    for (at, byte) in text.bytes().enumerate().take(limits::ATT_DIGITS + 1) {
        match byte {
            b'0'..=b'9' => value = 10 * value + usize::from(byte - b'0'),
            b'\t' if at > 0 => return Some((StateId::new(value), text.get(at + 1..)?)),
            _ => break,
        }
    }
    None
}

/// Fields are parted by tabs, where a space can be a symbol, or else by spaces.
fn read_line(line: &str) -> Result<Line, ReadError> {
    let fields: Vec<&str> = line.split('\t').collect();
    let fields = match fields[..] {
        [from, to, " ", ref rest @ ..] if number(to.as_bytes()).is_some() => {
            [&[from, to, " "], rest].concat()
        }
        _ => line.split_ascii_whitespace().collect(),
    };
    let state = |field: &str| {
        number(field.as_bytes()).ok_or_else(|| {
            ReadError::malformed(format!(
                "\"{}\" is not a state's number; write `source target symbol`",
                excerpt(field)
            ))
        })
    };
    let (from, arc, weight) = match fields[..] {
        [] => return Ok(Line::Blank),
        [from] => (from, None, "0"),
        // Typed by hand, `0 1` is an arc that lacks its symbol.
        [from, weight] if line.contains('\t') || weight == "0" || !is_digits(weight) => {
            (from, None, weight)
        }
        [_, _] => return Err(ReadError::malformed(NO_SYMBOL)),
        [from, to, input] => (from, Some((to, input)), "0"),
        [from, to, input, output] if input == output => (from, Some((to, input)), "0"),
        [from, to, input, weight]
            if !(is_digits(input) && is_digits(weight)) && weight_of(weight).is_some() =>
        {
            (from, Some((to, input)), weight)
        }
        [from, to, input, output, weight] if input == output => (from, Some((to, input)), weight),
        _ => {
            return Err(ReadError::malformed(
                "the input and output symbols differ, as in a transducer; project it to one side \
                 first",
            ));
        }
    };
    let weight = weight_of(weight).ok_or_else(|| ReadError::malformed(NO_SYMBOL))?;
    let from = state(from)?;
    let line = match arc {
        _ if weight == f64::INFINITY => return Ok(Line::Idle(from)),
        Some((to, input)) => Line::Arc(Transition { from, label: label(input)?, to: state(to)? }),
        None => Line::Accepting(from),
    };
    Ok(if weight == 0.0 { line } else { Line::Weighted(Box::new(line)) })
}

fn is_digits(field: &str) -> bool {
    number(field.as_bytes()).is_some()
}

fn weight_of(field: &str) -> Option<f64> {
    field.parse().ok().filter(|weight: &f64| !weight.is_nan())
}

#[inline]
fn number(field: &[u8]) -> Option<StateId> {
    let digit = |byte: u8| byte.is_ascii_digit().then(|| usize::from(byte - b'0'));
    let value = field
        .iter()
        .try_fold(0, |value: usize, &byte| Some(value.wrapping_mul(10).wrapping_add(digit(byte)?)));
    value.filter(|_| (1..=limits::ATT_DIGITS).contains(&field.len())).map(StateId::new)
}

#[inline]
fn label(field: &str) -> Result<Label, ReadError> {
    let mut characters = field.chars();
    match (characters.next(), characters.next()) {
        (Some('ε'), None) => Ok(Label::Epsilon),
        (Some(symbol), None) => Ok(Label::Symbol(symbol)),
        _ if matches!(field, "<eps>" | "@0@" | "<epsilon>" | "@_EPSILON_SYMBOL_@") => {
            Ok(Label::Epsilon)
        }
        _ if matches!(field, "<space>" | "@_SPACE_@") => Ok(Label::Symbol(' ')),
        _ if let Some(symbol) = escaped_symbol(field) => Ok(Label::Symbol(symbol)),
        _ => Err(ReadError::malformed(format!(
            "the symbol \"{}\" is not one character; rename it, or write <eps> for ε",
            excerpt(field)
        ))),
    }
}

impl Lines {
    #[inline]
    fn add(&mut self, line: Line) {
        let state = match line {
            Line::Blank => return,
            Line::Weighted(line) => {
                self.has_weights = true;
                return self.add(*line);
            }
            Line::Arc(arc) => self.transitions.push_mut(arc).from,
            Line::Accepting(state) => *self.accepting.push_mut(state),
            Line::Idle(state) => state,
        };
        self.start.get_or_insert(state);
    }

    fn into_machine(mut self) -> Option<Machine> {
        let numbers = self.numbers_in_use();
        let mut start = self.start?;
        if numbers.last().is_some_and(|last| last.index() >= numbers.len()) {
            let ends = self.transitions.iter_mut().flat_map(|arc| [&mut arc.from, &mut arc.to]);
            for state in ends.chain(&mut self.accepting).chain([&mut start]) {
                *state = StateId::new(numbers.partition_point(|number| number < state));
            }
        }
        let mut builder = NfaBuilder::with_transitions(numbers.len(), self.transitions);
        builder.add_start(start);
        self.accepting.into_iter().for_each(|state| builder.add_accepting(state));
        Some(Machine::named(builder.build(), Names::Numbers(numbers)))
    }

    fn numbers_in_use(&self) -> Vec<StateId> {
        let all = || {
            self.transitions
                .iter()
                .flat_map(|arc| [arc.from, arc.to])
                .chain(self.accepting.iter().copied().chain(self.start))
        };
        let end = all().max().map_or(0, |last| last.index() + 1);
        if end <= 64 * (self.transitions.len() + 1) {
            return StateSet::of(end, all()).iter().collect();
        }
        let mut numbers: Vec<StateId> = all().collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }
}

/// The start is numbered 0 and comes first, which suits both foma and OpenFst.
pub(super) fn write(machine: &Machine) -> String {
    let machine = machine.with_one_start();
    let nfa = machine.nfa();
    let start = nfa.starts()[0];
    let number = |state: StateId| {
        if state == start { 0 } else { state.index() + usize::from(state < start) }
    };
    // The first line must name the start, even if no arc leaves it.
    let mut text =
        String::from(if nfa.leaving(start).is_empty() { "0\t0\t@0@\t@0@\n" } else { "" });
    for arc in
        nfa.leaving(start).iter().chain(nfa.transitions().iter().filter(|arc| arc.from != start))
    {
        let (mut buffer, escaped);
        let symbol = match arc.label {
            Label::Epsilon => "@0@",
            Label::Symbol(symbol) if symbol.is_ascii_graphic() => {
                buffer = [0; 4];
                symbol.encode_utf8(&mut buffer)
            }
            Label::Symbol(symbol) => {
                escaped = if symbol == 'ε' {
                    symbol.escape_unicode().collect()
                } else {
                    symbol_text(symbol)
                };
                &escaped
            }
        };
        let _ = writeln!(text, "{}\t{}\t{symbol}\t{symbol}", number(arc.from), number(arc.to));
    }
    for state in nfa.accepting().iter() {
        let _ = writeln!(text, "{}", number(state));
    }
    text
}
