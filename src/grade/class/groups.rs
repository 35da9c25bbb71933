//! The wrong answers to one problem, grouped by language, or by their list if they are short
//! answers. Those with the right language in a wrong form are grouped by their fault.

use indexmap::IndexMap;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::{Row, StudentResult};
use crate::automata::{Budget, Dfa};
use crate::compare::Memo;
use crate::convert::to_regex::short::short_within;
use crate::formats::{self, Description, Format, Machine};
use crate::grade::feedback::explanation::Explainer;
use crate::grade::result::ProblemResult;
use crate::grade::{Grader, Problem};
use crate::limits;
use crate::regex::Regex;
use crate::text::toml_text;

/// The largest groups get a real search for their regex, and the others a glance.
const SEARCH_STEPS: u64 = 150_000;
const MOST_TABLE_STATES: usize = 200;

/// A longer regex of a student's is not tried as the group's own, and so need not be kept.
pub(super) const MOST_KEPT_SYMBOLS: usize = 60;

pub(crate) struct Group<'a> {
    pub(crate) dfa: Option<&'a Dfa>,
    /// A short answer, and what is wrong with it.
    pub(crate) listed: Option<(&'a str, &'a [String])>,
    pub(crate) students: Vec<Row>,
    pub(crate) should_accept: Option<&'a str>,
    pub(crate) should_reject: Option<&'a str>,
    /// The most telling reason why the language is wrong, whatever the students are shown.
    pub(crate) explanation: Option<String>,
    pub(crate) lowest_score: f64,
    pub(crate) highest_score: f64,
    /// The shortest that was found, unless that is too long to read.
    pub(crate) regex: Option<String>,
    /// A `[[problem.mistake]]` block. `None` if the set has one, or the language is too large.
    pub(crate) mistake_block: Option<String>,
    pub(crate) is_known_mistake: bool,
}

/// The answers that have the right language and one fault of form.
pub(crate) struct FormGroup<'a> {
    pub(crate) fault: &'a str,
    pub(crate) students: Vec<Row>,
}

/// Largest first.
pub(super) fn by_form(index: usize, students: &[StudentResult]) -> Vec<FormGroup<'_>> {
    let mut by_fault: IndexMap<&str, Vec<Row>, FxBuildHasher> = IndexMap::default();
    for (row, student) in students.iter().enumerate() {
        if let Some(fault) = &student.problems[index].fault_of_form {
            by_fault.entry(fault).or_default().push(Row(row));
        }
    }
    by_fault.sort_by_cached_key(|_, rows| std::cmp::Reverse(rows.len()));
    by_fault.into_iter().map(|(fault, students)| FormGroup { fault, students }).collect()
}

/// By the language, the shortest regex that a member wrote, and the steps of the search.
pub(in crate::grade) type GroupRegexes = Memo<(Dfa, Option<Regex>, u64), Option<Regex>>;

/// What a group shares: a language, or a list.
type Likeness<'a> = (Option<&'a Dfa>, Option<&'a str>);

/// Largest first. Groups of one size are in the order of their first students.
pub(super) fn of<'a>(
    grader: &Grader,
    index: usize,
    students: &'a [StudentResult],
) -> Vec<Group<'a>> {
    let mut by_language: IndexMap<Likeness, Vec<(Row, &ProblemResult)>, FxBuildHasher> =
        IndexMap::default();
    for (row, student) in students.iter().enumerate() {
        let result = &student.problems[index];
        let (dfa, listed) = (result.diagnosis.as_ref().map(|it| &it.dfa), result.listed.as_deref());
        if dfa.is_some() || !result.slips.is_empty() {
            by_language.entry((dfa, listed)).or_default().push((Row(row), result));
        }
    }
    let mut groups: Vec<_> = by_language.into_iter().collect();
    groups.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));
    let search_steps = |rank| if rank < limits::CLOSELY_SEARCHED_GROUPS { SEARCH_STEPS } else { 0 };
    groups
        .into_par_iter()
        .enumerate()
        .map(|(rank, ((dfa, _), members))| {
            group(grader, &grader.set().problems[index], dfa, &members, search_steps(rank))
        })
        .collect()
}

fn group<'a>(
    grader: &Grader,
    problem: &Problem,
    dfa: Option<&'a Dfa>,
    members: &[(Row, &'a ProblemResult)],
    search_steps: u64,
) -> Group<'a> {
    let first = members[0].1;
    let scores = || members.iter().filter_map(|(_, result)| result.grade.score);
    let highest_score = scores().fold(0.0, f64::max);
    let small = dfa.filter(|it| it.state_count() <= MOST_TABLE_STATES);
    let written = members.iter().filter_map(|(_, result)| match result.answer.as_deref()? {
        Description::Regex(written) => Some(written.regex()),
        Description::Automaton(_) => None,
    });
    let known = written
        .filter(|regex| regex.written_out_size() <= MOST_KEPT_SYMBOLS)
        .min_by_key(|regex| regex.symbol_count());
    let regex = small.and_then(|dfa| {
        let budget = &mut Budget::new(1_000_000);
        let search = || short_within(&dfa.to_nfa(), known, search_steps, budget).ok();
        grader.group_regexes.get_or_compute(&(dfa.clone(), known.cloned(), search_steps), search)
    });
    let regex = regex
        .filter(|regex| {
            dfa.is_some_and(|it| regex.visible_size(it.alphabet()) <= limits::GROUP_REGEX_SYMBOLS)
        })
        .map(|regex| regex.to_text(&problem.notation));

    let is_known_mistake =
        first.diagnosis.as_ref().is_some_and(|diagnosis| diagnosis.mistake.is_some());
    let like = regex
        .clone()
        .or_else(|| Some(formats::write(&Machine::from(small?.to_nfa()), Format::Table)));
    // One student's exception is not offered to the whole group.
    let by_engine = |result: &ProblemResult| {
        result.decision().and_then(|it| it.own_score).map_or(result.grade.score, |it| it.replaced)
    };
    let points = members.iter().filter_map(|(_, result)| by_engine(result)).fold(0.0, f64::max);
    let block = |like: String| {
        format!(
            "[[problem.mistake]]\nproblem = {}\nlike = {}\npoints = {points}\ncomment = \
             \"\"\n",
            toml_text::quoted(problem.id()),
            toml_text::quoted(&like)
        )
    };
    let is_one_edit_off = members.iter().any(|(_, result)| result.grade.repair_edits == Some(1));
    let explanation = first.diagnosis.as_deref().and_then(|diagnosis| {
        let all =
            Explainer { diagnosis, set: grader.set(), subject: "it", is_one_edit_off }.all(None);
        all.into_iter().next().map(|it| it.sentence)
    });
    Group {
        dfa,
        explanation,
        listed: first.listed.as_deref().map(|text| (text, &first.slips[..])),
        students: members.iter().map(|&(row, _)| row).collect(),
        should_accept: first.least_words[0].as_deref(),
        should_reject: first.least_words[1].as_deref(),
        lowest_score: scores().fold(highest_score, f64::min),
        highest_score,
        regex,
        mistake_block: like.filter(|_| !is_known_mistake).map(block),
        is_known_mistake,
    }
}
