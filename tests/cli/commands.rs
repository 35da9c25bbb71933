//! `equiv`, `run`, `roundtrip`, `selftest`, and what all commands share.

use std::process::{Command, Stdio};

use crate::scratch::{NERODE, Ran, Scratch};

fn nerode(arguments: &[&str]) -> Ran {
    Scratch::new().run(arguments)
}

#[test]
fn equiv_prints_the_least_words_both_ways() {
    assert_eq!(nerode(&["equiv", "(a+b)*", "(a*b*)*"]).exits(0).stdout, "equivalent\n");
    let different = nerode(&["equiv", "ε+ab", "b*a"]).exits(1).stdout;
    assert_eq!(
        different,
        "different\nonly the first accepts the empty word and \"ab\"\nonly the second accepts \
         \"a\", \"ba\" and \"bba\"\n"
    );
}

#[test]
fn equiv_says_which_check_passed_its_budget() {
    // Each is a ring of accepting states. The lazy check walks through every pair of them.
    let ring = |states: usize| {
        let arcs = (0..states).map(|from| format!("{from}\t{}\ta\ta\n", (from + 1) % states));
        arcs.chain((0..states).map(|state| format!("{state}\n"))).collect::<String>()
    };
    let scratch = Scratch::new();
    scratch.write("97.att", ring(97));
    scratch.write("89.att", ring(89));
    let equiv = |budget| scratch.run(&["equiv", "97.att", "89.att", "--budget", budget]);
    assert_eq!(equiv("4000000").exits(0).stderr, "");
    assert_eq!(equiv("1000").exits(0).says("this was not cross-checked").stdout, "equivalent\n");
    equiv("10").exits(2).says("its budget of 10 steps; raise it with --budget");
    nerode(&["equiv", "(a+b)*a", "(a+b)*a(a+b)^20", "--budget", "10000"])
        .exits(1)
        .says("the round trip through a regex was too much work");
}

#[test]
fn a_long_word_is_shown_by_both_its_ends() {
    let (front, back) = ("a".repeat(50), "a".repeat(49));
    nerode(&["equiv", "a^300", "a^299b"])
        .exits(1)
        .says(&format!("the second accepts \"{front}…{back}b\" (300 symbols)"));
}

#[test]
fn an_operand_is_a_file_stdin_or_a_regex() {
    let scratch = Scratch::new();
    scratch.write("some/answer", "a*");
    scratch.run_with_input(&["equiv", "some/answer", "-"], "ε+aa*").exits(0);
    scratch.run(&["equiv", "re:a.md", "amd"]).exits(0);
    scratch.run(&["equiv", "a.md", "amd"]).exits(2).says("put `re:` in front");
    scratch.write("empty-word.att", "0\n");
    scratch.run(&["equiv", "empty-word.att", "ε"]).exits(0);
}

#[test]
fn pairs_keep_their_order_and_a_bad_line_costs_only_itself() {
    let lines =
        "a*\t(a*)*\r\n(a\ta\n\na+b\ta\nb\tε+b\n(a+b)*a(a+b)^19\t(a*b*)*a(aa+ab+ba+bb)^9(b+a)\n";
    let ran = Scratch::new()
        .run_with_input(&["equiv", "--pairs", "-"], lines.repeat(300) + "a\ta")
        .exits(0);
    let answers = [
        "equivalent",
        "error\tthe first regex, column 1: this `(` is never closed; add its partner",
        "error\ta line holds two regexes with one tab between them",
        "different\tfirst\tb",
        "different\tsecond\t",
        "equivalent",
    ];
    assert_eq!(
        ran.stdout.lines().collect::<Vec<_>>(),
        [&answers.repeat(300)[..], &["equivalent"]].concat()
    );
}

#[test]
fn run_shows_the_states_visited() {
    let ran = Scratch::new()
        .run_with_input(&["run", "-", "ab", "ε", "ba"], "state a b\n->p p,q -\n*q - q\n")
        .exits(1);
    assert_eq!(
        ran.stdout,
        "accept\tab\tp -a→ {p,q} -b→ q\nreject\tε\tp\nreject\tba\tp -b→ (no move)\n"
    );
    nerode(&["run", "a*", "", "aa"]).exits(0);
}

#[test]
fn roundtrip_gives_each_stage_and_stops_at_its_budget() {
    nerode(&["roundtrip", "(a+b)*a(a+b)"])
        .exits(0)
        .says("minimal DFA  4 states, 8 transitions")
        .says("the round trip holds");
    nerode(&["roundtrip", "(a+b)*a(a+b)^12", "--budget", "20000"])
        .exits(2)
        .says("the subset construction used up its budget of 20000 steps; raise it with --budget");
}

#[test]
fn selftest_says_what_it_ran() {
    nerode(&["selftest", "--seed", "9", "--cases", "47"])
        .exits(0)
        .says("parser       3")
        .says("seed 9: all 47 cases passed");
}

#[test]
fn every_command_has_an_example_in_its_help() {
    let commands = "init,grade,check,export,export canvas,export moodle,export gradescope,export \
        prairielearn,export handout,export page,export \
        schema,serve,autograde,equiv,convert,roundtrip,run,selftest,completions";
    for command in commands.split(',') {
        let arguments: Vec<&str> = command.split(' ').chain(["--help"]).collect();
        nerode(&arguments).exits(0).says("Example").says(&format!("  nerode {command}"));
    }
    nerode(&["completions", "zsh"]).exits(0).says("--no-html");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = Command::new(NERODE)
        .args(["convert", "(a+b)*a(a+b)^13", "--to", "min-dfa"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    assert_eq!(Ran::from(child.wait_with_output().unwrap()).exits(0).stderr, "");
}

#[test]
fn no_escape_sequence_reaches_the_terminal() {
    let automaton = "start = \"\\u001b[2J\"\naccept = []\n";
    let ran = Scratch::new().run_with_input(&["run", "-", "a"], automaton).exits(1).says("[2J");
    assert!(!ran.stdout.contains('\u{1b}'));
    let help = Command::new(NERODE)
        .arg("--help")
        .env("NO_COLOR", "1")
        .env("TERM", "xterm")
        .output()
        .unwrap();
    assert!(!help.stdout.contains(&0x1b));
}
