//! Counting lines and columns from one known place to another.

use super::{Position, Unit};
use core::fmt;

/// An offset with its position.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    pub offset: usize,
    pub position: Position,
}

/// A character's whole width belongs to its first byte, so a count can stop at any byte.
#[derive(Clone, Copy)]
pub(super) struct Text<'s> {
    pub bytes: &'s [u8],
    pub unit: Unit,
}

impl Text<'_> {
    /// The offset within the text, and unless bytes are counted, at the start of its character.
    pub fn clamp(&self, offset: usize) -> usize {
        let offset = offset.min(self.bytes.len());
        let is_start = |&at: &usize| self.bytes.get(at).is_none_or(|&byte| self.width(byte) > 0);
        (offset.saturating_sub(3)..=offset).rfind(is_start).unwrap_or(offset)
    }

    #[inline]
    pub fn width(&self, byte: u8) -> usize {
        let is_start = usize::from(byte & 0xC0 != 0x80);
        match self.unit {
            Unit::Bytes => 1,
            Unit::Chars => is_start,
            Unit::Utf16 => is_start + usize::from(byte >= 0xF0),
        }
    }

    #[inline]
    fn ends_line(&self, at: usize) -> bool {
        match self.bytes[at] {
            b'\r' => self.bytes.get(at + 1) != Some(&b'\n'),
            byte => byte == b'\n',
        }
    }

    fn columns(&self, from: usize, to: usize) -> usize {
        self.bytes[from..to].iter().map(|&byte| self.width(byte)).sum()
    }

    /// The start of the line that holds `to`, if that is after `from`.
    fn line_start(&self, from: usize, to: usize) -> Option<usize> {
        (from..to).rfind(|&at| self.ends_line(at)).map(|at| at + 1)
    }

    fn line_ends(&self, from: usize, to: usize) -> usize {
        (from..to).filter(|&at| self.ends_line(at)).count()
    }

    /// The mark at `offset`, in time linear in its distance from `known`. Going back to an earlier
    /// line also costs the part of that line before `offset`.
    pub fn mark(&self, known: Mark, offset: usize) -> Mark {
        let Mark { offset: from, position: Position { line, column } } = known;
        let (line, column) = if offset >= from {
            match self.line_start(from, offset) {
                Some(start) => (line + self.line_ends(from, start), self.columns(start, offset)),
                None => (line, column + self.columns(from, offset)),
            }
        } else {
            match self.line_ends(offset, from) {
                0 => (line, column - self.columns(offset, from)),
                ends => {
                    (line - ends, self.columns(self.line_start(0, offset).unwrap_or(0), offset))
                }
            }
        };
        Mark { offset, position: Position { line, column } }
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Text").field("unit", &self.unit).finish_non_exhaustive()
    }
}
