// Every error comes in one run, and the uses of the lexer add none.
use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skp " ", extras = usize)]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[regex("[0-9a-f]+", |lex| lex.slice().len())]
    Hex(usize),
    #[regex(r"\d+\.(?!\.)")]
    Real,
    #[token("\"", push = Strng)]
    Open,
    #[token("\"", mode = String, pop, priorty = 3)]
    Close,
    #[regex("-*")]
    Dashes,
    #[token("+", priority = 1 + 1)]
    Plus,
    #[grammar("S -> %S% | @")]
    Balanced,
}

fn main() {
    let mut lexer = Token::lexer("");
    lexer.extras += 1;
    assert_eq!(lexer.next(), Some(Ok(Token::Real)));
    assert_eq!(lexer.mode(), TokenMode::String);
}
