//! Tokens that a batch has found ahead of the lexer.

use super::ActionId;
use crate::Span;

pub(crate) const CAPACITY: usize = 64;

/// After tokens were found in vain, batches wait for this many bytes. Callbacks that keep moving
/// the lexer then cost a bounded share of the time.
const PAUSE: usize = 256;

/// The defaults are those of a lexer without batches, which stores nothing.
pub trait Ahead: Clone + Default {
    #[inline(always)]
    fn queue(&mut self) -> Option<&mut Queue> {
        None
    }
}

impl Ahead for () {}

impl Ahead for Queue {
    #[inline(always)]
    fn queue(&mut self) -> Option<&mut Queue> {
        Some(self)
    }
}

#[derive(Clone, Default)]
pub struct Queue {
    head: usize,
    len: usize,
    /// No batch starts before this position.
    pub(crate) paused_until: usize,
    /// Absent until the first batch, so that a lexer for a short input has nothing to clear.
    found: Option<Found>,
}

/// Offsets count from `base`. Only skips lie between neighbours, and between `base` and the first.
#[derive(Clone)]
pub(crate) struct Found {
    pub base: usize,
    pub mode: u8,
    pub actions: [ActionId; CAPACITY],
    pub starts: [u16; CAPACITY],
    pub ends: [u16; CAPACITY],
}

impl Found {
    #[inline(always)]
    fn span(&self, index: usize) -> Span {
        self.base + usize::from(self.starts[index])..self.base + usize::from(self.ends[index])
    }
}

impl Queue {
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<(ActionId, Span)> {
        let found = self.found.as_ref().filter(|_| self.head < self.len)?;
        let index = self.head % CAPACITY;
        self.head += 1;
        Some((found.actions[index], found.span(index)))
    }

    /// Moves tokens to the arrays for as long as their actions are below `plain`.
    #[inline]
    pub(crate) fn drain(
        &mut self,
        plain: ActionId,
        origin: usize,
        kinds: &mut [u16],
        spans: &mut [Span],
    ) -> usize {
        let Some(found) = &self.found else { return 0 };
        let waiting = self.head..self.len.min(self.head + kinds.len());
        let actions = &found.actions[waiting.clone()];
        // The maximum needs no branch for each token, and usually settles it.
        let count = match actions.iter().fold(0, |max, &action| action.max(max)) {
            max if max < plain => actions.len(),
            _ => actions.iter().take_while(|&&action| action < plain).count(),
        };
        kinds[..count].copy_from_slice(&actions[..count]);
        let base = origin + found.base;
        let offsets = found.starts[waiting.clone()].iter().zip(&found.ends[waiting]);
        for (span, (&start, &end)) in spans[..count].iter_mut().zip(offsets) {
            *span = base + usize::from(start)..base + usize::from(end);
        }
        self.head += count;
        count
    }

    /// Replaces the tokens by those that `find` writes, and returns how many it says there are.
    #[inline(always)]
    pub(crate) fn refill(
        &mut self,
        base: usize,
        mode: u8,
        find: impl FnOnce(&mut Found) -> usize,
    ) -> usize {
        let blank = [0; CAPACITY];
        let found = self.found.get_or_insert(Found {
            base,
            mode,
            actions: blank,
            starts: blank,
            ends: blank,
        });
        (found.base, found.mode) = (base, mode);
        (self.head, self.len) = (0, find(found));
        self.len
    }

    /// Keeps the tokens that a scan from `at` in `mode` would find.
    #[inline]
    pub(crate) fn seek(&mut self, at: usize, mode: u8) {
        if self.len > 0 {
            self.resynchronize(at, mode);
        }
    }

    fn resynchronize(&mut self, at: usize, mode: u8) {
        let Some(found) = &self.found else { return };
        let next =
            found.ends[..self.len].partition_point(|&end| found.base + usize::from(end) <= at);
        let previous_end = next.checked_sub(1).map_or(found.base, |index| found.span(index).end);
        let in_step = previous_end == at || next < self.len && found.span(next).start == at;
        if in_step && mode == found.mode {
            self.head = next;
            return;
        }
        if self.head < self.len {
            self.pause(at);
        }
        (self.head, self.len) = (0, 0);
    }

    #[inline]
    pub(crate) fn pause(&mut self, at: usize) {
        self.paused_until = at.saturating_add(PAUSE);
    }

    /// Forgets every token, for a caller that scans without the queue.
    #[inline]
    pub(crate) fn clear(&mut self) {
        (self.head, self.len) = (0, 0);
    }
}
