//! Names cut into runs of letters and runs of digits, so that letter case, separators and leading
//! zeros do not matter; and the words in a name that say neither whose it is nor what it answers.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::dates::date_in;

/// What students put before a problem's number in place of the teacher's word.
const PROBLEM_WORDS: &str = "q question p prob problem problema ex exercise task questao questão \
    exercicio exercício ejercicio exercice esercizio aufgabe opgave vraag zadanie pregunta";

const ASSIGNMENT_WORDS: &str = "hw homework assignment assign ps pset lab list lista quiz exam \
    sheet blatt week tarea devoir";

const VERSION_WORDS: &str = "v ver version rev try attempt copy draft final old new fixed late \
    updated corrected revised resubmit resubmission backup latest";

/// A number after one of these counts people or classes.
const PEOPLE_WORDS: &str = "student s user id team group section sec cs cse";

const CONTENT_WORDS: &str = "answer answers ans solution solutions key submission submissions work \
    my src file files part parts page scan dfa dfas nfa nfas regex regexes automata automaton \
    jflap jff txt readme notes instructions index roster grades archive folder untitled main \
    master download downloads desktop documents";

#[derive(Clone, Debug)]
pub(super) struct Run {
    /// In lower case, without leading zeros.
    pub(super) text: String,
    pub(super) bytes: Range<usize>,
    /// Whether it follows the run before with no separator.
    pub(super) is_glued: bool,
}

impl Run {
    pub(super) fn is_number(&self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit())
    }

    pub(super) fn is_problem_word(&self) -> bool {
        self.is_among(PROBLEM_WORDS)
    }

    pub(super) fn is_assignment_word(&self) -> bool {
        self.is_among(ASSIGNMENT_WORDS)
    }

    /// Whether a number after it counts versions or people.
    pub(super) fn counts_other_things(&self) -> bool {
        self.is_among(VERSION_WORDS) || self.is_among(PEOPLE_WORDS)
    }

    fn is_filler(&self) -> bool {
        [ASSIGNMENT_WORDS, VERSION_WORDS, CONTENT_WORDS].iter().any(|words| self.is_among(words))
    }

    fn is_among(&self, words: &str) -> bool {
        !self.is_number() && crate::text::is_among(words, &self.text)
    }
}

pub(super) fn runs(name: &str) -> Vec<Run> {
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

/// The same for `endsinab` and `ends-in-ab`, but not for `11` and `1.1`.
pub(super) fn spelling(runs: &[Run]) -> impl Iterator<Item = char> {
    runs.iter().flat_map(|run| run.text.chars().chain(run.is_number().then_some('.')))
}

/// Whether this run is the number that a copy gains, as in `q1 (2)`.
pub(super) fn is_copy_mark(name: &str, run: &Run) -> bool {
    run.is_number()
        && run.text.len() <= 2
        && name[..run.bytes.start].ends_with('(')
        && name[run.bytes.end..].starts_with(')')
}

/// The runs that may name a person: all but `hw2`, `final`, `(1)`, a date and their like.
pub(super) fn personal_runs(name: &str) -> Vec<Run> {
    let all = runs(name);
    // `submission_4711` and `hw_4711` still say whose they are.
    let is_count = |at: usize| {
        let run = &all[at];
        run.is_number() && run.text.len() <= 2 && at > 0 && all[at - 1].is_filler()
    };
    let is_personal =
        |&at: &usize| !all[at].is_filler() && !is_count(at) && !is_copy_mark(name, &all[at]);
    let date = date_in(name, &all).unwrap_or_default();
    (0..all.len())
        .filter(|at| !date.contains(at))
        .filter(is_personal)
        .map(|at| all[at].clone())
        .collect()
}

/// The same for two names of one person that differ only in what is not personal.
pub(super) fn personal_spelling(name: &str) -> String {
    spelling(&personal_runs(name)).collect()
}

pub(super) fn may_name_a_person(name: &str) -> bool {
    !personal_runs(name).is_empty()
}

/// Only letters and digits, in lower case and without accents, as platforms put names in files.
pub(super) fn letters(text: &str) -> String {
    text.nfd()
        .filter(|character| character.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The name without its extension. `1.2` has none.
pub(super) fn stem(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((stem, extension))
            if extension.len() > 1 && !extension.contains(|c: char| c.is_ascii_digit()) =>
        {
            stem
        }
        _ => name,
    }
}

/// What editors and version control keep beside a person's files.
pub(super) fn is_hidden(name: &str) -> bool {
    (name.starts_with('.') && !name.starts_with(".."))
        || name.starts_with("~$")
        || name.ends_with('~')
}
