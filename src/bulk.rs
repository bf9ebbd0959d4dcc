//! Filling arrays of kinds and spans, for parsers that lex first.

use crate::next::Scanned;
use crate::scan::{END, Native, Ordinary, Scanner, Vector};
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
        if self.state.takes_blocks::<Ordinary>() {
            Native::boosted(
                #[inline(always)]
                || self.fill_inlined(kinds, spans),
            )
        } else {
            self.fill_inlined(kinds, spans)
        }
    }

    #[inline(always)]
    fn fill_inlined(&mut self, kinds: &mut [u16], spans: &mut [Span]) -> usize {
        let (room, mut count) = (kinds.len().min(spans.len()), 0);
        while count < room {
            let Some(kind) = self.next_kind() else { break };
            (kinds[count], spans[count]) = (kind, self.span());
            count += 1;
            if self.state.takes_blocks::<Ordinary>() {
                let (input, mut cursor) = ((self.source.raw_bytes(), self.origin), self.cursor);
                let (kinds, spans) = (&mut kinds[count..], &mut spans[count..]);
                count += self.state.take_many::<Native>(input, &mut cursor, kinds, spans);
                self.cursor = cursor;
            }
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
