//! The error of `build` and of the command line.

use crate::diagnostic::Diagnostic;
use crate::source::{Sources, render_message, stderr_takes_colour};
use std::fmt;

/// Why no lexer was generated: a file could not be read or written, or the definition is wrong.
///
/// `Display` gives every diagnostic with its source lines. So does `Debug`, which is what `main`
/// prints when it returns an error.
#[derive(Clone)]
pub struct Error(Cause);

#[derive(Clone)]
enum Cause {
    Message(String),
    Diagnostics(Sources, Vec<Diagnostic>),
}

impl Error {
    #[doc(hidden)]
    pub fn new(sources: &Sources, diagnostics: Vec<Diagnostic>) -> Self {
        Self(Cause::Diagnostics(sources.clone(), diagnostics))
    }

    /// An error that points into no source.
    #[doc(hidden)]
    pub fn message(text: impl Into<String>) -> Self {
        Self(Cause::Message(text.into()))
    }

    #[doc(hidden)]
    pub fn render(&self, colour: bool) -> String {
        match &self.0 {
            Cause::Message(text) => render_message(text, colour),
            Cause::Diagnostics(sources, diagnostics) => sources.render(diagnostics, colour),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `main` has just printed "Error: ", and the carets only line up from the margin.
        write!(f, "lexgen failed\n{}", self.render(stderr_takes_colour()))
    }
}

impl std::error::Error for Error {}
