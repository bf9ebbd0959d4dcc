//! Sums over runs of entries, in a tree, so that no edit has to shift the offsets after it.

use alloc::vec::Vec;

/// What a run of entries adds up to. Positions count from the run's start.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    pub bytes: usize,
    pub entries: usize,
    pub tokens: usize,
    /// The run's scans depended on the text before this position.
    pub reach: usize,
}

impl Summary {
    #[inline]
    pub fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes + next.bytes,
            entries: self.entries + next.entries,
            tokens: self.tokens + next.tokens,
            reach: self.reach.max(self.bytes + next.reach),
        }
    }
}

/// A segment tree. Node `n` sums nodes `2n` and `2n + 1`, and the second half are the leaves.
#[derive(Clone, Default)]
pub(super) struct Tree {
    nodes: Vec<Summary>,
}

impl Tree {
    pub fn rebuild(&mut self, leaves: impl ExactSizeIterator<Item = Summary>) {
        let width = leaves.len().next_power_of_two();
        self.nodes.resize(2 * width, Summary::default());
        let padded = leaves.chain(core::iter::repeat(Summary::default()));
        self.nodes[width..].iter_mut().zip(padded).for_each(|(node, leaf)| *node = leaf);
        (1..width).rev().for_each(|node| self.sum(node));
    }

    pub fn set(&mut self, leaf: usize, summary: Summary) {
        let mut node = self.nodes.len() / 2 + leaf;
        self.nodes[node] = summary;
        while node > 1 {
            node /= 2;
            self.sum(node);
        }
    }

    fn sum(&mut self, node: usize) {
        self.nodes[node] = self.nodes[2 * node].then(self.nodes[2 * node + 1]);
    }

    pub fn total(&self) -> Summary {
        self.nodes[1]
    }

    /// The first leaf with which the sum from the start passes `test`, and the sum before it. A sum
    /// that passes must go on passing as it grows.
    pub fn search(&self, test: impl Fn(Summary) -> bool) -> Option<(usize, Summary)> {
        let (width, mut node, mut before) = (self.nodes.len() / 2, 1, Summary::default());
        while node < width {
            node *= 2;
            let through = before.then(self.nodes[node]);
            if !test(through) {
                (node, before) = (node + 1, through);
            }
        }
        test(self.total()).then_some((node - width, before))
    }
}
