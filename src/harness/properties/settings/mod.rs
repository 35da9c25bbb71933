//! What a set says, at its top or in a problem, decides the grade as `docs/problem-sets.md` has it.
//! Each setting is read off from an answer whose grade depends on it.

mod doubts;
mod refusals;

use arbitrary::Unstructured;

use super::{Checked, ensure, grader_of};
use crate::grade::{Grade, Grader, Verdict};
use crate::harness::generate::{below, pick};

const LEVELS: [&str; 5] = ["'verdict'", "'counterexamples'", "'explanations'", "'hints'", "'full'"];

/// Each key, with the values that it is given.
const KEYS: [(&str, &[&str]); 6] = [
    ("alphabet", &["'ab'", "'a, b, c'", "['c', 'b', 'a']", "{ class = '[a-c]' }", "['a', 'b']"]),
    ("dialect", &["'textbook'", "'unix'", "'perl'"]),
    ("credit", &["'partial'", "'all-or-nothing'"]),
    ("feedback", &LEVELS),
    ("wrong_form_share", &["0", "0.25", "1"]),
    ("accept_other_dialect", &["true", "false"]),
];

/// In every dialect: one or more `a`s, and then `b`.
const REFERENCE: &str = "aa*b";
const DRAWN: &str = "state a b\n->p q -\nq q r\n*r - -";
const POINTS: f64 = 20.0;

/// The settings that hold for the problem, and its grader.
struct Probe {
    values: [Option<&'static str>; KEYS.len()],
    mistake_points: f64,
    grader: Grader,
}

pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    match below(choices, 8) {
        7 => refusals::check(choices),
        4..=6 => doubts::check(choices),
        _ => check_settings(choices),
    }
}

fn check_settings(choices: &mut Unstructured) -> Checked {
    // The top, the problem, and another problem, which must have no say.
    let mut places = [const { String::new() }; 3];
    let values = KEYS.map(|(key, options)| {
        let [top, own, _] = places.each_mut().map(|text| {
            let value = options.get(below(choices, 2 * options.len())).copied();
            text.extend(value.map(|value| format!("{key} = {value}\n")));
            value
        });
        own.or(top)
    });
    let ([top, own, other], mistake_points) = (places, pick(choices, &[3.0, 0.0, POINTS]));
    let set = format!(
        "format = 1\n{top}[[problem]]\nid = 'q0'\npoints = 1\nreference = 'ba'\n{other}\
         [[problem]]\nid = 'q1'\npoints = {POINTS}\nanswer = 'regex'\nreference = '{REFERENCE}'\n\
         accepts = ['ab']\nrejects = ['', 'b']\n{own}\
         [[problem.mistake]]\nlike = 'aa*'\ncomment = 'No b.'\n\
         [[problem.mistake]]\nlanguage = 'ends \"ab\"'\npoints = {mistake_points}\n"
    );
    let set = if values[0].is_some() {
        set
    } else {
        set.replace("language = 'ends \"ab\"'", "like = 'aa*b*b'")
    };
    let check = pick(
        choices,
        &[Probe::dialect, Probe::form, Probe::level, Probe::alphabet, Probe::mistakes],
    );
    let outcome =
        grader_of(&set).and_then(|grader| check(&Probe { values, mistake_points, grader }));
    outcome.map_err(|fault| format!("{fault}\nThe problem set:\n{set}"))
}

impl Probe {
    fn value(&self, key: &str) -> Option<&'static str> {
        KEYS.iter().position(|it| it.0 == key).and_then(|at| self.values[at])
    }

    fn is_partial(&self) -> bool {
        self.value("credit") != Some("'all-or-nothing'")
    }

    fn is_perl(&self) -> bool {
        self.value("dialect") == Some("'perl'")
    }

    fn grade(&self, answer: &str) -> Result<Grade, String> {
        self.grader.grade("q1", answer).ok_or_else(|| "the problem is gone".into())
    }

    fn expect(&self, answer: &str, verdict: Verdict, share: f64) -> Checked {
        let grade = self.grade(answer)?;
        let is_near = grade.score.is_some_and(|score| (score - share * POINTS).abs() < 0.11);
        ensure!(
            grade.verdict == verdict && is_near,
            "{answer} is {verdict} with {share}: {grade:#?}"
        );
        Ok(())
    }

    fn dialect(&self) -> Checked {
        let [own, other] = match self.value("dialect") {
            None | Some("'textbook'") => ["ab+aaa*b", "a+b"],
            _ => ["a+b", "ab+aaa*b"],
        };
        self.expect(own, Verdict::Correct, 1.0)?;
        // Then `+` is a symbol, and has no other meaning.
        if self.is_perl() && self.value("alphabet").is_none() {
            return Ok(());
        }
        if self.value("accept_other_dialect") == Some("true") {
            return self.expect(other, Verdict::Correct, 1.0);
        }
        self.expect(other, Verdict::Incorrect, if self.is_partial() { 0.75 } else { 0.0 })
    }

    fn form(&self) -> Checked {
        let usual = if self.is_partial() { 0.5 } else { 0.0 };
        let share = self.value("wrong_form_share").and_then(|it| it.parse().ok()).unwrap_or(usual);
        self.expect(DRAWN, Verdict::WrongForm, share)?;
        // Both have the empty word too, which is worth more than any repair.
        let in_right_form = self.grade("(aa*b)?")?.score.unwrap_or(0.0) / POINTS;
        let drawn = format!("{}\n->*s q -", DRAWN.replace("->", ""));
        self.expect(&drawn, Verdict::Incorrect, in_right_form * share)
    }

    fn level(&self) -> Checked {
        let level = LEVELS.iter().position(|&it| Some(it) == self.value("feedback")).unwrap_or(3);
        let grade = self.grade("aa*ba*")?;
        let says = |part| grade.feedback.iter().any(|sentence| sentence.contains(part));
        let shown = [
            !grade.should_reject.is_empty(),
            !grade.explained_by.is_empty(),
            says("the language right"),
            says("the language right:"),
        ];
        ensure!(shown == [1, 2, 3, 4].map(|least| level >= least), "at level {level}: {grade:#?}");
        ensure!(
            (grade.score > Some(0.0)) == self.is_partial(),
            "a near miss gets {:?}",
            grade.score
        );
        Ok(())
    }

    fn alphabet(&self) -> Checked {
        let declared = self.value("alphabet");
        let has_c =
            declared.map_or(self.is_perl(), |text| text.contains("c'") || text.contains("c]"));
        // In `perl`, what is outside the alphabet matches nothing.
        let answer = if self.is_perl() { "aa*b|[^ab]" } else { "aa*b|c" };
        let grade = self.grade(answer)?;
        let is_stray = grade.feedback.iter().any(|it| it.contains("but the alphabet is"));
        let is_seen = if self.is_perl() { grade.verdict != Verdict::Correct } else { !is_stray };
        ensure!(is_seen == has_c, "is c a symbol? {has_c}: {grade:#?}");
        Ok(())
    }

    fn mistakes(&self) -> Checked {
        let second = match (self.value("alphabet"), self.value("dialect")) {
            (None, _) => "aa*bb*",
            (_, None | Some("'textbook'")) => "Σ*ab",
            _ => ".*ab",
        };
        self.expect(second, Verdict::Incorrect, self.mistake_points / POINTS)?;
        let grade = self.grade("a*a")?;
        let is_told = grade.feedback.first().is_some_and(|it| it == "No b.");
        ensure!(is_told && (grade.score > Some(0.0)) == self.is_partial(), "a*a gets {grade:#?}");
        Ok(())
    }
}
