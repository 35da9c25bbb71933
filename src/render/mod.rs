//! Automata and constructions as people see them: layout, pictures, tables and worked steps.

pub(crate) mod dot;
mod joined;
mod path;
pub(crate) mod picture;
pub(crate) mod steps;
pub(crate) mod svg;
pub(crate) mod table;
pub(crate) mod tikz;

pub(crate) use path::path;
