//! chumsky takes `(token, span)` pairs, and backtracks by cloning the lexer, so no token is stored.

use chumsky::input::{IterInput, ValueInput};
use chumsky::prelude::*;
use lexgen::{Span, TokenInfo};
use lexgen_parsers::{Expr, SyntaxError, Token, report, source};
use std::process::ExitCode;

fn sum<'s, I>() -> impl Parser<'s, I, Expr<'s>, extra::Err<Rich<'s, Token<'s>, Span>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = Span>,
{
    recursive(|sum| {
        let leaf = select! {
            Token::Int(value) => Expr::Int(value),
            Token::Name(name) => Expr::Name(name),
        };
        let group = sum.delimited_by(just(Token::Open), just(Token::Close));
        let atom = leaf.or(group).labelled("operand");
        let product =
            atom.clone().foldl(just(Token::Times).ignore_then(atom).repeated(), Expr::times);
        product.clone().foldl(just(Token::Plus).ignore_then(product).repeated(), Expr::plus)
    })
}

fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let end = source.len()..source.len();
    let input = IterInput::new(Token::lexer(source).pairs(Token::Invalid), end);
    sum().parse(input).into_result().map_err(|mut errors| {
        let error = errors.swap_remove(0).map_token(|token| token.text().unwrap_or(token.name()));
        SyntaxError { offset: error.span().start, message: error.reason().to_string() }
    })
}

fn main() -> ExitCode {
    let source = source();
    report(&source, parse(&source))
}

#[cfg(test)]
mod cases;
