//! Which rules match at one place, found on the automaton that still has them all.

use lexgen_core::automata::{ClassId, DEAD, Neighbour, Tag};
use lexgen_core::compile::Stages;
use lexgen_core::rules::{Input, ModeId, RuleId, RuleSet};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// No rule matches beyond the token, so an attempt that goes on is followed only this many bytes.
pub const OVERRUN: usize = 256;

pub struct Contest {
    /// One for each rule that matched: the winner, then the others from the strongest down.
    pub entries: Vec<Entry>,
    /// The offset up to which some rule could go on.
    pub reach: usize,
}

pub struct Entry {
    pub rule: RuleId,
    /// Of its longest match.
    pub end: usize,
    pub verdict: Verdict,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Wins,
    /// The same text and priority as the winner, whose language is a part of this rule's.
    Broader,
    LowerPriority,
    Shorter,
    /// The pattern matches, but a look-ahead or an assertion fails.
    Blocked,
}

pub struct Referee<'a> {
    pub rules: &'a RuleSet,
    pub stages: &'a Stages,
    /// UTF-8 if the rules are for text.
    pub input: &'a [u8],
}

impl Referee<'_> {
    /// The contest for the token at `span`.
    pub fn judge(&self, mode: ModeId, span: &lexgen::Span) -> Contest {
        let Stages { dfa, min, contexts, conditions, .. } = self.stages;
        let context = if *contexts == 1 { 0 } else { self.before(span.start) as usize };
        let start = mode * contexts + context;
        let (mut state, mut ranked) = (dfa.starts[start], min.starts[start]);
        // For each rule and whether its guard held, the last offset at which it accepted.
        let mut ends: BTreeMap<(RuleId, bool), usize> = BTreeMap::new();
        let (mut reach, mut winner) = (span.start, None);
        for (class, end) in self.classes(span.start) {
            (state, ranked) = (dfa.next(state, class), min.next(ranked, class));
            if state == DEAD || reach >= span.end + OVERRUN {
                break;
            }
            reach = end;
            for &tag in dfa.tags(state) {
                ends.insert((conditions.get(tag).rule, self.holds(tag, end)), end);
            }
            if let Some(&tag) = min.tags(ranked).iter().find(|&&tag| self.holds(tag, end)) {
                winner = Some((conditions.get(tag).rule, end));
            }
        }
        Contest { entries: self.entries(&ends, winner), reach }
    }

    fn entries(
        &self,
        ends: &BTreeMap<(RuleId, bool), usize>,
        winner: Option<(RuleId, usize)>,
    ) -> Vec<Entry> {
        let priority = |rule: RuleId| self.rules.rules[rule].priority;
        let entry = |(&(rule, held), &end): (&(RuleId, bool), &usize)| {
            let verdict = match winner.filter(|_| held) {
                None if ends.get(&(rule, true)).is_some_and(|&matched| matched >= end) => {
                    return None;
                }
                None => Verdict::Blocked,
                Some((best, _)) if rule == best => Verdict::Wins,
                Some((_, longest)) if end < longest => Verdict::Shorter,
                Some((best, _)) if priority(rule) < priority(best) => Verdict::LowerPriority,
                Some(_) => Verdict::Broader,
            };
            Some(Entry { rule, end, verdict })
        };
        let mut entries: Vec<Entry> = ends.iter().filter_map(entry).collect();
        entries.sort_by_key(|entry| (entry.verdict, Reverse((entry.end, priority(entry.rule)))));
        entries
    }

    fn holds(&self, tag: Tag, at: usize) -> bool {
        let conditions = &self.stages.conditions;
        let rest = self.classes(at).map(|(class, _)| class);
        conditions.get(tag).guard.is_none_or(|guard| conditions.guards.holds(guard, rest))
    }

    /// The class of each symbol from `at` on, and where the symbol ends.
    fn classes(&self, mut at: usize) -> impl Iterator<Item = (ClassId, usize)> {
        std::iter::from_fn(move || {
            let (symbol, length) = self.symbol(at)?;
            at += length;
            Some((self.stages.alphabet.class_of(symbol)?, at))
        })
    }

    /// `None` at the end of the input, and inside a character.
    fn symbol(&self, at: usize) -> Option<(u32, usize)> {
        let first = *self.input.get(at)?;
        if self.rules.input == Input::Bytes {
            return Some((first.into(), 1));
        }
        let length = first.leading_ones().max(1) as usize;
        let symbol = str::from_utf8(self.input.get(at..at + length)?).ok()?.chars().next()?;
        Some((symbol.into(), length))
    }

    fn before(&self, at: usize) -> Neighbour {
        let previous = (0..at).rev().find_map(|start| self.symbol(start));
        previous.map_or(Neighbour::Edge, |(symbol, _)| Neighbour::of(symbol))
    }
}
