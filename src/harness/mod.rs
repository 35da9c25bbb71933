//! Properties of the engine, checked against a naive oracle. The fuzz targets, the tests and
//! `nerode selftest` all run these same functions. This module is no part of the stable API.

mod classes;
mod counting;
mod course;
mod deciding;
mod documents;
mod edits;
mod exercises;
mod generate;
mod key_trees;
mod naive;
mod properties;
mod pumping;
pub(crate) mod random;
mod scale;
mod scratch;
mod spellings;
#[cfg(test)]
mod tests;
mod texts;
mod typing;

use arbitrary::Unstructured;

use crate::text::fingerprint;
pub use deciding::decide_in_memory;

/// What went wrong, with an input that can be pasted into `nerode`.
type Checked = Result<(), String>;

pub(crate) struct Property {
    /// Also the name of its fuzz target.
    pub(crate) name: &'static str,
    pub(crate) claim: &'static str,
    input: Input,
}

/// How a property makes its case out of bytes.
enum Input {
    /// The bytes steer a generator.
    Choices(fn(&mut Unstructured) -> Checked),
    /// The bytes are a file. Without a fuzzer to steer them, `sample` makes a likely one.
    File { check: fn(&[u8]) -> Checked, sample: fn(&mut Unstructured) -> Vec<u8> },
}

pub(crate) const PROPERTIES: &[Property] = &[
    Property {
        name: "parser",
        claim: "spans lie in the text; print then parse gives the same tree",
        input: Input::File { check: properties::parser::check, sample: texts::regex_like },
    },
    Property {
        name: "enfa",
        claim: "every method matches the naive matcher, in its promised shape",
        input: Input::Choices(properties::enfa::check),
    },
    Property {
        name: "epsilon",
        claim: "ε-removal follows its definition on the same states",
        input: Input::Choices(properties::epsilon::check),
    },
    Property {
        name: "subsets",
        claim: "serial, parallel, dense and sparse give the naive table",
        input: Input::Choices(properties::subsets::check),
    },
    Property {
        name: "minimize",
        claim: "minimal by table filling, canonical and idempotent",
        input: Input::Choices(properties::minimize::check),
    },
    Property {
        name: "to_regex",
        claim: "every method and the simplifier keep the language",
        input: Input::Choices(properties::to_regex::check),
    },
    Property {
        name: "round_trip",
        claim: "regex→ε-NFA→NFA→DFA→regex→DFA comes back to its table",
        input: Input::Choices(properties::round_trip::check),
    },
    Property {
        name: "equivalence",
        claim: "all roads agree; counterexamples are real and least",
        input: Input::Choices(properties::equivalence::check),
    },
    Property {
        name: "formats",
        claim: "any file is read or refused; write then read changes nothing",
        input: Input::File { check: properties::formats::check, sample: texts::file_like },
    },
    Property {
        name: "grading",
        claim: "the verdict and the counterexamples are the oracle's",
        input: Input::Choices(properties::grading::check),
    },
    Property {
        name: "form",
        claim: "each rule of form is broken just where its naive statement is",
        input: Input::Choices(properties::form::check),
    },
    Property {
        name: "settings",
        claim: "each key of a set acts where it stands; doubtful files go to review",
        input: Input::Choices(properties::settings::check),
    },
    Property {
        name: "scoring",
        claim: "the score is the manual's; each explanation and repair is replayed",
        input: Input::Choices(properties::scoring::check),
    },
    Property {
        name: "reports",
        claim: "every report, gradebook and autograder carries the true scores",
        input: Input::Choices(properties::reports::check),
    },
    Property {
        name: "intake",
        claim: "every file of any download is graded or listed",
        input: Input::Choices(properties::intake::check),
    },
    Property {
        name: "assignment",
        claim: "every file reaches its own student and problem, or review",
        input: Input::Choices(properties::assignment::check),
    },
    Property {
        name: "spelling",
        claim: "a regex in any spelling and wrapping is read as it was meant",
        input: Input::Choices(properties::spelling::check),
    },
    Property {
        name: "typing",
        claim: "an automaton in any format and style is read as the same machine",
        input: Input::Choices(properties::typing::check),
    },
    Property {
        name: "documents",
        claim: "each problem of a whole homework gets its own answer, in any format",
        input: Input::Choices(properties::documents::check),
    },
    Property {
        name: "context",
        claim: "no text beside an answer costs points in silence, or is dropped",
        input: Input::Choices(properties::context::check),
    },
    Property {
        name: "scaling",
        claim: "ten times the file takes at most twelve times the steps to read",
        input: Input::Choices(properties::scaling::check),
    },
    Property {
        name: "keys",
        claim: "a key means what the manual says, on both of its roads",
        input: Input::Choices(properties::keys::check),
    },
    Property {
        name: "questions",
        claim: "a right answer to each kind of question is right, and a spoilt one is not",
        input: Input::Choices(properties::questions::check),
    },
];

impl Property {
    fn check(&self, bytes: &[u8]) -> Checked {
        match self.input {
            Input::Choices(check) => check(&mut Unstructured::new(bytes)),
            Input::File { check, .. } => check(bytes),
        }
    }

    /// A fuzzer's inputs are short and much alike, and so would be their cases. Random bytes that
    /// follow from the input make every case a full one.
    fn check_fuzzed(&self, bytes: &[u8]) -> Checked {
        match self.input {
            Input::Choices(_) => self.check(&[bytes, &random::bytes(fingerprint(bytes))].concat()),
            Input::File { .. } => self.check(bytes),
        }
    }
}

/// The body of a fuzz target.
///
/// # Panics
/// If the property fails on these bytes, or no property has this name.
pub fn fuzz(name: &str, bytes: &[u8]) {
    let property = PROPERTIES.iter().find(|property| property.name == name);
    let outcome = property
        .map_or_else(|| Err("there is no such property".into()), |it| it.check_fuzzed(bytes));
    if let Err(report) = outcome {
        panic!("{name} failed:\n{report}");
    }
}

/// Another regex engine: for a pattern, whether it matches each word.
pub type Peer = fn(&str, &[String]) -> Vec<bool>;

/// Compares the perl dialect with a peer, which nerode itself does not depend on.
///
/// # Panics
/// If they differ on the pattern that these bytes give.
pub fn fuzz_perl(bytes: &[u8], peer: Peer) {
    if let Err(report) = properties::spelling::check_beside(&mut Unstructured::new(bytes), peer) {
        panic!("the perl dialect failed:\n{report}");
    }
}

/// The property `scaling` by allocated bytes, on the case with this number. Only the caller can
/// count them: `bytes_of` does the work that it is given, and says how many that took.
///
/// # Errors
/// With a report, if the cost grows faster than the file.
pub fn check_scaling(case: u64, bytes_of: fn(&dyn Fn()) -> u64) -> Result<(), String> {
    properties::scaling::check_bytes(&mut Unstructured::new(&random::bytes(case)), bytes_of)
}
