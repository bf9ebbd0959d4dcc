//! Tokenizes as Python 3.11's `tokenize` does: `cargo run --example python -- FILE`.
//!
//! Prints `KIND<TAB>START<TAB>END` for each token, with byte offsets. `compare.py` checks the
//! result on the whole standard library.

#[path = "../shared/mod.rs"]
mod shared;

use std::io::Write;
use std::process::ExitCode;

use lexgen::{Lexer, TokenInfo};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern prefix = "(?i:[urbf]|[bf]r|r[bf])")]
#[lexer(subpattern escape = r"\\(.|\r?\n)")]
#[lexer(skip r"[ \t\f]+")]
#[lexer(skip r"#[^\r\n]*")]
#[lexer(skip r"\A\u{FEFF}")]
enum Token {
    #[regex(r"[\p{L}\p{Nl}_][\p{L}\p{N}_]*")]
    Name,

    #[regex("0(_?0)*|[1-9](_?[0-9])*")]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[jJ]?")]
    #[regex("(?&digits)((?&exponent)[jJ]?|[jJ])")]
    Number,

    #[regex(r#"(?&prefix)?"([^"\\\n]|(?&escape))*""#)]
    #[regex(r#"(?&prefix)?'([^'\\\n]|(?&escape))*'"#)]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#)]
    #[regex(r#"(?&prefix)?'''([^\\]|(?&escape))*?'''"#)]
    String,
    /// Wins only if no longer match closes it.
    #[regex(r#"(?&prefix)?("""|''')"#)]
    UnclosedString,

    #[regex(r"([-+*/%@&|^<>=:]|\*\*|//|<<|>>)=?|!=|->|[~,;.]|\.\.\.")]
    #[regex(r"[(\[{]", open_bracket)]
    #[regex(r"[)\]}]", close_bracket)]
    Op,

    #[regex(r"\r?\n")]
    Newline,
    Indent,
    Dedent,
    /// Not a skip, since it fixes the indentation of a line that has nothing before it.
    #[regex(r"\\\r?\n")]
    Continuation,

    /// `tokenize` reports such a character and goes on.
    #[regex(".", priority = 0)]
    Stray,
}

fn tokenize(source: &str, out: &mut dyn Write) -> shared::Outcome {
    for (token, span) in Token::lexer(source).spanned() {
        match token? {
            Token::Continuation => {}
            Token::UnclosedString => return Err(format!("unclosed string at {span:?}").into()),
            Token::Stray => eprintln!("stray {:?} at {span:?}", &source[span.clone()]),
            token => {
                writeln!(out, "{}\t{}\t{}", token.name().to_uppercase(), span.start, span.end)?
            }
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    shared::run(tokenize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn brackets_and_comments_suspend_indentation() {
        let source = "if é:\n  f(1.,\n'''a'b''')\n# c\nx";
        let expected = "NAME 0 2,NAME 3 5,OP 5 6,NEWLINE 6 7,INDENT 7 9,NAME 9 10,OP 10 11,\
                        NUMBER 11 13,OP 13 14,STRING 15 24,OP 24 25,NEWLINE 25 26,DEDENT 30 30,\
                        NAME 30 31,NEWLINE 31 31,";
        let expected = expected.replace(' ', "\t").replace(',', "\n");
        assert_eq!(shared::output(tokenize, source).unwrap(), expected);
    }

    #[test]
    fn refuses_an_unknown_level_and_an_unclosed_string() {
        assert!(shared::output(tokenize, "if a:\n    b\n  c\n").is_err());
        assert!(shared::output(tokenize, "'''a''\n").is_err());
    }
}
