//! The tables with which the runtime finds short tokens from bitmaps.

use super::{Actions, ByteSet, Entry, Joins, KEYWORD, Machine};
use crate::automata::{DEAD, StateId};
use crate::collections::{CollectVec, Map};

/// A run may pass through this many states that accept the same.
const LARGEST_REGION: usize = 64;
/// So many short tokens with one first byte are worth a place in the hash table.
const MOST_LISTED: usize = 9;
/// What the runtime adds to the first digit of a fraction.
const FRACTION: u8 = 0x80;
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
        let states = (0..=0xFF).map(|byte| machine.first_state(starts, byte)).collect_vec();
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
        for digit in joins.digits.iter() {
            if let Some(entry) = builder.any_fraction(digit, states[usize::from(digit)]) {
                firsts[usize::from(digit | FRACTION)] = entry.pack();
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
        let region = self.region(first, vec![state])?;
        self.common_entry(&region)
    }

    /// The same for the runs of digits, a point and more digits.
    fn any_fraction(&mut self, first: u8, state: StateId) -> Option<Entry> {
        let (machine, point) = (self.machine, self.joins.point?);
        let mut states = Vec::new();
        for (whole, digits) in self.region(first, vec![state])? {
            states
                .extend(digits.iter().map(|digit| machine.next(machine.next(whole, point), digit)));
        }
        let region = self.region(first, states)?;
        // With its first byte changed, such a run would not be found among the keywords.
        let hosts = region.iter().any(|&(state, _)| machine.accepts[state as usize] & KEYWORD != 0);
        if hosts { None } else { self.common_entry(&region) }
    }

    /// The states that a run can be in once it has been in one of `states` and has `first` as its
    /// last byte, each with the bytes that go on with the run there.
    fn region(&self, first: u8, states: Vec<StateId>) -> Option<Vec<(StateId, ByteSet)>> {
        let mut stack = states.into_iter().map(|state| (state, first)).collect_vec();
        let mut region = Vec::new();
        while let Some((state, last)) = stack.pop() {
            let onward = self.joins.onward(first, last);
            if region.contains(&(state, onward)) {
                continue;
            } else if state == DEAD || region.len() == LARGEST_REGION {
                return None;
            }
            region.push((state, onward));
            for byte in onward.iter() {
                stack.push((self.machine.after(state, byte)?, byte));
            }
        }
        Some(region)
    }

    /// The entry of a region whose states all have one action. Its risks are the bytes that end a
    /// run and yet may go on with the token.
    fn common_entry(&mut self, region: &[(StateId, ByteSet)]) -> Option<Entry> {
        let action = self.machine.sure_action(region.first()?.0)?;
        let mut exits = ByteSet::default();
        for (state, onward) in region {
            self.machine.sure_action(*state).filter(|&other| other == action)?;
            exits = exits.union(&self.machine.live_bytes(*state).without(onward));
        }
        Some(Entry { action, length: 0, risks: self.risk(exits) })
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
        // After a token of text, these bytes can only be a block's own.
        if self.machine.is_text() {
            table[0xFF] = Entry::HARD.risks;
            for digit in self.joins.digits.iter().filter(|_| self.joins.point.is_some()) {
                table[usize::from(digit | FRACTION)] = table[usize::from(digit)];
            }
        }
        table
    }
}
