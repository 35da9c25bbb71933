//! The present format: YAML, with `""` for ε.

use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use super::{KEYS, refuse_other_machines};
use crate::formats::sketch::{Sketch, State};
use crate::formats::{ReadError, Reading, Source};
use crate::text::excerpt;

/// `delta`, a state, a symbol, and a list of targets.
const DEEPEST: usize = 4;

/// A scalar, as it was typed: `01` stays `01`.
struct Value {
    /// The keys that lead to it.
    path: Vec<String>,
    text: String,
    line: usize,
}

enum Open {
    /// With the key whose value is being read.
    Map(Option<String>),
    List,
}

pub(in crate::formats) fn read(source: &Source) -> Option<Result<Reading, ReadError>> {
    let has_key = |key: &&&str| {
        source.text.lines().any(|line| {
            line.trim_start().strip_prefix(**key).is_some_and(|it| it.trim_start().starts_with(':'))
        })
    };
    (source.text.contains("_state") && KEYS.iter().filter(has_key).count() > 3).then(|| {
        refuse_other_machines(source.text)?;
        fill(&values(source.text)?)?.finish(source.notation, "add a line such as start_state: q0")
    })
}

/// Events are read, and no tree built, so an alias cannot make a small file large.
fn values(yaml: &str) -> Result<Vec<Value>, ReadError> {
    let (mut values, mut open, mut parser) = (Vec::new(), Vec::new(), Parser::new_from_str(yaml));
    loop {
        let (event, place) = parser.next_token().map_err(|error| {
            let advice = "indent with spaces, and put lists in [ ]";
            ReadError::on_line(error.marker().line(), format!("{}; {advice}", error.info()))
        })?;
        match event {
            Event::StreamEnd => return Ok(values),
            Event::Scalar(key, ..) if let Some(Open::Map(slot @ None)) = open.last_mut() => {
                *slot = Some(key.chars().take(crate::limits::NAME_CHARACTERS).collect());
                continue;
            }
            Event::Scalar(text, TScalarStyle::Plain, ..) if text.is_empty() || text == "~" => {}
            Event::Scalar(text, ..) => {
                let keys = open
                    .iter()
                    .filter_map(|it| if let Open::Map(key) = it { key.clone() } else { None });
                values.push(Value { path: keys.collect(), text, line: place.line() });
            }
            Event::MappingEnd | Event::SequenceEnd => drop(open.pop()),
            Event::MappingStart(..) | Event::SequenceStart(..) if open.len() < DEEPEST => {
                open.push(if matches!(event, Event::MappingStart(..)) {
                    Open::Map(None)
                } else {
                    Open::List
                });
                continue;
            }
            Event::MappingStart(..) | Event::SequenceStart(..) | Event::Alias(_) => {
                let message = "this is an alias or a list in a list; write out each state's moves";
                return Err(ReadError::on_line(place.line(), message).into_unclear());
            }
            _ => continue,
        }
        if let Some(Open::Map(key)) = open.last_mut() {
            *key = None;
        }
    }
}

fn fill(values: &[Value]) -> Result<Sketch, ReadError> {
    let under = |key: &'static str| values.iter().filter(move |value| value.path == [key]);
    let mut sketch = Sketch::with_list_labels();
    for Value { text, line, .. } in under("states") {
        sketch.declare(text, State::default()).map_err(|error| error.at_line(*line))?;
    }
    sketch.declare_alphabet(under("input_alphabet").map(|value| value.text.clone()))?;
    for Value { path, text, line } in values {
        let state = |name, user| sketch.declared(name, user).map_err(|error| error.at_line(*line));
        match Vec::from_iter(path.iter().map(String::as_str))[..] {
            ["states" | "input_alphabet"] => {}
            ["start_state"] => sketch.mark_start(state(text, "`start_state`")?),
            ["accept_states"] => sketch.mark_accepting(state(text, "`accept_states`")?),
            ["delta", from, label] => {
                sketch.edge(state(from, "`delta`")?, label, state(text, "`delta`")?)
            }
            _ => {
                let message = format!(
                    "`{}` is no part of an automaton; the keys are {}, and `delta` holds states, \
                     each with its symbols and their targets",
                    excerpt(&path.join(": ")),
                    KEYS[..4].join(", ")
                );
                return Err(ReadError::on_line(*line, message).into_unclear());
            }
        }
    }
    Ok(sketch)
}
