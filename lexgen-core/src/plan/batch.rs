//! The tables of the runtime's batch engine, which finds short tokens from bitmaps.

use super::{ActionId, Actions, ByteSet, Machine};
use crate::automata::{DEAD, StateId};
use std::collections::{BTreeMap, BTreeSet};

/// A loop over fewer bytes than this, such as digits, is too rare a token to build batches on.
const SMALLEST_WORD_SET: usize = 16;
/// A run may pass through this many states that accept the same.
const LARGEST_REGION: usize = 64;

/// The risk that every byte bears out, which sends a token to the fast scan.
const CERTAIN: u8 = 1;
const HARD: u32 = (CERTAIN as u32) << 24 | 1 << 16;

pub struct Batch {
    pub word: ByteSet,
    pub space: ByteSet,
    pub skips_space: bool,
    pub rows: [u16; 256],
    pub columns: [u8; 256],
    /// The action, the length shifted by 16, and the risks shifted by 24.
    pub pairs: Vec<u32>,
    pub risks: [u8; 256],
}

impl Batch {
    pub(super) fn of(
        machine: &Machine,
        actions: &Actions,
        starts: &[StateId],
        skipped: &ByteSet,
    ) -> Option<Self> {
        // After a byte whose meaning depends on what precedes it, there is no single state.
        let first = |byte: u8| {
            let state = machine.next(starts[0], byte);
            if starts.iter().all(|&start| machine.next(start, byte) == state) {
                state
            } else {
                DEAD
            }
        };
        let firsts: Vec<StateId> = (0..0x80).map(first).collect();
        let word = word_bytes(machine, actions, &firsts)?;
        let skips_space = !skipped.is_empty();
        let blank = firsts[usize::from(b' ')];
        let space =
            if skips_space || blank == DEAD { *skipped } else { ascii_loop(machine, blank) }
                .without(&word);
        let mut builder = Builder {
            machine,
            actions,
            runs: [word, space],
            risks: Vec::new(),
            entries: BTreeMap::new(),
        };

        // Bytes of one class and one run are alike, so the pairs are worked out for one of each.
        let (seconds, second_of) = representatives(0..=255, |byte| {
            (
                builder.run_of(byte),
                machine.byte_class(byte),
                (!byte.is_ascii()).then_some(matches!(byte, 0xC5 | 0xE2)),
            )
        });
        let state_after = |byte: u8| firsts.get(usize::from(byte)).copied().unwrap_or(DEAD);
        let (leads, lead_of) =
            representatives(0..=255, |byte| (builder.run_of(byte), state_after(byte)));
        let grid: Vec<Vec<u32>> =
            leads.iter().map(|&lead| builder.row(lead, state_after(lead), &seconds)).collect();

        let (columns, column_of) = representatives(0..seconds.len(), |column| {
            grid.iter().map(|row| row[column]).collect::<Vec<_>>()
        });
        let (rows, row_of) = representatives(0..leads.len(), |row| &grid[row]);
        Some(Self {
            word,
            space,
            skips_space,
            rows: std::array::from_fn(|byte| (row_of[lead_of[byte]] * columns.len()) as u16),
            columns: std::array::from_fn(|byte| column_of[second_of[byte]] as u8),
            pairs: rows
                .iter()
                .flat_map(|&row| columns.iter().map(move |&column| (row, column)))
                .map(|(row, column)| grid[row][column])
                .collect(),
            risks: builder.risk_table(),
        })
    }

    /// A set in the runtime's form: bit `h` of entry `l` stands for the byte `16 * h + l`.
    pub fn nibbles(set: &ByteSet) -> [u8; 16] {
        let mut entries = [0; 16];
        set.iter().for_each(|byte| entries[usize::from(byte & 15)] |= 1 << (byte >> 4));
        entries
    }
}

/// The first item with each key, and for every item the position of its own among those.
fn representatives<T: Copy, K: Ord>(
    items: impl Iterator<Item = T>,
    key: impl Fn(T) -> K,
) -> (Vec<T>, Vec<usize>) {
    let (mut chosen, mut positions) = (Vec::new(), BTreeMap::new());
    let position = |item| {
        *positions.entry(key(item)).or_insert_with(|| {
            chosen.push(item);
            chosen.len() - 1
        })
    };
    let position_of = items.map(position).collect();
    (chosen, position_of)
}

fn ascii_loop(machine: &Machine, state: StateId) -> ByteSet {
    machine.loop_bytes(state).without(&ByteSet::HIGH)
}

/// The loop of the token that the most first bytes lead to, at once or one symbol later. A loop
/// that takes spaces makes long tokens, which gain nothing from batches.
fn word_bytes(machine: &Machine, actions: &Actions, firsts: &[StateId]) -> Option<ByteSet> {
    let mut weights: BTreeMap<StateId, usize> = BTreeMap::new();
    firsts
        .iter()
        .filter(|&&state| state != DEAD)
        .for_each(|&state| *weights.entry(state).or_default() += 1);
    let mut votes = weights.clone();
    for (&state, &weight) in &weights {
        for target in BTreeSet::from_iter(machine.dfa.row(state)) {
            *votes.entry(*target).or_default() += weight;
        }
    }
    let is_token =
        |state| machine.sure_action(state).is_some_and(|action| !actions.is_plain_skip(action));
    let looping = votes
        .into_iter()
        .filter(|&(state, _)| is_token(state) && machine.dfa.row(state).contains(&state));
    let loops = looping.map(|(state, votes)| (votes, ascii_loop(machine, state)));
    let words = loops.filter(|(_, set)| set.len() >= SMALLEST_WORD_SET && !set.contains(b' '));
    words.max().map(|(_, set)| set)
}

struct Builder<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    /// The word bytes and the spaces.
    runs: [ByteSet; 2],
    /// The set of bytes for each bit of risk after the first.
    risks: Vec<ByteSet>,
    /// The entry for each state after two bytes and the run that the second is in.
    entries: BTreeMap<(StateId, Option<usize>), u32>,
}

impl Builder<'_> {
    fn run_of(&self, byte: u8) -> Option<usize> {
        self.runs.iter().position(|run| run.contains(byte))
    }

    /// An effect ends a batch, which only the fast scan's path knows how to do.
    fn action(&self, state: StateId) -> Option<ActionId> {
        self.machine.sure_action(state).filter(|&action| action < self.actions.first_effect)
    }

    fn row(&mut self, lead: u8, state: StateId, seconds: &[u8]) -> Vec<u32> {
        let live = self.machine.live_bytes(state);
        let entry = |&second: &u8| {
            let run = self.run_of(second);
            if !live.contains(second) {
                // The bitmaps show no start inside a run.
                let splits_run = run.is_some() && run == self.run_of(lead);
                return self
                    .action(state)
                    .filter(|_| !splits_run)
                    .map_or(HARD, |action| u32::from(action) | 1 << 16);
            }
            if !second.is_ascii() {
                return HARD;
            }
            let key = (self.machine.next(state, second), run);
            if !self.entries.contains_key(&key) {
                let entry = self.after_two(key.0, run).unwrap_or(HARD);
                self.entries.insert(key, entry);
            }
            self.entries[&key]
        };
        seconds.iter().map(entry).collect()
    }

    fn after_two(&mut self, state: StateId, run: Option<usize>) -> Option<u32> {
        let action = self.action(state)?;
        let run = run.map(|run| self.runs[run]);
        let (length, onward) = match run.and_then(|run| self.exits_after_run(state, action, &run)) {
            Some(exits) => (0, exits),
            None => (2, self.machine.live_bytes(state).union(&run.unwrap_or_default())),
        };
        Some(u32::from(action) | length << 16 | u32::from(self.risk(onward)) << 24)
    }

    /// If `action` is accepted after any bytes of `run`, the other bytes that could follow them.
    fn exits_after_run(&self, state: StateId, action: ActionId, run: &ByteSet) -> Option<ByteSet> {
        let (mut region, mut exits) = (vec![state], ByteSet::default());
        let mut done = 0;
        while let Some(&state) = region.get(done) {
            if self.action(state) != Some(action) || region.len() > LARGEST_REGION {
                return None;
            }
            exits = exits.union(&self.machine.live_bytes(state));
            for target in run.iter().map(|byte| self.machine.next(state, byte)) {
                if !region.contains(&target) {
                    region.push(target);
                }
            }
            done += 1;
        }
        Some(exits.without(run))
    }

    /// The bit for a set. When bits run out, sets share the last, which only makes more tokens hard.
    fn risk(&mut self, onward: ByteSet) -> u8 {
        if onward.is_empty() {
            return 0;
        }
        let index = self.risks.iter().position(|set| *set == onward).unwrap_or_else(|| {
            match self.risks.get_mut(6) {
                Some(last) => *last = last.union(&onward),
                None => self.risks.push(onward),
            }
            self.risks.len() - 1
        });
        2 << index
    }

    fn risk_table(&self) -> [u8; 256] {
        let mut table = [CERTAIN; 256];
        for (index, set) in self.risks.iter().enumerate() {
            set.iter().for_each(|byte| table[usize::from(byte)] |= 2 << index);
        }
        table
    }
}
