//! Finiteness, and the exact number of words.

use super::Language;
use crate::TooLarge;
use crate::automata::{DEAD, Dfa, StateId};
use num_bigint::BigUint;
use std::fmt;

/// A number of words, however large. It displays in decimal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Language {
    /// Whether the language has finitely many words.
    pub fn is_finite(&self) -> Result<bool, TooLarge> {
        Ok(topological_order(self.minimal()?).is_some())
    }

    /// The number of words, or `None` if there are infinitely many.
    pub fn count(&self) -> Result<Option<Count>, TooLarge> {
        let dfa = self.minimal()?;
        let Some(order) = topological_order(dfa) else { return Ok(None) };
        let sizes: Vec<usize> = self.classes.ids().map(|id| self.classes.class(id).len()).collect();
        let mut paths = vec![BigUint::ZERO; dfa.state_count()];
        let mut total = BigUint::ZERO;
        paths[dfa.starts[0] as usize] = BigUint::from(1_u8);
        for state in order {
            // The numbers can be long, so each is dropped once it has been passed on.
            let here = std::mem::take(&mut paths[state as usize]);
            for (ids, target) in dfa.edges(state) {
                paths[target as usize] +=
                    &here * ids.iter().map(|&id| sizes[id as usize]).sum::<usize>();
            }
            if dfa.is_accepting(state) {
                total += here;
            }
        }
        Ok(Some(Count(total)))
    }
}

/// The live states of a minimal DFA with each before its successors, unless they have a cycle.
fn topological_order(dfa: &Dfa) -> Option<Vec<StateId>> {
    let successors = |state| dfa.row(state).iter().copied().filter(|&target| target != DEAD);
    let mut incoming = vec![0_usize; dfa.state_count()];
    dfa.states().flat_map(successors).for_each(|target| incoming[target as usize] += 1);
    let mut ready: Vec<StateId> =
        dfa.states().skip(1).filter(|&s| incoming[s as usize] == 0).collect();
    let mut order = Vec::new();
    while let Some(state) = ready.pop() {
        order.push(state);
        for target in successors(state) {
            incoming[target as usize] -= 1;
            ready.extend((incoming[target as usize] == 0).then_some(target));
        }
    }
    (order.len() + 1 == dfa.state_count()).then_some(order)
}
