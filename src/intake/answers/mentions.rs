//! What stands in one problem's answer and may be for another: a line that names the other problem,
//! or a second candidate while the other has none.

use std::ops::Range;
use std::sync::Arc;

use super::outline::Owner;
use super::sheet::Part;
use super::{Asked, Claim, Examiner, Expected, Fit, Matcher, ProblemIndex, Rest, Sorted, When};
use super::{known, looks};
use crate::formats::{self, Standing};
use crate::intake::Work;
use crate::intake::plan::{Aside, Fate, Stored};
use crate::limits;
use crate::text::words::{has_operator, has_sentence, word_in};
use crate::text::{Excerpt, range_in};

pub(super) fn follow(sorted: &mut Sorted, examiner: &dyn Examiner) {
    let matcher = examiner.matcher();
    let is_missing =
        |it: &ProblemIndex| sorted.claims.iter().all(|claim| claim.answer.problem != *it);
    let missing = Vec::from_iter(matcher.all().filter(is_missing));
    let mut texts = Vec::from_iter(sorted.claims.iter().filter_map(|Claim { file, answer }| {
        let Stored::Decoded(work) = &answer.work else { return None };
        let excerpt = work.excerpt.clone().ok().filter(|_| !work.is_box)?;
        Some((*file, Some(answer.problem), excerpt))
    }));
    for loose in sorted.loose.iter().filter(|it| !it.is_whole_file) {
        let unowned = loose.parts.iter().filter(|it| it.owner == Owner::Nobody);
        texts.extend(unowned.map(|part| (loose.rest.file, None, part.excerpt.clone())));
        for Part { excerpt, .. } in loose.parts.iter().filter(|it| it.owner == Owner::Other) {
            let lines = lines_that_name_a_problem(excerpt, None, matcher).into_iter();
            sorted.asides.extend(lines.map(|(line, problem)| aside(&excerpt.part(line), problem)));
        }
    }
    texts.retain(|(.., excerpt)| excerpt.own_text().trim().contains('\n'));

    for (file, own, excerpt) in texts {
        for (line, problem) in lines_that_name_a_problem(&excerpt, own, matcher) {
            let (line, id) = (excerpt.part(line), &matcher.asked(problem).id);
            sorted.asides.extend(own.map(|_| aside(&line, problem)));
            if may_replace(&line, problem, sorted, examiner) {
                let reason = format!("line {} has another answer to {id}", line.line());
                let mut rest = Rest::of(file, Fate::Unmatched, reason, When::Always);
                rest.leftover.holds_up = vec![problem];
                sorted.rests.push(rest);
                own.inspect(|&own| take_away(&line, own, sorted, matcher));
            }
        }
        let Some(own) = own.filter(|_| excerpt.range.len() < excerpt.document.text.len()) else {
            continue;
        };
        let others = matcher.all().filter(|&it| it != own);
        let last_words = closing_remark(&excerpt, matcher.asked(own)).map(|it| it.unread(&[]));
        sorted.asides.extend(last_words.map(|quotations| Aside {
            concerns: others.collect(),
            quotations,
            prose: None,
        }));
        let has_more = |problem: &&ProblemIndex| {
            let found = formats::survey(&excerpt, &matcher.asked(**problem).notation);
            let mut later = found.iter().filter(|it| it.standing < Standing::Word).skip(1);
            later.next().is_some()
        };
        let reason = format!("more than one answer stands under {}", matcher.asked(own).id);
        let mut rest = Rest::of(file, Fate::Unmatched, reason, When::Holding);
        let next = missing.iter().filter(|it| it.0 == own.0 + 1);
        rest.leftover.holds_up = next.filter(has_more).copied().collect();
        sorted.rests.push(rest);
    }
}

fn aside(line: &Excerpt, problem: ProblemIndex) -> Aside {
    Aside { concerns: vec![problem], quotations: line.unread(&[]), prose: None }
}

/// A line that answers another problem is no rival of this one's answer, if there is one without
/// it.
fn take_away(line: &Excerpt, own: ProblemIndex, sorted: &mut Sorted, matcher: &Matcher) {
    for Claim { answer, .. } in sorted.claims.iter_mut().filter(|it| it.answer.problem == own) {
        if let Stored::Decoded(Work { excerpt: Ok(excerpt), .. }) = &mut answer.work
            && Arc::ptr_eq(&excerpt.document, &line.document)
            && excerpt.range.contains(&line.range.start)
        {
            let mut rest = excerpt.clone();
            known::mark(&mut rest, vec![line.range.clone()]);
            if looks::standing(&rest, matcher.asked(own)) <= Standing::Closing {
                *excerpt = rest;
            }
        }
    }
}

/// A sentence on a sheet's very last line may be about any of its answers.
fn closing_remark(excerpt: &Excerpt, asked: &Asked) -> Option<Excerpt> {
    let text = &excerpt.document.text;
    let own = text[excerpt.range.clone()].trim_end();
    let line = range_in(text, own.rsplit_once('\n')?.1);
    let is_remark = excerpt.range.end == text.len()
        && asked.expects != Expected::Anything
        && has_sentence(&text[line.clone()], |word| asked.notation.declared_symbols().spells(word));
    let found = is_remark.then(|| formats::survey(excerpt, &asked.notation))?;
    let plainest = found.iter().min_by_key(|it| it.standing)?;
    let is_remark = plainest.taken.iter().all(|it| it.end <= line.start);
    is_remark.then(|| excerpt.part(line))
}

pub(super) fn lines_that_name_a_problem(
    excerpt: &Excerpt,
    own: Option<ProblemIndex>,
    matcher: &Matcher,
) -> Vec<(Range<usize>, ProblemIndex)> {
    let document = &excerpt.document;
    let named_in = |line: Range<usize>| {
        let text = &document.text[line.clone()];
        let is_possible = text.len() <= limits::SEARCHED_LINE_BYTES
            && !document.layout().is_in_block(line.start)
            && (has_operator(text) && !text.contains('>') || has_sentence(text, |_| false));
        let pieces = Vec::from_iter(text.split_whitespace().filter(|_| is_possible));
        let named_at = |at: usize| {
            let name = pieces[at].trim_matches(|it: char| !it.is_alphanumeric());
            let word = at.checked_sub(1).and_then(|before| word_in(pieces[before]));
            // A bare number may be a symbol, unless it stands where a label does.
            let is_label = pieces[at].starts_with('#') || at == 0 && pieces[at].ends_with(':');
            match name.contains(char::is_alphabetic) && name.len() > 1 || is_label {
                _ if has_operator(pieces[at]) => None,
                true => matcher.find_label(name),
                false if name.is_empty() => None,
                false => matcher.find_label(&format!("{} {name}", word?)),
            }
        };
        let other = (0..pieces.len()).filter_map(named_at).find(|it| Some(*it) != own)?;
        Some((line, other))
    };
    let mut room = vec![limits::TRIED_LINES; matcher.all().len()];
    let has_room = |(_, ProblemIndex(problem)): &(_, ProblemIndex)| {
        room[*problem].checked_sub(1).inspect(|&left| room[*problem] = left).is_some()
    };
    document.lines_in(excerpt.range.clone()).filter_map(named_in).filter(has_room).collect()
}

/// Whether the line ends in a regex that would change the problem's grade.
fn may_replace(
    line: &Excerpt,
    problem: ProblemIndex,
    sorted: &mut Sorted,
    examiner: &dyn Examiner,
) -> bool {
    let asked = examiner.matcher().asked(problem);
    if looks::standing(line, asked) > Standing::Closing {
        return false;
    }
    let found = formats::survey(line, &asked.notation);
    let readings = found.iter().filter(|it| it.is_regex()).flat_map(|it| &it.outcome);
    let other = readings.map(|it| examiner.fit(problem, it)).max();
    other.filter(|it| it.form > super::Form::OtherKind).is_some_and(|other| {
        !(other.is_right() && sorted.best_fit(problem, examiner).is_some_and(Fit::is_right))
    })
}
