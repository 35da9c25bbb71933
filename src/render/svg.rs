//! SVG. It uses no ids and no style sheet, so that any number of diagrams can share a page.

use super::picture::{Curve, FONT_SIZE, LINE_HEIGHT, Picture};
use crate::automata::{Machine, Point, StateId};
use crate::text::escape::escape_xml;

const INK: &str = "#1f2933";
const MARKED_INK: &str = "#c2410c";
const MARKED_FILL: &str = "#ffedd5";
const HEAD_LENGTH: f64 = 9.0;

/// States and edges to pick out, such as the path of a word.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Marks {
    pub(crate) states: Vec<StateId>,
    pub(crate) edges: Vec<(StateId, StateId)>,
}

pub(crate) fn write(machine: &Machine) -> String {
    write_marked(machine, &Marks::default())
}

pub(crate) fn write_marked(machine: &Machine, marks: &Marks) -> String {
    let picture = Picture::of(machine);
    let frame = picture.bounds().grown(10.0);
    let (Point { x, y }, Point { x: width, y: height }) = (frame.min, frame.max - frame.min);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" \
         viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" \
         width=\"{width:.0}\" height=\"{height:.0}\" role=\"img\" aria-label=\"State diagram\" \
         font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{FONT_SIZE}\" \
         text-anchor=\"middle\">\n\
         <rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" \
         fill=\"#fff\"/>\n"
    );
    for (state, curve) in &picture.start_arrows {
        svg += &arrow(curve, marks.states.contains(state));
    }
    for each in &picture.arrows {
        let is_marked = marks.edges.contains(&(each.edge.from, each.edge.to));
        svg += &arrow(&each.curve, is_marked);
        svg += &text(each.label.centre(), &each.edge.text(), is_marked);
    }
    for (state, circle) in machine.drawn_states().zip(&picture.circles) {
        let is_marked = marks.states.contains(&state);
        let (Point { x, y }, fill) = (circle.centre, if is_marked { MARKED_FILL } else { "#fff" });
        let inner = machine.nfa.is_accepting(state).then_some(picture.radius - 4.0);
        for radius in [picture.radius].into_iter().chain(inner) {
            svg += &format!(
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"{}\" \
                 stroke-width=\"1.4\"/>\n",
                ink(is_marked)
            );
        }
        for (row, line) in circle.lines.iter().enumerate() {
            let offset = (row as f64 - (circle.lines.len() as f64 - 1.0) / 2.0) * LINE_HEIGHT;
            svg += &text(Point::new(x, y + offset), line, false);
        }
    }
    svg + "</svg>\n"
}

/// The width in pixels of a picture that was written here.
pub(crate) fn width_of(svg: &str) -> f64 {
    let rest = svg.split_once(" width=\"").map_or("", |(_, rest)| rest);
    rest.split('"').next().and_then(|width| width.parse().ok()).unwrap_or_default()
}

fn ink(is_marked: bool) -> &'static str {
    if is_marked { MARKED_INK } else { INK }
}

/// A marked arrow is also thicker, so that it shows without colour.
fn arrow(curve: &Curve, is_marked: bool) -> String {
    let [start, first, second, tip] = curve.controls;
    let direction = curve.direction_at(0.97);
    let base = tip - direction * HEAD_LENGTH;
    let [start, first, second, end, tip, left, right] = [
        start,
        first,
        second,
        tip - direction * 3.0,
        tip,
        base + direction.left() * 4.0,
        base - direction.left() * 4.0,
    ]
    .map(|point| format!("{:.1} {:.1}", point.x, point.y));
    let (ink, width) = (ink(is_marked), if is_marked { 2.8 } else { 1.3 });
    format!(
        "<path d=\"M{start}C{first} {second} {end}\" fill=\"none\" stroke=\"{ink}\" \
         stroke-width=\"{width}\"/><path d=\"M{tip}L{left} {right}Z\" fill=\"{ink}\"/>\n"
    )
}

fn text(centre: Point, content: &str, is_marked: bool) -> String {
    let baseline = centre.y + 0.35 * FONT_SIZE;
    format!(
        "<text x=\"{:.1}\" y=\"{baseline:.1}\" fill=\"{}\">{}</text>\n",
        centre.x,
        ink(is_marked),
        escape_xml(content)
    )
}
