//! Students' names as file names.

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const LONGEST_BYTES: usize = 120;

/// A stem for each name: safe on Windows, macOS and Linux, and distinct even where case is ignored.
pub(crate) fn distinct_stems<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let mut claim =
        |stem: &String| taken.insert(stem.to_uppercase().to_lowercase().nfc().collect::<String>());
    let distinct = |name| {
        let stem = safe_stem(name);
        let numbered = (2..).map(|number| format!("{stem}~{number}"));
        std::iter::once(stem.clone()).chain(numbered).find(&mut claim).unwrap_or_default()
    };
    names.into_iter().map(distinct).collect()
}

fn safe_stem(name: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || is_combining_mark(c) || " -_.,()".contains(c);
    let mut stem: String = name.chars().map(|c| if is_safe(c) { c } else { '_' }).collect();
    while stem.len() > LONGEST_BYTES {
        stem.pop();
    }
    let stem = stem.trim_matches([' ', '.']);
    if stem.is_empty() || stem.starts_with('-') || is_windows_device(stem) {
        format!("_{stem}")
    } else {
        stem.into()
    }
}

fn is_windows_device(stem: &str) -> bool {
    let first = stem.split('.').next().unwrap_or_default().trim_end().to_ascii_lowercase();
    matches!(
        first.as_bytes(),
        b"con"
            | b"prn"
            | b"aux"
            | b"nul"
            | [b'c', b'o', b'm', b'0'..=b'9']
            | [b'l', b'p', b't', b'0'..=b'9']
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stems_are_safe_and_distinct_whatever_the_case() {
        let names =
            ["student-01", "Student-01", "../x", "a:b", "a/b", "NUL", "", "étudiant-01", "学生-01"];
        let stems = [
            "student-01",
            "Student-01~2",
            "_x",
            "a_b",
            "a_b~2",
            "_NUL",
            "_",
            "étudiant-01",
            "学生-01",
        ];
        assert_eq!(distinct_stems(names), stems);
    }
}
