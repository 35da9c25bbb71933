//! Transition tables, as people type them and as nerode prints them.

mod write;

pub(super) use write::{rows, write};
