//! The questions that are one misreading away from a key.

use super::tree::{Comparison, Connective, Node, Number, Part, Relation};

/// How another key differs. Under a `not`, each is told as it acts on the whole language.
#[derive(Clone, Debug)]
pub(crate) enum Misreading {
    LeftOut(Subject),
    Negated(Subject),
    Connective { asked: Connective, taken: Connective },
    Part { asked: Part, taken: Part },
    Relation { number: Number, asked: Relation, taken: Relation },
    OffByOne(Number),
    Remainder(Number),
}

impl Misreading {
    /// The start of a reversed word is the end of the word.
    fn mirrored(self) -> Self {
        let mirror = |part| match part {
            Part::Start => Part::End,
            Part::End => Part::Start,
            other => other,
        };
        match self {
            Self::LeftOut(Subject::Part(part)) => Self::LeftOut(Subject::Part(mirror(part))),
            Self::Negated(Subject::Part(part)) => Self::Negated(Subject::Part(mirror(part))),
            Self::Part { asked, taken } => {
                Self::Part { asked: mirror(asked), taken: mirror(taken) }
            }
            other => other,
        }
    }
}

/// What a condition is about.
#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Part(Part),
    Number(Number),
    Other,
}

type Variant = (Node, Misreading);

/// The outer changes come first.
pub(super) fn of(root: &Node, most: usize) -> Vec<Variant> {
    below(root, false, most)
}

fn below(node: &Node, is_negated: bool, most: usize) -> Vec<Variant> {
    let inside = |inner, is_negated, wrap: fn(Box<Node>) -> Node| {
        let variants = below(inner, is_negated, most).into_iter();
        variants.map(|(node, how)| (wrap(Box::new(node)), how)).collect()
    };
    let mut variants: Vec<Variant> = match node {
        Node::Test(asked, regex) => [Part::Any, Part::Start, Part::End, Part::Whole]
            .into_iter()
            .filter(|taken| taken != asked)
            .map(|taken| {
                (Node::Test(taken, regex.clone()), Misreading::Part { asked: *asked, taken })
            })
            .collect(),
        Node::Comparison(comparison) => comparisons(comparison, is_negated)
            .into_iter()
            .map(|(comparison, how)| (Node::Comparison(comparison), how))
            .collect(),
        Node::Not(inner) => inside(inner, !is_negated, Node::Not),
        Node::Reverse(inner) => {
            let variants: Vec<Variant> = inside(inner, is_negated, Node::Reverse);
            variants.into_iter().map(|(node, how)| (node, how.mirrored())).collect()
        }
        Node::Star(inner) => inside(inner, is_negated, Node::Star),
        Node::Logic(connective, parts) => {
            let own = joinings(*connective, parts, is_negated);
            let whole = |parts| Node::Logic(*connective, parts);
            own.chain(in_one_part(parts, is_negated, most, whole)).take(most).collect()
        }
        Node::Concat(parts) => {
            in_one_part(parts, is_negated, most, Node::Concat).take(most).collect()
        }
        Node::Operand(_) => Vec::new(),
    };
    variants.truncate(most);
    variants
}

fn in_one_part(
    parts: &[Node],
    is_negated: bool,
    most: usize,
    whole: impl Fn(Vec<Node>) -> Node,
) -> impl Iterator<Item = Variant> {
    let changed = parts.iter().enumerate().flat_map(move |(at, part)| {
        below(part, is_negated, most).into_iter().map(move |(node, how)| (at, node, how))
    });
    changed.map(move |(at, node, how)| (whole(with(parts, at, Some(node))), how))
}

fn with(parts: &[Node], at: usize, other: Option<Node>) -> Vec<Node> {
    let mut parts = parts.to_vec();
    parts.splice(at..=at, other);
    parts
}

fn joinings(asked: Connective, parts: &[Node], is_negated: bool) -> impl Iterator<Item = Variant> {
    let acting = move |connective| match (connective, is_negated) {
        (Connective::And, true) => Connective::Or,
        (Connective::Or, true) => Connective::And,
        _ => connective,
    };
    let others = [Connective::And, Connective::Or, Connective::Xor].into_iter();
    let rejoined = others
        .filter(move |&taken| taken != asked)
        // The opposite of `xor` has no name that a prompt would use.
        .filter(move |&taken| !is_negated || ![asked, taken].contains(&Connective::Xor))
        .map(move |taken| {
            let how = Misreading::Connective { asked: acting(asked), taken: acting(taken) };
            (Node::Logic(taken, parts.to_vec()), how)
        });
    let joined = move |mut parts: Vec<Node>| match parts.len() {
        1 => parts.remove(0),
        _ => Node::Logic(asked, parts),
    };
    let left_out = parts
        .iter()
        .enumerate()
        .map(move |(at, part)| (joined(with(parts, at, None)), Misreading::LeftOut(subject(part))));
    let negated = parts.iter().enumerate().map(move |(at, part)| {
        let opposite = Node::Not(Box::new(part.clone()));
        (joined(with(parts, at, Some(opposite))), Misreading::Negated(subject(part)))
    });
    left_out.chain(rejoined).chain(negated)
}

fn subject(node: &Node) -> Subject {
    match node {
        Node::Test(part, _) => Subject::Part(*part),
        Node::Comparison(comparison) => Subject::Number(comparison.number.clone()),
        Node::Not(inner) => subject(inner),
        _ => Subject::Other,
    }
}

fn comparisons(asked: &Comparison, is_negated: bool) -> Vec<(Comparison, Misreading)> {
    const MOST_REMAINDERS: u32 = 8;
    let number = || asked.number.clone();
    let with_constant = |constant| Comparison { constant, ..asked.clone() };
    if let Some(modulus) = asked.modulus {
        let others = (0..modulus.min(MOST_REMAINDERS)).filter(|&it| it != asked.constant);
        return others.map(|it| (with_constant(it), Misreading::Remainder(number()))).collect();
    }
    let acting = |relation: Relation| if is_negated { relation.opposite() } else { relation };
    let neighbours = [asked.constant.checked_sub(1), asked.constant.checked_add(1)];
    let off_by_one = neighbours
        .into_iter()
        .flatten()
        .map(|it| (with_constant(it), Misreading::OffByOne(number())));
    let relations = [Relation::Equal, Relation::AtLeast, Relation::AtMost].into_iter();
    let reworded = relations.filter(|&taken| taken != acting(asked.relation)).map(|taken| {
        let how = Misreading::Relation { number: number(), asked: acting(asked.relation), taken };
        (Comparison { relation: acting(taken), ..asked.clone() }, how)
    });
    reworded.chain(off_by_one).collect()
}
