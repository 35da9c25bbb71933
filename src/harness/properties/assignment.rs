use std::collections::BTreeMap;

use arbitrary::Unstructured;

use super::{Checked, ensure};
use crate::automata::Alphabet;
use crate::harness::classes::{self, Class, Standing, Truth};
use crate::intake::{self, Asked, Content, Entry, Matcher, Plan, ProblemIndex};
use crate::regex::Notation;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let class = classes::class(choices);
    let notation = Notation::default().with_alphabet(Alphabet::new(['a', 'b']));
    let asked = |id: &str| Asked {
        expects: Default::default(),
        id: id.into(),
        prompt: None,
        notation: notation.clone(),
    };
    let entries = class.files.iter().map(|(name, content)| {
        let content = Content::InMemory(content.as_bytes().into());
        Entry::new(name.split('/').map(String::from).collect(), content)
    });
    let plan = intake::plan_entries(entries.collect(), None, &Matcher::new(class.ids.map(asked)));
    check_plan(&plan, &class).map_err(|fault| {
        let listing = class.files.iter().map(|(name, content)| format!("\n{name}: {content:?}"));
        format!(
            "{fault}\nThe problems are {:?}, and the files:{}",
            class.ids,
            String::from_iter(listing)
        )
    })
}

fn check_plan(plan: &Plan, class: &Class) -> Checked {
    // For each true student, their row; and the rows and problems under which each text is graded.
    let mut rows: BTreeMap<usize, usize> = BTreeMap::new();
    let mut places: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
    for (row, student) in plan.students.iter().enumerate() {
        let name = &student.student.name;
        for problem in 0..class.ids.len() {
            for file in student.files_for(ProblemIndex(problem)) {
                let text = String::from_utf8(file.bytes.unwrap_or_default()).unwrap_or_default();
                let truth = class.answers.iter().find(|truth| truth.text == text.trim());
                let truth =
                    truth.ok_or_else(|| format!("{name} is graded on {:?}", text.trim()))?;
                ensure!(truth.problem == problem, "{} went to {}", truth.text, class.ids[problem]);
                ensure!(truth.standing != Standing::Replaced, "{} was replaced", truth.text);
                let own_row = *rows.entry(truth.student).or_insert(row);
                ensure!(own_row == row, "{name} has only a part of a student's work");
                places.insert(&truth.text, (row, problem));
            }
        }
        let holders = rows.values().filter(|&&held| held == row).count();
        ensure!(holders == 1, "{name} has the work of {holders} students");
    }
    for Truth { text, student, problem, standing } in &class.answers {
        let row = rows.get(student).ok_or_else(|| format!("student {student} has no row"))?;
        let is_graded = places.contains_key(text.as_str());
        let is_in_review = plan.students[*row].doubt_about(ProblemIndex(*problem)).is_some();
        match standing {
            Standing::Clear => ensure!(is_graded && !is_in_review, "{text} is not graded"),
            Standing::Unclear => ensure!(is_graded || is_in_review, "{text} counts as missing"),
            Standing::Replaced => {}
        }
    }
    Ok(())
}
