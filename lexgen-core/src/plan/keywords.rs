//! The hash tables of one mode's keywords.

use super::{ActionId, Actions, Bitmaps, Case, PerfectHash};
use crate::collections::{CollectVec, sort_by_key};
use crate::compile::Keyword;

/// What the runtime knows of a text from its key or its first byte.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub action: ActionId,
    pub length: usize,
    pub risks: u16,
}

impl Entry {
    /// Every byte bears out the first risk, which sends a token to the fast scan.
    pub const HARD: Self = Self { action: 0, length: 0, risks: 1 };
    /// The key is not enough to tell the keyword.
    const INDIRECT: Self = Self { length: 15, ..Self::HARD };

    pub fn pack(self) -> u32 {
        u32::from(self.action) << 16 | (self.length as u32) << 12 | u32::from(self.risks)
    }
}

pub struct Keywords {
    /// Every keyword, for listings.
    pub all: Vec<(Vec<u8>, ActionId, Case)>,
    pub any_case: bool,
    pub hash: PerfectHash,
    pub keys: Vec<u64>,
    pub entries: Vec<u32>,
    pub long_hash: PerfectHash,
    pub long: Vec<u16>,
    /// The keywords with indirect entries, then the others that have spellings outside ASCII.
    pub words: Vec<(Vec<u8>, ActionId, Case)>,
}

/// At most eight bytes as a number, with `padding` for the rest.
fn pack(chunk: &[u8], padding: u8, any_case: bool) -> u64 {
    let mut bytes = [padding; 8];
    bytes[..chunk.len()].copy_from_slice(chunk);
    if any_case {
        bytes.make_ascii_lowercase();
    }
    u64::from_le_bytes(bytes)
}

fn key(text: &[u8], any_case: bool) -> u64 {
    pack(&text[..text.len().min(8)], 0xFF, any_case) | u64::from(text.len() > 8) << 63
}

pub(crate) fn digest(text: &[u8], any_case: bool) -> u64 {
    text.chunks(8).fold(text.len() as u64, |digest, chunk| {
        (digest ^ pack(chunk, 0, any_case)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32)
    })
}

impl Keywords {
    /// The keywords' digests are distinct.
    pub(super) fn of(
        keywords: &[&Keyword],
        actions: &Actions,
        bitmaps: Option<&Bitmaps>,
    ) -> Option<Self> {
        let any_case = keywords.iter().any(|keyword| keyword.case != Case::Exact);
        let word =
            |keyword: &Keyword| (keyword.text.clone(), actions.of_rule[keyword.rule], keyword.case);
        let mut keyed =
            keywords.iter().map(|&keyword| (key(&keyword.text, any_case), keyword)).collect_vec();
        sort_by_key(&mut keyed, |entry| entry.0);

        let (mut table, mut words, mut folded) = (Vec::new(), Vec::new(), Vec::new());
        for group in keyed.chunk_by(|a, b| a.0 == b.0) {
            let (key, keyword @ Keyword { text, case, .. }) = group[0];
            if group.len() > 1 || text.len() > 8 || any_case && *case == Case::Exact {
                table.push((key, Entry::INDIRECT));
                words.extend(group.iter().map(|entry| word(entry.1)));
                continue;
            }
            let risks = bitmaps.map_or(0, |bitmaps| bitmaps.risks_of(text, any_case));
            table.push((
                key,
                Entry { action: actions.of_rule[keyword.rule], length: text.len(), risks },
            ));
            folded.extend((*case == Case::Unicode).then(|| word(keyword)));
        }
        for (text, entry) in bitmaps.iter().flat_map(|bitmaps| &bitmaps.listed) {
            let is_ambiguous = any_case && text.iter().any(u8::is_ascii_alphabetic);
            if !is_ambiguous
                && keyed.binary_search_by_key(&key(text, false), |entry| entry.0).is_err()
            {
                table.push((key(text, false), *entry));
            }
        }
        table.first()?;

        let hash = PerfectHash::of(&table.iter().map(|entry| entry.0).collect_vec());
        let (mut keys, mut entries) =
            (vec![0; hash.slot_count()], vec![Entry::HARD.pack(); hash.slot_count()]);
        for (key, entry) in table {
            (keys[hash.slot(key)], entries[hash.slot(key)]) = (key, entry.pack());
        }
        let digests = words.iter().map(|word| digest(&word.0, any_case)).collect_vec();
        let long_hash = PerfectHash::of(&digests);
        // A vacant slot names the first keyword, which the comparison then rules out.
        let mut long = vec![0; if words.is_empty() { 0 } else { long_hash.slot_count() }];
        for (&digest, index) in digests.iter().zip(0..) {
            long[long_hash.slot(digest)] = index;
        }
        words.extend(folded);
        let all = keywords.iter().map(|keyword| word(keyword)).collect_vec();
        Some(Self { all, any_case, hash, keys, entries, long_hash, long, words })
    }
}
