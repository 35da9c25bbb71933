//! Markdown code fences.

/// Whether a line opens or closes a code block.
pub(crate) fn is_fence(line: &str) -> bool {
    ["```", "~~~"].iter().any(|fence| {
        line.trim_start()
            .strip_prefix(fence)
            .is_some_and(|rest| !rest.trim_start_matches(['`', '~']).contains(fence))
    })
}
