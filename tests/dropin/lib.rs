//! Source that is written for logos 0.16. Each test passes with logos, and must pass with lexgen.
//!
//! A lint that is forbidden cannot be allowed again, not even by generated code.
#![forbid(deprecated, unsafe_code, unused_imports, unused_lifetimes, unused_mut)]
#![forbid(clippy::unwrap_used, clippy::must_use_candidate, clippy::never_loop)]

pub mod attributes;
pub mod generics;
pub mod runtime;
pub mod scopes;

/// The items that a lexer yields, as `Debug` prints them, each with its span.
#[cfg(test)]
fn show<'s, T: logos::Logos<'s> + core::fmt::Debug>(lexer: logos::Lexer<'s, T>) -> String {
    let line = |(item, span)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(error) => format!("!{error:?} {span:?}"),
    };
    lexer.spanned().map(line).collect::<Vec<_>>().join(", ")
}
