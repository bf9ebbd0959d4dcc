//! The pumping lemma.

use super::Language;
use crate::TooLarge;
use crate::automata::{DEAD, Dfa, StateId};
use std::collections::{HashMap, HashSet};

/// Trying every split takes cubic time, so it is done for words up to this length only.
const LONGEST_SEARCHED: usize = 200;

/// A word as `xyz`, where `y` is not empty and `x yⁿ z` is in the language for every `n ≥ 0`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split<'w> {
    /// What comes before the loop.
    pub x: &'w str,
    /// What can be left out or repeated.
    pub y: &'w str,
    /// What comes after the loop.
    pub z: &'w str,
}

impl Language {
    /// A length from which every word of the language can be pumped: the number of states of the
    /// minimal DFA without its trap state, and at least 1. A smaller one may exist.
    pub fn pumping_length(&self) -> Result<usize, TooLarge> {
        Ok((self.minimal()?.state_count() - 1).max(1))
    }

    /// A split of `word` in which `xy` is no longer than the pumping length.
    ///
    /// It is the first loop of the word's run through the minimal DFA. If the run has none, every
    /// split of a word of up to 200 symbols is tried. `None` means that the word is not in the
    /// language, or is shorter than the pumping length and no split was found.
    pub fn pump<'w>(&self, word: &'w str) -> Result<Option<Split<'w>>, TooLarge> {
        let dfa = self.minimal()?;
        if !dfa.is_accepting(self.walk(dfa, dfa.starts[0], word)) {
            return Ok(None);
        }
        let split =
            |from: usize, to: usize| Split { x: &word[..from], y: &word[from..to], z: &word[to..] };
        let cuts: Vec<usize> = word.char_indices().map(|(at, _)| at).chain([word.len()]).collect();
        let mut state = dfa.starts[0];
        let mut first_seen = HashMap::from([(state, 0)]);
        for pair in cuts.windows(2) {
            state = self.walk(dfa, state, &word[pair[0]..pair[1]]);
            if let Some(from) = first_seen.insert(state, pair[1]) {
                return Ok(Some(split(from, pair[1])));
            }
        }
        let ends = (1..cuts.len()).take_while(|_| cuts.len() <= LONGEST_SEARCHED + 1);
        let pairs = ends.flat_map(|end| (0..end).map(move |start| (start, end)));
        Ok(pairs
            .map(|(start, end)| split(cuts[start], cuts[end]))
            .find(|&split| self.pumps(dfa, split)))
    }

    fn pumps(&self, dfa: &Dfa, Split { x, y, z }: Split<'_>) -> bool {
        let mut state = self.walk(dfa, dfa.starts[0], x);
        let mut seen = HashSet::new();
        while seen.insert(state) {
            if !dfa.is_accepting(self.walk(dfa, state, z)) {
                return false;
            }
            state = self.walk(dfa, state, y);
        }
        true
    }

    /// The state of the minimal DFA that `word` leads to from `state`.
    pub(super) fn walk(&self, dfa: &Dfa, state: StateId, word: &str) -> StateId {
        word.chars().fold(state, |state, symbol| {
            self.classes.class_of(symbol.into()).map_or(DEAD, |class| dfa.next(state, class))
        })
    }
}
