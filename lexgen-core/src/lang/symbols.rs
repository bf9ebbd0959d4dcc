//! Sets of characters, as the public interface shows them.

use crate::automata::CharSet;
use crate::display::{class_label, symbol_label};
use crate::rules::Input;
use crate::{Error, text};
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// A set of characters: an alphabet, or the label of a transition.
///
/// It parses from a list such as `ab` or `{a, b}`, or a class such as `[a-z]`, and displays as a class.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Symbols(pub(super) CharSet);

impl Symbols {
    /// Every character.
    pub fn unicode() -> Self {
        Self(CharSet::unicode())
    }

    /// The number of characters.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no character.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `symbol` is one of the characters.
    pub fn contains(&self, symbol: char) -> bool {
        self.0.contains(symbol.into())
    }

    /// The characters in order.
    pub fn iter(&self) -> impl Iterator<Item = char> + '_ {
        self.0.symbols().map(to_char)
    }

    /// The characters as ranges, in order.
    pub fn ranges(&self) -> impl Iterator<Item = RangeInclusive<char>> + '_ {
        self.0.ranges().iter().map(|&(low, high)| to_char(low)..=to_char(high))
    }

    /// The characters of either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self(self.0.union(&other.0))
    }
}

impl FromIterator<char> for Symbols {
    fn from_iter<I: IntoIterator<Item = char>>(symbols: I) -> Self {
        Self(CharSet::new(symbols.into_iter().map(|c| (c.into(), c.into()))))
    }
}

impl FromStr for Symbols {
    type Err = Error;

    fn from_str(written: &str) -> Result<Self, Error> {
        let is_class = written.len() > 2
            && written.starts_with(['[', '\\'])
            && text::class_len(written) == Ok(written.len());
        if !is_class {
            return Ok(listed(written).unwrap_or_else(|| written.chars().collect()));
        }
        text::class(written, Input::Text).map(Self).map_err(|flaw| Error::message(flaw.message))
    }
}

/// Two or more symbols with commas between them, perhaps in braces.
fn listed(written: &str) -> Option<Symbols> {
    let inner =
        written.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(written);
    let items = inner.split(',').map(|item| item.trim_matches(text::is_blank).parse::<char>().ok());
    items.collect::<Option<Symbols>>().filter(|symbols| symbols.len() > 1)
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&class_label(&self.0, Input::Text))
    }
}

/// Every alphabet lies within Unicode, so the replacement is never used.
pub(super) fn to_char(symbol: u32) -> char {
    char::from_u32(symbol).unwrap_or(char::REPLACEMENT_CHARACTER)
}

pub(super) fn sole_char(set: &CharSet) -> Option<char> {
    set.first().filter(|_| set.len() == 1).map(to_char)
}

/// Letters that stand for the empty string in some course, and so never appear bare in output.
pub(super) fn looks_empty(c: char) -> bool {
    text::is_epsilon(c) || matches!(c, 'λ' | 'Λ')
}

/// How a table or a grammar writes a set: a bare character if `is_plain`, else a string or a class.
pub(super) fn terminal(set: &CharSet, is_plain: impl Fn(char) -> bool) -> String {
    match sole_char(set) {
        Some(c) if is_plain(c) && !looks_empty(c) => c.into(),
        Some(' ') => "\" \"".into(),
        Some(c) => format!("\"{}\"", symbol_label(c.into(), Input::Text, "\\\"")),
        None => class_label(set, Input::Text),
    }
}
