//! Positions without an allocator.

use super::mark::{Mark, Text};
use super::{Position, Unit};
use crate::Span;
use core::ops::Range;

/// Finds positions by counting from the previous answer, and needs no allocator.
///
/// Asking for every token in order takes linear time. Any other order gives the same answers, at a
/// cost that grows with the jumps.
///
/// ```
/// use lexgen::{LineCursor, Unit};
///
/// let mut lines = LineCursor::new("one\r\né two", Unit::Chars);
/// assert_eq!(lines.position(8).to_string(), "2:3");
/// ```
#[derive(Clone, Debug)]
pub struct LineCursor<'s> {
    pub(super) text: Text<'s>,
    pub(super) latest: Mark,
}

impl<'s> LineCursor<'s> {
    /// For a `str`, or for bytes, which are read as UTF-8 unless columns count bytes.
    pub fn new(text: &'s (impl AsRef<[u8]> + ?Sized), unit: Unit) -> Self {
        Self { text: Text { bytes: text.as_ref(), unit }, latest: Mark::default() }
    }

    /// The position of a byte offset. An offset past the text stands for its end, and one inside a
    /// character for that character, unless columns count bytes.
    pub fn position(&mut self, offset: usize) -> Position {
        self.latest = self.text.mark(self.latest, self.text.clamp(offset));
        self.latest.position
    }

    /// The positions of both ends of a span.
    pub fn range(&mut self, span: Span) -> Range<Position> {
        self.position(span.start)..self.position(span.end)
    }
}
