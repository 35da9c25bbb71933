//! A problem set as one file that stands alone: for an autograder, or as a handout.

use toml::{Table, Value};

use crate::formats::{self, Format};
use crate::grade::{Grader, ProblemSet, SetError};
use crate::key::Operand;
use crate::text::document::Source;
use crate::text::{Document, ReadError, toml_text};

/// All that a handout keeps of a problem. A key that is added later is left out until it is listed.
const HANDOUT_KEYS: [&str; 14] = [
    "id",
    "prompt",
    "answer",
    "points",
    "alphabet",
    "dialect",
    "given",
    "require",
    "max_states",
    "method",
    "members",
    "non_members",
    "count",
    "word",
];

/// The set with all that it names written into it, and perhaps only one of its problems.
pub(crate) fn whole(grader: &Grader, only: Option<&str>) -> Result<String, SetError> {
    let is_kept = |id: &str| only.is_none_or(|only| only == id);
    let kept = grader.references().filter(|it| is_kept(it.0.id()));
    let operands = kept.flat_map(|(_, reference)| &reference.operands);
    let absent =
        operands.filter(|(operand, _)| !matches!(operand, Operand::Problem(id) if is_kept(id)));
    let carried: Table = absent
        .map(|(operand, nfa)| {
            (operand.to_string(), formats::write(&nfa.clone().into(), Format::Toml).into())
        })
        .collect();
    rewritten(grader.set(), |top, problems| {
        problems.retain(|problem| problem.get("id").and_then(Value::as_str).is_some_and(is_kept));
        top.extend((!carried.is_empty()).then(|| ("carried".into(), carried.into())));
    })
}

/// The set without references, mistakes, examples or comments.
pub(crate) fn handout(set: &ProblemSet) -> Result<String, SetError> {
    rewritten(set, |top, problems| {
        top.remove("carried");
        top.insert("handout".into(), true.into());
        problems
            .iter_mut()
            .for_each(|problem| problem.retain(|key, _| HANDOUT_KEYS.contains(&key)));
    })
}

fn rewritten(
    set: &ProblemSet,
    change: impl FnOnce(&mut Table, &mut Vec<Table>),
) -> Result<String, SetError> {
    let fault = |fault| SetError::new(&set.path, fault);
    let mut top: Table = toml_text::parse(&set.text).map_err(fault)?;
    let mut problems: Vec<Table> =
        top.remove("problem").and_then(|list| list.try_into().ok()).unwrap_or_default();
    for problem in &mut problems {
        for (file_key, key) in [("reference_file", "reference"), ("given_file", "given")] {
            if let Some(Value::String(name)) = problem.remove(file_key) {
                let bytes = set.fetch(&name).map_err(|error| {
                    fault(ReadError::malformed(format!("cannot read {name} ({error})")))
                })?;
                let text = match Document::decode(&name, &bytes).map_err(fault)? {
                    Document { source: Source::Page { html, .. }, .. } => html,
                    document => document.text,
                };
                problem.insert(key.into(), text.into());
            }
        }
    }
    change(&mut top, &mut problems);
    for file in &set.template {
        let carried = top.entry("carried").or_insert_with(|| Table::new().into());
        carried.as_table_mut().map(|it| it.insert(file.key(), file.text.clone().into()));
    }
    top.insert("problem".into(), problems.into());
    Ok(top.to_string())
}
