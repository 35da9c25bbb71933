//! Where the states go: the author's own places, or columns from left to right.

use std::collections::{BTreeSet, VecDeque};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::geometry::cross;
use super::{JoinedEdge, text_width};
use crate::automata::{Label, Machine, Nfa, Point, StateId, StateSet};
use crate::limits;

pub(super) fn centres(machine: &Machine, edges: &[JoinedEdge], radius: f64) -> Vec<Point> {
    if let Some(spread) = machine.positions.as_deref().and_then(|own| spread_out(own, radius)) {
        return spread;
    }
    let mut grid = Grid::new(machine, edges);
    if (2..=limits::LAID_OUT_STATES).contains(&grid.cells.len())
        && edges.len() <= limits::LAID_OUT_EDGES
    {
        grid.improve();
    }
    let between_states = edges.iter().filter(|edge| edge.from != edge.to);
    let widest_label = between_states.map(|edge| text_width(&edge.text())).fold(0.0, f64::max);
    let crowding =
        (50.0 * (grid.links.len() as f64 / grid.cells.len() as f64 - 1.1)).clamp(0.0, 60.0);
    let pitch = 2.0 * radius + (widest_label + 34.0).clamp(54.0, 140.0) + crowding;
    grid.cells.iter().map(|cell| cell.point() * pitch).collect()
}

/// The author's places, scaled so that neighbours have room. `None` if states lie on each other.
fn spread_out(own: &[Point], radius: f64) -> Option<Vec<Point>> {
    if own.len() > 10 * limits::LAID_OUT_STATES {
        return None;
    }
    let distances = own
        .iter()
        .enumerate()
        .flat_map(|(at, &one)| own[..at].iter().map(move |&other| (one - other).length()));
    let scale = (2.0 * radius + 44.0) / distances.fold(f64::INFINITY, f64::min);
    (scale < 3.0).then(|| own.iter().map(|&point| point * scale.max(0.6)).collect())
}

/// Rows are half steps, so that a state can sit between two of the column before.
#[derive(Clone, Copy, PartialEq)]
struct Cell {
    column: i32,
    row: i32,
}

impl Cell {
    fn point(self) -> Point {
        Point::new(f64::from(self.column), f64::from(self.row) / 2.0)
    }

    fn crowds(self, other: Self) -> bool {
        self.column == other.column && (self.row - other.row).abs() < 2
    }
}

/// Two states with an edge between them. The first is not further from the start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    ends: [usize; 2],
    /// Whether an edge leads from the first to the second, away from the start.
    leads_on: bool,
}

struct Grid {
    cells: Vec<Cell>,
    links: Vec<Link>,
    is_start: Vec<bool>,
    /// An automaton glued together with ε-moves reads best as its regex does, from left to right.
    keeps_columns: bool,
}

impl Grid {
    fn new(machine: &Machine, edges: &[JoinedEdge]) -> Self {
        let keeps_columns = machine.long_edges.is_empty()
            && 3 * machine.short_edges().filter(|arc| arc.label == Label::Epsilon).count()
                >= edges.len().max(1);
        let depths = if keeps_columns {
            longest_paths(&machine.nfa)
        } else {
            shortest_paths(machine, edges)
        };
        let mut order: Vec<usize> = (0..machine.drawn_count).collect();
        order.sort_by_key(|&state| depths[state]);
        let mut cells = vec![Cell { column: 0, row: 0 }; order.len()];
        for column in order.chunk_by(|&a, &b| depths[a] == depths[b]) {
            for (&state, place) in column.iter().zip(0..) {
                cells[state] =
                    Cell { column: depths[state], row: 2 * place + 1 - column.len() as i32 };
            }
        }
        let is_start = machine
            .drawn_states()
            .map(|state| machine.nfa.starts().binary_search(&state).is_ok())
            .collect();
        let link = |edge: &JoinedEdge| {
            let (from, to) = (edge.from.index(), edge.to.index());
            let ends =
                if (depths[from], from) < (depths[to], to) { [from, to] } else { [to, from] };
            Link { ends, leads_on: depths[from] < depths[to] }
        };
        let mut links: Vec<Link> =
            edges.iter().filter(|edge| edge.from != edge.to).map(link).collect();
        links.sort_unstable_by(|a, b| b.cmp(a));
        links.dedup_by_key(|link| link.ends);
        if keeps_columns {
            // An edge that skips columns will arch over them, wherever its ends are.
            links.retain(|link| {
                depths[link.ends[1]] - depths[link.ends[0]] <= 1
                    || is_only_way_out(link.ends[0], edges)
            });
        }
        Self { cells, links, is_start, keeps_columns }
    }

    /// Seeded annealing: move one state at a time, and accept ever smaller setbacks.
    fn improve(&mut self) {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
        let count = self.cells.len();
        let rounds = (40 * count * count).min(15_000);
        let (mut change, mut best) = (0.0, (0.0, self.cells.clone()));
        for round in 0..rounds {
            let tolerance = 3.5 * (1.0 - round as f64 / (0.85 * rounds as f64)).max(0.0);
            let state = random.random_range(0..count as u32) as usize;
            let near = self.cells[if random.random_ratio(1, 3) {
                random.random_range(0..count as u32) as usize
            } else {
                state
            }];
            let cell = Cell {
                column: near.column + random.random_range(-1..=1),
                row: near.row + random.random_range(-2..=2),
            };
            let threshold = tolerance * random.random::<f64>() * random.random::<f64>();
            change += self.try_move(state, cell, threshold).unwrap_or(0.0);
            if change < best.0 - 1e-6 {
                best = (change, self.cells.clone());
            }
        }
        self.cells = best.1;

        let columns: BTreeSet<i32> = self.cells.iter().map(|cell| cell.column).collect();
        for cell in &mut self.cells {
            cell.column = columns.range(..cell.column).count() as i32;
        }
    }

    /// Moves a state, swapping with any that is in the cell, if the cost rises by less than
    /// `threshold`. Returns the rise.
    fn try_move(&mut self, state: usize, cell: Cell, threshold: f64) -> Option<f64> {
        let in_the_way =
            (0..self.cells.len()).find(|&other| other != state && self.cells[other].crowds(cell));
        let (old, partner) = (self.cells[state], in_the_way.unwrap_or(state));
        let is_allowed = |state: usize, cell: Cell| {
            if self.is_start[state] { cell.column == 0 } else { cell.column >= 0 }
        };
        let is_free =
            in_the_way.is_none_or(|other| self.cells[other] == cell && is_allowed(other, old));
        if cell == old
            || (self.keeps_columns && cell.column != old.column)
            || !is_free
            || !is_allowed(state, cell)
        {
            return None;
        }
        let before = self.cost_around([state, partner]);
        self.cells[partner] = old;
        self.cells[state] = cell;
        let rise = self.cost_around([state, partner]) - before;
        if rise >= threshold {
            self.cells[partner] = cell;
            self.cells[state] = old;
        }
        (rise < threshold).then_some(rise)
    }

    /// Every part of the diagram's cost that depends on where these states are.
    fn cost_around(&self, moved: [usize; 2]) -> f64 {
        let moved = if moved[0] == moved[1] { &moved[..1] } else { &moved[..] };
        let is_moved = |link: &Link| link.ends.iter().any(|end| moved.contains(end));
        let segment = |link: &Link| link.ends.map(|end| self.cells[end].point());
        let blocks = |state: usize, link: &Link| {
            !link.ends.contains(&state)
                && self.cells[state].point().distance_to_segment(segment(link)) < 0.36
        };

        let mut cost = 0.0;
        for &state in moved {
            let Cell { column, row } = self.cells[state];
            cost += 0.04 * f64::from(row.abs())
                + if column == 0 && !self.is_start[state] { 0.9 } else { 0.0 };
        }
        for (at, link) in self.links.iter().enumerate() {
            if !is_moved(link) {
                cost += 2.0 * moved.iter().filter(|&&state| blocks(state, link)).count() as f64;
                continue;
            }
            let [from, to] = segment(link);
            let span = (to - from).length();
            cost += span
                + 0.12 * span * span
                + if link.leads_on { 1.1 * (from.x - to.x + 1.0).clamp(0.0, 2.0) } else { 0.0 };
            cost += 2.0 * (0..self.cells.len()).filter(|&state| blocks(state, link)).count() as f64;
            let others = self
                .links
                .iter()
                .enumerate()
                .filter(|&(other_at, other)| other_at < at || !is_moved(other));
            cost +=
                2.2 * others.filter(|(_, other)| cross([from, to], segment(other))).count() as f64;
        }
        cost
    }
}

/// Each state's distance from a start. Unreachable states follow in columns of their own.
fn shortest_paths(machine: &Machine, edges: &[JoinedEdge]) -> Vec<i32> {
    let mut depths: Vec<Option<i32>> = vec![None; machine.drawn_count];
    let mut queue: VecDeque<(StateId, i32)> =
        machine.nfa.starts().iter().map(|&start| (start, 0)).collect();
    let mut others = machine.drawn_states();
    let mut deepest = -1;
    while let Some((state, depth)) =
        queue.pop_front().or_else(|| Some((others.next()?, deepest + 1)))
    {
        if depths[state.index()].is_none() {
            (depths[state.index()], deepest) = (Some(depth), depth);
            let row = edges[edges.partition_point(|edge| edge.from < state)..].iter();
            queue
                .extend(row.take_while(|edge| edge.from == state).map(|edge| (edge.to, depth + 1)));
        }
    }
    depths.into_iter().flatten().collect()
}

/// Each state right of all that lead to it, except along a cycle.
fn longest_paths(nfa: &Nfa) -> Vec<i32> {
    let mut depths = vec![0; nfa.state_count()];
    let mut is_placed = StateSet::of(nfa.state_count(), nfa.starts().iter().copied());
    for state in nfa.in_reading_order() {
        is_placed.insert(state);
        for arc in nfa.leaving(state).iter().filter(|arc| !is_placed.contains(arc.to)) {
            depths[arc.to.index()] = depths[arc.to.index()].max(depths[state.index()] + 1);
        }
    }
    depths
}

fn is_only_way_out(state: usize, edges: &[JoinedEdge]) -> bool {
    let row = edges[edges.partition_point(|edge| edge.from.index() < state)..].iter();
    row.take_while(|edge| edge.from.index() == state).take(2).count() == 1
}
