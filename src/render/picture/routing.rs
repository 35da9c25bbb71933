//! How each edge runs. Every edge tries a few shapes, and takes the one that is least in the way.

use super::JoinedEdge;
use super::geometry::{Curve, cross};
use crate::automata::{Point, StateId};

/// With more edges, each takes its first shape: comparing them is quadratic.
pub(super) const MOST_COMPARED_EDGES: usize = 250;

const DIAGONAL: f64 = std::f64::consts::FRAC_1_SQRT_2;

/// Up first, as a loop is usually drawn.
const DIRECTIONS: [Point; 8] = [
    Point::new(0.0, -1.0),
    Point::new(0.0, 1.0),
    Point::new(1.0, 0.0),
    Point::new(DIAGONAL, -DIAGONAL),
    Point::new(-DIAGONAL, -DIAGONAL),
    Point::new(DIAGONAL, DIAGONAL),
    Point::new(-DIAGONAL, DIAGONAL),
    Point::new(-1.0, 0.0),
];

#[derive(Clone, Copy, Debug)]
pub(crate) enum Route {
    /// How far the control point lies to the left of the straight line. Negative is right.
    Bend(f64),
    /// The direction in which a self-loop points.
    Loop(Point),
}

pub(super) struct Routed {
    pub(super) routes: Vec<Route>,
    pub(super) curves: Vec<Curve>,
    pub(super) start_arrows: Vec<Curve>,
}

struct Router<'a> {
    centres: &'a [Point],
    radius: f64,
    edges: &'a [JoinedEdge],
    /// The edges' curves, and then the start arrows.
    curves: Vec<Curve>,
}

pub(super) fn route(
    centres: &[Point],
    radius: f64,
    edges: &[JoinedEdge],
    starts: &[StateId],
) -> Routed {
    let mut router = Router { centres, radius, edges, curves: Vec::new() };
    let mut routes: Vec<Route> = edges.iter().map(|edge| router.shapes(edge)[0].0).collect();
    let curves = edges.iter().zip(&routes).map(|(edge, &route)| router.curve(edge, route));
    router.curves = curves
        .chain(starts.iter().map(|&start| router.start_arrow(start, DIRECTIONS[7])))
        .collect();

    let passes = if edges.len() + starts.len() <= MOST_COMPARED_EDGES { 2 } else { 0 };
    for _ in 0..passes {
        let (loops, others): (Vec<usize>, Vec<usize>) =
            (0..edges.len()).partition(|&at| edges[at].from == edges[at].to);
        for at in loops.iter().chain(&others).chain(&loops).copied() {
            let edge = &edges[at];
            let shapes = router.shapes(edge);
            let tried = shapes.iter().map(|&(route, price)| (router.curve(edge, route), price));
            let (best, curve) = router.least_in_the_way(at, [edge.from, edge.to], tried);
            (routes[at], router.curves[at]) = (shapes[best].0, curve);
        }
        for (at, &start) in (edges.len()..).zip(starts) {
            let tried = [(7, 0.0), (4, 4.0), (6, 4.0), (0, 6.0), (1, 6.0)]
                .map(|(way, price)| (router.start_arrow(start, DIRECTIONS[way]), price));
            router.curves[at] = router.least_in_the_way(at, [start; 2], tried.into_iter()).1;
        }
    }
    let start_arrows = router.curves.split_off(edges.len());
    Routed { routes, curves: router.curves, start_arrows }
}

impl Router<'_> {
    /// The shapes that an edge may take, each with a price for being less plain. Cheapest first.
    fn shapes(&self, edge: &JoinedEdge) -> Vec<(Route, f64)> {
        if edge.from == edge.to {
            return DIRECTIONS
                .iter()
                .zip([0.0, 0.4, 0.7, 0.9, 0.9, 1.0, 1.0, 1.1])
                .map(|(&way, price)| (Route::Loop(way), price))
                .collect();
        }
        let length = (self.centres[edge.to.index()] - self.centres[edge.from.index()]).length();
        let is_two_way = self
            .edges
            .binary_search_by_key(&(edge.to, edge.from), |other| (other.from, other.to))
            .is_ok();
        let step = 18.0 + 0.06 * length;
        let bends = [1.0, 0.0, 2.0, -1.0, -2.0, 3.0, -3.0, 4.5, -4.5, 6.0, -6.0, 8.0, -8.0];
        let usual = if is_two_way { 1.0 } else { 0.0 };
        let mut shapes: Vec<_> = bends
            .iter()
            .map(|bend: &f64| (Route::Bend(bend * step), 0.7 * (bend - usual).abs()))
            .collect();
        shapes.sort_by(|a, b| a.1.total_cmp(&b.1));
        shapes
    }

    fn curve(&self, edge: &JoinedEdge, route: Route) -> Curve {
        let (from, to) = (self.centres[edge.from.index()], self.centres[edge.to.index()]);
        match route {
            Route::Bend(bend) => {
                let control = (from + to) * 0.5 + (to - from).unit().left() * bend;
                let rim = |centre: Point| centre + (control - centre).unit() * self.radius;
                Curve::quadratic(rim(from), control, rim(to))
            }
            Route::Loop(way) => {
                let rim = |side: f64| {
                    from + (way * self.radius + way.left() * (side * 11.0)).unit() * self.radius
                };
                let far =
                    |side: f64| from + way * (self.radius + 38.0) + way.left() * (side * 27.0);
                Curve::new([rim(1.0), far(1.0), far(-1.0), rim(-1.0)])
            }
        }
    }

    fn start_arrow(&self, start: StateId, way: Point) -> Curve {
        let at = |distance: f64| self.centres[start.index()] + way * (self.radius + distance);
        Curve::quadratic(at(30.0), at(15.0), at(0.0))
    }

    /// Which of the tried curves is best in place of curve number `own`.
    fn least_in_the_way(
        &self,
        own: usize,
        ends: [StateId; 2],
        tried: impl Iterator<Item = (Curve, f64)>,
    ) -> (usize, Curve) {
        let mut best = (f64::INFINITY, 0, self.curves[own].clone());
        for (number, (curve, price)) in tried.enumerate() {
            if price >= best.0 {
                break;
            }
            let cost = price + self.obstruction(&curve, own, ends);
            if cost < best.0 {
                best = (cost, number, curve);
            }
        }
        (best.1, best.2)
    }

    fn obstruction(&self, curve: &Curve, own: usize, ends: [StateId; 2]) -> f64 {
        let is_loop = ends[0] == ends[1];
        let clearance = self.radius + if is_loop { 24.0 } else { 14.0 };
        let states = StateId::below(self.centres.len()).filter(|state| !ends.contains(state));
        let mut cost: f64 =
            states.map(|state| 0.6 * curve.intrusion(self.centres[state.index()], clearance)).sum();

        let reach = curve.bounds().grown(20.0);
        for (_, other) in self
            .curves
            .iter()
            .enumerate()
            .filter(|&(at, other)| at != own && other.bounds().meets(reach))
        {
            if curve
                .segments()
                .any(|segment| other.segments().any(|crossed| cross(segment, crossed)))
            {
                cost += 2.0;
            }
            cost += curve
                .samples
                .iter()
                .map(|&sample| 0.13 * other.intrusion(sample, 11.0))
                .sum::<f64>();
            if is_loop {
                // The label needs room beyond the loop's tip.
                let tip = curve.at(0.5);
                cost += 0.15
                    * other
                        .intrusion(tip + (tip - self.centres[ends[0].index()]).unit() * 11.0, 16.0);
            }
        }
        cost
    }
}
