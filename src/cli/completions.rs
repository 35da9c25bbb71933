use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Arguments, Failure, Outcome, terminal};

/// Print a script that completes nerode's commands and flags
#[derive(Args)]
#[command(after_help = "\
Example:
  nerode completions bash > ~/.local/share/bash-completion/completions/nerode")]
pub(super) struct Completions {
    /// The shell to write it for
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "nerode", &mut script);
        terminal::print(&String::from_utf8_lossy(&script))?;
        Ok(Outcome::Yes)
    }
}
