//! Any number of accepting states. These rules hold for any automata, not only for parts.

use super::glue::{Part, Rules, Workbench};

pub(super) struct Sipser;

impl Rules for Sipser {
    fn nothing(&self, bench: &mut Workbench) -> Part {
        Part { start: bench.state(), ends: Vec::new() }
    }

    fn epsilon(&self, bench: &mut Workbench) -> Part {
        let start = bench.state();
        Part { start, ends: vec![start] }
    }

    fn union(&self, bench: &mut Workbench, mut left: Part, right: Part) -> Part {
        let start = bench.state();
        bench.link(&[start], left.start);
        bench.link(&[start], right.start);
        left.ends.extend(right.ends);
        Part { start, ends: left.ends }
    }

    fn star(&self, bench: &mut Workbench, mut inner: Part) -> Part {
        let start = bench.state();
        inner.ends.push(start);
        bench.link(&inner.ends, inner.start);
        Part { start, ends: inner.ends }
    }
}
