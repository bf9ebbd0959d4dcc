//! The subset construction, over the reachable subsets only.

use super::{Dfa, Interner, Nfa, STEPS_PER_VISIT, StateId, Tag, check_budget, spend};
use crate::collections::CollectVec;
use crate::{Limits, TooLarge};

/// Which members of an ε-closure identify a subset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keep {
    /// All of them, as in a textbook.
    All,
    /// Those that read a symbol or accept, which makes fewer and shorter subsets.
    Important,
}

/// Each state has the sorted tags of its subset.
pub fn determinize(nfa: &Nfa, limits: &Limits) -> Result<Dfa, TooLarge> {
    let starts = nfa.starts.iter().map(|&start| vec![start]).collect_vec();
    Ok(subset_construction(nfa, &starts, Keep::Important, limits)?.0)
}

/// The DFA with one start for each set in `starts`, and the sorted subset of each of its states.
/// States are numbered breadth first; the dead state is the empty subset.
pub fn subset_construction(
    nfa: &Nfa,
    starts: &[Vec<StateId>],
    keep: Keep,
    limits: &Limits,
) -> Result<(Dfa, Interner), TooLarge> {
    let mut builder = Builder {
        nfa,
        keep,
        limits,
        dfa: Dfa::new(nfa.class_count),
        subsets: Interner::default(),
        visited: vec![0; nfa.states.len()],
        round: 0,
        stack: Vec::new(),
        subset: Vec::new(),
        tags: Vec::new(),
        steps: 0,
    };
    builder.subsets.intern(&[]);
    for start in starts {
        let state = builder.state_for(start)?;
        builder.dfa.starts.push(state);
    }
    let mut moves: Vec<Vec<StateId>> = vec![Vec::new(); nfa.class_count];
    let mut state = 1;
    while (state as usize) < builder.dfa.state_count() {
        builder.fill_row(state, &mut moves)?;
        state += 1;
    }
    spend(builder.dfa.state_count() * nfa.class_count, builder.steps + nfa.states.len() / 4);
    Ok((builder.dfa, builder.subsets))
}

struct Builder<'a> {
    nfa: &'a Nfa,
    keep: Keep,
    limits: &'a Limits,
    dfa: Dfa,
    subsets: Interner,
    /// For each NFA state, the last round in which a closure met it.
    visited: Vec<usize>,
    round: usize,
    stack: Vec<StateId>,
    subset: Vec<StateId>,
    tags: Vec<Tag>,
    steps: usize,
}

impl Builder<'_> {
    fn fill_row(&mut self, state: StateId, moves: &mut [Vec<StateId>]) -> Result<(), TooLarge> {
        let states = self.nfa.states.as_slice();
        for &member in self.subsets.get(state) {
            for &(label, target) in &states[member as usize].edges {
                let classes = self.nfa.label(label);
                self.steps += STEPS_PER_VISIT + classes.len();
                for &class in classes {
                    moves[class as usize].push(target);
                }
            }
            check_budget(self.limits, 0, 0, self.steps)?;
        }
        // Most classes move as the last one that moved at all, so its closure is reused.
        let mut previous = None;
        let mut target = 0;
        for class in 0..moves.len() {
            if !moves[class].is_empty() {
                if previous.is_none_or(|previous: usize| moves[previous] != moves[class]) {
                    target = self.state_for(&moves[class])?;
                }
                previous = Some(class);
                self.dfa.row_mut(state)[class] = target;
            }
        }
        moves.iter_mut().for_each(Vec::clear);
        Ok(())
    }

    /// The state for the ε-closure of `seeds`, which is added if it is new.
    fn state_for(&mut self, seeds: &[StateId]) -> Result<StateId, TooLarge> {
        self.close(seeds);
        let state = self.subsets.intern(&self.subset);
        if state as usize == self.dfa.state_count() {
            self.tags.sort_unstable();
            self.tags.dedup();
            self.dfa.add_state(&self.tags);
        }
        let states = self.dfa.state_count() - 1;
        let cells = states * self.nfa.class_count + self.subsets.item_count();
        check_budget(self.limits, states, cells, self.steps)?;
        Ok(state)
    }

    fn close(&mut self, seeds: &[StateId]) {
        let (states, visited) = (self.nfa.states.as_slice(), self.visited.as_mut_slice());
        let keep_all = self.keep == Keep::All;
        self.round += 1;
        self.subset.clear();
        self.tags.clear();
        // Taking states in the order given leaves the subset nearly sorted.
        for &seed in seeds {
            let mut next = Some(seed);
            while let Some(id) = next {
                let state = &states[id as usize];
                self.steps += STEPS_PER_VISIT;
                if visited[id as usize] != self.round {
                    visited[id as usize] = self.round;
                    if let Some(tag) = state.accept {
                        self.tags.push(tag);
                        self.subset.push(id);
                    } else if keep_all || !state.edges.is_empty() {
                        self.subset.push(id);
                    }
                    let mut targets = state.epsilon.as_slice();
                    while let [rest @ .., last] = targets {
                        self.stack.push(*last);
                        targets = rest;
                    }
                }
                next = self.stack.pop();
            }
        }
        self.subset.sort_unstable();
    }
}
