//! The practice server, on a free port of the loopback address.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::scratch::{NERODE, RIGHT_1, Scratch, TWO_PROBLEMS, assert_holds, one_problem};

pub(crate) struct Server {
    process: Child,
    pub(crate) address: String,
}

impl Server {
    pub(crate) fn start(scratch: &Scratch, set: &str) -> Self {
        let mut command = Command::new(NERODE);
        command.args(["serve", set, "--port", "0"]).current_dir(scratch.path(""));
        let mut process = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.take().unwrap()).read_line(&mut line).unwrap();
        Self { process, address: line.split('/').nth(2).unwrap_or_default().into() }
    }

    /// The whole reply.
    fn ask(&self, request: &str, body: &str) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let head = format!("{request} HTTP/1.1\r\nhost: test\r\ncontent-length: {}", body.len());
        stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes()).unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply
    }

    fn post(&self, answers: &str) -> String {
        self.ask("POST /check", &format!("format = 1\nanswer_sheet = ''\n[answers]\n{answers}"))
    }

    fn check(&self, answer: &str) -> Value {
        let reply = self.post(&format!("q1 = '{answer}'"));
        serde_json::from_str(reply.split_once("\r\n\r\n").unwrap().1).expect(&reply)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.process.kill().and_then(|()| self.process.wait()));
    }
}

fn serving(set: &str) -> (Server, Scratch) {
    let scratch = Scratch::with_class(set, &[]);
    (Server::start(&scratch, "problems.toml"), scratch)
}

#[test]
fn it_grades_on_loopback_and_stops_at_explanations_unless_the_set_says_more() {
    let (server, _scratch) = serving(TWO_PROBLEMS);
    assert!(server.address.starts_with("127.0.0.1:"));
    let right = server.check(RIGHT_1);
    assert_eq!([&right["verdict"], &right["score"]], [&json!("correct"), &json!(10.0)]);
    let wrong = server.check("(a U b)*b");
    assert_eq!(wrong["should_reject"], json!(["b", "bb", "abb"]));
    assert_eq!(wrong["read_as"], "(a+b)*b");
    assert_holds(&wrong["feedback"].to_string(), "Every word in the language");
    assert!(!wrong.to_string().contains('⟦'), "{wrong}");

    let (hinting, _scratch) = serving(&one_problem("(a+b)*ab", "feedback = 'hints'"));
    assert_holds(&hinting.check("(a+b)*b").to_string(), "(a+b)*⟦⟧b");
    let (silent, _scratch) = serving(&one_problem("(a+b)*ab", "feedback = 'verdict'"));
    assert_eq!(silent.check("(a+b)*b")["should_reject"], json!([]));
}

#[test]
fn a_handout_is_served_with_checks_of_form_only() {
    let scratch = Scratch::with_class(&one_problem("(a+b)*ab", "answer = 'regex'"), &[]);
    scratch.run(&["export", "handout", "problems.toml", "--out", "handout.toml"]).exits(0);
    let server = Server::start(&scratch, "handout.toml");
    let fine = server.check("b");
    assert_eq!([&fine["verdict"], &fine["score"]], [&json!("fine"), &Value::Null]);
    assert_eq!(server.check("(b")["verdict"], "unreadable");
    assert_holds(&server.post("q1 = { start = 'p', accept = [] }"), "\"wrong-form\"");
}

#[test]
fn it_serves_one_page_and_no_file_and_refuses_in_words() {
    let (server, scratch) = serving(TWO_PROBLEMS);
    let page = server.ask("GET /", "");
    assert_holds(&page, "content-security-policy: default-src 'none'; script-src 'sha256-");
    assert!(!page.contains("(b+ab*a)*"));
    for path in ["/problems.toml", "/../problems.toml"] {
        assert_holds(&server.ask(&format!("GET {path}"), ""), "404 Not Found");
    }
    assert_holds(&server.post("q9 = 'a'"), "no problem q9; reload the page");
    assert_holds(&server.post("q1 = 'a'\nq2 = 'a'"), "send one answer at a time");
    assert_holds(&server.post("q1 = "), "400 Bad Request");
    assert_holds(&server.post(&"#".repeat(1 << 20)), "larger than 1 MiB");
    assert_eq!(server.check(RIGHT_1)["verdict"], "correct");

    let port = server.address.rsplit(':').next().unwrap();
    scratch.run(&["serve", "problems.toml", "--port", port]).exits(2).says("choose another --port");
}
