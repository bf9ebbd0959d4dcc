//! Which neighbouring bytes belong to one run: spaces, words, digits and operators.
//!
//! Any choice is sound, because [`super::bitmaps`] checks each run against the automaton. These
//! heuristics only decide how many tokens are whole runs.

use super::pairs::Pairs;
use super::{Actions, ByteSet, Machine};
use crate::automata::{DEAD, StateId};

/// A loop over fewer bytes than this, such as digits, is too rare a token to build bitmaps on.
const SMALLEST_WORD_SET: usize = 16;
/// A state that more bytes than this can leave is in a string or the like, not in an operator.
const MOST_OPERATOR_SUCCESSORS: usize = 32;

pub struct Joins {
    pub space: ByteSet,
    pub word: ByteSet,
    /// All in `word`, or all outside it. A run that begins with one of these has no other bytes.
    pub digits: ByteSet,
    /// In text, a byte that joins two runs of digits.
    pub point: Option<u8>,
    pub pairs: Pairs,
}

impl Joins {
    /// `firsts` holds the state after each ASCII byte at a token's start.
    pub(super) fn of(
        machine: &Machine,
        actions: &Actions,
        firsts: &[StateId],
        skipped: &ByteSet,
    ) -> Option<Self> {
        let chooser = Chooser { machine, actions, firsts };
        let word = chooser.word()?;
        let blank = firsts[usize::from(b' ')];
        let space = if skipped.is_empty() { chooser.ascii_loop(blank) } else { *skipped };
        // Bitmaps drop every space or none, so a skipped byte cannot be in a word.
        let word = word.without(&space);
        let digits = chooser.digits(&word, &space);
        let free = ByteSet::ASCII.without(&space).without(&word).without(&digits);
        let pairs = Pairs::covering(&chooser.operator_pairs(&free));
        Some(Self { space, word, digits, point: chooser.point(&digits, &free), pairs })
    }

    /// The bytes that go on with a run whose first and last bytes are these.
    pub(super) fn onward(&self, first: u8, last: u8) -> ByteSet {
        let set = [self.space, self.digits, self.word].into_iter().find(|set| set.contains(first));
        set.unwrap_or_else(|| self.pairs.after(last))
    }

    pub(super) fn is_run(&self, text: &[u8]) -> bool {
        text.windows(2).all(|pair| self.onward(text[0], pair[0]).contains(pair[1]))
    }

    /// The runtime's vector tables: the spaces, the digits, the words' bytes below and above 0x80,
    /// and the four of the pairs.
    pub fn nibbles(&self) -> [[u8; 16]; 8] {
        let mut tables = [[0; 16]; 8];
        for (table, set) in [(0, self.space), (1, self.digits), (2, self.word)] {
            for byte in set.iter().map(usize::from) {
                tables[table + byte / 128][byte % 16] |= 1 << (byte / 16 % 8);
            }
        }
        tables[4..].copy_from_slice(&self.pairs.nibbles());
        tables
    }

    /// The same for the runtime's portable code, with an entry for each byte.
    pub fn traits(&self) -> [u64; 256] {
        let mut traits = [0; 256];
        for (lane, set) in [self.space, self.digits, self.word, self.pairs.bytes].iter().enumerate()
        {
            set.iter().for_each(|byte| traits[usize::from(byte)] |= 1 << (16 * lane));
        }
        traits
    }
}

struct Chooser<'a> {
    machine: &'a Machine,
    actions: &'a Actions,
    firsts: &'a [StateId],
}

impl Chooser<'_> {
    fn ascii_loop(&self, state: StateId) -> ByteSet {
        if state == DEAD {
            ByteSet::default()
        } else {
            self.machine.loop_bytes(state).without(&ByteSet::HIGH)
        }
    }

    fn is_token(&self, state: StateId) -> bool {
        self.machine.sure_action(state).is_some_and(|action| !self.actions.is_plain_skip(action))
    }

    /// Of the tokens' states whose loops suit, the one that the most first bytes lead to, at once or
    /// one symbol later.
    fn likeliest_loop(&self, suits: &dyn Fn(&ByteSet) -> bool) -> Option<StateId> {
        let mut votes = vec![(0, DEAD); self.machine.accepts.len()];
        let mut weights = vec![0; votes.len()];
        self.firsts.iter().for_each(|&first| weights[first as usize] += 1);
        for (first, &weight) in (0..).zip(&weights).skip(1).filter(|entry| *entry.1 > 0) {
            votes[first as usize].0 += weight;
            for &target in self.machine.dfa.row(first) {
                let (count, voter) = &mut votes[target as usize];
                *count += if std::mem::replace(voter, first) == first { 0 } else { weight };
            }
        }
        let mut best = (0, None);
        for (state, &(count, _)) in (0..).zip(&votes) {
            if count > best.0 && self.is_token(state) && suits(&self.ascii_loop(state)) {
                best = (count, Some(state));
            }
        }
        best.1
    }

    /// A loop that takes spaces makes long tokens, which gain nothing from bitmaps.
    fn word(&self) -> Option<ByteSet> {
        let suits = |set: &ByteSet| set.len() >= SMALLEST_WORD_SET && !set.contains(b' ');
        let state = self.likeliest_loop(&suits)?;
        Some(self.ascii_loop(state).union(&self.machine.whole_loop_leads(state)))
    }

    /// The bytes of a narrower loop, as far as they begin its token.
    fn digits(&self, word: &ByteSet, space: &ByteSet) -> ByteSet {
        let suits = |set: &ByteSet| {
            let is_apart = set.without(word).is_empty() || set.without(word).without(space) == *set;
            (2..SMALLEST_WORD_SET).contains(&set.len()) && is_apart
        };
        let Some(state) = self.likeliest_loop(&suits) else { return ByteSet::default() };
        let action = |state| self.machine.sure_action(state);
        let begins = |&byte: &u8| action(self.firsts[usize::from(byte)]) == action(state);
        self.ascii_loop(state).iter().filter(begins).collect()
    }

    /// The runtime marks a fraction by turning its first digit into a byte that continues a
    /// character, which takes text and digits below 0x40.
    fn point(&self, digits: &ByteSet, free: &ByteSet) -> Option<u8> {
        let machine = self.machine;
        let digit = digits.iter().last().filter(|&digit| digit < 0x40 && machine.is_text())?;
        let whole = self.firsts[usize::from(digit)];
        free.iter().find(|&point| self.is_token(machine.next(machine.next(whole, point), digit)))
    }

    /// For each ASCII byte, those that follow it in tokens that consist of `free` bytes.
    fn operator_pairs(&self, free: &ByteSet) -> Vec<ByteSet> {
        let machine = self.machine;
        let mut pairs = vec![ByteSet::default(); 0x80];
        let mut arrivals = vec![ByteSet::default(); machine.accepts.len()];
        let mut stack: Vec<(u8, StateId)> =
            free.iter().map(|byte| (byte, self.firsts[usize::from(byte)])).collect();
        while let Some((last, state)) = stack.pop() {
            let live = machine.live_bytes(state);
            if live.len() > MOST_OPERATOR_SUCCESSORS || arrivals[state as usize].contains(last) {
                continue;
            }
            arrivals[state as usize].insert(last);
            for byte in live.without(&free.complement()).iter() {
                let target = machine.next(state, byte);
                let onward = machine.live_bytes(target);
                let is_short = onward.len() <= MOST_OPERATOR_SUCCESSORS && self.is_token(target);
                if is_short || !onward.is_empty() && onward.without(free).is_empty() {
                    pairs[usize::from(last)].insert(byte);
                    stack.push((byte, target));
                }
            }
        }
        pairs
    }
}
