//! Regexes and automata, apart from how any format shows them.

use arbitrary::Unstructured;

use crate::harness::generate::{below, pick};
use crate::harness::spellings::trees::{any_of, chain, either, repeated, word};
use crate::regex::{Count, Regex};

/// A regex as it stands on paper.
#[derive(Clone)]
pub(super) struct Formula(pub(super) Vec<Sign>);

#[derive(Clone)]
pub(super) enum Sign {
    /// Symbols and parentheses.
    Text(String),
    Union,
    Epsilon,
    Nothing,
    AnySymbol,
    /// `*`, `+` or a number, which belongs to the sign before it.
    Raised(&'static str),
}

/// A DFA that counts one symbol, round and round.
#[derive(Clone, Copy)]
pub(super) struct Counter {
    /// The one that is counted, and the other.
    pub(super) symbols: [char; 2],
    pub(super) states: usize,
    pub(super) accepting: usize,
}

fn text(symbols: &str) -> Sign {
    Sign::Text(symbols.into())
}

impl Formula {
    /// All its words but ε begin with the first symbol, and it has a star, as prose never does.
    pub(super) fn generate(choices: &mut Unstructured, symbols: [char; 2]) -> (Self, Regex) {
        let [one, other] = symbols.map(String::from);
        let both = String::from_iter(symbols);
        let stem = pick(choices, &[&one, &both]);
        let (core, starred) = match below(choices, 4) {
            0 => (vec![text(&other)], word(&other)),
            1 => (vec![text(&format!("({both})"))], word(&both)),
            2 => (vec![Sign::AnySymbol], any_of(&both)),
            _ => {
                let sides = [format!("({one}"), format!("{other}{other})")];
                let signs = vec![text(&sides[0]), Sign::Union, text(&sides[1])];
                (signs, either([word(&one), word(&other.repeat(2))]))
            }
        };
        let mut signs = [vec![text(stem)], core, vec![Sign::Raised("*"), text(&one)]].concat();
        let counts = [
            ("+", Count::PLUS),
            ("2", Count::exactly(2)),
            ("3", Count::exactly(3)),
            ("12", Count::exactly(12)),
        ];
        let mut last = word(&one);
        let most = if matches!(signs[1], Sign::AnySymbol) { 3 } else { 4 };
        if let Some(&(raised, count)) = counts[..most].get(below(choices, 6)) {
            signs.push(Sign::Raised(raised));
            last = repeated(last, count);
        }
        let mut meaning = chain([word(stem), repeated(starred, Count::STAR), last]);
        match below(choices, 5) {
            3 => {
                signs.extend([Sign::Union, Sign::Epsilon]);
                meaning = either([meaning, word("")]);
            }
            4 => signs.extend([Sign::Union, text(&other), Sign::Nothing]),
            _ => {}
        }
        (Self(signs), meaning)
    }

    /// Its language is that of no answer and of no reference.
    pub(super) fn decoy([one, other]: [char; 2]) -> Self {
        let sides = [[one, other, other, one], [other, one, one, other]].map(String::from_iter);
        Self(vec![text(&sides[0]), Sign::Union, text(&sides[1]), Sign::Raised("*")])
    }

    /// `signs` are those for union, ε, ∅ and Σ.
    pub(super) fn written(
        &self,
        signs: [&str; 4],
        mut raise: impl FnMut(&str) -> String,
    ) -> String {
        let shown = |sign: &Sign| match sign {
            Sign::Text(text) => text.clone(),
            Sign::Union => signs[0].into(),
            Sign::Epsilon => signs[1].into(),
            Sign::Nothing => signs[2].into(),
            Sign::AnySymbol => signs[3].into(),
            Sign::Raised(power) => raise(power),
        };
        self.0.iter().map(shown).collect()
    }
}

impl Counter {
    pub(super) fn generate(choices: &mut Unstructured, symbols: [char; 2]) -> (Self, Regex) {
        let states = 2 + below(choices, 2);
        let accepting = below(choices, states);
        let [counted, other] = symbols.map(|symbol| word(&symbol.to_string()));
        let others = repeated(other, Count::STAR);
        let steps = |count: usize| chain(vec![chain([counted.clone(), others.clone()]); count]);
        let meaning =
            chain([others.clone(), steps(accepting), repeated(steps(states), Count::STAR)]);
        (Self { symbols, states, accepting }, meaning)
    }

    /// Each source, symbol and target. State 0 is the start.
    pub(super) fn moves(self) -> Vec<(usize, char, usize)> {
        let [counted, other] = self.symbols;
        let from = |state| [(state, counted, (state + 1) % self.states), (state, other, state)];
        (0..self.states).flat_map(from).collect()
    }

    /// Its table, with the header. The states are named as problems are, and are no labels.
    pub(super) fn rows(self, arrow: &str) -> Vec<[String; 3]> {
        let row = |state: usize| {
            let start = if state == 0 { arrow } else { "" };
            let star = if state == self.accepting { "*" } else { "" };
            let next = (state + 1) % self.states;
            [format!("{start}{star}q{state}"), format!("q{next}"), format!("q{state}")]
        };
        let header = ["state".into(), self.symbols[0].into(), self.symbols[1].into()];
        [header].into_iter().chain((0..self.states).map(row)).collect()
    }

    /// Its five-tuple, a line at a time.
    pub(super) fn tuple(self) -> Vec<String> {
        let marks = ["Start state: q0".into(), format!("Accepting states: q{}", self.accepting)];
        let line = |(from, symbol, to)| format!("δ(q{from}, {symbol}) = q{to}");
        marks.into_iter().chain(self.moves().into_iter().map(line)).collect()
    }
}
