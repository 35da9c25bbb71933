//! What each of a student's files is, by its name and its content.

use std::collections::BTreeSet;

use super::corrections::corrected;
use super::matching::{Asked, NoMatch};
use super::page_sheet;
use super::path::{Named, problem_of};
use super::prose::{answered_in, holds_answer, is_prose, reads_well};
use super::sheet::{self, Part, Sheet};
use super::{Matcher, ProblemIndex};
use crate::formats::sets_an_answer_apart;
use crate::intake::plan::{Answer, Fate, Leftover};
use crate::intake::students::{OwnFile, Submission};
use crate::intake::words::{is_hidden, letters, stem};
use crate::intake::{Content, Refusal};
use crate::limits;
use crate::text::prose::has_operator;
use crate::text::{ReadError, decode_work, excerpt, fingerprint, foreign};

/// A smaller file stays in the plan, and a larger one is read again when it is graded.
const MOST_KEPT_BYTES: usize = 1 << 10;

/// A file, or a part of one, that has found its problem.
pub(super) struct Candidate<'a> {
    pub(super) file: &'a OwnFile,
    pub(super) answer: Answer,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Answer,
    /// It gives way to any answer.
    Prose,
    /// A scan, say.
    NoText,
}

/// A file, or a part of one, that has not. `holds_up` lists the problems that it may answer.
pub(super) struct Rest<'a> {
    pub(super) file: &'a OwnFile,
    pub(super) leftover: Leftover,
    pub(super) when: When,
}

/// When a rest sends a problem to review.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum When {
    /// The problem has no answer, or only one from an earlier attempt.
    MissingOrLater,
    Later,
    Always,
    /// As `MissingOrLater`, but it is not even listed while every problem has an answer.
    Unlabelled,
}

#[derive(Default)]
pub(super) struct Found<'a> {
    pub(super) candidates: Vec<Candidate<'a>>,
    pub(super) rests: Vec<Rest<'a>>,
}

struct Reader<'a, 'm> {
    matcher: &'m Matcher,
    found: Found<'a>,
    /// Files that neither their names nor labels place.
    nameless: Vec<(&'a OwnFile, NoMatch, Vec<u8>)>,
}

pub(super) fn read_all<'a>(submission: &'a Submission, matcher: &Matcher) -> Found<'a> {
    let mut reader = Reader { matcher, found: Found::default(), nameless: Vec::new() };
    // Files that are named after a problem are read first, so that no others can crowd them out.
    let named = |file: &'a OwnFile| (file, problem_of(file, submission, matcher));
    let mut files: Vec<_> = submission.files.iter().map(named).collect();
    files.sort_by_key(|(_, named)| named.is_err());
    let mut bytes_left = limits::STUDENT_BYTES;
    for (file, named) in files {
        if file.path.iter().any(|part| is_hidden(part)) {
            reader.leave(file, Fate::SetAside, "it is a hidden file or a backup".into(), []);
        } else if submission.student.is_on_canvas() && file.path == ["link.html"] {
            let reason = "it is a link, which nerode does not follow".into();
            reader.leave(file, Fate::Unopened, reason, matcher.all());
        } else {
            reader.add(file, named, read_within(file, &mut bytes_left));
        }
    }
    if matcher.all().len() == 1 && reader.found.candidates.is_empty() {
        reader.take_lone_answers();
    }
    for (file, outcome, bytes) in std::mem::take(&mut reader.nameless) {
        reader.leave_nameless(file, outcome, &bytes);
    }
    reader.found
}

fn read_within(file: &OwnFile, bytes_left: &mut usize) -> Result<Vec<u8>, Refusal> {
    if *bytes_left == 0 {
        return Err(Refusal::Limit(format!(
            "the student's files together pass the limit of {} MiB",
            limits::STUDENT_BYTES >> 20
        )));
    }
    let bytes = file.content.read(limits::ANSWER_BYTES)?;
    *bytes_left = bytes_left.saturating_sub(bytes.len());
    Ok(bytes)
}

impl<'a> Reader<'a, '_> {
    fn add(
        &mut self,
        file: &'a OwnFile,
        named: Result<Named, NoMatch>,
        bytes: Result<Vec<u8>, Refusal>,
    ) {
        let (bytes, named) = match (bytes, named) {
            (Ok(bytes), _) if page_sheet::is_the_page(&bytes) => {
                let reason = "it is the answer page itself, and holds no answers; hand in the file \
                    that its Download button gives";
                self.leave(file, Fate::Unopened, reason.into(), self.matcher.all());
                return;
            }
            (Ok(bytes), named) => (bytes, named),
            (Err(Refusal::Unopened(reason)), Ok(named)) if !named.is_bare_number => {
                self.leave(file, Fate::Unopened, reason, [named.problem]);
                return;
            }
            (Err(refusal), Ok(named)) if !matches!(refusal, Refusal::Unopened(_)) => {
                return self.take(file, &named, Content::Refused(refusal), Kind::Answer);
            }
            (Err(Refusal::Link), _) => {
                self.leave(file, Fate::Unmatched, Refusal::Link.to_string(), []);
                return;
            }
            (Err(refusal), _) => {
                self.leave(file, Fate::Unopened, refusal.to_string(), self.matcher.all());
                return;
            }
        };
        let may_be_sheet = bytes.len() <= limits::ANSWER_BYTES && !bytes.starts_with(b"<?xml");
        let decoded = may_be_sheet.then(|| decode_work(&bytes));
        let is_no_text = decoded.as_ref().map_or(foreign::kind(&bytes).is_some(), |it| it.is_err());
        let decoded = decoded.and_then(Result::ok);
        let text = decoded.as_ref().map_or("", |decoded| &decoded.text);
        if file.is_receipt {
            let problems = answered_in(text, self.matcher.all(), self.matcher);
            self.leave(file, Fate::SetAside, "it is the platform's receipt".into(), problems);
            return;
        }
        // A number among other words is too little to keep a file from being a sheet.
        let is_sure = |named: &&Named| {
            let name = file.path.last().map_or("", |name| stem(name));
            !named.is_bare_number || self.matcher.find_label(name).is_some()
        };
        let own_problem = named.as_ref().ok().filter(is_sure).map(|named| named.problem);
        if let Some(mut sheet) = sheet::split(text, self.matcher, own_problem) {
            let replaced = corrected(text, &sheet.parts, self.matcher);
            if !replaced.is_empty() && !sheet.is_exact {
                let reason = "a correction in it may replace an earlier answer".into();
                self.leave(file, Fate::Unmatched, reason, replaced).when = When::Always;
            }
            let of_label = sheet.number_label.as_deref().map(str::trim).map(|label| {
                format!(
                    "\"{label}\" was read as the problem's number, and not as part of the answer"
                )
            });
            sheet.note = decoded.and_then(|decoded| decoded.warning).or(of_label);
            return self.add_sheet(file, sheet, own_problem, fingerprint(&bytes));
        }
        match named {
            Ok(named) => {
                let asked = self.matcher.asked(named.problem);
                let kind = match is_no_text {
                    true => Kind::NoText,
                    false if own_problem.is_none() && is_prose(text, asked) => Kind::Prose,
                    false => Kind::Answer,
                };
                self.take(file, &named, kept(file, &bytes), kind);
            }
            Err(outcome) => self.nameless.push((file, outcome, bytes)),
        }
    }

    fn add_sheet(
        &mut self,
        file: &'a OwnFile,
        sheet: Sheet,
        named: Option<ProblemIndex>,
        hash: u64,
    ) {
        let Sheet { parts, unknown, preamble, refusal, is_exact, note, number_label } = sheet;
        let named = named.filter(|_| !is_exact);
        let matcher = self.matcher;
        let asked = |part: &Part| matcher.asked(part.problem);
        let kind = |part: &Part| {
            let is_set_apart =
                || !is_starter(file) && sets_an_answer_apart(&part.text, &asked(part).notation);
            if !is_exact && is_prose(&part.text, asked(part)) && !is_set_apart() {
                Kind::Prose
            } else {
                Kind::Answer
            }
        };
        let kinds: Vec<Kind> = parts.iter().map(kind).collect();
        for (label, text) in &unknown {
            let reason = format!("its label \"{label}\" matches no problem");
            self.leave(
                file,
                Fate::Unmatched,
                reason,
                answered_in(text, matcher.all(), self.matcher),
            );
        }
        if let Some(reason) = refusal {
            self.leave(file, Fate::Unopened, reason, matcher.all());
        } else if let (Some(named), [only]) = (named, &parts[..])
            && only.problem != named
        {
            let [by_name, by_label] = [named, only.problem].map(|each| &matcher.asked(each).id);
            let reason = format!("its name says {by_name}, and its label {by_label}");
            self.leave(file, Fate::Unmatched, reason, [named, only.problem]);
        } else if !kinds.contains(&Kind::Answer) && (named.is_none() || parts.is_empty()) {
            let hiding = parts.iter().filter(|part| holds_answer(&part.text, asked(part)));
            let mut problems: Vec<_> = hiding.map(|part| part.problem).collect();
            problems.extend(answered_in(&preamble, matcher.all(), self.matcher));
            let reason = "its labels have only prose or nothing under them".into();
            let fate = if is_starter(file) { Fate::SetAside } else { Fate::Unmatched };
            self.leave(file, fate, reason, problems).leftover.prose = Some(hash);
        } else {
            if named.is_none() && !is_exact {
                self.leave_what_may_hide_answers(file, &parts);
            }
            let mut label = number_label;
            for (part, kind) in parts.into_iter().zip(kinds) {
                self.take_part(file, part, kind, &note).number_label = label.take();
            }
            if !preamble.trim().is_empty() {
                let words = excerpt(preamble.trim());
                let reason = format!("its text \"{words}\" has no label such as `q1:` before it");
                let problems = answered_in(&preamble, matcher.all(), self.matcher);
                self.leave(file, Fate::Unmatched, reason, problems).when = When::Unlabelled;
            }
        }
    }

    /// A missing answer may stand under a repeated label, or below another answer.
    fn leave_what_may_hide_answers(&mut self, file: &'a OwnFile, parts: &[Part]) {
        let matcher = self.matcher;
        let mut labelled = BTreeSet::new();
        for Part { problem, text, .. } in parts {
            let asked @ Asked { id, .. } = matcher.asked(*problem);
            let (_, below) = text.trim().split_once('\n').unwrap_or_default();
            let (hiding, reason) = if !labelled.insert(problem) {
                (&**text, format!("it has the label {id} more than once"))
            } else if has_operator(below) && !reads_well(text, asked) && !text.contains("->") {
                (below, format!("what follows its answer to {id} may be another answer"))
            } else {
                continue;
            };
            let problems = answered_in(hiding, matcher.all(), matcher);
            if !problems.is_empty() {
                self.leave(file, Fate::Unmatched, reason, problems).when = When::Unlabelled;
            }
        }
    }

    /// With one problem, a file is the answer whatever its name. Only the likeliest kind is taken.
    fn take_lone_answers(&mut self) {
        let problem = ProblemIndex(0);
        let asked = self.matcher.asked(problem);
        let kind = |(file, _, bytes): &(&OwnFile, NoMatch, Vec<u8>)| match decode_work(bytes) {
            Ok(read) if !is_starter(file) && !is_prose(&read.text, asked) => Some(Kind::Answer),
            Ok(read) if is_starter(file) && !holds_answer(&read.text, asked) => None,
            Ok(_) => Some(Kind::Prose),
            Err(_) => Some(Kind::NoText),
        };
        let Some(best) = self.nameless.iter().filter_map(kind).min() else { return };
        let chosen: Vec<_> =
            self.nameless.extract_if(.., |each| kind(each) == Some(best)).collect();
        for (file, _, bytes) in chosen {
            let reason = "the set has one problem".into();
            let content = kept(file, &bytes);
            let answer = Answer {
                origin: file.origin(),
                problem,
                reason,
                note: None,
                number_label: None,
                content,
            };
            self.found.candidates.push(Candidate { file, answer, kind: best });
        }
    }

    fn leave_nameless(&mut self, file: &'a OwnFile, outcome: NoMatch, bytes: &[u8]) {
        let reason = self.matcher.explain(&outcome);
        let open = match outcome {
            NoMatch::Tie(problems, _) => {
                self.leave(file, Fate::Unmatched, reason, problems);
                return;
            }
            // Somebody with no other answer has more likely numbered the problems in another way.
            NoMatch::None if self.found.candidates.is_empty() => self.matcher.all().collect(),
            NoMatch::None => self.matcher.open_to(file.path.last().map_or("", |name| stem(name))),
        };
        let text = match decode_work(bytes) {
            Ok(decoded) => decoded.text,
            Err(error) => {
                let reason = match &error {
                    ReadError::OtherKind(kind) => format!("{reason}, and it is {kind}"),
                    other => format!("{reason}, and {other}"),
                };
                let rest = self.leave(file, Fate::Unmatched, reason, open);
                rest.when = if error.needs_a_person() { When::MissingOrLater } else { When::Later };
                rest.leftover.prose = Some(fingerprint(bytes));
                return;
            }
        };
        let has_prose = is_prose(&text, self.matcher.asked(ProblemIndex(0)));
        let fate = if is_starter(file) { Fate::SetAside } else { Fate::Unmatched };
        let problems = answered_in(&text, open, self.matcher);
        self.leave(file, fate, reason, problems).leftover.prose =
            has_prose.then(|| fingerprint(bytes));
    }

    fn take(&mut self, file: &'a OwnFile, named: &Named, content: Content, kind: Kind) {
        let reason = format!("\"{}\" in its name", named.evidence);
        let answer = Answer {
            origin: file.origin(),
            problem: named.problem,
            reason,
            note: None,
            number_label: None,
            content,
        };
        self.found.candidates.push(Candidate { file, answer, kind });
    }

    fn take_part(
        &mut self,
        file: &'a OwnFile,
        part: Part,
        kind: Kind,
        note: &Option<String>,
    ) -> &mut Answer {
        let Part { problem, line, text } = part;
        let candidates = &mut self.found.candidates;
        let mut earlier = candidates.iter().rev().take_while(|it| std::ptr::eq(it.file, file));
        let mut origin = file.origin();
        if earlier.any(|other| other.answer.problem == problem) {
            origin.name += &format!(" (again on line {})", line.unwrap_or(1));
        }
        let reason = line.map_or("its key".into(), |line| format!("the label on line {line}"));
        let content = Content::InMemory(text.as_bytes().into());
        let answer =
            Answer { origin, problem, reason, note: note.clone(), number_label: None, content };
        &mut candidates.push_mut(Candidate { file, answer, kind }).answer
    }

    fn leave(
        &mut self,
        file: &'a OwnFile,
        fate: Fate,
        reason: String,
        may_answer: impl IntoIterator<Item = ProblemIndex>,
    ) -> &mut Rest<'a> {
        let holds_up = may_answer.into_iter().collect();
        let leftover = Leftover { origin: file.origin(), reason, fate, holds_up, prose: None };
        self.found.rests.push_mut(Rest { file, leftover, when: When::MissingOrLater })
    }
}

impl<'a> Candidate<'a> {
    pub(super) fn into_rest(self, reason: String) -> Rest<'a> {
        let (origin, fate) = (self.answer.origin, Fate::SetAside);
        let leftover = Leftover { origin, reason, fate, holds_up: Vec::new(), prose: None };
        Rest { file: self.file, leftover, when: When::Later }
    }
}

fn kept(file: &OwnFile, bytes: &[u8]) -> Content {
    if bytes.len() <= MOST_KEPT_BYTES {
        Content::InMemory(bytes.into())
    } else {
        file.content.clone()
    }
}

/// Whether it is named as the files are that come with a repository.
fn is_starter(file: &OwnFile) -> bool {
    let name = letters(file.path.last().map_or("", |name| stem(name)));
    ["readme", "license", "licence", "makefile", "instructions"].contains(&name.as_str())
}
