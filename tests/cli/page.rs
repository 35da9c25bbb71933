//! The answer page as a file, and the sheet that it writes. `browser.rs` uses the page itself.

use crate::scratch::{Scratch, TWO_PROBLEMS, assert_holds, one_problem, sentences, zip_of};

const SHEET: &str = r#"# Hand in this file as it is.
format = 1
answer_sheet = "Test"

[answers]
q1 = "(a+b)*ab"

[answers.q2]
states = ["q1", "q2"]
start = ["q1"]
accept = ["q1"]

[answers.q2.transitions]
q1 = { a = ["q2"], b = ["q1"] }
q2 = { a = ["q1"], b = ["q2"] }

[answers.q2.positions]
q1 = [100, 80]
q2 = [100, 300]
"#;

fn page_of(set: &str) -> String {
    let scratch = Scratch::with_class(set, &[]);
    scratch.run(&["export", "page", "problems.toml", "--out", "page.html"]).exits(0);
    scratch.read("page.html")
}

#[test]
fn the_page_is_the_same_whatever_the_reference_and_keeps_text_as_text() {
    let prompt = "prompt = '</script><b>&'";
    let secrets = "accepts = ['bbab']\n[[problem.mistake]]\nlike = 'b*'\ncomment = 'secret'";
    let page = page_of(&one_problem("(a+b)*ab", &format!("{prompt}\n{secrets}")));
    assert!(page == page_of(&one_problem("a*", prompt)));
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<b>") && !page.contains("src="));
    assert_holds(&page, "http-equiv=\"Content-Security-Policy\"");
}

#[test]
fn what_a_conversion_gives_is_drawn() {
    let page = page_of(
        "format = 1\n[[problem]]\nid = 'q1'\npoints = 1\nanswer = 'dfa'\n\
         given = \"state a\\n->first first,last\\n*last -\"",
    );
    assert_holds(&page, "<figure><svg");
    assert_holds(&page, ">first</text>");
    assert_holds(&page, "Convert it to a DFA.");
    assert_holds(&page, r#""alphabet":["a"]"#);
}

#[test]
fn the_sheet_is_read_under_any_name_and_from_any_download() {
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[]);
    for name in [
        "student-01/answers.toml",
        "student-01/answers (1).toml.txt",
        "student-01/q2.toml",
        "student-01.toml",
        "student01_101_2001_answers-2.toml",
        "Student 01_301_assignsubmission_file_/answers.toml",
        "Homework 1_student01_attempt_2024-02-01-10-00-00_answers.toml",
    ] {
        scratch.write("class.zip", zip_of(&[(name, SHEET.replace('\n', "\r\n"))]));
        scratch.grade("class.zip").exits(0).says("1 student, mean 20.0/20");
    }
}

#[test]
fn the_feedback_shows_the_students_own_drawing() {
    let wrong = SHEET.replace("accept = [\"q1\"]", "accept = [\"q2\"]");
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[("student-01/answers.toml", &wrong)]);
    scratch.grade("in").exits(0);
    let page = scratch.read("out/students/student-01.html");
    let circles = page.split("<circle cx=\"").skip(1);
    let columns = Vec::from_iter(circles.filter_map(|rest| rest.split('"').next()));
    assert!(columns.len() > 2 && columns.iter().all(|x| *x == columns[0]), "{columns:?}");
}

#[test]
fn a_sheet_that_cannot_be_used_waits_for_the_teacher() {
    for (content, reason) in [
        (SHEET.replace("\"Test\"", "\"Last week\""), "for the set \"Last week\""),
        (SHEET.replace("format = 1", "format = 2"), "upgrade nerode"),
        (SHEET[..SHEET.len() - 5].into(), "download it again"),
    ] {
        let scratch = Scratch::with_class(TWO_PROBLEMS, &[("student-01/answers.toml", &content)]);
        scratch.grade("in").exits(1).says(reason);
        assert_eq!(scratch.verdicts("student-01"), ["needs-review"; 2]);
    }
}

#[test]
fn the_page_handed_in_for_its_sheet_is_no_answer() {
    let set = format!("{TWO_PROBLEMS}prompt = 'b*'");
    let scratch = Scratch::with_class(&set, &[("student-01/page.html", &page_of(&set))]);
    scratch.grade("in").exits(1);
    let entry = &scratch.report("student-01")["problem"][1];
    assert_holds(&sentences(entry, "feedback"), "the answer page itself");
    assert_eq!(scratch.verdicts("student-01"), ["needs-review"; 2]);
}

#[test]
fn the_teacher_hears_of_a_missing_title_and_alphabet() {
    let set = "format = 1\n[[problem]]\nid = 'q1'\npoints = 1\nreference = 'a*'";
    let scratch = Scratch::with_class(set, &[]);
    let ran = scratch.run(&["export", "page", "problems.toml", "--out", "page.html"]).exits(0);
    ran.says("the set has no title").says("missing moves in q1");
}
