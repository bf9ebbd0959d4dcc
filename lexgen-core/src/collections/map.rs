//! Hash maps and sets that iterate in the order of insertion, so that output is deterministic.

use super::{Slots, mix};
use std::borrow::Borrow;
use std::hash::{Hash, Hasher};

#[derive(Clone, Debug)]
pub struct Map<K, V> {
    slots: Slots,
    entries: Vec<(K, V)>,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { slots: Slots::default(), entries: Vec::new() }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    pub fn into_entries(self) -> Vec<(K, V)> {
        self.entries
    }

    /// The key's index in [`Map::entries`].
    pub fn position<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.slots.find(hash(key), &|index| self.entries[index].0.borrow() == key)
    }

    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.position(key)?].1)
    }

    /// The key's value, which is `initial` if the key is new.
    pub fn entry(&mut self, key: K, initial: V) -> &mut V {
        let index = self.add(key, initial);
        &mut self.entries[index].1
    }

    /// The key's value, which is made only if the key is new.
    pub fn get_or_make(&mut self, key: K, make: impl FnOnce() -> V) -> &V {
        let index = self.position(&key).unwrap_or_else(|| self.add(key, make()));
        &self.entries[index].1
    }

    /// Adds the entry unless its key is known, and returns the key's position.
    pub fn add(&mut self, key: K, value: V) -> usize {
        if let Some(index) = self.position(&key) {
            return index;
        }
        let index = self.slots.add(hash(&key));
        self.entries.push((key, value));
        index
    }
}

pub type Set<K> = Map<K, ()>;

impl<K: Hash + Eq> Set<K> {
    /// Returns whether the key is new.
    pub fn insert(&mut self, key: K) -> bool {
        let count = self.len();
        self.add(key, ()) == count
    }

    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.position(key).is_some()
    }
}

fn hash<Q: Hash + ?Sized>(key: &Q) -> u64 {
    let mut hasher = Mixer(1);
    key.hash(&mut hasher);
    hasher.0
}

struct Mixer(u64);

impl Hasher for Mixer {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes {
            self.0 = mix(self.0, *byte as u64);
            bytes = rest;
        }
    }

    fn write_u32(&mut self, item: u32) {
        self.0 = mix(self.0, item as u64);
    }

    fn write_usize(&mut self, item: usize) {
        self.0 = mix(self.0, item as u64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashMap;

    #[test]
    fn agrees_with_the_standard_map_and_keeps_the_order_of_insertion() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut map, mut expected, mut order) = (Map::default(), HashMap::new(), Vec::new());
        for _ in 0..20_000 {
            let key = rng.u32(..5_000).to_string();
            assert_eq!(map.get(key.as_str()), expected.get(&key));
            if !expected.contains_key(&key) {
                order.push(key.clone());
            }
            *map.entry(key.clone(), 0) += 1;
            *expected.entry(key).or_insert(0) += 1;
        }
        assert!(map.entries().iter().map(|entry| &entry.0).eq(&order));
    }
}
