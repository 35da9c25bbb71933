//! Whether a question has a right answer at all.

use super::{Form, Method, Question, Reference, Requirement, Short};
use crate::automata::{Budget, Machine, Nfa};
use crate::convert::{determinize, variants};
use crate::formats::Description;
use crate::formats::word_list::Side;
use crate::limits;
use crate::text::wording::{counted, word};

/// Returns the automata of a construction that is checked against a list of them.
pub(super) fn check(question: &Question, reference: &Reference) -> Result<Vec<Nfa>, String> {
    match question {
        Question::Short(short) => check_short(short, reference).map(|()| Vec::new()),
        Question::Manual => Ok(Vec::new()),
        Question::Construction(form, method) => construct(*method, form, reference),
        Question::Language(form) | Question::Conversion(form) => {
            check_form(form, reference).map(|()| Vec::new())
        }
    }
}

fn check_form(form: &Form, reference: &Reference) -> Result<(), String> {
    let fewest_states = reference.language.minimal().filter(|_| form.needs_dfa()).map(|dfa| {
        match form.requires(Requirement::Complete) {
            true => dfa.state_count(),
            false => dfa.to_nfa().trimmed().state_count().max(1),
        }
    });
    match fewest_states.filter(|&fewest| form.max_states.is_some_and(|most| most < fewest)) {
        Some(fewest) => Err(format!(
            "no DFA for this language has fewer than {fewest} states; raise `max_states`"
        )),
        None => Ok(()),
    }
}

fn too_large(error: impl std::fmt::Display) -> String {
    format!("the problem is too large to be checked, as {error}; choose a smaller one")
}

fn given_automaton(reference: &Reference) -> Result<&Machine, String> {
    match &reference.description {
        Description::Automaton(given) if given.long_edges.is_empty() && !given.is_grammar => {
            Ok(given)
        }
        _ => {
            Err("this needs an automaton with one symbol or ε on each edge; put one in `given`"
                .into())
        }
    }
}

fn check_short(short: &Short, reference: &Reference) -> Result<(), String> {
    match short {
        Short::Words { asked, .. } => {
            for (side, key, place) in
                [(Side::Members, "members", "in"), (Side::Others, "non_members", "outside")]
            {
                let found = reference
                    .least_words(side, asked[side as usize].max(1))
                    .map_err(too_large)?
                    .len();
                if found < asked[side as usize] {
                    return Err(format!(
                        "there are only {} {place} the language; lower `{key}`",
                        counted(found, "word")
                    ));
                }
            }
        }
        Short::Distinguishable { count } => {
            let classes = reference.minimal().map_err(too_large)?.state_count();
            if classes < *count {
                return Err(format!(
                    "at most {} can be told apart from each other; lower `count`",
                    counted(classes, "word")
                ));
            }
        }
        Short::Path { word: read } => {
            let nfa = given_automaton(reference)?.nfa();
            if read.chars().count() >= limits::LISTED_ITEMS
                || nfa.trace(read).last().is_none_or(Vec::is_empty)
            {
                return Err(format!(
                    "the automaton has no run on {}; choose another `word`",
                    word(read)
                ));
            }
            if !nfa.is_deterministic() && !nfa.accepts(read) {
                return Err(format!(
                    "the automaton does not accept {}; choose a `word` that it does",
                    word(read)
                ));
            }
        }
    }
    Ok(())
}

fn construct(method: Method, form: &Form, reference: &Reference) -> Result<Vec<Nfa>, String> {
    if form.max_states.is_some()
        || form.requires(Requirement::Minimal)
        || form.requires(Requirement::NormalForm)
    {
        return Err(
            "the method settles the automaton's size and shape; remove `max_states` or `require`"
                .into(),
        );
    }
    let budget = &mut Budget::new(limits::BRACKETING_STEPS);
    match (method.of_regex(), &reference.description) {
        (Some(method), Description::Regex(given)) => variants::of_regex(
            given.regex(),
            method,
            budget,
        )
        .map_err(|_| {
            "the regex can be bracketed in too many ways; put parentheses in its long unions".into()
        }),
        (Some(_), Description::Automaton(_)) => {
            Err("this method starts from a regex; put one in `given`".into())
        }
        (None, _) if method == Method::Subsets => {
            determinize(given_automaton(reference)?.nfa(), budget)
                .map(|_| Vec::new())
                .map_err(too_large)
        }
        (None, _) => {
            variants::without_epsilon(given_automaton(reference)?.nfa(), budget).map_err(too_large)
        }
    }
}
