//! The words of a language in order.

use super::Language;
use super::symbols::to_char;
use crate::TooLarge;
use crate::automata::{DEAD, Dfa, StateId, check_budget};

/// The iterator of [`Language::words`]. It ends after an error.
#[derive(Clone, Debug)]
pub struct Words<'a> {
    language: &'a Language,
    dfa: &'a Dfa,
    predecessors: Vec<Vec<StateId>>,
    /// Layer `n` is the sorted states from which exactly `n` symbols can reach an accept. With
    /// them the search never takes a symbol that leads to no word.
    layers: Vec<Vec<StateId>>,
    cells: usize,
    /// The last word: each symbol, after the state in which it was read.
    path: Vec<(StateId, u32)>,
}

impl Language {
    /// The words, by length and then by code point.
    ///
    /// ```
    /// let language = lexgen_core::lang::Reader::new().pattern("b*|a")?;
    /// let first: Result<Vec<_>, _> = language.words()?.take(4).collect();
    /// assert_eq!(first?, ["", "a", "b", "bb"]);
    /// # Ok::<(), lexgen_core::Error>(())
    /// ```
    pub fn words(&self) -> Result<Words<'_>, TooLarge> {
        let dfa = self.minimal()?;
        let mut predecessors = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            for (_, target) in dfa.edges(state) {
                predecessors[target as usize].push(state);
            }
        }
        Ok(Words {
            language: self,
            dfa,
            predecessors,
            layers: Vec::new(),
            cells: 0,
            path: Vec::new(),
        })
    }
}

impl Words<'_> {
    /// Appends the least symbol from `least` on that still leads to a word of the current length.
    fn push(&mut self, state: StateId, least: u32) -> Option<StateId> {
        let layer = &self.layers[self.layers.len() - self.path.len() - 2];
        let ranges = self.language.classes.ranges();
        let ranges = &ranges[ranges.partition_point(|range| range.1 < least)..];
        let (symbol, target) = ranges.iter().find_map(|&(low, _, class)| {
            let target = self.dfa.next(state, class);
            (target != DEAD && layer.binary_search(&target).is_ok())
                .then_some((low.max(least), target))
        })?;
        self.path.push((state, symbol));
        Some(target)
    }

    /// Raises the last symbol that can be raised, and drops those after it.
    fn advance(&mut self) -> Option<StateId> {
        loop {
            let (state, symbol) = self.path.pop()?;
            if let Some(target) = self.push(state, symbol + 1) {
                return Some(target);
            }
        }
    }

    /// Moves on to the next length that has a word, if there is one.
    fn lengthen(&mut self) -> Result<bool, TooLarge> {
        loop {
            let mut layer: Vec<StateId> = match self.layers.last() {
                None => self.dfa.states().filter(|&state| self.dfa.is_accepting(state)).collect(),
                Some(last) if last.is_empty() => return Ok(false),
                Some(last) => {
                    last.iter().flat_map(|&s| &self.predecessors[s as usize]).copied().collect()
                }
            };
            layer.sort_unstable();
            layer.dedup();
            self.cells += layer.len();
            if let Err(passed) = check_budget(&self.language.limits, 0, self.cells, 0) {
                self.layers.push(Vec::new());
                return Err(passed);
            }
            let has_word = layer.binary_search(&self.dfa.starts[0]).is_ok();
            self.layers.push(layer);
            if has_word {
                return Ok(true);
            }
        }
    }
}

impl Iterator for Words<'_> {
    type Item = Result<String, TooLarge>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut state = match self.advance() {
            Some(state) => state,
            None => match self.lengthen() {
                Ok(has_word) => has_word.then_some(self.dfa.starts[0])?,
                Err(passed) => return Some(Err(passed)),
            },
        };
        while self.path.len() + 1 < self.layers.len() {
            state = self.push(state, 0)?;
        }
        Some(Ok(self.path.iter().map(|step| to_char(step.1)).collect()))
    }
}
