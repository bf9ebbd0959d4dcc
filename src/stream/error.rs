//! What can end a stream early.

use core::fmt;

/// Why a stream stopped before the end of its input. It comes after every token before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StreamError {
    /// A token is longer than the [limit](super::Stream::with_limit), or that many bytes do not
    /// decide it.
    TooLong {
        /// Where the token starts.
        offset: usize,
        /// The limit, in bytes.
        limit: usize,
    },
    /// The input to a lexer of text is not UTF-8. What is valid was lexed as if it were all.
    InvalidUtf8 {
        /// Where the invalid or unfinished character starts.
        offset: usize,
    },
    /// The input has more bytes than a `usize` can count.
    OffsetOverflow,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong { offset, limit } => {
                write!(f, "the token at byte {offset} does not end within {limit} bytes")
            }
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::OffsetOverflow => f.write_str("the input is too long for this target's offsets"),
        }
    }
}

impl core::error::Error for StreamError {}

/// The kind is `InvalidData`, and `downcast` gives the [`StreamError`] back.
#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    fn from(error: StreamError) -> Self {
        Self::new(std::io::ErrorKind::InvalidData, error)
    }
}
