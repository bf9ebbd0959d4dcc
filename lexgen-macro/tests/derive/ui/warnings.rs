#![deny(deprecated)]
use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 9)]
    Name,
    #[token("if")]
    If,
    #[token("do", allow_warnings)]
    Do,
    #[allow(deprecated)]
    #[token("as")]
    As,
    #[token("!", mode = Lost)]
    Bang,
}

#[derive(Lexer)]
#[allow(deprecated)]
enum Quiet {
    #[token("!", mode = Lost)]
    Bang,
}

fn main() {}
