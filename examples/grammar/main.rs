//! A lexer whose rules are regular grammars: `cargo run --example grammar -- FILE`.

#[path = "../shared/mod.rs"]
mod shared;

use std::io::Write;
use std::process::ExitCode;

use lexgen::{Lexer, TokenInfo};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    /// A file holds a longer grammar, and editing it rebuilds the lexer.
    #[grammar(file = "examples/grammar/number.grammar", start = "Number")]
    Number,
    /// Left-linear: a word is a shorter word and one more character.
    #[grammar("Word -> [a-z] | Word [a-z] | Word [0-9]")]
    Word,
    /// With one-letter nonterminals, symbols need no spaces or quotes. `E` and `O` stand for an
    /// even and an odd number of ones so far.
    #[grammar("S -> %0E | %1O; E -> 0E | 1O | ε; O -> 0O | 1E")]
    EvenParity,
    #[grammar("S -> %0E | %1O; E -> 0E | 1O; O -> 0O | 1E | ε")]
    OddParity,
}

fn list(source: &str, out: &mut dyn Write) -> shared::Outcome {
    for (token, span) in Token::lexer(source).spanned() {
        writeln!(out, "{:<12}{}", token?.name(), &source[span])?;
    }
    Ok(())
}

fn main() -> ExitCode {
    shared::run(list)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_the_sample() {
        let expected = "\
Word        avogadro
Number      6.022e+23
Word        utf8
Number      12
Word        e
EvenParity  %1001
OddParity   %1011
";
        assert_eq!(shared::output(list, include_str!("sample.txt")).unwrap(), expected);
    }
}
