//! From a language to a linear grammar, with a nonterminal for each state of an automaton.

use super::automaton::numbered_names;
use super::symbols::terminal;
use super::{Automaton, Language, Symbols, graphs};
use crate::TooLarge;
use crate::automata::{CharSet, Graph};
use std::collections::{BTreeMap, HashMap};

/// Begins the comment that states an alphabet which the productions do not show.
pub(super) const ALPHABET_COMMENT: &str = "# alphabet: ";

/// A set of up to this many symbols is written as one production for each.
const MOST_SPELLED: usize = 3;

/// The end of its productions at which a grammar has its nonterminals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linear {
    /// `S -> aA`
    Right,
    /// `S -> Aa`
    Left,
}

impl Language {
    /// A linear grammar, one nonterminal a line, that [`Reader::grammar`](super::Reader::grammar)
    /// reads back in. If the alphabet has symbols that no word uses, a comment states it.
    pub fn to_grammar(&self, linear: Linear) -> Result<String, TooLarge> {
        let (graph, _) = productions_graph(&self.smallest_automaton()?, linear);
        let names = nonterminals(graph.states);
        let mut writer = Writer { linear, names: &names, terminals: HashMap::new() };
        let mut sides: Vec<Vec<String>> = vec![Vec::new(); graph.states];
        for (source, label, target) in &graph.edges {
            sides[*source].extend(writer.sides(label.as_ref(), *target));
        }
        graph.accepting.iter().for_each(|&state| sides[state].push("ε".into()));

        let used =
            Symbols(CharSet::new(writer.terminals.keys().flat_map(CharSet::ranges).copied()));
        let mut lines = Vec::new();
        lines.extend(
            (used != self.alphabet()).then(|| format!("{ALPHABET_COMMENT}{}", self.alphabet())),
        );
        for (name, sides) in names.iter().zip(sides) {
            let sides = if sides.is_empty() { "∅".into() } else { sides.join(" | ") };
            lines.push(format!("{name} -> {sides}"));
        }
        Ok(lines.join("\n"))
    }

    /// The smaller of the minimal DFA and the NFA without ε-moves.
    pub(super) fn smallest_automaton(&self) -> Result<Automaton, TooLarge> {
        let size = |automaton: &Automaton| {
            graphs::useful(&automaton.graph()).iter().filter(|&&is| is).count()
        };
        match (self.to_minimal_dfa(), self.to_nfa()) {
            (Ok(dfa), Ok(nfa)) => Ok(if size(&nfa) < size(&dfa) { nfa } else { dfa }),
            (dfa, nfa) => nfa.or(dfa),
        }
    }

    /// The automaton behind the grammar, where the origin of a state is its nonterminal.
    pub(super) fn grammar_automaton(&self, linear: Linear) -> Result<Automaton, TooLarge> {
        let automaton = self.smallest_automaton()?;
        let (graph, place) = productions_graph(&automaton, linear);
        let names = nonterminals(graph.states);
        let origin = |state| place.get(&state).map_or("left out".into(), |&at| names[at].clone());
        Ok(Automaton { origins: (0..automaton.names.len()).map(origin).collect(), ..automaton })
    }
}

fn nonterminals(count: usize) -> Vec<String> {
    match "SABCDEFGHJKLMNPRTUVWXYZ".get(..count) {
        Some(letters) => letters.chars().map(String::from).collect(),
        None => numbered_names('Q', count),
    }
}

/// The graph whose edges are the productions, and the place in it of each state that it keeps.
fn productions_graph(automaton: &Automaton, linear: Linear) -> (Graph, HashMap<usize, usize>) {
    let graph = automaton.graph();
    trimmed(&if linear == Linear::Left { graphs::reversed(&graph) } else { graph })
}

/// The start and then the other useful states, with one edge for each pair of them.
fn trimmed(graph: &Graph) -> (Graph, HashMap<usize, usize>) {
    let useful = graphs::useful(graph);
    let others = (0..graph.states).filter(|&state| useful[state] && state != graph.start);
    let place: HashMap<usize, usize> = [graph.start].into_iter().chain(others).zip(0..).collect();
    let mut labels: BTreeMap<(usize, usize), Option<CharSet>> = BTreeMap::new();
    for (source, label, target) in graph.edges.iter().filter(|e| useful[e.0] && useful[e.2]) {
        let merged = labels.entry((place[source], place[target])).or_default();
        *merged = label.as_ref().map(|set| merged.take().unwrap_or_default().union(set));
    }
    let mut edges: Vec<_> =
        labels.into_iter().map(|((from, to), label)| (from, label, to)).collect();
    edges.sort();
    let accepting = graph.accepting.iter().filter_map(|state| place.get(state).copied()).collect();
    (Graph { states: place.len(), start: 0, accepting, edges }, place)
}

struct Writer<'a> {
    linear: Linear,
    names: &'a [String],
    terminals: HashMap<CharSet, Vec<String>>,
}

impl Writer<'_> {
    /// The right sides for one edge.
    fn sides(&mut self, label: Option<&CharSet>, target: usize) -> Vec<String> {
        let name = &self.names[target];
        let Some(set) = label else { return vec![name.clone()] };
        let spell = |set: &CharSet| terminal(set, |c| c.is_ascii_lowercase() || c.is_ascii_digit());
        let terminals = self.terminals.entry(set.clone()).or_insert_with(|| match set.len() {
            ..=MOST_SPELLED => {
                set.symbols().map(|symbol| spell(&CharSet::single(symbol))).collect()
            }
            _ => vec![spell(set)],
        });
        let side = |terminal: &String| {
            let gap = if name.len() == 1 && terminal.len() == 1 { "" } else { " " };
            match self.linear {
                Linear::Right => format!("{terminal}{gap}{name}"),
                Linear::Left => format!("{name}{gap}{terminal}"),
            }
        };
        terminals.iter().map(side).collect()
    }
}
