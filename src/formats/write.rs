//! The formats that automata are written in.

use super::label::alphabet_comment;
use super::{att, jflap, json, mermaid, native};
use crate::automata::{Machine, Shape};
use crate::render::{dot, svg, table, tikz};
use crate::text::escape::escape_untypable;

/// A way to write an automaton down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A transition table in aligned columns.
    #[default]
    Table,
    /// nerode's own TOML automaton.
    Toml,
    /// JSON in the shape of automata-lib.
    Json,
    /// A JFLAP 7 file, laid out.
    Jff,
    /// AT&T text, for foma and OpenFst.
    Att,
    /// Graphviz's DOT.
    Dot,
    /// A Mermaid state diagram.
    Mermaid,
    /// A TikZ picture for the `automata` library.
    Tikz,
    /// A picture.
    Svg,
    /// TOML with the numbers of `states` and `transitions`.
    Stats,
}

impl Format {
    pub(crate) const NAMED: [(&str, Self); 10] = [
        ("table", Self::Table),
        ("toml", Self::Toml),
        ("json", Self::Json),
        ("jff", Self::Jff),
        ("att", Self::Att),
        ("dot", Self::Dot),
        ("mermaid", Self::Mermaid),
        ("tikz", Self::Tikz),
        ("svg", Self::Svg),
        ("stats", Self::Stats),
    ];
}

/// The automaton as text. Where a format allows only one start state, a new one is added.
///
/// ```
/// use nerode::convert::combinators::symbol;
/// use nerode::formats::{Format, Machine, write};
///
/// assert_eq!(write(&Machine::from(symbol('a')), Format::Att), "0\t1\ta\ta\n1\n");
/// ```
pub fn write(machine: &Machine, format: Format) -> String {
    write_as(&machine.clone().spelled_out(), Shape::of(machine.nfa()), format)
}

/// The machine must have no long edges.
pub(crate) fn write_as(machine: &Machine, shape: Shape, format: Format) -> String {
    let comment = || alphabet_comment(machine.nfa().alphabet());
    match format {
        Format::Table => table::write(machine, shape),
        Format::Toml => escape_untypable(&native::write(machine, shape)),
        Format::Json => escape_untypable(&json::write(machine, shape)),
        Format::Jff => jflap::write(machine),
        Format::Att => att::write(machine),
        Format::Dot => dot::write(machine, comment().as_deref()),
        Format::Mermaid => mermaid::state_diagram::write(machine),
        Format::Tikz => tikz::write(machine, comment().as_deref()),
        Format::Svg => svg::write(machine),
        Format::Stats => stats(machine.nfa().state_count(), machine.nfa().transitions().len()),
    }
}

pub(crate) fn stats(states: usize, transitions: usize) -> String {
    format!("states = {states}\ntransitions = {transitions}\n")
}
