//! What a problem asks for, in words: the kind of answer, and its rules of form.

use crate::grade::Problem;
use crate::grade::set::{AnswerKind, Method, Question, Requirement, Short};
use crate::regex::Dialect;
use crate::text::wording::{counted, listed, sentence, symbol_set, word};

pub(crate) fn of(problem: &Problem) -> String {
    let task = match &problem.question {
        Question::Language(_) => format!("give {}", thing(problem)),
        Question::Conversion(_) => format!("convert it to {}", thing(problem)),
        Question::Construction(_, method) => {
            format!("convert it to {} by {}", thing(problem), name_of(*method))
        }
        Question::Short(short) => list(short),
        Question::Manual => return "A person reads and scores this answer.".into(),
    };
    let alphabet = problem.notation.alphabet.as_ref();
    let over = alphabet.map(|it| format!(" The alphabet is {}.", symbol_set(it)));
    sentence(&task) + &over.unwrap_or_default()
}

/// What a student must know to write a regex, if the problem takes one.
pub(crate) fn notation_of(problem: &Problem) -> Option<&'static str> {
    let form = problem.question.form();
    let takes_a_regex = problem.question.asks_for_a_language()
        && matches!(form.kind, AnswerKind::Regex | AnswerKind::Any)
        && form.require.is_empty()
        && form.max_states.is_none();
    takes_a_regex.then_some(match problem.notation.dialect {
        Dialect::Textbook => "In a regex, `+` means union.",
        Dialect::Unix => "In a regex, `|` means union, and `+` one or more.",
        Dialect::Perl => "Write a regex as in Python or Java. It must match the whole word.",
    })
}

fn thing(problem: &Problem) -> String {
    let form = problem.question.form();
    let kind = match form.kind {
        AnswerKind::Regex => "a regex",
        AnswerKind::Grammar => "a right- or left-linear grammar",
        _ if form.needs_dfa() => "a DFA",
        AnswerKind::Nfa => "an NFA",
        _ if form.require.is_empty() && form.max_states.is_none() => "an automaton or a regex",
        _ => "an automaton",
    };
    let rules = form.require.iter().filter_map(|rule| match rule {
        Requirement::Complete => Some("a move from every state on every symbol"),
        Requirement::Minimal => Some("as few states as can be"),
        Requirement::EpsilonFree => Some("no ε-moves"),
        Requirement::NormalForm => Some(
            "one start that nothing enters, and another state that alone accepts and that nothing \
             leaves",
        ),
        Requirement::Shortest => None,
    });
    let most = form.max_states.map(|most| format!("at most {}", counted(most, "state")));
    let rules = listed(rules.map(String::from).chain(most));
    if rules.is_empty() { kind.into() } else { format!("{kind} with {rules}") }
}

fn name_of(method: Method) -> &'static str {
    match method {
        Method::Subsets => "the subset construction",
        Method::EpsilonRemoval => "ε-removal",
        Method::Thompson => "Thompson's construction",
        Method::Merged => "Thompson's construction with merged states",
        Method::Sipser => "Sipser's construction",
        Method::Looped => "the construction with a loop for each star",
        Method::Glushkov => "Glushkov's construction",
    }
}

fn list(short: &Short) -> String {
    match short {
        Short::Words { asked, must_be_shortest } => {
            let short = if *must_be_shortest { ", as short as can be" } else { "" };
            // The key's language may be one that the prompt never names, such as a DFA's errors.
            if let [count, 0] = asked {
                return format!("give {}{short}", counted(*count, "word"));
            }
            let sides = asked.iter().zip(["in", "outside"]).filter(|(count, _)| **count > 0);
            let sides = sides.map(|(count, side)| format!("{} {side}", counted(*count, "word")));
            format!("give {} the language{short}", listed(sides))
        }
        Short::Distinguishable { count } => {
            format!("give {count} words, any two of which some suffix tells apart")
        }
        Short::Path { word: input } => format!(
            "give the states of its run on {}, from the start; if it has several, an accepting one",
            word(input)
        ),
    }
}
