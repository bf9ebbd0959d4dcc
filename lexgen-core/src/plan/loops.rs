//! Quick ways through states that loop, and through skipped space.

use super::{Actions, HOLDS, Machine, NOTHING};
use crate::automata::{DEAD, StateId};
use crate::collections::{Map, sort, sort_by_key};
use std::cmp::Reverse;

/// The runtime compares a vector with at most this many ranges.
const MOST_RANGES: usize = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const ASCII: Self = Self([u128::MAX, 0]);
    pub const HIGH: Self = Self([0, u128::MAX]);

    pub fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize / 128] >> (byte % 128) & 1 == 1
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[byte as usize / 128] |= 1 << (byte % 128);
    }

    pub fn remove(&mut self, byte: u8) {
        self.0[byte as usize / 128] &= !(1 << (byte % 128));
    }

    pub fn len(&self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn is_empty(&self) -> bool {
        self.0 == [0, 0]
    }

    pub fn union(&self, other: &Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn without(&self, other: &Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn complement(&self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }

    pub fn iter(&self) -> impl Iterator<Item = u8> + use<> {
        let mut rest = *self;
        std::iter::from_fn(move || {
            let half = usize::from(rest.0[0] == 0);
            let byte = u8::try_from(128 * half as u32 + rest.0[half].trailing_zeros()).ok()?;
            rest.remove(byte);
            Some(byte)
        })
    }

    pub fn ranges(&self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.iter() {
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == byte => last.1 = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

/// The bytes in some ranges, or if negated those outside them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Run {
    pub ranges: Vec<(u8, u8)>,
    pub negated: bool,
}

impl Run {
    /// The run for as much of `set` as one can hold.
    pub(super) fn within(set: &ByteSet) -> Option<Self> {
        let (mut ranges, gaps) = (set.ranges(), set.complement().ranges());
        if !gaps.is_empty() && gaps.len() < ranges.len() && gaps.len() <= MOST_RANGES {
            return Some(Self { ranges: gaps, negated: true });
        }
        sort_by_key(&mut ranges, |&(low, high)| Reverse(high - low));
        ranges.truncate(MOST_RANGES);
        sort(&mut ranges);
        (!ranges.is_empty()).then_some(Self { ranges, negated: false })
    }

    pub fn bytes(&self) -> ByteSet {
        let listed: ByteSet = self.ranges.iter().flat_map(|&(low, high)| low..=high).collect();
        if self.negated { listed.complement() } else { listed }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Loop {
    Run(Run),
    /// The ASCII part of a loop that also takes some other characters.
    AsciiRun(Run),
    /// Nothing matters until these two bytes occur together.
    Until(u8, u8),
}

impl Loop {
    pub(super) fn of(machine: &Machine, state: StateId) -> Option<Self> {
        if state <= HOLDS
            || state >= machine.first_guard
            || !machine.dfa.row(state).contains(&state)
        {
            return None;
        }
        let bytes = machine.loop_bytes(state);
        if let Some(until) = Self::until(machine, state, &bytes) {
            return Some(until);
        }
        let run = Run::within(&bytes)?;
        let leaves_wide = !run.bytes().contains(0xFF)
            && machine.wide_targets(state).any(|target| target == state);
        Some(if leaves_wide { Loop::AsciiRun(run) } else { Loop::Run(run) })
    }

    /// The state leaves on one byte only, to a state that differs from it on one other byte only.
    fn until(machine: &Machine, state: StateId, bytes: &ByteSet) -> Option<Self> {
        let [(first, last)] = bytes.complement().ranges()[..] else { return None };
        if first != last || !machine.narrow_bytes().contains(&first) {
            return None;
        }
        let other = machine.next(state, first);
        let is_silent = |state: StateId| {
            machine.accepts[state as usize] == NOTHING && !machine.folds.contains(&state)
        };
        let mut differences = machine
            .narrow_bytes()
            .filter(|&byte| machine.next(other, byte) != machine.next(state, byte));
        let second =
            differences.next().filter(|&second| second != first && differences.next().is_none())?;
        let returns = machine.wide_targets(other).all(|target| target == state);
        (returns && is_silent(state) && is_silent(other)).then_some(Loop::Until(first, second))
    }
}

/// The ASCII bytes that can be dropped one by one at a token's start. Each is a plain skip, and
/// whatever lengthens that skip would begin a skip that ends in the same place.
pub(super) fn skipped_bytes(machine: &Machine, actions: &Actions, starts: &[StateId]) -> ByteSet {
    let is_skip =
        |state| machine.sure_action(state).is_some_and(|action| actions.is_plain_skip(action));
    let is_separable = |state: StateId| {
        let restarts = |start: &StateId| {
            machine
                .dfa
                .row(state)
                .iter()
                .zip(machine.dfa.row(*start))
                .all(|(&onward, &anew)| onward == DEAD || onward == anew)
        };
        is_skip(state) && starts.iter().all(restarts) && {
            let reached = machine.dfa.reachable([state]);
            let mut later = machine.dfa.states().filter(|&state| reached[state as usize]);
            later.all(|state| {
                (is_skip(state) || machine.accepts[state as usize] == NOTHING)
                    && !machine.folds.contains(&state)
            })
        }
    };
    let mut known = Map::default();
    let mut separable = |state| *known.get_or_make(state, || is_separable(state));
    (0..0x80)
        .filter(|&byte| starts.iter().all(|&start| separable(machine.next(start, byte))))
        .collect()
}
