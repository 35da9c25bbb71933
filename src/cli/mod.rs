//! The command line: one command a file.

mod check;
mod choice;
mod convert;
mod equiv;
mod failure;
mod grade;
mod operand;
mod roundtrip;
mod run;
mod selftest;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

/// An exact grader for regular expressions, DFAs and NFAs.
#[derive(Parser)]
#[command(
    name = "nerode",
    version,
    max_term_width = 100,
    after_help = "\
Exit status: 0 for yes or done, 1 for no or \"needs review\", 2 if it could not be done.

Example:
  nerode grade problems.toml submissions/"
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Grade(grade::Grade),
    Check(check::Check),
    Equiv(equiv::Equiv),
    Convert(convert::Convert),
    Roundtrip(roundtrip::Roundtrip),
    Run(run::Run),
    Selftest(selftest::Selftest),
}

/// How a command that could be done came out: exit status 0 or 1.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Yes,
    No,
}

impl From<bool> for Outcome {
    fn from(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }
}

/// Runs the program on its command-line arguments.
pub fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Grade(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Equiv(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Roundtrip(command) => command.run(),
        Command::Run(command) => command.run(),
        Command::Selftest(command) => command.run(),
    };
    match outcome {
        Ok(Outcome::Yes) => ExitCode::SUCCESS,
        Ok(Outcome::No) => ExitCode::from(1),
        Err(failure) => {
            terminal::error(&failure);
            ExitCode::from(2)
        }
    }
}
