//! Gradescope: `submission_id/file`, with the students' names in `submission_metadata.yml`.

use std::collections::BTreeMap;

use yaml_rust2::parser::{Event, Parser};

use super::named::{Named, Reading};
use crate::intake::students::layout::Item;
use crate::intake::students::submission::Platform;
use crate::limits;
use crate::text::{decode, one_line};

const METADATA: &str = "submission_metadata.yml";

/// `name`, `sid` and `email`, by key.
type Submitter = BTreeMap<String, String>;

pub(super) fn read(items: &[Item]) -> Reading {
    let at = items.iter().position(|item| item.name() == METADATA);
    let bytes = at.and_then(|at| items[at].entries[0].content.read(limits::STUDENT_BYTES).ok());
    let listed = bytes.and_then(|bytes| submitters(&decode(&bytes).ok()?.text)).unwrap_or_default();
    let students = |item: &Item| {
        let named = |submitter: &Submitter| {
            let field = |key| submitter.get(key).filter(|value| !value.trim().is_empty());
            let id = field("sid").or(field("email")).map_or(item.name(), String::as_str);
            let name = field("name").map_or(id, String::as_str);
            let mut named = Named::new(Platform::Gradescope, name, id, "");
            named.account.login = field("email").cloned();
            named
        };
        listed.get(item.name()).into_iter().flatten().map(named).collect()
    };
    let students = items.iter().map(students).collect();
    Reading { students, own_files: Vec::from_iter(at), ..Reading::default() }
}

/// The submitters of each submission. Events are read, and no tree built, so an alias cannot make a
/// small file large. `None` if it is not YAML.
fn submitters(yaml: &str) -> Option<BTreeMap<String, Vec<Submitter>>> {
    enum Open {
        /// With the key whose value is being read.
        Map(Option<String>),
        List,
    }
    let mut found: BTreeMap<String, Vec<Submitter>> = BTreeMap::new();
    let mut open: Vec<Open> = Vec::new();
    let mut parser = Parser::new_from_str(yaml);
    loop {
        let event = parser.next_token().ok()?.0;
        if let [Open::Map(Some(submission)), Open::Map(Some(key)), Open::List, inner @ ..] =
            &open[..]
            && key.trim_start_matches(':') == "submitters"
        {
            let listed = found.entry(submission.clone()).or_default();
            match (inner, &event) {
                ([], Event::MappingStart(..)) => listed.push(Submitter::new()),
                ([Open::Map(Some(field))], Event::Scalar(value, ..)) if value != "~" => {
                    listed
                        .last_mut()?
                        .insert(field.trim_start_matches(':').into(), one_line(value));
                }
                _ => {}
            }
        }
        let finished = match event {
            Event::StreamEnd => return Some(found),
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                let is_map = matches!(event, Event::MappingStart(..));
                open.push(if is_map { Open::Map(None) } else { Open::List });
                continue;
            }
            Event::MappingEnd | Event::SequenceEnd => open.pop().map(|_| String::new())?,
            Event::Scalar(text, ..) => text,
            Event::Alias(_) => String::new(),
            _ => continue,
        };
        if let Some(Open::Map(key)) = open.last_mut() {
            *key = key.is_none().then_some(finished);
        }
    }
}
