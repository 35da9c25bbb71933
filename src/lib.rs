//! An exact grader for regular expressions, DFAs and NFAs, and the automata engine under it.
//!
//! | module | use it to |
//! |---|---|
//! | [`regex`] | parse and print regexes |
//! | [`automata`] | build and run NFAs and DFAs |
//! | [`convert`] | go between regex, ε-NFA, NFA, DFA and minimal DFA |
//! | [`compare`] | decide equivalence, and get the shortest counterexamples |
//! | [`formats`] | read and write JFLAP files, tables, JSON, pictures and more |
//! | [`grade`] | load a problem set and grade answers to it |
//!
//! Every step that can explode takes a [`Budget`](automata::Budget), which counts steps and not
//! seconds. The same input always gives the same result, on any number of threads.
//!
//! ```
//! use nerode::automata::Budget;
//! use nerode::compare::compare;
//! use nerode::convert::{self, EnfaMethod, RegexMethod};
//! use nerode::formats;
//! use nerode::grade::{Grader, ProblemSet, Verdict};
//! use nerode::regex::Notation;
//!
//! // Parse and convert.
//! let budget = &mut Budget::default();
//! let even = convert::to_enfa(&"(b*ab*a)*b*".parse()?, EnfaMethod::Thompson, budget)?;
//! assert_eq!(convert::minimal_dfa(&even, budget)?.state_count(), 2);
//! assert_eq!(convert::to_regex(&even, RegexMethod::Short, budget)?.to_string(), "(b+ab*a)*");
//!
//! // Read a student's table, and compare it.
//! let table = "state a b \n ->*p q p \n q p p";
//! let answer = formats::read(table.as_bytes(), &Notation::default())?;
//! let comparison = compare(&even, &answer.description.into_nfa(budget)?)?;
//! assert_eq!(comparison.only_left[0], "aba");
//!
//! // Grade it.
//! let set = r#"
//!     format = 1
//!     alphabet = "ab"
//!     [[problem]]
//!     id = "q1"
//!     points = 10
//!     reference = "(b*ab*a)*b*"
//! "#;
//! let grader = Grader::new(ProblemSet::parse(set, "problems.toml")?)?;
//! let grade = grader.grade("q1", table).ok_or("no such problem")?;
//! assert_eq!((grade.verdict, grade.repair_edits), (Verdict::Incorrect, Some(1)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod automata;
pub mod compare;
pub mod convert;
pub mod formats;
pub mod grade;
pub mod regex;

mod intake;
mod key;
mod limits;
mod render;
mod report;
mod serve;
mod text;

// These two serve the binary and the fuzz targets, and are no part of the stable API.
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod harness;
