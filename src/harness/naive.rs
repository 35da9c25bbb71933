//! The oracle: slow, plain, and sharing no algorithm with the engine. It reads only the syntax
//! tree and an automaton's list of transitions.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::automata::{Dfa, Label, Nfa, StateId};
use crate::regex::{Kind, Regex};

pub(super) type States = BTreeSet<StateId>;

/// Every word over the symbols, shortest first and then in order, until there are `count`.
pub(super) fn first_words(symbols: &[char], count: usize) -> Vec<String> {
    // The matcher keeps positions in one word.
    const LONGEST: usize = 12;
    let mut words = vec![String::new()];
    let mut next = 0;
    while words.len() < count && words.get(next).is_some_and(|word| word.chars().count() < LONGEST)
    {
        let stem = words[next].clone();
        words.extend(symbols.iter().map(|symbol| format!("{stem}{symbol}")));
        next += 1;
    }
    words
}

/// For words of up to 127 symbols.
pub(super) fn matches(regex: &Regex, word: &str) -> bool {
    let word: Vec<char> = word.chars().collect();
    ends(regex, &word, 1) >> word.len() & 1 == 1
}

/// Where in the word a match can end that begins at one of `starts`, a bit for each position.
fn ends(regex: &Regex, word: &[char], starts: u128) -> u128 {
    match &regex.kind {
        _ if starts == 0 => 0,
        Kind::Nothing => 0,
        Kind::Epsilon => starts,
        Kind::Symbol(symbol) => (0..word.len())
            .filter(|&at| starts >> at & 1 == 1 && word[at] == *symbol)
            .map(|at| 2 << at)
            .sum(),
        Kind::Union(parts) => parts.iter().fold(0, |all, part| all | ends(part, word, starts)),
        Kind::Concat(parts) => parts.iter().fold(starts, |here, part| ends(part, word, here)),
        Kind::Repeat(part, count) => {
            let mut all = (0..count.min).fold(starts, |here, _| ends(part, word, here));
            for _ in count.min..count.max.unwrap_or(u32::MAX) {
                let more = all | ends(part, word, all);
                if more == all {
                    break;
                }
                all = more;
            }
            all
        }
    }
}

/// An automaton, run straight from the definitions.
pub(super) struct Automaton<'a> {
    nfa: &'a Nfa,
    moves: BTreeMap<(StateId, Label), Vec<StateId>>,
}

impl<'a> Automaton<'a> {
    pub(super) fn new(nfa: &'a Nfa) -> Self {
        let mut moves: BTreeMap<_, Vec<_>> = BTreeMap::new();
        nfa.transitions()
            .iter()
            .for_each(|arc| moves.entry((arc.from, arc.label)).or_default().push(arc.to));
        Self { nfa, moves }
    }

    pub(super) fn targets(&self, states: &States, label: Label) -> States {
        states
            .iter()
            .filter_map(|&state| self.moves.get(&(state, label)))
            .flatten()
            .copied()
            .collect()
    }

    pub(super) fn closure(&self, mut states: States) -> States {
        let mut newest = states.clone();
        while !newest.is_empty() {
            newest = self.targets(&newest, Label::Epsilon);
            newest.retain(|&state| states.insert(state));
        }
        states
    }

    pub(super) fn start(&self) -> States {
        self.closure(self.nfa.starts().iter().copied().collect())
    }

    pub(super) fn step(&self, states: &States, symbol: char) -> States {
        self.closure(self.targets(states, Label::Symbol(symbol)))
    }

    pub(super) fn is_final(&self, states: &States) -> bool {
        states.iter().any(|&state| self.nfa.is_accepting(state))
    }

    pub(super) fn after(&self, word: &str) -> States {
        word.chars().fold(self.start(), |states, symbol| self.step(&states, symbol))
    }

    pub(super) fn accepts(&self, word: &str) -> bool {
        self.is_final(&self.after(word))
    }

    /// Whether the same words lead from both sets to acceptance.
    pub(super) fn treats_alike(&self, one: &States, other: &States) -> bool {
        let from = |states: &States| self.nfa.started_from(&Vec::from_iter(states.iter().copied()));
        have_one_language(&from(one), &from(other))
    }

    pub(super) fn reachable(&self) -> States {
        let mut reached = States::from_iter(self.nfa.starts().iter().copied());
        while let Some(arc) = (self.nfa.transitions().iter())
            .find(|arc| reached.contains(&arc.from) && !reached.contains(&arc.to))
        {
            reached.insert(arc.to);
        }
        reached
    }

    /// The reachable subsets in breadth-first order and their table, unless there are too many.
    pub(super) fn subsets(&self, most: usize) -> Option<(Vec<States>, Vec<StateId>)> {
        let (mut subsets, mut table) = (vec![self.start()], Vec::new());
        let mut next = 0;
        while let Some(subset) = subsets.get(next).cloned() {
            for &symbol in self.nfa.alphabet().symbols() {
                let target = self.step(&subset, symbol);
                let number =
                    subsets.iter().position(|known| *known == target).unwrap_or(subsets.len());
                if number == subsets.len() {
                    subsets.push(target);
                }
                table.push(StateId::new(number));
            }
            next += 1;
            if subsets.len() > most {
                return None;
            }
        }
        Some((subsets, table))
    }
}

/// The least word that only `left` accepts, and the least that only `right` does.
pub(super) fn least_differences(left: &Nfa, right: &Nfa) -> [Option<String>; 2] {
    let symbols: BTreeSet<char> =
        [left, right].iter().flat_map(|nfa| nfa.alphabet().symbols()).copied().collect();
    let (left, right) = (Automaton::new(left), Automaton::new(right));
    let mut least = [None, None];
    let mut seen = BTreeSet::new();
    let mut queue = VecDeque::from([((left.start(), right.start()), String::new())]);
    while let Some((pair, word)) = queue.pop_front() {
        if !seen.insert(pair.clone()) {
            continue;
        }
        if left.is_final(&pair.0) != right.is_final(&pair.1) {
            least[usize::from(right.is_final(&pair.1))].get_or_insert(word.clone());
        }
        queue.extend(symbols.iter().map(|&symbol| {
            ((left.step(&pair.0, symbol), right.step(&pair.1, symbol)), format!("{word}{symbol}"))
        }));
    }
    least
}

pub(super) fn have_one_language(left: &Nfa, right: &Nfa) -> bool {
    least_differences(left, right) == [None, None]
}

/// The number of classes of reachable states, by table filling.
pub(super) fn class_count(dfa: &Dfa) -> usize {
    let next = |state: StateId| {
        dfa.alphabet().symbols().iter().filter_map(move |&symbol| dfa.next(state, symbol))
    };
    let mut reachable = vec![Dfa::START];
    for at in 0..dfa.state_count() {
        for target in reachable.get(at).copied().into_iter().flat_map(next) {
            if !reachable.contains(&target) {
                reachable.push(target);
            }
        }
    }
    let mut differ: Vec<Vec<bool>> = dfa
        .states()
        .map(|p| dfa.states().map(|q| dfa.is_accepting(p) != dfa.is_accepting(q)).collect())
        .collect();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (p, q) in dfa.states().flat_map(|p| dfa.states().map(move |q| (p, q))) {
            if !differ[p.index()][q.index()]
                && next(p).zip(next(q)).any(|(r, s)| differ[r.index()][s.index()])
            {
                (differ[p.index()][q.index()], has_changed) = (true, true);
            }
        }
    }
    (0..reachable.len())
        .filter(|&at| {
            reachable[..at].iter().all(|earlier| differ[earlier.index()][reachable[at].index()])
        })
        .count()
}
