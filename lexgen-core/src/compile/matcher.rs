//! The DFA of one pattern, with its assertions and its lazy repeats resolved.

use crate::automata::{Alphabet, ClassId, Dfa, Expr, Mark, Neighbour, Nfa, StateId};
use crate::automata::{STEPS_PER_VISIT, determinize, explore, minimize, spend, thompson};
use crate::collections::CollectVec;
use crate::{Limits, TooLarge};

/// A set of neighbours, with bit `n` for `Neighbour::ALL[n]`.
pub(crate) type Neighbours = u32;

pub(super) const ANY: Neighbours = (1 << Neighbour::ALL.len()) - 1;

pub(super) fn neighbour_of(class: ClassId, alphabet: &Alphabet) -> Neighbour {
    Neighbour::of(alphabet.first(class))
}

/// It has a start for each neighbour before the match, and a state's one tag is the set of
/// neighbours before which it accepts.
pub(crate) struct Matcher(pub Dfa);

impl Matcher {
    /// Accepts every match.
    pub fn all(expr: &Expr, alphabet: &Alphabet, limits: &Limits) -> Result<Self, TooLarge> {
        if expr.has_look() {
            return Self::simulate(expr, false, alphabet, limits);
        }
        let mut dfa = minimize(&determinize(&thompson(expr, alphabet, limits)?, limits)?);
        for state in dfa.states() {
            if dfa.is_accepting(state) {
                dfa.set_tags(state, &[ANY]);
            }
        }
        dfa.starts = vec![dfa.starts[0]; Neighbour::ALL.len()];
        Ok(Self(dfa))
    }

    /// The last place where it accepts is the end of the match that the regex crate prefers.
    pub fn preferred(expr: &Expr, alphabet: &Alphabet, limits: &Limits) -> Result<Self, TooLarge> {
        Self::simulate(expr, true, alphabet, limits)
    }

    pub fn accepts(&self, state: StateId) -> Neighbours {
        self.0.tags(state).first().copied().unwrap_or(0)
    }

    /// A state is the neighbour just read, then the NFA states that it led to. Closures wait for
    /// the next symbol, because assertions depend on it.
    fn simulate(
        expr: &Expr,
        ordered: bool,
        alphabet: &Alphabet,
        limits: &Limits,
    ) -> Result<Self, TooLarge> {
        let nfa = thompson(expr, alphabet, limits)?;
        let has_look = expr.has_look();
        let seen = |neighbour: Neighbour| if has_look { neighbour } else { Neighbour::Other };
        let starts = Neighbour::ALL.map(|before| vec![seen(before) as u32, nfa.starts[0]]);
        let mut closures = Closures::new(&nfa, ordered);
        let step = |tuple: &[u32], class: ClassId| {
            let after = seen(neighbour_of(class, alphabet));
            let mut next = vec![after as u32];
            for &member in closures.of(tuple, after) {
                let edges = nfa.state(member).edges.iter();
                let taken = edges.filter(|edge| nfa.label(edge.0).binary_search(&class).is_ok());
                next.extend(taken.map(|edge| edge.1));
            }
            if !ordered {
                next[1..].sort_unstable();
            }
            if next.len() == 1 { Vec::new() } else { next }
        };
        let mut closures = Closures::new(&nfa, ordered);
        let tags = |tuple: &[u32]| {
            let mut accepts = 0;
            for after in Neighbour::ALL {
                let members = closures.of(tuple, seen(after));
                accepts |=
                    u32::from(members.iter().any(|&state| nfa.state(state).accept.is_some()))
                        << after as u32;
            }
            Vec::from_iter((accepts != 0).then_some(accepts))
        };
        Ok(Self(minimize(&explore(alphabet.len(), &starts, step, tags, limits)?.0)))
    }
}

/// The ε-closures of one state at a time, before each neighbour.
struct Closures<'n> {
    nfa: &'n Nfa,
    /// A match drops every thread that is less preferred.
    ordered: bool,
    tuple: Vec<u32>,
    by_neighbour: [Option<Vec<StateId>>; Neighbour::ALL.len()],
    visited: Vec<usize>,
    round: usize,
}

impl<'n> Closures<'n> {
    fn new(nfa: &'n Nfa, ordered: bool) -> Self {
        let visited = vec![0; nfa.states.len()];
        Self {
            nfa,
            ordered,
            tuple: Vec::new(),
            by_neighbour: Default::default(),
            visited,
            round: 0,
        }
    }

    fn of(&mut self, tuple: &[u32], after: Neighbour) -> &[StateId] {
        if self.tuple != tuple {
            (self.tuple, self.by_neighbour) = (tuple.to_vec(), Default::default());
        }
        self.by_neighbour[after as usize].get_or_insert_with(|| {
            self.round += 1;
            let between = (Neighbour::ALL[tuple[0] as usize], after);
            let mut members = Vec::new();
            let mut stack = tuple[1..].iter().rev().copied().collect_vec();
            while let Some(id) = stack.pop() {
                spend(0, STEPS_PER_VISIT);
                let state = self.nfa.state(id);
                let blocked = matches!(state.mark, Some(Mark::Look(look)) if !Neighbour::satisfy(look, between.0, between.1));
                if blocked || std::mem::replace(&mut self.visited[id as usize], self.round) == self.round {
                    continue;
                }
                if state.accept.is_some() || !state.edges.is_empty() {
                    members.push(id);
                }
                if state.accept.is_some() && self.ordered {
                    break;
                }
                stack.extend(state.epsilon.iter().rev());
            }
            members
        })
    }
}
