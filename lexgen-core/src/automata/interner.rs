//! Numbers for sequences: the subsets of a determinization, or the tuples of a product.

use crate::collections::{Slots, mix};

/// Gives each distinct sequence the next free number, and keeps them all in one allocation.
#[derive(Clone, Debug)]
pub struct Interner {
    items: Vec<u32>,
    /// Sequence `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    slots: Slots,
}

impl Default for Interner {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], slots: Slots::default() }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The summed length of all sequences.
    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn get(&self, id: u32) -> &[u32] {
        &self.items[self.bounds[id as usize]..self.bounds[id as usize + 1]]
    }

    pub fn intern(&mut self, sequence: &[u32]) -> u32 {
        let hash = hash(sequence);
        if let Some(id) = self.slots.find(hash, &|id| self.get(id as u32) == sequence) {
            return id as u32;
        }
        self.items.extend_from_slice(sequence);
        self.bounds.push(self.items.len());
        self.slots.add(hash) as u32
    }
}

fn hash(mut sequence: &[u32]) -> u64 {
    let mut hash = 1;
    while let [item, rest @ ..] = sequence {
        hash = mix(hash, *item as u64);
        sequence = rest;
    }
    hash
}
