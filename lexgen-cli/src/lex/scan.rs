//! Runs the lexer over its input.

use super::print::{Printer, Token};
use crate::input::Chunks;
use crate::interpreter::Interpreter;
use crate::outcome::Failure;
use lexgen::TokenInfo;
use lexgen_core::rules::{Input, ModeId, RuleSet};
use std::io::{self, Write};

/// Returns the modes that are open at the end.
pub fn scan(
    mut chunks: Chunks,
    rules: &RuleSet,
    interpreter: Interpreter<'_>,
    printer: &mut Printer,
    out: &mut impl Write,
) -> Result<Vec<ModeId>, Failure> {
    let mut input = Vec::with_capacity(chunks.size.unwrap_or(0) as usize);
    while let Some(chunk) = chunks.next()? {
        input.extend_from_slice(chunk);
    }
    Ok(match rules.input {
        Input::Text => print(interpreter, &*String::from_utf8_lossy(&input), &input, printer, out)?,
        Input::Bytes => print(interpreter, &input[..], &input, printer, out)?,
    })
}

fn print<S: lexgen::__v1::Input + ?Sized>(
    interpreter: Interpreter<'_>,
    source: &S,
    input: &[u8],
    printer: &mut Printer,
    out: &mut impl Write,
) -> io::Result<Vec<ModeId>> {
    let mut lexer = interpreter.lexer(source).spanned();
    for (token, span) in lexer.by_ref() {
        let kind = token.map(|token| token.kind()).map_err(|error| error.cause());
        let text = &input[span.clone()];
        printer.token(out, &Token { kind, span: span.start as u64..span.end as u64, text })?;
    }
    Ok(lexer.open_modes().map(|mode| mode.0.into()).collect())
}
