//! Nondeterministic automata with ε-edges and tagged accepts.

use super::{ClassId, DEAD, Dfa, Interner, Look, StateId, Tag};
use crate::{Limit, Limits, TooLarge};

#[derive(Clone, Debug)]
pub struct Nfa {
    pub states: Vec<NfaState>,
    /// One for a plain language; a lexer has one for each mode and left context.
    pub starts: Vec<StateId>,
    pub class_count: usize,
    labels: Interner,
}

#[derive(Clone, Debug, Default)]
pub struct NfaState {
    /// In order of preference.
    pub epsilon: Vec<StateId>,
    /// Each is a label, which [`Nfa::label`] resolves, and a target.
    pub edges: Vec<(u32, StateId)>,
    pub accept: Option<Tag>,
    /// What passing through this state requires or records.
    pub mark: Option<Mark>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The subset construction passes through as if it held; lexers resolve it beforehand.
    Look(Look),
    GroupStart(Box<str>),
    GroupEnd(Box<str>),
}

impl Nfa {
    pub fn new(class_count: usize) -> Self {
        Self { states: Vec::new(), starts: Vec::new(), class_count, labels: Interner::default() }
    }

    pub fn state(&self, id: StateId) -> &NfaState {
        &self.states[id as usize]
    }

    pub fn state_mut(&mut self, id: StateId) -> &mut NfaState {
        &mut self.states[id as usize]
    }

    /// The sorted classes on an edge.
    pub fn label(&self, label: u32) -> &[ClassId] {
        self.labels.get(label)
    }

    pub fn add_state(&mut self, limits: &Limits) -> Result<StateId, TooLarge> {
        limits.check(Limit::NfaStates, self.states.len() + 1)?;
        self.states.push(NfaState::default());
        Ok(self.states.len() as StateId - 1)
    }

    pub fn add_epsilon(&mut self, source: StateId, target: StateId) {
        self.state_mut(source).epsilon.push(target);
    }

    /// `classes` is sorted. With none, there is no edge.
    pub fn add_edge(&mut self, source: StateId, classes: &[ClassId], target: StateId) {
        if !classes.is_empty() {
            let label = self.labels.intern(classes);
            self.state_mut(source).edges.push((label, target));
        }
    }

    /// Copies the states and edges of `dfa`, but not its accepts. Its state `s` becomes the
    /// result plus `s`.
    pub fn embed(&mut self, dfa: &Dfa, limits: &Limits) -> Result<StateId, TooLarge> {
        let base = self.states.len() as StateId;
        for _ in dfa.states() {
            self.add_state(limits)?;
        }
        for state in dfa.states().filter(|&state| state != DEAD) {
            for (classes, target) in dfa.edges(state) {
                self.add_edge(base + state, &classes, base + target);
            }
        }
        Ok(base)
    }
}
