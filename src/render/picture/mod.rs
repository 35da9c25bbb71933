//! Where the states, edges and labels of a diagram go. SVG, TikZ and JFLAP output share this.

mod geometry;
mod labels;
mod placement;
mod routing;

use super::joined::JoinedEdge;
use crate::automata::{Machine, Point, StateId};
pub(super) use geometry::{Curve, Rect};
pub(super) use routing::Route;

pub(super) const FONT_SIZE: f64 = 14.0;
/// Wide enough for the usual sans-serif fonts.
const CHARACTER_WIDTH: f64 = 8.2;
pub(super) const LINE_HEIGHT: f64 = 15.0;
const LEAST_RADIUS: f64 = 21.0;

pub(super) struct Circle {
    pub(super) centre: Point,
    /// The state's name, wrapped.
    pub(super) lines: Vec<String>,
}

pub(super) struct Arrow {
    pub(super) edge: JoinedEdge,
    pub(super) route: Route,
    pub(super) curve: Curve,
    pub(super) label: Rect,
}

/// A laid-out diagram. y grows downwards.
pub(super) struct Picture {
    pub(super) radius: f64,
    pub(super) circles: Vec<Circle>,
    pub(super) arrows: Vec<Arrow>,
    pub(super) start_arrows: Vec<(StateId, Curve)>,
}

impl Picture {
    pub(super) fn of(machine: &Machine) -> Self {
        let edges = machine.joined_edges();
        let names: Vec<Vec<String>> =
            machine.drawn_states().map(|state| wrapped(&machine.name(state))).collect();
        let radius = names.iter().map(|lines| radius_for(lines)).fold(LEAST_RADIUS, f64::max);
        let centres = placement::centres(machine, &edges, radius);
        let routed = routing::route(&centres, radius, &edges, machine.nfa.starts());
        let labels = labels::place(&centres, radius, &edges, &routed);

        let routing::Routed { routes, curves, start_arrows } = routed;
        let arrows = edges.into_iter().zip(routes).zip(curves).zip(labels);
        Self {
            radius,
            circles: centres
                .into_iter()
                .zip(names)
                .map(|(centre, lines)| Circle { centre, lines })
                .collect(),
            arrows: arrows
                .map(|(((edge, route), curve), label)| Arrow { edge, route, curve, label })
                .collect(),
            start_arrows: machine.nfa.starts().iter().copied().zip(start_arrows).collect(),
        }
    }

    pub(super) fn bounds(&self) -> Rect {
        let circles = self
            .circles
            .iter()
            .map(|circle| Rect::around(circle.centre, 2.0 * self.radius, 2.0 * self.radius));
        let curves = self
            .arrows
            .iter()
            .map(|arrow| &arrow.curve)
            .chain(self.start_arrows.iter().map(|(_, curve)| curve));
        let boxes = circles
            .chain(curves.map(Curve::bounds))
            .chain(self.arrows.iter().map(|arrow| arrow.label));
        boxes.reduce(Rect::joined).unwrap_or_default()
    }
}

/// The states' centres alone, for a format that draws its own edges.
pub(crate) fn centres(machine: &Machine) -> Vec<Point> {
    machine
        .positions
        .clone()
        .unwrap_or_else(|| placement::centres(machine, &machine.joined_edges(), LEAST_RADIUS))
}

fn text_width(text: &str) -> f64 {
    let width = |character| match character {
        ',' | ' ' | '.' | '\'' | 'i' | 'l' => 0.55,
        _ => unicode_width::UnicodeWidthChar::width(character).unwrap_or(1) as f64,
    };
    CHARACTER_WIDTH * text.chars().map(width).sum::<f64>()
}

/// Breaks a long name, such as a set of states, after its commas and spaces.
fn wrapped(name: &str) -> Vec<String> {
    const LONGEST_LINE: usize = 12;
    const MOST_LINES: usize = 4;
    let wanted =
        (2.0 * name.chars().count() as f64).sqrt().clamp(7.0, LONGEST_LINE as f64) as usize + 1;
    let mut lines: Vec<String> = Vec::new();
    for piece in name.split_inclusive([',', ' ', '_']) {
        let piece: Vec<char> = piece.chars().collect();
        for chunk in piece.chunks(LONGEST_LINE) {
            match lines.last_mut() {
                Some(line) if line.chars().count() + chunk.len() <= wanted => line.extend(chunk),
                _ => lines.push(chunk.iter().collect()),
            }
        }
    }
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES);
        lines[MOST_LINES - 1].push('…');
    }
    lines
}

fn radius_for(lines: &[String]) -> f64 {
    let middle = (lines.len() as f64 - 1.0) / 2.0;
    let corner = |(row, line): (usize, &String)| {
        Point::new(text_width(line) / 2.0, (row as f64 - middle).abs() * LINE_HEIGHT + 5.0).length()
    };
    (lines.iter().enumerate().map(corner).fold(0.0, f64::max) + 7.0).ceil()
}
