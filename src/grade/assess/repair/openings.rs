//! The edits of an automaton that change several facts at once. A repair may open with one.

use indexmap::IndexMap;

use super::draft::{ACCEPTING, Bit, Draft, Edit};
use super::target::Miss;
use crate::automata::set_bits;

#[derive(Clone)]
pub(super) struct Opening {
    pub(super) kind: Wide,
    pub(super) edits: Vec<Edit>,
}

#[derive(Clone, Copy)]
pub(super) enum Wide {
    Repeated,
    Swap,
    /// The new state is a copy, so the edit that makes the two differ is part of the split.
    Split {
        state: usize,
        has_own_loops: bool,
    },
}

/// Where a state goes on a symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Aim {
    Nowhere,
    Itself,
    State(usize),
}

/// The moves that share a slip.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Scope {
    OnSymbol(usize),
    All,
    FromState(usize),
}

impl Aim {
    fn target(self, from: usize) -> Option<usize> {
        match self {
            Self::Nowhere => None,
            Self::Itself => Some(from),
            Self::State(state) => Some(state),
        }
    }
}

/// All the moves with one aim, on one symbol or on any, or all that one state lacks, are given
/// another aim. `None` if there are more than `most` ways to do so.
pub(super) fn repeated(
    draft: &Draft,
    states: u64,
    may_write: &[bool],
    most: usize,
) -> Option<Vec<Opening>> {
    let mut alike: IndexMap<(Scope, Aim), Vec<(usize, usize)>> = IndexMap::new();
    for from in set_bits(states) {
        for column in (0..draft.columns).filter(|&column| may_write[column]) {
            let word = draft.word_at(from, column);
            let aim = match draft.words[word] {
                0 => Aim::Nowhere,
                targets if targets == 1 << from => Aim::Itself,
                targets if targets.is_power_of_two() && targets & states != 0 => {
                    Aim::State(targets.trailing_zeros() as usize)
                }
                _ => continue,
            };
            let of_state = (aim == Aim::Nowhere).then_some(Scope::FromState(from));
            for scope in [Scope::OnSymbol(column), Scope::All].into_iter().chain(of_state) {
                alike.entry((scope, aim)).or_default().push((from, word));
            }
        }
    }
    alike.retain(|_, cells| cells.len() > 1);
    let aims = [Aim::Itself, Aim::Nowhere].into_iter().chain(set_bits(states).map(Aim::State));
    let aims = Vec::from_iter(aims);
    if alike.len() * aims.len() > most {
        return None;
    }
    let redirected = |cells: &[(usize, usize)], old: Aim, new: Aim| {
        let edits = cells.iter().map(|&(from, word)| {
            let [removed, added] =
                [old, new].map(|aim| aim.target(from).map(|state| Bit { word, state }));
            Edit { removed, added }
        });
        let edits = Vec::from_iter(edits.filter(|edit| edit.removed != edit.added));
        (edits.len() > 1).then_some(Opening { kind: Wide::Repeated, edits })
    };
    let all = alike.iter().flat_map(|(&(_, old), cells)| {
        aims.iter().filter_map(move |&new| redirected(cells, old, new))
    });
    Some(all.collect())
}

/// The moves of one state on two symbols change places. There are none if more than `most`.
pub(super) fn swaps(draft: &Draft, states: u64, most: usize) -> Vec<Opening> {
    if states.count_ones() as usize * draft.columns * draft.columns > 2 * most {
        return Vec::new();
    }
    let pairs = (0..draft.columns).flat_map(|one| (0..one).map(move |other| [other, one]));
    let swap = |words: [usize; 2]| {
        let targets = words.map(|word| draft.words[word]);
        let is_plain = targets.iter().all(|&it| it.is_power_of_two() && it & states != 0);
        let bit = |at: usize, of: usize| {
            Some(Bit { word: words[at], state: targets[of].trailing_zeros() as usize })
        };
        let edits = [0, 1].map(|at| Edit { removed: bit(at, at), added: bit(at, 1 - at) });
        (is_plain && targets[0] != targets[1])
            .then(|| Opening { kind: Wide::Swap, edits: edits.into() })
    };
    let cells = set_bits(states).flat_map(|from| {
        pairs.clone().map(move |columns| columns.map(|it| draft.word_at(from, it)))
    });
    cells.filter_map(swap).collect()
}

/// No state accepts, and each that a missed word leads to is marked.
pub(super) fn all_marks(draft: &Draft, states: u64, misses: &[Miss]) -> Option<Opening> {
    let ends = misses.iter().fold(0, |ends, miss| ends | draft.after_word(&miss.columns)) & states;
    let mark = |state| Edit { removed: None, added: Some(Bit { word: ACCEPTING, state }) };
    (ends.count_ones() > 1)
        .then(|| Opening { kind: Wide::Repeated, edits: set_bits(ends).map(mark).collect() })
}

/// A state is copied, and the copy takes over one transition into it, or all on one symbol.
pub(super) fn splits(draft: &Draft, states: u64, copy: usize) -> Vec<Opening> {
    let mut all = Vec::new();
    for state in set_bits(states) {
        let entering = |column| {
            let words = set_bits(states).map(|from| draft.word_at(from, column));
            Vec::from_iter(words.filter(|&word| draft.words[word] >> state & 1 == 1))
        };
        let by_symbol = Vec::from_iter((0..=draft.columns).map(entering));
        let single = by_symbol.iter().flatten().map(std::slice::from_ref);
        let several = by_symbol.iter().filter(|words| words.len() > 1).map(Vec::as_slice);
        let has_loop = (0..=draft.columns)
            .any(|column| draft.words[draft.word_at(state, column)] >> state & 1 == 1);
        for moved in single.chain(several) {
            let variants = [false, true].into_iter().take(1 + usize::from(has_loop));
            all.extend(variants.map(|own_loops| split(draft, [state, copy], moved, own_loops)));
        }
    }
    all
}

fn split(
    draft: &Draft,
    [state, copy]: [usize; 2],
    moved: &[usize],
    has_own_loops: bool,
) -> Opening {
    let mut edits = Vec::from_iter(moved.iter().map(|&word| Edit {
        removed: Some(Bit { word, state }),
        added: Some(Bit { word, state: copy }),
    }));
    let mut add =
        |word, state| edits.push(Edit { removed: None, added: Some(Bit { word, state }) });
    if draft.words[ACCEPTING] >> state & 1 == 1 {
        add(ACCEPTING, copy);
    }
    for column in 0..=draft.columns {
        for to in set_bits(draft.words[draft.word_at(state, column)]) {
            add(draft.word_at(copy, column), if to == state && has_own_loops { copy } else { to });
        }
    }
    Opening { kind: Wide::Split { state, has_own_loops }, edits }
}
