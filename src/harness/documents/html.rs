//! What a course platform's text box or a word processor saves as a web page.

use super::Author;
use super::answers::Formula;
use super::items::Item;
use super::lines::LABELS;

const HEAD: &str = "<!DOCTYPE html>\n<html><head><title>1. a*</title>\
    <style>.up { vertical-align: super } .gone { text-decoration: line-through }</style></head>";

impl Author<'_, '_> {
    pub(super) fn html(&mut self) -> String {
        let homework = self.homework;
        let has_parts = homework.problems.iter().any(|problem| problem.part.is_some());
        let mut body = String::new();
        if !has_parts && homework.second_try.is_none() && !homework.is_one_answer && self.flips() {
            let first = homework.problems[0].number;
            body += &if first == 1 { "<ol>".into() } else { format!("<ol start=\"{first}\">") };
            for problem in &homework.problems {
                body += &format!(
                    "<li>{}{}",
                    self.html_items(&problem.items),
                    self.pick(&["</li>\n", ""])
                );
            }
            body += "</ol>";
        } else {
            for (label, items) in self.typed_labels(&LABELS) {
                body += &self.put(
                    &["<p>@</p>", "<h2>@</h2>\n", "<div><b>@</b></div>", "<p>@<br></p>"],
                    &label,
                );
                body += &self.html_items(items);
            }
        }
        format!("{HEAD}<body>{body}</body></html>")
    }

    fn html_items(&mut self, items: &[Item]) -> String {
        items.iter().map(|item| self.html_item(item)).collect()
    }

    fn html_item(&mut self, item: &Item) -> String {
        let line = match item {
            Item::Prose(words) => words.replacen(' ', "\n", 1),
            // Canvas's equation editor.
            Item::Line(before, formula, "") if self.below(4) == 3 => {
                format!("{before}<img data-equation-content=\"{}\">", self.in_math(formula, false))
            }
            Item::Line(before, formula, "") if self.below(4) == 3 => {
                format!("{before}<math>{}</math>", in_mathml(formula))
            }
            Item::Line(before, formula, after) => [before, &*self.in_html(formula), after].concat(),
            Item::Corrected(old, new) => {
                let hidings = [
                    "<s>@</s>",
                    "<del>@</del>",
                    "<strike>@</strike>",
                    "<span class=\"gone\">@</span>",
                    "<span style=\"display: none\">@</span>",
                    "<!-- @ -->",
                ];
                let old = self.in_html(old);
                self.put(&hidings, &old) + &self.in_html(new)
            }
            Item::Automaton(counter) if self.flips() => counter.tuple().join("<br>"),
            Item::Automaton(counter) => {
                let cell = self.pick(&["<td>@</td>", "<td><p>@</p></td>", "<th>@"]);
                let row = |row: [String; 3]| {
                    format!("<tr>{}</tr>\n", row.map(|it| cell.replace('@', &it)).concat())
                };
                let rows = String::from_iter(counter.rows("&rarr; ").into_iter().map(row));
                return format!("<table>{rows}</table>");
            }
            _ => "<strong>Solution:</strong>".into(),
        };
        self.put(&["<p>@</p>", "<div><span>@</span></div>\n"], &line)
    }

    fn in_html(&mut self, formula: &Formula) -> String {
        let union = self.pick(&["+", "&nbsp;&cup; ", "&#43;"]);
        let raisings = [
            "<sup>@</sup>",
            "<span class=\"up\">@</span>",
            "<span style=\"vertical-align: super\">@</span>",
            "<sup>@</sup><sup></sup>",
        ];
        formula.written([union, "&epsilon;", "&empty;", "&Sigma;"], |power| match power {
            "*" if self.flips() => "*".into(),
            // An editor splits an element wherever the text was changed.
            "12" if self.flips() => "<sup>1</sup><sup>2</sup>".into(),
            _ => self.put(&raisings, power),
        })
    }
}

/// The base of each power is the text before it, of which only the end is raised.
fn in_mathml(formula: &Formula) -> String {
    let marked = formula.written(["+", "ε", "∅", "Σ"], |power| format!("@{power}#"));
    let element = |piece: &str| match piece.split_once('@') {
        Some((base, power)) => format!("<msup><mrow><mi>{base}</mi></mrow><mn>{power}</mn></msup>"),
        None => format!("<mi>{piece}</mi><annotation>a^*</annotation>"),
    };
    marked.split('#').map(element).collect()
}
