//! Counts the tokens of a JSON file, or lists them: `cargo run --example json -- [--list] FILE`.

#[path = "../shared/mod.rs"]
mod shared;

use std::io::Write;
use std::process::ExitCode;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lex| lex.slice().parse().ok())]
    Number(f64),
    /// Borrowed from the input, with its quotes and escapes.
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String(&'s str),
}

fn count(source: &str, out: &mut dyn Write) -> shared::Outcome {
    let count = Token::lexer(source).try_fold(0, |count: u64, token| token.map(|_| count + 1))?;
    Ok(writeln!(out, "{count} tokens")?)
}

fn list(source: &str, out: &mut dyn Write) -> shared::Outcome {
    for (token, span) in Token::lexer(source).spanned() {
        writeln!(out, "{span:?}\t{:?}", token?)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let listing = std::env::args_os().any(|argument| argument == "--list");
    shared::run(if listing { list } else { count })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_tokens_with_their_values() {
        let expected = "0..1\tOpenBracket\n1..7\tNumber(-150.0)\n7..8\tComma\n\
                        9..13\tString(\"\\\"é\\\"\")\n13..14\tComma\n15..20\tBool(false)\n";
        assert_eq!(shared::output(list, r#"[-1.5e2, "é", false"#).unwrap(), expected);
    }

    #[test]
    fn counts_tokens_and_refuses_a_bad_escape() {
        assert_eq!(shared::output(count, r#"{"a": [true, null]}"#).unwrap(), "9 tokens\n");
        assert!(shared::output(count, r#""\x""#).is_err());
    }
}
