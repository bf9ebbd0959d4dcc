//! Guards: conditions on the input after a match.
//!
//! A guard is a minimal DFA that accepts each whole rest of the input on which it holds. It is
//! decided as soon as it reaches the dead state, or the state that accepts everything.

use super::matcher::{ANY, Matcher, Neighbours, neighbour_of};
use crate::automata::{Alphabet, ClassId, DEAD, Dfa, Interner, Neighbour, StateId};
use crate::automata::{explore, minimize, product};
use crate::{Limits, TooLarge};

pub type GuardId = usize;

#[derive(Default)]
pub struct Guards {
    dfas: Vec<Dfa>,
    /// Minimal DFAs are canonical, so equal guards have equal tables.
    tables: Interner,
}

/// One part of a guard: from some state, a matcher must find a match ahead, or must not.
#[derive(Clone, Copy)]
pub(super) struct Test<'m> {
    pub matcher: &'m Matcher,
    pub wanted: bool,
    /// An empty match does not count.
    pub beyond: bool,
}

pub(super) enum Verdict {
    Never,
    Always,
    If(GuardId),
}

/// In place of a test's state, once it has found its match.
const FOUND: StateId = StateId::MAX;

impl Guards {
    pub fn dfas(&self) -> &[Dfa] {
        &self.dfas
    }

    /// Whether `state` of a guard accepts whatever follows.
    pub fn is_settled(dfa: &Dfa, state: StateId) -> bool {
        dfa.is_accepting(state) && dfa.row(state).iter().all(|&target| target == state)
    }

    /// Whether the guard holds before `rest`.
    pub fn holds(&self, guard: GuardId, rest: impl IntoIterator<Item = ClassId>) -> bool {
        let dfa = &self.dfas[guard];
        let mut state = dfa.starts[0];
        for class in rest {
            if state == DEAD || Self::is_settled(dfa, state) {
                break;
            }
            state = dfa.next(state, class);
        }
        dfa.is_accepting(state)
    }

    /// Whether on some input `first` holds and the result of `second` is `wanted`. No guard always
    /// holds.
    pub(super) fn can_be(
        &self,
        first: Option<GuardId>,
        second: Option<GuardId>,
        wanted: bool,
        limits: &Limits,
    ) -> Result<bool, TooLarge> {
        let (Some(first), Some(second)) = (first, second) else {
            return Ok(wanted || second.is_some());
        };
        let both = product(&self.dfas[first], &self.dfas[second], |a, b| a && b == wanted, limits)?;
        Ok(both.states().any(|state| both.is_accepting(state)))
    }

    /// The guard that the next symbol is one of `next`, and that each test passes from its state.
    pub(super) fn add(
        &mut self,
        next: Neighbours,
        tests: &[Test],
        states: &[StateId],
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Result<Verdict, TooLarge> {
        // A tuple is the allowed neighbours, whether nothing has been read, and the tests' states.
        let start = [&[next, 1], states].concat();
        let found = |tuple: &[u32], index: usize, after: Neighbour| {
            let (test, state) = (tests[index], tuple[2 + index]);
            let counts = !(test.beyond && tuple[1] == 1);
            state == FOUND || counts && test.matcher.accepts(state) >> after as u32 & 1 == 1
        };
        let step = |tuple: &[u32], class: ClassId| {
            let after = neighbour_of(class, alphabet);
            let mut next = vec![ANY, 0];
            next.extend(tests.iter().enumerate().map(|(index, test)| {
                if found(tuple, index, after) {
                    FOUND
                } else {
                    test.matcher.0.next(tuple[2 + index], class)
                }
            }));
            let failed =
                |(test, &state): (&Test, &u32)| state == if test.wanted { DEAD } else { FOUND };
            let fails =
                tuple[0] >> after as u32 & 1 == 0 || tests.iter().zip(&next[2..]).any(failed);
            if fails { Vec::new() } else { next }
        };
        let tags = |tuple: &[u32]| {
            let passes = |index: usize| found(tuple, index, Neighbour::Edge) == tests[index].wanted;
            let holds = tuple[0] >> Neighbour::Edge as u32 & 1 == 1 && (0..tests.len()).all(passes);
            Vec::from_iter(holds.then_some(0))
        };
        let dfa = minimize(&explore(alphabet.len(), &[start], step, tags, limits)?.0);
        Ok(match dfa.starts[0] {
            DEAD => Verdict::Never,
            start if Self::is_settled(&dfa, start) => Verdict::Always,
            _ => Verdict::If(self.intern(dfa)),
        })
    }

    /// The cells of all the guards' tables.
    pub(super) fn size(&self) -> usize {
        self.tables.item_count()
    }

    fn intern(&mut self, dfa: Dfa) -> GuardId {
        let mut table = Vec::new();
        for state in dfa.states() {
            table.push(u32::from(dfa.is_accepting(state)));
            table.extend(dfa.row(state));
        }
        let id = self.tables.intern(&table) as GuardId;
        if id == self.dfas.len() {
            self.dfas.push(dfa);
        }
        id
    }
}
