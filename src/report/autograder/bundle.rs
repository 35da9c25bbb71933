//! The files of an autograder.

use super::Host;
use crate::report::zip_file::Member;

/// How the autograder gets its nerode.
pub(crate) enum Program {
    Static(Vec<u8>),
    /// The output of `cargo package`, which `setup.sh` builds.
    Package(Vec<u8>),
    /// A git URL, which `setup.sh` builds. It is empty until the teacher names one.
    Git(String),
}

pub(crate) fn members(host: Host, problems: String, program: Program) -> Vec<Member> {
    let (folder, mut members) = match host {
        Host::Gradescope => {
            ("", vec![Member::executable("run_autograder", include_str!("run_autograder.sh"))])
        }
        Host::PrairieLearn => (
            "tests/",
            vec![
                Member::executable("tests/run.sh", include_str!("run_prairielearn.sh")),
                Member::new("info.json", include_str!("info.json")),
            ],
        ),
    };
    let build_script = |source: &str| {
        include_str!("setup_from_source.sh").replace("@SOURCE@", &shell_quoted(source))
    };
    let setup = match program {
        Program::Static(binary) => {
            members.push(Member::executable(format!("{folder}nerode"), binary));
            include_str!("setup.sh").into()
        }
        Program::Package(package) => {
            members.push(Member::new(format!("{folder}nerode.crate"), package));
            build_script("")
        }
        Program::Git(url) => build_script(&url),
    };
    members.extend([
        Member::executable(format!("{folder}setup.sh"), setup),
        Member::new(format!("{folder}problems.toml"), problems),
    ]);
    members
}

fn shell_quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}

/// Whether these are the bytes of an x86-64 Linux program that needs no dynamic loader.
pub(crate) fn is_static_linux(binary: &[u8]) -> bool {
    const X86_64: usize = 62;
    const NAMES_A_LOADER: usize = 3;
    let number = |at: usize, length: usize| {
        Some(
            binary
                .get(at..at.checked_add(length)?)?
                .iter()
                .rev()
                .fold(0, |number, &byte| number << 8 | usize::from(byte)),
        )
    };
    let needs_no_loader = || {
        let (table, entry_size, entries) = (number(32, 4)?, number(54, 2)?, number(56, 2)?);
        Some(
            entries > 0
                && (0..entries).all(|entry| {
                    number(table.saturating_add(entry * entry_size), 4)
                        .is_some_and(|kind| kind != NAMES_A_LOADER)
                }),
        )
    };
    binary.starts_with(b"\x7fELF\x02\x01")
        && number(18, 2) == Some(X86_64)
        && needs_no_loader() == Some(true)
}
