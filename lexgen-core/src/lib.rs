//! The compiler behind lexgen.
#![forbid(unsafe_code)]

#[cfg(feature = "lang")]
pub mod lang;

// The hidden modules serve the macro and the command line, which require this package's exact
// version. They are not part of the public interface.
#[doc(hidden)]
pub mod automata;
#[doc(hidden)]
pub mod collections;
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod definition;
#[doc(hidden)]
pub mod derive;
#[doc(hidden)]
pub mod diagnostic;
#[cfg(feature = "lang")]
#[doc(hidden)]
pub mod display;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod grammar;
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod load;
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod plan;
#[doc(hidden)]
pub mod quoted;
#[doc(hidden)]
pub mod rules;
#[cfg(feature = "build")]
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod target;
#[doc(hidden)]
pub mod text;

#[cfg(feature = "build")]
mod builder;
#[cfg(feature = "build")]
mod error;
#[cfg(feature = "build")]
mod lexer_file;
mod limits;
mod stack;
mod unknown;

#[cfg(feature = "build")]
pub use builder::{Builder, build};
#[cfg(feature = "build")]
pub use error::Error;
pub use limits::{Limit, Limits, TooLarge};
pub use rules::Backend;
pub use stack::with_deep_stack;

/// The examples of the manual, as tests.
#[cfg(all(doctest, feature = "lang"))]
mod manual {
    #[doc = include_str!("../../docs/lang.md")]
    mod lang {}
    #[doc = include_str!("../../docs/lexer-files.md")]
    mod lexer_files {}
}
