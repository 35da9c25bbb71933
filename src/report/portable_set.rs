//! A problem set as one file that stands alone: for an autograder, or as a handout.

use toml::{Table, Value};

use crate::grade::{ProblemSet, SetError};
use crate::text::{self, ReadError, toml_text};

/// All that a handout keeps of a problem. A key that is added later is left out until it is listed.
const HANDOUT_KEYS: [&str; 9] =
    ["id", "prompt", "answer", "points", "alphabet", "dialect", "given", "require", "max_states"];

/// The set with every file that it names written into it, and perhaps only one of its problems.
pub(crate) fn whole(set: &ProblemSet, only: Option<&str>) -> Result<String, SetError> {
    rewritten(set, |_, problems| {
        problems.retain(|problem| {
            only.is_none_or(|id| problem.get("id").and_then(Value::as_str) == Some(id))
        })
    })
}

/// The set without references, mistakes, examples or comments.
pub(crate) fn handout(set: &ProblemSet) -> Result<String, SetError> {
    rewritten(set, |top, problems| {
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
                problem.insert(
                    key.into(),
                    text::decode_document(&bytes).map_err(fault)?.text.into_owned().into(),
                );
            }
        }
    }
    change(&mut top, &mut problems);
    top.insert("problem".into(), problems.into());
    Ok(top.to_string())
}
