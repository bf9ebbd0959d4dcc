//! The lexer.

/// A token of arithmetic.
#[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Token<'s> {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Int(u64),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[token("+")]
    Plus,
    #[token("*")]
    Times,
    #[token("(")]
    Open,
    #[token(")")]
    Close,

    // A skip on a variant has a kind, which only a lossless tree sees.
    #[regex(r"\s+", skip)]
    Space,
    #[regex("#.*", skip)]
    Comment,

    /// Stands for text that is not a token, where a parser takes no errors from its lexer.
    Invalid,
}
