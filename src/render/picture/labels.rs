//! Where each edge's label goes: beside its own edge, and clear of everything else.

use super::geometry::{Curve, Rect};
use super::routing::{MOST_COMPARED_EDGES, Route, Routed};
use super::{JoinedEdge, LINE_HEIGHT, text_width};
use crate::automata::Point;

/// Places along an edge, the best first.
const SHARES: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];

pub(super) fn place(
    centres: &[Point],
    radius: f64,
    edges: &[JoinedEdge],
    routed: &Routed,
) -> Vec<Rect> {
    let widths: Vec<f64> = edges.iter().map(|edge| text_width(&edge.text())).collect();
    let places = |at: usize| candidates(&routed.curves[at], routed.routes[at], widths[at]);
    let mut labels: Vec<Rect> =
        (0..edges.len()).filter_map(|at| places(at).next()).map(|(rect, _)| rect).collect();
    let passes = if edges.len() <= MOST_COMPARED_EDGES { 2 } else { 0 };

    for at in std::iter::repeat_n(0..edges.len(), passes).flatten() {
        let obstruction = |rect: Rect| {
            let on_states: f64 = centres
                .iter()
                .map(|&centre| (radius + 3.0 - rect.distance_to(centre)).max(0.0))
                .sum();
            let on_labels = labels
                .iter()
                .enumerate()
                .filter(|&(other, label)| other != at && label.meets(rect.grown(4.0)))
                .count();
            let curves = routed
                .curves
                .iter()
                .chain(&routed.start_arrows)
                .enumerate()
                .filter(|&(other, _)| other != at);
            let on_edges: f64 = curves.map(|(_, curve)| closeness(curve, rect)).sum();
            on_states + 12.0 * on_labels as f64 + 0.3 * on_edges
        };
        let mut best = (f64::INFINITY, labels[at]);
        for (rect, price) in places(at) {
            if price < best.0 {
                best = std::cmp::min_by(best, (price + obstruction(rect), rect), |a, b| {
                    a.0.total_cmp(&b.0)
                });
            }
        }
        labels[at] = best.1;
    }
    labels
}

/// A label as near to another edge as to its own could belong to either.
fn closeness(curve: &Curve, label: Rect) -> f64 {
    let centre = label.centre();
    let reach = (label.max.x - centre.x - 4.0).max(0.0);
    [-reach, 0.0, reach]
        .iter()
        .map(|&shift| curve.intrusion(centre + Point::new(shift, 0.0), 19.0))
        .fold(0.0, f64::max)
}

/// Boxes that touch the curve on either side, each with a price for being off its middle.
fn candidates(curve: &Curve, route: Route, width: f64) -> impl Iterator<Item = (Rect, f64)> {
    // +1 is the left of the direction of travel: the outside of a loop or of a bend to the left.
    let (outside, inside_price) = match route {
        Route::Loop(_) => (1.0, 100.0),
        Route::Bend(0.0) if curve.controls[3].x < curve.controls[0].x => (-1.0, 0.2),
        Route::Bend(0.0) => (1.0, 0.2),
        Route::Bend(bend) => (bend.signum(), 0.6),
    };
    SHARES.into_iter().flat_map(move |share| {
        [(outside, 0.0), (-outside, inside_price)].map(|(side, price)| {
            let normal = curve.direction_at(share).left() * side;
            let distance =
                3.0 + normal.x.abs() * (width / 2.0 + 1.0) + normal.y.abs() * LINE_HEIGHT / 2.0;
            (
                Rect::around(curve.at(share) + normal * distance, width, LINE_HEIGHT),
                price + 4.0 * (share - 0.5_f64).abs(),
            )
        })
    })
}
