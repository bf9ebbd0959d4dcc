//! Regular grammars: from productions as people write them to an ε-NFA.
//!
//! Grammars can be long and deep, so every walk here keeps its own stack.

mod body;
mod construct;
mod lint;
mod names;
mod recursion;
mod split;

use crate::automata::{CharSet, Graph};
use crate::collections::sort_by_key;
use crate::diagnostic::{Diagnostic, Span};
use crate::rules::{Input, Name};
use crate::{Limits, TooLarge};
use names::Names;
use recursion::Recursion;

pub use split::is_production;

/// Nonterminals are numbered in the order of their first left sides.
pub type NonterminalId = usize;

/// Text that holds productions: a file, one of its lines, or the string of an attribute.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub text: &'a str,
    /// The [`Span::source`] of diagnostics.
    pub source: usize,
    /// Where `text` begins in that source.
    pub offset: usize,
}

impl Piece<'_> {
    fn span(&self, range: std::ops::Range<usize>) -> Span {
        Span { source: self.source, start: self.offset + range.start, end: self.offset + range.end }
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    names: Names,
    /// For each nonterminal, its right sides.
    productions: Vec<Vec<Production>>,
    /// Warnings about spellings that may not mean what their writer thinks.
    doubts: Vec<Diagnostic>,
    recursion: Recursion,
}

#[derive(Clone, Debug)]
struct Production {
    symbols: Vec<Symbol>,
    written: String,
    span: Span,
}

#[derive(Clone, Debug)]
enum Symbol {
    Terminal(CharSet),
    Nonterminal(NonterminalId),
}

impl Symbol {
    fn nonterminal(&self) -> Option<NonterminalId> {
        match self {
            Symbol::Terminal(_) => None,
            Symbol::Nonterminal(id) => Some(*id),
        }
    }
}

impl Grammar {
    /// The result has at least one nonterminal.
    pub fn parse(
        pieces: &[Piece<'_>],
        input: Input,
        limits: &Limits,
    ) -> Result<Self, Vec<Diagnostic>> {
        // How a right side reads depends on all the left sides, so those are found first.
        let (names, bodies, mut diagnostics) = split::split(pieces);
        let mut productions = vec![Vec::new(); names.len()];
        let mut reader = body::Reader::new(&names, input, limits, &mut diagnostics);
        for (left, body) in bodies {
            let Some(production) = reader.production(left, body) else { break };
            productions[left].push(production);
        }
        if names.len() == 0 && diagnostics.is_empty() {
            let span = pieces.first().map(|piece| piece.span(0..0)).unwrap_or_default();
            let error = Diagnostic::error(span, "the grammar has no productions");
            diagnostics.push(error.help("a production looks like `S -> aS | b`"));
        }
        sort_by_key(&mut diagnostics, |diagnostic| diagnostic.span);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(diagnostics);
        }
        let mut grammar =
            Self { names, productions, doubts: diagnostics, recursion: Recursion::default() };
        grammar.recursion = Recursion::of(&grammar);
        Ok(grammar)
    }

    /// The first left side, which is the start unless another is named.
    pub fn first(&self) -> NonterminalId {
        0
    }

    /// The name without angle brackets, and the place of its first left side.
    pub fn name(&self, id: NonterminalId) -> &Name {
        self.names.get(id)
    }

    /// The nonterminal that is called `name`, with or without angle brackets, at `at`.
    pub fn find(&self, name: &str, at: Span) -> Result<NonterminalId, Diagnostic> {
        self.names.find(name).ok_or_else(|| self.names.undefined(name, at))
    }

    /// Fails if `start` uses a nonterminal that is embedded in itself.
    pub fn check_regular(&self, start: NonterminalId) -> Result<(), Diagnostic> {
        self.recursion.check(self, start)
    }

    /// An automaton for `start`, which has passed [`Self::check_regular`], and the states that
    /// stand for a nonterminal. Several may stand for the same one.
    pub fn graph(
        &self,
        start: NonterminalId,
        limits: &Limits,
    ) -> Result<(Graph, Vec<(usize, NonterminalId)>), TooLarge> {
        construct::construct(self, start, limits)
    }

    /// Doubtful spellings, and nonterminals that derive nothing or that no start uses.
    pub fn warnings(&self, starts: &[NonterminalId]) -> Vec<Diagnostic> {
        let mut warnings = self.doubts.clone();
        warnings.extend(lint::useless_nonterminals(self, starts));
        warnings
    }

    /// The nonterminals on the right sides of `id`, with repeats.
    fn uses(&self, id: NonterminalId) -> impl Iterator<Item = NonterminalId> {
        let symbols = self.productions[id].iter().flat_map(|production| &production.symbols);
        symbols.filter_map(Symbol::nonterminal)
    }
}
