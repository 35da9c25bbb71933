//! Boxes and curves. Only `+ - * /` and `sqrt` are used, which give the same bits on every machine,
//! so a picture does too.

use crate::automata::Point;

impl Point {
    pub(super) fn distance_to_segment(self, [from, to]: [Point; 2]) -> f64 {
        let along = to - from;
        let share = ((self - from).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0);
        (self - (from + along * share)).length()
    }
}

/// Whether two segments cross, other than at their ends.
pub(super) fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let side = |from: Point, to: Point, point: Point| (to - from).left().dot(point - from);
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rect {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Rect {
    pub(super) fn around(centre: Point, width: f64, height: f64) -> Self {
        let half = Point::new(width, height) * 0.5;
        Self { min: centre - half, max: centre + half }
    }

    pub(crate) fn centre(self) -> Point {
        (self.min + self.max) * 0.5
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        let margin = Point::new(margin, margin);
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub(super) fn joined(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub(super) fn meets(self, other: Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    pub(super) fn distance_to(self, point: Point) -> f64 {
        let nearest = Point::new(
            point.x.max(self.min.x).min(self.max.x),
            point.y.max(self.min.y).min(self.max.y),
        );
        (point - nearest).length()
    }
}

const SAMPLES: usize = 9;

/// A cubic Bézier curve, with a polyline that stands in for it in every test of distance.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub(crate) controls: [Point; 4],
    pub(super) samples: [Point; SAMPLES],
    bounds: Rect,
}

impl Curve {
    pub(super) fn new(controls: [Point; 4]) -> Self {
        let samples: [Point; SAMPLES] =
            std::array::from_fn(|at| point_on(controls, at as f64 / (SAMPLES - 1) as f64));
        let bounds = samples
            .iter()
            .map(|&point| Rect { min: point, max: point })
            .reduce(Rect::joined)
            .unwrap_or_default();
        Self { controls, samples, bounds }
    }

    /// The quadratic curve from `from` to `to` that is drawn towards `control`.
    pub(super) fn quadratic(from: Point, control: Point, to: Point) -> Self {
        Self::new([
            from,
            from + (control - from) * (2.0 / 3.0),
            to + (control - to) * (2.0 / 3.0),
            to,
        ])
    }

    pub(crate) fn at(&self, share: f64) -> Point {
        point_on(self.controls, share)
    }

    pub(crate) fn direction_at(&self, share: f64) -> Point {
        (self.at((share + 0.03).min(1.0)) - self.at((share - 0.03).max(0.0))).unit()
    }

    pub(super) fn bounds(&self) -> Rect {
        self.bounds
    }

    pub(super) fn segments(&self) -> impl Iterator<Item = [Point; 2]> + Clone {
        self.samples.windows(2).map(|pair| [pair[0], pair[1]])
    }

    /// By how much the curve comes closer to `point` than `wanted`.
    pub(super) fn intrusion(&self, point: Point, wanted: f64) -> f64 {
        if self.bounds.distance_to(point) >= wanted {
            return 0.0;
        }
        wanted
            - self
                .segments()
                .map(|segment| point.distance_to_segment(segment))
                .fold(wanted, f64::min)
    }
}

fn point_on([a, b, c, d]: [Point; 4], t: f64) -> Point {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}
