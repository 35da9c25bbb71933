//! A key has the language that the manual gives it, and a misreading of it is named truly.

mod misreadings;

use std::io;
use std::path::Path;
use std::sync::Arc;

use arbitrary::Unstructured;

use super::{Checked, automaton_of, ensure, granted, toml};
use crate::automata::{Dfa, Nfa, Transition};
use crate::grade::set::Resolver;
use crate::grade::{Grader, ProblemSet};
use crate::harness::edits::Parts;
use crate::harness::generate::{self, below, pick};
use crate::harness::key_trees::{self, Tree};
use crate::harness::naive::first_words;

const SYMBOLS: [char; 3] = ['a', 'b', 'c'];

/// Each file that a key can name, with its text.
#[derive(Debug)]
struct Files([String; 2]);

impl Resolver for Files {
    fn fetch(&self, path: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0[usize::from(path.ends_with("n.txt"))].clone().into())
    }
}

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let names = ["file(\"m.txt\")", "file('n.txt')", "problem(\"q2\")"];
    let operands = names.map(|name| (name, generate::regex(choices, 3)));
    let depth = pick(choices, &[0, 1, 1, 2, 2, 3]);
    let tree = key_trees::generate(choices, depth, &operands);
    let [m, _, other] = operands.each_ref().map(|(_, regex)| regex.to_string());
    let n = toml(&with_several_starts(&automaton_of(&operands[1].1)?));
    let set_of = |key: &str| {
        format!(
            "format = 1\nalphabet = 'abc'\ncredit = 'all-or-nothing'\nfeedback = 'explanations'\n\
             [[problem]]\nid = 'q1'\npoints = 1\nlanguage = '''{key} '''\n\
             [[problem]]\nid = 'q2'\npoints = 1\nreference = '{other}'\n"
        )
    };
    let grader_of = |set: &str| {
        let set = granted(ProblemSet::parse(set, "set.toml"))?;
        granted(Grader::new(ProblemSet {
            resolver: Arc::new(Files([m.clone(), n.clone()])),
            ..set
        }))
    };
    let set = set_of(&tree.text(choices));
    let words = words(choices);
    let mut check = || {
        let Some(grader) = within_budget(grader_of(&set))? else { return Ok(()) };
        check_language(&grader, &tree, &words)?;
        let variants = misreadings::of(&tree);
        let Some((variant, _)) = variants.get(below(choices, variants.len())) else {
            return Ok(());
        };
        let text = variant.text(choices);
        let Some(misread) = within_budget(grader_of(&set_of(&text)))? else { return Ok(()) };
        let Some(answer) = dfa_of(&misread).filter(|it| it.state_count() < 40) else {
            return Ok(());
        };
        let grade = grader.grade("q1", toml(&answer.to_nfa())).ok_or("the problem is gone")?;
        let fits = |tree: &Tree| words.iter().all(|word| tree.holds(word) == answer.accepts(word));
        misreadings::check_feedback(&grade.feedback, &variants, fits)
            .map_err(|fault| format!("for an answer with the language of {text}, {fault}"))
    };
    check().map_err(|fault| format!("{fault}\nm.txt is {m}, n.txt is {n}, and the set:\n{set}"))
}

/// A start for each move that may come first, and one for the empty word.
fn with_several_starts(nfa: &Nfa) -> Nfa {
    let mut parts = Parts::of(nfa);
    let old = std::mem::take(&mut parts.starts);
    for &arc in nfa.transitions().iter().filter(|arc| old.contains(&arc.from)) {
        let from = parts.add_state();
        parts.starts.insert(from);
        parts.arcs.insert(Transition { from, ..arc });
    }
    let last = parts.add_state();
    parts.starts.insert(last);
    parts.accepting.extend((!parts.accepting.is_disjoint(&old)).then_some(last));
    parts.to_nfa()
}

/// A key's DFA can be exponentially large.
fn within_budget(outcome: Result<Grader, String>) -> Result<Option<Grader>, String> {
    match outcome {
        Err(refusal) if refusal.contains("budget") => Ok(None),
        outcome => outcome.map(Some),
    }
}

fn dfa_of(grader: &Grader) -> Option<&Dfa> {
    grader.references().next()?.1.language.minimal()
}

/// All the short ones, and a few that are longer than a set's own check tries.
fn words(choices: &mut Unstructured) -> Vec<String> {
    let mut long = |_| {
        String::from_iter(
            (0..5 + below(choices, 7)).map(|_| pick(choices, &['a', 'b', 'a', 'b', 'c'])),
        )
    };
    first_words(&SYMBOLS, 100).into_iter().chain((0..6).map(&mut long)).collect()
}

fn check_language(grader: &Grader, tree: &Tree, words: &[String]) -> Checked {
    let Some(dfa) = dfa_of(grader) else { return Ok(()) };
    let definition = grader.references().find_map(|(_, it)| it.definition.as_ref());
    let definition = definition.ok_or("it has no key")?;
    for word in words {
        let is_member = tree.holds(word);
        ensure!(dfa.accepts(word) == is_member, "its DFA is wrong on \"{word}\"");
        let is_confirmed = definition.confirm(word, is_member).is_ok();
        ensure!(is_confirmed, "its evaluator is wrong on \"{word}\"");
        let can_refute = word.len() < 5 || definition.confirm(word, !is_member).is_err();
        ensure!(can_refute, "its evaluator agrees to anything on \"{word}\"");
    }
    Ok(())
}
