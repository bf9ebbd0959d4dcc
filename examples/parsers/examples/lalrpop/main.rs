//! LALRPOP takes `(start, token, end)` triples, and passes on the lexer's errors.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen::TokenInfo;
use lexgen_parsers::{Expr, SyntaxError, Token, report, source};
use std::process::ExitCode;

lalrpop_mod!(arithmetic);

fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    arithmetic::SumParser::new().parse(Token::lexer(source).triples()).map_err(|error| {
        let offset = match &error {
            ParseError::User { error } => error.span().start,
            ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
                token.0
            }
            ParseError::UnrecognizedEof { .. } | ParseError::InvalidToken { .. } => source.len(),
        };
        SyntaxError { offset, message: error.map_token(|token| token.name()).to_string() }
    })
}

fn main() -> ExitCode {
    let source = source();
    report(&source, parse(&source))
}

#[cfg(test)]
#[path = "../cases/mod.rs"]
mod cases;
