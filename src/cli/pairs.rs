//! `equiv --pairs`: a stream of lines in, one line out for each, in order.

use std::fmt::Write;
use std::io::{ErrorKind, Read};

use rayon::prelude::*;

use super::{Failure, Outcome, operand, terminal};
use crate::automata::Budget;
use crate::compare::{Counterexample, decide_plain_texts, least_counterexample};
use crate::formats::{self, Description, ReadError, Reading};
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::one_line;
use crate::text::wording::visible;

const BLOCK_BYTES: usize = 1 << 20;
const TASK_LINES: usize = 64;

pub(super) fn run(file: &str, notation: &Notation, budget: &Budget) -> Result<Outcome, Failure> {
    let mut input = operand::open(file)?;
    // This decoder also follows a byte-order mark to UTF-16.
    let mut decoder = encoding_rs::UTF_8.new_decoder();
    let mut block = vec![0; BLOCK_BYTES];
    let mut pending = String::new();
    let mut lines_done = 0;
    loop {
        let length = match input.read(&mut block) {
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            outcome => outcome.map_err(operand::unreadable(file))?,
        };
        let is_last = length == 0;
        pending.reserve(3 * length + 16);
        let _ = decoder.decode_to_string(&block[..length], &mut pending, is_last);

        let whole_lines =
            if is_last { pending.len() } else { pending.rfind('\n').map_or(0, |at| at + 1) };
        let lines: Vec<&str> = pending[..whole_lines].lines().collect();
        let (answers, warnings): (Vec<String>, Vec<Vec<String>>) = (lines
            .par_chunks(TASK_LINES)
            .enumerate())
        .map(|(task, lines)| answer_all(lines, lines_done + task * TASK_LINES, notation, budget))
        .unzip();
        lines_done += lines.len();
        warnings.iter().flatten().for_each(|warning| terminal::warn(warning));
        if !terminal::print_more(&answers.concat())? || is_last {
            return Ok(Outcome::Yes);
        }
        pending.drain(..whole_lines);
        // An endless line keeps just enough to be refused as too long.
        pending.truncate(pending.ceil_char_boundary(limits::PAIR_BYTES + 1));
    }
}

/// The lines of output, and warnings.
fn answer_all(
    lines: &[&str],
    lines_before: usize,
    notation: &Notation,
    budget: &Budget,
) -> (String, Vec<String>) {
    let mut warnings = Vec::new();
    let mut answers = String::with_capacity(16 * lines.len());
    for (line, number) in lines.iter().zip(lines_before + 1..) {
        let warn = |warning| warnings.push(format!("line {number}: {warning}"));
        let _ = match decide(line, notation, budget, warn) {
            Ok(None) => writeln!(answers, "equivalent"),
            Ok(Some(Counterexample::OnlyLeft(word))) => {
                writeln!(answers, "different\tfirst\t{}", visible(word))
            }
            Ok(Some(Counterexample::OnlyRight(word))) => {
                writeln!(answers, "different\tsecond\t{}", visible(word))
            }
            Err(reason) => writeln!(answers, "error\t{}", one_line(&reason)),
        };
    }
    (answers, warnings)
}

fn decide(
    line: &str,
    notation: &Notation,
    budget: &Budget,
    mut warn: impl FnMut(String),
) -> Result<Option<Counterexample>, String> {
    if line.len() > limits::PAIR_BYTES {
        return Err(format!(
            "the line is longer than the limit of {} MiB",
            limits::PAIR_BYTES >> 20
        ));
    }
    let mut fields = line.trim_end_matches('\t').split('\t');
    let (Some(first), Some(second), None) = (fields.next(), fields.next(), fields.next()) else {
        return Err("a line holds two regexes with one tab between them".into());
    };
    // The shortcut gives no warnings, so it is not for the signs that can earn one.
    let is_open_unix = notation.dialect == Dialect::Unix && notation.alphabet.is_none();
    let may_warn = line.contains('!') || (is_open_unix && line.contains(' '));
    if !may_warn && let Some(decided) = decide_plain_texts([first, second], notation) {
        return Ok(decided);
    }
    let mut parse = |text, which| match formats::read_regex(text, notation) {
        Ok(Reading { description: Description::Regex(written), warnings, .. }) => {
            warnings.iter().for_each(|warning| warn(format!("the {which} regex: {warning}")));
            Ok(written.regex)
        }
        Ok(_) => Err(format!("the {which} regex is an automaton")),
        Err(ReadError::Syntax(error)) => {
            Err(format!("the {which} regex, {}", error.without_line()))
        }
        Err(error) => Err(format!("the {which} regex: {error}")),
    };
    least_counterexample(&parse(first, "first")?, &parse(second, "second")?, budget)
        .map_err(|exceeded| Failure::from(exceeded).to_string())
}
