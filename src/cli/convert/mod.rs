mod pipeline;

use clap::{Args, ValueEnum};

use super::choice::named;
use super::operand::{self, NotationFlags};
use super::{Failure, Outcome, terminal};
use crate::automata::{Budget, Machine, Names, Shape};
use crate::convert::{EnfaMethod, RegexMethod};
use crate::formats::{self, Description, Format};
use crate::limits;
use crate::render::steps::{Document, Markup};
use pipeline::Pipeline;

/// Convert between regex, ε-NFA, NFA, DFA and minimal DFA
#[derive(Args)]
#[command(after_help = "\
Examples:
  nerode convert '(a+b)*ab' --to min-dfa --format svg > ends-in-ab.svg
  nerode convert machine.jff --to regex --method eliminate --order q1,q0 --steps")]
pub(super) struct Convert {
    /// A regex, a file, or - for standard input
    input: String,
    /// The stage to stop at
    #[arg(long, value_name = "STAGE")]
    to: Stage,
    /// How a regex becomes an ε-NFA [default: thompson], or an automaton a regex [default: short]
    #[arg(long, value_parser = named(methods()))]
    method: Option<Method>,
    /// For eliminate: the states to remove first, in order, separated by commas
    #[arg(long, value_name = "STATES")]
    order: Option<String>,
    /// Show the work, as plain text or Markdown
    #[arg(long, value_name = "MARKUP", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "plain")]
    #[arg(value_parser = named([("plain", Markup::Plain), ("markdown", Markup::Markdown)]))]
    steps: Option<Markup>,
    /// How to write an automaton [default: table]
    #[arg(long, value_parser = named(Format::NAMED))]
    format: Option<Format>,
    /// For --to dfa: name each state by its subset, as --steps does
    #[arg(long)]
    name_by_subsets: bool,
    #[command(flatten)]
    notation: NotationFlags,
    /// The most steps of work
    #[arg(long, value_name = "STEPS", default_value_t = limits::CONVERSION_STEPS)]
    budget: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Stage {
    Enfa,
    Nfa,
    Dfa,
    MinDfa,
    Regex,
}

#[derive(Clone, Copy)]
enum Method {
    Enfa(EnfaMethod),
    Regex(RegexMethod),
}

fn methods() -> impl Iterator<Item = (&'static str, Method)> {
    let to_enfa = EnfaMethod::NAMED.map(|(name, method)| (name, Method::Enfa(method)));
    to_enfa
        .into_iter()
        .chain(RegexMethod::NAMED.map(|(name, method)| (name, Method::Regex(method))))
}

impl Convert {
    pub(super) fn run(self) -> Result<Outcome, Failure> {
        let notation = self.notation.notation()?;
        let input = operand::read(&self.input, &notation)?;
        let (enfa_method, regex_method) = self.methods(&input)?;
        let mut pipeline = Pipeline {
            budget: Budget::new(self.budget),
            document: self.steps.map(Document::new),
            notation,
            enfa_method,
        };
        let format = self.format.unwrap_or_default();
        let (machine, shape) = match self.to {
            Stage::Enfa => (pipeline.enfa(input)?, Shape::EpsilonNfa),
            Stage::Nfa => (pipeline.nfa(input)?, Shape::Nfa),
            Stage::Dfa | Stage::MinDfa => {
                let (dfa, names) = if self.to == Stage::Dfa {
                    pipeline.dfa(input, self.name_by_subsets)?
                } else {
                    (pipeline.minimal(input)?, Names::Default)
                };
                if format == Format::Stats {
                    return finish(
                        pipeline,
                        "toml",
                        &formats::stats(dfa.state_count(), dfa.table().len()),
                    );
                }
                (Machine::named(dfa.to_nfa(), names), Shape::Dfa)
            }
            Stage::Regex => {
                let text = pipeline.regex(input, regex_method, self.order.as_deref())?;
                return finish(pipeline, "", &format!("{text}\n"));
            }
        };
        match pipeline.document {
            Some(mut document) if format == Format::Table => {
                document.heading("Result");
                document.automaton(&machine, shape);
                terminal::print(&document.finish()).map(|()| Outcome::Yes)
            }
            _ => {
                let language = Format::NAMED
                    .iter()
                    .find(|(_, named)| *named == format)
                    .map_or("", |(name, _)| name);
                finish(pipeline, language, &formats::write_as(&machine, shape, format))
            }
        }
    }

    /// Refuses a flag that would have no effect.
    fn methods(&self, input: &Description) -> Result<(EnfaMethod, RegexMethod), Failure> {
        let refuse = |message: &str| Err(Failure::Usage(message.into()));
        let is_to_regex = self.to == Stage::Regex;
        match (self.method, self.order.is_some()) {
            _ if is_to_regex && self.format.is_some() => {
                refuse("--format is for automata, and a regex is one line of text; leave it out")
            }
            _ if self.name_by_subsets && self.to != Stage::Dfa => {
                refuse("--name-by-subsets goes with --to dfa")
            }
            (None | Some(Method::Regex(RegexMethod::Eliminate)), true) if is_to_regex => {
                Ok((EnfaMethod::default(), RegexMethod::Eliminate))
            }
            (_, true) => refuse("--order goes with --to regex --method eliminate"),
            (None, _) => Ok(Default::default()),
            (Some(Method::Regex(method)), _) if is_to_regex => Ok((EnfaMethod::default(), method)),
            (Some(Method::Regex(_)), _) => {
                refuse("this --method makes a regex; use it with --to regex")
            }
            (Some(Method::Enfa(_)), _) if is_to_regex => refuse(
                "this --method makes an ε-NFA; with --to regex use eliminate, kleene or short",
            ),
            (Some(Method::Enfa(method)), _) if matches!(input, Description::Regex(_)) => {
                Ok((method, RegexMethod::default()))
            }
            (Some(Method::Enfa(_)), _) => refuse(
                "this --method starts from a regex, and the input is an automaton; leave it out",
            ),
        }
    }
}

fn finish(pipeline: Pipeline, language: &str, result: &str) -> Result<Outcome, Failure> {
    match pipeline.document {
        Some(mut document) => {
            document.heading("Result");
            document.code(language, result);
            terminal::print(&document.finish())?;
        }
        None => terminal::print(result)?,
    }
    Ok(Outcome::Yes)
}
