use lexgen::{Lexer, Logos};

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
enum Unbound<'a, 'b, T: Clone, const N: usize> {
    #[token("a")]
    Pair(&'a str, &'b str),
    Many([T; N]),
}

#[derive(Logos)]
#[logos(crate = lexgen)]
enum Old {
    #[error]
    Error,
}

fn main() {
    let _ = Unbound::<u8, 1>::lexer("");
    let _ = Old::lexer("");
}
