//! The automaton that runs: rules and guards in one table, accepting actions.

use super::classes::WIDE;
use super::{Accept, Actions, ByteSet, Case, Classes, GUARDED, HOLDS, KEYWORD, NOTHING};
use crate::automata::{ClassId, DEAD, Dfa, StateId, minimize};
use crate::collections::{CollectVec, Map, Set};
use crate::compile::{Guards, Keyword, Stages};
use crate::rules::{RuleId, RuleSet};
use std::ops::RangeInclusive;

/// The first bytes of the characters outside ASCII, and their other bytes.
const LEADS: RangeInclusive<u8> = 0xC2..=0xF4;
const CONTINUATIONS: RangeInclusive<u8> = 0x80..=0xBF;
/// The first bytes of `ſ` and of the Kelvin sign.
const FOLD_LEADS: [u8; 2] = [0xC5, 0xE2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    pub guard: StateId,
    pub accept: Accept,
}

pub struct Machine {
    /// The dead state, [`HOLDS`], the rules' states up to `first_guard`, and the guards' states.
    /// It has no tags.
    pub dfa: Dfa,
    pub first_guard: StateId,
    pub accepts: Vec<Accept>,
    pub candidates: Vec<Candidate>,
    /// The states in which `ſ` or the Kelvin sign could continue a keyword.
    pub folds: Set<StateId>,
    text: bool,
    byte_classes: [u8; 256],
    /// The narrow bytes of each class that can have any.
    class_bytes: Vec<ByteSet>,
    /// In text, the classes that hold a character outside ASCII.
    wide_classes: Vec<ClassId>,
    /// In text, the classes of the characters that begin with each of [`LEADS`].
    lead_classes: Vec<Vec<ClassId>>,
}

impl Machine {
    pub(super) fn of(
        stages: &Stages,
        classes: &Classes,
        actions: &Actions,
        hosts: &Set<RuleId>,
    ) -> Self {
        // A state's tags become pairs of a guard and an accept, so rules that do the same can merge.
        let mut rules = stages.min.clone();
        for state in rules.states() {
            let pairs = stages.min.tags(state).iter().flat_map(|&tag| {
                let condition = stages.conditions.get(tag);
                let flag = if hosts.contains(&condition.rule) { KEYWORD } else { 0 };
                [
                    condition.guard.map_or(0, |guard| guard as u32 + 1),
                    Accept::from(actions.of_rule[condition.rule]) | flag,
                ]
            });
            rules.set_tags(state, &pairs.collect_vec());
        }
        let rules = minimize(&rules);

        let alphabet = &classes.alphabet;
        let is_wide = |&class: &ClassId| {
            classes.text
                && alphabet.class(class).ranges().last().is_some_and(|range| range.1 >= 0x80)
        };
        let mut machine = Self {
            dfa: Dfa::new(alphabet.len()),
            first_guard: 0,
            accepts: vec![NOTHING, 0],
            candidates: Vec::new(),
            folds: Set::default(),
            text: classes.text,
            byte_classes: classes.bytes,
            class_bytes: vec![ByteSet::default(); alphabet.len().min(256)],
            wide_classes: alphabet.ids().filter(is_wide).collect_vec(),
            lead_classes: lead_classes(classes),
        };
        for byte in machine.narrow_bytes() {
            machine.class_bytes[usize::from(classes.bytes[usize::from(byte)])].insert(byte);
        }
        machine.dfa.add_state(&[]);
        machine.dfa.row_mut(HOLDS).fill(HOLDS);
        let numbers = machine.append(&rules, |_| false);
        machine.dfa.starts =
            rules.starts.iter().map(|&start| numbers[start as usize]).collect_vec();
        machine.first_guard = machine.dfa.state_count() as StateId;
        let mut guards = vec![HOLDS];
        for guard in stages.conditions.guards.dfas() {
            guards.push(
                machine.append(guard, |state| Guards::is_settled(guard, state))
                    [guard.starts[0] as usize],
            );
        }
        let mut lists = Map::default();
        for state in rules.states().filter(|&state| rules.is_accepting(state)) {
            let accept = lists.get_or_make(rules.tag_list(state), || {
                machine.add_accept(rules.tags(state), &guards)
            });
            machine.accepts[numbers[state as usize] as usize] = *accept;
        }
        machine
    }

    /// Copies the states of `part`, and returns the number that each has now.
    fn append(&mut self, part: &Dfa, is_settled: impl Fn(StateId) -> bool) -> Vec<StateId> {
        let number = |state| match state {
            DEAD => DEAD,
            _ if is_settled(state) => HOLDS,
            _ => {
                self.accepts.push(if part.is_accepting(state) { 0 } else { NOTHING });
                self.dfa.add_state(&[])
            }
        };
        let numbers = part.states().map(number).collect_vec();
        for (state, &copy) in part.states().zip(&numbers).filter(|(_, copy)| **copy > HOLDS) {
            for (cell, &target) in self.dfa.row_mut(copy).iter_mut().zip(part.row(state)) {
                *cell = numbers[target as usize];
            }
        }
        numbers
    }

    fn add_accept(&mut self, pairs: &[u32], guards: &[StateId]) -> Accept {
        if let [0, accept] = pairs {
            return *accept;
        }
        let first = self.candidates.len() as Accept;
        self.candidates.extend(
            pairs
                .chunks(2)
                .map(|pair| Candidate { guard: guards[pair[0] as usize], accept: pair[1] }),
        );
        if self.candidates.last().is_some_and(|last| last.guard != HOLDS) {
            self.candidates.push(Candidate { guard: HOLDS, accept: NOTHING });
        }
        GUARDED + first
    }

    pub(super) fn mark_folds(&mut self, rules: &RuleSet, keywords: &[Keyword], contexts: usize) {
        let (mut states, mut next) = (Vec::new(), Vec::new());
        for keyword in keywords.iter().filter(|keyword| keyword.case == Case::Unicode) {
            states.clear();
            for mode in &rules.rules[keyword.rule].modes {
                states.extend_from_slice(&self.dfa.starts[mode * contexts..][..contexts]);
            }
            for &letter in &keyword.text {
                for &state in &states {
                    if letter == b's' || letter == b'k' {
                        self.folds.insert(state);
                    }
                    for target in
                        [self.next(state, letter), self.next(state, letter.to_ascii_uppercase())]
                    {
                        if !next.contains(&target) {
                            next.push(target);
                        }
                    }
                }
                std::mem::swap(&mut states, &mut next);
                next.clear();
            }
        }
    }

    pub(super) fn is_text(&self) -> bool {
        self.text
    }

    /// The bytes that are whole symbols.
    pub fn narrow_bytes(&self) -> RangeInclusive<u8> {
        0..=if self.text { 0x7F } else { 0xFF }
    }

    pub fn byte_class(&self, byte: u8) -> u8 {
        self.byte_classes[byte as usize]
    }

    /// The narrow bytes in these classes.
    pub fn bytes_of(&self, classes: &[ClassId]) -> ByteSet {
        let sets = classes.iter().filter_map(|&class| self.class_bytes.get(class as usize));
        sets.fold(ByteSet::default(), |all, set| all.union(set))
    }

    fn bytes_where(&self, state: StateId, test: impl Fn(StateId) -> bool) -> ByteSet {
        let edges = self.dfa.row(state).iter().zip(&self.class_bytes);
        edges.filter(|edge| test(*edge.0)).fold(ByteSet::default(), |all, edge| all.union(edge.1))
    }

    /// The transition on one of [`Self::narrow_bytes`].
    pub fn next(&self, state: StateId, byte: u8) -> StateId {
        debug_assert!(!self.text || self.byte_classes[byte as usize] != WIDE);
        self.dfa.next(state, self.byte_classes[byte as usize] as ClassId)
    }

    /// The transition on any byte, if it settles the state. In text, the first byte of a character
    /// stands for every character that it can begin, and the other bytes change nothing.
    pub(super) fn after(&self, state: StateId, byte: u8) -> Option<StateId> {
        if self.narrow_bytes().contains(&byte) {
            return Some(self.next(state, byte));
        } else if CONTINUATIONS.contains(&byte) {
            return Some(state);
        } else if FOLD_LEADS.contains(&byte) && !self.folds.is_empty() {
            return None;
        }
        let (&first, others) =
            self.lead_classes.get(usize::from(byte.wrapping_sub(*LEADS.start())))?.split_first()?;
        let target = self.dfa.next(state, first);
        others.iter().all(|&class| self.dfa.next(state, class) == target).then_some(target)
    }

    /// The state after a token's first byte, or [`DEAD`] if that depends on anything else.
    pub(super) fn first_state(&self, starts: &[StateId], byte: u8) -> StateId {
        let state =
            self.after(starts[0], byte).filter(|_| !self.text || !CONTINUATIONS.contains(&byte));
        state
            .filter(|_| starts.iter().all(|&start| self.after(start, byte) == state))
            .unwrap_or(DEAD)
    }

    /// In text, the first bytes all of whose characters stay in `state`, with the bytes that follow
    /// them. A run over these needs no decoding.
    pub(super) fn whole_loop_leads(&self, state: StateId) -> ByteSet {
        let leads: ByteSet =
            LEADS.filter(|&lead| self.text && self.after(state, lead) == Some(state)).collect();
        if leads.is_empty() { leads } else { leads.union(&CONTINUATIONS.collect()) }
    }

    /// The targets of the characters that take several bytes.
    pub fn wide_targets(&self, state: StateId) -> impl Iterator<Item = StateId> + '_ {
        self.wide_classes.iter().map(move |&class| self.dfa.next(state, class))
    }

    /// The bytes at which the token surely stays in `state`.
    pub fn loop_bytes(&self, state: StateId) -> ByteSet {
        let mut bytes = self.bytes_where(state, |target| target == state);
        if self.folds.contains(&state) {
            FOLD_LEADS.iter().for_each(|&lead| bytes.remove(lead));
        } else if self.text && self.wide_targets(state).all(|target| target == state) {
            bytes = bytes.union(&ByteSet::HIGH);
        }
        bytes
    }

    /// The bytes at which the token may go on from `state`.
    pub fn live_bytes(&self, state: StateId) -> ByteSet {
        let mut bytes = self.bytes_where(state, |target| target != DEAD);
        if self.wide_targets(state).any(|target| target != DEAD) {
            bytes = bytes.union(&ByteSet::HIGH);
        }
        if self.folds.contains(&state) {
            FOLD_LEADS.iter().for_each(|&lead| bytes.insert(lead));
        }
        bytes
    }

    /// The action of a state that accepts whatever follows.
    pub fn sure_action(&self, state: StateId) -> Option<super::ActionId> {
        let accept = self.accepts[state as usize];
        (accept != NOTHING && accept < GUARDED).then_some(accept as super::ActionId)
    }

    /// Whether a scan can look arbitrarily far past a match: there is a cycle in a guard, or among
    /// the states that follow a match and may not accept.
    pub(super) fn can_overrun(&self) -> bool {
        let rule_states = HOLDS + 1..self.first_guard;
        let after_match = self
            .dfa
            .reachable(rule_states.filter(|&state| self.accepts[state as usize] != NOTHING));
        let is_risky = |state: StateId| {
            state >= self.first_guard
                || state > HOLDS && after_match[state as usize] && self.sure_action(state).is_none()
        };
        let risky = self.dfa.states().map(is_risky).collect_vec();
        let successors =
            |state: StateId| self.dfa.row(state).iter().filter(|&&target| risky[target as usize]);
        // States without predecessors are peeled off until none is left, or only cycles are.
        let mut left = self.dfa.states().filter(|&state| risky[state as usize]).collect_vec();
        let mut degrees = vec![0usize; risky.len()];
        left.iter()
            .flat_map(|&state| successors(state))
            .for_each(|&target| degrees[target as usize] += 1);
        left.retain(|&state| degrees[state as usize] == 0);
        while let Some(state) = left.pop() {
            for &target in successors(state) {
                degrees[target as usize] -= 1;
                if degrees[target as usize] == 0 {
                    left.push(target);
                }
            }
        }
        degrees.iter().any(|&degree| degree > 0)
    }
}

fn lead_classes(classes: &Classes) -> Vec<Vec<ClassId>> {
    let lead = |symbol: u32| match symbol {
        ..0x800 => 0xC0 | symbol.max(0x80) >> 6,
        0x800..0x1_0000 => 0xE0 | symbol >> 12,
        _ => 0xF0 | symbol >> 18,
    };
    let mut lists = vec![Vec::new(); LEADS.len()];
    for &(low, high, class) in
        classes.alphabet.ranges().iter().filter(|range| classes.text && range.1 >= 0x80)
    {
        for lead in lead(low)..=lead(high) {
            let list = &mut lists[lead as usize - usize::from(*LEADS.start())];
            if !list.contains(&class) {
                list.push(class);
            }
        }
    }
    lists
}
