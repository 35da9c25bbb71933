//! Nodes and arrows, as TikZ, Graphviz and flowcharts have them. Some nodes are no states, but only
//! the loose ends of the arrows that mark a start or an accepting state.

use rustc_hash::FxHashSet;

use super::label::{as_drawn, commented_alphabet};
use super::marks::{Marked, speaks_of_accepting, speaks_of_start};
use super::sketch::{Sketch, State};
use super::{ReadError, Reading, Source};
use crate::automata::{Point, StateId};
use crate::regex::names_empty_word;
use crate::text::excerpt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct NodeId(usize);

#[derive(Clone, Default)]
pub(super) struct Node {
    pub(super) id: String,
    pub(super) caption: String,
    pub(super) position: Option<Point>,
    /// It is a dot, mere text or invisible.
    pub(super) is_bare: bool,
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
    /// It has a colour or an outline of its own, which may be meant as a mark.
    pub(super) stands_out: bool,
}

#[derive(Clone)]
pub(super) struct Arrow {
    pub(super) from: NodeId,
    pub(super) label: String,
    pub(super) to: NodeId,
}

#[derive(Clone, Default)]
pub(super) struct Drawing {
    pub(super) nodes: Vec<Node>,
    pub(super) arrows: Vec<Arrow>,
    /// For the reader's warnings.
    pub(super) sketch: Sketch,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    State,
    Entry,
    Exit,
    Decoration,
}

/// What a node's arrows say about it.
#[derive(Clone, Copy, Default)]
struct Ties {
    is_entered: bool,
    is_left: bool,
    has_move: bool,
}

impl std::ops::Index<NodeId> for Drawing {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0]
    }
}

impl std::ops::IndexMut<NodeId> for Drawing {
    fn index_mut(&mut self, node: NodeId) -> &mut Node {
        &mut self.nodes[node.0]
    }
}

impl Drawing {
    pub(super) fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    pub(super) fn connect(
        &mut self,
        from: NodeId,
        label: &str,
        to: NodeId,
    ) -> Result<(), ReadError> {
        self.arrows.push(Arrow { from, label: label.trim().into(), to });
        self.sketch.spend_on_an_edge(label)
    }

    /// `start_hint` tells how this format marks the start state.
    pub(super) fn finish(
        mut self,
        source: &Source,
        start_hint: &str,
    ) -> Result<Reading, ReadError> {
        let roles = self.roles();
        let mut sketch = std::mem::take(&mut self.sketch).with_typed_labels();
        sketch.alphabet = commented_alphabet(source.text);
        let mut states: Vec<Option<StateId>> = Vec::new();
        for (index, (node, &role)) in self.nodes.iter().zip(&roles).enumerate() {
            let state = State {
                name: Some(node.name().split_whitespace().collect::<Vec<_>>().join(" ")),
                position: node.position,
                is_start: node.is_start,
                is_accepting: node.is_accepting,
            };
            let declare = || sketch.declare(&format!("#{index}"), state);
            states.push((role == Role::State).then(declare).transpose()?);
        }
        for Arrow { from, label, to } in &self.arrows {
            match (states[from.0], states[to.0]) {
                (Some(from), Some(to)) => add_moves(&mut sketch, from, label, to),
                (None, Some(state)) if roles[from.0] == Role::Entry => {
                    if !self[*from].is_bare
                        && !self[*from].caption.is_empty()
                        && !speaks_of_start(self[*from].name())
                    {
                        let name = excerpt(self[*from].name());
                        sketch.guess(format!("`{name}` was taken for the tail of a start arrow"));
                    }
                    sketch.mark_start(state);
                }
                (Some(state), None) if roles[to.0] == Role::Exit => {
                    let name = excerpt(self[*from].name());
                    sketch.guess(format!(
                        "the arrow that leads out of {name} was taken to mean that it accepts"
                    ));
                    sketch.mark_accepting(state);
                }
                _ => {}
            }
        }
        let is_tied: FxHashSet<usize> =
            self.arrows.iter().flat_map(|it| [it.from.0, it.to.0]).collect();
        let is_ring = |(index, node): &(usize, &Node)| {
            node.is_accepting
                && !node.is_start
                && node.caption.is_empty()
                && node.id.is_empty()
                && !is_tied.contains(index)
        };
        if self.nodes.iter().enumerate().any(|it| is_ring(&it)) {
            return Err(ReadError::unclear(
                "an accepting state has no name and no edges, and may be a ring around another; \
                 mark that state itself",
            ));
        }
        sketch.take_marks_from(source.beside, source.notation);
        let states = states.into_iter().zip(&self.nodes).filter_map(|(id, node)| Some((id?, node)));
        guess_from_looks(&mut sketch, &states.collect::<Vec<_>>());
        sketch.finish_typed(source, start_hint)
    }

    fn roles(&self) -> Vec<Role> {
        let mut ties = vec![Ties::default(); self.nodes.len()];
        for Arrow { from, label, to } in &self.arrows {
            let is_move = !is_caption(label, self[*from].is_bare || self[*to].is_bare);
            ties[from.0].is_left = true;
            ties[to.0].is_entered = true;
            [from, to].iter().for_each(|end| ties[end.0].has_move |= is_move);
        }
        let nodes = || self.nodes.iter().zip(&ties);
        let has_captions = self.nodes.iter().any(|node| !node.caption.trim().is_empty());
        let is_tail = |ties: &Ties| ties.is_left && !ties.is_entered && !ties.has_move;
        let is_plain_entry = |(node, ties): (&Node, &Ties)| {
            let is_blank = node.caption.trim().is_empty() && (node.is_bare || has_captions);
            is_tail(ties) && !node.is_start && (is_blank || speaks_of_start(node.name()))
        };
        let has_start = nodes().any(|each| each.0.is_start || is_plain_entry(each));
        let has_accepting = nodes().any(|(node, ties)| node.is_accepting && !is_tail(ties));
        let has_bare_tail = nodes().any(|(node, ties)| node.is_bare && is_tail(ties));
        let role = |(node, ties): (&Node, &Ties)| match *ties {
            _ if node.is_start || ties.has_move => Role::State,
            _ if is_plain_entry((node, ties)) => Role::Entry,
            _ if is_tail(ties) && !has_start && (node.is_bare || !has_bare_tail) => Role::Entry,
            _ if node.is_accepting => Role::State,
            Ties { is_entered: true, is_left: false, .. }
                if speaks_of_accepting(node.name()) && !has_accepting =>
            {
                Role::Exit
            }
            Ties { is_entered: true, is_left: false, .. } if node.is_bare && !has_accepting => {
                Role::Exit
            }
            Ties { is_entered, is_left, .. } if node.is_bare && !(is_entered && is_left) => {
                Role::Decoration
            }
            _ => Role::State,
        };
        let mut roles: Vec<Role> = nodes().map(role).collect();
        // What a start arrow points at is a state, whatever it looks like.
        for arrow in &self.arrows {
            if roles[arrow.from.0] == Role::Entry {
                roles[arrow.to.0] = Role::State;
            }
        }
        roles
    }
}

impl Node {
    fn name(&self) -> &str {
        if self.caption.trim().is_empty() { &self.id } else { self.caption.trim() }
    }
}

/// At a loose end, `ε` or a word in any language only describes the arrow.
fn is_caption(label: &str, has_loose_end: bool) -> bool {
    let is_word = label.chars().count() > 3 && label.chars().all(char::is_alphabetic);
    label.is_empty()
        || speaks_of_start(label)
        || speaks_of_accepting(label)
        || (has_loose_end && is_word && !names_empty_word(label))
}

fn add_moves(sketch: &mut Sketch, from: StateId, label: &str, to: StateId) {
    match sketch.alphabet.as_ref().and_then(|own| as_drawn(label, own)) {
        Some(labels) => labels.iter().for_each(|label| sketch.edge(from, label, to)),
        // Between single symbols, a bar is only another comma.
        None if label.len() > 1
            && label.split('|').all(|it| it.trim().parse().is_ok_and(char::is_alphanumeric)) =>
        {
            sketch.edge(from, &label.replace('|', ","), to)
        }
        None => sketch.edge_that_needs_label(from, label, to),
    }
}

/// Where the format's own marks are missing, a caption or a colour may stand for them.
fn guess_from_looks(sketch: &mut Sketch, states: &[(StateId, &Node)]) {
    let those = |test: &dyn Fn(StateId, &Node) -> bool| {
        Vec::from_iter(states.iter().filter(|(id, node)| test(*id, node)).map(|(id, _)| *id))
    };
    let marked = |node: &Node| {
        let Marked { is_start, is_accepting, .. } = Marked::read(node.name());
        let words = format!("{} {}", node.id, node.caption);
        let (is_minus, is_plus) = (node.name().ends_with(['-', '−']), node.name().ends_with('+'));
        (
            is_start || is_minus || speaks_of_start(&words),
            is_accepting || is_plus || speaks_of_accepting(&words),
        )
    };
    if !sketch.has_start() {
        sketch.guess_start(&those(&|_, node| marked(node).0));
    }
    if !sketch.has_accepting() {
        let outstanding = those(&|_, node| node.stands_out);
        let guesses = [
            those(&|_, node| marked(node).1),
            those(&|id, node| node.stands_out && !sketch.is_start(id)),
            outstanding.clone(),
        ];
        let sensible = if outstanding.len() == states.len() { 1 } else { guesses.len() };
        let guess = guesses[..sensible].iter().find(|states| !states.is_empty());
        guess.into_iter().for_each(|states| sketch.guess_accepting(states));
    }
}
