//! A naive lexer that shares no code with the product, and random definitions to run it on.
#![expect(missing_docs, reason = "only the tests of this package use it")]

#[cfg(unix)]
pub mod guard;
pub mod model;
pub mod oracle;
pub mod overruns;
pub mod random;
