//! Which problem a file name answers.
//!
//! Names are cut into runs of letters and runs of digits, so letter case, separators and leading
//! zeros do not matter, and `q1` is never a part of `q10`.

use std::ops::Range;

/// A problem's place in its set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ProblemIndex(pub(crate) usize);

/// Words that students put before a problem's number in place of the teacher's.
const PROBLEM_WORDS: [&str; 16] = [
    "q",
    "question",
    "p",
    "prob",
    "problem",
    "ex",
    "exercise",
    "task",
    "questao",
    "questão",
    "exercicio",
    "exercício",
    "ejercicio",
    "exercice",
    "esercizio",
    "aufgabe",
];

#[derive(Debug)]
struct Run {
    text: String,
    bytes: Range<usize>,
    /// Whether it follows the run before with no separator.
    is_glued: bool,
}

impl Run {
    fn is_number(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit())
    }
}

fn runs(name: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (at, character) in name.char_indices().filter(|(_, character)| character.is_alphanumeric())
    {
        let end = at + character.len_utf8();
        let is_glued = runs.last().is_some_and(|run| run.bytes.end == at);
        match runs.last_mut() {
            Some(run) if is_glued && run.is_number() == character.is_ascii_digit() => {
                if run.text == "0" {
                    run.text.clear();
                }
                run.text.extend(character.to_lowercase());
                run.bytes.end = end;
            }
            _ => runs.push(Run {
                text: character.to_lowercase().collect(),
                bytes: at..end,
                is_glued,
            }),
        }
    }
    runs
}

/// How well a name fits an id, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// `problem1` or `1` for `q1`.
    OtherWord,
    /// `mynameq1` for `q1`, or `hw2q1`.
    Glued,
    /// `myname_q1` for `q1`.
    Apart,
    /// The name is the id.
    Whole,
}

pub(crate) struct Match {
    pub(crate) problem: ProblemIndex,
    /// The part of the name that names the problem.
    pub(crate) bytes: Range<usize>,
    fit: Fit,
}

impl Match {
    pub(crate) fn is_whole_name(&self) -> bool {
        self.fit == Fit::Whole
    }
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NoMatch {
    #[error("its name matches no problem")]
    None,
    #[error("its name matches both {0} and {1}")]
    Several(String, String),
}

pub(crate) struct Matcher {
    ids: Vec<(String, Vec<Run>)>,
}

impl Matcher {
    pub(crate) fn new<'a>(ids: impl IntoIterator<Item = &'a str>) -> Self {
        Self { ids: ids.into_iter().map(|id| (id.into(), runs(id))).collect() }
    }

    pub(crate) fn problem_count(&self) -> usize {
        self.ids.len()
    }

    /// The problem that this text stands for with nothing left over, as `Question 1` does for `q1`.
    pub(super) fn find_label(&self, label: &str) -> Option<ProblemIndex> {
        let found = self.find(label).ok()?;
        let outside = [&label[..found.bytes.start], &label[found.bytes.end..]];
        (!outside.iter().any(|text| text.contains(char::is_alphanumeric))).then_some(found.problem)
    }

    /// Whether the text is built like an id, as `q9` is like `q1`.
    pub(super) fn resembles_an_id(&self, text: &str) -> bool {
        let [word, number, part @ ..] = &runs(text)[..] else { return false };
        let is_known_word = PROBLEM_WORDS.contains(&word.text.as_str())
            || self
                .ids
                .iter()
                .any(|(_, id)| id.first().is_some_and(|first| first.text == word.text));
        is_known_word && number.is_number() && part.len() <= 1
    }

    /// The problem that a name without its extension stands for.
    pub(crate) fn find(&self, stem: &str) -> Result<Match, NoMatch> {
        let name = runs(stem);
        let mut matches = Vec::new();
        for (index, (_, id)) in self.ids.iter().enumerate() {
            let places = (0..name.len()).filter_map(|at| fit_at(&name, at, id));
            matches.extend(places.map(|(fit, bytes)| Match {
                problem: ProblemIndex(index),
                bytes,
                fit,
            }));
        }
        // `q1a` answers q1a, not q1 as well.
        let covers = |outer: &Range<usize>, inner: &Range<usize>| {
            outer != inner && outer.start <= inner.start && inner.end <= outer.end
        };
        let spans: Vec<(Fit, Range<usize>)> =
            matches.iter().map(|found| (found.fit, found.bytes.clone())).collect();
        matches.retain(|found| {
            found.fit == Fit::Whole || !spans.iter().any(|(_, span)| covers(span, &found.bytes))
        });

        let best_fit = matches.iter().map(|found| found.fit).max();
        matches.retain(|found| Some(found.fit) == best_fit);
        let best = matches.pop().ok_or(NoMatch::None)?;
        match matches.iter().find(|other| other.problem != best.problem) {
            Some(other) => Err(NoMatch::Several(
                self.ids[other.problem.0].0.clone(),
                self.ids[best.problem.0].0.clone(),
            )),
            None => Ok(best),
        }
    }
}

/// How the id fits the name's runs from `at` on, and the bytes that it then covers.
fn fit_at(name: &[Run], at: usize, id: &[Run]) -> Option<(Fit, Range<usize>)> {
    let follows = |from: usize, id: &[Run]| {
        name.get(from..from + id.len())
            .is_some_and(|runs| runs.iter().zip(id).all(|(a, b)| a.text == b.text))
    };
    let is_problem_word = |run: &Run| PROBLEM_WORDS.contains(&run.text.as_str());
    let (first, rest) = id.split_first()?;
    let here = &name[at];
    let numbered =
        if is_problem_word(first) && rest.first().is_some_and(Run::is_number) { rest } else { id };

    let (fit, end) = if at == 0 && is_same_spelling(name, id) {
        (Fit::Whole, name.len())
    } else if follows(at, id) {
        (if here.is_glued { Fit::Glued } else { Fit::Apart }, at + id.len())
    } else if !first.is_number()
        && !rest.is_empty()
        && here.text.ends_with(&first.text)
        && follows(at + 1, rest)
        && name[at + 1].is_glued
    {
        (Fit::Glued, at + id.len())
    } else if is_problem_word(here) && follows(at + 1, numbered) {
        (Fit::OtherWord, at + 1 + numbered.len())
    } else if name.len() == numbered.len() && follows(at, numbered) {
        (Fit::OtherWord, name.len())
    } else {
        return None;
    };
    // `q1b` and `q1_b` answer a part of problem 1 that the set may not have. `q1_v2` does not.
    let is_lone_letter =
        name.get(end).is_some_and(|next| next.text.len() == 1 && !next.is_number())
            && name.get(end + 1).is_none_or(|after| !after.is_glued);
    let names_a_part = name[end - 1].is_number() && is_lone_letter;
    // In `mynameq1`, the id begins inside a run.
    let is_inside_run = fit == Fit::Glued
        && here.text != first.text
        && first.text.is_ascii()
        && here.text.is_ascii()
        && here.text.len() == here.bytes.len();
    let start = if is_inside_run { here.bytes.end - first.text.len() } else { here.bytes.start };
    (!names_a_part).then(|| (fit, start..name[end - 1].bytes.end))
}

/// `endsinab` spells `ends-in-ab`, but `11` does not spell `1.1`.
fn is_same_spelling(name: &[Run], id: &[Run]) -> bool {
    fn spelling(runs: &[Run]) -> impl Iterator<Item = char> {
        runs.iter().flat_map(|run| run.text.chars().chain(run.is_number().then_some('.')))
    }
    spelling(name).eq(spelling(id))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn answered(ids: &[&'static str], stem: &str) -> Result<&'static str, NoMatch> {
        Matcher::new(ids.iter().copied()).find(stem).map(|found| ids[found.problem.0])
    }

    #[test]
    fn names_match_as_students_type_them() {
        let typed = [
            "q01a",
            "Q01_A",
            "q1-a",
            "myname_q01a",
            "mynameq1a",
            "hw2q1a",
            "q1a (2)",
            "q01a-1",
            "1a",
            "Problem 1a",
            "q1a_final",
        ];
        for stem in typed {
            assert_eq!(answered(&["q01a", "q01b", "q10a", "q1"], stem), Ok("q01a"), "{stem}");
        }
    }

    #[test]
    fn a_number_is_never_part_of_a_longer_one() {
        assert_eq!(answered(&["q1", "q10"], "q10"), Ok("q10"));
        assert_eq!(answered(&["q1"], "q10"), Err(NoMatch::None));
        assert_eq!(answered(&["q10"], "q1_0"), Err(NoMatch::None));
        assert_eq!(answered(&["1.1", "11"], "1-1"), Ok("1.1"));
        assert_eq!(answered(&["q0", "q100"], "q00"), Ok("q0"));
    }

    #[test]
    fn another_part_of_a_problem_is_not_the_problem() {
        assert_eq!(answered(&["q1"], "q1b"), Err(NoMatch::None));
        assert_eq!(answered(&["q1"], "q1_v2"), Ok("q1"));
        assert_eq!(answered(&["q1"], "hw1"), Err(NoMatch::None));
    }

    #[test]
    fn a_name_with_two_problems_is_not_guessed_at() {
        assert_eq!(
            answered(&["q1", "q2"], "q1_q2"),
            Err(NoMatch::Several("q1".into(), "q2".into()))
        );
        assert_eq!(answered(&["1", "2"], "hw2_1"), Ok("1"));
    }

    #[test]
    fn word_ids_match_without_their_hyphens() {
        assert_eq!(answered(&["ends-in-ab", "ends-in-a"], "EndsInAB"), Ok("ends-in-ab"));
    }
}
