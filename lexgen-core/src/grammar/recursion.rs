//! Checks that each set of mutually recursive nonterminals recurs at one end only.

use super::lint::reachable;
use super::{Grammar, NonterminalId, Production, Symbol};
use crate::collections::{CollectVec, sort};
use crate::diagnostic::Diagnostic;

/// More productions than this would bury the message.
const MOST_SHOWN: usize = 8;

/// The end of a production at which a nonterminal stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Left,
    #[default]
    Right,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Recursion {
    /// For each nonterminal, the end at which it recurs, if that matters.
    pub sides: Vec<Option<Side>>,
    pub prevailing: Side,
    /// The components that recur at both ends.
    embedded: Vec<Vec<NonterminalId>>,
    /// For each nonterminal, whether it leads to one of those.
    is_irregular: Vec<bool>,
}

impl Recursion {
    pub fn of(grammar: &Grammar) -> Self {
        let count = grammar.productions.len();
        let (mut sides, mut is_irregular) = (vec![None; count], vec![false; count]);
        let mut embedded = Vec::new();
        for mut component in components(grammar) {
            sort(&mut component);
            let uses = recursive_uses(grammar, &component);
            let ends = (uses.iter().any(|u| u.has_before), uses.iter().any(|u| u.has_after));
            let side = match ends {
                (true, false) => Some(Side::Right),
                (false, true) => Some(Side::Left),
                _ => None,
            };
            let inherits = |&id: &NonterminalId| grammar.uses(id).any(|used| is_irregular[used]);
            let is_faulty = ends == (true, true) || component.iter().any(inherits);
            for &id in &component {
                (sides[id], is_irregular[id]) = (side, is_faulty);
            }
            if ends == (true, true) {
                embedded.push(component);
            }
        }
        Self { sides, prevailing: prevailing_side(grammar), embedded, is_irregular }
    }

    pub fn check(&self, grammar: &Grammar, start: NonterminalId) -> Result<(), Diagnostic> {
        if !self.is_irregular[start] {
            return Ok(());
        }
        let (used, mut faults) = (reachable(grammar, &[start]), Vec::new());
        for component in self.embedded.iter().filter(|component| used[component[0]]) {
            faults.extend(at_fault(recursive_uses(grammar, component)));
        }
        Err(not_regular(grammar, faults))
    }
}

/// The end at which more productions have a nonterminal.
fn prevailing_side(grammar: &Grammar) -> Side {
    let count = |end: fn(&[Symbol]) -> Option<&Symbol>| {
        let ends = grammar.productions.iter().flatten().filter_map(|p| end(&p.symbols));
        ends.filter_map(Symbol::nonterminal).count()
    };
    if count(<[Symbol]>::first) > count(<[Symbol]>::last) { Side::Left } else { Side::Right }
}

/// A production that leads back to its left side, and where it has other symbols.
struct Use<'g> {
    left: NonterminalId,
    production: &'g Production,
    has_before: bool,
    has_after: bool,
}

/// `component` is sorted.
fn recursive_uses<'g>(grammar: &'g Grammar, component: &[NonterminalId]) -> Vec<Use<'g>> {
    let recurs = |symbol: &Symbol| {
        symbol.nonterminal().is_some_and(|id| component.binary_search(&id).is_ok())
    };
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
    sides.into_iter().flat_map(|side| side.into_iter().take(MOST_SHOWN / 2)).collect_vec()
}

fn not_regular(grammar: &Grammar, mut faults: Vec<Use<'_>>) -> Diagnostic {
    faults.truncate(MOST_SHOWN);
    let quote =
        |u: &Use<'_>| format!("`{} -> {}`", grammar.names.written(u.left), u.production.written);
    let message = format!(
        "the grammar is not regular: `{}` is embedded in itself by {}",
        grammar.names.written(faults[0].left),
        faults.iter().map(quote).collect_vec().join(", "),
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

/// Tarjan's strongly connected components, each after those that it uses.
fn components(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let mut low = vec![None; grammar.productions.len()];
    let mut components = Vec::new();
    for root in 0..low.len() {
        if low[root].is_none() {
            add_components(grammar, root, &mut low, &mut components);
        }
    }
    components
}

/// A nonterminal's place in `open` serves as its number.
fn add_components(
    grammar: &Grammar,
    root: NonterminalId,
    low: &mut [Option<usize>],
    components: &mut Vec<Vec<NonterminalId>>,
) {
    const FINISHED: usize = usize::MAX;
    let mut open = vec![root];
    let mut path = vec![(root, 0, grammar.uses(root))];
    low[root] = Some(0);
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
}
