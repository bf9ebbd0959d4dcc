//! One rule as a language of triples: what precedes a token, the token, and the rest of the input.

use super::derivative::{Part, Step, TermId, Terms};
use crate::model::{Encoding, Pattern, Rule, Side, Symbol};
use std::collections::HashMap;

pub type State = usize;

/// Every derivative of a rule, as a table.
pub struct Language {
    /// Symbols that the rule cannot tell apart share a column.
    pub columns: Vec<usize>,
    starts: Vec<State>,
    /// For each column, the states after a symbol of the token and after one of the rest.
    rows: Vec<Vec<[State; 2]>>,
    accepts: Vec<bool>,
    /// Some continuation is accepted.
    possible: Vec<bool>,
    /// Some rest of the input is accepted.
    hopeful: Vec<bool>,
    /// Some rest of the input is refused.
    doubtful: Vec<bool>,
}

impl Language {
    pub fn of(rule: &Rule, encoding: Encoding) -> Self {
        let mut terms = Terms::new();
        let whole = whole_term(rule, encoding, &mut terms);
        let (sets, anchored) = (terms.sets(), terms.has_anchor());
        let seen = |side| if anchored { side } else { Side::Other };
        let (columns, symbols) = partition(encoding, |symbol| {
            (seen(encoding.side(symbol)), Vec::from_iter(sets.iter().map(|s| s.contains(symbol))))
        });

        let mut states = Numbering::default();
        let starts = Side::ALL.iter().map(|&side| states.number((whole, seen(side)))).collect();
        let (mut rows, mut accepts) = (Vec::new(), Vec::new());
        while let Some(&(term, before)) = states.items.get(rows.len()) {
            accepts.push(terms.is_nullable(term, (before, Side::Edge)));
            rows.push(Vec::from_iter(symbols.iter().map(|&symbol| {
                let sides = (before, seen(encoding.side(symbol)));
                [Part::Token, Part::Rest].map(|part| {
                    states.number((terms.derive(term, Step { symbol, part, sides }), sides.1))
                })
            })));
        }
        let possible = reaching(&rows, accepts.clone(), &[Part::Token, Part::Rest]);
        let hopeful = reaching(&rows, accepts.clone(), &[Part::Rest]);
        let doubtful = reaching(&rows, accepts.iter().map(|it| !it).collect(), &[Part::Rest]);
        Self { columns, starts, rows, accepts, possible, hopeful, doubtful }
    }

    pub fn start(&self, before: Side) -> State {
        self.starts[before as usize]
    }

    /// The next state, unless nothing can be accepted from there.
    pub fn step(&self, state: State, symbol: Symbol, part: Part) -> Option<State> {
        let next = self.rows[state][self.columns[symbol as usize]][part as usize];
        if self.possible[next] { Some(next) } else { None }
    }

    /// Whether the triple that led to `state` is in the language if the input ends here.
    pub fn accepts(&self, state: State) -> bool {
        self.accepts[state]
    }

    pub fn can_end(&self, state: State) -> bool {
        self.hopeful[state]
    }

    /// Whether the token that led to `state` may end at `at`.
    pub fn may_end(
        &self,
        mut state: State,
        encoding: Encoding,
        input: &[u8],
        mut at: usize,
    ) -> bool {
        while self.doubtful[state] {
            let Some((symbol, end)) = encoding.decode(input, at) else { break };
            let Some(next) = self.step(state, symbol, Part::Rest) else { return false };
            (state, at) = (next, end);
        }
        self.accepts[state]
    }
}

fn whole_term(rule: &Rule, encoding: Encoding, terms: &mut Terms) -> TermId {
    let parse = |regex: &str| Pattern::parse(regex, encoding, false);
    let mut token = terms.of(&rule.pattern(encoding), Part::Token);
    let mut rest = terms.of(&parse("(?s:.)*"), Part::Rest);
    let filters = [Terms::and, Terms::minus];
    for (regex, filter) in [&rule.and, &rule.except].into_iter().zip(filters) {
        if let Some(regex) = regex {
            let other = terms.of(&parse(regex), Part::Token);
            token = filter(terms, token, other);
        }
    }
    for (regex, filter) in [&rule.followed_by, &rule.not_followed_by].into_iter().zip(filters) {
        if let Some(regex) = regex {
            let other = terms.of(&parse(&format!("({regex})(?s:.)*")), Part::Rest);
            rest = filter(terms, rest, other);
        }
    }
    terms.concat(token, rest)
}

/// Extends `marked` to the states from which symbols of these parts lead to a marked one.
fn reaching(rows: &[Vec<[State; 2]>], mut marked: Vec<bool>, parts: &[Part]) -> Vec<bool> {
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (state, row) in rows.iter().enumerate().rev() {
            let leads = |next: &[State; 2]| parts.iter().any(|&part| marked[next[part as usize]]);
            if !marked[state] && row.iter().any(leads) {
                (marked[state], changed) = (true, true);
            }
        }
    }
    marked
}

/// Groups the symbols by a key. Returns each symbol's group, and each group's first symbol.
pub fn partition<K: PartialEq>(
    encoding: Encoding,
    key: impl Fn(Symbol) -> K,
) -> (Vec<usize>, Vec<Symbol>) {
    let (mut keys, mut firsts) = (Vec::new(), Vec::new());
    let groups = encoding.symbols().map(|symbol| {
        let key = key(symbol);
        keys.iter().position(|known| *known == key).unwrap_or_else(|| {
            keys.push(key);
            firsts.push(symbol);
            keys.len() - 1
        })
    });
    (groups.collect(), firsts)
}

/// Numbers items in the order in which they first come.
pub struct Numbering<T> {
    pub items: Vec<T>,
    numbers: HashMap<T, usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Self {
        Self { items: Vec::new(), numbers: HashMap::new() }
    }
}

impl<T: Clone + Eq + std::hash::Hash> Numbering<T> {
    pub fn number(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }
}
