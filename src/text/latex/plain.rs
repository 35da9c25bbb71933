//! LaTeX as it looks on the page: `$\delta(q_{0}, a)$` is `δ(q0, a)`, and a table has bars.

use super::commands::{Environment, printed, skip_arguments, skip_extra_space};
use super::lines::Lines;
use super::{Scanner, Token};
use crate::limits;

/// Text that is no LaTeX stays as it is, so Markdown with formulas in it can be given whole.
pub(crate) fn plain(source: &str) -> String {
    let (mut page, mut scanner) = (Page::default(), Scanner::new(source));
    let mut last = Token::Character(' ');
    loop {
        let start = scanner;
        let Some(token) = scanner.next() else { return page.lines.text };
        match token {
            Token::Command(name) => page.add_command(name, &mut scanner),
            Token::Character('\n') => {}
            Token::Character('{') => page.open_group(last, scanner.rest),
            Token::Character('$') => {
                scanner.rest = scanner.rest.strip_prefix('$').unwrap_or(scanner.rest);
                page.is_math = !page.is_math;
            }
            Token::Character(character) => page.add_character(character, scanner.rest),
        }
        page.lines.pass(scanner.since(start));
        if token == Token::Character('\n') {
            page.end_source_line();
        }
        last = token;
    }
}

#[derive(Default)]
struct Page {
    lines: Lines,
    is_math: bool,
    groups: Vec<Group>,
    /// Those that are open past the limit on nesting, and stay as they are.
    deep_groups: usize,
    open_tables: usize,
    /// Where the table's current row begins.
    row_start: usize,
    has_cells: bool,
}

enum Group {
    Hidden,
    /// It holds `\multicolumn`'s text, which takes this many cells more.
    Spanning(usize),
    /// It holds the label of `\xrightarrow`.
    OnArrow,
    /// Its braces may be meant as a set's. The first is at this place.
    Shown(usize),
}

impl Page {
    fn add_character(&mut self, character: char, rest: &str) {
        match character {
            '}' => self.close_group(),
            '&' if self.open_tables > 0 => self.end_cell(),
            '&' | '~' if self.is_math || rest.starts_with('=') => self.lines.push(" "),
            '~' => self.lines.push(" "),
            '_' if self.is_math || rest.starts_with('{') => {}
            _ => self.lines.push(character.encode_utf8(&mut [0; 4])),
        }
    }

    fn add_command(&mut self, name: &str, scanner: &mut Scanner) {
        match name {
            "(" | "[" | ")" | "]" => self.is_math = "([".contains(name),
            "\\" | "newline" | "tabularnewline" | "cr" => {
                skip_extra_space(scanner);
                self.end_row();
            }
            "begin" | "end" => self.pass_edge(name == "begin", scanner),
            "multicolumn" => {
                let more = scanner.argument().trim().parse::<u8>().unwrap_or(1).saturating_sub(1);
                scanner.argument();
                self.open_argument(Group::Spanning(more.into()), scanner);
            }
            "xrightarrow" | "overset" | "stackrel" if self.groups.is_empty() => {
                self.lines.push(" --");
                self.open_argument(Group::OnArrow, scanner);
            }
            "char" => {
                let digits = scanner.rest.bytes().take_while(u8::is_ascii_digit).count();
                let code = scanner.rest[..digits].parse().ok().and_then(char::from_u32);
                scanner.rest = &scanner.rest[digits..];
                self.lines.push(&String::from_iter(code));
            }
            _ => match printed(name, scanner) {
                Some(text) => {
                    self.lines.push(text);
                    // What follows a sign such as `\{` is no argument of it.
                    if name.starts_with(char::is_alphabetic) || scanner.rest.starts_with("{}") {
                        self.open_argument(Group::Hidden, scanner);
                    }
                }
                None => self.lines.push(&format!("\\{name}")),
            },
        }
    }

    fn pass_edge(&mut self, begins: bool, scanner: &mut Scanner) {
        let name = scanner.argument();
        if begins {
            skip_arguments(name, scanner);
        }
        match Environment::of(name) {
            Environment::Formula => self.is_math = begins,
            Environment::Table => {
                self.end_row();
                self.is_math |= begins && name == "array";
                self.open_tables =
                    if begins { self.open_tables + 1 } else { self.open_tables.saturating_sub(1) };
            }
            _ => {}
        }
    }

    fn open_argument(&mut self, group: Group, scanner: &mut Scanner) {
        if self.groups.len() < limits::DOCUMENT_DEPTH
            && let Some(rest) = scanner.rest.strip_prefix('{')
        {
            scanner.rest = rest;
            self.groups.push(group);
        }
    }

    fn open_group(&mut self, last: Token, rest: &str) {
        let opens_with_look = matches!(Scanner::new(rest).next(),
            Some(Token::Command(name)) if printed(name, &mut Scanner::new("")) == Some(""));
        if self.groups.len() == limits::DOCUMENT_DEPTH {
            self.deep_groups += 1;
            self.lines.push("{");
        } else if opens_with_look || matches!(last, Token::Character('_') | Token::Command("\\")) {
            self.groups.push(Group::Hidden);
        } else {
            self.groups.push(Group::Shown(self.lines.text.len()));
            self.lines.push("{");
        }
    }

    /// In a formula braces do not show, yet around a list they were surely meant to.
    fn close_group(&mut self) {
        if self.deep_groups > 0 {
            self.deep_groups -= 1;
            return self.lines.push("}");
        }
        let is_list = |inside: &str| inside.len() > 2 && inside.contains(',');
        match self.groups.pop() {
            Some(Group::Hidden) => {}
            Some(Group::Spanning(more)) => (0..more).for_each(|_| self.end_cell()),
            Some(Group::OnArrow) => self.lines.push("--> "),
            Some(Group::Shown(at))
                if self.is_math
                    && self
                        .lines
                        .text
                        .get(at..)
                        .is_some_and(|it| it.starts_with('{') && !is_list(it)) =>
            {
                self.lines.text.remove(at);
            }
            Some(Group::Shown(_)) | None => self.lines.push("}"),
        }
    }

    fn end_cell(&mut self) {
        self.has_cells = true;
        self.lines.push(" | ");
    }

    fn end_row(&mut self) {
        if std::mem::take(&mut self.has_cells) && self.lines.text.is_char_boundary(self.row_start) {
            self.lines.text.insert_str(self.row_start, "| ");
            self.lines.push(" |");
        }
        self.lines.begin_line();
        self.row_start = self.lines.text.len();
    }

    /// A row may take several lines of the source.
    fn end_source_line(&mut self) {
        let row = self.lines.text.get(self.row_start..).unwrap_or_default();
        if self.open_tables > 0 && (self.has_cells || !row.trim_end().is_empty()) {
            return self.lines.push(if row.ends_with(' ') { "" } else { " " });
        }
        self.lines.end_line();
        self.row_start = self.lines.text.len();
    }
}

#[cfg(test)]
mod tests {
    use super::plain;

    #[test]
    fn formulas_read_as_they_are_set() {
        let cases = [
            (r"$\delta(q_{10}, \mathtt{a}) = \{q_1\}$", "δ(q10, a) = {q1}"),
            (r"\(\Sigma \setminus \#\)", "Σ ∖ #"),
            (r"{\tt a}, \textcolor{red}{b}\sout{c}", " a, b"),
            (r"${q_0, q_1}$ and ${q}_0^{*}$ and {p} and q_0", "{q0, q1} and q0^* and {p} and q_0"),
            (r"$p \xrightarrow{a} q$", "p  --a-->  q"),
        ];
        for (source, shown) in cases {
            assert_eq!(plain(source), shown);
        }
    }

    #[test]
    fn a_table_keeps_its_line_numbers() {
        let source = "\\begin{tabular}{c|c}\n& \\multicolumn{2}{c}{x} \\\\\n\\hline\np &\nq \\\\\n\
            r & s\n\\end{tabular}";
        let rows: Vec<String> = plain(source).lines().map(|row| row.replace(' ', "")).collect();
        assert_eq!(rows, ["", "||x||", "", "|p|q|", "", "|r|s|"]);
    }
}
