//! Images and inverse images under a map from symbols to words.

use super::symbols::to_char;
use super::{Language, Symbols, graphs};
use crate::automata::{CharSet, DEAD, Graph, check_budget};
use crate::rules::Input;
use crate::text::{self, is_blank, is_epsilon};
use crate::{Error, Limit, TooLarge};
use std::collections::BTreeMap;
use std::str::FromStr;

/// A word for each of some symbols.
///
/// It parses from a list such as `0=ab,1=`. An image may be `ε`, and either side may be quoted,
/// as in `","=" "`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Homomorphism(BTreeMap<char, String>);

impl<S: Into<String>> FromIterator<(char, S)> for Homomorphism {
    fn from_iter<I: IntoIterator<Item = (char, S)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(symbol, image)| (symbol, image.into())).collect())
    }
}

impl FromStr for Homomorphism {
    type Err = Error;

    fn from_str(written: &str) -> Result<Self, Error> {
        let mut images = BTreeMap::new();
        let mut rest = written.trim_matches(is_blank);
        while !rest.is_empty() {
            let (symbol, image, after) = entry(rest).ok_or_else(|| {
                Error::message(format!(
                    "expected one symbol, `=` and a word, as in `0=ab,1=`, at `{rest}`"
                ))
            })?;
            if images.insert(symbol, image).is_some() {
                return Err(Error::message(format!("{symbol:?} has two images")));
            }
            rest = after.trim_start_matches(is_blank);
        }
        Ok(Self(images))
    }
}

/// A symbol, its image, and what follows their comma.
fn entry(written: &str) -> Option<(char, String, &str)> {
    let (symbol, rest) = match string(written) {
        Some((symbol, rest)) => (symbol.parse().ok()?, rest),
        None => written.chars().next().map(|symbol| (symbol, &written[symbol.len_utf8()..]))?,
    };
    let rest = rest.trim_start_matches(is_blank).strip_prefix('=')?.trim_start_matches(is_blank);
    let (image, rest) = string(rest).unwrap_or_else(|| {
        let (bare, rest) = rest.split_at(rest.find(',').unwrap_or(rest.len()));
        (bare.trim_end_matches(is_blank).replace(is_epsilon, ""), rest)
    });
    let rest = rest.trim_start_matches(is_blank);
    Some((symbol, image, if rest.is_empty() { rest } else { rest.strip_prefix(',')? }))
}

fn string(written: &str) -> Option<(String, &str)> {
    let string = text::quoted(written).ok()?;
    let symbols = string.symbols(Input::Text).ok()?;
    Some((symbols.into_iter().map(to_char).collect(), &written[string.len..]))
}

impl Language {
    /// Every word with each symbol replaced by its image. The alphabet is the symbols of the
    /// images, or all of Unicode if it was so before.
    ///
    /// # Errors
    ///
    /// If a symbol of some word has no image, or a limit is passed.
    pub fn map(&self, homomorphism: &Homomorphism) -> Result<Self, Error> {
        let old = self.graph()?;
        let useful = graphs::useful(&old);
        let mut graph = Graph { edges: Vec::new(), accepting: old.accepting.clone(), ..old };
        for (source, label, target) in old.edges.iter().filter(|e| useful[e.0] && useful[e.2]) {
            let Some(set) = label else {
                graph.edges.push((*source, None, *target));
                continue;
            };
            for symbol in set.symbols().map(to_char) {
                let image = homomorphism.0.get(&symbol).ok_or_else(|| {
                    Error::message(format!("the homomorphism gives no image for {symbol:?}"))
                })?;
                add_path(&mut graph, *source, image, *target);
                self.limits.check(Limit::NfaStates, graph.states.max(graph.edges.len() / 4))?;
            }
        }
        let alphabet = if self.alphabet() == Symbols::unicode() {
            Symbols::unicode()
        } else {
            homomorphism.0.values().flat_map(|image| image.chars()).collect()
        };
        Ok(Self::of_graph(graph, alphabet.0, self.limits))
    }

    /// The words whose image is in the language, over the symbols that have an image.
    pub fn unmap(&self, homomorphism: &Homomorphism) -> Result<Self, TooLarge> {
        let dfa = self.minimal()?;
        let steps: usize = homomorphism.0.values().map(String::len).sum();
        let (states, symbols) = (dfa.state_count(), homomorphism.0.len());
        check_budget(&self.limits, 0, 8 * states * symbols, states * steps)?;
        let accepting = dfa.states().filter(|&state| dfa.is_accepting(state));
        let accepting = accepting.map(|state| state as usize).collect();
        let mut graph =
            Graph { states, start: dfa.starts[0] as usize, accepting, edges: Vec::new() };
        for (&symbol, image) in &homomorphism.0 {
            let label = CharSet::single(symbol);
            for state in dfa.states() {
                let target = self.walk(dfa, state, image);
                if target != DEAD {
                    graph.edges.push((state as usize, Some(label.clone()), target as usize));
                }
            }
        }
        let alphabet: Symbols = homomorphism.0.keys().copied().collect();
        Ok(Self::of_graph(graph, alphabet.0, self.limits))
    }
}

fn add_path(graph: &mut Graph, mut source: usize, word: &str, target: usize) {
    for symbol in word.chars() {
        graph.edges.push((source, Some(CharSet::single(symbol)), graph.states));
        source = graph.states;
        graph.states += 1;
    }
    graph.edges.push((source, None, target));
}
