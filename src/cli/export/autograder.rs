use std::path::{Path, PathBuf};

use clap::Args;

use super::deliver;
use crate::cli::{Failure, terminal};
use crate::grade::set::Feedback;
use crate::grade::{Grader, Problem, ProblemSet};
use crate::report::autograder::Host;
use crate::report::autograder::bundle::{self, Program, is_static_linux};
use crate::report::{portable_set, zip_file};
use crate::text::excerpt;
use crate::text::wording::listed;

const BUILD_COMMAND: &str = "RUSTFLAGS='-C target-feature=+crt-static' cargo build --release \
    --target x86_64-unknown-linux-gnu";

#[derive(Args)]
pub(super) struct Autograder {
    /// The problem set
    set: PathBuf,
    /// Where to write the zip
    #[arg(long, value_name = "FILE.zip")]
    out: PathBuf,
    /// Grade only this problem
    #[arg(long, value_name = "ID")]
    problem: Option<String>,
    /// A static nerode for x86-64 Linux [default: this program, if it is one]
    #[arg(long, value_name = "PATH")]
    binary: Option<PathBuf>,
    /// In place of a binary: nerode's git URL, or the output of `cargo package`, for setup.sh to
    /// build
    #[arg(long, value_name = "URL|FILE.crate", conflicts_with = "binary")]
    source: Option<String>,
}

impl Autograder {
    pub(super) fn run(self, host: Host) -> Result<(), Failure> {
        let grader = Grader::new(ProblemSet::load(&self.set)?)?;
        let set = grader.set();
        if let Some(id) = self
            .problem
            .as_ref()
            .filter(|id| set.problems().iter().all(|problem| problem.id() != *id))
        {
            return Err(Failure::Usage(format!(
                "the set has no problem `{id}`; give --problem one of its ids"
            )));
        }
        let is_kept = |it: &&Problem| self.problem.as_ref().is_none_or(|only| only == it.id());
        let (by_hand, graded): (Vec<_>, Vec<_>) =
            set.problems().iter().filter(is_kept).partition(|it| it.question.is_manual());
        let by_hand = listed(by_hand.iter().map(|problem| problem.id()));
        if graded.is_empty() {
            return Err(Failure::Usage(format!(
                "a person scores {by_hand}, so an autograder has nothing to do; use the platform's \
                 own manual grading"
            )));
        }
        let program = self.program()?;
        let advice = match (&program, host) {
            (Program::Static(_), _) => None,
            (Program::Git(url), _) if url.is_empty() => Some(
                "it will not work until setup.sh names nerode's source; export again with --source",
            ),
            (_, Host::Gradescope) => {
                Some("setup.sh will build nerode, which needs the network and some minutes")
            }
            (_, Host::PrairieLearn) => {
                Some("run tests/setup.sh once on x86-64 Linux, to build nerode beside it")
            }
        };
        let members =
            bundle::members(host, portable_set::whole(&grader, self.problem.as_deref())?, program);
        let hinted = problems_with_hints(set, self.problem.as_deref());
        let mut inputs = set.own_files();
        inputs.extend(
            self.binary.into_iter().chain(self.source.map(PathBuf::from)).filter(|it| it.is_file()),
        );
        deliver(&zip_file::pack(&members)?, Some(&self.out), &inputs)?;
        if host == Host::PrairieLearn {
            terminal::print(
                "students see results only if question.html has <pl-external-grader-results>\n",
            )?;
        }
        if !by_hand.is_empty() {
            terminal::warn(&format_args!(
                "the autograder's score leaves out {by_hand}; use the platform's own manual grading"
            ));
        }
        if set.late_penalty > 0.0 {
            terminal::warn(&"an autograder applies no late_penalty; use the platform's own");
        }
        if !hinted.is_empty() {
            terminal::warn(&format_args!(
                "the feedback on {} says where to edit, so a student who may submit again can \
                 reach full marks by following it blindly; set `feedback = \"explanations\"`, or \
                 limit the tries",
                excerpt(&listed(hinted))
            ));
        }
        if let Some(advice) = advice {
            terminal::warn(&format_args!(
                "the zip holds no static binary, so {advice}. To bundle one, pass --binary with \
                 the result of:\n    {BUILD_COMMAND}"
            ));
        }
        Ok(())
    }

    fn program(&self) -> Result<Program, Failure> {
        let read = |path: &Path| {
            std::fs::read(path).map_err(|error| {
                Failure::Usage(format!("cannot read {}: {error}; check the path", path.display()))
            })
        };
        match (&self.binary, &self.source) {
            (Some(path), _) => match read(path)? {
                binary if is_static_linux(&binary) => Ok(Program::Static(binary)),
                _ => Err(Failure::Usage(format!(
                    "{} is not a static x86-64 Linux program; build one with:\n    {BUILD_COMMAND}",
                    path.display()
                ))),
            },
            (None, Some(package)) if package.ends_with(".crate") => {
                Ok(Program::Package(read(Path::new(package))?))
            }
            (None, Some(url)) => Ok(Program::Git(url.clone())),
            (None, None) => {
                let own = std::env::current_exe()
                    .and_then(std::fs::read)
                    .ok()
                    .filter(|binary| is_static_linux(binary));
                Ok(own.map_or(Program::Git(String::new()), Program::Static))
            }
        }
    }
}

fn problems_with_hints<'a>(set: &'a ProblemSet, only: Option<&str>) -> Vec<&'a str> {
    let hinted = set.problems().iter().filter(|problem| {
        problem.policy.feedback > Some(Feedback::Explanations)
            && problem.question.asks_for_a_language()
    });
    hinted.map(|it| it.id()).filter(|id| only.is_none_or(|only| only == *id)).collect()
}
