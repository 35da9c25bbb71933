//! Transition tables, as people type them and as nerode prints them.

mod cells;
mod header;
mod read;

pub(super) use read::read;
