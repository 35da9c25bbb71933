//! XML, for JFLAP's files and Word's. The parser compares each attribute of a tag with all before
//! it, and copies every known prefix into each tag that declares one. So both are counted first.

use roxmltree::Document;
use rustc_hash::FxHashSet;

use super::ReadError;
use crate::limits;

/// The outer error is a limit of ours, and the inner one says how the XML is damaged.
pub(crate) fn parse(text: &str) -> Result<Result<Document<'_>, roxmltree::Error>, ReadError> {
    let excess = if has_many_prefixes(text) {
        "declares more than {} different prefixes"
    } else if has_many_attributes(text) {
        "has a tag with more than {} attributes"
    } else {
        return Ok(Document::parse(text));
    };
    let excess = excess.replace("{}", &limits::XML_NAMES.to_string());
    Err(ReadError::Limit(format!(
        "the file's XML {excess}; open it in the program that made it, and save it again"
    )))
}

fn has_many_prefixes(text: &str) -> bool {
    let mut prefixes = FxHashSet::default();
    let mut declared = text.split("xmlns:").skip(1).filter_map(|rest| rest.split('=').next());
    declared.any(|prefix| prefixes.insert(prefix) && prefixes.len() > limits::XML_NAMES)
}

/// A value holds no `<`, so a tag ends before the next one at the latest.
fn has_many_attributes(text: &str) -> bool {
    let is_value = |rest: &&str| rest.trim_start().starts_with(['"', '\'']);
    let mut long_tags = text.split('<').filter(|tag| tag.len() > limits::XML_NAMES);
    long_tags.any(|tag| tag.split('=').skip(1).filter(is_value).count() > limits::XML_NAMES)
}
