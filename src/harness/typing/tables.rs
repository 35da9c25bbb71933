//! Transition tables, in each shape and with each kind of column break.

use super::{Typist, fill};

type Rows = Vec<Vec<String>>;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Spaces,
    /// Each cell stands under its heading, so one may be left blank.
    Aligned,
    Markdown,
    Latex,
    /// A spreadsheet's, with this sign between the cells.
    Sheet(&'static str),
}

const STYLES: [Style; 7] = [
    Style::Spaces,
    Style::Markdown,
    Style::Latex,
    Style::Sheet(","),
    Style::Sheet("\t"),
    Style::Sheet(";"),
    Style::Aligned,
];

impl Typist<'_, '_> {
    fn style(&mut self, styles: &[Style]) -> Style {
        crate::harness::generate::pick(self.choices, styles)
    }

    pub(super) fn table(&mut self) -> String {
        let style = self.style(&STYLES);
        let has_marks = matches!(style, Style::Sheet(_)) || self.flips();
        let mut rows = self.rows_of_states(style, has_marks, &[]);
        if ![Style::Spaces, Style::Aligned].contains(&style) && self.flips() {
            let notes = ["Meaning"].into_iter().chain(["so far so good"].into_iter().cycle());
            rows.iter_mut().zip(notes).for_each(|(row, note)| row.push(note.into()));
        }
        let beside = if has_marks { String::new() } else { self.marks() };
        self.laid_out(&rows, style, &beside)
    }

    pub(super) fn table_with_mark_columns(&mut self) -> String {
        let it = self.specimen;
        let style = self.style(&STYLES[..2]);
        let mut rows = self.rows_of_states(style, false, &[]);
        let headings = [self.pick(&["Start?", "Initial"]), self.pick(&["Accept?", "Final"])];
        for (heading, marked) in headings.into_iter().zip([&it.starts, &it.accepting]) {
            let answers = ["yes no", "Y N", "1 0", "true false", "✓ ✗", "x -", "T F"];
            let (yes, no) = self.pick(&answers).split_once(' ').unwrap_or_default();
            let is_lettered = heading == "Final" && it.has_alphabet && self.flips();
            rows[0].push(if is_lettered { "F" } else { heading }.into());
            for state in it.states() {
                rows[state + 1].push(if marked.contains(&state) { yes } else { no }.into());
            }
        }
        self.laid_out(&rows, style, "")
    }

    pub(super) fn transposed_table(&mut self) -> String {
        let style = self.style(&STYLES[1..3]);
        let rows = self.rows_of_states(style, true, &[]);
        let column = |at: usize| Vec::from_iter(rows.iter().map(|row| row[at].clone()));
        self.laid_out(&(0..rows[0].len()).map(column).collect(), style, "")
    }

    pub(super) fn table_with_a_trap(&mut self) -> String {
        let style = self.style(&STYLES);
        let rows = self.rows_of_states(style, true, &["dead", "trap"]);
        self.laid_out(&rows, style, "")
    }

    pub(super) fn table_of_moves(&mut self) -> String {
        let it = self.specimen;
        // So bare a table earns a guess without an alphabet, or with a state that is never entered.
        let is_entered = |state| it.is_start(state) || it.moves.iter().any(|step| step.2 == state);
        if !it.has_alphabet || !it.states().all(is_entered) {
            return self.table();
        }
        let style = self.style(&STYLES[..3]);
        let header = self.pick(&["From Input To", "State Symbol Next"]);
        let mut rows = vec![Vec::from_iter(header.split(' ').map(String::from))];
        for &(from, label, to) in &it.moves {
            rows.push(vec![
                it.names[from].into(),
                label.unwrap_or('ε').into(),
                it.names[to].into(),
            ]);
        }
        for state in it.states().filter(|&state| it.moves.iter().all(|step| step.0 != state)) {
            rows.push(vec![it.names[state].into(), it.symbols[0].into(), "∅".into()]);
        }
        // One row of three would be too little to know the format by.
        rows.push(rows[1].clone());
        let beside = format!("Q = {{{}}}\n{}", it.listed(it.states(), "@0"), self.marks());
        self.laid_out(&rows, style, &beside)
    }

    /// A header, and a row for each state. With `traps`, one of them stands for no move.
    fn rows_of_states(&mut self, style: Style, has_marks: bool, traps: &[&str]) -> Rows {
        let it = self.specimen;
        let has_room = matches!(style, Style::Markdown | Style::Latex | Style::Sheet("\t"));
        let wordy = ["@0", "@0", "Input @0", "On input @0", "δ(q, @0)"];
        let heading = self.pick(if has_room { &wordy } else { &["@0"] });
        let mut labels = it.labels();
        labels.rotate_right(usize::from(self.flips()));
        let mut header = vec![self.pick(&["state", "δ", "State"]).to_string()];
        header.extend(labels.iter().map(|label| fill(heading, &[&label.unwrap_or('ε')])));
        let column =
            |at: usize| Vec::from_iter(it.states().map(|state| it.targets(state, labels[at])));
        let is_range = labels[0] == Some(it.symbols[0]) && column(0) == column(1) && self.flips();
        if is_range {
            // Where commas may part the columns, a list in a heading goes to review.
            let forms = if matches!(style, Style::Sheet(";" | ",")) || labels.len() == 2 {
                &["[@0-@1]"][..]
            } else {
                &["[@0-@1]", "@0,@1"]
            };
            header.splice(1..3, [self.fill(forms, &[&it.symbols[0], &it.symbols[1]])]);
            labels.remove(0);
        }
        let subscript = if style == Style::Latex { "_{@0}" } else { "@0" };
        let in_cells =
            if style == Style::Latex { subscript } else { self.pick(&["@0", "_@0", "₀"]) };
        let nothing: &[&str] = match style {
            _ if !traps.is_empty() => traps,
            Style::Spaces | Style::Latex => &["-", "∅", "<>"],
            _ => &["-", "∅", "<>", ""],
        };
        let mut rows = vec![header];
        for state in it.states() {
            let name = it.name(state, subscript);
            let mut row = vec![if has_marks { self.marked(name, state, style) } else { name }];
            for &label in &labels {
                let targets = it.targets(state, label).into_iter().map(|to| it.name(to, in_cells));
                row.push(match Vec::from_iter(targets).join(self.pick(&[",", ", "])) {
                    list if list.is_empty() => self.pick(nothing).into(),
                    list => self.fill(&["<@0>", "@0"], &[&list]),
                });
            }
            rows.push(row);
        }
        rows
    }

    fn marked(&mut self, mut name: String, state: usize, style: Style) -> String {
        let it = self.specimen;
        let accepting = ["*@0", "@0*", "@0 (final)", "@0 (end)", "←@0", "@@0", "((@0))", "* @0"];
        let starting = ["->@0", "→ @0", "@0 (start)", ">@0", "▷@0", "=> @0"];
        if it.accepts(state) && it.is_start(state) && style != Style::Latex && self.flips() {
            return self.fill(&["↔@0", "<-> @0", "@0 (start, final)"], &[&name]);
        }
        let usable = if style == Style::Latex { 3 } else { usize::MAX };
        for (is_marked, forms) in
            [(it.accepts(state), &accepting[..]), (it.is_start(state), &starting)]
        {
            if is_marked {
                name = self.fill(&forms[..usable.min(forms.len())], &[&name]);
            }
        }
        name
    }

    /// A cell in angle brackets is a set.
    fn laid_out(&mut self, rows: &Rows, style: Style, beside: &str) -> String {
        let cell = |cell: &String| {
            let set = cell.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
            match (set.map_or(cell.clone(), |list| format!("{{{list}}}")), style) {
                (cell, Style::Sheet(",")) if cell.contains(',') => format!("\"{cell}\""),
                (_, Style::Latex) if let Some(list) = set => format!("\\{{{list}\\}}"),
                (cell, _) => cell,
            }
        };
        let lines = |pattern: &str, between: &str| {
            let line = |row: &Vec<String>| Vec::from_iter(row.iter().map(cell)).join(between);
            String::from_iter(rows.iter().map(|row| fill(pattern, &[&line(row)])))
        };
        match style {
            Style::Spaces => lines("@0\n", "   ") + beside,
            Style::Aligned => {
                let width =
                    3 + rows.iter().flatten().map(|it| cell(it).chars().count()).max().unwrap_or(0);
                let line = |row: &Vec<String>| {
                    String::from_iter(row.iter().map(|it| format!("{:width$}", cell(it)))) + "\n"
                };
                String::from_iter(rows.iter().map(line)) + beside
            }
            Style::Sheet(sign) => lines("@0\r\n", sign),
            Style::Markdown => {
                let rule =
                    if self.flips() { "|---".repeat(rows[0].len()) + "|\n" } else { "".into() };
                format!(
                    "{beside}\n{}",
                    lines("| @0 |\n", " | ").replacen('\n', &format!("\n{rule}"), 1)
                )
            }
            Style::Latex => {
                let is_array = self.flips();
                let body = match is_array {
                    true => format!(
                        "\\[\\begin{{array}}{{r|c}}\n{}\\end{{array}}\\]",
                        lines("@0 \\\\\n", " & ")
                    ),
                    false => format!(
                        "\\begin{{tabular}}{{r|c}}\n{}\\end{{tabular}}",
                        lines("$@0$ \\\\ \\hline\n", "$ & $")
                    ),
                };
                let commands =
                    [("→", "\\to"), ("∅", "\\emptyset"), ("δ", "\\delta"), ("ε", "\\epsilon")];
                let body =
                    commands.iter().fold(body, |body, (sign, command)| body.replace(sign, command));
                let beside = beside.replace("**", "").replace('{', "\\{").replace('}', "\\}");
                self.in_latex(&format!("{body}\n\n{beside}"))
            }
        }
    }
}
