//! The text of a course platform's answer box.

const BLOCKS: [&str; 15] = [
    "p",
    "div",
    "br",
    "li",
    "ul",
    "ol",
    "tr",
    "pre",
    "table",
    "h1",
    "h2",
    "h3",
    "h4",
    "blockquote",
    "hr",
];
const INLINE: [&str; 14] = [
    "html", "body", "head", "meta", "span", "sup", "sub", "code", "strong", "em", "b", "i", "img",
    "font",
];
const INVISIBLE: [&str; 7] = ["head", "title", "style", "script", "s", "del", "strike"];

/// Stands where a picture was, so that an answer that is only a picture can be named as one.
pub(crate) const PICTURE: char = '\u{fffc}';

pub(super) fn is_html(text: &str) -> bool {
    let opening: String =
        text.trim_start().chars().take(20).collect::<String>().to_ascii_lowercase();
    opening.starts_with("<!doctype html")
        || opening
            .strip_prefix('<')
            .map(tag_name)
            .is_some_and(|name| BLOCKS.contains(&name) || INLINE.contains(&name))
}

/// Whether text that does not begin with a tag still came out of an answer box.
pub(crate) fn has_html_traces(text: &str) -> bool {
    text.contains("<sup>")
        || text.contains("<br")
        || (text.contains(';') && htmlize::unescape(text) != text)
}

/// Editors that know Markdown turn the text between two stars into italics, and drop the stars.
pub(super) fn doubt(html: &str) -> Option<String> {
    let starts_inside_a_word =
        |(at, _): (usize, &str)| html[..at].ends_with(|c: char| c.is_alphanumeric() || c == ')');
    html.match_indices("<em>").any(starts_inside_a_word).then(|| {
        "part of the text is in italics; if the editor made them out of two stars, those stars are \
         lost"
            .into()
    })
}

/// A line for each paragraph, `^{…}` for a superscript, and bars between the cells of a table.
/// `None` if the page holds only a picture.
pub(crate) fn to_text(html: &str) -> Option<String> {
    let lower = html.to_ascii_lowercase();
    // Canvas puts the assignment's and the student's names in a heading above the answer.
    let after_heading =
        lower.find("</h1>").filter(|&at| lower[at + 5..].trim_start().starts_with("<div"));
    let mut at = after_heading.map_or(0, |at| at + 5);
    let mut page = Page {
        keeps_newlines: !["<p", "<div", "<br", "<tr", "<li"].iter().any(|tag| lower.contains(tag)),
        ..Page::default()
    };

    let is_tag_at = |at: usize| {
        lower[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '/' || c == '!')
    };
    while let Some(open) =
        lower[at..].match_indices('<').map(|(offset, _)| at + offset).find(|&open| is_tag_at(open))
    {
        page.add_text(&html[at..open]);
        let name = tag_name(&lower[open + 1..]);
        let closing = match name {
            _ if lower[open..].starts_with("<!--") => "-->".into(),
            _ if INVISIBLE.contains(&name) => format!("</{name}>"),
            _ => ">".into(),
        };
        at =
            lower[open..].find(&closing).map_or(html.len(), |offset| open + offset + closing.len());
        page.add_tag(name, &html[open..at]);
    }
    page.add_text(&html[at..]);
    (!page.text.contains(PICTURE) || !page.text.replace(PICTURE, "").trim().is_empty())
        .then_some(page.text)
}

fn tag_name(after_bracket: &str) -> &str {
    after_bracket
        .split(|c: char| c.is_whitespace() || c == '>')
        .next()
        .unwrap_or_default()
        .trim_end_matches('/')
}

#[derive(Default)]
struct Page {
    text: String,
    keeps_newlines: bool,
    is_in_cell: bool,
    spans_raised: Vec<bool>,
    /// The number of the current item, inside a numbered list.
    item: Option<usize>,
}

impl Page {
    fn add_text(&mut self, source: &str) {
        let text = htmlize::unescape(source);
        if self.keeps_newlines {
            self.text += &text;
        } else {
            self.text += &text.trim_matches('\n').replace('\n', " ");
        }
    }

    fn add_tag(&mut self, name: &str, tag: &str) {
        match name {
            // Text pasted from a word processor raises a span by its style.
            "span" => {
                self.spans_raised.push(tag.contains("vertical-align") && tag.contains("super"));
                if self.spans_raised.last() == Some(&true) {
                    self.add_tag("sup", tag);
                }
            }
            "/span" => {
                if self.spans_raised.pop() == Some(true) {
                    self.add_tag("/sup", tag);
                }
            }
            "sup" => self.text += "^{",
            "/sup" if self.text.trim_end().ends_with("^{") => {
                self.text.truncate(self.text.trim_end().len() - 2)
            }
            "/sup" => self.text.push('}'),
            "pre" | "/pre" => {
                self.keeps_newlines = name == "pre";
                self.text.push('\n');
            }
            "ol" | "/ol" => {
                let first = tag
                    .split_once("start=\"")
                    .and_then(|(_, rest)| rest.split('"').next()?.parse::<u16>().ok());
                self.item = (name == "ol").then(|| usize::from(first.unwrap_or(1)));
                self.text.push('\n');
            }
            "li" if self.item.is_some() => {
                self.text += &format!("\n{}) ", self.item.unwrap_or(1));
                self.item = self.item.map(|number| number + 1);
            }
            "td" | "th" => {
                self.is_in_cell = true;
                self.text += "| ";
            }
            "/tr" => {
                self.is_in_cell = false;
                self.text += "|\n";
            }
            // Canvas's equation editor leaves a picture with the LaTeX in it.
            "img" => match tag
                .split_once("data-equation-content=\"")
                .and_then(|(_, rest)| rest.split_once('"'))
            {
                Some((latex, _)) => self.text += &htmlize::unescape(latex),
                None => self.text.push(PICTURE),
            },
            _ if !BLOCKS.contains(&name.trim_start_matches('/')) => {}
            _ if self.is_in_cell => self.text.push(' '),
            _ if self.text.is_empty() || (self.text.ends_with('\n') && name != "br") => {}
            _ => self.text.push('\n'),
        }
    }
}
