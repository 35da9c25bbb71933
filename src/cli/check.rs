use std::path::{Path, PathBuf};

use clap::Args;

use super::{Failure, Outcome, terminal};
use crate::formats::word_list::Side;
use crate::grade::precheck::{self, Status};
use crate::grade::{FormExaminer, Grader, ProblemSet};
use crate::intake::{self, Fate, Placing, ProblemIndex};
use crate::text::wording::{bare_words, counted};

/// Validate a problem set, or check one student's files before they are handed in
#[derive(Args)]
#[command(after_help = "\
For each key in the key language, it shows the first words in and out, and the minimal DFA's size.
With a submission, the references are not used: it tells whether each answer is found, readable
and of the right form, not whether it is right.

Exit status: 0 if all is fine, 1 if not.

Example:
  nerode check problems.toml my-answers/")]
pub(super) struct Check {
    /// The problem set: a TOML file, or a folder that holds problems.toml
    set: PathBuf,
    /// One student's folder, zip or file
    submission: Option<PathBuf>,
}

impl Check {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let loaded = ProblemSet::load(&self.set);
        match (&self.submission, loaded) {
            (Some(submission), set) => check_submission(&set?, submission),
            (None, Err(error)) if !self.set.exists() => Err(error.into()),
            (None, Ok(set)) if set.is_handout => describe_set(&set, &set.warnings),
            (None, set) => match set.and_then(Grader::new) {
                Ok(grader) => {
                    describe_keys(&grader)?;
                    describe_set(grader.set(), &grader.warnings())
                }
                Err(error) => {
                    terminal::error(&error);
                    Ok(Outcome::No)
                }
            },
        }
    }
}

/// What each key means, so that a slip in it can be seen.
fn describe_keys(grader: &Grader) -> Result<(), Failure> {
    const SHOWN_WORDS: usize = 6;
    let mut lines = Vec::new();
    for (problem, reference) in grader.references() {
        let Some(definition) = &reference.definition else { continue };
        lines.push(format!(
            "{}: {}",
            problem.id(),
            Vec::from_iter(definition.key.text.split_whitespace()).join(" ")
        ));
        let Ok(dfa) = reference.minimal() else { continue };
        for (side, heading) in [(Side::Members, "in: "), (Side::Others, "out:")] {
            let words = reference.least_words(side, SHOWN_WORDS + 1)?;
            let more = if words.len() > SHOWN_WORDS { ", …" } else { "" };
            let shown = if words.is_empty() {
                "no word".into()
            } else {
                bare_words(&words[..words.len().min(SHOWN_WORDS)])
            };
            lines.push(format!("    {heading} {shown}{more}"));
        }
        lines.push(format!("    its minimal DFA has {}", counted(dfa.state_count(), "state")));
    }
    lines.iter().try_for_each(|line| terminal::print(&format!("{line}\n")))
}

fn describe_set(set: &ProblemSet, warnings: &[String]) -> Result<Outcome, Failure> {
    warnings.iter().for_each(|warning| terminal::warn(warning));
    let problems = counted(set.problems().len(), "problem");
    terminal::print(&format!(
        "{}: {problems} worth {} in all; the set is fine\n",
        set.title(),
        set.max_score()
    ))?;
    Ok(Outcome::Yes)
}

fn check_submission(set: &ProblemSet, path: &Path) -> Result<Outcome, Failure> {
    let plan = intake::plan_submission(path, &set.own_files(), &FormExaminer::new(set))?;
    let mut lines = Vec::new();
    let mut is_fine = plan.left_as(Fate::Unopened).is_empty();
    for (index, problem) in set.problems().iter().enumerate() {
        let (id, files) = (problem.id(), &plan.files_for(ProblemIndex(index)));
        match files.len() {
            0 => lines.push(format!("{id}: not found; put {id} in the file's name")),
            1 => {}
            count => lines
                .push(format!("{id}: there are {count} files; keep the one that is to be graded")),
        }
        is_fine &= files.len() == 1;
        for file in files {
            let (status, notes) = precheck::check(problem, file);
            is_fine &= status == Status::Fine;
            lines.push(format!("{id}: {}: {status}", file.name));
            if matches!(file.placing, Placing::ByContent | Placing::AmongMany) {
                is_fine = false;
                lines.push(format!(
                    "    This is a guess; put {id} in the file's name, or before the answer."
                ));
            }
            lines.extend(
                notes.iter().flat_map(|note| note.lines()).map(|line| format!("    {line}")),
            );
        }
    }
    let left_out = plan.unmatched().into_iter().chain(plan.left_as(Fate::SetAside));
    lines.extend(
        left_out.map(|each| format!("{} will not be graded: {}", each.subject(), each.reason)),
    );
    if is_fine {
        lines.push(
            "Every answer is found, readable and of the right form. Whether it is right was not \
             checked."
                .into(),
        );
    }
    terminal::print_lines(&lines)?;
    Ok(is_fine.into())
}
