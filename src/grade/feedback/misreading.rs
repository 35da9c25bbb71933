//! The question that was answered instead. No regex or number of the key is quoted.

use crate::key::{Connective, Misreading, Number, Part, Relation, Subject};
use crate::text::wording::visible;

/// What follows "your answer".
pub(super) fn predicate(misreading: &Misreading) -> String {
    let instead = |taken: &str, asked: &str| {
        format!("is right for another question, with “{taken}” in place of “{asked}”")
    };
    match misreading {
        Misreading::LeftOut(subject) => {
            format!("is right but for leaving out {}", condition(subject))
        }
        Misreading::Negated(subject) => {
            format!("is right but for having {} the wrong way round", condition(subject))
        }
        Misreading::Connective { asked, taken } => instead(connective(*taken), connective(*asked)),
        Misreading::Part { asked, taken } => instead(verb(*taken), verb(*asked)),
        Misreading::Relation { number: of, asked, taken } => {
            format!("{} for {}", instead(relation(*taken), relation(*asked)), number(of))
        }
        Misreading::OffByOne(of) => format!("is off by one in {}", number(of)),
        Misreading::Remainder(of) => format!("is right for another remainder of {}", number(of)),
    }
}

fn condition(subject: &Subject) -> String {
    let about = match subject {
        Subject::Part(Part::Any) => "what a word contains".into(),
        Subject::Part(Part::Start) => "how a word starts".into(),
        Subject::Part(Part::End) => "how a word ends".into(),
        Subject::Number(of) => number(of),
        Subject::Part(Part::Whole) | Subject::Other => return "one of the conditions".into(),
    };
    format!("a condition on {about}")
}

fn number(number: &Number) -> String {
    match number {
        Number::Length => "the length".into(),
        Number::Count(word) => match word[..] {
            [symbol] => format!("the number of {}'s", visible(symbol)),
            _ => "the number of occurrences".into(),
        },
        Number::Value(_) => "the value".into(),
        Number::Drift(_) => "the difference between the counts".into(),
    }
}

fn connective(connective: Connective) -> &'static str {
    match connective {
        Connective::And => "and",
        Connective::Or => "or",
        Connective::Xor => "either, but not both",
    }
}

fn verb(part: Part) -> &'static str {
    match part {
        Part::Whole => "is",
        Part::Any => "contains",
        Part::Start => "starts with",
        Part::End => "ends in",
    }
}

fn relation(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "exactly",
        Relation::Unequal => "other than",
        Relation::Less => "less than",
        Relation::AtMost => "at most",
        Relation::Greater => "more than",
        Relation::AtLeast => "at least",
    }
}
