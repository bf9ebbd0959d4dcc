//! Prints the tokens of its argument twice: from the derive, and from a lexer file.

use lexgen::{Lexable, Lexer};

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Derived {
    #[token("let")]
    Let,
    #[regex(r"\p{L}+")]
    Name,
    #[regex("[0-9]+")]
    Int,
}

include!(concat!(env!("OUT_DIR"), "/words.rs"));

fn print<'s>(lexer: Lexer<'s, impl Lexable<'s>>) {
    for (item, span) in lexer.spanned() {
        let kind = item.map_or("!error", |token| token.name());
        println!("{kind}\t{}\t{}", span.start, span.end);
    }
}

fn main() {
    let text = std::env::args().nth(1).expect("the text is an argument");
    print(Derived::lexer(&text));
    print(Token::lexer(&text));
}
