//! Whose file is whose.

use std::collections::BTreeMap;

use super::{Class, Content, Entry, Submission, Unmatched};

/// One folder for each student.
pub(super) fn group(entries: Vec<Entry>) -> Class {
    let mut by_student: BTreeMap<String, Vec<Entry>> = BTreeMap::new();
    let mut strays = Vec::new();
    for mut entry in entries {
        if entry.path.len() == 1 && !matches!(entry.content, Content::EmptyFolder) {
            strays.push(Unmatched {
                file: entry.name(),
                reason: "it is in no student's folder".into(),
            });
        } else {
            by_student.entry(entry.path.remove(0)).or_default().push(entry);
        }
    }
    let submissions =
        by_student.into_iter().map(|(student, files)| Submission { student, files }).collect();
    Class { submissions, strays }
}
