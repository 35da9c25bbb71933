//! Words and runs.

use arbitrary::Unstructured;

use super::{Exercise, MOST, SYMBOLS, exactly};
use crate::automata::{Label, Nfa, StateId};
use crate::harness::edits::Parts;
use crate::harness::generate::{self, below, one_in, pick};
use crate::harness::naive::{self, Automaton};
use crate::harness::properties::toml;

fn list(choices: &mut Unstructured, words: &[&String]) -> String {
    let (quote, epsilon) = (
        pick(choices, &["", "", "\"", "'", "`", "$"]),
        pick(choices, &["ε", "λ", "eps", "\\epsilon"]),
    );
    let typed = words
        .iter()
        .map(|word| [quote, if word.is_empty() { epsilon } else { word }, quote].concat());
    let (between, [open, close]) = (
        pick(choices, &[", ", ",", " ", "\n", " and "]),
        pick(choices, &[["", ""], ["{", "}"], ["[", "]"]]),
    );
    [open, &Vec::from_iter(typed).join(between), close].concat()
}

fn quoted(word: &str) -> String {
    if word.is_empty() { "he empty word".into() } else { format!("\"{word}\"") }
}

pub(super) fn words(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let (all, oracle) = (naive::first_words(&SYMBOLS, 121), Automaton::new(nfa));
    let sides: [Vec<&String>; 2] = <(_, _)>::into(all.iter().partition(|it| oracle.accepts(it)));
    let asked = pick(choices, &[[1, 2], [2, 2], [2, 1], [3, 1], [2, 0], [0, 3]]);
    let right = [sides[0].get(..asked[0])?, sides[1].get(..asked[1])?];
    let side = pick(choices, &Vec::from_iter((0..2).filter(|&it| asked[it] > 0)));
    let (own, total) = (asked[side] as f64, (asked[0] + asked[1]) as f64);
    let misplaced = *sides[1 - side].get(asked[1 - side])?;
    let wrongly = format!("{} is {}in the language", quoted(misplaced), ["not ", ""][side]);

    let mut spoilt = right.map(Vec::from);
    let (slip, stray) = (below(choices, 7), String::from("abd"));
    // What is lost, in words.
    let (lost, told) = match slip {
        0 => {
            spoilt[side][0] = misplaced;
            (1.0, wrongly)
        }
        1 => {
            spoilt[side].push(misplaced);
            (own / (own + 1.0), wrongly)
        }
        2 => {
            spoilt[side].pop().filter(|_| asked[side] > 1)?;
            (1.0, format!("and you give {}", asked[side] - 1))
        }
        3 => {
            *spoilt[side].get_mut(1)? = right[side][0];
            (1.0, format!("{} is listed twice", quoted(right[side][0])))
        }
        4 => {
            spoilt[side][0] = right[1 - side].first()?;
            (2.0, format!("{} is listed both", quoted(spoilt[side][0])))
        }
        6 => {
            *spoilt[side].get_mut(1)? = &stray;
            (1.0, "\"abd\" is no word over".into())
        }
        _ => {
            let longest = right[side].last()?.len();
            spoilt[side][0] = sides[side].iter().find(|word| word.len() > longest)?;
            (0.5, format!("{} is right, but", quoted(spoilt[side][0])))
        }
    };
    let (require, most) = if slip == 5 { ("require = ['shortest']", 1.0) } else { ("", MOST) };
    let (require, most) = match slip != 5 && one_in(choices, 5) {
        true => ("credit = 'all-or-nothing'", 0.0),
        false => (require, most),
    };
    Some(Exercise {
        keys: format!(
            "answer = 'words'\nmembers = {}\nnon_members = {}\n{require}\nreference = '''\n{}'''",
            asked[0],
            asked[1],
            toml(nfa)
        ),
        right: lists(choices, right),
        spoilt: lists(choices, [&spoilt[0], &spoilt[1]]),
        share: exactly((1.0 - lost / total).min(most)),
        told,
    })
}

fn lists(choices: &mut Unstructured, sides: [&[&String]; 2]) -> String {
    let headings = pick(
        choices,
        &[
            ["in:", "out:"],
            ["Members:", "Non-members:"],
            ["accepted =", "rejected ="],
            ["In the language:", "Not in the language:"],
            ["∈ L:", "∉ L:"],
        ],
    );
    match sides {
        [only, []] | [[], only] => list(choices, only),
        _ if one_in(choices, 3) => {
            let bullet = pick(choices, &["- ", "* ", "1. "]);
            let item =
                |word: &&String| format!("{bullet}{}\n", if word.is_empty() { "ε" } else { word });
            let side = |at: usize| {
                format!("{}\n{}", headings[at], String::from_iter(sides[at].iter().map(item)))
            };
            side(0) + &side(1)
        }
        _ => {
            let mut lines =
                [0, 1].map(|at| format!("{} {}", headings[at], list(choices, sides[at])));
            lines.rotate_left(below(choices, 2));
            lines.join(pick(choices, &["\n", "; "]))
        }
    }
}

pub(super) fn distinguishable(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let (all, oracle) = (naive::first_words(&SYMBOLS, 13), Automaton::new(nfa));
    let (mut apart, mut twin): (Vec<&String>, _) = (Vec::new(), None);
    for word in &all {
        match apart
            .iter()
            .position(|it| oracle.treats_alike(&oracle.after(word), &oracle.after(it)))
        {
            Some(0) => twin = Some(word),
            Some(_) => {}
            None => apart.push(word),
        }
    }
    let (count, twin) = (apart.len(), twin.filter(|_| apart.len() > 1)?);
    // The twin takes a word's place, or comes on top.
    let kept = count - below(choices, 2);
    let spoilt = [&apart[..kept], &[twin]].concat();
    Some(Exercise {
        keys: format!(
            "answer = 'distinguishable'\ncount = {count}\nreference = '''\n{}'''",
            toml(nfa)
        ),
        right: list(choices, &apart),
        spoilt: list(choices, &spoilt),
        share: exactly(((kept - 1) as f64 / kept as f64).min(MOST)),
        told: format!("No suffix tells the empty word from {}", quoted(twin)),
    })
}

fn typed_runs(choices: &mut Unstructured, runs: [&[StateId]; 2]) -> [String; 2] {
    let between = pick(choices, &[", ", " -> ", "→", " ", "\n"]);
    let name = pick(choices, &["q", "q", "q_", "Q"]);
    runs.map(|run| {
        Vec::from_iter(run.iter().map(|it| format!("{name}{}", it.index()))).join(between)
    })
}

/// `@` in the arrow stands for the symbol that is read.
fn with_symbols(run: &[StateId], word: &[char], arrow: &str) -> String {
    let arrows = word.iter().map(|symbol| arrow.replace('@', &symbol.to_string()));
    let steps = run.iter().zip(arrows.chain([String::new()]));
    steps.map(|(state, arrow)| format!("q{}{arrow}", state.index())).collect()
}

fn path_keys(word: &str, given: &Nfa) -> String {
    format!("answer = 'path'\nword = '{word}'\ngiven = '''\n{}'''", toml(given))
}

/// A random walk that ends in an accepting state. The spoilt one stops too soon.
pub(super) fn path(choices: &mut Unstructured, nfa: &Nfa) -> Option<Exercise> {
    let (mut run, mut word) = (vec![pick(choices, nfa.starts())], String::new());
    while word.is_empty() || !nfa.is_accepting(*run.last()?) {
        let arcs = Some(nfa.leaving(*run.last()?)).filter(|it| !it.is_empty() && run.len() < 9)?;
        let arc = pick(choices, arcs);
        word.extend(arc.label.symbol());
        run.push(arc.to);
    }
    let steps = below(choices, word.len());
    let [right, spoilt] = typed_runs(choices, [&run, &run[..=steps]]);
    let share = steps as f64 / word.len() as f64;
    let has_epsilon = nfa.transitions().iter().any(|arc| arc.label == Label::Epsilon);
    Some(Exercise {
        keys: path_keys(&word, nfa),
        right,
        spoilt,
        share: if has_epsilon { 0.0..=share } else { exactly(share) },
        told: format!("{}\" still to be read", if has_epsilon { "" } else { &word[steps..] }),
    })
}

/// The spoilt run has one wrong state.
pub(super) fn run_of_a_dfa(choices: &mut Unstructured, _: &Nfa) -> Option<Exercise> {
    let dfa = generate::dfa(choices, 5);
    let word =
        Vec::from_iter((0..=below(choices, 6)).map(|_| pick(choices, dfa.alphabet().symbols())));
    let mut run = vec![StateId::new(0)];
    for (at, &symbol) in word.iter().enumerate() {
        run.push(dfa.next(run[at], symbol)?);
    }
    let (mut wrong, at) = (run.clone(), below(choices, word.len() + 1));
    wrong[at] = Parts::of(&dfa.to_nfa()).states().find(|&state| state != run[at])?;
    let follows = |&step: &usize| dfa.next(wrong[step], word[step]) == Some(wrong[step + 1]);
    let steps = (0..word.len()).filter(follows).count().saturating_sub(usize::from(at == 0));
    let share = steps as f64 / word.len() as f64;
    let [right, spoilt] = match below(choices, 4) {
        0 => [&run, &wrong].map(|run| with_symbols(run, &word, " -@-> ")),
        1 => [&run, &wrong].map(|run| with_symbols(run, &word, " --@--> ")),
        _ => typed_runs(choices, [&run, &wrong]),
    };
    let told = match (at.checked_sub(1), wrong[at].index()) {
        (None, first) => format!("begins in q{first}, which is not a start"),
        (Some(last), to) => {
            let (from, symbol) = (wrong[last].index(), word[last]);
            format!("Step {at} is no move: q{from} does not go to q{to} on {symbol}")
        }
    };
    Some(Exercise {
        keys: path_keys(&String::from_iter(&word), &dfa.to_nfa()),
        right,
        spoilt,
        share: exactly(share),
        told,
    })
}
