//! A lexer generator: derive a fast, linear-time scanner from an enum.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//! }
//!
//! let mut lexer = Token::lexer("let letter");
//! assert_eq!(lexer.next(), Some(Ok(Token::Let)));
//! assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Name("letter"))), 4..10));
//! ```
//!
//! The package is `lexgen-rs`. It is `no_std`, and a [`Lexer`](struct@Lexer) never allocates.
//!
//! | To | Use |
//! |---|---|
//! | Backtrack | [`Lexer::peek`], [`Lexer::checkpoint`] |
//! | Feed a parser library | [`Lexer::triples`], [`Lexer::pairs`], [`Lexer::lossless`], [`Lexer::fill`] |
//! | Write messages | [`TokenInfo`], [`LineIndex`], [`LineCursor`] |
//! | Read input in pieces | [`Reader`], [`Stream`] |
//! | Follow edits | [`TokenList`] |
#![no_std]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod adapters;
mod bulk;
mod callback;
mod checkpoint;
mod error;
mod fields;
mod lexer;
mod lines;
mod lossless;
mod modes;
mod next;
#[cfg(feature = "alloc")]
pub mod relex;
#[doc(hidden)]
mod scan;
pub mod source;
mod spanned;
pub mod stream;
mod token;
mod wrapper;

pub use adapters::{Pairs, Triples};
pub use bulk::ERROR_KIND;
pub use callback::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
pub use error::{Cause, Error};
pub use fields::FromGroup;
pub use lexer::Lexer;
#[cfg(feature = "derive")]
pub use lexgen_macro::{Lexer, Logos};
#[cfg(feature = "alloc")]
pub use lines::LineIndex;
pub use lines::{LineCursor, Position, Unit};
pub use lossless::{Lossless, Piece, SKIP_KIND};
pub use modes::Mode;
#[cfg(feature = "alloc")]
pub use relex::TokenList;
pub use source::Source;
pub use spanned::SpannedIter;
#[cfg(feature = "std")]
pub use stream::Reader;
pub use stream::{Stream, StreamError};
pub use token::{Lexable, Logos, Reborrow, TokenInfo};

/// A range of byte offsets into the input.
pub type Span = core::ops::Range<usize>;

/// What generated code calls. Users check that code in, so once released nothing here changes
/// its meaning or gains a required part; a new format gets a new module.
#[doc(hidden)]
pub mod __v1 {
    pub use crate::callback::{Outcome, SkipOutcome, Step, call};
    pub use crate::fields::fields;
    pub use crate::next::{ErrorOf, Next, either, next};
    pub use crate::scan::*;
    pub use crate::source::Input;

    /// Names that the user's module may have shadowed.
    pub mod prelude {
        pub use core::option::Option::{None, Some};
        pub use core::primitive::{u8, u16, u32, u64, usize};
    }
}

/// The examples of the manual, as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/logos.md")]
    mod logos {}
    #[doc = include_str!("../docs/runtime.md")]
    mod runtime {}
    #[doc = include_str!("../docs/streaming.md")]
    mod streaming {}
    #[doc = include_str!("../docs/derive.md")]
    mod derive {}
    #[doc = include_str!("../docs/rules.md")]
    mod rules {}
    #[doc = include_str!("../docs/grammars.md")]
    mod grammars {}
    #[doc = include_str!("../docs/limits.md")]
    mod limits {}
}
