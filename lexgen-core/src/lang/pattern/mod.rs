//! From an automaton to a pattern.

mod elimination;
mod inclusion;
mod laws;
mod paths;
mod print;
mod term;

use super::steps::Log;
use super::{Automaton, Language, Notation, graphs};
use crate::automata::Graph;
use crate::{Limit, Limits, TooLarge};
use std::collections::BTreeMap;
use term::{EPSILON, NOTHING, Node, Term, Terms};

/// How an automaton becomes a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Remove the states one by one, in an order that keeps the pattern short.
    #[default]
    Elimination,
    /// The R(i,j,k) recurrence.
    Paths,
}

impl Language {
    /// A pattern for the language, simplified by the algebraic laws.
    ///
    /// The method is applied to several automata of the language, and the shortest result is
    /// returned. That need not be the shortest pattern there is.
    pub fn to_pattern(&self, notation: Notation, method: Method) -> Result<String, TooLarge> {
        let mut limits = self.limits;
        let mut best: Result<String, TooLarge> = Err(limits.passed(Limit::PatternLength));
        for graph in self.candidates()? {
            let names = vec![String::new(); graph.states];
            let result = derive(&graph, &names, (notation, method), limits, &mut Log::discarding());
            best = match (best, result) {
                (Ok(old), Ok(new)) => Ok(std::cmp::min_by_key(old, new, |text| burden(text))),
                (Ok(old), Err(_)) => Ok(old),
                (Err(_), result) => result,
            };
            // A later attempt is given up once it is plainly worse.
            if let Ok(best) = &best {
                let bound = self.limits.get(Limit::PatternLength).min(4 * best.len() + 100);
                limits = limits.with(Limit::PatternLength, bound);
            }
        }
        best
    }

    /// The given automaton, the minimal DFA, and that of the reversed language read backwards.
    /// Each can be exponentially smaller than the others, and the smallest comes first.
    fn candidates(&self) -> Result<Vec<Graph>, TooLarge> {
        let given = self.graph()?;
        // A DFA far larger than the automaton at hand would not give a shorter pattern.
        let most = self.limits.get(Limit::DfaStates).min(8 * given.states + 1000);
        let minimal = |graph: Graph| {
            let limits = self.limits.with(Limit::DfaStates, most);
            let language = Self::of_graph(graph, self.alphabet().0, limits);
            language.minimal().ok().map(|dfa| graphs::of_dfa(dfa, &language.classes))
        };
        let forwards = minimal(given.clone());
        let backwards = minimal(graphs::reversed(&given)).map(|graph| graphs::reversed(&graph));
        let mut candidates: Vec<Graph> =
            [Some(given), forwards, backwards].into_iter().flatten().collect();
        candidates.sort_by_key(|graph| graph.states);
        Ok(candidates)
    }

    pub(super) fn explain_pattern(
        &self,
        notation: Notation,
        method: Method,
        log: &mut Log,
    ) -> Result<(), TooLarge> {
        let automaton: Automaton =
            if self.names.is_some() { self.given()? } else { self.smallest_automaton()? };
        log.add("The automaton", automaton.rows())?;
        let found =
            derive(&automaton.graph(), &automaton.names, (notation, method), self.limits, log)?;
        let best = self.to_pattern(notation, method)?;
        let is_best = found == best;
        log.add("The paths from the start to an accepting state", vec![vec![found]])?;
        if !is_best {
            log.add("The same method on another automaton of the language", vec![vec![best]])?;
        }
        Ok(())
    }
}

/// Of two patterns of one length, that with fewer groups is easier to read.
fn burden(pattern: &str) -> (usize, usize) {
    (pattern.chars().count(), pattern.matches('(').count())
}

fn derive(
    graph: &Graph,
    names: &[String],
    (notation, method): (Notation, Method),
    limits: Limits,
    log: &mut Log,
) -> Result<String, TooLarge> {
    let mut terms = Terms::new(notation, limits);
    let term = match (Labelled::new(graph, names, &mut terms), method) {
        (None, _) => NOTHING,
        (Some(automaton), Method::Elimination) => {
            elimination::eliminate(&automaton, &mut terms, log)?
        }
        (Some(automaton), Method::Paths) => paths::paths(&automaton, &mut terms, log)?,
    };
    Ok(print::standing_alone(terms.text(term)))
}

/// The useful states of an automaton, with one pattern for all the edges between two of them.
struct Labelled {
    names: Vec<String>,
    start: usize,
    accepting: Vec<usize>,
    edges: BTreeMap<(usize, usize), Term>,
}

impl Labelled {
    /// `None` for the empty language.
    fn new(graph: &Graph, all_names: &[String], terms: &mut Terms) -> Option<Self> {
        let mut names = Vec::new();
        let mut place = vec![None; graph.states];
        for (state, _) in graphs::useful(graph).into_iter().enumerate().filter(|(_, is)| *is) {
            place[state] = Some(names.len());
            names.push(all_names[state].clone());
        }
        let mut edges = BTreeMap::new();
        for (source, label, target) in &graph.edges {
            if let Some(ends) = place[*source].zip(place[*target]) {
                let term = label.clone().map_or(EPSILON, |set| terms.intern(Node::Set(set)));
                let sum = edges.entry(ends).or_insert(NOTHING);
                *sum = terms.union(*sum, term);
            }
        }
        let accepting = graph.accepting.iter().filter_map(|&state| place[state]).collect();
        Some(Self { names, start: place[graph.start]?, accepting, edges })
    }
}
