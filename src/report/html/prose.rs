//! A sentence as HTML. In plain text, sentences mark code with backticks, and a place in a regex
//! with `⟦` and `⟧`. A page shows both in its own way.

/// Text as HTML. Tabs and line breaks stay, and any other control character shows as `�`.
pub(crate) fn escaped(text: &str) -> String {
    let mut html = String::with_capacity(text.len());
    for piece in text.split_inclusive(['\t', '\n']) {
        let shown = piece.trim_end_matches(['\t', '\n']);
        html.extend([&crate::text::escape::escape_xml(shown), &piece[shown.len()..]]);
    }
    html
}

pub(crate) fn html(sentence: &str) -> String {
    let (mut html, mut rest, mut may_open) = (String::new(), sentence, true);
    while let Some(first) = rest.chars().next() {
        let enclosed = match first {
            '⟦' => near(rest)
                .find(|(_, it)| *it == '⟧')
                .map(|(end, _)| ("mark", first.len_utf8()..end, '⟧')),
            '`' if may_open => closing(rest, '`').map(|end| ("code", 1..end, '`')),
            _ => None,
        };
        let length = if let Some((tag, inside, last)) = enclosed {
            html += &format!("<{tag}>{}</{tag}>", escaped(&rest[inside.clone()]));
            inside.end + last.len_utf8()
        } else {
            // What stands in quotes is a word or a student's own text, and shows as it is.
            let quoted = (first == '"' && may_open).then(|| closing(rest, '"')).flatten();
            let length = quoted.map_or(first.len_utf8(), |end| end + 1);
            html += &escaped(&rest[..length]);
            length
        };
        may_open = first.is_whitespace() || first == '(';
        rest = &rest[length..];
    }
    html
}

/// Where the sign that the text begins with is closed: after some content, and at a word's end.
fn closing(text: &str, sign: char) -> Option<usize> {
    let ends_word = |at: usize| {
        let next = text[at + 1..].chars().next();
        next.is_none_or(|it| it.is_whitespace() || ".,;:!?)".contains(it))
    };
    near(text).skip(2).filter(|(_, it)| *it == sign).map(|(at, _)| at).find(|&at| ends_word(at))
}

/// Looking further for each sign that is never closed would take quadratic time.
fn near(text: &str) -> impl Iterator<Item = (usize, char)> {
    text.char_indices().take(2_000)
}

#[cfg(test)]
mod tests {
    use super::html;

    #[test]
    fn marks_become_elements_and_quoted_words_stay_as_they_are() {
        for (sentence, wanted) in [
            ("Look at a⟦b*⟧c and ⟦⟧a.", "Look at a<mark>b*</mark>c and <mark></mark>a."),
            ("Add `)` or `<i>`.", "Add <code>)</code> or <code>&lt;i&gt;</code>."),
            ("The sign ``` is odd.", "The sign <code>`</code> is odd."),
            ("It takes \"a `b` c\" and a`b`.", "It takes &quot;a `b` c&quot; and a`b`."),
            ("One ` alone, ⟦ too.", "One ` alone, ⟦ too."),
        ] {
            assert_eq!(html(sentence), wanted);
        }
    }
}
