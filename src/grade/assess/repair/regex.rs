//! Repairing a regex.
//!
//! Every single edit is tried. For a second and a third, the search goes on from the drafts that
//! get the fewest test words wrong. The test words depend only on the two languages.

use rustc_hash::{FxHashMap, FxHashSet};

use super::letters::Letters;
use super::regex_edits::{Change, Edit, all_edits, decode, encode};
use super::target::{Recogniser, Target};
use super::{Action, Edits, RegexEdit};
use crate::automata::{Budget, Dfa};
use crate::compare::operations::least_words;
use crate::compare::positions::{Positions, START, SmallAutomaton};
use crate::limits;
use crate::regex::{Dialect, Kind, Notation, Regex, fold_plain};

// One position is the start.
const _: () = assert!(limits::REPAIRED_POSITIONS + 1 == Positions::BITS as usize);

/// Drafts tried for the second edit, and again for the third.
const DRAFTS_PER_EDIT: usize = 2_500;

/// The most drafts to go on from.
const MOST_NODES: usize = 48;

const SHORT_WORDS: usize = 31;
const ACCEPTED_WORDS: usize = 12;

#[derive(Clone)]
pub(super) struct Plan {
    /// Each edit, with the line that it applies to.
    steps: Vec<(Vec<u8>, Edit)>,
    letters: Letters,
    pub(super) repaired: Regex,
}

struct Node {
    line: Vec<u8>,
    steps: Vec<(Vec<u8>, Edit)>,
}

/// `counterexamples` join the test words.
pub(super) fn plan(
    regex: &Regex,
    reference: &Dfa,
    dialect: Dialect,
    counterexamples: &[&String],
) -> Option<Plan> {
    let letters = Letters::of(regex, reference, dialect)?;
    let as_letter = |part: &Regex| letters.code_of(part).map(|_| Regex::new(Kind::Nothing));
    if regex.replaced(&as_letter).written_out_size() > 2 * limits::REPAIRED_CHARACTERS {
        return None;
    }
    let line =
        Some(encode(regex, &letters)).filter(|line| line.len() <= limits::REPAIRED_CHARACTERS)?;
    let mut tests = TestWords::new(reference, &letters, counterexamples);
    let mut target = Target::new(reference, &letters.columns);
    let mut candidate = Candidate {
        automaton: SmallAutomaton::EMPTY,
        columns_by_code: letters.columns_by_code(),
        positions: vec![0; letters.columns.len()],
    };

    let mut seen = FxHashSet::from_iter([line.clone()]);
    let mut level = vec![Node { line, steps: Vec::new() }];
    let mut edited = Vec::new();
    for edits_left in (0..limits::REPAIR_EDITS).rev() {
        let (mut scored, mut drafts) = (Vec::new(), 0);
        for (parent, node) in level.iter().enumerate() {
            if drafts >= DRAFTS_PER_EDIT {
                break;
            }
            let mut edits = all_edits(&node.line, &letters.writable);
            drafts += edits.len();
            if edits_left == 0
                && candidate.load(&node.line).is_some()
                && tests.wrongly_accepts(&candidate)
            {
                edits.retain(|edit| !edit.change.only_adds_words());
            }
            for edit in edits {
                edit.apply(&node.line, &mut edited);
                let Some(()) = candidate.load(&edited) else { continue };
                let (errors, outcome) = tests.run(&candidate, edits_left == 0);
                if errors == 0 && target.is_met_by(&candidate) {
                    let text = decode(&edited, &letters, dialect);
                    let repaired = Regex::parse(&text, &letters.notation(dialect)).ok()?;
                    return Some(Plan { steps: node.extended(edit).steps, letters, repaired });
                }
                if edits_left > 0 {
                    scored.push((errors, outcome, parent, edit));
                }
            }
        }
        // Drafts that fail in different ways come before those that fail alike.
        let mut repeats = FxHashMap::default();
        let mut rank = |errors, outcome| {
            (*repeats.entry(outcome).and_modify(|count| *count += 1).or_insert(0) / 2, errors)
        };
        let mut ranked: Vec<_> = scored
            .into_iter()
            .map(|(errors, outcome, parent, edit)| (rank(errors, outcome), parent, edit))
            .collect();
        ranked.sort_by_key(|&(rank, ..)| rank);
        let next = ranked.into_iter().map(|(_, parent, edit)| level[parent].extended(edit));
        level = next.filter(|node| seen.insert(node.line.clone())).take(MOST_NODES).collect();
    }
    None
}

impl Node {
    fn extended(&self, edit: Edit) -> Self {
        let mut line = Vec::new();
        edit.apply(&self.line, &mut line);
        Self { line, steps: [&self.steps[..], &[(self.line.clone(), edit)]].concat() }
    }
}

struct Candidate {
    automaton: SmallAutomaton,
    columns_by_code: Vec<(char, Vec<usize>)>,
    /// The positions of each column's symbol.
    positions: Vec<Positions>,
}

impl Candidate {
    /// `None` if the line is no regex, as after some edits, or is too large.
    fn load(&mut self, line: &[u8]) -> Option<()> {
        let text = std::str::from_utf8(line).ok()?;
        self.automaton
            .rebuild(|automaton| fold_plain(text, &Notation::new(Dialect::Unix), automaton))?;
        self.positions.fill(0);
        for (code, columns) in &self.columns_by_code {
            let positions = self.automaton.positions_of(*code);
            if positions != 0 {
                columns.iter().for_each(|&column| self.positions[column] |= positions);
            }
        }
        Some(())
    }
}

impl Recogniser for Candidate {
    type Set = Positions;

    fn start(&self) -> Positions {
        START
    }

    #[inline]
    fn step(&self, set: Positions, column: usize) -> Positions {
        self.automaton.followers(set) & self.positions[column]
    }

    fn accepts(&self, set: Positions) -> bool {
        self.automaton.accepts(set)
    }
}

/// Words with all their prefixes, each as an earlier word and one column more.
struct TestWords {
    extensions: Vec<(usize, usize)>,
    should_accept: Vec<bool>,
    /// Scratch space: the positions that can come after each word.
    followers: Vec<Positions>,
}

impl TestWords {
    fn new(reference: &Dfa, letters: &Letters, counterexamples: &[&String]) -> Self {
        let alphabet = &letters.columns;
        const LONGEST: usize = 40;
        let everything =
            Dfa::from_table(alphabet.clone(), 1, vec![Dfa::START; alphabet.len()], |_| true);
        let least =
            |dfa, most| least_words(dfa, most, &mut Budget::new(1_000_000)).unwrap_or_default();
        let words = [least(&everything, SHORT_WORDS), least(reference, ACCEPTED_WORDS)].concat();

        let mut tests = Self {
            extensions: Vec::new(),
            should_accept: vec![reference.accepts("")],
            followers: Vec::new(),
        };
        for word in words.iter().chain(counterexamples.iter().copied()) {
            let mut prefix = 0;
            for (at, symbol) in word.char_indices().take(LONGEST) {
                let extension = (prefix, letters.column(symbol));
                prefix = 1 + tests
                    .extensions
                    .iter()
                    .position(|&known| known == extension)
                    .unwrap_or_else(|| {
                        tests.extensions.push(extension);
                        tests
                            .should_accept
                            .push(reference.accepts(&word[..at + symbol.len_utf8()]));
                        tests.extensions.len() - 1
                    });
            }
        }
        tests
    }

    /// How many words the candidate gets wrong, and a hash of which.
    fn run(&mut self, candidate: &Candidate, stops_at_first: bool) -> (usize, u64) {
        let mut wrong = self.outcomes(candidate).map(|(accepts, should)| accepts != should);
        if stops_at_first {
            return (usize::from(wrong.any(|is_wrong| is_wrong)), 0);
        }
        wrong.fold((0, 0), |(errors, hash), is_wrong| {
            (errors + usize::from(is_wrong), hash.rotate_left(1) ^ u64::from(is_wrong))
        })
    }

    fn wrongly_accepts(&mut self, candidate: &Candidate) -> bool {
        self.outcomes(candidate).any(|(accepts, should)| accepts && !should)
    }

    /// For each word, whether the candidate accepts it and whether it should.
    fn outcomes(&mut self, candidate: &Candidate) -> impl Iterator<Item = (bool, bool)> {
        let Self { extensions, should_accept, followers } = self;
        followers.clear();
        followers.push(candidate.automaton.followers(START));
        let longer = extensions.iter().map(|&(prefix, column)| {
            let set = followers[prefix] & candidate.positions[column];
            followers.push(candidate.automaton.followers(set));
            set
        });
        std::iter::once(START)
            .chain(longer)
            .map(|set| candidate.accepts(set))
            .zip(should_accept.iter().copied())
    }
}

impl Plan {
    pub(super) fn to_edits(&self, dialect: Dialect) -> Edits {
        let text = |part: &[u8]| decode(part, &self.letters, dialect);
        let in_dialect = |(line, Edit { range, change }): &(Vec<u8>, Edit)| {
            let part = &line[range.clone()];
            let action = match *change {
                Change::AddStar => Action::Star,
                Change::AddEpsilon => Action::Append(text(b"|!")),
                Change::Group => Action::Group,
                Change::Ungroup => Action::Ungroup,
                Change::Drop => Action::Drop,
                Change::Replace(code) => Action::Replace(text(&[code])),
                Change::Insert(code) => Action::Insert(text(&[code])),
                Change::InsertAlternative(code) => Action::Insert(text(&[b'|', code])),
                Change::MoveParenthesis(cut) => match part.split_at(cut) {
                    (front @ ([b'('] | [b')'] | [b')', _]), _) => Action::MoveToEnd(text(front)),
                    (_, back) => Action::MoveToFront(text(back)),
                },
            };
            let (before, after) = (text(&line[..range.start]), text(&line[range.end..]));
            RegexEdit { before, part: text(part), after, action }
        };
        Edits::Regex(self.steps.iter().map(in_dialect).collect())
    }
}
