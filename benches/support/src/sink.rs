//! What a benchmark does with each token. Peers built at run time compile this file too.

use std::ops::Range;

/// The kind of an error. The kind of a token is the index of its variant.
pub const ERROR: u16 = u16::MAX;

/// A kind and a span.
pub type Token = (u16, Range<usize>);

/// A consumer of tokens.
pub trait Sink {
    /// Takes the next token.
    fn push(&mut self, kind: u16, span: Range<usize>);
}

impl Sink for Vec<Token> {
    fn push(&mut self, kind: u16, span: Range<usize>) {
        Vec::push(self, (kind, span));
    }
}

/// The sink that is timed: it needs every kind and span, in order, and costs about two cycles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Digest {
    /// The number of tokens.
    pub count: u64,
    checksum: u64,
}

impl Sink for Digest {
    #[inline]
    fn push(&mut self, kind: u16, span: Range<usize>) {
        let token = (u64::from(kind) ^ span.start as u64) + ((span.end as u64) << 16);
        self.count += 1;
        self.checksum = self.checksum.rotate_left(5).wrapping_add(token);
    }
}

/// Feeds a sink from the ordinary iterator of a lexer, lexgen's or logos's, and returns the sink.
#[macro_export]
macro_rules! drain {
    ($lexer:expr, $sink:expr) => {{
        let (mut lexer, mut sink) = ($lexer, $sink);
        while let Some(token) = lexer.next() {
            let kind = token.map_or($crate::sink::ERROR, |token| token as u16);
            $crate::sink::Sink::push(&mut sink, kind, lexer.span());
        }
        sink
    }};
}
