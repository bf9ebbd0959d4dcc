//! Assertions such as `^` and `\b`, which see one symbol on each side of a position.

use super::CharSet;
pub use regex_syntax::hir::Look;
use regex_syntax::hir::{Class, HirKind};

/// All that an assertion can tell about the symbol on one side. The runtime has the same numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbour {
    /// The start or the end of the input.
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    /// A word character outside ASCII.
    Word,
    Other,
}

impl Neighbour {
    pub const ALL: [Neighbour; 6] =
        [Self::Edge, Self::LineFeed, Self::Return, Self::AsciiWord, Self::Word, Self::Other];

    pub fn of(symbol: u32) -> Self {
        match char::from_u32(symbol) {
            Some('\n') => Self::LineFeed,
            Some('\r') => Self::Return,
            Some('0'..='9' | 'A'..='Z' | '_' | 'a'..='z') => Self::AsciiWord,
            Some(c) if regex_syntax::is_word_character(c) => Self::Word,
            _ => Self::Other,
        }
    }

    /// The sets that an alphabet must keep apart for `look` to be decided by class.
    pub fn sets_for(look: Look) -> Vec<CharSet> {
        match look {
            Look::Start | Look::End => Vec::new(),
            Look::StartLF | Look::EndLF | Look::StartCRLF | Look::EndCRLF => {
                vec![CharSet::single('\n'), CharSet::single('\r')]
            }
            _ if Self::needs_unicode(look) => vec![unicode_word()],
            _ => vec![CharSet::new([(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)])],
        }
    }

    /// Whether `look` is a word boundary that takes Unicode into account.
    pub fn needs_unicode(look: Look) -> bool {
        regex_syntax::hir::LookSet::singleton(look).contains_word_unicode()
    }

    /// Whether `look` holds between `before` and `after`.
    pub fn satisfy(look: Look, before: Self, after: Self) -> bool {
        use Neighbour::{AsciiWord, Edge, LineFeed, Return, Word};
        let is_word = |side: Self| side == AsciiWord || side == Word && Self::needs_unicode(look);
        let inside_crlf = before == Return && after == LineFeed;
        match look {
            Look::Start => before == Edge,
            Look::End => after == Edge,
            Look::StartLF => matches!(before, Edge | LineFeed),
            Look::EndLF => matches!(after, Edge | LineFeed),
            Look::StartCRLF => matches!(before, Edge | LineFeed | Return) && !inside_crlf,
            Look::EndCRLF => matches!(after, Edge | LineFeed | Return) && !inside_crlf,
            Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
            Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
            Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
            Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
            Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(before),
            Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
        }
    }
}

fn unicode_word() -> CharSet {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            CharSet::new(class.iter().map(|range| (range.start().into(), range.end().into())))
        }
        _ => unreachable!("`\\w` is a Unicode class"),
    }
}
