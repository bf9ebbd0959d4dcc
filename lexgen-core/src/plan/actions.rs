//! Actions: what the runtime does with a match.
//!
//! They are numbered so that the common cases take one comparison: first the kinds themselves, then
//! plain skips, then rules that need more, and last those that change how scanning goes on.

use super::{ActionId, Groups, MOST_ACTIONS};
use crate::automata::Alphabet;
use crate::collections::{CollectVec, Map, sort_by_key};
use crate::diagnostic::Diagnostic;
use crate::rules::{Bracket, KindId, Rule, RuleId, RuleSet};

/// What a match means to indentation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Token,
    Skip,
    Newline,
    Open,
    Close,
}

/// The rule has the action's kind, mode change and tail.
pub struct Action {
    pub rule: RuleId,
    pub role: Role,
    pub groups: Option<Groups>,
}

pub struct Actions {
    pub of_rule: Vec<ActionId>,
    pub first_skip: ActionId,
    pub first_special: ActionId,
    pub first_effect: ActionId,
    /// The actions from `first_skip` on.
    pub list: Vec<Action>,
    /// The role of each action that is a kind.
    pub roles: Vec<Role>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Sort {
    Skip(Option<KindId>),
    Special(RuleId),
    Effect(RuleId),
}

impl Actions {
    pub(super) fn of(rules: &RuleSet, alphabet: &Alphabet) -> Result<Self, Diagnostic> {
        let mut roles = vec![None; rules.kinds.len()];
        let mut by_sort: Map<Sort, Vec<RuleId>> = Map::default();
        for (id, rule) in rules.rules.iter().enumerate() {
            let role = role(rules, rule);
            let sort = match rule.kind {
                _ if rule.change.is_some() || rule.tail.is_some() => Sort::Effect(id),
                _ if rule.has_callback
                    || !rule.groups.is_empty()
                    || rule.skip && role != Role::Skip =>
                {
                    Sort::Special(id)
                }
                Some(kind) if !rule.skip && *roles[kind].get_or_insert(role) == role => continue,
                _ if rule.skip => Sort::Skip(rule.kind),
                _ => Sort::Special(id),
            };
            by_sort.entry(sort, Vec::new()).push(id);
        }
        let mut sorted = by_sort.into_entries();
        sort_by_key(&mut sorted, |entry| entry.0);
        if rules.kinds.len() + sorted.len() > MOST_ACTIONS {
            let message = format!(
                "a lexer can have at most {MOST_ACTIONS} variants and rules with callbacks"
            );
            return Err(Diagnostic::error(rules.name.span, message));
        }

        let first = |bound: Sort| {
            (rules.kinds.len() + sorted.partition_point(|entry| entry.0 < bound)) as ActionId
        };
        let mut actions = Self {
            of_rule: rules
                .rules
                .iter()
                .map(|rule| rule.kind.unwrap_or(0) as ActionId)
                .collect_vec(),
            first_skip: rules.kinds.len() as ActionId,
            first_special: first(Sort::Special(0)),
            first_effect: first(Sort::Effect(0)),
            list: Vec::new(),
            roles: roles.into_iter().map(|role| role.unwrap_or(Role::Token)).collect_vec(),
        };
        for ((_, members), action) in sorted.iter().zip(actions.first_skip..) {
            members.iter().for_each(|&id| actions.of_rule[id] = action);
            let rule = members[0];
            let groups = Groups::of(rules, rule, alphabet)?;
            actions.list.push(Action { rule, role: role(rules, &rules.rules[rule]), groups });
        }
        Ok(actions)
    }

    pub fn is_plain_skip(&self, action: ActionId) -> bool {
        (self.first_skip..self.first_special).contains(&action)
    }
}

fn role(rules: &RuleSet, rule: &Rule) -> Role {
    match (rule.bracket, &rules.indentation, rule.kind) {
        (Some(Bracket::Open), ..) => Role::Open,
        (Some(Bracket::Close), ..) => Role::Close,
        _ if rule.skip => Role::Skip,
        (_, Some(indentation), Some(kind)) if kind == indentation.newline => Role::Newline,
        (_, Some(indentation), Some(kind)) if indentation.comments.contains(&kind) => Role::Skip,
        _ => Role::Token,
    }
}
