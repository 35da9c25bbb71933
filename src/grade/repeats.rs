//! Much of a class hands in the very same short file. Its result is worked out once.

use std::sync::Arc;

use super::result::ProblemResult;
use crate::compare::Memo;
use crate::intake::{AnswerFile, Placing, ProblemIndex};
use crate::text::document::Source;

/// Longer files are seldom handed in twice.
const LONGEST_BYTES: usize = 4_096;

/// Bounds memory. The commonest files come early.
const MOST_FILES: usize = 4_000;

/// By the problem, the file's name and its text.
pub(super) struct Repeats(Memo<(ProblemIndex, String, String), Arc<ProblemResult>>);

impl Repeats {
    pub(super) fn new() -> Self {
        Self(Memo::of_at_most(MOST_FILES))
    }

    pub(super) fn stop_remembering(&mut self) {
        self.0.close();
    }

    /// What `grade` gives for these files. It must depend on nothing but them and the problem.
    pub(super) fn result(
        &self,
        index: ProblemIndex,
        files: &[AnswerFile],
        grade: impl FnOnce() -> ProblemResult,
    ) -> ProblemResult {
        let Some((file, text)) = lone_plain_file(files) else { return grade() };
        let key = (index, file.name.clone(), text.into());
        let mut result = Arc::unwrap_or_clone(self.0.get_or_compute(&key, || Arc::new(grade())));
        for passage in &mut result.whereabouts.passages {
            (passage.path, passage.excerpt) = (file.path.clone(), file.work.excerpt.clone().ok());
        }
        result
    }
}

/// The only file and its text, if that text and its name are all that there is to know of it.
fn lone_plain_file(files: &[AnswerFile]) -> Option<(&AnswerFile, &str)> {
    let [file] = files else { return None };
    let excerpt = file.work.excerpt.as_ref().ok()?;
    let document = &excerpt.document;
    let is_plain = excerpt.range.len() == document.text.len()
        && excerpt.structure.is_empty()
        && (&document.source, &document.warning) == (&Source::Text, &None)
        && (file.placing, &file.number_label, file.work.is_box) == (Placing::Named, &None, false);
    (is_plain && document.text.len() <= LONGEST_BYTES).then_some((file, &document.text))
}
