// The argument `skip` must not silently take the place of a callback with that name.
use lexgen::{Lexer, Skip};

fn skip(lexer: &mut Lexer<Token>) -> Skip {
    lexer.extras += 1;
    Skip
}

#[derive(Lexer)]
#[lexer(extras = usize)]
enum Token {
    #[token("\n", skip)]
    Newline,
}

fn main() {}
