//! Which problem a name stands for. Each place where an id fits is evidence of some rank; the best
//! rank wins, and a tie between two problems is no match.

use std::ops::Range;

use super::known::Template;
use super::label::ordinal;
use super::outline::Owner;
use crate::intake::dates::is_date;
use crate::intake::words::{Run, is_copy_mark, runs, spelling};
use crate::regex::Notation;

/// A problem's place in its set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ProblemIndex(pub(crate) usize);

/// What intake may know of a problem. It never sees a reference.
#[derive(Default)]
pub(crate) struct Asked {
    pub(crate) id: String,
    pub(crate) prompt: Option<String>,
    pub(crate) notation: Notation,
    pub(crate) expects: Expected,
}

/// What an answer looks like.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Expected {
    #[default]
    Language,
    Words,
    States,
    /// A person reads it, so it may be prose.
    Anything,
}

/// How well a name fits an id, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// `hw1_2` for `1.2`.
    WithHomework,
    /// `myname_1` for `1`, or `1` for `q1`: a number that could count something else.
    Number,
    /// `problem1` for `q1`.
    OtherWord,
    /// `mynameq1` for `q1`, or `hw2q1`.
    Glued,
    /// `myname_q1` for `q1` or for `1`.
    Apart,
    /// The name is the id.
    Whole,
}

pub(crate) struct Match {
    pub(crate) problem: ProblemIndex,
    /// The part of the name that names the problem.
    pub(in crate::intake) bytes: Range<usize>,
    fit: Fit,
}

impl Match {
    /// Whether nothing but a number speaks for it.
    pub(in crate::intake) fn is_bare_number(&self, name: &str) -> bool {
        self.fit <= Fit::Number || !name[self.bytes.clone()].contains(char::is_alphabetic)
    }

    /// Whether the name holds nothing else.
    pub(in crate::intake) fn fills(&self, name: &str) -> bool {
        let outside = [&name[..self.bytes.start], &name[self.bytes.end..]];
        !outside.iter().any(|text| text.contains(char::is_alphanumeric))
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum NoMatch {
    None,
    /// The problems, and the part of the name from the first of them to the last.
    Tie(Vec<ProblemIndex>, Range<usize>),
}

pub(crate) struct Matcher {
    problems: Vec<(Asked, Vec<Run>)>,
    /// The set's, which an answer sheet from the answer page must name.
    pub(super) title: Option<String>,
    pub(super) template: Template,
}

impl Matcher {
    pub(crate) fn new(problems: impl IntoIterator<Item = Asked>) -> Self {
        let with_runs = |asked: Asked| {
            let id = runs(&asked.id);
            (asked, id)
        };
        let problems = problems.into_iter().map(with_runs).collect();
        Self { problems, title: None, template: Template::default() }
    }

    pub(crate) fn of_set(self, title: &str, template: Template) -> Self {
        Self { title: Some(title.into()), template, ..self }
    }

    pub(crate) fn of_ids<'a>(ids: impl IntoIterator<Item = &'a str>) -> Self {
        Self::new(ids.into_iter().map(|id| Asked { id: id.into(), ..Asked::default() }))
    }

    pub(crate) fn all(&self) -> impl ExactSizeIterator<Item = ProblemIndex> + use<> {
        (0..self.problems.len()).map(ProblemIndex)
    }

    pub(super) fn asked(&self, problem: ProblemIndex) -> &Asked {
        &self.problems[problem.0].0
    }

    pub(crate) fn explain(&self, outcome: &NoMatch) -> String {
        match outcome {
            NoMatch::None => "its name matches no problem".into(),
            NoMatch::Tie(problems, _) => {
                let ids = problems.iter().map(|&problem| &self.asked(problem).id);
                format!("its name matches {} alike", crate::text::wording::listed(ids))
            }
        }
    }

    /// The problem that this text stands for with nothing left over, as `Question 1` does for `q1`.
    pub(in crate::intake) fn find_label(&self, label: &str) -> Option<ProblemIndex> {
        self.find(label).ok().filter(|found| found.fills(label)).map(|found| found.problem)
    }

    /// Whether the text is built like an id, as `q9` is like `q1`, or is one with a slip in it.
    pub(in crate::intake) fn resembles_an_id(&self, text: &str) -> bool {
        let name = runs(text);
        (name.len() <= 3 && self.numbered_part(&name, 0).is_some()) || self.is_slip_of_an_id(text)
    }

    pub(super) fn is_slip_of_an_id(&self, text: &str) -> bool {
        let typed: String = spelling(&runs(text)).collect();
        let is_slip_of = |id: &[Run]| {
            let id: String = spelling(id).collect();
            id.len() > 4 && strsim::damerau_levenshtein(&typed, &id) <= id.len() / 5 + 1
        };
        self.problems.iter().any(|(_, id)| is_slip_of(id))
    }

    /// The numbers and letters of an id, such as `1` and `a` of `q1a`. None if it is made of words.
    pub(super) fn steps_of(&self, problem: ProblemIndex) -> &[Run] {
        let id = &self.problems[problem.0].1[..];
        let steps = match id {
            [word, number, ..] if !word.is_number() && number.is_number() => &id[1..],
            _ => id,
        };
        let is_step = |run: &Run| run.is_number() || ordinal(&run.text).is_some();
        if steps.iter().all(is_step) { steps } else { &[] }
    }

    pub(super) fn has_worded_ids(&self) -> bool {
        self.all().any(|problem| self.steps_of(problem).is_empty())
    }

    /// The one problem with these steps, or else all whose steps begin so.
    pub(super) fn owner_of(&self, steps: &[String]) -> Option<Owner> {
        let begins_so = |&problem: &ProblemIndex| {
            let own = self.steps_of(problem).get(..steps.len());
            !steps.is_empty() && own.is_some_and(|own| own.iter().map(|it| &it.text).eq(steps))
        };
        let all = Vec::from_iter(self.all().filter(begins_so));
        match Vec::from_iter(all.iter().filter(|it| self.steps_of(**it).len() == steps.len()))[..] {
            [&only] => Some(Owner::Problem(only)),
            _ => (!all.is_empty()).then_some(Owner::Group(all)),
        }
    }

    pub(super) fn opens_an_id(&self, word: &str) -> bool {
        let mut firsts = self.problems.iter().filter_map(|(_, id)| id.first());
        firsts.any(|first| !first.is_number() && first.text == word)
    }

    /// The problems that a file may answer, although its name matches none. `q1` may be `q1a` or
    /// `q1b`, `q9` is a problem that this set lacks, and any other name may be anything.
    pub(super) fn open_to(&self, stem: &str) -> Vec<ProblemIndex> {
        let name = runs(stem);
        let Some(named) = (0..name.len()).find_map(|at| self.numbered_part(&name, at)) else {
            return self.all().collect();
        };
        let is_akin = |&problem: &ProblemIndex| {
            let id = self.problems[problem.0].1.iter().skip_while(|run| !run.is_number());
            // `q11` may be 1.1.
            id.clone().zip(named).all(|(a, b)| a.text == b.text)
                || String::from_iter(id.map(|run| &*run.text)) == named[0].text
        };
        self.all().filter(is_akin).collect()
    }

    /// What follows a problem's word at `at`, if that is a number: it, and perhaps a part's letter.
    fn numbered_part<'a>(&self, name: &'a [Run], at: usize) -> Option<&'a [Run]> {
        let [word, number, rest @ ..] = &name[at..] else { return None };
        let has_part = rest.first().is_some_and(|part| part.text.len() == 1);
        (number.is_number() && (word.is_problem_word() || self.opens_an_id(&word.text)))
            .then(|| &name[at + 1..at + 2 + usize::from(has_part)])
    }

    /// The problem that a name without its extension stands for.
    pub(crate) fn find(&self, stem: &str) -> Result<Match, NoMatch> {
        let name = runs(stem);
        let mut matches = Vec::new();
        for (problem, (_, id)) in self.all().zip(&self.problems) {
            let places = (0..name.len()).filter_map(|at| fit_at(stem, &name, at, id));
            matches.extend(places.map(|(fit, bytes)| Match { problem, bytes, fit }));
        }
        // `q1a` answers q1a, not q1 as well.
        let covers = |outer: &Range<usize>, inner: &Range<usize>| {
            outer != inner && outer.start <= inner.start && inner.end <= outer.end
        };
        let spans: Vec<Range<usize>> = matches.iter().map(|found| found.bytes.clone()).collect();
        matches.retain(|found| {
            found.fit == Fit::Whole || !spans.iter().any(|span| covers(span, &found.bytes))
        });

        let best_fit = matches.iter().map(|found| found.fit).max();
        // In `q9_1` the problem is 9, even if the set has none.
        let names_another = || (0..name.len()).any(|at| self.numbered_part(&name, at).is_some());
        if best_fit <= Some(Fit::Number) && names_another() {
            return Err(NoMatch::None);
        }
        matches.retain(|found| Some(found.fit) == best_fit);
        let mut problems: Vec<ProblemIndex> = matches.iter().map(|found| found.problem).collect();
        problems.dedup();
        if problems.len() > 1 {
            let spans = matches.into_iter().map(|found| found.bytes);
            let whole = spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
            return Err(NoMatch::Tie(problems, whole.unwrap_or_default()));
        }
        matches.pop().ok_or(NoMatch::None)
    }
}

/// How the id fits the name's runs from `at` on, and the bytes that it then covers.
fn fit_at(stem: &str, name: &[Run], at: usize, id: &[Run]) -> Option<(Fit, Range<usize>)> {
    let follows = |from: usize, id: &[Run]| {
        name.get(from..from + id.len())
            .is_some_and(|runs| runs.iter().zip(id).all(|(a, b)| a.text == b.text))
    };
    let (first, rest) = id.split_first()?;
    let here = &name[at];
    let numbered =
        if first.is_problem_word() && rest.first().is_some_and(Run::is_number) { rest } else { id };
    // An id that is a number is most often written with a q.
    let (word, after_word) = if first.is_number() { ("q", id) } else { (&*first.text, rest) };
    let apart = if here.is_glued { Fit::Glued } else { Fit::Apart };
    let mut start = here.bytes.start;

    let (fit, end) = if at == 0 && spelling(name).eq(spelling(id)) {
        (Fit::Whole, name.len())
    } else if follows(at, id) && !first.is_number() {
        (apart, at + id.len())
    } else if follows(at, id) && !counts_something_else(name, at, id.len()) {
        let follows_homework = at > 0 && name[at - 1].is_assignment_word();
        (if follows_homework { Fit::WithHomework } else { Fit::Number }, at + id.len())
    } else if here.is_problem_word() && follows(at + 1, numbered) {
        (if first.is_number() { Fit::Apart } else { Fit::OtherWord }, at + 1 + numbered.len())
    } else if !after_word.is_empty()
        && here.text.ends_with(word)
        && follows(at + 1, after_word)
        && name[at + 1].is_glued
    {
        // In `mynameq1`, the id begins inside a run.
        start = Some(here.bytes.end.saturating_sub(word.len()))
            .filter(|&inside| inside >= start && stem.is_char_boundary(inside))
            .unwrap_or(start);
        (Fit::Glued, at + 1 + after_word.len())
    } else if name.len() == numbered.len() && follows(at, numbered) {
        (Fit::Number, name.len())
    } else {
        return None;
    };
    // `q1b` and `q1_b` answer a part of problem 1 that the set may not have. `q1_v2` does not.
    let is_lone_letter =
        name.get(end).is_some_and(|next| next.text.len() == 1 && !next.is_number())
            && name.get(end + 1).is_none_or(|after| !after.is_glued);
    let names_a_part = name[end - 1].is_number() && is_lone_letter;
    let ends_in_copy_mark = fit != Fit::Whole && is_copy_mark(stem, &name[end - 1]);
    (!names_a_part && !ends_in_copy_mark).then(|| (fit, start..name[end - 1].bytes.end))
}

/// Whether the number at `at` is a homework's, a version's, a student's or a date's.
fn counts_something_else(name: &[Run], at: usize, id_runs: usize) -> bool {
    let before = at.checked_sub(1).map(|before| &name[before]);
    before
        .is_some_and(|word| word.counts_other_things() || word.is_assignment_word() && id_runs == 1)
        || name[at.saturating_sub(2)..name.len().min(at + 3)].windows(3).any(is_date)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The id, or the ids that tie.
    fn answered(ids: &[&'static str], stem: &str) -> Vec<&'static str> {
        match Matcher::of_ids(ids.iter().copied()).find(stem) {
            Ok(found) => vec![ids[found.problem.0]],
            Err(NoMatch::Tie(problems, _)) => problems.iter().map(|each| ids[each.0]).collect(),
            Err(NoMatch::None) => Vec::new(),
        }
    }

    #[test]
    fn names_match_as_students_type_them() {
        let typed =
            "q01a|Q01_A|q1-a|myname_q01a|mynameq1a|hw2q1a|q1a (2)|q01a-1|1a|Problem 1a|q1a_final";
        for stem in typed.split('|') {
            assert_eq!(answered(&["q01a", "q01b", "q10a", "q1"], stem), ["q01a"], "{stem}");
        }
    }

    #[test]
    fn a_number_is_never_part_of_a_longer_one() {
        assert_eq!(answered(&["q1", "q10"], "q10"), ["q10"]);
        assert!(answered(&["q1"], "q10").is_empty() && answered(&["q10"], "q1_0").is_empty());
        assert_eq!(answered(&["1.1", "11"], "1-1"), ["1.1"]);
        assert_eq!(answered(&["q0", "q100"], "q00"), ["q0"]);
    }

    #[test]
    fn another_part_of_a_problem_is_not_the_problem() {
        assert!(answered(&["q1"], "q1b").is_empty() && answered(&["q1"], "hw1").is_empty());
        assert_eq!(answered(&["q1"], "q1_v2"), ["q1"]);
    }

    #[test]
    fn other_numbers_in_a_name_do_not_choose_the_problem() {
        let typed = "3|q3_v2|hw2_q3|hw2_3|3 \
            (1)|q3-1|student-01_3|student-02_q3|mynameq3_2|3_v2|2026-01-02 3|Problem 3 try \
            2|dfa3|cs2_hw1_3";
        for stem in typed.split('|') {
            assert_eq!(answered(&["1", "2", "3"], stem), ["3"], "{stem}");
        }
        for stem in ["hw2", "student-01", "answers (1)", "q9_1", "final_v2"] {
            assert!(answered(&["1", "2", "3"], stem).is_empty(), "{stem}");
        }
    }

    #[test]
    fn evidence_of_one_rank_is_a_tie() {
        assert_eq!(answered(&["q1", "q2"], "q1_q2"), ["q1", "q2"]);
        assert_eq!(answered(&["1", "2"], "2_1"), ["1", "2"]);
    }

    #[test]
    fn word_ids_match_without_their_hyphens() {
        assert_eq!(answered(&["ends-in-ab", "ends-in-a"], "EndsInAB"), ["ends-in-ab"]);
    }
}
