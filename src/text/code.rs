//! What a program or a Markdown page puts around a programmer's regex.

const CALLS: [&str; 5] =
    ["re.compile(", "Pattern.compile(", "new RegExp(", "RegExp(", "Regex::new("];

/// What is left of `**`…`**.` or `Answer: …`.
pub(crate) fn without_markup(line: &str) -> &str {
    let is_caption = |word: &str| ["answer", "regex", "solution"].contains(&&*word.to_lowercase());
    let captioned = line.split_once(": ").filter(|(word, _)| is_caption(word));
    let line = captioned.map_or(line, |(_, rest)| rest.trim());
    let bare = line.strip_suffix('.').unwrap_or(line);
    let bare = between(bare, "**", "**").unwrap_or(bare);
    between(bare, "`", "`").map_or(line, |code| code.trim_matches('`'))
}

/// The value in `const name = …;` or `re.compile(…)`.
pub(crate) fn without_statement(line: &str) -> &str {
    let is_name = |text: &str| text.chars().all(|c| c.is_alphanumeric() || "_ ".contains(c));
    let assigned = line.split_once(" = ").filter(|(name, _)| is_name(name));
    let value = assigned.map_or(line, |(_, value)| value.trim());
    let bare = value.strip_suffix(';').unwrap_or(value);
    let argument = CALLS.iter().find_map(|call| between(bare, call, ")"));
    argument.unwrap_or(if assigned.is_some() { bare } else { line })
}

/// A regex as a program writes it, by what is inside.
pub(crate) enum Literal<'a> {
    Raw(&'a str),
    /// With its doubled backslashes made single.
    Quoted(String),
    /// With its flags put in front.
    Slashed(String),
}

impl<'a> Literal<'a> {
    /// `"[^"]*"` is none, since its string would end in the middle.
    pub(crate) fn read(text: &'a str) -> Option<Self> {
        let in_quotes = |text: &'a str| {
            ["\"\"\"", "\"", "'"].iter().find_map(|quote| {
                let inside = between(text, quote, quote)?;
                let unescaped = inside.replace("\\\\", "").replace(&format!("\\{quote}"), "");
                (!unescaped.contains(quote)).then_some(inside)
            })
        };
        if let Some(inside) = text.strip_prefix('r').and_then(in_quotes) {
            return Some(Self::Raw(inside));
        }
        if let Some(inside) = in_quotes(text) {
            return Some(Self::Quoted(inside.replace("\\\\", "\\")));
        }
        let (inside, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
        let is_literal = !inside.is_empty() && flags.chars().all(|flag| "gimsu".contains(flag));
        is_literal.then(|| match flags.replace(['g', 'u'], "") {
            flags if flags.is_empty() => Self::Slashed(inside.into()),
            flags => Self::Slashed(format!("(?{flags}){inside}")),
        })
    }
}

pub(crate) fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.strip_prefix(open)?.strip_suffix(close).filter(|inside| !inside.is_empty())
}
