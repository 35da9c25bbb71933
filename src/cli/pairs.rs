//! `equiv --pairs`: a stream of lines in, one line out for each, in order.

use std::fmt::Write;
use std::io::{ErrorKind, Read};

use rayon::prelude::*;

use super::{Failure, Outcome, operand, terminal};
use crate::automata::Budget;
use crate::compare::{Counterexample, decide_plain_texts, least_counterexample};
use crate::limits;
use crate::regex::{Notation, Regex};

const BLOCK_BYTES: usize = 1 << 20;
const TASK_LINES: usize = 64;

pub(super) fn run(file: &str, notation: &Notation, budget: &Budget) -> Result<Outcome, Failure> {
    let mut input = operand::open(file)?;
    // This decoder also follows a byte-order mark to UTF-16.
    let mut decoder = encoding_rs::UTF_8.new_decoder();
    let mut block = vec![0; BLOCK_BYTES];
    let mut pending = String::new();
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
        let answers: Vec<String> =
            lines.par_chunks(TASK_LINES).map(|lines| answer_all(lines, notation, budget)).collect();
        if !terminal::print_more(&answers.concat())? || is_last {
            return Ok(Outcome::Yes);
        }
        pending.drain(..whole_lines);
        // An endless line keeps just enough to be refused as too long.
        pending.truncate(pending.ceil_char_boundary(limits::PAIR_BYTES + 1));
    }
}

fn answer_all(lines: &[&str], notation: &Notation, budget: &Budget) -> String {
    let mut answers = String::with_capacity(16 * lines.len());
    let field = |text: &str| text.replace(char::is_control, "\u{fffd}");
    for line in lines {
        let _ = match decide(line, notation, budget) {
            Ok(None) => writeln!(answers, "equivalent"),
            Ok(Some(Counterexample::OnlyLeft(word))) => {
                writeln!(answers, "different\tfirst\t{}", field(&word))
            }
            Ok(Some(Counterexample::OnlyRight(word))) => {
                writeln!(answers, "different\tsecond\t{}", field(&word))
            }
            Err(reason) => writeln!(answers, "error\t{}", field(&reason)),
        };
    }
    answers
}

fn decide(
    line: &str,
    notation: &Notation,
    budget: &Budget,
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
    if let Some(decided) = decide_plain_texts([first, second], notation) {
        return Ok(decided);
    }
    let parse = |text, which| {
        Regex::parse(text, notation)
            .map_err(|error| format!("the {which} regex, {}", error.without_line()))
    };
    least_counterexample(&parse(first, "first")?, &parse(second, "second")?, budget)
        .map_err(|exceeded| Failure::from(exceeded).to_string())
}
