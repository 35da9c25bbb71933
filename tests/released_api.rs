//! Every public item, method and trait implementation of release c0586d7, used as a program written
//! against that release would use them. Never edit this file: if it fails, such a program breaks.

use std::borrow::Cow;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use nerode::automata::{
    Alphabet, Budget, BudgetExceeded, Dfa, Label, Nfa, NfaBuilder, StateId, Transition, Work,
};
use nerode::compare::{
    Comparison, Counterexample, RoundTrip, Undecided, compare, least_counterexample,
};
use nerode::convert::{
    EnfaMethod, RegexMethod, ToRegexError, combinators, determinize, minimal_dfa, minimize,
    remove_epsilon, to_enfa, to_regex,
};
use nerode::formats::{
    Description, Format, Machine, ReadError, Reading, WrittenRegex, read, write,
};
use nerode::grade::{Grade, Grader, Problem, ProblemSet, SetError, Verdict};
use nerode::regex::{Dialect, Notation, Regex, Span, SyntaxError, SyntaxErrorKind};
use schemars::JsonSchema;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Compiles only while each type has these traits, and the auto traits that all of them have.
macro_rules! implements {
    ($($type:ty),+ => $($bounds:tt)*) => {
        const _: () = {
            const fn has<T>()
            where
                T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static + $($bounds)*
            {
            }
            $(has::<$type>();)+
        };
    };
}

implements!(Alphabet => Clone + Debug + Default + Display + Eq + Hash);
implements!(Budget, NfaBuilder => Clone + Debug + Default);
implements!(BudgetExceeded => Copy + Eq + Error);
implements!(Work => Copy + Debug + Display + Eq);
implements!(Dfa, Nfa => Clone + Debug + Eq + Hash);
implements!(Label => Copy + Debug + Display + Ord + Hash);
implements!(StateId, Transition => Copy + Debug + Ord + Hash);

implements!(Dialect => Copy + Debug + Default + Eq + Hash + DeserializeOwned + JsonSchema);
implements!(Notation => Clone + Debug + Default + Eq);
implements!(Regex => Clone + Debug + Display + Eq + Hash + FromStr<Err = SyntaxError>);
implements!(Span => Copy + Debug + Default + Eq);
implements!(SyntaxError, SyntaxErrorKind => Clone + Eq + Error);

implements!(EnfaMethod, RegexMethod, Format => Copy + Debug + Default + Eq);
implements!(ToRegexError, Undecided => Copy + Eq + Error + From<BudgetExceeded>);
implements!(Comparison, Counterexample => Clone + Debug + Eq);
implements!(RoundTrip => Copy + Debug + Eq + Serialize);

implements!(Description, Reading, WrittenRegex, Problem, ProblemSet => Clone + Debug);
implements!(Machine => Clone + Debug + From<Nfa>);
implements!(ReadError => Clone + Eq + Error + From<SyntaxError>);

implements!(Grade => Clone + Debug + PartialEq);
implements!(Grader => Sized);
implements!(SetError => Clone + Error);
implements!(Verdict => Copy + Debug + Display + Ord + Hash + Serialize + DeserializeOwned);

const START: StateId = Dfa::START;
const START_INDEX: usize = START.index();

const SET: &str = "format = 1\ntitle = 'Test'\nalphabet = 'ab'\n\
    [[problem]]\nid = 'q1'\nprompt = 'Ends in b'\npoints = 10\nanswer = 'regex'\n";

fn regex(text: &str) -> Regex {
    text.parse().unwrap()
}

fn nfa(text: &str) -> Nfa {
    to_enfa(&regex(text), EnfaMethod::default(), &mut Budget::default()).unwrap()
}

/// The iterator must outlive its automaton.
fn both_ends(
    mut states: impl DoubleEndedIterator<Item = StateId> + Clone + 'static,
) -> [Option<usize>; 2] {
    [states.clone().next(), states.next_back()].map(|state| state.map(StateId::index))
}

#[test]
fn alphabets_and_budgets() {
    let alphabet = Alphabet::new(vec!['b', 'a', 'b']);
    let symbols: &[char] = alphabet.symbols();
    assert_eq!(symbols, ['a', 'b']);
    assert!(alphabet.contains('a') && !Alphabet::default().contains('a'));

    let exceeded: BudgetExceeded = determinize(&nfa("a*b"), &mut Budget::new(0_u64)).unwrap_err();
    let BudgetExceeded { work, limit, .. } = exceeded;
    let works =
        [Work::RegexToNfa, Work::EpsilonRemoval, Work::Subsets, Work::NfaToRegex, Work::Comparison];
    assert!(works.contains(&work));
    assert_eq!(limit, 0_u64);
    assert_eq!(Undecided::from(exceeded), Undecided::Budget(exceeded));
    assert_eq!(ToRegexError::from(exceeded), ToRegexError::Budget(exceeded));
    assert_ne!(ToRegexError::TooLarge, ToRegexError::CheckFailed);
    let faults = [Undecided::RoundTripBroken, Undecided::RoadsDisagree, Undecided::ReplayFailed];
    assert!(!faults.contains(&exceeded.into()));
}

#[test]
fn building_and_running_automata() {
    let mut builder = NfaBuilder::new();
    let (from, to): (StateId, StateId) = (builder.add_state(), builder.add_state());
    builder.add_start(from);
    builder.add_accepting(to);
    builder.add_transition(from, Label::Symbol('a'), to);
    let nfa: Nfa = builder.build().with_symbols(&Alphabet::new("b".chars()));

    let (alphabet, starts, arcs): (&Alphabet, &[StateId], &[Transition]) =
        (nfa.alphabet(), nfa.starts(), nfa.transitions());
    assert_eq!((alphabet.symbols(), starts), (&['a', 'b'][..], &[from][..]));
    assert_eq!(arcs, [Transition { from, label: Label::Symbol('a'), to }]);
    match arcs[0].label {
        Label::Epsilon => panic!("the move reads a"),
        Label::Symbol(symbol) => assert_eq!(symbol, 'a'),
    }
    assert_eq!((nfa.state_count(), both_ends(nfa.states())), (2_usize, [Some(0), Some(1)]));
    assert!(nfa.is_accepting(to) && nfa.accepts("a") && !nfa.accepts("b"));

    let dfa: Dfa = determinize(&nfa, &mut Budget::default()).unwrap();
    assert_eq!(dfa.alphabet(), alphabet);
    assert_eq!((dfa.state_count(), both_ends(dfa.states())), (3, [Some(START_INDEX), Some(2)]));
    let after_a: Option<StateId> = dfa.next(START, 'a');
    assert!(dfa.is_accepting(after_a.unwrap()) && dfa.accepts("a"));
    let again: Nfa = dfa.to_nfa();
    assert!(again.accepts("a") && !again.accepts("aa"));
}

#[test]
fn parsing_and_printing_regexes() {
    let unix = Notation::new(Dialect::Unix).with_alphabet(Alphabet::new(['a', 'b']));
    let parsed: Regex = Regex::parse("a|b+", &unix).unwrap();
    let text: String = parsed.to_text(&Notation::new(Dialect::Textbook));
    assert_eq!((text, parsed.to_string()), ("a+b^+".into(), "a+b^+".into()));
    assert_eq!(parsed.symbol_count(), 2_usize);
    assert_eq!(Dialect::default(), Dialect::Textbook);
    assert_eq!(serde_json::from_str::<Dialect>("\"unix\"").unwrap(), Dialect::Unix);

    let error: SyntaxError = Regex::from_str("a(b").unwrap_err();
    let (kind, span): (&SyntaxErrorKind, Span) = (error.kind(), error.span());
    let range: Range<usize> = span.range();
    assert_eq!(range, 1..2);
    let kinds = [
        SyntaxErrorKind::Empty,
        SyntaxErrorKind::Unclosed(String::from("(")),
        SyntaxErrorKind::Unopened(String::new()),
        SyntaxErrorKind::NothingBefore(String::new()),
        SyntaxErrorKind::NothingAfter(String::new()),
        SyntaxErrorKind::DanglingPlus,
        SyntaxErrorKind::Unexpected('@'),
        SyntaxErrorKind::UnknownCommand(String::new()),
        SyntaxErrorKind::BadPower,
        SyntaxErrorKind::BadCount,
        SyntaxErrorKind::BadClass,
        SyntaxErrorKind::UnixOnly,
        SyntaxErrorKind::NameIsWord(String::new()),
        SyntaxErrorKind::SecondExpression,
        SyntaxErrorKind::TooDeep,
        SyntaxErrorKind::TooLarge,
    ];
    assert_eq!(kinds.iter().position(|known| known == kind), Some(1));
}

#[test]
fn converting() -> Result<(), Box<dyn Error>> {
    let budget = &mut Budget::default();
    let wanted: Dfa = minimal_dfa(&nfa("a*+b"), budget)?;
    for method in [
        EnfaMethod::Thompson,
        EnfaMethod::Merged,
        EnfaMethod::Sipser,
        EnfaMethod::Looped,
        EnfaMethod::Glushkov,
    ] {
        let enfa: Result<Nfa, BudgetExceeded> = to_enfa(&regex("a*+b"), method, budget);
        let nfa: Result<Nfa, BudgetExceeded> = remove_epsilon(&enfa?, budget);
        assert_eq!(minimize(&determinize(&nfa?, budget)?), wanted);
    }
    for method in [RegexMethod::Eliminate, RegexMethod::Kleene, RegexMethod::Short] {
        let back: Result<Regex, ToRegexError> = to_regex(&wanted.to_nfa(), method, budget);
        let again: Result<Dfa, BudgetExceeded> = minimal_dfa(&nfa(&back?.to_string()), budget);
        assert_eq!(again?, wanted);
    }
    assert_eq!(EnfaMethod::default(), EnfaMethod::Thompson);
    assert_eq!(RegexMethod::default(), RegexMethod::Short);

    use combinators::{concat, epsilon, nothing, star, symbol, union};
    let built = union(&concat(&star(&symbol('a')), &epsilon()), &union(&symbol('b'), &nothing()));
    assert_eq!(minimal_dfa(&built, budget)?, wanted);
    Ok(())
}

#[test]
fn comparing() {
    let outcome: Result<Comparison, Undecided> = compare(&nfa("a+b"), &nfa("a+aa"));
    let comparison = outcome.unwrap();
    assert!(!comparison.is_equivalent());
    let Comparison { only_left, only_right, round_trip, .. } = comparison;
    let words: [Vec<String>; 2] = [only_left, only_right];
    assert_eq!(words, [["b"], ["aa"]]);
    assert_eq!(round_trip, RoundTrip::Verified);
    assert_eq!(serde_json::to_string(&RoundTrip::Skipped).unwrap(), "\"skipped\"");

    let least: Result<Option<Counterexample>, BudgetExceeded> =
        least_counterexample(&regex("a"), &regex("a+b"), &Budget::default());
    match least.unwrap().unwrap() {
        Counterexample::OnlyLeft(word) => panic!("the left side lacks {word}"),
        Counterexample::OnlyRight(word) => assert_eq!(word, String::from("b")),
    }
}

#[test]
fn reading_and_writing() {
    let read =
        |text: &str| -> Result<Reading, ReadError> { read(text.as_bytes(), &Notation::default()) };
    let Reading { description, warnings, .. } = read("a*").unwrap();
    assert_eq!(warnings, Vec::<String>::new());
    let Description::Regex(written) = &description else { panic!("it is a regex") };
    let written: &WrittenRegex = written;
    assert_eq!((written.regex(), written.text()), (&regex("a*"), "a*"));
    let built: Result<Nfa, BudgetExceeded> = description.into_nfa(&mut Budget::default());

    let machine = Machine::from(built.unwrap());
    let name: Cow<'_, str> = machine.name(START);
    assert_eq!(name, "q0");
    for format in
        [Format::Table, Format::Toml, Format::Json, Format::Jff, Format::Att, Format::Mermaid]
    {
        let text: String = write(&machine, format);
        let Description::Automaton(back) = read(&text).unwrap().description else {
            panic!("{format:?} is an automaton")
        };
        assert!(compare(machine.nfa(), back.nfa()).unwrap().is_equivalent());
    }
    for (format, mark) in [
        (Format::Dot, "digraph"),
        (Format::Tikz, "tikzpicture"),
        (Format::Svg, "<svg"),
        (Format::Stats, "states = "),
    ] {
        assert!(write(&machine, format).contains(mark));
    }
    assert_eq!(Format::default(), Format::Table);

    assert_eq!(read(" ").unwrap_err(), ReadError::Blank);
    assert_eq!(read("(").unwrap_err(), ReadError::Syntax(Regex::from_str("(").unwrap_err()));
    assert_eq!(read("%PDF-1.7").unwrap_err(), ReadError::OtherKind("a PDF"));
    assert_eq!(ReadError::Limit(String::from("too large")).to_string(), "too large");
    let ReadError::Malformed { line, message, .. } = read("state a\n->p q").unwrap_err() else {
        panic!("the table names a state that it lacks")
    };
    let (line, message): (Option<usize>, String) = (line, message);
    assert_eq!((line, message.contains('q')), (Some(2), true));
}

#[test]
fn loading_sets() {
    let folder = tempfile::tempdir().unwrap();
    let text = format!("{SET}reference_file = 'q1.txt'");
    let path: PathBuf = folder.path().join("problems.toml");
    std::fs::write(&path, &text).unwrap();
    std::fs::write(folder.path().join("q1.txt"), "(a+b)*b").unwrap();
    let loaded: [Result<ProblemSet, SetError>; 4] = [
        ProblemSet::load(folder.path()),
        ProblemSet::load(path.to_str().unwrap()),
        ProblemSet::parse(text.as_bytes(), &path),
        ProblemSet::parse(text, path),
    ];
    for set in loaded {
        let grader: Result<Grader, SetError> = Grader::new(set.unwrap());
        let grader = grader.unwrap();
        let set: &ProblemSet = grader.set();
        let (title, problems): (&str, &[Problem]) = (set.title(), set.problems());
        let facts: (&str, Option<&str>, f64) =
            (problems[0].id(), problems[0].prompt(), problems[0].points());
        assert_eq!((title, facts), ("Test", ("q1", Some("Ends in b"), 10.0)));
        assert_eq!(grader.grade("q1", b"(b+a)*b").unwrap().verdict, Verdict::Correct);
    }
    let error: SetError = ProblemSet::parse("", Path::new("empty.toml")).unwrap_err();
    assert!(error.to_string().contains("empty.toml"));
}

#[test]
fn grading() {
    let set = ProblemSet::parse(format!("{SET}reference = '(a+b)*b'"), "problems.toml").unwrap();
    let grader = Grader::new(set).unwrap();
    assert_eq!(grader.grade("q9", "b"), None::<Grade>);

    let grade: Grade = grader.grade("q1", String::from("(a+b)*a")).unwrap();
    let score: (Option<f64>, Option<String>) = (grade.score, grade.score_reason);
    assert!(score.0.is_some_and(|score| score < 10.0) && score.1.is_some());
    let words: [Vec<String>; 2] = [grade.should_accept, grade.should_reject];
    assert_eq!(words, [["b", "ab", "bb"], ["a", "aa", "ba"]]);
    let checks: (Verdict, Option<RoundTrip>, Option<usize>) =
        (grade.verdict, grade.round_trip, grade.repair_edits);
    assert_eq!(checks, (Verdict::Incorrect, Some(RoundTrip::Verified), Some(1)));
    let told: [Vec<String>; 2] = [grade.feedback, grade.warnings];
    assert_eq!(told.map(|sentences| sentences.is_empty()), [false, true]);

    let verdicts = [
        (Verdict::Correct, "correct"),
        (Verdict::Incorrect, "incorrect"),
        (Verdict::WrongForm, "wrong-form"),
        (Verdict::Unreadable, "unreadable"),
        (Verdict::Missing, "missing"),
        (Verdict::NeedsReview, "needs-review"),
    ];
    assert!(verdicts.is_sorted());
    for (verdict, name) in verdicts {
        assert_eq!(verdict.to_string(), name);
        assert_eq!(serde_json::to_value(verdict).unwrap(), name);
        assert_eq!(serde_json::from_value::<Verdict>(name.into()).unwrap(), verdict);
    }
}
