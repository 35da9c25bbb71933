//! What the pages of a graded class show, as text and in a real browser.

use crate::chromium::Browser;
use crate::scratch::{GIF, PROOF, RIGHT_1, RIGHT_2, Scratch, TWO_PROBLEMS};
use crate::scratch::{assert_holds, column, decision, graded, one_problem, trust, zip_of};

/// A DFA for the words of `a`s whose length is a multiple of `states`.
fn ring(states: usize) -> String {
    let row = |at: usize| format!("s{at} s{} -\n", (at + 1) % states);
    format!("state a b\n->*{}", String::from_iter((0..states).map(row)))
}

fn page_of(set: &str, answer: &str) -> String {
    let scratch = Scratch::with_class(set, &[("student-01/q1.txt", answer)]);
    scratch.grades(&[]);
    scratch.read("out/students/student-01.html")
}

#[test]
fn a_waiting_answer_is_shown_marked_until_it_is_settled() {
    let sheet = format!("q1: (a+b)*b\nThis should <do> it.\nq2: {RIGHT_2}\n");
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[("student-01/hw.txt", &sheet)]);
    scratch.grade("in");
    assert_holds(&scratch.read("out/index.html"), "href=\"review/student-01.html#p1\"");
    let page = scratch.read("out/review/student-01.html");
    assert_holds(
        &page,
        "<mark>(a+b)*b</mark></div><div data-line=\"2\">This should &lt;do&gt; it.",
    );
    assert_holds(&page, &format!("{RIGHT_2}</span>"));
    assert_holds(
        &page,
        scratch.report("student-01")["problem"][0]["fingerprint"].as_str().unwrap(),
    );

    scratch.write("overrides.toml", decision("student-01", "q1", "score = 9\ncomment = 'Near.'"));
    scratch.grade("in").exits(0);
    let class = scratch.read("out/index.html");
    assert_holds(&class, "No answer waits for a decision.");
    assert_holds(&class, "<td>9 / 10</td><td>scored by hand, in place of ");
    assert_holds(&scratch.read("out/review/student-01.html"), "place of the override on line 2");
    assert!(!scratch.read("out/students/student-01.html").contains("Not read"));

    scratch.write("overrides.toml", "");
    scratch.write("in/student-01/hw.txt", format!("q1: {RIGHT_1}\nq2: {RIGHT_2}\n"));
    scratch.grade("in").exits(0);
    assert!(!scratch.path("out/review").exists());
}

#[test]
fn each_kind_of_file_is_shown_once_and_as_what_it_is() {
    let files = [
        ("student-01/hw.pdf", "%PDF-1.4"),
        ("student-01/drawing.svg", "<svg xmlns='http://www.w3.org/2000/svg'><script/></svg>"),
        ("student-02/q1.txt", "The second student's secret."),
    ];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &files);
    scratch.write("in/student-01/photo.html", GIF);
    scratch.write("in/student-01/hw.odt", zip_of(&[("Pictures/1.gif", [GIF, b"1"].concat())]));
    scratch.grade("in").exits(1);
    let page = scratch.read("out/review/student-01.html");
    let count = |kind| page.matches(&format!("\"data:{kind};base64,")).count();
    let kinds = ["application/pdf", "image/svg+xml", "image/gif", "application/octet-stream"];
    assert_eq!(kinds.map(count), [1, 1, 2, 1]);
    assert!(!page.contains("<script/>") && !page.contains("secret"));
}

#[test]
fn the_pictures_of_a_word_file_come_in_the_order_of_its_text() {
    let drawing = |id| format!("<p><r><drawing><blip embed='{id}'/></drawing></r></p>");
    let relation = |id| format!("<Relationship Id='{id}' Target='media/{id}.gif'/>");
    let parts = [
        (
            "word/document.xml",
            format!("<document>{}{}</document>", drawing("b"), drawing("a")).into_bytes(),
        ),
        (
            "word/_rels/document.xml.rels",
            format!("<r>{}{}</r>", relation("a"), relation("b")).into_bytes(),
        ),
        ("word/media/a.gif", b"GIF89aaaa".to_vec()),
        ("word/media/b.gif", b"GIF89abbb".to_vec()),
    ];
    let scratch = Scratch::with_class(TWO_PROBLEMS, &[]);
    scratch.write("in/student-01/q1.docx", zip_of(&parts));
    scratch.grade("in").exits(1);
    let page = scratch.read("out/review/student-01.html");
    let [a, b] = ["R0lGODlhYWFh", "R0lGODlhYmJi"].map(|picture| page.find(picture).unwrap());
    assert!(b < a);
}

#[test]
fn a_students_page_shows_the_given_rules_and_marks_and_says_what_it_cannot_draw() {
    let conversion = one_problem("(a+b)*ab", "answer = 'dfa'").replace("reference", "given");
    assert_holds(&page_of(&conversion, &ring(2)), "<pre>(a+b)*ab</pre>");
    assert!(!page_of(&one_problem("(a+b)*ab", ""), &ring(2)).contains("(a+b)*ab"));

    let rules = page_of(&one_problem("a*b", "answer = 'grammar'"), "S -> aS | bS\nS -> b");
    assert_holds(&rules, "S -&#62; aS | bS\nS -&#62; b</pre>");
    assert!(!rules.contains("<svg") && !rules.contains("Not read"));
    let large = page_of(&one_problem("a*", ""), &ring(65));
    assert_holds(&large, "With 65 states and 65 moves, the automaton is too large to draw here.");

    let hint = page_of(&one_problem("(a+b)*ab", ""), "(a+b)ab");
    assert!(hint.contains("<mark>") && !hint.contains('⟦'), "{hint}");
    assert_holds(&page_of(&one_problem("a", ""), "(a"), "this <code>(</code> is never closed");
}

#[test]
fn the_reason_for_a_score_names_the_cap_where_that_decided_it() {
    let reason = |asked: usize| {
        let set = one_problem("a*", &format!("answer = 'words'\nmembers = {asked}"));
        let words = Vec::from_iter((1..asked).map(|length| "a".repeat(length))).join(", ");
        graded(&set, &format!("in: {words}, b"))["score_reason"].as_str().unwrap().to_string()
    };
    assert_eq!(reason(4), "75% of the points: each right word earns its share.");
    assert_holds(&reason(20), "earns its share; an answer with a fault earns at most 90%.");
}

#[test]
fn the_summary_groups_faults_of_form_and_names_the_worst_problem_and_whom_it_leaves_out() {
    let set = TWO_PROBLEMS.replace("id = 'q2'", "id = 'q2'\nanswer = 'dfa'");
    let files = [
        ("student-01/q1.txt", RIGHT_1),
        ("student-01/q2.txt", RIGHT_2),
        ("student-02/q1.txt", "%PDF-1.4"),
        ("student-02/q2.txt", "(b+ab*a)*"),
    ];
    let scratch = Scratch::with_class(&set, &files);
    scratch.grade("in").says("mean 15.0/20 without the 1 whose total awaits review");
    let summary = scratch.toml("out/summary.toml");
    assert_eq!((&summary["worst_problem"], &summary["without_total"]), (&"q2".into(), &1.into()));
    let groups = &summary["problem"][1]["form_group"];
    assert_eq!(column(groups, "fault"), ["The problem asks for a DFA, but this is a regex."]);
    assert_eq!(groups[0]["size"], 2.into());
}

#[test]
fn a_handout_is_a_page_or_toml_and_never_passes_for_a_pdf() {
    let scratch = Scratch::with_class(&format!("{TWO_PROBLEMS}{PROOF}"), &[]);
    let export = |name| scratch.run(&["export", "handout", "problems.toml", "--out", name]);
    export("hw.PDF").exits(2).says("write hw.html, open it in a browser");
    assert!(!scratch.path("hw.PDF").exists());
    export("hw.html").exits(0);
    let page = scratch.read("hw.html");
    assert_holds(&page, "30 points in all");
    assert!(!page.contains("(a+b)*ab") && !page.contains("never chose"));
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn no_label_is_under_ten_pixels_on_a_phone() {
    let set = TWO_PROBLEMS.replace("reference = '(b+ab*a)*'", &format!("given = {:?}", ring(14)));
    let remarked = format!("{}\nI hope that this is it.", ring(15));
    let scratch = Scratch::with_class(&set, &[("student-01/q1.txt", &remarked)]);
    scratch.grade("in");
    scratch.run(&["export", "page", "problems.toml", "--out", "out/page.html"]).exits(0);
    let mut browser = Browser::phone(&scratch);
    let sizes = "[...document.querySelectorAll('figure text')]\
        .map(it => parseFloat(getComputedStyle(it).fontSize) * it.getScreenCTM().a)";
    let pages = ["students/student-01", "review/student-01", "index", "page"];
    for (page, place) in pages.into_iter().zip(["", "", "", "#2"]) {
        browser.open_file(&scratch.path(&format!("out/{page}.html")), place);
        let sizes: Vec<f64> = serde_json::from_value(browser.value(sizes)).unwrap();
        assert!(sizes.len() > 20 && sizes.iter().all(|&it| it >= 10.0), "{page}: {sizes:?}");
        assert_eq!(browser.value("document.documentElement.scrollWidth"), 390, "{page}");
    }
    scratch.write("in/student-01/q1.txt", ring(40));
    scratch.grade("in");
    browser.open_file(&scratch.path("out/students/student-01.html"), "");
    let fits = "document.querySelector('figure svg').getBoundingClientRect().right < 390";
    assert_eq!(browser.value(fits), false);
    browser.click("figure input");
    assert_eq!(browser.value(fits), true);
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn a_printout_hides_nothing() {
    let proof = String::from_iter((1..80).map(|step| format!("Here is step number {step}.\n")));
    let wide = ring(30);
    let files = [
        ("student-01/q1.txt", RIGHT_1),
        ("student-01/q2.txt", &wide),
        ("student-01/q3.txt", &proof),
    ];
    let more = "[[problem]]\nid = 'q4'\npoints = 1\nreference = 'a'";
    let scratch = Scratch::with_class(&format!("{TWO_PROBLEMS}{PROOF}{more}"), &files);
    scratch.grade("in");
    let mut browser = Browser::desktop(&scratch);
    let hidden = "[...document.querySelectorAll('pre, li, p, svg, .scroll, .passage')]\
        .filter(it => !it.checkVisibility() || it.scrollHeight > it.clientHeight + 2 \
            || it.scrollWidth > it.clientWidth + 2).map(it => it.outerHTML).join()";
    for (page, text) in [("students/student-01", RIGHT_1), ("index", "wrongly")] {
        browser.open_file(&scratch.path(&format!("out/{page}.html")), "");
        browser.show_as_printed();
        assert_holds(&browser.text("body"), text);
        assert_eq!(browser.value(hidden), "", "{page}");
    }
}

#[test]
#[ignore = "needs chromium on the PATH"]
fn the_blocks_that_a_review_page_writes_settle_its_answers() {
    let files = [("student-01/q1.txt", "a*\n\nI hope so."), ("student-01/q3.txt", "Pump it.")];
    let scratch = Scratch::with_class(&format!("{TWO_PROBLEMS}{PROOF}"), &files);
    scratch.write("in/student-01/q2.gif", GIF);
    scratch.grade("in").exits(1);
    let mut browser = Browser::desktop(&scratch);
    browser.open_file(&scratch.path("out/review/student-01.html"), "");
    assert_eq!(browser.value("document.querySelector('img').naturalWidth"), 1);
    for (field, keys) in [
        ("#p2 [name=answer]", "( b + a b * a ) ^ { \\ a s t }"),
        ("#p3 [name=score]", "4"),
        ("#p3 [name=rubric]", "Space"),
        ("#p3 [name=comment]", "\" Enter '"),
    ] {
        browser.value(&format!("document.querySelector('{field}').focus()"));
        browser.keys(keys);
    }
    assert_holds(&browser.text("#p3 output"), "the remarks give 7");
    let blocks = ["#p1", "#p2", "#p3"].map(|answer| browser.text(&format!("{answer} .block")));
    scratch.write("overrides.toml", blocks.join("\n"));
    assert_eq!(scratch.grade("in").exits(0).stderr, "");
    let report = scratch.report("student-01");
    let entries = report["problem"].as_array().unwrap();
    assert_eq!(Vec::from_iter(entries.iter().map(trust)), ["incorrect", "correct", "scored"]);
    assert_eq!(entries[2]["score"].as_float(), Some(7.0));
    assert_eq!(entries[2]["feedback"][1].as_str(), Some("From the teacher: \"\n'"));

    // The forms start from the decisions, which name their key wherever the reports go.
    browser.open_file(&scratch.path("out/review/student-01.html"), "");
    assert_eq!(["#p1", "#p2", "#p3"].map(|it| browser.text(&format!("{it} .block"))), blocks);
    scratch.write("problems.toml", scratch.read("problems.toml").replace("(a+b)*ab", "b*"));
    scratch.run(&["grade", "problems.toml", "in", "--out", "new"]).says("had another key");
}
