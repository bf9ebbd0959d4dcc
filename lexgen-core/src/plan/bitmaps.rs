//! The tables with which the runtime finds short tokens from bitmaps.

use super::{ActionId, Actions, ByteSet, Entry, Joins, Machine};
use crate::automata::{DEAD, StateId};
use crate::collections::Map;

/// A run may pass through this many states that accept the same.
const LARGEST_REGION: usize = 64;
/// So many short tokens with one first byte are worth a place in the hash table.
const MOST_LISTED: usize = 9;
const RISK_BITS: usize = 12;

pub struct Bitmaps {
    pub joins: Joins,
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
        let states: Vec<StateId> =
            (0..=0xFF).map(|byte| machine.first_state(starts, byte)).collect();
        let joins = Joins::of(machine, actions, &states[..0x80], skipped)?;
        let mut builder = Builder { machine, joins: &joins, risks: Vec::new(), listed: Vec::new() };
        let mut firsts = [Entry::HARD.pack(); 256];
        let mut known = Map::default();
        // Outside a word, the first byte of a character would be a run by itself. The last byte
        // fills a block past the input's end.
        let is_whole =
            |byte: u8| machine.narrow_bytes().contains(&byte) || joins.word.contains(byte);
        for (byte, &state) in
            (0..0xFF).zip(&states).filter(|first| *first.1 != DEAD && is_whole(first.0))
        {
            let start = (state, joins.onward(byte, byte));
            let entry = *known.get_or_make(start, || builder.any_run(byte, state));
            match entry {
                Some(entry) => firsts[usize::from(byte)] = entry.pack(),
                None if byte.is_ascii() => builder.list(byte, state),
                None => {}
            }
        }
        let (risks, listed) = (builder.risk_table(), builder.listed);
        Some(Self { joins, skips_space: !skipped.is_empty(), firsts, risks, listed })
    }

    /// The risks of a keyword: those of any run with its first byte, if it is one run itself.
    pub(super) fn risks_of(&self, text: &[u8], any_case: bool) -> u16 {
        let other = if any_case { text[0].to_ascii_uppercase() } else { text[0] };
        let risks = (self.firsts[usize::from(text[0])] | self.firsts[usize::from(other)])
            % (1 << RISK_BITS);
        if self.joins.is_run(text) { risks as u16 } else { Entry::HARD.risks }
    }
}

struct Builder<'a> {
    machine: &'a Machine,
    joins: &'a Joins,
    /// The set of bytes for each bit of risk after the first.
    risks: Vec<ByteSet>,
    listed: Vec<(Vec<u8>, Entry)>,
}

impl Builder<'_> {
    /// The entry for every run that begins with `first`, if they all have the action of `state`.
    fn any_run(&mut self, first: u8, state: StateId) -> Option<Entry> {
        let action = self.machine.sure_action(state)?;
        let exits = self.exits(first, state, action)?;
        Some(Entry { action, length: 0, risks: self.risk(exits) })
    }

    /// The bytes that end such a run and yet may go on with its token.
    fn exits(&self, first: u8, state: StateId, action: ActionId) -> Option<ByteSet> {
        let mut region = vec![(state, self.joins.onward(first, first))];
        let (mut exits, mut done) = (ByteSet::default(), 0);
        while let Some(&(state, onward)) = region.get(done) {
            if self.machine.sure_action(state) != Some(action) || region.len() > LARGEST_REGION {
                return None;
            }
            exits = exits.union(&self.machine.live_bytes(state).without(&onward));
            for byte in onward.iter() {
                let next = (self.machine.after(state, byte)?, self.joins.onward(first, byte));
                if !region.contains(&next) {
                    region.push(next);
                }
            }
            done += 1;
        }
        Some(exits)
    }

    /// Lists the tokens that are a run beginning with `first`, one length at a time while they are few.
    fn list(&mut self, first: u8, state: StateId) {
        let machine = self.machine;
        let (mut level, mut count) = (vec![(vec![first], state)], 0);
        while level.first().is_some_and(|(text, _)| text.len() <= 8)
            && count + level.len() <= MOST_LISTED
        {
            count += level.len();
            let mut next = Vec::new();
            for (text, state) in level {
                let (live, run) =
                    (machine.live_bytes(state), self.joins.onward(first, text[text.len() - 1]));
                let onward = live.without(&run.complement()).without(&ByteSet::HIGH);
                for byte in onward.iter().take(MOST_LISTED) {
                    next.push(([&text[..], &[byte]].concat(), machine.next(state, byte)));
                }
                if let Some(action) = machine.sure_action(state) {
                    let entry =
                        Entry { action, length: text.len(), risks: self.risk(live.without(&run)) };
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
        // Text has no such byte, so in a block it can only be what follows the input.
        if !self.machine.narrow_bytes().contains(&0xFF) {
            table[0xFF] = Entry::HARD.risks;
        }
        table
    }
}
