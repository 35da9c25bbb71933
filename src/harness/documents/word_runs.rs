//! A formula in Word: runs of text, or an equation.

use super::Author;
use super::answers::{Formula, Sign};

const RAISED: &str = "<w:vertAlign w:val='superscript'/>";

pub(super) fn run(looks: &str, text: &str) -> String {
    format!("<w:r><w:rPr>{looks}</w:rPr><w:t>{text}</w:t></w:r>")
}

fn math_run(text: &str) -> String {
    format!("<m:r><m:t>{text}</m:t></m:r>")
}

impl Author<'_, '_> {
    pub(super) fn in_word(&mut self, formula: &Formula) -> String {
        match self.below(3) {
            2 => format!("<m:oMath>{}</m:oMath>", self.equation(formula)),
            _ => {
                let looks = self.pick(&["", "<w:strike w:val='0'/>", "<w:i/>"]);
                let runs = self.runs(formula, looks);
                self.put(&["@", "@", "<w:ins>@</w:ins>"], &runs)
            }
        }
    }

    /// Struck out, hidden, or taken away as a tracked change.
    pub(super) fn withdrawn(&mut self, formula: &Formula) -> String {
        match self.pick(&["<w:strike/>", "<w:dstrike w:val='true'/>", "<w:vanish/>", "", ""]) {
            "" => {
                let runs = self.runs(formula, "");
                self.put(&["<w:del>@</w:del>", "<w:moveFrom>@</w:moveFrom>"], &runs)
            }
            looks => self.runs(formula, looks),
        }
    }

    fn runs(&mut self, formula: &Formula, looks: &str) -> String {
        let raised = [looks, RAISED].concat();
        let shown = |sign: &Sign| match sign {
            Sign::Text(text) => run(looks, text),
            Sign::Union => self.special(looks, '∪', 0xc8),
            Sign::Epsilon => self.special(looks, 'ε', 0x65),
            Sign::Nothing => self.special(looks, '∅', 0xc6),
            Sign::AnySymbol => self.special(looks, 'Σ', 0x53),
            Sign::Raised("*") if self.flips() => self.special(looks, '*', 0x2a),
            // Word splits a run wherever it was edited.
            Sign::Raised("12") if self.flips() => run(&raised, "1") + &run(&raised, "2"),
            Sign::Raised(power) => run(&raised, power),
        };
        formula.0.iter().map(shown).collect()
    }

    /// A sign as itself, or by its code in the Symbol font.
    fn special(&mut self, looks: &str, sign: char, code: u8) -> String {
        match self.below(3) {
            0 => run(looks, &sign.to_string()),
            1 => {
                run(&format!("{looks}<w:rFonts w:ascii='Symbol'/>"), &char::from(code).to_string())
            }
            _ => format!("<w:r><w:rPr>{looks}</w:rPr><w:sym w:char='F0{code:X}'/></w:r>"),
        }
    }

    pub(super) fn equation(&mut self, formula: &Formula) -> String {
        // What stands at each depth of parentheses that is still open.
        let mut open: Vec<Vec<String>> = vec![Vec::new()];
        for sign in &formula.0 {
            let characters = match sign {
                Sign::Text(text) => text,
                Sign::Union => self.pick(&["+", "∪"]),
                Sign::Epsilon => self.pick(&["ε", "𝜀"]),
                Sign::Nothing => "∅",
                Sign::AnySymbol => self.pick(&["Σ", "∑"]),
                Sign::Raised(power) => {
                    let base = open.last_mut().and_then(|level| level.last_mut());
                    base.into_iter().for_each(|base| *base = power_of(base, power));
                    continue;
                }
            };
            for character in characters.chars() {
                let element = match character {
                    '(' => {
                        open.push(Vec::new());
                        continue;
                    }
                    ')' => {
                        format!("<m:d><m:e>{}</m:e></m:d>", open.pop().unwrap_or_default().concat())
                    }
                    _ => math_run(&character.to_string()),
                };
                open.last_mut().into_iter().for_each(|level| level.push(element.clone()));
            }
        }
        let deleted = format!("<w:del>{}</w:del>", math_run("a"));
        open.concat().concat() + self.pick(&["", &deleted])
    }
}

/// Word takes a sum sign for an operator, and gives it limits in place of a power.
fn power_of(base: &str, power: &str) -> String {
    let power = format!("<m:sup>{}</m:sup>", math_run(power));
    match base == math_run("∑") {
        true => format!("<m:nary><m:naryPr><m:chr m:val='∑'/></m:naryPr>{power}<m:e/></m:nary>"),
        false => format!("<m:sSup><m:e>{base}</m:e>{power}</m:sSup>"),
    }
}
