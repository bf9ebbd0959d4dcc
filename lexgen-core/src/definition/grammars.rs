//! The grammars that rules take their languages from.

use crate::automata::Graph;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, NonterminalId, Piece};
use crate::quoted::Quoted;
use crate::rules::{Input, Name};
use crate::{Limits, TooLarge};

/// A grammar's own spans are offsets in its text, which may be a string with escapes.
const IN_TEXT: usize = usize::MAX;

/// Explaining why a start is refused reads the whole grammar, so it is done only this often.
const MOST_REFUSALS: usize = 50;

pub struct Productions<'a> {
    text: &'a Quoted,
    /// `None` if it has errors.
    grammar: Option<Grammar>,
    starts: Vec<NonterminalId>,
    refusals: usize,
    /// A rule that uses it has declined warnings, or failed to name its start.
    pub is_quiet: bool,
}

impl<'a> Productions<'a> {
    pub fn parse(
        text: &'a Quoted,
        input: Input,
        limits: &Limits,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let piece = Piece { text: text.text(), source: IN_TEXT, offset: 0 };
        let mut productions =
            Self { text, grammar: None, starts: Vec::new(), refusals: 0, is_quiet: false };
        match Grammar::parse(&[piece], input, limits) {
            Ok(grammar) => productions.grammar = Some(grammar),
            Err(errors) => diagnostics.extend(errors.into_iter().map(|e| productions.place(e))),
        }
        productions
    }

    /// The first left side.
    pub fn first(&self) -> Option<Name> {
        let name = self.grammar.as_ref().map(|grammar| grammar.name(grammar.first()))?;
        Some(Name { text: name.text.clone(), span: self.locate(name.span) })
    }

    /// The language of `start`, or of the first left side. `None` means that an error has been
    /// reported, now or before.
    pub fn graph(
        &mut self,
        start: Option<&Name>,
        limits: &Limits,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Result<Graph, TooLarge>> {
        let grammar = self.grammar.as_ref().filter(|_| self.refusals < MOST_REFUSALS)?;
        let start = start.map_or(Ok(grammar.first()), |name| grammar.find(&name.text, name.span));
        self.is_quiet |= start.is_err();
        self.starts.extend(&start);
        match start.and_then(|start| grammar.check_regular(start).map(|()| start)) {
            Ok(start) => Some(grammar.graph(start, limits).map(|(graph, _)| graph)),
            Err(error) => {
                self.refusals += 1;
                diagnostics.push(self.place(error));
                None
            }
        }
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let grammar = self.grammar.iter().filter(|_| !self.is_quiet);
        grammar
            .flat_map(|grammar| grammar.warnings(&self.starts))
            .map(|warning| self.place(warning))
    }

    fn place(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.span = self.locate(diagnostic.span);
        for (span, _) in &mut diagnostic.labels {
            *span = self.locate(*span);
        }
        diagnostic
    }

    fn locate(&self, span: Span) -> Span {
        if span.source == IN_TEXT { self.text.locate(span.start..span.end) } else { span }
    }
}
