//! The keys that are one misreading away, each with the sentence that is true of it.

use crate::harness::Checked;
use crate::harness::key_trees::{CONNECTIVES, Comparison, Number, RELATIONS, TESTS, Tree};
use crate::harness::properties::ensure;

const OPENINGS: [&str; 4] = [
    "is right for another ",
    "is right but for leaving",
    "is right but for having",
    "is off by one",
];

/// In the order of [`TESTS`], [`RELATIONS`] and [`CONNECTIVES`].
const VERBS: [&str; 4] = ["is", "contains", "starts with", "ends in"];
const BOUNDS: [&str; 6] =
    ["exactly", "other than", "less than", "at least", "more than", "at most"];
const JOINS: [&str; 3] = ["or", "either, but not both", "and"];

type Variant = (Tree, String);

/// What stands above a part of a key changes how it acts on the whole language.
#[derive(Clone, Copy, Default)]
struct Above {
    is_negated: bool,
    is_reversed: bool,
}

pub(super) fn of(tree: &Tree) -> Vec<Variant> {
    Above::default().variants(tree)
}

/// `fits` says whether the answer has a key's language.
pub(super) fn check_feedback(
    feedback: &[String],
    variants: &[Variant],
    fits: impl Fn(&Tree) -> bool,
) -> Checked {
    let claims =
        feedback.iter().filter_map(|it| it.strip_prefix("Your answer ")?.strip_suffix('.'));
    for claim in claims.filter(|it| OPENINGS.iter().any(|opening| it.starts_with(opening))) {
        let is_true = variants.iter().any(|(tree, told)| told == claim && fits(tree));
        ensure!(is_true, "it is false that it {claim}");
    }
    Ok(())
}

fn place_of(word: &str, all: &[&str]) -> usize {
    all.iter().position(|&it| it == word).unwrap_or(0)
}

fn instead(taken: &str, asked: &str) -> String {
    format!("is right for another question, with “{taken}” in place of “{asked}”")
}

impl Above {
    fn variants(self, tree: &Tree) -> Vec<Variant> {
        let inside = |above: Self, inner, wrap: fn(Box<Tree>) -> Tree| {
            above.variants(inner).into_iter().map(|(it, told)| (wrap(it.into()), told)).collect()
        };
        match tree {
            Tree::Test(asked, regex) => Vec::from(TESTS.map(|taken| {
                let told = instead(VERBS[self.test(taken)], VERBS[self.test(asked)]);
                (Tree::Test(taken, regex.clone()), told)
            })),
            Tree::Comparison(asked) => self.comparisons(*asked),
            Tree::Operand(..) => Vec::new(),
            Tree::Not(inner) => {
                inside(Self { is_negated: !self.is_negated, ..self }, inner, Tree::Not)
            }
            Tree::Reverse(inner) => {
                inside(Self { is_reversed: !self.is_reversed, ..self }, inner, Tree::Reverse)
            }
            Tree::Star(inner) => inside(self, inner, Tree::Star),
            Tree::Concat(parts) => self.in_a_part(parts, Tree::Concat),
            Tree::Logic(asked, parts) => {
                let inner = self.in_a_part(parts, |parts| Tree::Logic(asked, parts));
                [self.joinings(asked, parts), inner].concat()
            }
        }
    }

    /// Its place in [`TESTS`], as it acts on the whole word.
    fn test(self, test: &str) -> usize {
        let at = place_of(test, &TESTS);
        if self.is_reversed { [0, 1, 3, 2][at] } else { at }
    }

    fn in_a_part(self, parts: &[Tree], whole: impl Fn(Vec<Tree>) -> Tree) -> Vec<Variant> {
        let mut all = Vec::new();
        for (at, part) in parts.iter().enumerate() {
            for (changed, told) in self.variants(part) {
                all.push((whole([&parts[..at], &[changed], &parts[at + 1..]].concat()), told));
            }
        }
        all
    }

    fn joinings(self, asked: &'static str, parts: &[Tree]) -> Vec<Variant> {
        let join = |word| {
            let at = place_of(word, &CONNECTIVES);
            JOINS[if self.is_negated { 2 - at } else { at }]
        };
        // Under a `not`, "either, but not both" would be untrue.
        let has_name = |taken: &&str| !self.is_negated || ![asked, taken].contains(&"xor");
        let rejoined =
            |taken| (Tree::Logic(taken, parts.into()), instead(join(taken), join(asked)));
        let mut all = Vec::from_iter(CONNECTIVES.into_iter().filter(has_name).map(rejoined));
        for (at, part) in parts.iter().enumerate() {
            let with = |other: &[Tree]| {
                Tree::Logic(asked, [&parts[..at], other, &parts[at + 1..]].concat())
            };
            let condition = self.condition(part);
            all.push((with(&[]), format!("is right but for leaving out {condition}")));
            let told = format!("is right but for having {condition} the wrong way round");
            all.push((with(&[Tree::Not(part.clone().into())]), told));
        }
        all
    }

    fn condition(self, tree: &Tree) -> String {
        let about = match tree {
            Tree::Not(inner) => return self.condition(inner),
            Tree::Comparison(comparison) => name(comparison.number),
            Tree::Test(test, _) if *test != "matches" => {
                ["what a word contains", "how a word starts", "how a word ends"]
                    [self.test(test) - 1]
                    .into()
            }
            _ => return "one of the conditions".into(),
        };
        format!("a condition on {about}")
    }

    fn comparisons(self, asked: Comparison) -> Vec<Variant> {
        let number = name(asked.number);
        let with = |constant| Tree::Comparison(Comparison { constant, ..asked });
        if let Some(modulus) = asked.modulus {
            let told = format!("is right for another remainder of {number}");
            return (0..modulus).map(|it| (with(it), told.clone())).collect();
        }
        // Each relation stands beside its opposite.
        let bound =
            |relation| BOUNDS[place_of(relation, &RELATIONS) ^ usize::from(self.is_negated)];
        let reworded = RELATIONS.map(|relation| {
            let told = format!("{} for {number}", instead(bound(relation), bound(asked.relation)));
            (Tree::Comparison(Comparison { relation, ..asked }), told)
        });
        let neighbours = asked.constant.checked_sub(1).into_iter().chain([asked.constant + 1]);
        neighbours
            .map(|it| (with(it), format!("is off by one in {number}")))
            .chain(reworded)
            .collect()
    }
}

fn name(number: Number) -> String {
    match number {
        Number::Length => "the length".into(),
        Number::Count(symbol) if symbol.len() == 1 => format!("the number of {symbol}'s"),
        Number::Count(_) => "the number of occurrences".into(),
        Number::Value(_) => "the value".into(),
        Number::Drift(..) => "the difference between the counts".into(),
    }
}
