//! The derives, as a user sees them.

use lexgen::Lexer;
#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("let")]
    Let,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Int(u64),
    #[grammar("S -> %B; B -> 0B | 1B | 0 | 1")]
    Bits,
    #[regex("//.*", skip)]
    Comment,
}
#[test]
fn the_lexer_yields_tokens() {
    let tokens: Vec<_> = Token::lexer("let x 12 %01 // c").map(Result::unwrap).collect();
    assert_eq!(tokens, [Token::Let, Token::Name("x"), Token::Int(12), Token::Bits]);
}
