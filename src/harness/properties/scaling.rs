//! Ten times the file costs about ten times the work, whichever reader it goes to.

use arbitrary::Unstructured;

use super::{Checked, ensure, granted};
use crate::grade::{FormExaminer, ProblemSet, precheck};
use crate::harness::generate::pick;
use crate::harness::pumping::Pump;
use crate::intake::{self, Content, Entry, ProblemIndex};
use crate::text::{Document, Excerpt};
use crate::{formats, limits};

/// Ten times the input may cost this many times as much.
const MOST_GROWTH: u64 = 12;

/// What the smaller file's copies add.
const SMALL_BYTES: usize = 2_000;

/// No more than this for each byte of the file is no sign of growth.
const USUAL_STEPS: u64 = 50;
const USUAL_ALLOCATED_BYTES: u64 = 1_500;

const SETTINGS: [&str; 4] =
    ["alphabet = 'ab'", "alphabet = '01'\ndialect = 'unix'", "dialect = 'perl'", ""];
const KINDS: [&str; 6] = ["", "", "", "", "answer = 'words'\nmembers = 1", "answer = 'manual'"];

/// By the steps that reading counts.
pub(in crate::harness) fn check(choices: &mut Unstructured) -> Checked {
    let (pump, set) = generate(choices)?;
    let steps = |bytes: &[u8]| {
        let Ok(document) = Document::decode(&pump.name, bytes) else { return 0 };
        formats::steps_to_find(&Excerpt::whole(document.into()), &set.problems()[0].notation)
    };
    compare(&pump, &set, USUAL_STEPS, &steps)
}

/// By allocated bytes, over all that is done with a student's file before it meets a reference.
pub(in crate::harness) fn check_bytes(
    choices: &mut Unstructured,
    bytes_of: fn(&dyn Fn()) -> u64,
) -> Checked {
    let (pump, set) = generate(choices)?;
    let examiner = FormExaminer::new(&set);
    let read = |bytes: &[u8]| {
        let entry = Entry::new(vec![pump.name.clone()], Content::InMemory(bytes.into()));
        let plan = intake::plan_student("student-01".into(), vec![entry], &examiner);
        for (index, problem) in set.problems().iter().enumerate() {
            // Of more files than the limit, none is read.
            let files = Some(plan.files_for(ProblemIndex(index)));
            for file in
                files.filter(|it| it.len() <= limits::FILES_FOR_A_PROBLEM).unwrap_or_default()
            {
                std::hint::black_box((precheck::check(problem, &file), file.unread(&[])));
            }
        }
    };
    compare(&pump, &set, USUAL_ALLOCATED_BYTES, &|it| bytes_of(&|| read(it)))
}

fn generate(choices: &mut Unstructured) -> Result<(Pump, ProblemSet), String> {
    let (settings, kind) = (pick(choices, &SETTINGS), pick(choices, &KINDS));
    let set = format!(
        "format = 1\n{settings}\n[[problem]]\nid = 'q1'\npoints = 1\n{kind}\n\
         [[problem]]\nid = 'q2'\npoints = 1\n"
    );
    Ok((Pump::generate(choices), granted(ProblemSet::parse(set, "problems.toml"))?))
}

/// A larger file may go to another reader, or get further in one. So a cost that is usual for its
/// size passes, however cheap the smaller file was.
fn compare(
    pump: &Pump,
    set: &ProblemSet,
    usual_per_byte: u64,
    cost_of: &dyn Fn(&[u8]) -> u64,
) -> Checked {
    let copies = pump.copies_for(SMALL_BYTES);
    let [small, large] = [copies, 10 * copies].map(|copies| cost_of(&pump.bytes(copies)));
    let size = pump.text(10 * copies).len();
    ensure!(
        large <= MOST_GROWTH * small || large <= usual_per_byte * size as u64,
        "{copies} copies cost {small}, and ten times as many cost {large}, for {size} bytes\n\
         The set:\n{}\n{}, with three copies:\n{}",
        set.text,
        pump.name,
        pump.text(3)
    );
    Ok(())
}
