use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::path::PathBuf;

use clap::Args;

use super::{Failure, Outcome, terminal};
use crate::grade::ProblemSet;
use crate::grade::practice::Practice;
use crate::report::page::{self, Check};
use crate::serve::Server;

/// Serve the answer page with a Check button, for practice
#[derive(Args)]
#[command(after_help = "\
It stores nothing and has no accounts. Feedback stops at explanations unless the set names a level.
A handout is served with checks of form only.

Example:
  nerode serve problem-sets/bank --port 8080")]
pub(super) struct Serve {
    /// The problem set: a TOML file, or a folder that holds problems.toml
    set: PathBuf,
    /// The address to listen on; 0.0.0.0 lets other machines in
    #[arg(long, value_name = "ADDRESS", default_value_t = Ipv4Addr::LOCALHOST.into())]
    host: IpAddr,
    /// The port; 0 takes any that is free
    #[arg(long, default_value_t = 8080)]
    port: u16,
}

impl Serve {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let practice = Practice::new(ProblemSet::load(self.set)?)?;
        let (check, warnings) = match &practice {
            Practice::Graded(grader) => (Check::Grade, grader.warnings()),
            Practice::FormOnly(set) => (Check::Form, set.warnings.clone()),
        };
        let page = page::render(practice.set(), check)?;
        warnings.iter().chain(&page.warnings).for_each(|warning| terminal::warn(warning));
        let server = Server::bind(SocketAddr::new(self.host, self.port), practice, page)?;
        terminal::print(&format!("serving http://{}/ until you press Ctrl-C\n", server.address))?;
        Err(server.run().into())
    }
}
