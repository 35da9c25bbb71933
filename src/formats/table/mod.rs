//! Transition tables, as people type them and as nerode prints them.

mod cells;
mod header;
mod read;
mod remarks;

pub(super) use read::read;
