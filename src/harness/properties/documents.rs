use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, granted, same_language};
use crate::automata::Budget;
use crate::grade::class::StudentResult;
use crate::grade::{Grader, ProblemSet, Verdict};
use crate::harness::documents::{self, Document, Homework};
use crate::intake::{self, Content, Entry};

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let (homework, document) = documents::generate(choices);
    check_document(&homework, &document).map_err(|fault| {
        let Document { name, source, .. } = &document;
        format!("{fault}\nThe problem set:\n{}\n{name}:\n{source}", homework.problem_set())
    })
}

fn check_document(homework: &Homework, document: &Document) -> Checked {
    let set = granted(ProblemSet::parse(homework.problem_set(), "set.toml"))?;
    let grader = granted(Grader::new(set))?;
    let content = Content::InMemory(document.bytes[..].into());
    let file = Entry::new(vec![document.name.clone()], content);
    let plan = intake::plan_student("student-01".into(), vec![file], &grader.matcher);
    for (problem, result) in
        homework.problems.iter().zip(StudentResult::new(&grader, plan).problems)
    {
        let (id, grade) = (homework.id(problem), &result.grade);
        let is_as_meant = match (problem.verdict, grade.verdict) {
            (Verdict::Missing, Verdict::Unreadable) => document.has_titles,
            (Verdict::Missing, Verdict::NeedsReview) => {
                document.has_titles || homework.may_hide_an_answer()
            }
            (meant, given) => meant == given,
        };
        ensure!(
            is_as_meant,
            "{id} is {}, and should be {}: {:?}",
            grade.verdict,
            problem.verdict.to_string(),
            grade.feedback
        );
        // A misread answer is as incorrect as the one that was meant.
        if grade.verdict == Verdict::Incorrect {
            let answer = result.answer.ok_or_else(|| format!("{id} has no answer"))?;
            let read = granted(answer.into_nfa(&mut Budget::default()))?;
            same_language(
                &format!("what was read for {id}"),
                &read,
                &automaton_of(&problem.meant)?,
            )?;
        }
    }
    Ok(())
}
