//! All output to the terminal. Users' text cannot steer it, and a closed pipe is no error.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use indicatif::{ProgressBar, ProgressStyle};

use super::Failure;

/// Writes results to stdout. Returns whether anyone is still reading.
pub(super) fn print_more(text: &str) -> Result<bool, Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(defused(text).as_bytes()).and_then(|()| stdout.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Failure::Output(error)),
    }
}

pub(super) fn print(text: &str) -> Result<(), Failure> {
    print_more(text).map(drop)
}

pub(super) fn print_lines(lines: &[String]) -> Result<(), Failure> {
    print(&(lines.join("\n") + "\n"))
}

pub(super) fn warn(message: &dyn Display) {
    tell("warning", message);
}

pub(super) fn error(message: &dyn Display) {
    tell("error", message);
}

fn tell(kind: &str, message: &dyn Display) {
    // A further line is indented, so that no text in a message can pass for another message.
    let message = message.to_string().replace("\n    ", "\n").replace('\n', "\n    ");
    // If stderr is gone too, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{kind}: {}", defused(&message));
}

/// A bar on stderr, drawn only if that is a terminal.
pub(super) fn progress(total: usize, unit: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} {msg}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(total as u64).with_style(style).with_message(unit)
}

/// Escape sequences and changes of writing direction are shown, not obeyed.
fn defused(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        (c.is_control() && c != '\n' && c != '\t')
            || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if text.contains(steers) { text.replace(steers, "\u{fffd}").into() } else { text.into() }
}
