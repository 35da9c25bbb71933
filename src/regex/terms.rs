//! Regexes as shared terms: what a regex means, apart from how it was typed.
//!
//! Equal terms have one id, so comparing is free, and a regex that is exponentially long when
//! printed stays small while it is built.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::{Algebra, Count, Kind, Regex};
use crate::automata::Label;
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct TermId(u32);

impl TermId {
    pub(crate) const NOTHING: Self = Self(0);
    pub(crate) const EPSILON: Self = Self(1);
}

/// Most lists are short, and then need no memory of their own.
pub(super) type Parts = SmallVec<[TermId; 6]>;

/// Unions and concatenations are flat and have two parts or more. A union's parts are sorted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Nothing,
    Epsilon,
    Symbol(char),
    Union(Parts),
    Concat(Parts),
    Star(TermId),
}

/// The measures of a term when it is written out. They saturate.
#[derive(Clone, Copy)]
struct Facts {
    symbols: u32,
    nodes: u32,
    height: u32,
    is_nullable: bool,
}

/// A way to build terms. Builders differ in how hard they simplify.
pub(crate) trait TermBuilder: Algebra<Value = TermId> {
    fn terms(&self) -> &Terms;

    /// The steps done since the last call, to be charged to a budget.
    fn take_steps(&mut self) -> usize;

    fn label(&mut self, label: Label) -> TermId {
        label.symbol().map_or(TermId::EPSILON, |symbol| self.symbol(symbol))
    }
}

/// The store of terms. As a builder it applies only the identities of ∅ and ε, and `r + r = r`.
pub(crate) struct Terms {
    interned: IndexSet<Term, FxBuildHasher>,
    facts: Vec<Facts>,
    pub(super) steps: usize,
}

impl Terms {
    pub(crate) fn new() -> Self {
        let mut terms = Self { interned: IndexSet::default(), facts: Vec::new(), steps: 0 };
        terms.intern(Term::Nothing);
        terms.intern(Term::Epsilon);
        terms
    }

    pub(crate) fn symbols(&self, id: TermId) -> usize {
        self.facts(id).symbols as usize
    }

    pub(crate) fn nodes(&self, id: TermId) -> usize {
        self.facts(id).nodes as usize
    }

    /// What "shorter" means: fewer symbols, and then fewer operators.
    pub(crate) fn length(&self, id: TermId) -> (usize, usize) {
        (self.symbols(id), self.nodes(id))
    }

    /// Whether the parser would accept the term's text.
    pub(crate) fn is_within_limits(&self, id: TermId) -> bool {
        self.nodes(id) <= limits::REGEX_SIZE
            && self.facts(id).height as usize <= limits::REGEX_HEIGHT
    }

    /// The term written out. It must be within the limits.
    pub(crate) fn to_regex(&self, id: TermId) -> Regex {
        let all = |parts: &[TermId]| parts.iter().map(|&part| self.to_regex(part)).collect();
        Regex::new(match self.get(id) {
            Term::Nothing => Kind::Nothing,
            Term::Epsilon => Kind::Epsilon,
            Term::Symbol(symbol) => Kind::Symbol(*symbol),
            Term::Union(parts) => Kind::Union(all(parts)),
            Term::Concat(parts) => Kind::Concat(all(parts)),
            Term::Star(inner) => Kind::Repeat(Box::new(self.to_regex(*inner)), Count::STAR),
        })
    }

    pub(super) fn get(&self, id: TermId) -> &Term {
        &self.interned[id.0 as usize]
    }

    pub(super) fn is_nullable(&self, id: TermId) -> bool {
        self.facts(id).is_nullable
    }

    /// The term as a list of alternatives. ∅ has none.
    pub(super) fn alternatives<'a>(&'a self, id: &'a TermId) -> &'a [TermId] {
        match self.get(*id) {
            Term::Nothing => &[],
            Term::Union(parts) => parts,
            _ => std::slice::from_ref(id),
        }
    }

    /// The term as a list of factors. ε has none.
    pub(super) fn factors<'a>(&'a self, id: &'a TermId) -> &'a [TermId] {
        match self.get(*id) {
            Term::Epsilon => &[],
            Term::Concat(parts) => parts,
            _ => std::slice::from_ref(id),
        }
    }

    pub(super) fn union_of(&mut self, parts: &[TermId]) -> TermId {
        let mut flat = Parts::new();
        parts.iter().for_each(|part| flat.extend_from_slice(self.alternatives(part)));
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => TermId::NOTHING,
            [only] => only,
            _ => self.intern(Term::Union(flat)),
        }
    }

    pub(super) fn concat_of(&mut self, parts: &[TermId]) -> TermId {
        if parts.contains(&TermId::NOTHING) {
            return TermId::NOTHING;
        }
        let mut flat = Parts::new();
        parts.iter().for_each(|part| flat.extend_from_slice(self.factors(part)));
        match flat[..] {
            [] => TermId::EPSILON,
            [only] => only,
            _ => self.intern(Term::Concat(flat)),
        }
    }

    fn facts(&self, id: TermId) -> Facts {
        self.facts[id.0 as usize]
    }

    fn intern(&mut self, term: Term) -> TermId {
        self.steps += 8 + term.parts().len();
        let (index, is_new) = self.interned.insert_full(term);
        if is_new {
            self.facts.push(self.facts_of(&self.interned[index]));
        }
        TermId(index as u32)
    }

    fn facts_of(&self, term: &Term) -> Facts {
        let parts = term.parts();
        let mut facts = Facts {
            symbols: u32::from(matches!(term, Term::Symbol(_))),
            nodes: 1,
            height: 1,
            is_nullable: match term {
                Term::Nothing | Term::Symbol(_) => false,
                Term::Epsilon | Term::Star(_) => true,
                Term::Union(_) => parts.iter().any(|&part| self.is_nullable(part)),
                Term::Concat(_) => parts.iter().all(|&part| self.is_nullable(part)),
            },
        };
        for part in parts.iter().map(|&part| self.facts(part)) {
            facts.symbols = facts.symbols.saturating_add(part.symbols);
            facts.nodes = facts.nodes.saturating_add(part.nodes);
            facts.height = facts.height.max(part.height + 1);
        }
        facts
    }
}

impl Term {
    fn parts(&self) -> &[TermId] {
        match self {
            Self::Union(parts) | Self::Concat(parts) => parts,
            Self::Star(inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }
}

impl Algebra for Terms {
    type Value = TermId;

    fn nothing(&mut self) -> TermId {
        TermId::NOTHING
    }

    fn epsilon(&mut self) -> TermId {
        TermId::EPSILON
    }

    fn symbol(&mut self, symbol: char) -> TermId {
        self.intern(Term::Symbol(symbol))
    }

    fn union(&mut self, left: TermId, right: TermId) -> TermId {
        self.union_of(&[left, right])
    }

    fn concat(&mut self, left: TermId, right: TermId) -> TermId {
        self.concat_of(&[left, right])
    }

    fn star(&mut self, inner: TermId) -> TermId {
        match self.get(inner) {
            Term::Nothing | Term::Epsilon => TermId::EPSILON,
            Term::Star(_) => inner,
            _ => self.intern(Term::Star(inner)),
        }
    }
}

impl TermBuilder for Terms {
    fn terms(&self) -> &Terms {
        self
    }

    fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.steps)
    }
}
