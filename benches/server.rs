//! The practice server under load, on loopback: `cargo bench --bench server`. It reads the server's
//! memory from Linux's `/proc`.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{fs, thread};

const CLIENTS: usize = 200;
const ANSWERS_PER_ROUND: usize = 20_000;
const ROUNDS: usize = 5;
const HARD: &str = "(a+b)*a(a+b)^30+(a+b)*b(a+b)^29";

/// A short wrong regex, which differs for each number.
fn distinct_answer(number: usize) -> String {
    let digits = (0..6).map(|place| number >> (3 * place) & 7);
    digits
        .map(|digit| ["a", "b", "a*", "b*", "(a+b)", "(a+b)*", "(ab)*", "(ba+a)"][digit])
        .collect()
}

fn time_to_grade(address: &str, answer: &str) -> Duration {
    let start = Instant::now();
    let body = format!("format = 1\nanswer_sheet = ''\nanswers.q1 = '{answer}'");
    let mut stream = TcpStream::connect(address).unwrap();
    let head = format!("POST /check HTTP/1.1\r\nhost: bench\r\ncontent-length: {}", body.len());
    stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes()).unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).unwrap();
    assert!(reply.contains("\"verdict\""), "{reply}");
    start.elapsed()
}

/// Each client sends its next answer as soon as it has a grade.
fn load(address: &str, clients: usize, numbers: std::ops::Range<usize>) -> String {
    let start = Instant::now();
    let mut waits: Vec<Duration> = thread::scope(|scope| {
        let client = |index| {
            let own = numbers.clone().skip(index).step_by(clients);
            scope.spawn(|| {
                Vec::from_iter(own.map(|it| time_to_grade(address, &distinct_answer(it))))
            })
        };
        let running = Vec::from_iter((0..clients).map(client));
        running.into_iter().flat_map(|client| client.join().unwrap()).collect()
    });
    waits.sort();
    let rate = waits.len() as f64 / start.elapsed().as_secs_f64();
    let [median, most] = [waits[waits.len() / 2], waits[waits.len() - 1]];
    format!("{rate:.0} a second, median {median:.1?}, longest {most:.1?}")
}

fn main() {
    let mut server = Command::new(env!("CARGO_BIN_EXE_nerode"))
        .args(["serve", "problem-sets/intro/problems.toml", "--port", "0"])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut line = String::new();
    BufReader::new(server.stdout.take().unwrap()).read_line(&mut line).unwrap();
    let address = line.split('/').nth(2).unwrap();

    for round in 0..ROUNDS {
        let numbers = round * ANSWERS_PER_ROUND..(round + 1) * ANSWERS_PER_ROUND;
        let figures = load(address, CLIENTS, numbers.clone());
        let status = fs::read_to_string(format!("/proc/{}/status", server.id())).unwrap();
        let memory = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap().trim();
        println!("{CLIENTS} clients, answers {numbers:?}: {figures}; {memory}");
    }
    println!("one client: {}", load(address, 1, 0..1000));
    let is_done = AtomicBool::new(false);
    thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| {
                println!("a hard answer: {:.1?}", time_to_grade(address, HARD));
                while !is_done.load(Ordering::Relaxed) {
                    time_to_grade(address, HARD);
                }
            });
        }
        println!("one client, beside four hard answers: {}", load(address, 1, 0..1000));
        is_done.store(true, Ordering::Relaxed);
    });
    server.kill().and_then(|()| server.wait()).unwrap();
}
