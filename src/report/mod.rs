//! What grading writes. The types that are serialised live here, apart from the core's.

pub(crate) mod file_names;
pub(crate) mod gradebook;
pub(crate) mod out_dir;
pub(crate) mod student_toml;
pub(crate) mod summary_toml;

/// The version of every report's layout.
const FORMAT: u32 = 1;

fn is_empty<T>(list: &&[T]) -> bool {
    list.is_empty()
}
