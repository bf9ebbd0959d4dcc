//! Perfect hashing: one multiplication for a small set, and hash-and-displace for a large one.

use crate::collections::{CollectVec, sort_by_key};
use std::cmp::Reverse;

/// The largest table worth spending to avoid the displacement.
const MOST_DIRECT_BITS: u32 = 10;
const DIRECT_TRIES: usize = 4000;

#[derive(Clone, Debug)]
pub struct PerfectHash {
    pub multiplier: u64,
    pub slot_bits: u32,
    pub bucket_bits: u32,
    pub displacements: Vec<u32>,
}

impl PerfectHash {
    /// The keys are distinct.
    pub(super) fn of(keys: &[u64]) -> Self {
        let count = keys.len().max(1);
        let bits_for = |slots: usize| slots.next_power_of_two().ilog2().max(1);
        let mut multipliers = multipliers();
        // With n² / 11 slots, about one multiplier in 250 has no collision.
        let slot_bits = bits_for((count * count / 11).max(2 * count));
        if slot_bits <= MOST_DIRECT_BITS {
            let mut used = vec![0; 1 << slot_bits];
            for multiplier in multipliers.by_ref().take(DIRECT_TRIES) {
                let hash =
                    Self { multiplier, slot_bits, bucket_bits: 0, displacements: Vec::new() };
                if keys.iter().all(|&key| {
                    std::mem::replace(&mut used[hash.slot(key)], multiplier) != multiplier
                }) {
                    return hash;
                }
            }
        }
        // The table grows now and then, so even keys chosen to be awkward end the search.
        let attempt = |(tries, multiplier): (usize, u64)| {
            Self::displaced(
                keys,
                multiplier,
                bits_for(count + count / 4) + tries as u32 / 32,
                bits_for(count / 2),
            )
        };
        multipliers.enumerate().find_map(attempt).expect("there is no last multiplier")
    }

    fn displaced(keys: &[u64], multiplier: u64, slot_bits: u32, bucket_bits: u32) -> Option<Self> {
        let mut hash =
            Self { multiplier, slot_bits, bucket_bits, displacements: vec![0; 1 << bucket_bits] };
        let mut buckets = vec![Vec::new(); 1 << bucket_bits];
        for &key in keys {
            let (bucket, slot) = (&mut buckets[hash.top(key) >> slot_bits], hash.slot(key));
            if bucket.contains(&slot) {
                return None;
            }
            bucket.push(slot);
        }
        let mut order = (0..buckets.len()).collect_vec();
        sort_by_key(&mut order, |&bucket| Reverse(buckets[bucket].len()));
        let mut used = vec![false; 1 << slot_bits];
        for bucket in order {
            let slots = &buckets[bucket];
            let displacement =
                (0..used.len()).find(|shift| slots.iter().all(|slot| !used[slot ^ shift]))?;
            slots.iter().for_each(|slot| used[slot ^ displacement] = true);
            hash.displacements[bucket] = displacement as u32;
        }
        Some(hash)
    }

    fn top(&self, key: u64) -> usize {
        (key.wrapping_mul(self.multiplier) >> (64 - self.slot_bits - self.bucket_bits)) as usize
    }

    pub fn slot(&self, key: u64) -> usize {
        let top = self.top(key);
        let displacement = self.displacements.get(top >> self.slot_bits).copied().unwrap_or(0);
        (top ^ displacement as usize) & (self.slot_count() - 1)
    }

    pub fn slot_count(&self) -> usize {
        1 << self.slot_bits
    }
}

/// Odd numbers in a fixed, well-mixed order, so that the output is deterministic.
fn multipliers() -> impl Iterator<Item = u64> {
    (1u64..).map(|index| {
        let mixed = index.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (mixed ^ mixed >> 31).wrapping_mul(0xBF58_476D_1CE4_E5B9) | 1
    })
}
