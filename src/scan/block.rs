//! The bitmaps of the bytes at the cursor, from which tokens are taken one at a time.

use super::keywords::Entry;
use super::{ActionId, Bitmaps, Cursor, ModeTables, Native, Vector, unlikely};
use crate::Span;

pub(crate) const BLOCK: usize = 64;

/// The defaults are those of a lexer without bitmaps, which stores nothing.
pub trait Ahead: Clone + Default {
    #[inline(always)]
    fn block(&mut self) -> Option<&mut Block> {
        None
    }

    /// The cursor has moved forwards to `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn seek(&mut self, at: usize) {
        self.block().into_iter().for_each(|block| block.seek(at));
    }

    /// The cursor has moved anywhere.
    #[inline(always)]
    fn clear(&mut self) {
        self.block().into_iter().for_each(Block::clear);
    }
}

impl Ahead for () {}

impl Ahead for Block {
    #[inline(always)]
    fn block(&mut self) -> Option<&mut Block> {
        Some(self)
    }
}

/// Added to a digit, it gives a byte with which no token of text begins.
const FRACTION: u8 = 0x80;

/// Stands for what follows the input. It is in no run, and no token from bitmaps begins with it.
pub(crate) const PAST_END: u8 = 0xFF;

/// A copy of some bytes of the input, and the tokens among them that are still to come.
///
/// Whatever else moves the cursor has to `seek` or `clear` too.
#[derive(Clone)]
pub struct Block {
    runs: Runs,
    mode: u8,
    /// Eight bytes can be read at any bit's position, which spares a bounds check.
    bytes: [u8; BLOCK + 8],
}

impl Default for Block {
    #[inline]
    fn default() -> Self {
        Self { runs: Runs::default(), mode: 0, bytes: [0; BLOCK + 8] }
    }
}

/// A bit for the first byte of each run that is not skipped, and for the byte after it, counted
/// from `base`.
#[derive(Clone, Copy, Default)]
struct Runs {
    base: usize,
    starts: u64,
    ends: u64,
}

impl Runs {
    #[inline(always)]
    fn pop(&mut self) {
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends.wrapping_sub(1);
    }
}

/// The next run of a block.
pub(crate) struct Found {
    pub start: usize,
    pub end: usize,
    /// `None` if the run may not be a token.
    pub action: Option<ActionId>,
}

impl Block {
    #[inline(always)]
    pub(crate) fn peek(&self, modes: &[ModeTables], mode: u8) -> Option<Found> {
        if self.is_spent(modes, mode) {
            unlikely();
            return None;
        }
        self.first_of(&modes[usize::from(mode)], self.runs)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_of(&self, mode: &ModeTables, Runs { base, starts, ends }: Runs) -> Option<Found> {
        let bitmaps = mode.bitmaps.as_ref()?;
        let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
        let mut entry = Entry(bitmaps.firsts[usize::from(self.bytes[start])]);
        if let Some(keywords) = &mode.keywords {
            let head =
                self.bytes[start..].first_chunk().map_or(0, |head| u64::from_le_bytes(*head));
            // Choosing between two loaded entries is cheaper than between their addresses.
            entry = keywords.entry(head, end.wrapping_sub(start), Entry(Native::conceal(entry.0)));
        }
        let mut action = Some(entry.action());
        if entry.is_at_risk(bitmaps.risks[usize::from(self.bytes[end])]) {
            unlikely();
            action = None;
        }
        Some(Found { start: base + start, end: base + end, action })
    }

    /// Offers each sure token, with its span moved by `origin`, until one is refused. Returns
    /// whether all the runs were taken.
    #[inline(always)]
    pub(crate) fn drain(
        &mut self,
        modes: &[ModeTables],
        mode: u8,
        origin: usize,
        mut take: impl FnMut(ActionId, Span) -> bool,
    ) -> bool {
        if self.is_spent(modes, mode) {
            return true;
        }
        let (mode, mut runs) =
            (&modes[usize::from(mode)], Runs { base: origin + self.runs.base, ..self.runs });
        while runs.ends != 0
            && let Some(Found { start, end, action: Some(action) }) = self.first_of(mode, runs)
            && take(action, start..end)
        {
            runs.pop();
        }
        self.runs = Runs { base: self.runs.base, ..runs };
        runs.ends == 0
    }

    #[inline(always)]
    pub(crate) fn next_start(&self) -> usize {
        self.runs.base + self.runs.starts.trailing_zeros() as usize
    }

    /// Drops the run that [`peek`](Self::peek) gave.
    #[inline(always)]
    pub(crate) fn pop(&mut self) {
        self.runs.pop();
    }

    #[inline(always)]
    pub(crate) fn is_spent(&self, modes: &[ModeTables], mode: u8) -> bool {
        self.runs.ends == 0 || modes.len() > 1 && mode != self.mode
    }

    /// Moves on to the bytes at the cursor if no run is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn refill<V: Vector>(
        &mut self,
        modes: &[ModeTables],
        mode: u8,
        input: &[u8],
        cursor: &Cursor,
    ) {
        if let Some(bitmaps) = &modes[usize::from(mode)].bitmaps
            && self.is_spent(modes, mode)
        {
            self.mode = mode;
            let known = if cursor.partial { input.len() - cursor.end } else { BLOCK };
            V::load(self, bitmaps, input, cursor.end, known);
        }
    }

    /// Drops the runs before `at`, to which the cursor has moved forwards.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn seek(&mut self, at: usize) {
        let offset = at.wrapping_sub(self.runs.base);
        let onward = (u64::from(offset < BLOCK) << (offset % BLOCK)).wrapping_neg();
        self.runs.starts &= onward;
        self.runs.ends &= onward << 1;
        // The rest of a run that has been cut may not be a run itself.
        if self.runs.starts & (self.runs.ends ^ self.runs.ends.wrapping_sub(1)) >> 1 == 0 {
            self.clear();
        }
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.runs.ends = 0;
    }

    /// Makes this the block at `at`, of which only `known` bytes are sure to stay as they are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn set(
        &mut self,
        bitmaps: &Bitmaps,
        at: usize,
        bytes: &[u8; BLOCK],
        members: Members,
        known: usize,
    ) {
        let Members { space, digits, word, pairs } = members;
        // The carry stops just after the digits that a word begins with.
        let after_number = digits.wrapping_add(digits & !((word | digits) << 1)) & !digits;
        let within = |set: u64| set & set << 1;
        let joined = within(space) | within(digits) | within(word) & !after_number | pairs << 1;
        let kept = if bitmaps.skips_space { !space } else { !0 };
        self.runs.starts = kept & !joined;
        self.runs.ends = kept << 1 & !joined;
        if known < BLOCK {
            self.runs.ends &= (1 << known) - 1;
        }
        self.runs.base = at;
        self.bytes[..BLOCK].copy_from_slice(bytes);
        if let Some(point) = bitmaps.point {
            self.join_fractions(point, after_number & digits >> 1);
        }
    }

    /// Makes one run of two numbers that have `point` between them, and marks its first byte.
    /// `gaps` are the single bytes between numbers.
    #[inline(always)]
    fn join_fractions(&mut self, point: u8, mut gaps: u64) {
        while gaps != 0 {
            let gap = gaps.trailing_zeros();
            gaps &= gaps - 1;
            let start = ((self.runs.starts & ((1 << gap) - 1)) | 1).ilog2() as usize;
            if self.bytes[gap as usize] == point && self.bytes[start] < FRACTION {
                self.bytes[start] |= FRACTION;
                self.runs.starts &= !(3 << gap);
                self.runs.ends &= !(3 << gap);
            }
        }
    }
}

/// A bit for each byte of a block.
#[derive(Default)]
pub(crate) struct Members {
    pub space: u64,
    pub digits: u64,
    pub word: u64,
    /// The operator bytes that are joined to the next.
    pub pairs: u64,
}
