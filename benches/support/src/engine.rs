//! One interface over everything that is timed, and the check that all of them agree.

use std::hint::black_box;

use anyhow::{Result, bail, ensure};

use crate::inputs::Input;
use crate::sink::{Digest, Sink, Token};

/// A lexer that is compiled into the benchmark.
pub trait Scanner {
    /// Gives every token of the text to the sink.
    fn scan<S: Sink>(&mut self, text: &str, sink: S) -> S;
}

/// Something that goes through an input.
pub trait Engine {
    /// The work that is timed.
    fn digest(&mut self, input: &Input) -> Digest;

    /// The tokens one by one, unless the engine gives only their digest.
    fn tokens(&mut self, _input: &Input) -> Option<Vec<Token>> {
        None
    }
}

impl<T: Scanner> Engine for T {
    fn digest(&mut self, input: &Input) -> Digest {
        input.texts().fold(Digest::default(), |sink, text| self.scan(black_box(text), sink))
    }

    fn tokens(&mut self, input: &Input) -> Option<Vec<Token>> {
        Some(input.texts().fold(Vec::new(), |sink, text| self.scan(text, sink)))
    }
}

/// An engine and the heading of its column.
pub type Named = (&'static str, Box<dyn Engine>);

/// Counts line feeds: the least that reading the bytes can cost.
pub struct NewlineCount;

impl Engine for NewlineCount {
    fn digest(&mut self, input: &Input) -> Digest {
        let lines = |text: &str| memchr::memchr_iter(b'\n', text.as_bytes()).count();
        black_box(input.texts().map(lines).sum::<usize>());
        Digest::default()
    }
}

/// Fails unless every engine gives exactly the expected tokens.
pub fn verify(engines: &mut [Named], input: &Input, expected: &[Token]) -> Result<()> {
    let mut digest = Digest::default();
    expected.iter().for_each(|(kind, span)| digest.push(*kind, span.clone()));
    for (name, engine) in engines {
        if let Some(tokens) = engine.tokens(input)
            && let Some(at) = (0..=tokens.len()).find(|&at| tokens.get(at) != expected.get(at))
        {
            let (found, expected) = (tokens.get(at), expected.get(at));
            bail!("token {at} of {} is {found:?} with {name}, not {expected:?}", input.name);
        }
        let found = engine.digest(input);
        ensure!(found == digest, "{} gives {found:?} with {name}, not {digest:?}", input.name);
    }
    Ok(())
}
