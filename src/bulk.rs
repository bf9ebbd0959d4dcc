//! Filling arrays of kinds and spans, for parsers that lex first.

use crate::lexer::Scanned;
use crate::scan::{END, Ordinary, Scanner};
use crate::{Lexable, Lexer, Span};

/// The kind that [`Lexer::fill`] writes for an error.
pub const ERROR_KIND: u16 = u16::MAX;

impl<'source, Token: Lexable<'source>> Lexer<'source, Token> {
    /// Writes the [kinds](crate::TokenInfo::kind) and spans of the next tokens, until the shorter
    /// array is full or the input ends, and returns how many it wrote.
    ///
    /// Callbacks run as usual, but payloads are dropped. An error has the kind [`ERROR_KIND`].
    pub fn fill(&mut self, kinds: &mut [u16], spans: &mut [Span]) -> usize {
        let mut count = 0;
        for (kind, span) in kinds.iter_mut().zip(spans) {
            let Some(next) = self.next_kind() else { break };
            (*kind, *span) = (next, self.span());
            count += 1;
        }
        count
    }

    #[inline(always)]
    fn next_kind(&mut self) -> Option<u16> {
        loop {
            match self.advance(&mut Ordinary) {
                action if action < self.state.scanner.tables().first_skip => return Some(action),
                END => return None,
                action => {
                    if let Scanned::Item(item) = self.perform(action) {
                        return Some(item.map_or(ERROR_KIND, |token| token.kind()));
                    }
                }
            }
        }
    }
}
