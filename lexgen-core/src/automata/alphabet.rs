//! The coarsest classes of symbols that a group of patterns can tell apart.

use super::{CharSet, Expr};
use crate::collections::{CollectVec, Set};
use crate::{Limit, Limits, TooLarge};

/// The pieces of all the sets count against the limit on DFA states, at this many for each.
const PIECES_PER_STATE: usize = 50;

/// An index into the classes of an alphabet.
pub type ClassId = u32;

/// A partition of a universe. Classes are numbered in the order of their least symbols.
#[derive(Clone, Debug)]
pub struct Alphabet {
    universe: CharSet,
    classes: Vec<CharSet>,
    /// Disjoint sorted ranges that cover the universe, each within one class.
    ranges: Vec<(u32, u32, ClassId)>,
    /// The sets that the partition was made from, and the classes of each.
    known: Set<CharSet>,
    known_classes: Vec<Vec<ClassId>>,
}

impl Alphabet {
    /// Fails if there are too many sets that each cover many classes.
    pub fn of<'e>(
        universe: CharSet,
        exprs: impl IntoIterator<Item = &'e Expr>,
        limits: &Limits,
    ) -> Result<Self, TooLarge> {
        let mut sets = Vec::new();
        for expr in exprs {
            expr.collect_sets(&mut sets);
        }
        Self::within(universe, sets, limits)
    }

    /// Splits `universe` so that each of `sets` is a union of classes, as far as it lies inside.
    pub fn new(universe: CharSet, sets: impl IntoIterator<Item = CharSet>) -> Self {
        let unlimited = Limits::default().with(Limit::DfaStates, usize::MAX);
        Self::within(universe, sets.into_iter().collect_vec(), &unlimited)
            .expect("there is no limit")
    }

    fn within(universe: CharSet, sets: Vec<CharSet>, limits: &Limits) -> Result<Self, TooLarge> {
        let mut known: Set<CharSet> = Set::default();
        for set in sets {
            known.insert(set);
        }
        let mut cuts = Vec::new();
        for set in known.entries().iter().map(|entry| &entry.0).chain([&universe]) {
            for &(low, high) in set.ranges() {
                cuts.push(low);
                cuts.push(high + 1);
            }
        }
        cuts.sort_unstable();
        cuts.dedup();

        // Piece `n` lies between cuts `n` and `n + 1`. Each set splits the blocks that it meets.
        let mut block_of = vec![0; cuts.len()];
        let mut split_into = vec![(usize::MAX, 0)];
        let (mut members, mut cells) = (Vec::new(), 0);
        for (round, (set, ())) in known.entries().iter().enumerate() {
            let pieces = pieces_of(set, &cuts);
            cells += pieces.len();
            limits.check(Limit::DfaStates, cells / PIECES_PER_STATE)?;
            for &piece in &pieces {
                let block = block_of[piece];
                if split_into[block].0 != round {
                    split_into[block] = (round, split_into.len());
                    split_into.push((usize::MAX, 0));
                }
                block_of[piece] = split_into[block].1;
            }
            members.push(pieces);
        }

        let mut class_of_block = vec![None; split_into.len()];
        let mut class_of_piece = vec![None; cuts.len()];
        let mut classes: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut ranges = Vec::new();
        for piece in pieces_of(&universe, &cuts) {
            let class = *class_of_block[block_of[piece]].get_or_insert_with(|| {
                classes.push(Vec::new());
                classes.len() as ClassId - 1
            });
            class_of_piece[piece] = Some(class);
            classes[class as usize].push((cuts[piece], cuts[piece + 1] - 1));
            ranges.push((cuts[piece], cuts[piece + 1] - 1, class));
        }
        let mut known_classes = Vec::new();
        for pieces in &members {
            let ids = pieces.iter().filter_map(|&piece| class_of_piece[piece]);
            known_classes.push(sorted(ids.collect_vec()));
        }
        let classes = classes.into_iter().map(CharSet::new).collect_vec();
        Ok(Self { universe, classes, ranges, known, known_classes })
    }

    pub fn universe(&self) -> &CharSet {
        &self.universe
    }

    pub fn len(&self) -> usize {
        self.classes.len()
    }

    pub fn is_empty(&self) -> bool {
        self.classes.is_empty()
    }

    pub fn ids(&self) -> std::ops::Range<ClassId> {
        0..self.len() as ClassId
    }

    pub fn class(&self, id: ClassId) -> &CharSet {
        &self.classes[id as usize]
    }

    /// The least symbol of a class.
    pub fn first(&self, id: ClassId) -> u32 {
        self.class(id).ranges()[0].0
    }

    pub fn ranges(&self) -> &[(u32, u32, ClassId)] {
        &self.ranges
    }

    /// `None` for a symbol outside the universe.
    pub fn class_of(&self, symbol: u32) -> Option<ClassId> {
        let index = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges.get(index).filter(|range| range.0 <= symbol).map(|range| range.2)
    }

    /// The classes that meet `set`, in order.
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        if let Some(index) = self.known.position(set) {
            return self.known_classes[index].clone();
        }
        let mut ids = Vec::new();
        for &(low, high) in set.ranges() {
            let from = self.ranges.partition_point(|range| range.1 < low);
            let met = self.ranges[from..].iter().take_while(|range| range.0 <= high);
            ids.extend(met.map(|range| range.2));
        }
        sorted(ids)
    }

    /// The symbols of all these classes.
    pub fn set_of(&self, ids: &[ClassId]) -> CharSet {
        CharSet::new(ids.iter().flat_map(|&id| self.class(id).ranges()).copied())
    }
}

fn pieces_of(set: &CharSet, cuts: &[u32]) -> Vec<usize> {
    let mut pieces = Vec::new();
    let mut piece = 0;
    for &(low, high) in set.ranges() {
        if cuts[piece] < low {
            piece += cuts[piece..].partition_point(|&cut| cut < low);
        }
        while cuts[piece] <= high {
            pieces.push(piece);
            piece += 1;
        }
    }
    pieces
}

fn sorted(mut ids: Vec<ClassId>) -> Vec<ClassId> {
    ids.dedup();
    ids.sort_unstable();
    ids.dedup();
    ids
}
