//! A TikZ picture for the `automata` library.

use super::picture::{Arrow, Picture, Route};
use crate::automata::{Machine, Point};

/// Our units to a centimetre.
pub(crate) const SCALE: f64 = 42.0;

/// The `comment` goes inside the picture, so that it is copied along.
pub(crate) fn write(machine: &Machine, comment: Option<&str>) -> String {
    let picture = Picture::of(machine);
    let mut lines = vec![
        r"% In the preamble: \usepackage{tikz} \usetikzlibrary{automata, arrows.meta}".to_string(),
        format!(
            "\\begin{{tikzpicture}}[>={{Stealth[round]}}, semithick, initial text={{}}, every \
             state/.style={{align=center, inner sep=1pt, minimum size={:.2}cm}}]",
            2.0 * picture.radius / SCALE
        ),
    ];
    lines.extend(comment.map(|text| format!("  % {text}")));
    for (state, circle) in machine.drawn_states().zip(&picture.circles) {
        let start = picture.start_arrows.iter().find(|(start, _)| *start == state);
        let start = start.map_or(String::new(), |(_, arrow)| {
            format!(", initial {}", side(arrow.at(0.0) - circle.centre))
        });
        let accepting = if machine.nfa.is_accepting(state) { ", accepting" } else { "" };
        let name: Vec<String> = circle.lines.iter().map(|line| name(line)).collect();
        lines.push(format!(
            r"  \node[state{start}{accepting}] (s{}) at {} {{{}}};",
            state.index(),
            coordinates(circle.centre),
            name.join(r"\\{}")
        ));
    }
    lines.extend(picture.arrows.iter().map(|arrow| edge(arrow, &picture)));
    lines.push("\\end{tikzpicture}\n".into());
    lines.join("\n")
}

fn edge(arrow: &Arrow, picture: &Picture) -> String {
    let (from, to) = (arrow.edge.from.index(), arrow.edge.to.index());
    let shape = match arrow.route {
        Route::Loop(way) => {
            let angle = (-way.y).atan2(way.x).to_degrees();
            format!(
                "[loop, out={:.0}, in={:.0}, looseness=1, min distance=1cm]",
                angle + 25.0,
                angle - 25.0
            )
        }
        Route::Bend(0.0) => String::new(),
        Route::Bend(bend) => {
            let half = (picture.circles[to].centre - picture.circles[from].centre).length() / 2.0;
            format!(
                "[bend {}={:.0}]",
                if bend > 0.0 { "left" } else { "right" },
                bend.abs().atan2(half).to_degrees()
            )
        }
    };
    // The label rides on its edge, so that it follows when a state is moved by hand.
    let centre = arrow.label.centre();
    let distance = |share: &f64| (arrow.curve.at(*share) - centre).length();
    let share = (3..=17)
        .map(|twentieths| f64::from(twentieths) / 20.0)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
        .unwrap_or(0.5);
    let is_left = arrow.curve.direction_at(share).left().dot(centre - arrow.curve.at(share)) > 0.0;
    let options =
        format!("auto={}, pos={share}, inner sep=2pt", if is_left { "left" } else { "right" });
    format!(
        r"  \path[->] (s{from}) edge{shape} node[{options}] {{{}}} (s{to});",
        escaped(&arrow.edge.whole_text())
    )
}

fn coordinates(point: Point) -> String {
    format!("({:.2}, {:.2})", point.x / SCALE, 0.0 - point.y / SCALE)
}

fn side(direction: Point) -> &'static str {
    match direction {
        Point { x, y } if x.abs() > 1.5 * y.abs() => "left",
        Point { y, .. } if y < 0.0 => "above",
        _ => "below",
    }
}

/// `q3` is set as q₃.
fn name(text: &str) -> String {
    match text.as_bytes() {
        [letter, digits @ ..]
            if letter.is_ascii_alphabetic()
                && !digits.is_empty()
                && digits.iter().all(u8::is_ascii_digit) =>
        {
            format!("${}_{{{}}}$", &text[..1], &text[1..])
        }
        _ => escaped(text),
    }
}

fn escaped(text: &str) -> String {
    let mut latex = String::new();
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => latex.extend(['\\', character]),
            '\\' => latex += r"\textbackslash{}",
            '^' => latex += r"\textasciicircum{}",
            '~' => latex += r"\textasciitilde{}",
            '<' | '>' | '|' => latex.extend(['$', character, '$']),
            '"' => latex += r"\texttt{\char34}",
            'ε' => latex += r"$\varepsilon$",
            'λ' => latex += r"$\lambda$",
            '␣' => latex += r"\textvisiblespace{}",
            '⇥' => latex += r"\textbackslash{}t",
            '↵' => latex += r"\textbackslash{}n",
            '∅' => latex += r"$\emptyset$",
            _ if character.is_control() => latex.push(' '),
            _ => latex.push(character),
        }
    }
    latex
}
