//! Matches the candidates that no name or label has placed to the problems that have no answer, for
//! the whole submission at once. The engine says how well each fits.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use super::outline::Owner;
use super::{Examiner, Expected, Fit, Form, Loose, ProblemIndex, Sorted, When, attempts, looks};
use crate::formats::{self, Candidate, Standing};
use crate::intake::plan::{Aside, Stored};
use crate::intake::students::Submission;
use crate::intake::{Placing, Work};
use crate::limits;
use crate::text::{Excerpt, fingerprint};

/// A wrong answer that could be for several problems must be this much like one of them, in
/// percent.
const LEAST_LIKENESS: u8 = 60;

/// A candidate in some loose text.
struct Item {
    loose: usize,
    part: usize,
    /// Its lines.
    range: Range<usize>,
    standing: Standing,
    /// `None` where it cannot be read, and so could be anything.
    fits: BTreeMap<ProblemIndex, Option<Fit>>,
    placed: Option<ProblemIndex>,
}

/// What speaks for an item as a problem's answer, the weightiest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Evidence {
    is_right: bool,
    has_language: bool,
    is_in_its_place: bool,
    is_named_for_kind: bool,
    standing: Reverse<Standing>,
    form: Form,
    likeness: u8,
}

pub(super) fn place(sorted: &mut Sorted, submission: &Submission, examiner: &dyn Examiner) {
    let loose = std::mem::take(&mut sorted.loose);
    let mut items = Vec::new();
    for (index, each) in loose.iter().enumerate() {
        (0..each.parts.len()).for_each(|part| find_items(each, index, part, examiner, &mut items));
    }
    let fit_of = |problem| sorted.best_fit(problem, examiner);
    let matcher = examiner.matcher();
    let answered = Vec::from_iter(matcher.all().filter(|_| !items.is_empty()).map(fit_of));
    let is_open = |problem: ProblemIndex| answered.get(problem.0).is_some_and(Option::is_none);

    let is_current = |item: &Item| {
        !submission.files.iter().any(|later| attempts::replaces(later, loose[item.loose].rest.file))
    };
    let mut pairs = Vec::new();
    for (index, item) in items.iter().enumerate().filter(|(_, item)| is_current(item)) {
        let options = item.fits.keys().filter(|&&problem| is_open(problem));
        pairs.extend(
            options.filter_map(|&it| Some((evidence(index, it, &items, &loose)?, index, it))),
        );
    }
    let count = |of: fn(&(Evidence, usize, ProblemIndex)) -> usize| {
        std::collections::BTreeSet::from_iter(pairs.iter().map(of)).len()
    };
    let is_crowded = count(|it| it.1) > count(|it| it.2.0);
    pairs.sort_by(|one, other| other.0.cmp(&one.0));
    let mut taken = Vec::new();
    for (evidence, index, problem) in &pairs {
        let is_free =
            |index: usize, problem| items[index].placed.is_none() && !taken.contains(problem);
        let has_rival = pairs.iter().any(|(other, at, to)| {
            (at == index) != (to == problem) && is_free(*at, to) && other.form >= evidence.form
        });
        let is_likely = evidence.has_language
            || evidence.is_in_its_place
            || evidence.is_named_for_kind
            || evidence.likeness >= LEAST_LIKENESS;
        if is_free(*index, problem) && (is_likely || !has_rival) {
            items[*index].placed = Some(*problem);
            taken.push(*problem);
        }
    }

    for (index, each) in loose.into_iter().enumerate() {
        let own = Vec::from_iter(items.iter().filter(|item| item.loose == index));
        own.iter().for_each(|item| claim(sorted, &each, item, &own, is_crowded));
        // A right answer that lies elsewhere puts a wrong one in doubt.
        let is_better = |problem: &ProblemIndex| {
            let is_right = |fit: &Option<Fit>| fit.is_some_and(Fit::is_right);
            let mut unplaced =
                own.iter().filter(|it| it.placed.is_none() && it.standing <= Standing::Closing);
            each.parts.iter().all(|it| it.owner != Owner::Other)
                && answered.get(problem.0).is_some_and(|it| it.is_some() && !is_right(it))
                && unplaced.any(|item| item.fits.get(problem).is_some_and(is_right))
        };
        let bettered = Vec::from_iter(matcher.all().filter(is_better));
        leave(sorted, each, &own, bettered, examiner);
    }
}

fn find_items(
    loose: &Loose,
    index: usize,
    part: usize,
    examiner: &dyn Examiner,
    items: &mut Vec<Item>,
) {
    let (excerpt, matcher) = (&loose.parts[part].excerpt, examiner.matcher());
    let first = items.len();
    // Most problems of a set share their notation.
    let mut found: Vec<(_, Vec<Candidate>)> = Vec::new();
    for problem in matcher.all().filter(|it| matcher.asked(*it).expects == Expected::Language) {
        let notation = &matcher.asked(problem).notation;
        let known = found.iter().position(|(known, _)| *known == notation).unwrap_or_else(|| {
            found.push((notation, formats::survey(excerpt, notation)));
            found.len() - 1
        });
        for candidate in found[known].1.iter().filter(|it| it.standing < Standing::Foreign) {
            let range = lines_of(candidate, excerpt);
            let known = items[first..].iter().position(|it| it.range.start == range.start);
            let is_full = items.len() >= limits::LOOSE_ANSWERS;
            let reading = candidate.outcome.as_ref().ok().filter(|_| !is_full);
            let fit = reading.map(|it| examiner.fit(problem, it));
            let item = match known {
                Some(known) => &mut items[first + known],
                None if is_full && items.len() > first => continue,
                None => items.push_mut(Item {
                    loose: index,
                    part,
                    range,
                    standing: candidate.standing,
                    fits: BTreeMap::new(),
                    placed: None,
                }),
            };
            let best = item.fits.entry(problem).or_insert(fit);
            *best = fit.max(*best);
        }
    }
    items[first..].sort_by_key(|item| item.range.start);
}

fn lines_of(candidate: &Candidate, excerpt: &Excerpt) -> Range<usize> {
    let Some(place) = candidate.place else { return excerpt.range.clone() };
    let (text, all) = (&excerpt.document.text, &excerpt.range);
    let taken = candidate.taken.iter().filter(|it| it.end > place.offset);
    let end = taken.map(|it| it.end).max().unwrap_or(place.offset);
    let block = excerpt.document.layout().block_around(place.offset).map(|it| &it.whole);
    let (start, end) = block.map_or((place.offset, end), |it| (it.start, it.end.max(end)));
    let start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let end = text[end..].find('\n').map_or(text.len(), |length| end + length);
    start.max(all.start)..end.min(all.end)
}

/// `None` if the item cannot be this problem's answer.
fn evidence(
    index: usize,
    problem: ProblemIndex,
    items: &[Item],
    loose: &[Loose],
) -> Option<Evidence> {
    let item = &items[index];
    let (fit, own) = (item.fits.get(&problem).copied()??, &loose[item.loose]);
    let owner = &own.parts[item.part].owner;
    // What stands under another problem's label, or amid words, needs its language to speak for it.
    let is_elsewhere = *owner == Owner::Other || !own.open_to.contains(&problem);
    let is_doubtful = is_elsewhere || item.standing > Standing::Closing;
    let is_peer =
        |it: &&Item| (it.loose, it.part, it.standing) == (item.loose, item.part, item.standing);
    let place = items[..index].iter().filter(is_peer).count();
    let name = crate::intake::words::letters(own.rest.file.path.last()?);
    (fit.form > Form::OtherKind && (fit.has_language || !is_doubtful)).then(|| Evidence {
        is_right: fit.is_right(),
        has_language: fit.has_language,
        is_in_its_place: matches!(owner, Owner::Group(parts) if parts.get(place) == Some(&problem)),
        is_named_for_kind: fit.asks_for_dfa.is_some() && fit.asks_for_dfa == names_a_dfa(&name),
        standing: Reverse(item.standing),
        form: fit.form,
        likeness: fit.likeness,
    })
}

/// Whether a file's name says that it holds a DFA, or an NFA.
fn names_a_dfa(name: &str) -> Option<bool> {
    let says = |words: [&str; 2]| words.iter().any(|it| name.contains(it));
    if says(["nfa", "nondeterm"]) { Some(false) } else { says(["dfa", "determ"]).then_some(true) }
}

fn claim<'a>(
    sorted: &mut Sorted<'a>,
    loose: &Loose<'a>,
    item: &Item,
    all: &[&Item],
    is_crowded: bool,
) {
    let Some(problem) = item.placed else { return };
    let part = &loose.parts[item.part];
    let excerpt = part.excerpt.part(item.range.clone());
    let peers = all.iter().filter(|it| it.part == item.part && it.standing == item.standing);
    let placing = match &part.owner {
        Owner::Group(parts) if peers.map(|it| it.placed).eq(parts.iter().copied().map(Some)) => {
            Placing::ByOrder
        }
        Owner::Other => Placing::AmongMany,
        _ if is_crowded || !loose.open_to.contains(&problem) => Placing::AmongMany,
        _ => Placing::ByContent,
    };
    let how = if placing == Placing::ByOrder { "its place in a row" } else { "its content" };
    let reason = match excerpt.range.len() == excerpt.document.text.len() {
        true => how.into(),
        false => format!("{how}, on line {}", excerpt.line()),
    };
    let fingerprint = fingerprint(excerpt.document.text[item.range.clone()].trim().as_bytes());
    let work = Work { excerpt: Ok(excerpt), fingerprint, is_box: false };
    let answer = sorted.claim(loose.rest.file, problem, reason, Stored::Decoded(work));
    answer.placing = placing;
    // What the whole class has may still be a right answer, unless it stands amid words.
    answer.prose = loose.rest.leftover.prose.filter(|_| item.standing > Standing::Apart);
}

/// What was not placed is context, and holds up the problems that it could answer.
fn leave<'a>(
    sorted: &mut Sorted<'a>,
    Loose { mut rest, parts, concerns, open_to, is_whole_file }: Loose<'a>,
    items: &[&Item],
    bettered: Vec<ProblemIndex>,
    examiner: &dyn Examiner,
) {
    let matcher = examiner.matcher();
    let placed = Vec::from_iter(items.iter().filter(|it| it.placed.is_some()));
    // Only its language or its place in a row ties an item to one problem.
    let is_untied = |item: &&&Item| {
        let fit = item.placed.and_then(|problem| item.fits[&problem]);
        let peers = items.iter().filter(|it| it.part == item.part && it.placed.is_some()).count();
        let is_in_row = item.placed.is_some()
            && matches!(&parts[item.part].owner, Owner::Group(all) if all.len() == peers);
        !is_in_row && !fit.is_some_and(|fit| fit.has_language)
    };
    let may_answer = |problem: &ProblemIndex| match matcher.asked(*problem) {
        _ if parts.iter().any(|it| it.excerpt.has_image()) && rest.is_students() => true,
        asked if asked.expects != Expected::Language => {
            parts.iter().any(|it| looks::standing(&it.excerpt, asked) < Standing::Nothing)
        }
        _ => items.iter().filter(is_untied).any(|item| match item.fits.get(problem) {
            Some(Some(fit)) if item.placed.is_some() => fit.form > Form::OtherKind,
            fit => fit.is_some(),
        }),
    };
    rest.leftover.holds_up = open_to.into_iter().filter(may_answer).collect();

    let quote = |(index, part): (usize, &super::sheet::Part)| {
        let taken = placed.iter().filter(|it| it.part == index).map(|it| it.range.clone());
        part.excerpt.unread(&Vec::from_iter(taken))
    };
    let quotations = Vec::from_iter(parts.iter().enumerate().flat_map(quote));
    let has_labels = parts.iter().any(|it| it.owner == Owner::Other);
    let is_all_guesswork = placed.iter().all(is_untied) && quotations.is_empty();
    if is_whole_file && placed.is_empty() && (has_labels || !quotations.is_empty()) {
        sorted.asides.push(rest.as_aside(concerns));
    } else if is_whole_file && !placed.is_empty() && is_all_guesswork {
        let others =
            concerns.into_iter().filter(|&it| placed.iter().all(|item| item.placed != Some(it)));
        sorted.asides.push(rest.as_aside(others.collect()));
    } else if !quotations.is_empty() {
        sorted.asides.push(Aside { concerns, quotations, prose: rest.leftover.prose });
    }
    if items.iter().any(|it| it.standing <= Standing::Apart) {
        rest.leftover.prose = None;
    }
    if !bettered.is_empty() {
        let mut better = rest.clone();
        better.leftover.reason += ", and holds a right answer";
        (better.leftover.holds_up, better.when) = (bettered, When::Always);
        sorted.rests.push(better);
    }
    if !placed.is_empty() && parts.iter().all(|it| it.owner != Owner::Other) {
        rest.when = When::Holding;
    }
    sorted.rests.push(rest);
}
