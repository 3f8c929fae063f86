//! A partition of DFA states that is refined in time proportional to the states that move.

use super::DfaState;

/// Blocks of states, each a run of one array. A block's marked states are kept at its front.
#[derive(Debug)]
pub(crate) struct Partition {
    states: Box<[DfaState]>,
    /// Where each state is, if it is in a block.
    places: Box<[Option<Place>]>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    block: u32,
    position: u32,
}

#[derive(Clone, Copy, Debug)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

impl Block {
    fn new(start: u32, end: u32) -> Self {
        Self {
            start,
            marked_end: start,
            end,
        }
    }
}

impl Partition {
    /// The partition into `blocks`, of some or all of `state_count` states.
    pub(super) fn new<'a>(
        state_count: usize,
        blocks: impl Iterator<Item = &'a [DfaState]>,
    ) -> Self {
        let mut states = Vec::new();
        let mut places = vec![None; state_count];
        let mut bounds = Vec::new();

        for (block, members) in (0..).zip(blocks) {
            let start = states.len() as u32;
            for (position, &state) in (start..).zip(members) {
                places[state.index()] = Some(Place { block, position });
                states.push(state);
            }
            bounds.push(Block::new(start, states.len() as u32));
        }

        Self {
            states: states.into(),
            places: places.into(),
            blocks: bounds,
            touched: Vec::new(),
        }
    }

    /// The number of blocks.
    pub(crate) fn len(&self) -> usize {
        self.blocks.len()
    }

    pub(crate) fn members(&self, block: usize) -> &[DfaState] {
        let Block { start, end, .. } = self.blocks[block];
        &self.states[start as usize..end as usize]
    }

    pub(crate) fn block_of(&self, state: DfaState) -> Option<usize> {
        self.places[state.index()].map(|place| place.block as usize)
    }

    /// Whether `state` shares its block with other states, so that a split could still separate
    /// them.
    #[inline(always)]
    pub(super) fn has_company(&self, state: DfaState) -> bool {
        let Some(place) = self.places[state.index()] else {
            return false;
        };

        let block = &self.blocks.as_slice()[place.block as usize];
        block.end - block.start > 1
    }

    /// Marks a state that is not marked yet.
    #[inline(always)]
    pub(super) fn mark(&mut self, state: DfaState) {
        let Some(place) = self.places[state.index()] else {
            return;
        };

        let block = &mut self.blocks.as_mut_slice()[place.block as usize];
        if block.marked_end == block.start {
            self.touched.push(place.block as usize);
        }

        let position = block.marked_end;
        block.marked_end += 1;

        let displaced = self.states[position as usize];
        self.states[place.position as usize] = displaced;
        self.states[position as usize] = state;
        self.places[displaced.index()] = Some(place);
        self.places[state.index()] = Some(Place { position, ..place });
    }

    /// Splits one block into its marked and its unmarked states, and clears the marks that it
    /// passes.
    ///
    /// Returns the old block and the new one, which gets the smaller part, or `None` when no marks
    /// are left.
    pub(super) fn split_next(&mut self) -> Option<(usize, usize)> {
        loop {
            let old = self.touched.pop()?;
            let block = self.blocks[old];
            let marked = Block::new(block.start, block.marked_end);
            let unmarked = Block::new(block.marked_end, block.end);

            let (larger, smaller) = if marked.end - marked.start > unmarked.end - unmarked.start {
                (marked, unmarked)
            } else {
                (unmarked, marked)
            };

            self.blocks[old] = larger;
            if smaller.start == smaller.end {
                continue;
            }

            let block = self.blocks.len() as u32;
            self.blocks.push(smaller);
            for position in smaller.start..smaller.end {
                let state = self.states[position as usize];
                self.places[state.index()] = Some(Place { block, position });
            }

            return Some((old, block as usize));
        }
    }
}
