//! The automata of a lexer as diagrams.

use crate::diagram::{Diagram, Edge, Labels, Node};
use lexgen_core::automata::{Alphabet, DEAD, Dfa, NfaState, StateId, Tag};
use lexgen_core::compile::Stages;
use lexgen_core::rules::RuleSet;

/// What comes before a token, in the order of `Neighbour::ALL`.
const CONTEXTS: [&str; 6] =
    ["at the start", r"after \n", r"after \r", r"after \w", r"after wide \w", r"after \W"];

pub fn class_labels(rules: &RuleSet, alphabet: &Alphabet) -> Vec<String> {
    let mut labels = Labels::new(rules.input);
    alphabet.ids().map(|id| labels.of(alphabet.class(id).clone())).collect()
}

pub fn nfa(rules: &RuleSet, stages: &Stages) -> Diagram {
    let (nfa, mut labels) = (&stages.nfa, Labels::new(rules.input));
    let node = |(number, state): (usize, &NfaState)| {
        let silent =
            state.epsilon.iter().map(|&target| Edge { label: None, target: target as usize });
        let reading = state.edges.iter().map(|&(label, target)| Edge {
            label: Some(labels.of(stages.alphabet.set_of(nfa.label(label)))),
            target: target as usize,
        });
        Node {
            name: number.to_string(),
            starts: Vec::new(),
            is_accepting: state.accept.is_some(),
            note: accepts(rules, stages, state.accept.as_slice()),
            edges: silent.chain(reading).collect(),
        }
    };
    let mut diagram = Diagram { nodes: nfa.states.iter().enumerate().map(node).collect() };
    mark_starts(&mut diagram, rules, &nfa.starts);
    diagram.retain(&diagram.leading_to(|state| diagram.nodes[state].is_accepting))
}

pub fn dfa(rules: &RuleSet, stages: &Stages, dfa: &Dfa) -> Diagram {
    let mut diagram = bare_dfa(rules, &stages.alphabet, dfa);
    for (node, state) in diagram.nodes.iter_mut().zip(dfa.states()) {
        (node.is_accepting, node.note) =
            (dfa.is_accepting(state), accepts(rules, stages, dfa.tags(state)));
    }
    diagram.retain(&dfa.states().map(|state| state != DEAD).collect::<Vec<_>>())
}

/// Every state under its own number, with starts and edges but no accepts.
pub fn bare_dfa(rules: &RuleSet, alphabet: &Alphabet, dfa: &Dfa) -> Diagram {
    let mut labels = Labels::new(rules.input);
    let node = |state: StateId| {
        let edges = dfa.edges(state).into_iter().map(|(classes, target)| Edge {
            label: Some(labels.of(alphabet.set_of(&classes))),
            target: target as usize,
        });
        let (name, edges) = (state.to_string(), edges.collect());
        Node { name, starts: Vec::new(), is_accepting: false, note: String::new(), edges }
    };
    let mut diagram = Diagram { nodes: dfa.states().map(node).collect() };
    mark_starts(&mut diagram, rules, &dfa.starts);
    diagram
}

/// Each mode has the same number of starts: one, or one for each context.
fn mark_starts(diagram: &mut Diagram, rules: &RuleSet, starts: &[StateId]) {
    for (mode, starts) in rules.modes.iter().zip(starts.chunks(starts.len() / rules.modes.len())) {
        let share = |state: StateId| starts.iter().filter(|&&start| start == state).count();
        let usual = starts.iter().copied().max_by_key(|&start| share(start));
        for (&start, context) in
            starts.iter().zip(CONTEXTS).filter(|(start, _)| Some(**start) != usual)
        {
            diagram.nodes[start as usize].starts.push(format!("{} {context}", mode.text));
        }
        usual
            .into_iter()
            .for_each(|start| diagram.nodes[start as usize].starts.push(mode.text.clone()));
    }
}

/// A `?` marks a token that also depends on what follows it.
fn accepts(rules: &RuleSet, stages: &Stages, tags: &[Tag]) -> String {
    let name = |&tag: &Tag| {
        let condition = stages.conditions.get(tag);
        format!(
            "{}{}",
            rules.rule_name(condition.rule),
            if condition.guard.is_some() { "?" } else { "" }
        )
    };
    let mut names: Vec<String> = tags.iter().map(name).collect();
    names.dedup();
    names.join(", ")
}
