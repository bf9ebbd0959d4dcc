//! Streams the input through the lexer.

use super::print::{Printer, Token};
use super::progress::Progress;
use crate::input::Chunks;
use crate::interpreter;
use crate::outcome::Failure;
use lexgen::__v1::Input;
use lexgen::{Stream, StreamError, TokenInfo};
use lexgen_core::rules::ModeId;
use std::io::Write;

/// Returns the modes that are open at the end. Input that goes bad is lexed as if it ended there.
pub fn scan<S>(
    mut chunks: Chunks,
    mut stream: Stream<interpreter::Token<'_, S>>,
    printer: &mut Printer,
    out: &mut impl Write,
) -> Result<Vec<ModeId>, Failure>
where
    S: for<'s> Input<Slice<'s>: AsRef<[u8]>> + ?Sized + 'static,
{
    let mut progress = Progress::new(chunks.size);
    let mut ending = Ok(());
    while !stream.is_over() {
        match chunks.next() {
            Ok(Some(chunk)) => stream.push(chunk),
            last => {
                ending = last.map(drop);
                stream.finish();
            }
        }
        let mut tokens = stream.tokens();
        while let Some(item) = tokens.next() {
            let (token, span) = item.map_err(|error| stopped(&chunks.name, error))?;
            let kind = token.map(|token| token.kind()).map_err(|error| error.cause());
            printer.token(out, &Token { kind, span, text: tokens.slice().as_ref() })?;
        }
        // The next read may block, and whoever reads the output should not wait for it.
        out.flush()?;
        progress.reach(chunks.position);
    }
    ending.map(|()| stream.open_modes().map(|mode| mode.0.into()).collect())
}

fn stopped(name: &str, error: StreamError) -> Failure {
    let advice = match error {
        StreamError::TooLong { .. } => "; close it, or raise `--max-token`",
        _ => "",
    };
    Failure::message(format!("{name}: {error}{advice}"))
}
