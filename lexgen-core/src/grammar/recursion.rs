//! Checks that each set of mutually recursive nonterminals recurs at one end only.

use super::{Grammar, NonterminalId, Production};
use crate::collections::sort;
use crate::diagnostic::Diagnostic;

/// More productions than this would bury the message.
const MOST_SHOWN: usize = 8;

/// The end of a production at which a nonterminal stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Left,
    Right,
}

/// For each nonterminal that `start` uses, the end at which it recurs, if that matters.
pub(super) fn sides(
    grammar: &Grammar,
    start: NonterminalId,
) -> Result<Vec<Option<Side>>, Diagnostic> {
    let mut sides = vec![None; grammar.productions.len()];
    let mut is_member = vec![false; grammar.productions.len()];
    let mut faults = Vec::new();
    for mut component in components(grammar, start) {
        sort(&mut component);
        component.iter().for_each(|&id| is_member[id] = true);
        let uses = recursive_uses(grammar, &component, &is_member);
        let side = match (uses.iter().any(|u| u.has_before), uses.iter().any(|u| u.has_after)) {
            (true, true) => {
                faults.extend(at_fault(uses));
                None
            }
            (true, false) => Some(Side::Right),
            (false, true) => Some(Side::Left),
            (false, false) => None,
        };
        for id in component {
            (sides[id], is_member[id]) = (side, false);
        }
    }
    if faults.is_empty() { Ok(sides) } else { Err(not_regular(grammar, faults)) }
}

/// A production that leads back to its left side, and where it has other symbols.
struct Use<'g> {
    left: NonterminalId,
    production: &'g Production,
    has_before: bool,
    has_after: bool,
}

fn recursive_uses<'g>(
    grammar: &'g Grammar,
    component: &[NonterminalId],
    is_member: &[bool],
) -> Vec<Use<'g>> {
    let recurs = |symbol: &super::Symbol| symbol.nonterminal().is_some_and(|id| is_member[id]);
    let mut uses = Vec::new();
    for &left in component {
        for production in &grammar.productions[left] {
            let symbols = &production.symbols;
            let has_before = symbols.iter().skip(1).any(recurs);
            let has_after = symbols.iter().rev().skip(1).any(recurs);
            if has_before || has_after {
                uses.push(Use { left, production, has_before, has_after });
            }
        }
    }
    uses
}

/// Productions that embed by themselves; failing those, a few of each side, the rarer side first.
fn at_fault(mut uses: Vec<Use<'_>>) -> Vec<Use<'_>> {
    if uses.iter().any(|u| u.has_before && u.has_after) {
        uses.retain(|u| u.has_before && u.has_after);
        return uses;
    }
    let (right, left): (Vec<_>, Vec<_>) = uses.into_iter().partition(|u| u.has_before);
    let sides = if left.len() <= right.len() { [left, right] } else { [right, left] };
    sides.into_iter().flat_map(|side| side.into_iter().take(MOST_SHOWN / 2)).collect()
}

fn not_regular(grammar: &Grammar, mut faults: Vec<Use<'_>>) -> Diagnostic {
    faults.truncate(MOST_SHOWN);
    let quote =
        |u: &Use<'_>| format!("`{} -> {}`", grammar.names.written(u.left), u.production.written);
    let message = format!(
        "the grammar is not regular: `{}` is embedded in itself by {}",
        grammar.names.written(faults[0].left),
        faults.iter().map(quote).collect::<Vec<_>>().join(", "),
    );
    let error = Diagnostic::error(faults[0].production.span, message)
        .help("nonterminals that lead back to each other must all stand last, or all stand first");
    faults.iter().fold(error, |error, fault| {
        let place = match (fault.has_before, fault.has_after) {
            (true, true) => "recurs with symbols on both sides",
            (true, false) => "recurs at the right end",
            (false, _) => "recurs at the left end",
        };
        error.label(fault.production.span, place)
    })
}

/// Tarjan's strongly connected components of the nonterminals that `start` uses.
fn components(grammar: &Grammar, start: NonterminalId) -> Vec<Vec<NonterminalId>> {
    const FINISHED: usize = usize::MAX;
    // A nonterminal's place in `open` serves as its number.
    let mut low: Vec<Option<usize>> = vec![None; grammar.productions.len()];
    let mut open = vec![start];
    let mut path = vec![(start, 0, grammar.uses(start))];
    let mut components = Vec::new();
    low[start] = Some(0);
    while let Some((id, place, uses)) = path.last_mut() {
        let (id, place) = (*id, *place);
        match uses.next() {
            Some(used) if low[used].is_none() => {
                low[used] = Some(open.len());
                path.push((used, open.len(), grammar.uses(used)));
                open.push(used);
            }
            Some(used) => low[id] = low[id].min(low[used]),
            None => {
                path.pop();
                if low[id] == Some(place) {
                    open[place..].iter().for_each(|&member| low[member] = Some(FINISHED));
                    components.push(open.split_off(place));
                } else if let Some(&(parent, ..)) = path.last() {
                    low[parent] = low[parent].min(low[id]);
                }
            }
        }
    }
    components
}
