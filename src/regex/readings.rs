//! The rule for unclear text. The lexer reads each doubtful sign one way and notes the doubt. Here
//! the text is read the other way too: a doubt that leaves one sensible reading is none, and
//! otherwise the likelier reading is taken, with a warning, and the others are kept for grading.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::doubt::{Doubt, Met};
use super::error::Fault;
use super::lexer::Lexer;
use super::parser::Parser;
use super::{Dialect, Notation, Regex, SyntaxError, perl};
use crate::automata::Alphabet;
use crate::limits;

pub(crate) struct Parsed<'a> {
    /// The normalised text, which the spans refer to.
    pub(crate) text: Cow<'a, str>,
    pub(crate) regex: Regex,
    /// How each unclear part was read.
    pub(crate) warnings: Vec<String>,
    /// Each less likely reading, and how it differs: "with `+` as an operator".
    pub(crate) others: Vec<(Regex, String)>,
}

struct Reading {
    /// The doubts that were settled the other way.
    turned: Vec<Doubt>,
    regex: Regex,
    warnings: Vec<String>,
}

pub(crate) fn parse<'a>(text: &'a str, notation: &Notation) -> Result<Parsed<'a>, SyntaxError> {
    let text =
        if text.is_ascii() || is_nfc(text) { Cow::Borrowed(text) } else { text.nfc().collect() };
    let outcome = match notation.dialect {
        Dialect::Perl => perl::parse(&text, &notation.all_symbols())
            .map(|(regex, warnings)| (regex, warnings, Vec::new())),
        Dialect::Textbook | Dialect::Unix => weigh(&text, notation),
    };
    match outcome {
        Ok((regex, warnings, others)) => Ok(Parsed { text, regex, warnings, others }),
        Err(fault) => Err(SyntaxError::new(fault, &text)),
    }
}

/// The regex, its warnings and its other readings.
type Weighed = (Regex, Vec<String>, Vec<(Regex, String)>);

fn weigh(text: &str, notation: &Notation) -> Result<Weighed, Fault> {
    let (usual, met) = read(text, notation, Vec::new());
    let usual = match usual {
        Ok(usual) if met.is_empty() => return Ok((usual.regex, usual.warnings, Vec::new())),
        Err(fault) if fault.0.is_limit() => return Err(fault),
        usual => usual,
    };
    let is_refused = usual.is_err();
    let mut readings = other_readings(text, notation, &met);
    if notation.dialect == Dialect::Unix
        && (is_refused || met.iter().any(|it| it.doubt == Doubt::Perl))
    {
        readings.extend(as_perl(text, notation, is_refused));
    }
    match usual {
        Ok(usual) => readings.insert(0, usual),
        Err(fault) if readings.is_empty() => return Err(fault),
        Err(_) => {}
    }
    // A key was written when the usual reading was the only one, and keeps it.
    let is_likelier =
        |doubt: &Doubt| met.iter().any(|it| it.doubt == *doubt && it.is_other_likelier);
    let likelihood = |reading: &Reading| {
        let likely =
            reading.turned.iter().filter(|doubt| !notation.is_key && is_likelier(doubt)).count();
        (reading.turned.len() - likely, std::cmp::Reverse(likely))
    };
    readings.sort_by_key(likelihood);
    let Reading { turned, regex, mut warnings } = readings.remove(0);
    readings.retain(|other| other.regex != regex);

    for each in &met {
        let is_turned = turned.contains(&each.doubt);
        let is_open = readings.iter().any(|it| it.turned.contains(&each.doubt) != is_turned);
        warnings.extend(is_open.then(|| each.warning(is_turned, notation)));
    }
    if turned == [Doubt::Perl] && is_refused {
        warnings.push(
            "this is no regex of the unix dialect, so it was read as in the perl dialect".into(),
        );
    }
    let how = |other: Reading| {
        let differing = met.iter().map(|it| it.doubt).chain([Doubt::Perl]);
        let mut differing: Vec<_> =
            differing.filter(|it| other.turned.contains(it) != turned.contains(it)).collect();
        differing.dedup();
        let ways = differing.iter().map(|doubt| doubt.way(other.turned.contains(doubt)));
        let ways = ways.collect::<Vec<_>>().join(" and ");
        (other.regex, ways)
    };
    Ok((regex, warnings, readings.into_iter().map(how).collect()))
}

fn read(text: &str, notation: &Notation, turned: Vec<Doubt>) -> (Result<Reading, Fault>, Vec<Met>) {
    let mut lexer = Lexer::new(text, notation, &turned);
    let regex = lexer.run().and_then(|tokens| Parser::new(text).run(tokens));
    let (warnings, met) = (lexer.warnings, lexer.met);
    (regex.map(|regex| Reading { turned, regex, warnings }), met)
}

/// One for each way of settling the doubts that gives a regex.
fn other_readings(text: &str, notation: &Notation, met: &[Met]) -> Vec<Reading> {
    let doubts = met.iter().map(|each| each.doubt).filter(|&doubt| doubt != Doubt::Perl);
    let doubts: Vec<Doubt> = doubts.take(limits::DOUBTS).collect();
    let subset = |bits: usize| {
        let members = doubts.iter().enumerate().filter(|(at, _)| bits >> at & 1 == 1);
        members.map(|(_, &doubt)| doubt).collect()
    };
    (1..1 << doubts.len()).filter_map(|bits| read(text, notation, subset(bits)).0.ok()).collect()
}

/// It is a sensible reading if it keeps to the alphabet. Without one, text that the unix dialect
/// refuses must keep to letters and digits, or any slip would pass for a symbol.
fn as_perl(text: &str, notation: &Notation, is_refused: bool) -> Option<Reading> {
    // That dialect has one line. In several, all that touches a line break would silently vanish.
    if text.trim().contains('\n') && !notation.is_key {
        return None;
    }
    let alphabet: Alphabet = match &notation.alphabet {
        None if !is_refused => perl::default_alphabet(),
        _ => notation.all_symbols(),
    };
    let (regex, warnings) =
        perl::parse(Some(text.trim()).filter(|it| !it.is_empty())?, &alphabet).ok()?;
    let is_sensible = regex.used_symbols().without(&alphabet).len() == 0
        && (notation.is_key || !perl::has_strays(text.trim(), &alphabet))
        && regex.nodes().all(|node| node.kind != super::Kind::Nothing);
    // The spans are those of the trimmed text, so the tree is copied without them.
    is_sensible.then(|| Reading {
        turned: vec![Doubt::Perl],
        regex: regex.replaced(&|_| None),
        warnings,
    })
}
