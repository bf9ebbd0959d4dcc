//! Which rule wins where several match the same text, and the errors when none does.

use super::union::{Condition, too_large, too_large_together};
use super::{Subsets, quote_word};
use crate::TooLarge;
use crate::automata::{Dfa, Keep, StateId, Tag, check_budget, spend, subset_construction};
use crate::collections::{CollectVec, Map, sort_by_key};
use crate::diagnostic::Diagnostic;
use crate::rules::{RuleId, RuleSet};
use std::cmp::{Ordering, Reverse};

/// The DFA with each state's tags reduced to those that can win, in order of preference. Only the
/// last can be without a guard.
pub(super) fn choose(rules: &RuleSet, subsets: &Subsets) -> Result<Dfa, Vec<Diagnostic>> {
    let errors = vec![None; rules.rules.len()];
    let mut judge = Judge { rules, subsets, orders: Map::default(), errors };
    judge.refuse_empty_matches();
    let mut winners = subsets.dfa.clone();
    let mut chosen: Vec<Vec<Tag>> = Vec::new();
    // Lists are numbered as states first have them, and states breadth first. So each list is
    // judged once, at a state with a shortest word.
    for state in subsets.dfa.states() {
        let list = subsets.dfa.tag_list(state) as usize;
        if list == chosen.len() {
            chosen.push(judge.rank(state).map_err(|error| vec![error])?);
        }
        winners.set_tags(state, &chosen[list]);
    }
    let errors = judge.errors.into_iter().flatten().collect_vec();
    if errors.is_empty() { Ok(winners) } else { Err(errors) }
}

struct Judge<'a> {
    rules: &'a RuleSet,
    subsets: &'a Subsets,
    orders: Map<(RuleId, RuleId), Option<Ordering>>,
    /// At most one for each rule.
    errors: Vec<Option<Diagnostic>>,
}

impl Judge<'_> {
    fn condition(&self, tag: Tag) -> Condition {
        self.subsets.union.conditions.get(tag)
    }

    fn priority(&self, tag: Tag) -> usize {
        self.rules.rules[self.condition(tag).rule].priority
    }

    fn refuse_empty_matches(&mut self) {
        for &start in &self.subsets.dfa.starts {
            for &tag in self.subsets.dfa.tags(start) {
                let rule = self.condition(tag).rule;
                let message =
                    format!("`{}` can match the empty string", self.rules.rule_name(rule));
                let error = Diagnostic::error(self.rules.rules[rule].span, message).help(
                    "a token needs at least one character; `+` in place of `*` often does it",
                );
                self.errors[rule] = Some(error);
            }
        }
    }

    fn rank(&mut self, state: StateId) -> Result<Vec<Tag>, Diagnostic> {
        let mut waiting = self.subsets.dfa.tags(state).to_vec();
        waiting.retain(|&tag| self.errors[self.condition(tag).rule].is_none());
        sort_by_key(&mut waiting, |&tag| Reverse(self.priority(tag)));
        let mut ranked = Vec::new();
        while let Some(&first) = waiting.first() {
            let peers = waiting.partition_point(|&tag| self.priority(tag) == self.priority(first));
            let mut best = 0;
            for index in 1..peers {
                if self.beats(waiting[index], waiting[best]) {
                    best = index;
                }
            }
            let best = waiting.remove(best);
            spend(peers + ranked.len(), 0);
            self.check_budget(best)?;
            if self.is_covered(best, &ranked) {
                continue;
            }
            for &rival in &waiting[..peers - 1] {
                if !self.beats(best, rival)
                    && !self.is_covered(rival, &ranked)
                    && self.can_be(best, rival, true)
                {
                    self.report_tie(state, best, rival);
                }
            }
            self.check_budget(best)?;
            ranked.push(best);
            if self.condition(best).guard.is_none() {
                break;
            }
        }
        Ok(ranked)
    }

    /// Once the budget is spent, comparisons give up, and the ties that they report are not real.
    fn check_budget(&self, tag: Tag) -> Result<(), Diagnostic> {
        check_budget(&self.rules.limits, 0, 0, 0)
            .map_err(|error| too_large_together(self.rules, self.condition(tag).rule, error))
    }

    /// Whether one of `better` matches wherever `tag` does.
    fn is_covered(&self, tag: Tag, better: &[Tag]) -> bool {
        better.iter().any(|&other| !self.can_be(tag, other, false))
    }

    /// A question too large to answer is taken to be possible.
    fn can_be(&self, first: Tag, second: Tag, wanted: bool) -> bool {
        let (first, second) = (self.condition(first).guard, self.condition(second).guard);
        self.subsets
            .union
            .conditions
            .guards
            .can_be(first, second, wanted, &self.rules.limits)
            .unwrap_or(true)
    }

    fn beats(&mut self, tag: Tag, rival: Tag) -> bool {
        let (rule, rival) = (self.condition(tag).rule, self.condition(rival).rule);
        let pair = (rule.min(rival), rule.max(rival));
        let order = if let Some(&order) = self.orders.get(&pair) {
            order
        } else {
            let order = self.compare(pair.0, pair.1).unwrap_or_else(|error| {
                self.errors[pair.1] = Some(too_large(self.rules, pair.1, error));
                None
            });
            *self.orders.entry(pair, order)
        };
        order == Some(rule.cmp(&rival))
    }

    /// Orders two rules by inclusion of their languages. If those are equal, the one that matches
    /// in fewer surroundings is less.
    fn compare(&self, first: RuleId, second: RuleId) -> Result<Option<Ordering>, TooLarge> {
        let union = &self.subsets.union;
        let (ours, theirs) = (union.entries[first], union.entries[second]);
        let mut starts = vec![[ours, theirs].concat()];
        starts.extend((0..union.contexts).map(|context| vec![ours[context], theirs[context]]));
        let (dfa, _) =
            subset_construction(&union.nfa, &starts, Keep::Important, &self.rules.limits)?;

        let includes = |starts: &[StateId], guarded: bool, outer: RuleId, inner: RuleId| {
            let reached = dfa.reachable(starts.iter().copied());
            dfa.states().filter(|&state| reached[state as usize]).all(|state| {
                let of = |rule| {
                    dfa.tags(state)
                        .iter()
                        .copied()
                        .filter(move |&tag| self.condition(tag).rule == rule)
                };
                of(inner)
                    .all(|tag| of(outer).any(|other| !guarded || !self.can_be(tag, other, false)))
            })
        };
        let order = |starts: &[StateId], guarded: bool| match (
            includes(starts, guarded, second, first),
            includes(starts, guarded, first, second),
        ) {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
            (false, false) => None,
        };
        Ok(match order(&dfa.starts[..1], false) {
            Some(Ordering::Equal) => order(&dfa.starts[1..], true),
            by_text => by_text,
        })
    }

    fn report_tie(&mut self, state: StateId, tag: Tag, rival: Tag) {
        let (rules, Subsets { dfa, alphabet, .. }) = (self.rules, self.subsets);
        let (one, other) = (self.condition(tag).rule, self.condition(rival).rule);
        let (earlier, later) = (one.min(other), one.max(other));
        self.errors[later].get_or_insert_with(|| {
            let word =
                dfa.shortest_word(&dfa.starts, |reached| reached == state).unwrap_or_default();
            let both = match (rules.rule_name(later), rules.rule_name(earlier)) {
                (name, other) if name != other => format!("`{name}` and `{other}`"),
                (name, _) => format!("two `{name}` rules"),
            };
            let message = format!(
                "{both} both match {} at priority {}",
                quote_word(&word, alphabet, rules.input),
                rules.rules[later].priority,
            );
            Diagnostic::error(rules.rules[later].span, message)
                .label(rules.rules[earlier].span, "also matches it")
                .help("give one of them a higher `priority`")
        });
    }
}
