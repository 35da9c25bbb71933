//! What stands on an edge.

use super::Typist;
use crate::harness::generate::below;
use crate::regex::Dialect;

/// Its source, its label and its target.
pub(super) type Edge = (usize, String, usize);

impl Typist<'_, '_> {
    /// `epsilons` are the format's spellings of ε, and `minus` its sign in `Σ \ 1`.
    pub(super) fn edges(&mut self, epsilons: &[&str], minus: &str) -> Vec<Edge> {
        let it = self.specimen;
        let edge =
            |((from, to), labels): (_, Vec<_>)| (from, self.label(&labels, epsilons, minus), to);
        let long = it.long_move.iter().map(|long| (long.from, long.label.clone(), long.to));
        it.edges().into_iter().map(edge).chain(long).collect()
    }

    fn label(&mut self, labels: &[Option<char>], epsilons: &[&str], minus: &str) -> String {
        let it = self.specimen;
        let symbols: String = labels.iter().flatten().collect();
        let others = Vec::from_iter(it.symbols.iter().filter(|&&it| !symbols.contains(it)));
        let is_run = String::from_iter(&it.symbols).contains(&symbols);
        let mut parts =
            Vec::from_iter(labels.contains(&None).then(|| self.pick(epsilons).to_string()));
        let style = if it.has_alphabet { below(self.choices, 8) } else { 0 };
        match (style, symbols.as_bytes(), &others[..]) {
            (1..=3, [first, .., last], _) if is_run => parts.push(self.fill(
                &["@0-@1", "[@0-@1]", "@0..@1", "@0–@1"],
                &[&char::from(*first), &char::from(*last)],
            )),
            (4, [b'0', ..], []) if it.dialect == Dialect::Perl && minus == "\\" => {
                parts.push("\\d".into())
            }
            (4 | 5, _, []) => parts.push("Σ".into()),
            (4, _, [only]) if parts.is_empty() => return format!("Σ {minus} {only}"),
            (5, _, [one, other]) if parts.is_empty() => return format!("Σ - {{{one}, {other}}}"),
            (6, [_, _, ..], _) => {
                parts.extend(symbols.chars().map(String::from));
                return parts.join(" or ");
            }
            (7, [_, _, ..], _) => parts.push(format!("[{symbols}]")),
            _ => parts.extend(symbols.chars().map(String::from)),
        }
        parts.join(self.pick(&[",", ", "]))
    }
}
