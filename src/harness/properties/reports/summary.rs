//! `summary.toml`.

use std::collections::{BTreeMap, BTreeSet};

use toml::Table;

use super::{EXACT, ROUNDED, Row, Run, check_number, entry_of, number, tables, text, texts};
use crate::automata::Nfa;
use crate::grade::Verdict;
use crate::harness::Checked;
use crate::harness::course::{Platform, REFERENCES, Work};
use crate::harness::naive::least_differences;
use crate::harness::properties::{automaton_of, ensure, granted, same_language};

pub(super) fn check(run: &Run, summary: &Table, rows: &[Row]) -> Checked {
    check_number(summary, "students", Some(rows.len() as f64), EXACT)?;
    check_number(summary, "max_score", Some(run.course.max_score()), EXACT)?;
    check_number(summary, "mean_score", mean(rows.iter().filter_map(Row::total)), ROUNDED)?;
    rows.iter().try_for_each(|row| check_student(run, entry_of(summary, row.student)?, row))?;

    let listed = |key| {
        Vec::from_iter(BTreeSet::from_iter(
            tables(summary, key).map(|it| (text(it, "student"), text(it, "problem"))),
        ))
    };
    let cells = |holds: &dyn Fn(&Row, usize) -> bool| {
        let all = rows.iter().flat_map(|row| (0..3).map(move |at| (row, at)));
        let chosen = all.filter(|&(row, at)| holds(row, at));
        Vec::from_iter(BTreeSet::from_iter(
            chosen.map(|(row, at)| (row.student.name, run.course.problems[at].id)),
        ))
    };
    let reviews = cells(&|row, at| row.cells[at].score.is_none());
    ensure!(listed("needs_review") == reviews, "{reviews:?} need review:\n{summary}");
    let in_unix = cells(&|row, at| at == 2 && row.cells[at].work.content() == Some("a+b*"));
    ensure!(listed("other_dialect") == in_unix, "{in_unix:?} mean the other +:\n{summary}");
    let with_notes =
        rows.iter().filter(|row| row.student.has_notes).map(|row| (row.student.name, ""));
    let with_notes = Vec::from_iter(BTreeSet::from_iter(with_notes));
    ensure!(listed("unmatched") == with_notes, "{with_notes:?} have other files:\n{summary}");

    let warnings = texts(summary, "warnings");
    for (at, entry) in tables(summary, "problem").enumerate() {
        check_problem(entry, rows, at, &warnings)?;
    }
    Ok(())
}

pub(super) fn mean(scores: impl Iterator<Item = f64>) -> Option<f64> {
    let scores = Vec::from_iter(scores);
    (!scores.is_empty()).then(|| scores.iter().sum::<f64>() / scores.len() as f64)
}

fn check_student(run: &Run, entry: &Table, row: &Row) -> Checked {
    check_number(entry, "score", row.total(), EXACT)?;
    let has_id = run.course.platform != Platform::Folders || run.course.has_roster;
    let id = if has_id { row.student.id.to_string() } else { String::new() };
    ensure!(text(entry, "platform_id") == id, "the id is {id}:\n{entry}");
    let is_late =
        run.course.platform == Platform::Canvas && row.student.is_late && !row.student.is_absent();
    let is_marked = entry.get("late").is_some_and(|it| it.as_bool() == Some(true));
    ensure!(is_marked == is_late, "is it late? {is_late}:\n{entry}");
    Ok(())
}

fn check_problem(entry: &Table, rows: &[Row], at: usize, warnings: &[&str]) -> Checked {
    let cells = || rows.iter().map(|row| &row.cells[at]);
    check_number(entry, "mean_score", mean(cells().filter_map(|it| it.score)), ROUNDED)?;
    let counts = entry.get("verdicts").and_then(|it| it.as_table()).ok_or("it has no verdicts")?;
    let count = |verdict| cells().filter(|it| it.verdict == verdict).count();
    for verdict in Verdict::ALL {
        check_number(counts, &verdict.to_string(), Some(count(verdict) as f64), EXACT)?;
    }

    let mut by_language: BTreeMap<&str, Vec<&Row>> = BTreeMap::new();
    for row in rows {
        match row.cells[at].work {
            Work::Answer(_, language) if language != REFERENCES[at] => {
                by_language.entry(language).or_default().push(row)
            }
            _ => {}
        }
    }
    let groups = Vec::from_iter(tables(entry, "group"));
    let is_in_order = groups.is_sorted_by(|a, b| number(a, "size") >= number(b, "size"));
    ensure!(groups.len() == by_language.len() && is_in_order, "the groups are wrong:\n{entry}");
    let mut is_doubted = false;
    for (language, members) in by_language {
        let names = BTreeSet::from_iter(members.iter().map(|row| row.student.name));
        let group = groups.iter().find(|it| BTreeSet::from_iter(texts(it, "students")) == names);
        let group = group.ok_or_else(|| format!("{names:?} are no group:\n{entry}"))?;
        let is_known = at == 2 && language == "a*";
        check_group(group, &members, at, language, is_known)
            .map_err(|it| format!("{it}:\n{group}"))?;
        is_doubted |= !is_known && language != "∅" && names.len() > count(Verdict::Correct).max(1);
    }
    let opening = format!("{}: ", text(entry, "id"));
    let doubts = |it: &&str| it.starts_with(&opening) && it.ends_with("the key may be wrong");
    ensure!(
        warnings.iter().any(doubts) == is_doubted,
        "is the key in doubt? {warnings:?}\n{entry}"
    );
    Ok(())
}

fn language_of(regex: &str) -> Result<Nfa, String> {
    automaton_of(&granted(regex.parse())?)
}

fn check_group(
    group: &Table,
    members: &[&Row],
    at: usize,
    language: &str,
    is_known: bool,
) -> Checked {
    let language = language_of(language)?;
    let scores = || members.iter().filter_map(|row| row.cells[at].score);
    check_number(group, "size", Some(members.len() as f64), EXACT)?;
    check_number(group, "lowest_score", scores().reduce(f64::min), EXACT)?;
    check_number(group, "highest_score", scores().reduce(f64::max), EXACT)?;
    same_language("its regex", &language_of(text(group, "regex"))?, &language)?;
    let least = least_differences(&language_of(REFERENCES[at])?, &language);
    let shown = ["should_accept", "should_reject"].map(|key| texts(group, key).first().copied());
    ensure!(shown == least.each_ref().map(Option::as_deref), "its least words are {least:?}");

    let is_marked = group.get("known_mistake").and_then(|it| it.as_bool());
    ensure!(is_marked == Some(is_known), "is it a known mistake? {is_known}");
    if !is_known {
        let block: Table =
            granted(text(group, "paste").replace("[[problem.mistake]]", "").parse())?;
        same_language("its block", &language_of(text(&block, "like"))?, &language)?;
        let by_engine = members.iter().filter_map(|row| row.cells[at].engine_score);
        check_number(&block, "points", by_engine.reduce(f64::max), EXACT)?;
    }
    Ok(())
}
