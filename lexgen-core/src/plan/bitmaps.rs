//! The tables with which the runtime finds short tokens from bitmaps.

use super::{ActionId, Actions, ByteSet, Entry, Machine};
use crate::automata::{DEAD, StateId};
use crate::collections::{Map, Set};

/// A loop over fewer bytes than this, such as digits, is too rare a token to build bitmaps on.
const SMALLEST_WORD_SET: usize = 16;
/// A byte that more bytes than this can follow opens a string or the like, not an operator.
const MOST_OPERATOR_SUCCESSORS: usize = 32;
/// A run may pass through this many states that accept the same.
const LARGEST_REGION: usize = 64;
/// So many short tokens with one first byte are worth a place in the hash table.
const MOST_LISTED: usize = 9;
const RISK_BITS: usize = 12;

pub struct Bitmaps {
    /// Spaces, word bytes and operator bytes.
    pub runs: [ByteSet; 3],
    pub skips_space: bool,
    pub firsts: [u32; 256],
    pub risks: [u16; 256],
    /// The short tokens whose action does not follow from their first byte.
    pub(super) listed: Vec<(Vec<u8>, Entry)>,
}

impl Bitmaps {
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
        let states: Vec<StateId> = (0..0x80).map(first).collect();
        let word = word_bytes(machine, actions, &states)?;
        let (skips_space, blank) = (!skipped.is_empty(), states[usize::from(b' ')]);
        let space =
            if skips_space || blank == DEAD { *skipped } else { ascii_loop(machine, blank) }
                .without(&word);
        let runs = [space, word, operator_bytes(machine, actions, &states, &space.union(&word))];

        let mut builder =
            Builder { machine, risks: Vec::new(), listed: Vec::new(), regions: Map::default() };
        let mut firsts = [Entry::HARD.pack(); 256];
        for (byte, &state) in (0..).zip(&states) {
            let set = runs.iter().position(|run| run.contains(byte));
            let run = set.map_or_else(ByteSet::default, |set| runs[set]);
            let entry = builder.whole_run(state, &run).unwrap_or_else(|| {
                builder.list(byte, state, &run);
                Entry::HARD
            });
            firsts[usize::from(byte)] =
                Entry { length: set.map_or(0, |set| set + 1), ..entry }.pack();
        }
        Some(Self {
            runs,
            skips_space,
            firsts,
            risks: builder.risk_table(),
            listed: builder.listed,
        })
    }

    /// The sets in the runtime's form: bit `h` of entry `l` stands for the byte `16 * h + l`.
    pub fn nibbles(&self) -> [[u8; 16]; 3] {
        self.runs.map(|set| {
            let mut entries = [0; 16];
            set.iter().for_each(|byte| entries[usize::from(byte & 15)] |= 1 << (byte >> 4));
            entries
        })
    }

    /// The risks of a keyword: those of any run with its first byte, if it is one run itself.
    pub(super) fn risks_of(&self, text: &[u8], any_case: bool) -> u16 {
        let other = if any_case { text[0].to_ascii_uppercase() } else { text[0] };
        let is_run = self.runs.iter().any(|run| text.iter().all(|&byte| run.contains(byte)));
        let risks = (self.firsts[usize::from(text[0])] | self.firsts[usize::from(other)])
            % (1 << RISK_BITS);
        if is_run { risks as u16 } else { Entry::HARD.risks }
    }
}

fn ascii_loop(machine: &Machine, state: StateId) -> ByteSet {
    machine.loop_bytes(state).without(&ByteSet::HIGH)
}

fn is_token(machine: &Machine, actions: &Actions, state: StateId) -> bool {
    machine.sure_action(state).is_some_and(|action| !actions.is_plain_skip(action))
}

/// The loop of the token that the most first bytes lead to, at once or one symbol later. A loop
/// that takes spaces makes long tokens, which gain nothing from bitmaps.
fn word_bytes(machine: &Machine, actions: &Actions, firsts: &[StateId]) -> Option<ByteSet> {
    let mut weights: Map<StateId, usize> = Map::default();
    for &state in firsts.iter().filter(|&&state| state != DEAD) {
        *weights.entry(state, 0) += 1;
    }
    let mut votes = weights.clone();
    for &(state, weight) in weights.entries() {
        let mut targets = Set::default();
        for &target in machine.dfa.row(state) {
            if targets.insert(target) {
                *votes.entry(target, 0) += weight;
            }
        }
    }
    let looping = votes.entries().iter().filter(|(state, _)| {
        is_token(machine, actions, *state) && machine.dfa.row(*state).contains(state)
    });
    let loops = looping.map(|&(state, votes)| (votes, ascii_loop(machine, state)));
    let words = loops.filter(|(_, set)| set.len() >= SMALLEST_WORD_SET && !set.contains(b' '));
    words.max().map(|(_, set)| set)
}

/// The other bytes that make up a token of two bytes.
fn operator_bytes(
    machine: &Machine,
    actions: &Actions,
    firsts: &[StateId],
    taken: &ByteSet,
) -> ByteSet {
    let free = ByteSet::ASCII.without(taken);
    let mut operators = ByteSet::default();
    for first in free.iter() {
        let state = firsts[usize::from(first)];
        let live = machine.live_bytes(state).without(&free.complement());
        for second in live.iter().filter(|_| live.len() <= MOST_OPERATOR_SUCCESSORS) {
            if is_token(machine, actions, machine.next(state, second)) {
                operators.insert(first);
                operators.insert(second);
            }
        }
    }
    operators
}

struct Builder<'a> {
    machine: &'a Machine,
    /// The set of bytes for each bit of risk after the first.
    risks: Vec<ByteSet>,
    listed: Vec<(Vec<u8>, Entry)>,
    regions: Map<(StateId, ByteSet), Option<Entry>>,
}

impl Builder<'_> {
    /// The entry for a token that is in `state`, if any more bytes of `run` leave its action alone.
    fn whole_run(&mut self, state: StateId, run: &ByteSet) -> Option<Entry> {
        if let Some(&known) = self.regions.get(&(state, *run)) {
            return known;
        }
        let action = self.machine.sure_action(state)?;
        let entry = self.exits(state, action, run).map(|exits| Entry {
            action,
            length: 0,
            risks: self.risk(exits),
        });
        self.regions.add((state, *run), entry);
        entry
    }

    fn exits(&self, state: StateId, action: ActionId, run: &ByteSet) -> Option<ByteSet> {
        let (mut region, mut exits) = (vec![state], ByteSet::default());
        let mut done = 0;
        while let Some(&state) = region.get(done) {
            if self.machine.sure_action(state) != Some(action) || region.len() > LARGEST_REGION {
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

    /// Lists the tokens that are a run beginning with `first`, one length at a time while they are few.
    fn list(&mut self, first: u8, state: StateId, run: &ByteSet) {
        let machine = self.machine;
        let (mut level, mut count) = (vec![(vec![first], state)], 0);
        while level.first().is_some_and(|(text, _)| text.len() <= 8)
            && count + level.len() <= MOST_LISTED
        {
            count += level.len();
            let mut next = Vec::new();
            for (text, state) in level {
                let live = machine.live_bytes(state);
                let onward = live.without(&run.complement()).iter().take(MOST_LISTED);
                next.extend(
                    onward.map(|byte| ([&text[..], &[byte]].concat(), machine.next(state, byte))),
                );
                if let Some(action) = machine.sure_action(state) {
                    let entry =
                        Entry { action, length: text.len(), risks: self.risk(live.without(run)) };
                    self.listed.push((text, entry));
                }
            }
            level = next;
        }
    }

    /// The bit for a set. When bits run out, sets share the last, which only makes more tokens hard.
    fn risk(&mut self, onward: ByteSet) -> u16 {
        if onward.is_empty() {
            return 0;
        }
        let index = self.risks.iter().position(|set| *set == onward).unwrap_or_else(|| {
            match self.risks.get_mut(RISK_BITS - 2) {
                Some(last) => *last = last.union(&onward),
                None => self.risks.push(onward),
            }
            self.risks.len() - 1
        });
        2 << index
    }

    fn risk_table(&self) -> [u16; 256] {
        let mut table = [Entry::HARD.risks; 256];
        for (index, set) in self.risks.iter().enumerate() {
            set.iter().for_each(|byte| table[usize::from(byte)] |= 2 << index);
        }
        table
    }
}
