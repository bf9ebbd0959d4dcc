//! Strings that hold code that holds strings: `cargo run --example interpolation -- FILE`.
//!
//! Each opener pushes a mode and each closer pops one, so the stack of modes knows whether a `}`
//! goes back to code or to a string.

#[path = "../shared/mod.rs"]
mod shared;

use std::io::Write;
use std::process::ExitCode;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[regex("[-+*/=.,;()]")]
    Punctuation,
    #[token("{", push = Main)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
    #[token("\"", push = Quoted)]
    OpenQuote,

    #[regex(r#"[^"\\$]+|\$"#, mode = Quoted)]
    Text,
    #[regex(r"\\.", mode = Quoted)]
    Escape,
    #[token("${", mode = Quoted, push = Main)]
    Interpolate,
    #[token("\"", mode = Quoted, pop)]
    CloseQuote,
}

/// Prints each token, indented by the number of strings and braces around it.
fn outline(source: &str, out: &mut dyn Write) -> shared::Outcome {
    let mut lexer = Token::lexer(source);
    let mut depth = 0;
    while let Some(token) = lexer.next() {
        let after = lexer.open_modes().len();
        let indent = "  ".repeat(after.min(depth));
        writeln!(out, "{indent}{:?} `{}`", token?, lexer.slice())?;
        depth = after;
    }
    match lexer.mode() {
        _ if depth == 0 => Ok(()),
        TokenMode::Main => Err("the input ends inside braces".into()),
        TokenMode::Quoted => Err("the input ends inside a string".into()),
    }
}

fn main() -> ExitCode {
    shared::run(outline)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_brace_returns_to_where_it_was_opened() {
        let expected = r#"OpenQuote `"`
  Text `a `
  Interpolate `${`
    OpenBrace `{`
      OpenQuote `"`
        Text `}`
        Escape `\"`
      CloseQuote `"`
    CloseBrace `}`
  CloseBrace `}`
  Text `$`
CloseQuote `"`
"#;
        assert_eq!(shared::output(outline, r#""a ${ { "}\"" } }$""#).unwrap(), expected);
    }

    #[test]
    fn says_what_is_still_open() {
        let error = |source| shared::output(outline, source).unwrap_err().to_string();
        assert_eq!(error(r#""a ${ b }"#), "the input ends inside a string");
        assert_eq!(error(r#""a ${ b"#), "the input ends inside braces");
    }
}
