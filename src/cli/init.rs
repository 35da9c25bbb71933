use std::path::PathBuf;

use clap::Args;

use super::{Failure, Outcome, terminal};
use crate::grade::set::file::schema;
use crate::report::writer::Destination;

const STARTER_FILES: [(&str, &str); 6] = [
    ("problems.toml", include_str!("starter/problems.toml")),
    ("submissions/student-01/q1.txt", "(a+b)*ab\n"),
    (
        "submissions/student-01/q2.txt",
        "state    a     b\n-> *even odd   even\n    odd  even  odd\n",
    ),
    ("submissions/student-02/q1.txt", "(a+b)*ab(a+b)*\n"),
    (
        "submissions/student-02/q2.txt",
        "state    a     b\n->  even odd   even\n    odd  even  odd\n",
    ),
    ("submissions/student-03/answers.txt", "q1: (a+b)*(ab\nq2: (b+ab*a)*\n"),
];

/// Start a folder with a commented problem set and a few submissions to try
#[derive(Args)]
#[command(after_help = "\
Example:
  nerode init hw1")]
pub(super) struct Init {
    /// The folder; it is made if need be, and no file in it is replaced
    dir: PathBuf,
}

impl Init {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let schema = schema();
        let files = STARTER_FILES.into_iter().chain([("problems.schema.json", schema.as_str())]);
        let fresh = |name: &str| {
            let path = self.dir.join(name);
            Destination::fresh(&path).ok_or_else(|| {
                Failure::Usage(format!("{} exists already; choose a new folder", path.display()))
            })
        };
        // Example students must not end up in a real class.
        fresh("submissions")?;
        let files = files.map(|(name, content)| Ok((fresh(name)?, content)));
        for (destination, content) in files.collect::<Result<Vec<_>, Failure>>()? {
            destination.write(content.as_bytes())?;
        }
        let [set, submissions] =
            ["problems.toml", "submissions"].map(|name| self.dir.join(name).display().to_string());
        let [set, submissions] = [set, submissions]
            .map(|path| if path.contains(' ') { format!("\"{path}\"") } else { path });
        terminal::print(&format!(
            "wrote {set} and three example students. Grade them with:\n    nerode grade {set} \
             {submissions}\n"
        ))?;
        Ok(Outcome::Yes)
    }
}
