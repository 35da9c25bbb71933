//! The command line: one command a file.

mod autograde;
mod check;
mod choice;
mod completions;
mod convert;
mod equiv;
mod export;
mod failure;
mod grade;
mod init;
mod operand;
mod pairs;
mod roundtrip;
mod run;
mod selftest;
mod serve;
mod terminal;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::limits;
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
    Init(init::Init),
    Grade(grade::Grade),
    Check(check::Check),
    Export(export::Export),
    Autograde(autograde::Autograde),
    Serve(serve::Serve),
    Equiv(equiv::Equiv),
    Convert(convert::Convert),
    Roundtrip(roundtrip::Roundtrip),
    Run(run::Run),
    Selftest(selftest::Selftest),
    Completions(completions::Completions),
}

impl Command {
    /// Zero leaves the choice to rayon.
    fn threads(&self) -> usize {
        match self {
            Self::Grade(command) => command.jobs.map_or(0, |jobs| jobs.get().min(256)),
            _ => 0,
        }
    }

    fn run(self) -> Result<Outcome, Failure> {
        match self {
            Self::Grade(command) => command.run(),
            Self::Init(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Autograde(command) => command.run(),
            Self::Serve(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Equiv(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Roundtrip(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Selftest(command) => command.run(),
        }
    }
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
    let command = Arguments::parse().command;
    // Running inside the pool saves a hand-over for each parallel step, and fixes the stack's size.
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(command.threads())
        .stack_size(limits::STACK_BYTES)
        .build();
    let outcome = pool.map_err(Failure::from).and_then(|pool| pool.install(|| command.run()));
    match outcome {
        Ok(Outcome::Yes) => ExitCode::SUCCESS,
        Ok(Outcome::No) => ExitCode::from(1),
        Err(failure) => {
            terminal::error(&failure);
            ExitCode::from(2)
        }
    }
}
