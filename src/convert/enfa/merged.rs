//! Normal form with fewer states. Merging is safe because no arc enters a start or leaves an end.

use super::glue::{Part, Rules, Workbench};
use super::thompson::enclose;

pub(super) struct Merged;

impl Rules for Merged {
    fn union(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        let start = bench.merge(left.start, right.start);
        Part { start, ends: vec![bench.merge(left.ends[0], right.ends[0])] }
    }

    fn concat(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        bench.merge(left.ends[0], right.start);
        Part { start: left.start, ends: right.ends }
    }

    fn star(&self, bench: &mut Workbench, inner: Part) -> Part {
        let hub = bench.merge(inner.start, inner.ends[0]);
        enclose(bench, &[Part { start: hub, ends: vec![hub] }])
    }
}
