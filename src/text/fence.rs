//! Markdown code fences.

/// Whether a line opens or closes a code block.
pub(crate) fn is_fence(line: &str) -> bool {
    ["```", "~~~"].iter().any(|fence| {
        line.trim_start()
            .strip_prefix(fence)
            .is_some_and(|rest| !rest.trim_start_matches(['`', '~']).contains(fence))
    })
}

/// The content of the text's only code block, on the lines where it stands, and whether anything
/// but headings was left out around it.
pub(crate) fn only_code_block(text: &str) -> Option<(String, bool)> {
    let lines: Vec<&str> =
        (text.contains("```") || text.contains("~~~")).then(|| text.lines().collect())?;
    let fences: Vec<usize> = (0..lines.len()).filter(|&at| is_fence(lines[at])).collect();
    let [open, close] = fences[..] else { return None };
    let is_prose = |line: &&str| !line.trim().is_empty() && !line.starts_with('#');
    let has_prose = lines[..open].iter().chain(&lines[close + 1..]).any(is_prose);
    Some(("\n".repeat(open + 1) + &lines[open + 1..close].join("\n"), has_prose))
}
