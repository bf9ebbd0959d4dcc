//! Finding a short token with no branch that depends on its kind or its length.
//!
//! Bitmaps over 64 bytes show where each run of spaces, word bytes or operator bytes ends. Most
//! tokens are one whole run, or one byte outside any, and their action is a keyword's or follows
//! from the first byte. Whatever does not fit, such as a string or a comment, goes to the fast scan.

use super::keywords::Entry;
use super::{ActionId, ModeTables, Vector};

pub(crate) const BLOCK: usize = 64;

#[derive(Clone, Copy)]
pub struct Bitmaps<'t> {
    /// Disjoint sets of ASCII bytes that form runs, the spaces first. Bit `h` of a set's entry `l`
    /// stands for the byte `16 * h + l`.
    pub runs: [[u8; 16]; 3],
    /// The spaces are skips, so no token starts at one.
    pub skips_space: bool,
    /// For each first byte, the [`Entry`] of a run that is no keyword. In place of a length it has
    /// the number of the byte's set, counted from 1.
    pub firsts: &'t [u32; 256],
    /// For the byte after a run, the entries' risks that it bears out. Every byte has bit 0.
    pub risks: &'t [u16; 256],
}

/// The defaults are those of a lexer without bitmaps, which stores nothing.
pub trait Ahead: Clone + Default {
    #[inline(always)]
    fn block(&mut self) -> Option<&mut Block> {
        None
    }
}

impl Ahead for () {}

impl Ahead for Block {
    #[inline(always)]
    fn block(&mut self) -> Option<&mut Block> {
        Some(self)
    }
}

/// The bitmaps of the bytes from `base` on. They hold for a scan from any position, so a callback
/// can move the lexer freely.
#[derive(Clone, Default)]
pub struct Block {
    base: usize,
    mode: u8,
    /// The bytes that are not skipped, and those of them that end a run.
    kept: u64,
    lasts: u64,
}

pub(crate) enum Found {
    Token {
        action: ActionId,
        start: usize,
        end: usize,
    },
    /// Only skips come before this position, and the bitmaps cannot tell what is there.
    Hard(usize),
}

impl Block {
    #[inline(always)]
    pub(crate) fn find<V: Vector>(
        &mut self,
        modes: &[ModeTables],
        mode: u8,
        input: &[u8],
        at: usize,
    ) -> Found {
        let ModeTables { bitmaps: Some(bitmaps), keywords, .. } = &modes[usize::from(mode)] else {
            return Found::Hard(at);
        };
        // There is room to read eight bytes at the block's last position.
        let Some(bytes) = input
            .get(at..at.wrapping_add(BLOCK + 8))
            .and_then(<[u8]>::first_chunk::<{ BLOCK + 8 }>)
        else {
            return Found::Hard(at);
        };
        let offset = at.wrapping_sub(self.base);
        let (mut kept, mut lasts) = (self.kept >> (offset % BLOCK), self.lasts >> (offset % BLOCK));
        if offset >= BLOCK || lasts == 0 || modes.len() > 1 && mode != self.mode {
            let (block, _) = bytes.as_chunks();
            let (space, joined) = V::runs(bitmaps, &block[0]);
            kept = if bitmaps.skips_space { !space } else { !0 };
            // The last run may go on in the next block.
            lasts = kept & !joined & u64::MAX >> 1;
            *self = Self { base: at, mode, kept, lasts };
            if lasts == 0 {
                return Found::Hard(at);
            }
        }
        let (first, last) =
            (kept.trailing_zeros() as usize % BLOCK, lasts.trailing_zeros() as usize);
        let mut entry = Entry(bitmaps.firsts[usize::from(bytes[first])]);
        if let Some(keywords) = keywords {
            let head = bytes[first..].first_chunk().map_or(0, |head| u64::from_le_bytes(*head));
            entry = keywords.entry(head, last.wrapping_sub(first) % BLOCK, entry);
        }
        if entry.is_at_risk(bitmaps.risks[usize::from(bytes[last + 1])]) {
            return Found::Hard(at + first);
        }
        V::charge(last + 1);
        Found::Token { action: entry.action(), start: at + first, end: at + last + 1 }
    }
}
