//! The pages in a real browser. `.ci/run` installs Chromium and runs these.

use crate::chromium::{Browser, Point, eventually};
use crate::scratch::{RIGHT_1, Scratch, TWO_PROBLEMS, assert_holds};
use crate::serve::Server;

const SHEET: &str = "in/student-01/answers.toml";

const HOMEWORK: &str = r#"format = 1
title = "Test </title><img src=x>"
alphabet = "ab"
[[problem]]
id = "ends"
prompt = "</script><img src=x>"
answer = "dfa"
points = 10
reference = "(a+b)*ab"
[[problem]]
id = "even"
answer = "regex"
points = 10
reference = "(b+ab*a)*"
"#;

/// The page of this set, as a file, open at its first problem.
fn posted(set: &str, start: fn(&Scratch) -> Browser) -> (Browser, Scratch) {
    let scratch = Scratch::with_class(set, &[]);
    scratch.run(&["export", "page", "problems.toml", "--out", "page.html"]).exits(0);
    let mut browser = start(&scratch);
    browser.open_file(&scratch.path("page.html"), "#1");
    (browser, scratch)
}

fn part(browser: &mut Browser, state: &str, class: &str) -> Point {
    browser.place(&format!(".state[aria-label$='state {state}'] .{class}"), [0.5, 0.5])
}

fn drag_edge(browser: &mut Browser, from: &str, to: Point) {
    let knob = part(browser, from, "knob");
    browser.press(&[knob, [to[0] - 9.0, to[1]], to]);
}

/// "Ends in ab" without its accept mark and the move from q2 on b. No label has to be typed.
fn draw_most_of_it(browser: &mut Browser) {
    let [first, second, third] = [0.2, 0.5, 0.8].map(|x| browser.place(".canvas", [x, 0.5]));
    browser.press(&[first]);
    drag_edge(browser, "q0", second);
    for state in ["q0", "q1"] {
        let knob = part(browser, state, "knob");
        browser.press(&[knob]);
    }
    drag_edge(browser, "q1", third);
    drag_edge(browser, "q2", second);
}

fn mark_accepting(browser: &mut Browser, state: &str) {
    let body = part(browser, state, "body");
    browser.press(&[body]);
    browser.click(".inspector button:nth-of-type(2)");
    browser.wait_for("document.querySelector('.state[aria-label^=accepting]') != null");
}

fn download_and_grade(browser: &mut Browser, scratch: &Scratch) -> Vec<String> {
    browser.click("#download");
    assert!(eventually(|| scratch.path(SHEET).exists()));
    scratch.grade("in").exits(0);
    scratch.verdicts("student-01")
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn a_dfa_drawn_by_mouse_or_touch_is_graded_and_is_there_after_a_reload() {
    for start in [Browser::desktop, Browser::phone] {
        let (mut browser, scratch) = posted(HOMEWORK, start);
        draw_most_of_it(&mut browser);
        assert_holds(&browser.text(".notices"), "reject the word: q2 on b.");
        let start = part(&mut browser, "q0", "body");
        drag_edge(&mut browser, "q2", start);
        let [x, y] = part(&mut browser, "q1", "body");
        browser.press(&[[x, y], [x, y - 20.0], [x, y - 60.0]]);
        assert!((part(&mut browser, "q1", "body")[1] - (y - 60.0)).abs() < 2.0);
        mark_accepting(&mut browser, "q2");
        assert_eq!(browser.value("document.documentElement.scrollWidth <= innerWidth"), true);
        assert_eq!(browser.value("document.images.length"), 0);

        let drawn = browser.labels(".state, .edge");
        browser.open_file(&scratch.path("page.html"), "#1");
        browser.wait_for("document.querySelectorAll('.state').length == 3");
        assert_eq!(browser.labels(".state, .edge"), drawn);
        assert_eq!(download_and_grade(&mut browser, &scratch), ["correct", "missing"]);
    }
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn the_keyboard_alone_draws_and_the_sheet_opens_in_another_browser() {
    let (mut browser, scratch) = posted(HOMEWORK, Browser::desktop);
    browser.value("document.querySelector('.canvas').focus()");
    browser.keys("n n n a Enter \" < i > Enter n Delete ArrowRight l b Enter");
    browser.keys("e ArrowRight Enter Enter ArrowRight l Enter e ArrowRight Enter Enter");
    browser.keys("ArrowRight e ArrowLeft Enter Enter e ArrowRight Enter Enter Delete ^z ^z ^y");
    let drawn = browser.labels(".state, .edge");
    browser.click("nav a:nth-child(2)");
    browser.wait_for("document.querySelector('textarea').offsetParent != null");
    browser.click("textarea");
    browser.keys("b * Enter ( a b * a b *");
    assert_holds(&browser.text("#workspace"), "The parentheses do not match");
    browser.keys(") *");
    assert_eq!(download_and_grade(&mut browser, &scratch), ["correct", "correct"]);

    let (mut other, _scratch) = posted(HOMEWORK, Browser::desktop);
    other.choose_file(&scratch.path("problems.toml"));
    other.wait_for("document.getElementById('status').innerText.includes('not an answer sheet')");
    other.choose_file(&scratch.path(SHEET));
    other.wait_for("document.querySelectorAll('nav .answered').length == 2");
    let sorted =
        |labels: &str| std::collections::BTreeSet::from_iter(labels.split("; ").map(String::from));
    assert_eq!(sorted(&other.labels(".state, .edge")), sorted(&drawn));

    // After a change to the set, the earlier work stays on offer until it is taken.
    scratch.write("changed.toml", HOMEWORK.replace("prompt = \"", "prompt = \"Changed "));
    scratch.run(&["export", "page", "changed.toml", "--out", "page.html"]).exits(0);
    browser.open_file(&scratch.path("page.html"), "#1");
    browser.click(".canvas");
    browser.open_file(&scratch.path("page.html"), "#2");
    browser.click("#bring-in");
    assert_eq!(browser.value("document.querySelector('textarea').value"), "b*(ab*ab*)*");

    // The same browser keeps another set's work apart.
    scratch.write("other.toml", HOMEWORK.replace("Test", "Other"));
    scratch.run(&["export", "page", "other.toml", "--out", "page.html"]).exits(0);
    browser.open_file(&scratch.path("page.html"), "#1");
    assert_eq!(browser.value("document.querySelectorAll('nav .answered').length"), 0);
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn the_table_edits_the_drawing_and_faults_of_form_are_pointed_out() {
    let (mut browser, scratch) = posted(HOMEWORK, Browser::desktop);
    browser.click("#workspace summary");
    browser.click("#workspace details .row button");
    browser.wait_for("document.querySelector('td input') != null");
    browser.click("[aria-label='From q0 on a']");
    browser.keys("q 0 , p Tab q 0 Tab");
    assert_holds(&browser.text(".notices"), "A DFA has no choice of moves: q0 on a.");
    browser.click("[aria-label=Start]");
    assert_holds(&browser.text(".notices"), "There is no start state.");
    browser.keys("^z");
    assert_eq!(
        browser.labels(".state, .edge"),
        "edge from q0 to q0 on a, b; edge from q0 to p on a; start state q0; state p"
    );
    browser.click(".stepper input");
    browser.keys("b a");
    assert_holds(&browser.text(".stepper"), "in q0, p, rejected");
    browser.keys("Tab Enter");
    assert_eq!(browser.labels(".current"), "start state q0");
    assert_eq!(download_and_grade(&mut browser, &scratch), ["incorrect", "missing"]);
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn typing_after_a_click_names_and_labels_and_what_is_refused_leaves_no_part_behind() {
    let (mut browser, _scratch) = posted(HOMEWORK, Browser::desktop);
    browser.click(".canvas");
    browser.keys("s e e n");
    let beside = browser.place(".canvas", [0.8, 0.5]);
    drag_edge(&mut browser, "seen", beside);
    browser.keys("b");
    drag_edge(&mut browser, "seen", beside);
    browser.keys("e p s");
    browser.press(&[beside]);
    browser.keys("s e e n");
    browser.click(".state .knob");
    browser.keys("a b");
    assert_eq!(
        browser.labels(".state, .edge"),
        "edge from seen to q0 on ε, b; edge from seen to seen on ?; start state seen; state q0"
    );
    browser.press(&[beside]);
    browser.keys("Delete");
    assert_eq!(browser.labels(".state"), "start state seen");
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn a_label_may_be_a_class_and_any_symbol_reaches_the_grader() {
    let set = r#"format = 1
        dialect = "perl"
        [[problem]]
        id = "string"
        answer = "dfa"
        points = 1
        reference = '"[^"]*"[0-9, ]'"#;
    let (mut browser, scratch) = posted(set, Browser::desktop);
    browser.value("document.querySelector('.canvas').focus()");
    browser.keys("n n n n a ArrowRight e ArrowRight Enter \" Enter ArrowRight");
    browser.keys("e ArrowRight Enter \" Enter l e l s e Enter ArrowRight");
    browser.keys("e ArrowRight Enter \\ d Space c o m m a Space s p a c e Enter");
    assert_holds(
        &browser.labels(".edge"),
        "q1 to q1 on Σ except \"; edge from q2 to q3 on ␣, comma, 0-9",
    );
    assert_eq!(download_and_grade(&mut browser, &scratch), ["correct"]);
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn the_server_checks_a_wrong_answer_and_its_counterexample_is_marked() {
    let scratch = Scratch::with_class(HOMEWORK, &[]);
    let server = Server::start(&scratch, "problems.toml");
    let mut browser = Browser::desktop(&scratch);
    browser.open(&format!("http://{}/#1", server.address));
    draw_most_of_it(&mut browser);
    mark_accepting(&mut browser, "q2");
    browser.click(".actions button");
    browser.wait_for("document.querySelector('.result.incorrect') != null");
    assert_holds(&browser.text(".result"), "should accept \"abbab\"");
    assert_holds(&browser.text(".stepper"), "abbab: no move left, rejected");
    assert_eq!(browser.labels(".visited"), "edge from q0 to q1 on a; edge from q1 to q2 on b");

    browser.open(&format!("http://{}/#2", server.address));
    browser.click("textarea");
    browser.keys("b U a a Enter");
    browser.wait_for("document.querySelector('.result.incorrect') != null");
    assert_holds(&browser.text(".result"), "Read as b+aa");
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn the_class_page_sorts_fits_a_narrow_screen_and_runs_no_students_text() {
    let files = [
        ("student-01/q1.txt", "b"),
        ("student-02/q1.txt", RIGHT_1),
        ("student-03/q1.txt", "(a+b)*b"),
        ("student-03/<img src=x>.txt", ""),
    ];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    scratch.grade("in").exits(0);
    let mut browser = Browser::phone(&scratch);
    browser.open_file(&scratch.path("out/index.html"), "");
    browser.value("document.querySelectorAll('#students th button')[1].focus()");
    browser.keys("Enter Enter");
    let order = "`${[...students.tBodies[0].rows].map(row => row.cells[0].textContent)}`";
    assert_eq!(browser.value(order), "student-02,student-03,student-01");
    assert_eq!(browser.value("document.documentElement.scrollWidth <= innerWidth"), true);
    assert_eq!(browser.value("document.querySelectorAll('svg circle').length > 0"), true);
    assert_eq!(browser.value("document.images.length"), 0);
}
