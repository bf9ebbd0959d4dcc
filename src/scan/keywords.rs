//! Keywords, which a broader rule matches and a perfect hash then tells apart.

use super::ActionId;
use super::block::BLOCK;
use core::hint::select_unpredictable;

/// Maps each of a fixed set of keys to its own slot, by hashing and displacing.
#[derive(Clone, Copy)]
pub struct PerfectHash<'t> {
    pub multiplier: u64,
    pub slot_bits: u32,
    pub bucket_bits: u32,
    /// One for each bucket, or none if there is a single bucket.
    pub displacements: &'t [u32],
}

impl PerfectHash<'_> {
    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let hash = (key.wrapping_mul(self.multiplier) >> (64 - self.slot_bits - self.bucket_bits))
            as usize;
        if self.bucket_bits == 0 {
            return hash;
        }
        (hash ^ self.displacements[hash >> self.slot_bits] as usize) & ((1 << self.slot_bits) - 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Exact,
    Ascii,
    /// `ſ` also stands for `s`, and the Kelvin sign for `k`.
    Unicode,
}

/// From the low bits up: 12 risks, each a set of bytes with which the token might go on; a length
/// in 4 bits; and an action.
#[derive(Clone, Copy)]
pub(crate) struct Entry(pub u32);

/// The length in an entry whose key is not enough to tell the keyword.
const INDIRECT: usize = 15;

impl Entry {
    #[inline(always)]
    pub fn action(self) -> ActionId {
        (self.0 >> 16) as ActionId
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        (self.0 >> 12 & 15) as usize
    }

    #[inline(always)]
    pub fn is_at_risk(self, risks: u16) -> bool {
        self.0 as u16 & risks != 0
    }
}

/// By a text's length, what fills its key: ones after a short text, and the top bit of a long one.
pub const PADDING: [u64; BLOCK] = {
    let mut padding = [1 << 63; BLOCK];
    let mut length = 1;
    while length <= 8 {
        padding[length] = !(u64::MAX >> (64 - 8 * length));
        length += 1;
    }
    padding
};

/// The table also holds the other short tokens that the bitmaps find as runs.
#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    /// Some keywords ignore case, so keys are in lower case.
    pub any_case: bool,
    pub hash: PerfectHash<'t>,
    /// A copy of [`PADDING`] beside the other tables.
    pub padding: &'t [u64; BLOCK],
    /// The first eight bytes, little-endian and padded.
    pub keys: &'t [u64],
    pub entries: &'t [u32],
    /// Over the digests of the keywords with indirect entries, which index `words` through `long`.
    pub long_hash: PerfectHash<'t>,
    pub long: &'t [u16],
    /// Those keywords, and the ones that have spellings outside ASCII.
    pub words: &'t [(&'t [u8], ActionId, Case)],
}

impl Keywords<'_> {
    /// The action of the keyword at `start..end`, which is not empty, or else `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lookup(
        &self,
        input: &[u8],
        start: usize,
        end: usize,
        otherwise: ActionId,
    ) -> ActionId {
        let head = match (input[start..].first_chunk(), input.last_chunk()) {
            (Some(bytes), _) => u64::from_le_bytes(*bytes),
            (None, Some(last)) => u64::from_le_bytes(*last) >> (8 * (start + 8 - input.len())),
            (None, None) => pack(&input[start..]),
        };
        let entry = self.entry(head, (end - start).min(9), Entry(0));
        if !self.long.is_empty() && entry.length() == INDIRECT {
            return self.lookup_long(&input[start..end], otherwise);
        }
        select_unpredictable(entry.length() == end - start, entry.action(), otherwise)
    }

    /// The entry for the text of this length that begins with `head`, without a branch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn entry(&self, head: u64, length: usize, otherwise: Entry) -> Entry {
        let key =
            if self.any_case { lower_case(head) } else { head } | self.padding[length % BLOCK];
        let slot = self.hash.slot(key);
        Entry(select_unpredictable(self.keys[slot] == key, self.entries[slot], otherwise.0))
    }

    fn lookup_long(&self, text: &[u8], otherwise: ActionId) -> ActionId {
        let digest = text.chunks(8).map(pack).fold(text.len() as u64, |digest, chunk| {
            let chunk = if self.any_case { lower_case(chunk) } else { chunk };
            (digest ^ chunk).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32)
        });
        let (word, action, case) = self.words[usize::from(self.long[self.long_hash.slot(digest)])];
        let same = if case == Case::Exact { word == text } else { word.eq_ignore_ascii_case(text) };
        if same { action } else { otherwise }
    }
}

/// Eight bytes with their ASCII letters in lower case.
#[inline(always)]
fn lower_case(bytes: u64) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let at_least = |byte: u8| (bytes & (0x7F * EACH)) + u64::from(0x80 - byte) * EACH;
    bytes | (at_least(b'A') & !at_least(b'Z' + 1) & !bytes & (0x80 * EACH)) >> 2
}

/// At most eight bytes as a little-endian number.
#[inline]
fn pack(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(all) => u64::from_le_bytes(*all),
        None => bytes.iter().rfold(0, |packed, &byte| packed << 8 | u64::from(byte)),
    }
}
