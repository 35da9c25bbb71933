//! Repairing a regex.
//!
//! Every single edit is tried. For a second and a third, the search goes on from the drafts that
//! get the fewest test words wrong. The test words depend only on the two languages.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::letters::Letters;
use super::line::{decode, encode, letter_count, own_cut};
use super::regex_draft::{Candidate, Positions};
use super::regex_edits::{
    Change, Edit, repeated_edits, repeated_replacements, small_edits, wide_drops,
};
use super::target::Target;
use super::test_words::TestWords;
use super::{Action, Cut, Edits, RegexEdit, Sizes, alternatives};
use crate::automata::Dfa;
use crate::limits;
use crate::regex::{Dialect, Kind, Regex, WrittenRegex};

/// Drafts tried for the second edit, and again for the third.
const DRAFTS_PER_EDIT: usize = 4_000;

/// The most drafts to go on from.
const MOST_NODES: usize = 48;

/// With no more letters than this, 64 positions leave room for what the edits add.
const MOST_NARROW_LETTERS: usize = 24;

#[derive(Clone)]
pub(super) struct Plan {
    /// Each edit, with the line that it applies to.
    steps: Vec<(Vec<u8>, Edit)>,
    letters: Letters,
    pub(super) sizes: Sizes,
    pub(super) repaired: Regex,
}

struct Node {
    line: Vec<u8>,
    steps: Vec<(Vec<u8>, Edit)>,
}

/// A wrong draft: how many test words it gets wrong, a hash of which, and how it was made.
struct Tried {
    errors: usize,
    outcome: u64,
    parent: usize,
    edit: Edit,
}

struct Search<'a, P> {
    letters: &'a Letters,
    tests: TestWords<P>,
    target: Target<P>,
    candidate: Candidate<P>,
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
    let line = Vec::from_iter(encode(regex, &letters).into_iter().map(|(byte, _)| byte));
    if line.len() > limits::REPAIRED_CHARACTERS {
        return None;
    }
    let answer = letter_count(&line);
    let Node { line, steps } = match answer <= MOST_NARROW_LETTERS {
        true => Search::<u64>::new(&letters, reference, counterexamples).run(line)?,
        false => Search::<u128>::new(&letters, reference, counterexamples).run(line)?,
    };
    let repaired = Regex::parse(&decode(&line, &letters, dialect), &letters.notation(dialect));
    let sizes = Sizes { answer, repaired: letter_count(&line) };
    Some(Plan { steps, letters, sizes, repaired: repaired.ok()? })
}

impl<'a, P: Positions> Search<'a, P> {
    fn new(letters: &'a Letters, reference: &Dfa, counterexamples: &[&String]) -> Self {
        Self {
            letters,
            tests: TestWords::new(reference, letters, counterexamples),
            target: Target::new(reference, &letters.columns),
            candidate: Candidate::new(letters),
        }
    }

    fn run(&mut self, line: Vec<u8>) -> Option<Node> {
        let mut seen = FxHashSet::from_iter([line.clone()]);
        let mut level = vec![Node { line, steps: Vec::new() }];
        let mut edited = Vec::new();
        for edits_left in (0..limits::REPAIR_EDITS).rev() {
            let (mut tried, mut drafts) = (Vec::new(), 0);
            for (parent, node) in level.iter().enumerate() {
                if drafts >= DRAFTS_PER_EDIT {
                    break;
                }
                let edits = self.edits_of(node, edits_left == 0);
                drafts += edits.len();
                for edit in edits {
                    edit.apply(&node.line, &mut edited);
                    let Some(()) = self.candidate.load(&edited) else { continue };
                    let (errors, outcome) = match edits_left {
                        0 => (usize::from(!self.tests.all_pass(&self.candidate)), 0),
                        _ => self.tests.errors(&self.candidate),
                    };
                    if errors == 0 && self.target.is_met_by(&self.candidate) {
                        if self.needs_the_answer(&edit) {
                            return Some(node.extended(edit));
                        }
                    } else if edits_left > 0 && !edit.change.adds_a_long_alternative() {
                        tried.push(Tried { errors, outcome, parent, edit });
                    }
                }
            }
            let next = most_promising(&tried).map(|it| level[it.parent].extended(it.edit.clone()));
            level = next.filter(|node| seen.insert(node.line.clone())).take(MOST_NODES).collect();
        }
        None
    }

    /// Those that keep most of the student's structure come first.
    fn edits_of(&mut self, Node { line, steps }: &Node, is_last: bool) -> Vec<Edit> {
        let is_loaded = self.candidate.load(line).is_some();
        let is_lax = is_loaded && self.tests.wrongly_accepts(&self.candidate);
        // If a small part can go, a change within it works only by accident.
        let answer = letter_count(line);
        let (mut edits, large_drops): (Vec<_>, Vec<_>) =
            wide_drops(line).into_iter().partition(|drop| {
                let repaired = answer - letter_count(&line[drop.range.clone()]);
                Sizes { answer, repaired }.lost_share() == 0.0
            });
        edits.extend(small_edits(line, self.letters));
        edits.extend(large_drops);
        if !is_lax {
            edits.extend(alternatives::short_or_alike(line, self.letters));
        }
        if steps.is_empty() {
            // A programmer who has a class wrong has it wrong everywhere.
            let classes = self.letters.has_classes.then(|| repeated_replacements(line, &edits));
            edits.extend(repeated_edits(line, &edits));
            edits.extend(classes.into_iter().flatten());
        }
        if is_loaded && !is_lax && steps.is_empty() {
            let least = self.target.misses(&self.candidate, 1).unwrap_or_default();
            let columns = least.iter().flat_map(|miss| &miss.columns);
            let missed = Vec::from_iter(columns.map(|&column| self.letters.code_for(column)));
            edits.extend(alternatives::overlooked_cases(line, self.letters, &missed));
            // Where one word is all that is missing, what is there is right.
            edits.splice(0..0, alternatives::one_word(line, &missed));
        }
        edits.retain(|edit| !(is_last && is_lax && edit.change.only_adds_words()));
        edits
    }

    /// An alternative that is right all by itself repairs nothing.
    fn needs_the_answer(&mut self, edit: &Edit) -> bool {
        let Change::InsertAlternative(text) = &edit.change else { return true };
        !(self.candidate.load(text).is_some() && self.target.is_met_by(&self.candidate))
    }
}

/// Drafts that fail in different ways come before those that fail alike.
fn most_promising(tried: &[Tried]) -> impl Iterator<Item = &Tried> {
    let mut repeats = FxHashMap::with_capacity_and_hasher(tried.len(), Default::default());
    // Few are taken, so a heap is quicker than a sort.
    let mut ranked = BinaryHeap::from_iter(tried.iter().enumerate().map(|(index, it)| {
        let earlier: u32 = *repeats.entry(it.outcome).and_modify(|count| *count += 1).or_insert(0);
        Reverse((earlier / 2, it.errors as u32, index as u32))
    }));
    std::iter::from_fn(move || ranked.pop().map(|Reverse((.., index))| &tried[index as usize]))
}

impl Node {
    fn extended(&self, edit: Edit) -> Self {
        let line = edit.applied(&self.line);
        Self { line, steps: [&self.steps[..], &[(self.line.clone(), edit)]].concat() }
    }
}

impl Plan {
    /// `written` has the tree that the plan was made for.
    pub(super) fn to_edits(&self, written: &WrittenRegex) -> Edits {
        let text = |part: &[u8]| decode(part, &self.letters, written.notation.dialect);
        let in_dialect = |(line, Edit { range, change, in_each }): &(Vec<u8>, Edit)| {
            let part = &line[range.clone()];
            let (before, after) = (text(&line[..range.start]), text(&line[range.end..]));
            let exact = Cut { before, part: text(part), after };
            let in_each = in_each.clone().map(|factor| text(&line[factor]));
            RegexEdit { place: exact.clone(), exact, action: action(change, part, &text), in_each }
        };
        let mut edits = Vec::from_iter(self.steps.iter().map(in_dialect));
        if let (Some(first), Some((_, Edit { range, in_each, .. }))) =
            (edits.first_mut(), self.steps.first())
        {
            let line = encode(written.regex(), &self.letters);
            let cut = |range| own_cut(written.text(), &line, range);
            if let Some((own, is_exact)) = cut(range.clone()) {
                if is_exact {
                    first.exact = own.clone();
                    first.in_each = in_each.clone().and_then(cut).map(|(factor, _)| factor.part);
                }
                first.place = own;
            }
        }
        Edits::Regex(edits)
    }
}

fn action(change: &Change, part: &[u8], text: &impl Fn(&[u8]) -> String) -> Action {
    match change {
        Change::AddStar => Action::Star,
        Change::AddEpsilon => Action::Append(text(b"|!")),
        Change::Group => Action::Group,
        Change::Ungroup => Action::Ungroup,
        Change::Drop if part == b"*" => Action::Unstar(None),
        Change::Drop => Action::Drop,
        Change::Replace(code) if part == b"*" => Action::Unstar(Some(text(&[*code]))),
        Change::Replace(code) => Action::Replace(text(&[*code])),
        Change::Insert(code) => Action::Insert(text(&[*code])),
        Change::InsertStarred(code) => Action::Insert(text(&[*code, b'*'])),
        Change::InsertOptional(code) => Action::Insert(text(&[b'(', *code, b'|', b'!', b')'])),
        Change::InsertAlternative(new) => Action::AddCase(text(&[b"|", &new[..]].concat())),
        Change::MoveParenthesis(cut) => match part.split_at(*cut) {
            (front @ ([b'('] | [b')'] | [b')', _]), _) => Action::MoveToEnd(text(front)),
            (_, back) => Action::MoveToFront(text(back)),
        },
    }
}
