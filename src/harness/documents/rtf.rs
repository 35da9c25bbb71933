//! What TextEdit and WordPad save.

use super::Author;
use super::answers::Formula;
use super::items::Item;
use super::lines::LABELS;

const HEAD: &str = r"{\rtf1\ansi\ansicpg1253{\fonttbl{\f0 Arial;}{\f1\fcharset2 Symbol;}}
{\colortbl;\red0;}{\*\generator 1. a*;}{\info{\title 2. b*}}\f0 ";

impl Author<'_, '_> {
    pub(super) fn rtf(&mut self) -> String {
        let end = self.pick(&["\\par\n", "\\\n", "\\line ", "\\par\r\n"]);
        let mut text = HEAD.to_string() + &self.title().replace('@', end);
        for labelled in self.typed_labels(&LABELS) {
            text += &self.put(&["@", "{\\b @}"], &labelled.0);
            text += if self.runs_on(&labelled) { self.pick(&[" ", "\\tab ", "\\~"]) } else { end };
            for item in labelled.1 {
                text += &(self.rtf_item(item, end) + end);
            }
        }
        text + "}"
    }

    fn rtf_item(&mut self, item: &Item, end: &str) -> String {
        match item {
            Item::Prose(words) => (*words).into(),
            Item::Line(before, formula, after) => [before, &*self.in_rtf(formula), after].concat(),
            Item::Corrected(old, new) => {
                let hidings = [
                    "{\\strike @}",
                    "\\strike @\\strike0 ",
                    "\\striked1 @\\plain ",
                    "{\\deleted @}",
                    "{\\v @}",
                ];
                let old = self.in_rtf(old);
                self.put(&hidings, &old) + &self.in_rtf(new)
            }
            Item::Automaton(counter) if self.flips() => {
                counter.tuple().join(end).replace('δ', self.pick(&["\\'e4", "{\\f1 d}"]))
            }
            Item::Automaton(counter) => {
                let rows = counter.rows(self.pick(&["->", "\\u8594?", "{\\f1\\u-3922?}"]));
                let pattern = self.pick(&["\\trowd @\\cell\\row\n", "@\\par "]);
                let between = if pattern.contains("cell") { "\\cell " } else { "\\tab " };
                rows.iter().map(|row| pattern.replace('@', &row.join(between))).collect()
            }
            _ => "{\\b Solution:}".into(),
        }
    }

    fn in_rtf(&mut self, formula: &Formula) -> String {
        let signs = [
            self.pick(&[
                "+",
                "\\u8746?",
                "{\\uc0\\u8746 }",
                "{\\uc2\\u8746 ab}",
                "{\\f1\\u-3896?}",
            ]),
            self.pick(&["\\'e5", "\\u949\\'3f", "{\\f1 e}", "{\\f1 l}"]),
            self.pick(&["\\u8709?", "\\{\\}", "{\\f1\\u-3898?}"]),
            self.pick(&["\\'d3", "\\f1 S\\f0 "]),
        ];
        let raisings = ["{\\super @}", "\\super @\\nosupersub ", "\\up6 @\\up0 "];
        formula.written(signs, |power| match power {
            "*" if self.flips() => "*".into(),
            "12" if self.flips() => "{\\super 1}{\\super 2}".into(),
            _ => self.put(&raisings, power),
        })
    }
}
