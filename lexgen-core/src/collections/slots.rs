//! The part of a hash table that does not depend on its keys.

/// Numbers keys from 0 in the order in which they come. Its owner stores them by that number.
#[derive(Clone, Debug)]
pub struct Slots {
    hashes: Vec<u32>,
    /// Open addressing, at most half full.
    slots: Vec<u32>,
}

const VACANT: u32 = u32::MAX;

impl Default for Slots {
    fn default() -> Self {
        Self { hashes: Vec::new(), slots: vec![VACANT; 16] }
    }
}

impl Slots {
    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    /// The number of the key that has this hash and passes `is_key`.
    pub fn find(&self, hash: u64, is_key: &dyn Fn(usize) -> bool) -> Option<usize> {
        let (slots, hash) = (self.slots.as_slice(), (hash >> 32) as u32);
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot] != VACANT {
            let number = slots[slot] as usize;
            if self.hashes[number] == hash && is_key(number) {
                return Some(number);
            }
            slot = (slot + 1) & mask;
        }
        None
    }

    /// The number for a key that is new.
    pub fn add(&mut self, hash: u64) -> usize {
        let number = self.len();
        self.hashes.push((hash >> 32) as u32);
        if self.len() * 2 >= self.slots.len() {
            self.slots = vec![VACANT; self.slots.len() * 4];
            for earlier in 0..number {
                self.place(earlier);
            }
        }
        self.place(number);
        number
    }

    fn place(&mut self, number: usize) {
        let slots = self.slots.as_mut_slice();
        let mask = slots.len() - 1;
        let mut slot = self.hashes[number] as usize & mask;
        while slots[slot] != VACANT {
            slot = (slot + 1) & mask;
        }
        slots[slot] = number as u32;
    }
}

/// Takes one more item into a hash that began as 1. The high half is the well-mixed one.
#[inline(always)]
pub fn mix(hash: u64, item: u64) -> u64 {
    (hash ^ hash >> 29 ^ item).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
