//! A partition of states in which a block splits in time proportional to its marked part.

use crate::automata::StateId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BlockId(u32);

/// A range of `Partition::states`. Its first `marked` states are the marked ones.
#[derive(Clone, Copy, Default)]
struct Block {
    start: u32,
    len: u32,
    marked: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: BlockId,
    position: u32,
}

pub(super) struct Partition {
    /// All states, block by block.
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    with_marks: Vec<BlockId>,
}

impl Partition {
    pub(super) fn from_leaders(leaders: &[StateId]) -> Self {
        let mut sizes = vec![0; leaders.len()];
        leaders.iter().for_each(|leader| sizes[leader.index()] += 1);
        let mut blocks = Vec::new();
        let mut start = 0;
        let open_block = |size: u32| {
            if size > 0 {
                blocks.push(Block { start, ..Block::default() });
                start += size;
            }
            BlockId(blocks.len().saturating_sub(1) as u32)
        };
        let block_led_by: Vec<BlockId> = sizes.into_iter().map(open_block).collect();

        let mut states = vec![StateId::new(0); leaders.len()];
        let place = |(index, leader): (usize, &StateId)| {
            let id = block_led_by[leader.index()];
            let block = &mut blocks[id.0 as usize];
            let position = block.start + block.len;
            block.len += 1;
            states[position as usize] = StateId::new(index);
            Place { block: id, position }
        };
        let places = leaders.iter().enumerate().map(place).collect();
        Self { states, places, blocks, with_marks: Vec::new() }
    }

    pub(super) fn to_leaders(&self) -> Vec<StateId> {
        self.places.iter().map(|place| self.members(place.block)[0]).collect()
    }

    pub(super) fn block_ids(&self) -> impl Iterator<Item = BlockId> + use<> {
        (0..self.blocks.len() as u32).map(BlockId)
    }

    #[inline]
    pub(super) fn members(&self, id: BlockId) -> &[StateId] {
        let block = self.blocks[id.0 as usize];
        &self.states[block.start as usize..][..block.len as usize]
    }

    /// Marks a state, at most once between two splits.
    #[inline]
    pub(super) fn mark(&mut self, state: StateId) {
        let Place { block: id, position } = self.places[state.index()];
        let block = &mut self.blocks[id.0 as usize];
        if block.len == 1 {
            return;
        }
        if block.marked == 0 {
            self.with_marks.push(id);
        }
        let front = block.start + block.marked;
        block.marked += 1;
        self.places[self.states[front as usize].index()].position = position;
        self.places[state.index()].position = front;
        self.states.swap(front as usize, position as usize);
    }

    /// Parts the marked states of each block from the unmarked, and clears the marks. Of each split
    /// the larger half keeps its id; `on_split` is told that id and then the smaller half's.
    pub(super) fn split(&mut self, mut on_split: impl FnMut(&Self, BlockId, BlockId)) {
        while let Some(id) = self.with_marks.pop() {
            let Block { start, len, marked } = self.blocks[id.0 as usize];
            let front = Block { start, len: marked, marked: 0 };
            let back = Block { start: start + marked, len: len - marked, marked: 0 };
            let (smaller, larger) =
                if front.len <= back.len { (front, back) } else { (back, front) };
            self.blocks[id.0 as usize] = larger;
            if smaller.len == 0 {
                continue;
            }
            let new_id = BlockId(self.blocks.len() as u32);
            self.blocks.push(smaller);
            for state in &self.states[smaller.start as usize..][..smaller.len as usize] {
                self.places[state.index()].block = new_id;
            }
            on_split(self, id, new_id);
        }
    }
}
