use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, granted};
use crate::automata::{Label, Nfa, NfaBuilder, StateId};
use crate::formats::{self, Format, Machine};
use crate::grade::class::StudentResult;
use crate::grade::{Grader, ProblemSet, Verdict};
use crate::harness::generate::{self, below, pick};
use crate::harness::{naive, texts};
use crate::intake::{self, Content, Entry};
use crate::regex::Regex;
use crate::report::{html, student_toml};

const POINTS: f64 = 10.0;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let reference = generate::regex(choices, 6);
    let form = pick(
        choices,
        &[
            "",
            "",
            "answer = 'regex'",
            "answer = 'dfa'",
            "require = ['minimal', 'complete']",
            "require = ['normal-form']\nmax_states = 3",
        ],
    );
    let feedback = pick(choices, &["hints", "full", "counterexamples"]);
    let set = format!(
        "format = 1\nalphabet = 'abc'\n[[problem]]\nid = 'q1'\npoints = {POINTS}\nreference = \
         '{reference}'\nfeedback = '{feedback}'\n{form}\n"
    );
    let (answer, language) = answer(choices, &reference)?;
    let outcome = check_answer(&set, &answer, language.as_ref(), &automaton_of(&reference)?);
    outcome.map_err(|fault| {
        format!(
            "{fault}\nThe problem set:\n{set}\nThe answer:\n{}",
            String::from_utf8_lossy(&answer)
        )
    })
}

/// A file, and its language where that is known.
fn answer(choices: &mut Unstructured, reference: &Regex) -> Result<(Vec<u8>, Option<Nfa>), String> {
    let written = |regex: Regex| Ok((regex.to_string().into_bytes(), Some(automaton_of(&regex)?)));
    let drawn = |nfa: Nfa| {
        Ok((formats::write(&Machine::from(nfa.clone()), Format::Toml).into_bytes(), Some(nfa)))
    };
    match below(choices, 8) {
        0 => written(generate::regex(choices, 6)),
        1 => written(generate::rewritten(choices, reference)),
        2 => drawn(generate::nfa(choices, 4)),
        3 => drawn(generate::dfa(choices, 4).to_nfa()),
        4 => drawn(generate::shuffled(choices, &automaton_of(reference)?)),
        5 => Ok((texts::regex_like(choices), None)),
        6 => Ok((texts::file_like(choices), None)),
        _ => Ok((choices.bytes(choices.len().min(40)).unwrap_or_default().into(), None)),
    }
}

fn check_answer(set: &str, answer: &[u8], language: Option<&Nfa>, reference: &Nfa) -> Checked {
    let grader = granted(Grader::new(granted(ProblemSet::parse(set, "set.toml"))?))?;
    let file = Entry::new(vec!["q1.txt".into()], Content::InMemory(answer.into()));
    let plan = intake::plan_student("student-01".into(), vec![file], &grader.matcher);
    let result = StudentResult::new(&grader, plan);
    let report: toml::Table =
        granted(granted(student_toml::render(grader.set(), &result))?.parse())?;
    granted(html::student_page(grader.set(), &result, &html::Diagrams::default()))?;
    let grade = &result.problems[0].grade;
    ensure!(
        report["problem"][0]["verdict"].as_str() == Some(&grade.verdict.to_string()),
        "the report has another verdict"
    );
    ensure!(
        !grade.feedback.iter().any(|sentence| sentence.contains("fault in nerode")),
        "{:?}",
        grade.feedback
    );

    match (grade.verdict, grade.score) {
        (Verdict::NeedsReview | Verdict::Incorrect, None)
        | (Verdict::Correct, Some(POINTS))
        | (Verdict::Unreadable | Verdict::Missing, Some(0.0)) => {}
        (Verdict::Unreadable, Some(score))
            if score == 0.75 * POINTS && grade.feedback[0].contains("would be right if +") => {}
        (Verdict::Incorrect | Verdict::WrongForm, Some(score))
            if (0.0..=0.9 * POINTS).contains(&score) => {}
        (verdict, score) => return Err(format!("{verdict} with the score {score:?}")),
    }
    let Some(language) = language else { return Ok(()) };
    let least = naive::least_differences(reference, language);
    let is_right = matches!(grade.verdict, Verdict::Correct | Verdict::WrongForm);
    ensure!(
        if least == [None, None] { is_right } else { grade.verdict == Verdict::Incorrect },
        "{}, and the oracle finds {least:?}",
        grade.verdict
    );
    // The only word of a language is not shown.
    let missed =
        grade.should_accept.first().or(least[0].as_ref().filter(|it| is_all_of(reference, it)));
    ensure!(
        [missed, grade.should_reject.first()] == least.each_ref().map(Option::as_ref),
        "the least words are {least:?}"
    );
    Ok(())
}

fn is_all_of(language: &Nfa, word: &str) -> bool {
    let mut builder = NfaBuilder::with_states(1);
    let start = StateId::new(0);
    let end = word.chars().fold(start, |from, symbol| {
        let to = builder.add_state();
        builder.add_transition(from, Label::Symbol(symbol), to);
        to
    });
    builder.add_start(start);
    builder.add_accepting(end);
    naive::least_differences(language, &builder.build()) == [None, None]
}
