//! The class page in a real browser. `.ci/run` installs Chromium and runs this.

use std::process::Command;

use crate::scratch::{RIGHT_1, Scratch, TWO_PROBLEMS, assert_holds};

/// Sorts by the total, falling, and writes what it then sees into the title.
const PROBE: &str = "<script>
const total = document.querySelectorAll('#students th button')[1];
total.click(); total.click();
const rows = [...document.querySelectorAll('#students tbody tr')];
const order = rows.map(row => row.cells[0].textContent);
const fits = document.documentElement.scrollWidth <= innerWidth;
const drawn = document.querySelectorAll('svg circle').length > 0;
document.title = `${order} | fits ${fits} | drawn ${drawn} | injected ${document.images.length}`;
</script>";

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
    scratch.write(
        "out/probe.html",
        scratch.read("out/index.html").replace("</body>", &format!("{PROBE}</body>")),
    );

    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=400,800",
        "--dump-dom",
    ]);
    // Chromium refuses to start as root with its sandbox on.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        chromium.arg("--no-sandbox");
    }
    let output = chromium
        .arg(format!("--user-data-dir={}", scratch.path("profile").display()))
        .arg(scratch.path("out/probe.html"))
        .output()
        .unwrap();
    assert_holds(
        &String::from_utf8_lossy(&output.stdout),
        "<title>student-02,student-03,student-01 | fits true | drawn true | injected 0</title>",
    );
}
