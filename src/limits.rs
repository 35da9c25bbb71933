//! Every limit that a user can meet. Each group is one row of `docs/limits.md`, and a test holds
//! the two together. Numbers that only tune speed stay beside their algorithms.

const MIB: usize = 1 << 20;

/// Enough for the deepest regex that is read.
pub(crate) const STACK_BYTES: usize = 16 * MIB;

macro_rules! limits {
    ($($row:literal => $($name:ident: $type:ty = $value:expr),+;)+) => {
        $($(#[doc = $row] pub(crate) const $name: $type = $value;)+)+

        #[cfg(test)]
        const ROWS: &[(&str, &[u64])] = &[$(($row, &[$($name as u64),+])),+];
    };
}

limits! {
    "an answer's file" => ANSWER_BYTES: usize = 4 * MIB;
    "all that is read, and so unpacked, for one student" => STUDENT_BYTES: usize = 64 * MIB;
    "files for one problem" => FILES_FOR_A_PROBLEM: usize = 20;
    "answers in one file, and lines in it that begin as a label does" =>
        SHEET_LABELS: usize = 1_000, LABELLED_LINES: usize = 100_000;
    "answers without a label that are placed by their content, for one student" =>
        LOOSE_ANSWERS: usize = 100;
    "folders inside one another" => FOLDER_DEPTH: usize = 32;
    "a Word file's text unpacked, or all that a document's macros make" =>
        EXPANDED_BYTES: usize = 16 * MIB;
    "macros, groups, subgraphs or Word's elements inside one another" =>
        DOCUMENT_DEPTH: usize = 100;
    "different prefixes in an XML file, and attributes in one tag" => XML_NAMES: usize = 200;
    "formulas, tables and pictures in one answer" => BLOCKS: usize = 500;
    "lines or formulas that are searched in one answer, and the length of such a line" =>
        SEARCHED_STRETCHES: usize = 2_000, SEARCHED_LINE_BYTES: usize = 20_000;
    "lines in a typed automaton that are tried as a remark; any more count as remarks" =>
        TRIED_LINES: usize = 20;
    "quotations in `unread`, and the length of each" =>
        QUOTATIONS: usize = 100, QUOTED_CHARACTERS: usize = 1_000;
    "a list of moves, or a grammar" => TYPED_BYTES: usize = MIB;
    "edges in a drawing or a list of moves" => TYPED_EDGES: usize = 1_000_000;
    "an edge's label" => LABEL_BYTES: usize = 20_000;
    "a state's name; the rest is cut off" => NAME_CHARACTERS: usize = 300;
    "entries in the class's archive" => CLASS_ENTRIES: usize = 1_000_000;
    "the class's tar, unpacked" => CLASS_TAR_BYTES: usize = 1024 * MIB;
    "entries in a student's archive, with those inside it" => INNER_ENTRIES: usize = 10_000;
    "a student's tars unpacked, and zips inside an archive" => INNER_BYTES: usize = 64 * MIB;
    "a student's archives inside one another" => ARCHIVE_DEPTH: usize = 3;
    "a regex with powers, classes and names written out" => REGEX_SIZE: usize = 1_000_000;
    "operators inside one another; bare parentheses do not count" => REGEX_HEIGHT: usize = 1_000;
    "groups, alternatives and quantifiers inside one another, in the perl dialect" =>
        PERL_NESTING: u32 = 250;
    "layers of markup that are taken off a perl regex, and the length of such a line" =>
        MARKUP_LAYERS: usize = 8, MARKED_UP_BYTES: usize = 4_096;
    "symbols in one range, where no alphabet bounds it" => RANGE_SYMBOLS: usize = 257;
    "kinds of doubtful sign in a regex that are read both ways" => DOUBTS: usize = 4;
    "named parts in a regex, and names inside one another in a document" =>
        NAMED_PARTS: usize = 200, NAME_DEPTH: usize = 20;
    "how far above an answer its names are looked for, and the lines there that define one" =>
        NAME_REACH_BYTES: usize = 32_768, DEFINITIONS_ABOVE: usize = 50;
    "conditions inside one another, in a key" => KEY_DEPTH: usize = 100;
    "words or states in a short answer" => LISTED_ITEMS: usize = 1_000;
    "words that a problem asks for" => ASKED_WORDS: usize = 100;
    "points for a problem" => POINTS: f64 = 1e6;
    "a file given to `convert`, `equiv`, `run` or `roundtrip`" => OPERAND_BYTES: u64 = 1 << 30;
    "a line of `equiv --pairs`" => PAIR_BYTES: usize = 4 * MIB;
    "a state's number in AT&T text" => ATT_DIGITS: usize = 9;

    "reading one answer, and more for each of its bytes" =>
        READING_STEPS: u64 = 2_000_000, READING_STEPS_PER_BYTE: u64 = 6;
    "in a verdict: each side's DFA, and its way back through a regex" =>
        VERDICT_STEPS: u64 = 4_000_000;
    "in a verdict: the transitions of a DFA that takes the way back" =>
        ROUND_TRIP_CELLS: usize = 16_000;
    "in a verdict: each lazy search" => LAZY_STEPS: u64 = 10 * VERDICT_STEPS;
    "finding which states of an NFA simulate others" => SIMULATION_STEPS: u64 = 4_000_000;
    "spelling out one automaton's edge labels" => LABEL_STEPS: u64 = 4_000_000;
    "building a key's DFA, or evaluating it on one word" => KEY_STEPS: u64 = 40_000_000;
    "all bracketings of the regex that a `method` is given" => BRACKETING_STEPS: u64 = 20_000_000;
    "`convert`, `roundtrip`" => CONVERSION_STEPS: u64 = 200_000_000;
    "the search of `--method short`, for each automaton that it tries" =>
        SHORT_STEPS: u64 = 6_000_000,
        SHORT_STATES: usize = 40;

    "a request's body" => REQUEST_BYTES: usize = MIB;
    "open connections" => CONNECTIONS: usize = 500;
    "sending a request's head, and again its body" => SENDING_SECONDS: u64 = 10;
    "answers that are graded at once, and that wait for it" =>
        GRADINGS: usize = 8, WAITING_GRADINGS: usize = 256;
    "waiting for a grade" => GRADING_SECONDS: u64 = 30;

    "each search for an explanation" => EXPLANATION_STEPS: u64 = 1_000_000;
    "misreadings of a key that are recognised" => MISREADINGS: usize = 200;
    "telling whether a conversion was handed back" => DISTANCE_STEPS: u64 = 1_000_000;
    "edits in a repair" => REPAIR_EDITS: usize = 3;
    "repairing an automaton" => REPAIRED_STATES: usize = 63, REPAIRED_SYMBOLS: usize = 64;
    "a further edit of an automaton: drafts × states × (symbols + 1)" =>
        REPAIR_WORK: usize = 600_000;
    "repairing a regex" =>
        REPAIRED_CHARACTERS: usize = 200,
        REPAIRED_POSITIONS: usize = 127,
        REPAIRED_LETTERS: usize = 56;
    "a regex on a student's page, and `read_as`" => SHOWN_CHARACTERS: usize = 2_000;
    "a counterexample's path in words" => TRACED_SYMBOLS: usize = 40;
    "an automaton drawn on a student's page" =>
        DRAWN_STATES: usize = 64,
        DRAWN_TRANSITIONS: usize = 1_000;
    "a student's text on a page, for each file or answer" => SHOWN_TEXT_BYTES: usize = 200_000;
    "pictures and other files in a review page, and in a student's page" =>
        REVIEW_PAGE_BYTES: usize = 64 * MIB,
        STUDENT_PAGE_BYTES: usize = MIB;
    "groups on `index.html`" => SHOWN_GROUPS: usize = 12, DRAWN_GROUP_STATES: usize = 16;
    "a group's regex" => GROUP_REGEX_SYMBOLS: usize = 200, CLOSELY_SEARCHED_GROUPS: usize = 30;
    "a picture that is searched for a good layout" =>
        LAID_OUT_STATES: usize = 60,
        LAID_OUT_EDGES: usize = 200;
    "`--steps`" => STEPS_STATES: usize = 200, KLEENE_STEPS_STATES: usize = 20;
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values of `20,000`, `4 MiB` and `6 million` in a cell.
    fn numbers(cell: &str) -> Vec<u64> {
        let words: Vec<&str> = cell.split([' ', ';']).chain([""]).collect();
        let value = |pair: &[&str]| {
            let number: u64 = pair[0].replace(',', "").parse().ok()?;
            Some(match pair[1] {
                "MiB" => number << 20,
                "GiB" => number << 30,
                "million" => number * 1_000_000,
                _ => number,
            })
        };
        words.windows(2).filter_map(value).collect()
    }

    #[test]
    fn the_manual_gives_every_limit_with_its_value_and_no_other() {
        let rows = include_str!("../docs/limits.md").lines().filter_map(|line| {
            let mut cells = line.strip_prefix("| ")?.split(" | ");
            Some((cells.next()?, numbers(cells.next()?)))
        });
        let documented: Vec<_> = rows.filter(|(_, values)| !values.is_empty()).collect();
        let coded: Vec<_> = ROWS.iter().map(|&(row, values)| (row, values.to_vec())).collect();
        assert_eq!(documented, coded);
    }
}
