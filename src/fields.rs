//! Filling a variant's named fields from the groups of its rule.

use crate::scan::{ActionId, Scanner, Scratch, match_groups};
use crate::source::Input;
use crate::{Lexable, Lexer};

/// A type that a named field can have, where the input's parts have the type `Slice`.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot hold a group",
    note = "use `{Slice}`, or an `Option` of it for a group that may not take part"
)]
pub trait FromGroup<Slice> {
    /// The field for a group. If the group took no part in the match, `text` is empty.
    fn from_group(text: Slice, matched: bool) -> Self;
}

impl<'s, T: ?Sized> FromGroup<&'s T> for &'s T {
    fn from_group(text: &'s T, _: bool) -> Self {
        text
    }
}

impl<Slice, T: FromGroup<Slice>> FromGroup<Slice> for Option<T> {
    fn from_group(text: Slice, matched: bool) -> Self {
        matched.then(|| T::from_group(text, true))
    }
}

#[cfg(feature = "alloc")]
impl FromGroup<&str> for alloc::string::String {
    fn from_group(text: &str, _: bool) -> Self {
        text.into()
    }
}

#[cfg(feature = "alloc")]
impl FromGroup<&[u8]> for alloc::vec::Vec<u8> {
    fn from_group(text: &[u8], _: bool) -> Self {
        text.into()
    }
}

/// The groups of the current token, which the rule of `action` matched.
pub fn fields<'s, Token: Lexable<'s>, const N: usize>(
    lexer: &mut Lexer<'s, Token>,
    action: ActionId,
) -> Fields<'s, Token::Source, N> {
    let (input, cursor) = (lexer.source.raw_bytes(), lexer.cursor);
    let tables = lexer.state.scanner.tables();
    let mut spans = [None; N];
    lexer.state.scratch.with(|scratch| {
        let groups = match_groups(tables, action, input, cursor.start..cursor.end, scratch);
        for (index, span) in spans.iter_mut().enumerate() {
            *span = groups.get(index).map(|range| (range.start, range.end));
        }
    });
    Fields { source: lexer.source, spans }
}

pub struct Fields<'s, S: ?Sized, const N: usize> {
    source: &'s S,
    spans: [Option<(usize, usize)>; N],
}

impl<'s, S: Input + ?Sized, const N: usize> Fields<'s, S, N> {
    /// An index past the rule's groups stands for a field that the rule does not fill.
    pub fn get<T: FromGroup<S::Slice<'s>>>(&self, index: usize) -> T {
        let span = self.spans.get(index).copied().flatten();
        let (start, end) = span.unwrap_or_default();
        let text = self.source.slice(start..end).expect("groups lie on boundaries");
        T::from_group(text, span.is_some())
    }
}
