//! A relation on ASCII bytes in a form that four vector shuffles can test.
//!
//! It is a union of eight boxes. A box holds the pairs in which each of the four half-bytes is in
//! the box's set for it. Boxes may cover more pairs than were asked for, or fewer.

use super::ByteSet;

const BOXES: usize = 8;
/// Merging early keeps the search small.
const MOST_OPEN_BOXES: usize = 20;

/// A bit for each value of the first byte's low and high half, then of the second byte's.
type Halves = [u16; 4];

pub struct Pairs {
    boxes: Vec<Halves>,
    /// The bytes that occur in pairs.
    pub(super) bytes: ByteSet,
}

impl Pairs {
    /// `wanted` holds the second bytes for each first byte. Only bytes that occur there are joined.
    pub(super) fn covering(wanted: &[ByteSet]) -> Self {
        let mut pairs = Self { boxes: Vec::new(), bytes: ByteSet::default() };
        for (first, seconds) in (0..).zip(wanted).filter(|pair| !pair.1.is_empty()) {
            pairs.bytes = pairs.bytes.union(seconds);
            pairs.bytes.insert(first);
        }
        let mut rows = [0; 8];
        pairs.bytes.iter().for_each(|byte| rows[usize::from(byte / 16)] |= 1 << (byte % 16));
        for (first, seconds) in (0u8..).zip(wanted) {
            for second in seconds.iter() {
                pairs
                    .boxes
                    .push([first % 16, first / 16, second % 16, second / 16].map(|half| 1 << half));
                pairs.shrink(MOST_OPEN_BOXES, &rows);
            }
        }
        pairs.shrink(BOXES, &rows);
        pairs
    }

    /// Merges the boxes that add the fewest pairs, and drops one if none can merge within `rows`.
    fn shrink(&mut self, count: usize, rows: &[u16; 8]) {
        let size = |sets: &Halves| {
            (sets[0].count_ones()
                * sets[1].count_ones()
                * sets[2].count_ones()
                * sets[3].count_ones()) as i32
        };
        let fits = |lows: u16, highs: u16| {
            (0..8).all(|row| highs >> row & 1 == 0 || lows & !rows[row] == 0)
        };
        while self.boxes.len() > count {
            let mut best = None;
            for (later, b) in self.boxes.iter().enumerate() {
                for (earlier, a) in self.boxes[..later].iter().enumerate() {
                    let both = [a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]];
                    let cost = size(&both) - size(a) - size(b);
                    let is_better = best.is_none_or(|(least, _, _, _)| cost < least);
                    if is_better && fits(both[0], both[1]) && fits(both[2], both[3]) {
                        best = Some((cost, earlier, later, both));
                    }
                }
            }
            match best {
                Some((_, earlier, later, both)) => {
                    self.boxes[earlier] = both;
                    self.boxes.remove(later);
                }
                None => _ = self.boxes.pop(),
            }
        }
    }

    /// The bytes that are joined to `first`.
    pub(super) fn after(&self, first: u8) -> ByteSet {
        let holds =
            |sets: &[u16], byte: u8| sets[0] >> (byte % 16) & sets[1] >> (byte / 16) & 1 == 1;
        let mut seconds = ByteSet::default();
        for sets in self.boxes.iter().filter(|sets| holds(&sets[..2], first)) {
            (0..0x80).filter(|&byte| holds(&sets[2..], byte)).for_each(|byte| seconds.insert(byte));
        }
        seconds
    }

    /// For each of the four half-bytes and each of its values, a bit for each box that allows it.
    pub(super) fn nibbles(&self) -> [[u8; 16]; 4] {
        let mut tables = [[0; 16]; 4];
        for (index, sets) in self.boxes.iter().enumerate() {
            for (table, set) in tables.iter_mut().zip(sets) {
                for (value, entry) in table.iter_mut().enumerate() {
                    *entry |= ((set >> value & 1) as u8) << index;
                }
            }
        }
        tables
    }
}
