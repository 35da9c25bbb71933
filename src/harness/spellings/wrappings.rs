//! What people, editors and programs put around a regex. In each pattern, `@` is the regex.

use arbitrary::Unstructured;

use super::Clarity;
use crate::harness::generate::{below, pick};
use crate::regex::Dialect;

const MARKUP: [&str; 27] = [
    "$@$",
    "$$@$$",
    "$$\n@\n$$\n",
    "\\[ @ \\]",
    "\\[\n@\n\\]\n",
    "\\(@\\)",
    "$\\boxed{@}$",
    "\\fbox{$@$}",
    "\\underline{@}",
    "\\begin{equation}\n@\n\\end{equation}\n",
    "**@**",
    "**Answer:** @",
    "Solution: @",
    "- @",
    "> @",
    "`@`",
    "\"@\"",
    "“@”",
    "/@/",
    "r\"@\"",
    "```\n@\n```\n",
    "~~~text\n@\n~~~\n",
    "R = @ // mine\r\n",
    "[5] @",
    "(5 points) @",
    "@ [^1]",
    "\u{feff}@\u{a0}\u{200b}\r",
];

/// Around a pattern of the perl dialect, which they keep as it is typed.
const PERL_MARKUP: [&str; 6] =
    ["- `@`", "> **`@`**", "1. `@`", "I would use `@`", "\\verb§@§", "\\mintinline{python}§@§"];

const PERL_FRAMES: [&str; 3] = ["**@**", "\\texttt{@}", "\\[\\boxed{\\texttt{@}}\\]"];

/// These could be symbols of the pattern.
const PERL_DOUBTFUL: [&str; 5] =
    ["> @", "- @", "\\[ @ \\]", "I would use @", "@   (the dot is escaped)"];

/// `#` is an attempt that was given up.
const STRIKINGS: [&str; 7] = [
    "~~#~~ @",
    "~~#~~@~~#~~",
    "@ \\sout{#}",
    "\\cancel{#}@",
    "\\st{#} @",
    "#\u{336}@",
    "@#\u{335}",
];

const PAGES: [&str; 5] = [
    "<p>@<s>#</s></p>",
    "<p><del>#</del>@</p>",
    "<div><span style='text-decoration: line-through'><b>#</b></span>@</div>",
    "<html><style>.c1 { text-decoration: line-through }</style><p>@<span class=c1>#</span></p>",
    "<p>@<span style='display: none'>#</span></p>",
];

/// One line of the `textbook` or `unix` dialect, over letters or digits.
pub(super) fn around_formal(
    choices: &mut Unstructured,
    text: &str,
    dialect: Dialect,
    declared: &str,
) -> (String, Clarity) {
    let is_textbook = dialect == Dialect::Textbook;
    let Some(struck) = declared.get(..1) else {
        let pattern = pick(choices, &["@", "@\n", "$@$", "```\n@\n```\n", "R = @"]);
        return (pattern.replace('@', text), Clarity::First);
    };
    let mut put = |patterns: &[&str], text: &str| {
        pick(choices, patterns).replace('#', struck).replace('@', text)
    };
    let [markup, striking, page] = [&MARKUP[..], &STRIKINGS, &PAGES].map(|it| put(it, text));
    let has_label = matches!(text.as_bytes(), [b'(', _, b')', b' ', ..]);
    let file = match below(choices, 16) {
        // In a formula, parentheses after a wide gap hold its number.
        _ if text.contains("\\quad (") => text.into(),
        // In a formula, LaTeX prints nothing for the empty set's braces.
        _ if text.contains("{}") && markup.contains(['$', '\\']) => text.into(),
        // In the unix dialect, `[^1]` and `[5]` are classes.
        3..=7 if !is_textbook && (markup.ends_with("[^1]") || markup.starts_with("[5]")) => {
            return (markup, Clarity::Offered);
        }
        3..=7 => markup,
        8 | 9 => striking,
        10 => page,
        11 => format!("{{\\rtf1\\ansi {{\\strike {struck}}}{}\\par}}", in_rtf(text)),
        12 if !text.contains(['\\', '^']) => escaped_for_markdown(text),
        13 if is_textbook => format!("{text}."),
        13 if !text.contains('.') => return (format!("{text}."), Clarity::Offered),
        14 if declared == "01" => return (format!("{text}   (1)"), Clarity::Offered),
        15 if declared == "ab" => return (format!("(a) {text}"), Clarity::Offered),
        _ if is_textbook && !has_label && !text.contains("{}") => {
            return (text.into(), Clarity::Only);
        }
        _ => text.into(),
    };
    (file, Clarity::First)
}

fn escaped_for_markdown(text: &str) -> String {
    ["*", "+", "|", "_"].iter().fold(text.into(), |it, sign| it.replace(sign, &format!("\\{sign}")))
}

fn in_rtf(text: &str) -> String {
    let unit = |unit: u16| match u8::try_from(unit).map(char::from) {
        Ok(sign @ ('\\' | '{' | '}')) => format!("\\{sign}"),
        Ok(plain) if plain.is_ascii() => plain.into(),
        _ => format!("\\u{}?", unit.cast_signed()),
    };
    text.encode_utf16().map(unit).collect()
}

/// A pattern of the perl dialect. `flags` are those that hold in all of it.
pub(super) fn around_perl(
    choices: &mut Unstructured,
    text: &str,
    flags: &str,
    symbols: &str,
) -> (String, Clarity) {
    let opening = if flags.is_empty() { String::new() } else { format!("(?{flags})") };
    let whole = format!("{opening}{text}");
    let doubled = whole.replace('\\', "\\\\");
    let by_flag = |names: [&'static str; 2]| {
        let given = "is".chars().zip(names).filter(|(flag, _)| flags.contains(*flag));
        Vec::from_iter(given.map(|(_, name)| name)).join(" | ")
    };
    let is_quotable = !symbols.contains(['"', '\'', '/']) && !flags.contains('x');
    // Outside a code span, markup swallows blanks, and words need an operator beside them.
    let is_bare = !whole.contains(|it: char| it.is_whitespace() || "`{}$".contains(it))
        && whole.replace("\\*", "").contains(['*', '+', '|', '[', '\\'])
        && !whole.ends_with(['.', ',']);
    let file = match below(choices, 28) {
        1 => format!("{whole}\n"),
        2 => format!("{opening}^(?:{text})$"),
        3 => format!("{opening}\\A({text})\\Z"),
        4 => format!("`{whole}`"),
        5 => format!("```\n{whole}\n```\n"),
        6 => format!("**`{whole}`**."),
        7 => format!("Answer: `{whole}`"),
        8 if flags.contains('x') => format!("{opening} # a|b\n{text} # the rest\n"),
        19 | 20 if !whole.contains('`') => pick(choices, &PERL_MARKUP).replace('@', &whole),
        21 | 22 if is_bare => {
            return (pick(choices, &PERL_DOUBTFUL).replace('@', &whole), Clarity::Offered);
        }
        23 if is_bare => pick(choices, &PERL_FRAMES).replace('@', &whole),
        24 if is_bare && whole.contains('\\') && !whole.contains(['^', '~', '_']) => {
            let typeset = whole.replace('\\', "$\\backslash$");
            return (format!("\\texttt{{{typeset}}}"), Clarity::Offered);
        }
        _ if !is_quotable => whole,
        9 => format!("r\"{whole}\""),
        10 => format!("r'{whole}'"),
        11 => format!("\"{doubled}\""),
        12 => format!("“{doubled}”"),
        13 => format!("/{text}/{flags}"),
        14 => format!("const pattern = /{text}/g{flags};"),
        15 => format!("pattern = r\"\"\"{whole}\"\"\""),
        16 if !flags.is_empty() => format!("re.compile(r'{text}', {})", by_flag(["re.I", "re.S"])),
        17 if !flags.is_empty() => format!(
            "Pattern.compile(\"{}\", {});",
            text.replace('\\', "\\\\"),
            by_flag(["Pattern.CASE_INSENSITIVE", "Pattern.DOTALL"])
        ),
        18 => format!("new RegExp(\"{doubled}\")"),
        _ => whole,
    };
    (file, Clarity::First)
}
