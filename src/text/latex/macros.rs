//! Comments taken out, and a document's own simple macros put in.

use rustc_hash::FxHashMap;

use super::commands::Environment;
use super::document::is_structure;
use super::lines::Lines;
use super::{Scanner, Token};
use crate::limits;
use crate::text::ReadError;

/// Every line stays where it is.
pub(crate) fn expanded(source: &str) -> Result<String, ReadError> {
    let mut expander = Expander { bytes_left: limits::EXPANDED_BYTES, ..Expander::default() };
    expander.expand(&without_comments(source))
}

fn without_comments(source: &str) -> String {
    let (mut kept, mut scanner) = (String::new(), Scanner::new(source));
    loop {
        let start = scanner;
        match scanner.next() {
            None => return kept,
            Some(Token::Character('%')) => {
                scanner.until("\n");
                kept.push('\n');
                continue;
            }
            Some(Token::Command(name)) => pass_verbatim(name, &mut scanner),
            Some(Token::Character(_)) => {}
        }
        kept += scanner.since(start);
    }
}

fn pass_verbatim(command: &str, scanner: &mut Scanner) {
    let mut ahead = *scanner;
    match command {
        _ if command == "url" || super::is_verbatim_command(command) => {
            scanner.verbatim_argument(command);
        }
        "begin" if ahead.eat("{") => {
            let name = ahead.rest.split(['}', '\\']).next().unwrap_or_default();
            if Environment::of(name) == Environment::Listing {
                scanner.body_of(name);
            }
        }
        _ => {}
    }
}

#[derive(Clone, Default)]
struct Macro {
    parameters: usize,
    /// What the first parameter is if it is left out.
    default: Option<String>,
    body: String,
}

#[derive(Default)]
struct Expander {
    /// An environment has two, `begin name` and `end name`.
    macros: FxHashMap<String, Macro>,
    /// A macro is not expanded inside itself, where it stands for the command that it replaced.
    in_progress: Vec<String>,
    depth: usize,
    bytes_left: usize,
}

impl Expander {
    fn expand(&mut self, source: &str) -> Result<String, ReadError> {
        self.depth += 1;
        self.spend(source.len())?;
        let (mut lines, mut scanner) = (Lines::default(), Scanner::new(source));
        loop {
            let start = scanner;
            let replacement = match scanner.next() {
                None => break,
                Some(Token::Command(name)) => self.replace(name, &mut scanner)?,
                Some(Token::Character(_)) => None,
            };
            lines.pass(scanner.since(start));
            lines.push(replacement.as_deref().unwrap_or(scanner.since(start)));
            if scanner.rest.starts_with(|it: char| it.is_ascii_alphabetic())
                && replacement.as_deref().is_some_and(ends_in_a_command)
            {
                lines.push(" ");
            }
            lines.catch_up();
        }
        self.depth -= 1;
        Ok(lines.text)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), ReadError> {
        let left = self.bytes_left.checked_sub(bytes + 1);
        self.bytes_left =
            left.filter(|_| self.depth <= limits::DOCUMENT_DEPTH).ok_or_else(|| {
                ReadError::Limit(format!(
                    "the macros make more than {} MiB of text, or lie more than {} deep; write the \
                     answers without them",
                    limits::EXPANDED_BYTES >> 20,
                    limits::DOCUMENT_DEPTH
                ))
            })?;
        Ok(())
    }

    /// `None` keeps all that the scanner has passed.
    fn replace(&mut self, name: &str, scanner: &mut Scanner) -> Result<Option<String>, ReadError> {
        let mut ahead = *scanner;
        let key = match name {
            "iffalse" => {
                scanner.until("\\fi");
                return Ok(Some(String::new()));
            }
            "begin" if scanner.eat("{comment}") => {
                scanner.body_of("comment");
                return Ok(Some(String::new()));
            }
            "begin" | "end" if ahead.eat("{") => {
                let environment = ahead.rest.split(['}', '\\']).next().unwrap_or_default();
                ahead.rest = ahead.rest.get(environment.len() + 1..).unwrap_or_default();
                format!("{name} {environment}")
            }
            _ => match self.define(name, scanner) {
                Some(replacement) => return Ok(Some(replacement)),
                None => name.into(),
            },
        };
        let Some(known) = self.macros.get(&key).filter(|_| !self.in_progress.contains(&key)) else {
            pass_verbatim(name, scanner);
            return Ok(None);
        };
        *scanner = ahead;
        self.call(key, known.clone(), scanner).map(Some)
    }

    fn call(
        &mut self,
        key: String,
        called: Macro,
        scanner: &mut Scanner,
    ) -> Result<String, ReadError> {
        let mut arguments = Vec::new();
        if let Some(default) = &called.default {
            arguments.push(self.expand(scanner.optional().unwrap_or(default))?);
        }
        while arguments.len() < called.parameters {
            arguments.push(self.expand(scanner.argument())?);
        }
        let mut pieces = called.body.split('#');
        let mut body = pieces.next().unwrap_or_default().to_string();
        for piece in pieces {
            let number = piece.chars().next().and_then(|digit| digit.to_digit(10));
            let given = number.and_then(|it| arguments.get((it as usize).checked_sub(1)?));
            match given.filter(|_| !body.ends_with('\\')) {
                Some(argument) => {
                    self.spend(argument.len())?;
                    [argument, &piece[1..]].into_iter().for_each(|it| append(&mut body, it));
                }
                None => body.extend(["#", piece]),
            }
        }
        self.in_progress.push(key);
        let text = self.expand(&body);
        self.in_progress.pop();
        text
    }

    /// `None` if the command defines nothing. How items are numbered is passed on as `\numbering`.
    fn define(&mut self, command: &str, scanner: &mut Scanner) -> Option<String> {
        let mut name = || {
            scanner.eat("*");
            scanner.argument().trim().trim_start_matches('\\')
        };
        let (name, defined) = match command {
            "newcommand"
            | "renewcommand"
            | "providecommand"
            | "DeclareRobustCommand"
            | "DeclareMathOperator" => (name().into(), Macro::read(scanner)),
            "newenvironment" | "renewenvironment" => {
                let (name, opening) = (name(), Macro::read(scanner));
                let closing = Macro::with_body(scanner.argument());
                if !is_structure(name) && opening.is_simple() {
                    self.macros.insert(format!("end {name}"), closing);
                    self.macros.insert(format!("begin {name}"), opening);
                }
                return Some(String::new());
            }
            "def" | "gdef" => {
                let name = name().to_string();
                let opening = scanner.rest.find('{').unwrap_or(scanner.rest.len());
                let parameters = scanner.rest[..opening].matches('#').count().min(9);
                scanner.rest = &scanner.rest[opening..];
                (name, Macro { parameters, ..Macro::with_body(scanner.argument()) })
            }
            "let" => {
                let name = name().to_string();
                scanner.eat("=");
                (name, Macro::with_body(scanner.argument()))
            }
            _ => return None,
        };
        let counter = name.strip_prefix("label").or(name.strip_prefix("the"));
        if let Some(counter) =
            counter.filter(|it| it.starts_with("enum") || it.ends_with("section"))
        {
            return Some(format!("\\numbering{{{counter}}}{{{}}}", defined.body));
        }
        let yields = command == "providecommand" && self.macros.contains_key(&name);
        if defined.is_simple() && !yields {
            self.macros.insert(name, defined);
        }
        Some(String::new())
    }
}

impl Macro {
    fn read(scanner: &mut Scanner) -> Self {
        let parameters = scanner.optional().and_then(|it| it.trim().parse().ok()).unwrap_or(0);
        let default = scanner.optional().map(String::from);
        Self { parameters: parameters.min(9), default, ..Self::with_body(scanner.argument()) }
    }

    fn with_body(body: &str) -> Self {
        Self { body: body.replace('\n', " "), ..Self::default() }
    }

    /// One that tests or reaches into LaTeX's insides cannot be followed without running it.
    fn is_simple(&self) -> bool {
        let is_test = |token| match token {
            Token::Command(name) => name == "@" || (name.starts_with("if") && name != "iff"),
            Token::Character(_) => false,
        };
        !Scanner::new(&self.body).any(is_test)
    }
}

/// `\cup` and then `a` must not become `\cupa`.
fn append(text: &mut String, more: &str) {
    if more.starts_with(|it: char| it.is_ascii_alphabetic()) && ends_in_a_command(text) {
        text.push(' ');
    }
    *text += more;
}

fn ends_in_a_command(text: &str) -> bool {
    const LONGEST_NAME: usize = 40;
    let letters = text.bytes().rev().take(LONGEST_NAME).take_while(u8::is_ascii_alphabetic).count();
    letters > 0 && text[..text.len() - letters].ends_with('\\')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn simple_macros_are_put_in() {
        let cases = [
            (r"\newcommand{\set}[1]{\{#1\}}\set{\set a}", r"\{\{a\}\}"),
            (r"\newcommand\p[2][*]{(#2)^#1}\p{a}\p[+]{b}", "(a)^*(b)^+"),
            (r"\def\u#1{\cup#1}a\u{b}", r"a\cup b"),
            (r"\let\old\e\renewcommand{\e}{x\old}\e", r"x\e"),
            (r"\newenvironment{m}{<}{>}\begin{m}a\end{m}", "<a>"),
            ("a % b\n\\% \\verb|%|\\iffalse c\n\\fi d", "a \n\\% \\verb|%|\n d"),
        ];
        for (source, text) in cases {
            assert_eq!(expanded(source).unwrap(), text);
        }
    }

    #[test]
    fn macros_that_multiply_or_nest_without_end_meet_a_limit() {
        let doubling = format!(r"\def\d#1{{#1#1}}{}x{}", r"\d{".repeat(40), "}".repeat(40));
        let nested = format!(r"\def\d#1{{#1}}{}", r"\d{".repeat(500));
        for source in [doubling, nested] {
            assert!(expanded(&source).unwrap_err().is_limit());
        }
    }
}
