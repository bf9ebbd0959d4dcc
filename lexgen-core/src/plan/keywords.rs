//! The hash tables of one mode's keywords.

use super::{ActionId, Actions, Case, PerfectHash};
use crate::compile::Keyword;

const LOWER_CASE: u64 = 0x2020_2020_2020_2020;
const ANY_CASE: u32 = 1 << 24;
const LONGER: u32 = 1 << 25;

pub struct Keywords {
    /// Every keyword, for listings.
    pub all: Vec<(Vec<u8>, ActionId, Case)>,
    pub any_case: bool,
    pub hash: PerfectHash,
    pub keys: Vec<u64>,
    pub entries: Vec<u32>,
    pub long_hash: PerfectHash,
    pub long: Vec<u16>,
    /// The keywords that are long or that have spellings outside ASCII.
    pub words: Vec<(Vec<u8>, ActionId, Case)>,
}

/// The first eight bytes as a number, and with `any_case` as the hash sees them.
pub(crate) fn head(text: &[u8], any_case: bool) -> u64 {
    let mut bytes = [0; 8];
    let length = text.len().min(8);
    bytes[..length].copy_from_slice(&text[..length]);
    u64::from_le_bytes(bytes) | if any_case { LOWER_CASE } else { 0 }
}

pub(crate) fn digest(text: &[u8], any_case: bool) -> u64 {
    text.chunks(8).fold(text.len() as u64, |digest, chunk| {
        (digest ^ head(chunk, any_case)).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32)
    })
}

impl Keywords {
    pub(super) fn of(keywords: &[&Keyword], actions: &Actions) -> Option<Self> {
        keywords.first()?;
        let any_case = keywords.iter().any(|keyword| keyword.case != Case::Exact);
        let all: Vec<_> = keywords
            .iter()
            .map(|keyword| (keyword.text.clone(), actions.of_rule[keyword.rule], keyword.case))
            .collect();

        let mut heads: Vec<u64> = all.iter().map(|word| head(&word.0, any_case)).collect();
        heads.sort_unstable();
        heads.dedup();
        let hash = PerfectHash::of(&heads);
        let (mut keys, mut entries) = (vec![0; hash.slot_count()], vec![0; hash.slot_count()]);
        for (text, action, case) in &all {
            let slot = hash.slot(head(text, any_case));
            keys[slot] = head(text, false);
            entries[slot] |= if text.len() > 8 {
                LONGER
            } else {
                u32::from(*action) | (text.len() as u32) << 16
            };
            entries[slot] |= if *case == Case::Exact { 0 } else { ANY_CASE };
        }

        let words: Vec<_> = all
            .iter()
            .filter(|word| word.0.len() > 8 || word.2 == Case::Unicode)
            .cloned()
            .collect();
        let long_words = words.iter().zip(0..).filter(|(word, _)| word.0.len() > 8);
        let (digests, indices): (Vec<u64>, Vec<u16>) =
            long_words.map(|(word, index)| (digest(&word.0, any_case), index)).unzip();
        let long_hash = PerfectHash::of(&digests);
        // A vacant slot names some long keyword, which the comparison then rules out.
        let mut long =
            indices.first().map_or_else(Vec::new, |&first| vec![first; long_hash.slot_count()]);
        for (&digest, index) in digests.iter().zip(indices) {
            long[long_hash.slot(digest)] = index;
        }
        Some(Self { all, any_case, hash, keys, entries, long_hash, long, words })
    }
}
