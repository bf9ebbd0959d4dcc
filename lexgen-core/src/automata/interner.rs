//! Numbers for sequences: the subsets of a determinization, or the tuples of a product.

/// Gives each distinct sequence the next free number. The standard map would do, but unoptimised
/// its hashing is most of a macro's time.
#[derive(Clone, Debug)]
pub struct Interner {
    items: Vec<u32>,
    /// Sequence `n` is `items[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// Open addressing, at most half full.
    slots: Vec<u32>,
}

const VACANT: u32 = u32::MAX;

impl Default for Interner {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![VACANT; 16] }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.hashes.is_empty()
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
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            let id = self.slots[slot];
            if id == VACANT {
                break;
            }
            if self.hashes[id as usize] == hash && self.get(id) == sequence {
                return id;
            }
            slot = (slot + 1) & mask;
        }
        let id = self.len() as u32;
        self.slots[slot] = id;
        self.hashes.push(hash);
        self.items.extend_from_slice(sequence);
        self.bounds.push(self.items.len());
        if self.len() * 2 > mask {
            self.grow();
        }
        id
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * 4];
        let mask = self.slots.len() - 1;
        for (id, &hash) in self.hashes.iter().enumerate() {
            let mut slot = hash as usize & mask;
            while self.slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = id as u32;
        }
    }
}

fn hash(mut sequence: &[u32]) -> u32 {
    let mut hash: u64 = 1;
    while let [item, rest @ ..] = sequence {
        hash = (hash ^ hash >> 29 ^ *item as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        sequence = rest;
    }
    (hash >> 32) as u32
}
