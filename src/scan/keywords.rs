//! Keywords, which a broader rule matches and a perfect hash then tells apart.

use super::ActionId;
use core::hint::select_unpredictable;

const LOWER_CASE: u64 = 0x2020_2020_2020_2020;

/// In an entry, above the action and the length: case does not matter.
const ANY_CASE: u32 = 1 << 24;
/// In an entry: the key is the start of some keywords longer than eight bytes.
const LONGER: u32 = 1 << 25;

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

#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    /// Some keywords ignore case, so every hash does.
    pub any_case: bool,
    /// Over the first eight bytes.
    pub hash: PerfectHash<'t>,
    /// Those bytes, little-endian and padded with zeros. Where case is ignored they are lower-case,
    /// and no other byte has both bits 0x60.
    pub keys: &'t [u64],
    /// The action, the length shifted by 16, and the flags above. A vacant slot has length 0.
    pub entries: &'t [u32],
    /// Over the digests of the keywords longer than eight bytes, which index `words` through `long`.
    pub long_hash: PerfectHash<'t>,
    pub long: &'t [u16],
    /// The keywords that are long or that have spellings outside ASCII.
    pub words: &'t [(&'t [u8], ActionId, Case)],
}

impl Keywords<'_> {
    /// The action of the keyword at `start..end`, which is not empty, or else `otherwise`.
    #[inline(always)]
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
        let (action, may_be_long) = self.lookup_head(head, end - start, otherwise);
        if may_be_long { self.lookup_long(&input[start..end], action) } else { action }
    }

    /// Looks up a word by the eight bytes at its start, without a branch. Also says whether it
    /// begins as a long keyword does.
    #[inline(always)]
    pub(crate) fn lookup_head(
        &self,
        head: u64,
        length: usize,
        otherwise: ActionId,
    ) -> (ActionId, bool) {
        let text = head & u64::MAX >> (64 - 8 * length.clamp(1, 8));
        let slot = self.hash.slot(if self.any_case { text | LOWER_CASE } else { text });
        let (key, entry) = (self.keys[slot], self.entries[slot]);
        let letters = key >> 1 & key & LOWER_CASE;
        let folded =
            text | select_unpredictable(self.any_case && entry & ANY_CASE != 0, letters, 0);
        let mismatch = (folded ^ key) | (u64::from((entry >> 16) as u8) ^ length as u64);
        let may_be_long =
            !self.long.is_empty() && (entry & LONGER != 0) & (folded == key) & (length > 8);
        (select_unpredictable(mismatch == 0, entry as ActionId, otherwise), may_be_long)
    }

    pub(crate) fn lookup_long(&self, text: &[u8], otherwise: ActionId) -> ActionId {
        let fold = if self.any_case { LOWER_CASE } else { 0 };
        let digest = text.chunks(8).fold(text.len() as u64, |digest, chunk| {
            (digest ^ (pack(chunk) | fold)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32)
        });
        let (word, action, case) = self.words[usize::from(self.long[self.long_hash.slot(digest)])];
        let same = if case == Case::Exact { word == text } else { word.eq_ignore_ascii_case(text) };
        if same { action } else { otherwise }
    }
}

/// At most eight bytes as a little-endian number.
#[inline]
fn pack(bytes: &[u8]) -> u64 {
    match bytes.first_chunk() {
        Some(all) => u64::from_le_bytes(*all),
        None => bytes.iter().rfold(0, |packed, &byte| packed << 8 | u64::from(byte)),
    }
}
