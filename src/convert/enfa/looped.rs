//! As Thompson's, but a word is a plain chain and a star loops between its new start and end.

use super::glue::{Part, Rules, Workbench};
use super::merged::Merged;
use super::thompson::{Thompson, enclose};

pub(super) struct Looped;

impl Rules for Looped {
    fn union(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        Thompson.union(bench, left, right)
    }

    fn continue_word(&self, bench: &mut Workbench, left: Part, right: Part) -> Part {
        Merged.concat(bench, left, right)
    }

    fn star(&self, bench: &mut Workbench, inner: Part) -> Part {
        let whole = enclose(bench, &[inner]);
        bench.link(&[whole.start], whole.ends[0]);
        bench.link(&whole.ends, whole.start);
        whole
    }
}
