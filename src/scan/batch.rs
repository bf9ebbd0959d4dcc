//! Finding many tokens at once, with no branch that depends on their kind or length.
//!
//! Two bitmaps over 64 bytes, of word bytes and of spaces, show where a token can start and where
//! each run ends. A token's first two bytes then give its action and say whether it is that long or
//! runs on. Whatever does not fit, such as a string or a comment, goes to the fast scan.

use super::fast::scan_outlined;
use super::queue::{CAPACITY, Found};
use super::vector::{Classify, Job};
use super::{ActionId, END, Scanner, Vector};
use core::hint::select_unpredictable;
use core::marker::PhantomData;

/// A block, and room to read eight bytes at its last position.
pub(crate) const BLOCK: usize = 64 + 8;

/// How far a batch looks. Its work is wasted if a callback moves the lexer, so this is bounded.
const WINDOW: usize = 4096;

#[derive(Clone, Copy)]
pub struct Batch<'t> {
    /// Disjoint sets of ASCII bytes. Bit `h` of entry `l` stands for the byte `16 * h + l`.
    pub word: [u8; 16],
    pub space: [u8; 16],
    /// Spaces are skips, so no token starts at one.
    pub skips_space: bool,
    /// The row of a token's first byte plus the column of its second is an index into `pairs`.
    pub rows: &'t [u16; 256],
    pub columns: &'t [u8; 256],
    pub pairs: &'t [u32],
    /// For the byte after a token, the pairs' risks that it bears out. Every byte has bit 0.
    pub risks: &'t [u8; 256],
}

/// An entry of `Batch::pairs`, from its low bits up.
struct Pair {
    action: ActionId,
    /// 1 or 2, or 0 if the token takes the whole run that its second byte is in.
    length: u8,
    /// A bit for each set of bytes with which the token might go on.
    risks: u8,
}

impl Pair {
    #[inline(always)]
    fn unpack(entry: u32) -> Self {
        Self { action: entry as ActionId, length: (entry >> 16) as u8, risks: (entry >> 24) as u8 }
    }
}

/// The search for the tokens from `found.base` on.
pub(crate) struct Search<'a, S, V> {
    pub scanner: &'a S,
    pub input: &'a [u8],
    pub found: &'a mut Found,
    pub vector: PhantomData<V>,
}

/// What the fast scan made of a token that the bitmaps could not.
enum Fallback {
    Resume(usize),
    Stop(usize),
}

impl<S: Scanner, V: Vector> Job for Search<'_, S, V> {
    /// How many tokens there are, and how far only skips follow the last.
    type Output = (usize, usize);

    #[inline(always)]
    fn run(mut self, classifier: impl Classify) -> (usize, usize) {
        let tables = self.scanner.tables();
        let mode =
            &tables.modes[if tables.modes.len() == 1 { 0 } else { usize::from(self.found.mode) }];
        let base = self.found.base;
        let Some(batch) = &mode.batch else { return (0, base) };
        self.input = window(self.input, base, tables.classes.text);
        let text = &self.input[base..];
        // `covered` is the end of the last token. A start before it lies inside that token.
        let (mut count, mut offset, mut covered) = (0, 0, 0);
        'blocks: while let Some(block) = text[offset..].first_chunk::<BLOCK>() {
            V::charge(64);
            let (word, space) = classifier.classify(block, &batch.word, &batch.space);
            let bounds = !(word & word << 1 | space & space << 1);
            let openers = if batch.skips_space { !space } else { !0 };
            // A token is taken only if two bounds follow it, so that its run ends within the block.
            let earlier = bounds & !(1 << bounds.ilog2());
            let limit = (earlier | 1).ilog2() as usize;
            let within = (1 << limit) - 1;
            let mut starts = bounds & openers & within;
            let ends = bounds >> 2;
            let mut hard = (limit == 0).then_some(offset);
            loop {
                if let Some(start) = hard.take() {
                    covered = match self.fall_back(start, &mut count) {
                        Fallback::Resume(end) => end,
                        Fallback::Stop(end) => return (count, base + end),
                    };
                    if covered >= offset + limit {
                        offset = covered;
                        continue 'blocks;
                    }
                    let resume = 1 << (covered - offset);
                    starts = (bounds | resume) & openers & within & !(resume - 1);
                }
                while starts != 0 {
                    if count >= CAPACITY {
                        return (count, base + covered);
                    }
                    let index = starts.trailing_zeros() as usize % 64;
                    starts &= starts - 1;
                    let row = batch.rows[usize::from(block[index])];
                    let column = batch.columns[usize::from(block[index + 1])];
                    let pair = Pair::unpack(batch.pairs[usize::from(row) + usize::from(column)]);
                    let run = (ends >> index).trailing_zeros() as usize + 2;
                    let length =
                        select_unpredictable(pair.length == 0, run, usize::from(pair.length));
                    let start = offset + index;
                    let is_token = start >= covered;
                    if pair.risks & batch.risks[usize::from(block[(index + length) % 64])] != 0 {
                        if is_token {
                            hard = Some(start);
                            break;
                        }
                        continue;
                    }
                    let mut action = pair.action;
                    if let Some(keywords) = &mode.keywords {
                        let head = block[index..]
                            .first_chunk()
                            .map_or(0, |bytes| u64::from_le_bytes(*bytes));
                        let may_be_long;
                        (action, may_be_long) = keywords.lookup_head(head, length, action);
                        if may_be_long {
                            action = keywords.lookup_long(&block[index..index + length], action);
                        }
                    }
                    self.found.actions[count] = action;
                    self.found.starts[count] = start as u16;
                    self.found.ends[count] = (start + length) as u16;
                    count += usize::from(is_token);
                    covered = select_unpredictable(is_token, start + length, covered);
                }
                if hard.is_none() {
                    break;
                }
            }
            offset = covered.max(offset + limit);
        }
        (count, base + offset)
    }
}

impl<S: Scanner, V: Vector> Search<'_, S, V> {
    #[inline(always)]
    fn fall_back(&mut self, start: usize, count: &mut usize) -> Fallback {
        let (tables, found) = (self.scanner.tables(), &mut *self.found);
        let (action, end) =
            scan_outlined::<S, V>(self.scanner, self.input, found.base + start, found.mode);
        if action == END || end == self.input.len() || *count >= CAPACITY {
            return Fallback::Stop(start);
        }
        let end = end - found.base;
        if !tables.is_plain_skip(action) {
            found.actions[*count] = action;
            (found.starts[*count], found.ends[*count]) = (start as u16, end as u16);
            *count += 1;
        }
        // An effect changes where and how the next token is scanned.
        if tables.has_effect(action) { Fallback::Stop(end) } else { Fallback::Resume(end) }
    }
}

/// The input up to the window's end, without part of a character.
#[inline(always)]
fn window(input: &[u8], base: usize, text: bool) -> &[u8] {
    let mut end = input.len().min(base + WINDOW);
    while text && input.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
        end -= 1;
    }
    &input[..end]
}
