//! Lines and columns. A line ends after LF, CRLF, or a CR that no LF follows.

mod cursor;
#[cfg(feature = "alloc")]
mod index;
mod mark;

pub use cursor::LineCursor;
#[cfg(feature = "alloc")]
pub use index::LineIndex;

use crate::source::Input;
use crate::{Lexer, Logos};
use core::fmt;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Bytes of UTF-8.
    Bytes,
    /// Unicode scalar values, as `str::chars` yields them.
    Chars,
    /// UTF-16 code units, which the Language Server Protocol uses by default.
    Utf16,
}

/// A line and a column, both counted from 0. It displays as `line:column`, counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// How many lines come before.
    pub line: usize,
    /// How many units of its line come before.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line.saturating_add(1), self.column.saturating_add(1))
    }
}

impl<'source, Token: Logos<'source, Source: Input>> Lexer<'source, Token> {
    /// Finds lines and columns in this lexer's input. Make one and keep it: it costs nothing until
    /// it is asked, and remembers what it has counted.
    #[cfg(feature = "alloc")]
    pub fn line_index(&self, unit: Unit) -> LineIndex<'source> {
        LineIndex::new(self.source.raw_bytes(), unit)
    }

    /// The same without an allocator, for spans that are asked for roughly in order.
    pub fn line_cursor(&self, unit: Unit) -> LineCursor<'source> {
        LineCursor::new(self.source.raw_bytes(), unit)
    }
}
