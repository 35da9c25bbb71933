//! Where a node is, as far as that can be told without typesetting it.

use super::options::Options;
use crate::automata::Point;
use crate::render::tikz::SCALE;

/// TikZ's default distance between nodes, and about a state's width, in centimetres.
const USUAL_DISTANCE: f64 = 1.0;
const STATE_WIDTH: f64 = 0.9;

/// `1, 2cm` or `30:2`.
pub(super) fn of_coordinate(text: &str, scope: &Options) -> Option<Point> {
    let (x, y) = match text.split_once(',') {
        Some((x, y)) => (centimetres(x)?, centimetres(y)?),
        None => {
            let (angle, radius) = text.split_once(':')?;
            let (sine, cosine) = angle.trim().parse::<f64>().ok()?.to_radians().sin_cos();
            (centimetres(radius)? * cosine, centimetres(radius)? * sine)
        }
    };
    let scale = scope.get("scale").and_then(|it| it.parse().ok()).unwrap_or(1.0);
    Some(on_screen(x * scale, y * scale))
}

/// Follows `right of=p`, `below=2cm of p` and shifts. `at` is where the node would be otherwise.
pub(super) fn of_node(
    options: &Options,
    at: Option<Point>,
    position_of: impl Fn(&str) -> Option<Point>,
) -> Option<Point> {
    let usual = options.get("node distance").unwrap_or_default();
    let (mut point, mut shift) = (at, Point::default());
    for (key, value) in options.iter() {
        let way = direction(key.trim_end_matches(" of"));
        match (key, way) {
            ("xshift", _) => shift = shift + on_screen(centimetres(value)?, 0.0),
            ("yshift", _) => shift = shift + on_screen(0.0, centimetres(value)?),
            (_, Some(way)) if key.ends_with(" of") => {
                let distance = distances(usual)?.0;
                point = position_of(value)
                    .map(|it| it + on_screen(way.x, way.y).unit() * (distance * SCALE));
            }
            (_, Some(way)) if let Some((gap, other)) = value.split_once("of ") => {
                let (down, across) = distances(if gap.trim().is_empty() { usual } else { gap })?;
                let width = if options.has("on grid") { 0.0 } else { STATE_WIDTH };
                let step = on_screen(way.x * (across + width), way.y * (down + width));
                point = position_of(other.trim()).map(|it| it + step);
            }
            _ => {}
        }
    }
    let point = point? + shift;
    Point::checked(point.x, point.y)
}

fn direction(words: &str) -> Option<Point> {
    words.split(' ').try_fold(Point::default(), |sum, word| {
        let step = match word {
            "left" => Point::new(-1.0, 0.0),
            "right" => Point::new(1.0, 0.0),
            "above" => Point::new(0.0, 1.0),
            "below" => Point::new(0.0, -1.0),
            _ => return None,
        };
        Some(sum + step)
    })
}

/// The vertical and the horizontal one of `2cm` or `1cm and 2cm`.
fn distances(text: &str) -> Option<(f64, f64)> {
    match text.split_once("and").unwrap_or((text, text)) {
        ("", _) => Some((USUAL_DISTANCE, USUAL_DISTANCE)),
        (down, across) => centimetres(down).zip(centimetres(across)),
    }
}

fn centimetres(length: &str) -> Option<f64> {
    const UNITS: [(&str, f64); 7] = [
        ("cm", 1.0),
        ("mm", 0.1),
        ("pt", 0.035),
        ("in", 2.54),
        ("em", 0.35),
        ("ex", 0.15),
        ("", 1.0),
    ];
    let in_unit =
        |(unit, size)| Some(length.trim().strip_suffix(unit)?.trim().parse::<f64>().ok()? * size);
    UNITS.into_iter().find_map(in_unit)
}

fn on_screen(x: f64, y: f64) -> Point {
    Point::new(x * SCALE, -y * SCALE)
}
