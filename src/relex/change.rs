//! An edit to the text, and the change that it makes to the tokens.

use super::entries::{Entry, LONGEST_TEXT, Place};
use crate::{Source, Span};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// What [`TokenList::edit`](super::TokenList::edit) did. Other tokens have at most moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices that the replaced tokens had.
    pub removed: Range<usize>,
    /// The indices of the tokens that replace them, which start at the same index.
    pub inserted: Range<usize>,
    /// The part of the new text that holds the edit, the inserted tokens, and the text of the
    /// removed ones.
    pub span: Span,
}

/// Why an edit was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InvalidEdit {
    /// The replaced range is not a range of the previous text.
    OutOfRange,
    /// The new text is shorter than what lay outside the replaced range.
    TooShort,
    /// The new text has 4 GiB or more.
    TooLong,
    /// The edit begins or ends inside a character.
    InsideCharacter,
}

impl fmt::Display for InvalidEdit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfRange => "the replaced range is not within the previous text",
            Self::TooShort => "the new text is shorter than the text that the edit keeps",
            Self::TooLong => "the text must be shorter than 4 GiB",
            Self::InsideCharacter => "the edit begins or ends inside a character",
        })
    }
}

impl core::error::Error for InvalidEdit {}

/// The bytes at `start..old_end` have become those at `start..new_end`.
pub(super) struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
}

impl Edit {
    pub fn new<S: Source + ?Sized>(
        replaced: Span,
        old_len: usize,
        text: &S,
    ) -> Result<Self, InvalidEdit> {
        let Span { start, end: old_end } = replaced;
        if start > old_end || old_end > old_len {
            return Err(InvalidEdit::OutOfRange);
        }
        match text.len().checked_sub(old_len - old_end).filter(|&new_end| new_end >= start) {
            None => Err(InvalidEdit::TooShort),
            Some(_) if text.len() > LONGEST_TEXT => Err(InvalidEdit::TooLong),
            Some(new_end) if text.is_boundary(start) && text.is_boundary(new_end) => {
                Ok(Self { start, old_end, new_end })
            }
            Some(_) => Err(InvalidEdit::InsideCharacter),
        }
    }

    /// Where a position after the edit used to be.
    pub fn old_offset(&self, new: usize) -> usize {
        new - self.new_end + self.old_end
    }

    /// Where an old position is now, or the edit's end for one that is not after it.
    fn new_offset(&self, old: usize) -> usize {
        old.saturating_sub(self.old_end) + self.new_end
    }

    /// The difference between two runs of entries that begin at `from`. Tokens at either end that
    /// were scanned again and came out the same are no part of it.
    pub fn compare<'a, Value: PartialEq>(
        &self,
        from: Place,
        old: impl Iterator<Item = &'a Entry<Value>>,
        new: &'a [Entry<Value>],
    ) -> Change {
        let (old, new) = (tokens(from.offset, old), tokens(from.offset, new.iter()));
        let is_before = |(old, new): &(&(_, Span), _)| old.1.end <= self.start && old == new;
        let same = old.iter().zip(&new).take_while(is_before).count();
        let (mut old, mut new) = (&old[same..], &new[same..]);
        while let ([old_rest @ .., (was, span)], [new_rest @ .., (is, moved)]) = (old, new)
            && span.start >= self.old_end
            && (self.new_offset(span.start)..self.new_offset(span.end)) == *moved
            && was == is
        {
            (old, new) = (old_rest, new_rest);
        }

        let starts = [old.first(), new.first()].into_iter().flatten().map(|token| token.1.start);
        let old_end = old.last().map(|token| self.new_offset(token.1.end));
        let ends = old_end.into_iter().chain(new.last().map(|token| token.1.end));
        let first = from.token + same;
        Change {
            removed: first..first + old.len(),
            inserted: first..first + new.len(),
            span: starts.fold(self.start, usize::min)..ends.fold(self.new_end, usize::max),
        }
    }
}

fn tokens<'a, Value>(
    mut offset: usize,
    entries: impl Iterator<Item = &'a Entry<Value>>,
) -> Vec<(&'a Value, Span)> {
    entries.filter_map(|entry| entry.pass(&mut offset)).collect()
}
