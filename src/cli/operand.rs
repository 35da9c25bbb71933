//! Operands: a regex, a file or standard input, and the flags that say how to read them.

use std::io::Read;

use clap::Args;

use super::choice::named;
use super::{Failure, terminal};
use crate::automata::Budget;
use crate::formats::{self, Description};
use crate::grade::set::alphabet::Symbols;
use crate::key::{Definition, Key, Operand};
use crate::limits;
use crate::regex::{Dialect, Notation};
use crate::text::wording::symbol_set;

const EXTENSIONS: [&str; 29] = [
    "jff", "jflap", "xml", "toml", "json", "att", "txt", "md", "csv", "tsv", "mmd", "mermaid",
    "dfa", "nfa", "regex", "re", "tex", "rtf", "html", "htm", "pdf", "docx", "png", "jpg", "zip",
    "dot", "gv", "yaml", "yml",
];

#[derive(Args)]
pub(super) struct NotationFlags {
    /// The symbols, such as `ab` [default: every ASCII letter and digit; in perl, all printable
    /// ASCII]
    #[arg(long, value_name = "SYMBOLS")]
    alphabet: Option<String>,
    /// The symbols as a class, such as `[a-z0-9]`
    #[arg(long, value_name = "CLASS", conflicts_with = "alphabet")]
    alphabet_class: Option<String>,
    /// Whether `+` is union (textbook) or one or more (unix), or regexes are as programmers write
    /// them (perl)
    #[arg(long, default_value = "textbook", value_parser = named(Dialect::NAMED))]
    dialect: Dialect,
}

impl NotationFlags {
    /// Prints any warning about the alphabet.
    pub(super) fn notation(&self) -> Result<Notation, Failure> {
        let class = self.alphabet_class.clone().map(|class| Symbols::Class { class });
        let notation = Notation::new(self.dialect);
        let Some(symbols) = self.alphabet.clone().map(Symbols::Text).or(class) else {
            return Ok(notation);
        };
        let (alphabet, warning) =
            symbols.read(self.dialect).map_err(|error| Failure::Usage(error.to_string()))?;
        warning.iter().for_each(|warning| terminal::warn(warning));
        Ok(notation.with_alphabet(alphabet))
    }
}

/// Reads an operand, and prints its warnings.
pub(super) fn read(operand: &str, notation: &Notation) -> Result<Description, Failure> {
    read_with_key(operand, notation).map(|(description, _)| description)
}

/// A key comes with its minimal DFA.
pub(super) fn read_with_key(
    operand: &str,
    notation: &Notation,
) -> Result<(Description, Option<Definition>), Failure> {
    let Some(text) = operand.strip_prefix("lang:") else {
        return Ok((read_plain(operand, notation)?, None));
    };
    let key =
        Key::parse(text, notation).map_err(|error| Failure::Usage(format!("the key: {error}")))?;
    key.warnings.iter().for_each(|warning| terminal::warn(&format_args!("the key: {warning}")));
    let resolve = |operand: &Operand| match operand {
        Operand::Problem(_) => {
            Err(format!("{operand} has a meaning only in a problem set; use file(…)"))
        }
        Operand::File(name) => {
            let path = std::path::Path::new(".").join(name).display().to_string();
            let description = read_plain(&path, notation).map_err(|error| error.to_string())?;
            description.into_nfa(&mut Budget::default()).map_err(|error| error.to_string())
        }
    };
    let definition = Definition::new(key, resolve).map_err(Failure::Usage)?;
    let dfa = definition.checked_dfa().map_err(|error| {
        Failure::Usage(format!("the key cannot be used, as {error}; choose smaller numbers"))
    })?;
    Ok((Description::Automaton(dfa.to_nfa().into()), Some(definition)))
}

fn read_plain(operand: &str, notation: &Notation) -> Result<Description, Failure> {
    let (name, reading) = match operand.strip_prefix("re:") {
        None if is_file(operand, notation) => {
            (name_of(operand), formats::read_named(operand, &read_bytes(operand)?, notation))
        }
        forced => ("the regex", formats::read_regex(forced.unwrap_or(operand), notation)),
    };
    let reading = reading.map_err(|source| Failure::Read { name: name.into(), source })?;
    for warning in &reading.warnings {
        terminal::warn(&format_args!("{name}: {warning}"));
    }
    if let Some(alphabet) = &notation.alphabet {
        let strays = reading.description.used_symbols().without(alphabet);
        if strays.len() > 0 {
            terminal::warn(&format_args!(
                "{name} uses {}, outside the alphabet {}",
                symbol_set(&strays),
                symbol_set(alphabet)
            ));
        }
    }
    if !is_file(operand, notation) && std::path::Path::new(operand).is_file() {
        terminal::warn(&format_args!(
            "`{operand}` was read as a regex; write ./{operand} for the file"
        ));
    }
    Ok(reading.description)
}

fn is_file(operand: &str, notation: &Notation) -> bool {
    // Programmers' regexes hold slashes and dots, but paths seldom hold operators.
    if notation.dialect == Dialect::Perl && operand.contains(['*', '+', '|', '[', '\\']) {
        return std::path::Path::new(operand).exists();
    }
    let extension = operand.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
    operand == "-"
        || operand.contains('/')
        || extension.is_some_and(|extension| EXTENSIONS.contains(&extension.as_str()))
}

pub(super) fn name_of(operand: &str) -> &str {
    if operand == "-" { "standard input" } else { operand }
}

pub(super) fn unreadable(operand: &str) -> impl Fn(std::io::Error) -> Failure {
    move |source| Failure::Operand { name: name_of(operand).into(), source }
}

pub(super) fn open(operand: &str) -> Result<Box<dyn Read>, Failure> {
    Ok(match operand {
        "-" => Box::new(std::io::stdin()),
        path => Box::new(std::fs::File::open(path).map_err(unreadable(operand))?),
    })
}

fn read_bytes(operand: &str) -> Result<Vec<u8>, Failure> {
    let size = std::fs::metadata(operand).map_or(0, |metadata| metadata.len());
    let mut bytes = Vec::with_capacity(size.min(limits::OPERAND_BYTES) as usize + 1);
    open(operand)?
        .take(limits::OPERAND_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable(operand))?;
    if bytes.len() as u64 > limits::OPERAND_BYTES {
        return Err(Failure::Usage(format!(
            "{} is larger than the limit of {} GiB",
            name_of(operand),
            limits::OPERAND_BYTES >> 30
        )));
    }
    Ok(bytes)
}
