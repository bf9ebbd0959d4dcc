//! Hopcroft's algorithm.

use super::{ClassId, DEAD, Dfa, StateId};
use crate::collections::CollectVec;

/// The minimal DFA with the same tags on every word. States that cannot reach an accept become
/// the dead state, and the others are numbered breadth first, so the result is canonical.
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_with_map(dfa).0
}

/// Also gives the state that each old state became. One that matches no reachable state maps to
/// the dead state.
pub fn minimize_with_map(dfa: &Dfa) -> (Dfa, Vec<StateId>) {
    let incoming = Incoming::of(dfa);
    let mut partition = Partition::by_tags(dfa, &incoming);
    // Edges to the dead state are left out, so no block is implied by the others: all start out waiting.
    let mut waiting = (0..partition.blocks.len()).collect_vec();
    let mut sources: Vec<Vec<StateId>> = vec![Vec::new(); dfa.class_count()];
    let mut classes = Vec::new();
    while let Some(splitter) = waiting.pop() {
        for &state in partition.members(splitter) {
            for &(source, class) in incoming.edges(state) {
                if sources[class as usize].is_empty() {
                    classes.push(class as usize);
                }
                sources[class as usize].push(source);
            }
        }
        while let Some(class) = classes.pop() {
            partition.split(&sources[class], &mut waiting);
            sources[class].clear();
        }
    }
    quotient(dfa, &partition)
}

/// The transitions between states other than the dead one, by target.
struct Incoming {
    bounds: Vec<usize>,
    edges: Vec<(StateId, ClassId)>,
}

impl Incoming {
    fn of(dfa: &Dfa) -> Self {
        let mut bounds = vec![0; dfa.state_count() + 1];
        for state in dfa.states() {
            for &target in dfa.row(state) {
                if target != DEAD {
                    bounds[target as usize] += 1;
                }
            }
        }
        let mut total = 0;
        for bound in &mut bounds {
            total += *bound;
            *bound = total;
        }
        let mut edges = vec![(DEAD, 0); total];
        for state in dfa.states() {
            for (class, &target) in dfa.row(state).iter().enumerate() {
                if target != DEAD {
                    bounds[target as usize] -= 1;
                    edges[bounds[target as usize]] = (state, class as ClassId);
                }
            }
        }
        Self { bounds, edges }
    }

    fn edges(&self, target: StateId) -> &[(StateId, ClassId)] {
        &self.edges[self.bounds[target as usize]..self.bounds[target as usize + 1]]
    }
}

/// A range of `Partition::states`, whose first `marked` states have an edge into the splitter.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

/// The states that can reach an accept, in blocks of those not yet told apart.
struct Partition {
    states: Vec<StateId>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

const NO_BLOCK: usize = usize::MAX;

impl Partition {
    // States start out split by what they accept, so two tokens never merge.
    fn by_tags(dfa: &Dfa, incoming: &Incoming) -> Self {
        let mut live = dfa.states().map(|state| dfa.is_accepting(state)).collect_vec();
        let mut stack = dfa.states().filter(|&state| live[state as usize]).collect_vec();
        let mut groups: Vec<Vec<StateId>> = Vec::new();
        while let Some(state) = stack.pop() {
            let list = dfa.tag_list(state) as usize;
            if groups.len() <= list {
                groups.resize(list + 1, Vec::new());
            }
            groups[list].push(state);
            for &(source, _) in incoming.edges(state) {
                if !live[source as usize] {
                    live[source as usize] = true;
                    stack.push(source);
                }
            }
        }
        let mut partition = Self {
            states: Vec::new(),
            position: vec![0; dfa.state_count()],
            block_of: vec![NO_BLOCK; dfa.state_count()],
            blocks: Vec::new(),
            touched: Vec::new(),
        };
        for group in groups.into_iter().filter(|group| !group.is_empty()) {
            let start = partition.states.len();
            for state in group {
                partition.position[state as usize] = partition.states.len();
                partition.block_of[state as usize] = partition.blocks.len();
                partition.states.push(state);
            }
            partition.blocks.push(Block { start, end: partition.states.len(), marked: 0 });
        }
        partition
    }

    fn members(&self, block: usize) -> &[StateId] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Splits each block that `sources` cuts. The smaller half is the new block and waits; if the
    /// old one was waiting it still is.
    fn split(&mut self, sources: &[StateId], waiting: &mut Vec<usize>) {
        let (states, position) = (self.states.as_mut_slice(), self.position.as_mut_slice());
        let (blocks, block_of) = (self.blocks.as_mut_slice(), self.block_of.as_mut_slice());
        for &source in sources {
            let index = block_of[source as usize];
            let block = &mut blocks[index];
            if block.marked == 0 {
                self.touched.push(index);
            }
            let (from, to) = (position[source as usize], block.start + block.marked);
            let displaced = states[to];
            (states[from], states[to]) = (displaced, source);
            (position[displaced as usize], position[source as usize]) = (from, to);
            block.marked += 1;
        }
        while let Some(index) = self.touched.pop() {
            let Block { start, end, marked } = self.blocks[index];
            let cut = start + marked;
            let (front, back) =
                (Block { start, end: cut, marked: 0 }, Block { start: cut, end, marked: 0 });
            let (small, large) = if marked <= end - cut { (front, back) } else { (back, front) };
            self.blocks[index] = large;
            if small.start < small.end {
                for &state in &states[small.start..small.end] {
                    block_of[state as usize] = self.blocks.len();
                }
                waiting.push(self.blocks.len());
                self.blocks.push(small);
            }
        }
    }
}

fn quotient(dfa: &Dfa, partition: &Partition) -> (Dfa, Vec<StateId>) {
    let mut minimal = Dfa::new(dfa.class_count());
    let mut number = vec![DEAD; partition.blocks.len()];
    let mut representatives = vec![DEAD];
    let mut image = |state: StateId, minimal: &mut Dfa, representatives: &mut Vec<StateId>| {
        let block = partition.block_of[state as usize];
        if block == NO_BLOCK {
            return DEAD;
        }
        if number[block] == DEAD {
            number[block] = minimal.add_state(dfa.tags(state));
            representatives.push(state);
        }
        number[block]
    };
    for &start in &dfa.starts {
        let start = image(start, &mut minimal, &mut representatives);
        minimal.starts.push(start);
    }
    let mut state = 1;
    while let Some(&representative) = representatives.get(state) {
        for (class, &target) in dfa.row(representative).iter().enumerate() {
            if target != DEAD {
                let target = image(target, &mut minimal, &mut representatives);
                minimal.row_mut(state as StateId)[class] = target;
            }
        }
        state += 1;
    }
    let map = partition.block_of.iter().map(|&block| number.get(block).copied().unwrap_or(DEAD));
    (minimal, map.collect_vec())
}
