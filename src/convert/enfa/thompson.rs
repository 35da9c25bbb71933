//! Thompson's construction: two states for each leaf, union and star.

use super::glue::{Part, Rules, Workbench};
use super::merged::Merged;

pub(super) struct Thompson;

impl Rules for Thompson {
    fn union(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        enclose(bench, &[left, right])
    }

    fn star(&self, bench: &mut Workbench, inner: Part) -> Part {
        bench.link(&inner.ends, inner.start);
        let whole = enclose(bench, &[inner]);
        bench.link(&[whole.start], whole.ends[0]);
        whole
    }
}

/// As compiler books have it: a concatenation merges two states, and needs no ε-move.
pub(super) struct Compact;

impl Rules for Compact {
    fn union(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        Thompson.union(bench, left, right)
    }

    fn concat(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        Merged.concat(bench, left, right)
    }

    fn star(&self, bench: &mut Workbench, inner: Part) -> Part {
        Thompson.star(bench, inner)
    }
}

/// A new start that leads into each part, and a new end that each part leads to.
pub(super) fn enclose(bench: &mut Workbench, parts: &[Part]) -> Part {
    let whole = bench.pair(None);
    for part in parts {
        bench.link(&[whole.start], part.start);
        bench.link(&part.ends, whole.ends[0]);
    }
    whole
}
