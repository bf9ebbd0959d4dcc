//! What earlier attempts learnt about the input ahead, which keeps scanning linear.
//!
//! An attempt that runs far past its match, or a long look-ahead, leaves a *thread*: a state at a
//! position whose outcome is known. Threads advance beside later attempts, and an attempt that
//! meets one stops there. So no state is tried twice at one position, beyond a short distance.

use super::storage::Buffer;
use super::{DEAD, GUARDED, HOLDS, StateId, Tables};

/// The defaults are those of a lexer that cannot overrun, which stores nothing.
pub trait Memo: Clone + Default {
    /// Whether there are threads, which only the exact engine advances.
    #[inline(always)]
    fn is_active(&self) -> bool {
        false
    }

    #[inline(always)]
    fn parts(&mut self) -> Option<(&mut Place, &mut [usize])> {
        None
    }
}

impl Memo for () {}

#[derive(Clone, Copy, Default)]
pub struct Place {
    /// The position that the threads have reached.
    pub at: usize,
    /// How far their outcomes depend on the input. 0 if there are no threads.
    pub reach: usize,
}

impl Place {
    /// The input has lost its first `count` bytes. Threads that stood among them are lost too.
    pub(crate) fn rebase(&mut self, count: usize) {
        *self = match self.at.checked_sub(count) {
            Some(at) => Self { at, reach: self.reach.saturating_sub(count) },
            None => Self::default(),
        };
    }
}

/// The buffer has two words for every 32 states.
#[derive(Clone)]
pub struct Threads<B> {
    place: Place,
    sets: B,
}

impl<B> Threads<B> {
    pub fn new(buffer: B) -> Self {
        Self { place: Place::default(), sets: buffer }
    }
}

impl<B: Buffer<usize>> Default for Threads<B> {
    fn default() -> Self {
        Self::new(B::blank())
    }
}

impl<B: Buffer<usize>> Memo for Threads<B> {
    #[inline(always)]
    fn is_active(&self) -> bool {
        self.place.reach != 0
    }

    #[inline(always)]
    fn parts(&mut self) -> Option<(&mut Place, &mut [usize])> {
        Some((&mut self.place, self.sets.as_mut())).filter(|parts| !parts.1.is_empty())
    }
}

/// Sizes are fixed when the code is generated, so words hold what the narrowest target's do.
const WORD: usize = 32;

/// Threads at one position, as pairs of words: states that will fail, and states that will hold.
/// A rule's state fails if it accepts neither here nor later.
pub(crate) struct Known<'a> {
    sets: &'a mut [usize],
    is_empty: bool,
}

impl<'a> Known<'a> {
    /// No threads, in memory of the same size as a memo's.
    pub fn new(sets: &'a mut [usize]) -> Self {
        sets.fill(0);
        Self { sets, is_empty: true }
    }

    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub fn load(&mut self, sets: &[usize]) {
        self.sets.copy_from_slice(sets);
        self.is_empty = sets.iter().all(|&word| word == 0);
    }

    #[inline]
    pub fn copy_from(&mut self, other: &Known) {
        if !(self.is_empty && other.is_empty) {
            self.load(other.sets);
        }
    }

    #[inline]
    pub fn outcome(&self, state: StateId) -> Option<bool> {
        if self.is_empty {
            return None;
        }
        let (pair, bit) = (state as usize / WORD * 2, 1 << (state as usize % WORD));
        [false, true].into_iter().find(|&holds| self.sets[pair + usize::from(holds)] & bit != 0)
    }

    pub fn insert(&mut self, state: StateId, holds: bool) {
        let index = state as usize / WORD * 2 + usize::from(holds);
        if let Some(word) = self.sets.get_mut(index).filter(|_| state != DEAD && state != HOLDS) {
            *word |= 1 << (state as usize % WORD);
            self.is_empty = false;
        }
    }

    /// Moves every thread over one symbol.
    #[inline]
    pub fn step(&mut self, tables: &Tables, class: usize, spare: &mut [usize]) {
        if self.is_empty {
            return;
        }
        spare.copy_from_slice(self.sets);
        self.sets.fill(0);
        self.is_empty = true;
        for (index, mut word) in spare.iter().copied().enumerate() {
            while word != 0 {
                let state = (index / 2 * WORD) as StateId + word.trailing_zeros();
                word &= word - 1;
                let next = tables.next(state, class);
                self.insert(next, index % 2 == 1);
                // A thread that fails in a guarded state shows that all its guards fail there.
                let accept = tables.accepts[next as usize];
                if accept >= GUARDED {
                    for candidate in tables.candidates(accept).0 {
                        self.insert(candidate.guard, false);
                    }
                }
            }
        }
    }
}
