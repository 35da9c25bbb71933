//! What each of a student's files is, by its name and its labels. What these do not place is loose.

use super::matching::NoMatch;
use super::outline::Owner;
use super::path::{Named, problem_of};
use super::sheet::{self, Part, Sheet};
use super::{Claim, Expected, Loose, Matcher, ProblemIndex, Rest, Sorted, When};
use super::{is_answer_sheet, known, looks, mentions, page_sheet};
use crate::formats::{Standing, is_data};
use crate::intake::plan::{Fate, Stored};
use crate::intake::students::{OwnFile, Submission};
use crate::intake::words::{is_hidden, letters, stem};
use crate::intake::{Placing, Refusal, Unread, Work};
use crate::limits;
use crate::text::wording::listed;
use crate::text::{Excerpt, ReadError, fingerprint};

/// A larger file of one problem is decoded when it is graded, so that a large class stays small.
const MOST_KEPT_BYTES: usize = 1 << 18;

struct Reader<'a, 'm> {
    matcher: &'m Matcher,
    submission: &'a Submission,
    sorted: Sorted<'a>,
    /// Files that neither their names nor labels place.
    nameless: Vec<(&'a OwnFile, NoMatch, Work, Vec<Part>)>,
}

pub(super) fn read_all<'a>(submission: &'a Submission, matcher: &Matcher) -> Sorted<'a> {
    let mut reader =
        Reader { matcher, submission, sorted: Sorted::default(), nameless: Vec::new() };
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
    if matcher.all().len() == 1 && reader.sorted.claims.is_empty() {
        reader.take_lone_answers();
    }
    for (file, outcome, work, parts) in std::mem::take(&mut reader.nameless) {
        reader.leave_nameless(file, outcome, work, parts);
    }
    reader.sorted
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
        let all = self.matcher.all();
        let (fate, reason, problems) = match (bytes, named) {
            (Ok(bytes), _) if page_sheet::is_the_page(&bytes) => {
                let reason = "it is the answer page itself, and holds no answers; hand in the file \
                    that its Download button gives";
                (Fate::Unopened, reason.into(), all.collect())
            }
            (Ok(bytes), named) => return self.add_bytes(file, named, &bytes),
            (Err(Refusal::Unopened(reason)), Ok(named)) if !named.is_bare_number => {
                (Fate::Unopened, reason, vec![named.problem])
            }
            (Err(refusal), Ok(named)) if !matches!(refusal, Refusal::Unopened(_)) => {
                return self.take_named(file, &named, Stored::Decoded(Work::refused(refusal)));
            }
            (Err(Refusal::Link), _) => (Fate::Unmatched, Refusal::Link.to_string(), Vec::new()),
            (Err(refusal), _) => (Fate::Unopened, refusal.to_string(), all.collect()),
        };
        self.leave(file, fate, reason, problems);
    }

    fn add_bytes(&mut self, file: &'a OwnFile, named: Result<Named, NoMatch>, bytes: &[u8]) {
        let (matcher, name) = (self.matcher, file.path.last().map_or("", String::as_str));
        // A number among other words is too little to keep a file from being a sheet.
        let is_sure = |it: &&Named| !it.is_bare_number || matcher.find_label(stem(name)).is_some();
        let own_problem = named.as_ref().ok().filter(is_sure).map(|named| named.problem);
        if matcher.template.has_file(fingerprint(bytes.trim_ascii())) {
            return self.leave(file, Fate::SetAside, "it is the template, unchanged".into(), []);
        } else if let Ok(named) = &named
            && bytes.starts_with(b"<?xml")
        {
            return self.take_named(file, named, Stored::Undecoded(file.content.clone()));
        }
        let mut work = Work::decode(name, bytes);
        if let Ok(whole) = &mut work.excerpt
            && !is_data(&whole.document.text)
        {
            matcher.template.mark_in(whole);
            let title = matcher.title.as_deref().unwrap_or_default();
            known::mark_names(whole, [&self.submission.student.name, title]);
        }
        if file.is_receipt {
            let holds = |it: &ProblemIndex| self.standing(&work, *it) < Standing::Foreign;
            let problems = Vec::from_iter(matcher.all().filter(holds));
            self.leave(file, Fate::SetAside, "it is the platform's receipt".into(), problems);
            return;
        }
        // The numbered steps of a proof are no labels.
        let is_proof =
            own_problem.is_some_and(|it| matcher.asked(it).expects == Expected::Anything);
        let whole = work.excerpt.iter().find(|it| !is_proof || is_answer_sheet(it, matcher));
        let sheet = whole.and_then(|it| sheet::split(it, matcher, own_problem));
        let is_labelled = |it: &Part| matches!(it.owner, Owner::Problem(_) | Owner::Group(_));
        let sheet = sheet.unwrap_or_default();
        if sheet.is_exact || sheet.refusal.is_some() || sheet.parts.iter().any(is_labelled) {
            return self.add_sheet(file, sheet, own_problem, work.fingerprint);
        }
        match named {
            // A file of several sections may be about more than the number in its name.
            Ok(named) if own_problem.is_none() && sheet.parts.len() > 2 => {
                let reason = format!("only a part of it may answer {}", named.evidence);
                self.add_loose(file, sheet.parts, reason, matcher.all().collect(), None);
            }
            Ok(named) => {
                if let Ok(whole) = &mut work.excerpt {
                    known::mark_prompt(whole, matcher.asked(named.problem));
                }
                // A scan may show more than its name says, above all if that is only a number.
                if let Err(fault) = work.excerpt.as_ref()
                    && fault.is_ours()
                    && own_problem.is_none()
                {
                    let reason = "it may show more than its name says".into();
                    let mut rest = Rest::of(file, Fate::Unmatched, reason, When::Holding);
                    rest.leftover.holds_up = matcher.all().collect();
                    self.sorted.rests.push(rest);
                }
                let is_about_one = |whole: &Excerpt| {
                    mentions::lines_that_name_a_problem(whole, Some(named.problem), matcher)
                        .is_empty()
                };
                let is_kept = bytes.len() <= MOST_KEPT_BYTES
                    || !work.excerpt.as_ref().is_ok_and(is_about_one);
                let undecoded = || Stored::Undecoded(file.content.clone());
                self.take_named(
                    file,
                    &named,
                    if is_kept { Stored::Decoded(work) } else { undecoded() },
                );
            }
            Err(outcome) => self.nameless.push((file, outcome, work, sheet.parts)),
        }
    }

    fn add_sheet(
        &mut self,
        file: &'a OwnFile,
        sheet: Sheet,
        named: Option<ProblemIndex>,
        hash: u64,
    ) {
        let Sheet { mut parts, refusal, is_exact, mut number_label } = sheet;
        let (matcher, named) = (self.matcher, named.filter(|_| !is_exact));
        parts.retain(|part| is_exact || !part.excerpt.is_empty());
        let labelled = Vec::from_iter(parts.iter().filter_map(Part::problem));
        if let Some(reason) = refusal {
            self.leave(file, Fate::Unopened, reason, matcher.all());
            return;
        } else if let (Some(named), &[only]) = (named, &labelled[..])
            && only != named
        {
            let [by_name, by_label] = [named, only].map(|each| &matcher.asked(each).id);
            let reason = format!("its name says {by_name}, and its label {by_label}");
            self.leave(file, Fate::Unmatched, reason, [named, only]);
            return;
        }
        let standing = |part: &Part| match part.problem() {
            _ if part.excerpt.has_image() && !is_starter(file) => Standing::Amid,
            Some(problem) => looks::standing(&part.excerpt, matcher.asked(problem)),
            None => Standing::Nothing,
        };
        let is_plain =
            |it: &Part| matches!(standing(it), Standing::Boxed | Standing::Apart | Standing::Word);
        // A sheet with only prose under its labels may be the assignment itself.
        let prose = (!is_exact && named.is_none() && !parts.iter().any(is_plain)).then_some(hash);
        let has_answer =
            || !is_starter(file) && parts.iter().any(|it| standing(it) < Standing::Nothing);
        if parts.is_empty() || prose.is_some() && !has_answer() {
            let reason = "its labels have only prose or nothing under them".into();
            return self.add_loose(file, parts, reason, matcher.all().collect(), Some(hash));
        }
        let others = parts.extract_if(.., |it| it.owner == Owner::Other && !it.is_by_order);
        self.add_other_problems(file, others.collect(), prose);
        let mut above = None;
        for part in parts {
            let Some(problem) = part.problem() else {
                self.add_section(file, part, above, prose);
                continue;
            };
            above = Some(problem);
            let is_again = |it: &Claim| it.answer.problem == problem && std::ptr::eq(it.file, file);
            let is_again = self.sorted.claims.iter().any(is_again);
            let reason = match part.line {
                Some(line) if part.is_by_order => format!("its place in a row, on line {line}"),
                Some(line) => format!("the label on line {line}"),
                None => "its key".into(),
            };
            let fingerprint = part.fingerprint(matcher.asked(problem).prompt.as_deref());
            let work = Work { excerpt: Ok(part.excerpt), fingerprint, is_box: is_exact };
            let answer = self.sorted.claim(file, problem, reason, Stored::Decoded(work));
            (answer.prose, answer.number_label) = (prose, number_label.take());
            answer.note = answer.number_label.as_ref().map(|label| {
                format!(
                    "\"{label}\" was read as the problem's number, and not as part of the answer"
                )
            });
            if part.is_by_order {
                answer.placing = Placing::ByOrder;
            }
            if is_again {
                answer.origin.name += &format!(" (again on line {})", part.line.unwrap_or(1));
                let reason = format!("it has the label {} more than once", part.label);
                let mut rest = Rest::of(file, Fate::Unmatched, reason, When::Holding);
                rest.leftover.holds_up = matcher.all().skip(problem.0).collect();
                self.sorted.rests.push(rest.with_prose(prose));
            }
        }
    }

    /// The sections under labels that the set lacks. They are no context of its problems.
    fn add_other_problems(&mut self, file: &'a OwnFile, parts: Vec<Part>, prose: Option<u64>) {
        if !parts.is_empty() {
            let reason = no_such_labels(&Vec::from_iter(parts.iter().map(|it| &it.label)));
            let rest =
                Rest::of(file, Fate::Unmatched, reason, When::MissingOrLater).with_prose(prose);
            let (concerns, open_to) = (Vec::new(), self.matcher.all().collect());
            self.sorted.loose.push(Loose { rest, parts, concerns, open_to, is_whole_file: false });
        }
    }

    /// A section of a sheet that is no one problem's. `above` is the last problem before it.
    fn add_section(
        &mut self,
        file: &'a OwnFile,
        part: Part,
        above: Option<ProblemIndex>,
        prose: Option<u64>,
    ) {
        let all = || Vec::from_iter(self.matcher.all());
        let line = part.line.map(|line| format!(" from line {line} on")).unwrap_or_default();
        let unlabelled = format!("its text{line} has no label such as `q1:` before it");
        let (reason, concerns, open_to, when) = match &part.owner {
            Owner::Group(parts) => (unlabelled, parts.clone(), parts.clone(), When::Holding),
            Owner::Other => {
                // A caption may also be a remark on the answer above it.
                (no_such_labels(&[&part.label]), Vec::from_iter(above), all(), When::MissingOrLater)
            }
            _ => (unlabelled, all(), all(), When::Holding),
        };
        let rest = Rest::of(file, Fate::Unmatched, reason, when).with_prose(prose);
        self.sorted.loose.push(Loose {
            rest,
            parts: vec![part],
            concerns,
            open_to,
            is_whole_file: false,
        });
    }

    /// With one problem, a file is the answer whatever its name. Only the likeliest kind is taken.
    fn take_lone_answers(&mut self) {
        let problem = ProblemIndex(0);
        let likelihood =
            |(file, _, work, _): &(&OwnFile, _, Work, _)| match self.standing(work, problem) {
                Standing::Nothing if is_starter(file) => None,
                Standing::Nothing => Some(2 + usize::from(work.excerpt.is_err())),
                standing => Some(usize::from(standing > Standing::Word || is_starter(file))),
            };
        let likelihoods = Vec::from_iter(self.nameless.iter().map(likelihood));
        let best = likelihoods.iter().flatten().min();
        for (each, likelihood) in std::mem::take(&mut self.nameless).into_iter().zip(&likelihoods) {
            if likelihood.is_some() && likelihood.as_ref() == best {
                let reason = "the set has one problem".into();
                self.sorted.claim(each.0, problem, reason, Stored::Decoded(each.2));
            } else {
                self.nameless.push(each);
            }
        }
    }

    fn leave_nameless(
        &mut self,
        file: &'a OwnFile,
        outcome: NoMatch,
        work: Work,
        parts: Vec<Part>,
    ) {
        let (reason, matcher) = (self.matcher.explain(&outcome), self.matcher);
        let whole = match work.excerpt {
            Ok(whole) => whole,
            Err(fault) => return self.leave_unread(file, &reason, &fault, work.fingerprint),
        };
        let open_to = match outcome {
            NoMatch::Tie(problems, _) if !is_data(&whole.document.text) && parts.len() <= 2 => {
                self.leave(file, Fate::Unmatched, reason, problems);
                return;
            }
            // Somebody with no other answer has more likely numbered the problems in another way.
            NoMatch::None if !self.sorted.claims.is_empty() => {
                matcher.open_to(file.path.last().map_or("", |name| stem(name)))
            }
            _ => matcher.all().collect(),
        };
        let as_one =
            |excerpt: Excerpt| Part { excerpt, owner: Owner::Nobody, ..Part::of_key("", None, "") };
        let parts = if parts.is_empty() { vec![as_one(whole)] } else { parts };
        self.add_loose(file, parts, reason, open_to, Some(work.fingerprint));
    }

    /// A scan may answer any problem, whatever it is called.
    fn leave_unread(&mut self, file: &'a OwnFile, reason: &str, fault: &Unread, hash: u64) {
        let reason = match fault {
            Unread::Content(ReadError::OtherKind(kind)) => format!("{reason}, and it is {kind}"),
            other => format!("{reason}, and {other}"),
        };
        let when = if fault.is_ours() { When::MissingOrLater } else { When::Later };
        let mut rest = Rest::of(file, Fate::Unmatched, reason, when).with_prose(Some(hash));
        rest.leftover.holds_up = self.matcher.all().collect();
        self.sorted.asides.push(rest.as_aside(self.matcher.all().collect()));
        self.sorted.rests.push(rest);
    }

    fn add_loose(
        &mut self,
        file: &'a OwnFile,
        parts: Vec<Part>,
        reason: String,
        open_to: Vec<ProblemIndex>,
        prose: Option<u64>,
    ) {
        let is_handed_out = is_starter(file) || parts.is_empty();
        let fate = if is_handed_out { Fate::SetAside } else { Fate::Unmatched };
        let rest = Rest::of(file, fate, reason, When::MissingOrLater).with_prose(prose);
        let concerns = open_to.clone();
        self.sorted.loose.push(Loose { rest, parts, concerns, open_to, is_whole_file: true });
    }

    fn take_named(&mut self, file: &'a OwnFile, named: &Named, work: Stored) {
        let reason = format!("\"{}\" in its name", named.evidence);
        self.sorted.claim(file, named.problem, reason, work);
    }

    fn standing(&self, work: &Work, problem: ProblemIndex) -> Standing {
        let asked = self.matcher.asked(problem);
        work.excerpt.as_ref().map_or(Standing::Nothing, |it| looks::standing(it, asked))
    }

    fn leave(
        &mut self,
        file: &'a OwnFile,
        fate: Fate,
        reason: String,
        may_answer: impl IntoIterator<Item = ProblemIndex>,
    ) {
        let mut rest = Rest::of(file, fate, reason, When::MissingOrLater);
        rest.leftover.holds_up = may_answer.into_iter().collect();
        self.sorted.rests.push(rest);
    }
}

fn no_such_labels(labels: &[&String]) -> String {
    const MOST_NAMED: usize = 12;
    let named = listed(labels.iter().take(MOST_NAMED).map(|label| format!("\"{label}\"")));
    match labels.len() {
        1 => format!("its label {named} matches no problem"),
        ..=MOST_NAMED => format!("its labels {named} match no problem"),
        count => format!("{count} of its labels match no problem, among them {named}"),
    }
}

/// Whether it is named as the files are that come with a repository.
fn is_starter(file: &OwnFile) -> bool {
    let name = letters(file.path.last().map_or("", |name| stem(name)));
    ["readme", "license", "licence", "makefile", "instructions"].contains(&name.as_str())
}
