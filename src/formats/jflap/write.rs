//! A JFLAP 7 file, laid out.

use crate::automata::{Machine, Point};
use crate::formats::label::{alphabet_comment, symbol_text};
use crate::render::picture;
use crate::text::escape::escape_xml;

pub(in crate::formats) fn write(machine: &Machine) -> String {
    const MARGIN: f64 = 80.0;
    let machine = machine.with_one_start();
    let nfa = machine.nfa();
    let centres = picture::centres(&machine);
    let least = |coordinate: fn(&Point) -> f64| {
        centres.iter().map(coordinate).fold(f64::INFINITY, f64::min)
    };
    let shift = Point::new(MARGIN - least(|point| point.x), MARGIN - least(|point| point.y));

    let mut xml = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n<type>fa</type>\n<automaton>\n",
    );
    xml.extend(alphabet_comment(nfa.alphabet()).map(|comment| format!("  <!-- {comment} -->\n")));
    for (state, &centre) in nfa.states().zip(&centres) {
        let Point { x, y } = centre + shift;
        let initial = if nfa.starts() == [state] { "<initial/>" } else { "" };
        let accepting = if nfa.is_accepting(state) { "<final/>" } else { "" };
        let (id, name) = (state.index(), escape_xml(&machine.name(state)));
        xml += &format!(
            "  <state id=\"{id}\" \
             name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{initial}{accepting}</state>\n"
        );
    }
    for arc in nfa.transitions() {
        let read = arc.label.symbol().map_or("<read/>".into(), |symbol| {
            format!("<read>{}</read>", escape_xml(&symbol_text(symbol)))
        });
        xml += &format!(
            "  <transition><from>{}</from><to>{}</to>{read}</transition>\n",
            arc.from.index(),
            arc.to.index()
        );
    }
    xml + "</automaton>\n</structure>\n"
}
