use std::collections::BTreeMap;

use arbitrary::Unstructured;

use super::{Checked, ensure, granted};
use crate::automata::Alphabet;
use crate::harness::classes::packing::{Archive, packed};
use crate::harness::classes::rosters::{self, ABSENT, ABSENT_ID};
use crate::harness::classes::{self, Class, Download, Person, Standing, Truth};
use crate::harness::generate::{one_in, pick};
use crate::harness::scratch::Scratch;
use crate::intake::{self, Asked, Given, Matcher, Plan, ProblemIndex, Student, StudentPlan};
use crate::regex::Notation;

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let archive = (!one_in(choices, 6)).then(|| pick(choices, &Archive::ALL));
    let has_roster = one_in(choices, 3);
    let class = classes::class(choices);
    // A repository's name holds more than its student's.
    let roster = (has_roster && class.download != Download::Repositories)
        .then(|| rosters::roster(choices, &class));
    let scratch = Scratch::new()?;
    let outcome = plan(&scratch, &class, archive, roster.as_deref())
        .and_then(|it| check_plan(it, &class, roster.is_some()));
    outcome.map_err(|fault| {
        let listing = class.files.iter().map(|(name, bytes)| {
            format!("\n{name}: {}", bytes[..bytes.len().min(80)].escape_ascii())
        });
        let (ids, listing) = (class.ids, String::from_iter(listing));
        format!("{fault}\nThe problems are {ids:?}, the roster {roster:?}, and the files:{listing}")
    })
}

fn plan(
    scratch: &Scratch,
    class: &Class,
    archive: Option<Archive>,
    roster: Option<&str>,
) -> Result<Plan, String> {
    let notation = Notation::default().with_alphabet(Alphabet::new(['a', 'b']));
    let asked = |id: &str| Asked {
        expects: Default::default(),
        id: id.into(),
        prompt: None,
        notation: notation.clone(),
    };
    let download = match archive {
        Some(archive) => {
            scratch.write(&format!("in.{}", archive.extension()), packed(&class.files, archive))?
        }
        None => {
            let write = |(name, content): &(String, _)| {
                scratch.write(&format!("in/{name}"), content).map(drop)
            };
            class.files.iter().try_for_each(write).map(|()| scratch.path("in"))?
        }
    };
    let roster = roster.map(|text| scratch.write("roster.csv", text)).transpose()?;
    let given = Given { roster: roster.as_deref(), ..Given::default() };
    granted(intake::plan_class(&download, &given, &Matcher::new(class.ids.map(asked))))
}

fn check_plan(mut plan: Plan, class: &Class, has_roster: bool) -> Checked {
    let is_partner = |row: &mut StudentPlan| {
        class.students.iter().any(|it| it.partner.as_ref() == Some(&row.student.name))
    };
    let partners = Vec::from_iter(plan.students.extract_if(.., is_partner));
    let (rows, graded) = what_is_graded(&plan, class)?;
    let absent = plan.students.iter().filter(|it| it.answers.is_empty()).map(|it| &it.student);
    let is_absentee = |it: &&Student| {
        ABSENT.split(' ').all(|part| it.name.contains(part))
            && (class.download == Download::Blackboard || has_id(it, ABSENT_ID))
    };
    let counts = [absent.clone().count(), absent.filter(is_absentee).count()];
    ensure!(counts == [usize::from(has_roster); 2], "{} students have no answers", counts[0]);

    for (student, person) in class.students.iter().enumerate() {
        let row = &plan.students
            [*rows.get(&student).ok_or_else(|| format!("{} has no row", person.name))?];
        check_person(&row.student, person, class.download, has_roster)?;
        if let Some(name) = &person.partner {
            let partner = partners.iter().find(|it| it.student.name == *name);
            ensure!(partner.map(files_of) == Some(files_of(row)), "{name} lacks the team's files");
        }
        // A scan may show any answer.
        let has_scan =
            class.answers.iter().any(|it| it.student == student && it.standing != Standing::Clear);
        for (problem, id) in class.ids.iter().enumerate() {
            let is_theirs = |it: &&Truth| {
                (it.student, it.problem) == (student, problem) && it.standing != Standing::Replaced
            };
            let truth = class.answers.iter().find(is_theirs);
            let is_graded = truth.is_some_and(|it| graded.contains(&it.text.as_str()));
            let is_in_review = row.doubts_about(ProblemIndex(problem)).next().is_some();
            let (is_right, fault) = match truth.map(|it| it.standing) {
                // What cannot be placed may be a later answer to any problem.
                Some(Standing::Clear) => {
                    (is_graded && (!is_in_review || is_outdated(class, student)), "is not graded")
                }
                Some(Standing::Doubted) => (is_in_review, "needs review"),
                Some(_) => (is_graded || is_in_review, "counts as missing"),
                None => (
                    !is_in_review || person.is_in_doubt || has_scan,
                    "is missing, and needs no review",
                ),
            };
            ensure!(is_right, "{id} of {} {fault}", person.name);
        }
    }
    Ok(())
}

/// On Canvas each file is an upload of its own, so what cannot be opened may be the latest.
fn is_outdated(class: &Class, student: usize) -> bool {
    class.download == Download::Canvas && class.students[student].is_in_doubt
}

/// Each true student's row, and the texts that are graded, each of which must be in its place.
fn what_is_graded<'a>(
    plan: &Plan,
    class: &'a Class,
) -> Result<(BTreeMap<usize, usize>, Vec<&'a str>), String> {
    let (mut rows, mut graded) = (BTreeMap::new(), Vec::new());
    for (row, student) in plan.students.iter().enumerate() {
        let name = &student.student.name;
        for problem in 0..class.ids.len() {
            let texts = student
                .files_for(ProblemIndex(problem))
                .into_iter()
                .filter_map(|it| Some(it.work.excerpt.ok()?.own_text()));
            for text in texts {
                let text = text.trim();
                let truth = class.answers.iter().find(|truth| truth.text == text);
                let truth = truth.ok_or_else(|| format!("{name} is graded on {text:?}"))?;
                ensure!(truth.problem == problem, "{text} went to {}", class.ids[problem]);
                ensure!(truth.standing != Standing::Replaced, "{text} was replaced");
                let own_row = *rows.entry(truth.student).or_insert(row);
                ensure!(own_row == row, "{name} has only a part of a student's work");
                graded.push(truth.text.as_str());
            }
        }
        let holders = rows.values().filter(|&&held| held == row).count();
        ensure!(holders <= 1, "{name} has the work of {holders} students");
    }
    Ok((rows, graded))
}

fn files_of(row: &StudentPlan) -> Vec<(&str, ProblemIndex)> {
    row.answers.iter().map(|answer| (answer.origin.path.as_str(), answer.problem)).collect()
}

fn has_id(student: &Student, id: usize) -> bool {
    student.account.as_ref().is_some_and(|account| account.id == id.to_string())
}

fn check_person(
    student: &Student,
    person: &Person,
    download: Download,
    has_roster: bool,
) -> Checked {
    let Student { name, account, .. } = student;
    let letters = |name: &str| name.replace(|it: char| !it.is_alphanumeric(), "");
    ensure!(letters(name).contains(&letters(&person.name)), "{} is called {name}", person.name);
    let is_known = download.gives_ids() || (has_roster && download != Download::Blackboard);
    ensure!(!is_known || has_id(student, person.id), "{name} lacks the id {}", person.id);
    let is_late = account.as_ref().is_some_and(|account| account.is_late);
    ensure!(is_late == person.is_late, "is {name} late? {}", person.is_late);
    Ok(())
}
