//! What the four parsers share: the tokens of arithmetic, its syntax tree, and a command line.

mod expr;
mod token;

pub use expr::Expr;
pub use token::Token;

use lexgen::{LineCursor, Unit};
use std::fmt::Display;
use std::process::ExitCode;

/// Where a text stops being an expression, and why.
#[derive(Debug, PartialEq)]
pub struct SyntaxError {
    /// In bytes.
    pub offset: usize,
    /// In the parser library's own words.
    pub message: String,
}

/// The program's argument, or else a sample.
pub fn source() -> String {
    let argument = std::env::args_os().nth(1);
    argument.map_or("2 * (größe + 1) # a comment".into(), |text| text.to_string_lossy().into())
}

/// Prints a tree, or an error with its line and column.
pub fn report(source: &str, result: Result<impl Display, SyntaxError>) -> ExitCode {
    match result {
        Ok(tree) => {
            println!("{tree}");
            ExitCode::SUCCESS
        }
        Err(SyntaxError { offset, message }) => {
            eprintln!("{}: {message}", LineCursor::new(source, Unit::Chars).position(offset));
            ExitCode::FAILURE
        }
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/parsers.md")]
mod manual {}
