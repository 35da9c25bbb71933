//! A temporary folder to run nerode in.

use std::fs;
use std::io::{Cursor, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use toml::Value;

pub(crate) const NERODE: &str = env!("CARGO_BIN_EXE_nerode");

/// Two problems over `ab`: words that end in `ab`, and words with an even number of `a`s.
pub(crate) const TWO_PROBLEMS: &str = "format = 1\ntitle = 'Test'\nalphabet = 'ab'\n\
    [[problem]]\nid = 'q1'\npoints = 10\nreference = '(a+b)*ab'\n\
    [[problem]]\nid = 'q2'\npoints = 10\nreference = '(b+ab*a)*'\n";
pub(crate) const RIGHT_1: &str = "(a*b*)*ab";
pub(crate) const RIGHT_2: &str = "b*(ab*ab*)*";

/// A third problem, which a person scores.
pub(crate) const PROOF: &str = "[[problem]]\nid = 'q3'\npoints = 10\nanswer = 'manual'\n\
    [[problem.rubric]]\nid = 'no-i'\npoints = -3\ncomment = 'You never chose i.'\n\
    [[problem.rubric]]\nid = 'no-w'\npoints = -8\n\
    [[problem.rubric]]\nid = 'neat'\npoints = 2\n";

/// A picture of one pixel.
pub(crate) const GIF: &[u8] =
    b"GIF89a\x01\0\x01\0\x80\0\0\0\0\0\xff\xff\xff,\0\0\0\0\x01\0\x01\0\0\
    \x02\x02D\x01\0;";

/// The block of an override with these further lines.
pub(crate) fn decision(student: &str, problem: &str, lines: &str) -> String {
    format!("[[override]]\nstudent = '{student}'\nproblem = '{problem}'\n{lines}\n")
}

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A set whose one problem, q1, is worth 100 points and has these further lines.
pub(crate) fn one_problem(reference: &str, lines: &str) -> String {
    format!(
        "format = 1\nalphabet = 'ab'\n[[problem]]\nid = 'q1'\npoints = 100\nreference = \
         '{reference}'\n{lines}\n"
    )
}

/// A set over `ab` of these ids and references, each worth 10 points.
pub(crate) fn set_of(problems: &[(&str, &str)]) -> String {
    let problem = |(id, reference): &(&str, &str)| {
        format!("[[problem]]\nid = '{id}'\npoints = 10\nreference = '{reference}'\n")
    };
    format!(
        "format = 1\ntitle = 'Test'\nalphabet = 'ab'\n{}",
        String::from_iter(problems.iter().map(problem))
    )
}

#[derive(Debug)]
pub(crate) struct Ran {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Ran {
    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{self:#?}");
        self
    }

    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        assert!(
            self.stdout.contains(text) || self.stderr.contains(text),
            "{text:?} is not in {self:#?}"
        );
        self
    }
}

impl From<std::process::Output> for Ran {
    fn from(output: std::process::Output) -> Self {
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code().unwrap_or(-1), stdout, stderr }
    }
}

pub(crate) struct Scratch(tempfile::TempDir);

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With `problems.toml`, and these files below `in/`.
    pub(crate) fn with_class(set: &str, files: &[(&str, &str)]) -> Self {
        let scratch = Self::new();
        scratch.write("problems.toml", set);
        files.iter().for_each(|(name, content)| scratch.write(&format!("in/{name}"), content));
        scratch
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    /// Copies a folder of the repository to the same place here.
    pub(crate) fn copy_in(&self, folder: &str) {
        for (name, content) in files_below(&repository().join(folder)) {
            self.write(&format!("{folder}/{name}"), content);
        }
    }

    #[track_caller]
    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Ran {
        self.run_with_input(arguments, "")
    }

    pub(crate) fn run_with_input(&self, arguments: &[&str], input: impl Into<Vec<u8>>) -> Ran {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(&input.into()).and_then(|()| stdin.rewind()).unwrap();
        let mut command = Command::new(NERODE);
        command.args(arguments).current_dir(self.0.path()).stdin(stdin).output().unwrap().into()
    }

    /// Grades `submissions` against `problems.toml` into `out/`.
    pub(crate) fn grade(&self, submissions: &str) -> Ran {
        self.run(&["grade", "problems.toml", submissions, "--out", "out"])
    }

    /// Grades `in` into `out`. Returns the students' rows of `grades.csv`, parted by bars.
    #[track_caller]
    pub(crate) fn grades(&self, flags: &[&str]) -> String {
        let ran = self.run(&[&["grade", "problems.toml", "in", "--out", "out"], flags].concat());
        assert!(ran.code < 2, "{ran:#?}");
        Vec::from_iter(self.read("out/grades.csv").lines().skip(1)).join("|")
    }

    #[track_caller]
    pub(crate) fn toml(&self, name: &str) -> Value {
        Value::Table(self.read(name).parse().unwrap())
    }

    #[track_caller]
    pub(crate) fn report(&self, student: &str) -> Value {
        self.toml(&format!("out/students/{student}.toml"))
    }

    #[track_caller]
    pub(crate) fn verdicts(&self, student: &str) -> Vec<String> {
        column(&self.report(student)["problem"], "verdict")
    }

    pub(crate) fn students(&self) -> Vec<String> {
        column(&self.toml("out/summary.toml")["student"], "student")
    }
}

/// One student's entry for a set's first problem.
#[track_caller]
pub(crate) fn graded(set: &str, answer: &str) -> Value {
    let scratch = Scratch::with_class(set, &[("student-01/q1.txt", answer)]);
    let ran = scratch.run(&["grade", "problems.toml", "in", "--out", "out", "--no-html"]);
    assert!(ran.code < 2, "{ran:#?}");
    scratch.report("student-01")["problem"][0].clone()
}

/// The verdict, with a question mark if it is unconfirmed.
pub(crate) fn trust(entry: &Value) -> String {
    let mark = if entry.get("unconfirmed").is_some() { "?" } else { "" };
    format!("{}{mark}", entry["verdict"].as_str().unwrap())
}

#[track_caller]
pub(crate) fn column(tables: &Value, key: &str) -> Vec<String> {
    tables.as_array().unwrap().iter().map(|table| table[key].as_str().unwrap().into()).collect()
}

/// An entry's list of sentences, as one text.
pub(crate) fn sentences(entry: &Value, key: &str) -> String {
    let list = entry.get(key).and_then(Value::as_array).into_iter().flatten();
    list.map(|sentence| sentence.as_str().unwrap()).collect::<Vec<_>>().join("\n")
}

#[track_caller]
pub(crate) fn assert_holds(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

/// Each file's path below the folder and its bytes, sorted.
pub(crate) fn files_below(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(
                files_below(&entry.path())
                    .into_iter()
                    .map(|(inner, content)| (format!("{name}/{inner}"), content)),
            );
        } else {
            files.push((name, fs::read(entry.path()).unwrap()));
        }
    }
    files.sort();
    files
}

pub(crate) fn zip_of(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(crate) fn unzipped(path: &Path) -> Vec<(String, String)> {
    let mut zip = zip::ZipArchive::new(fs::File::open(path).unwrap()).unwrap();
    let count = zip.len();
    let member = |index| {
        let (mut file, mut content) = (zip.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut content).unwrap();
        (file.name().unwrap().into_owned(), String::from_utf8_lossy(&content).into_owned())
    };
    (0..count).map(member).collect()
}
