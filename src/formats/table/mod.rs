//! Transition tables, as people type them and as nerode prints them.

mod cells;
mod header;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::{rows, write};
