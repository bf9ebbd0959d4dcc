//! Filling arrays of kinds and spans, for parsers that lex first.

use crate::lexer::Scanned;
use crate::scan::{Ordinary, Scanner};
use crate::source::Input;
use crate::{Lexable, Lexer, Span};

/// The kind that [`Lexer::fill`] writes for an error.
pub const ERROR_KIND: u16 = u16::MAX;

impl<'source, Token: Lexable<'source>> Lexer<'source, Token> {
    /// Writes the [kinds](crate::TokenInfo::kind) and spans of the next tokens, until the shorter
    /// array is full or the input ends, and returns how many it wrote.
    ///
    /// Callbacks run as usual, but payloads are dropped. An error has the kind [`ERROR_KIND`].
    pub fn fill(&mut self, kinds: &mut [u16], spans: &mut [Span]) -> usize {
        let capacity = kinds.len().min(spans.len());
        let (kinds, spans) = (&mut kinds[..capacity], &mut spans[..capacity]);
        let input = self.source.raw_bytes();
        let mut count = 0;
        loop {
            count += self.state.drain(
                &mut self.cursor,
                self.origin,
                &mut kinds[count..],
                &mut spans[count..],
            );
            if count >= capacity {
                return count;
            }
            let action = self.state.advance(input, &mut self.cursor, &mut Ordinary);
            kinds[count] = if action < self.state.scanner.tables().first_skip {
                action
            } else {
                match self.perform(action) {
                    Scanned::Item(item) => item.map_or(ERROR_KIND, |token| token.kind()),
                    Scanned::Skipped(_) => continue,
                    Scanned::End => return count,
                }
            };
            spans[count] = self.span();
            count += 1;
        }
    }
}
