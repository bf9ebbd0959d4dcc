//! winnow takes a slice of tokens. Its errors hold an index, which the spans turn into an offset.

use lexgen_parsers::{Expr, SyntaxError, Token, report, source};
use std::process::ExitCode;
use winnow::combinator::{eof, opt, terminated};
use winnow::error::{StrContext, StrContextValue};
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::{any, literal};

type Tokens<'t, 's> = TokenSlice<'t, Token<'s>>;

fn sum<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Expr<'s>> {
    let mut left = product(input)?;
    while opt(literal(Token::Plus)).parse_next(input)?.is_some() {
        left = left.plus(product(input)?);
    }
    Ok(left)
}

fn product<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Expr<'s>> {
    let mut left = atom(input)?;
    while opt(literal(Token::Times)).parse_next(input)?.is_some() {
        left = left.times(atom(input)?);
    }
    Ok(left)
}

fn atom<'s>(input: &mut Tokens<'_, 's>) -> ModalResult<Expr<'s>> {
    let leaf = any.verify_map(|token: &Token<'s>| match *token {
        Token::Int(value) => Some(Expr::Int(value)),
        Token::Name(name) => Some(Expr::Name(name)),
        _ => None,
    });
    if opt(literal(Token::Open)).parse_next(input)?.is_some() {
        terminated(sum, literal(Token::Close).context(expected("`)`"))).parse_next(input)
    } else {
        leaf.context(expected("an operand")).parse_next(input)
    }
}

fn expected(what: &'static str) -> StrContext {
    StrContext::Expected(StrContextValue::Description(what))
}

fn parse(source: &str) -> Result<Expr<'_>, SyntaxError> {
    let (tokens, spans): (Vec<_>, Vec<_>) = Token::lexer(source).pairs(Token::Invalid).unzip();
    let mut whole = terminated(sum, eof.context(expected("an operator")));
    whole.parse(TokenSlice::new(&tokens)).map_err(|error| SyntaxError {
        offset: spans.get(error.offset()).map_or(source.len(), |span| span.start),
        message: error.inner().to_string(),
    })
}

fn main() -> ExitCode {
    let source = source();
    report(&source, parse(&source))
}

#[cfg(test)]
mod cases;
