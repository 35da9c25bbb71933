mod autograder;
mod gradebook;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use super::{Failure, Outcome, terminal};
use crate::grade::practice::Practice;
use crate::grade::set::file::schema;
use crate::grade::{Grader, ProblemSet};
use crate::report::autograder::Host;
use crate::report::page::{self, Check};
use crate::report::writer::Destination;
use crate::report::{html, portable_set};

/// Make gradebooks, autograders, the answer page, a handout or the JSON Schema
#[derive(Args)]
#[command(after_help = "\
Example:
  nerode export canvas reports/hw2 --out gradebook.csv")]
pub(super) struct Export {
    #[command(subcommand)]
    target: Target,
}

#[derive(Subcommand)]
enum Target {
    Canvas(gradebook::Canvas),
    Moodle(gradebook::Moodle),
    /// Make a Gradescope autograder, ready to upload
    #[command(
        after_help = "Example:\n  nerode export gradescope problems.toml --out autograder.zip"
    )]
    Gradescope(autograder::Autograder),
    /// Make a PrairieLearn external grader, to unzip in a question's folder
    #[command(
        after_help = "Example:\n  nerode export prairielearn problems.toml --problem q1 --out \
            grader.zip"
    )]
    Prairielearn(autograder::Autograder),
    /// Write the set without its key: as a page to print, or as TOML for students' `check`
    #[command(after_help = "Example:\n  nerode export handout problems.toml --out handout.html")]
    Handout {
        /// The problem set
        set: PathBuf,
        /// Where to write it; a name that ends in .html gets the page [default: standard output]
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
    /// Write one HTML file in which students draw and type their answers
    #[command(after_help = "Example:\n  nerode export page problems.toml --out homework.html")]
    Page {
        /// The problem set
        set: PathBuf,
        /// Where to write it
        #[arg(long, value_name = "FILE.html")]
        out: PathBuf,
    },
    /// Write the JSON Schema of problem sets, with which editors check and complete them
    #[command(after_help = "Example:\n  nerode export schema --out problems.schema.json")]
    Schema {
        /// Where to write it [default: standard output]
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
    },
}

impl Export {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        match self.target {
            Target::Canvas(command) => command.run(),
            Target::Moodle(command) => command.run(),
            Target::Gradescope(command) => command.run(Host::Gradescope),
            Target::Prairielearn(command) => command.run(Host::PrairieLearn),
            Target::Handout { set, out } => handout(&set, out.as_deref()),
            Target::Page { set, out } => {
                // A set that cannot be graded should not reach the students.
                let checked = Practice::new(ProblemSet::load(set)?)?;
                let page = page::render(checked.set(), Check::None)?;
                page.warnings.iter().for_each(|warning| terminal::warn(warning));
                deliver(page.html.as_bytes(), Some(&out), &checked.set().own_files())
            }
            Target::Schema { out } => deliver(schema().as_bytes(), out.as_deref(), &[]),
        }
        .map(|()| Outcome::Yes)
    }
}

/// The name of the file says which kind is wanted.
fn handout(set: &Path, out: Option<&Path>) -> Result<(), Failure> {
    let grader = Grader::new(ProblemSet::load(set)?)?;
    let extension = out.and_then(Path::extension).unwrap_or_default().to_ascii_lowercase();
    let content = match (extension.to_str().unwrap_or_default(), out) {
        ("html" | "htm", _) => html::handout::render(grader.set())?,
        ("pdf" | "doc" | "docx" | "odt" | "rtf" | "tex" | "md", Some(out)) => {
            return Err(Failure::Usage(format!(
                "a handout is a page or TOML, and {} would be neither; write {}, open it in a \
                 browser, and print it or save it as a PDF",
                out.display(),
                out.with_extension("html").display()
            )));
        }
        _ => portable_set::handout(grader.set())?,
    };
    deliver(content.as_bytes(), out, &grader.set().own_files())
}

/// Writes to a file, or else to standard output. It never replaces one of the `inputs`.
fn deliver(content: &[u8], out: Option<&Path>, inputs: &[PathBuf]) -> Result<(), Failure> {
    let Some(path) = out else { return terminal::print(&String::from_utf8_lossy(content)) };
    write(content, &Destination::typed(path, inputs)?)
}

fn write(content: &[u8], destination: &Destination) -> Result<(), Failure> {
    destination.write(content)?;
    terminal::print(&format!("wrote {}\n", destination.path().display()))
}
