//! Nonterminals that add nothing to the language.

use super::{Grammar, NonterminalId, Symbol};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;

pub(super) fn useless_nonterminals(grammar: &Grammar, starts: &[NonterminalId]) -> Vec<Diagnostic> {
    let (used, productive) = (reachable(grammar, starts), productive(grammar));
    let warning = |id: NonterminalId| {
        let (problem, help) = match (used[id], productive[id]) {
            (true, true) => return None,
            (false, _) => ("is never used", "use it in another production, or remove it"),
            (true, false) => ("derives no string", "add a production that ends the recursion"),
        };
        let message = format!("`{}` {problem}", grammar.names.written(id));
        Some(Diagnostic::warning(grammar.name(id).span, message).help(help))
    };
    (0..grammar.productions.len()).filter_map(warning).collect_vec()
}

pub(super) fn reachable(grammar: &Grammar, starts: &[NonterminalId]) -> Vec<bool> {
    let mut seen = vec![false; grammar.productions.len()];
    let mut stack = starts.to_vec();
    while let Some(id) = stack.pop() {
        if !std::mem::replace(&mut seen[id], true) {
            stack.extend(grammar.uses(id));
        }
    }
    seen
}

/// Each production counts the nonterminals in it that are not yet known to derive a string.
fn productive(grammar: &Grammar) -> Vec<bool> {
    let mut unknown: Vec<(NonterminalId, usize)> = Vec::new();
    let mut occurrences = vec![Vec::new(); grammar.productions.len()];
    for (left, productions) in grammar.productions.iter().enumerate() {
        for production in productions {
            let mut count = 0;
            for id in production.symbols.iter().filter_map(Symbol::nonterminal) {
                occurrences[id].push(unknown.len());
                count += 1;
            }
            unknown.push((left, count));
        }
    }
    let mut productive = vec![false; grammar.productions.len()];
    let mut stack = unknown.iter().filter(|entry| entry.1 == 0).map(|entry| entry.0).collect_vec();
    while let Some(id) = stack.pop() {
        if std::mem::replace(&mut productive[id], true) {
            continue;
        }
        for &production in &occurrences[id] {
            let (left, count) = &mut unknown[production];
            *count -= 1;
            if *count == 0 {
                stack.push(*left);
            }
        }
    }
    productive
}
