//! Tokenizes as the Rust compiler's own lexer does: `cargo run --example rust -- FILE`.
//!
//! Prints `KIND<TAB>START<TAB>END` for each token. As in `rustc_lexer`, white space and comments
//! are tokens, keywords are identifiers, and the parser is left to join `-` and `>` into `->`.

#[path = "../shared/mod.rs"]
mod shared;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::process::ExitCode;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern decimal = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?[0-9_]*")]
// After a number, `e` always begins an exponent.
#[lexer(subpattern suffix = r"[\p{XID_Start}--eE]\p{XID_Continue}*")]
enum Token {
    #[regex(r"\p{Pattern_White_Space}+")]
    Whitespace,
    #[regex("//.*")]
    LineComment,
    #[token("/*", nested = "*/")]
    BlockComment,
    #[regex(r"\A#! ?/\w.*")]
    Shebang,

    #[regex("(r#)?(?&name)")]
    Identifier,
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    #[regex("((?&decimal)|0b[01_]+|0o[0-7_]+|0x[0-9a-fA-F_]+)(?&suffix)?")]
    Integer,
    #[regex(r"(?&decimal)\.(?&decimal)(?&suffix)?")]
    #[regex(r"(?&decimal)(\.(?&decimal))?(?&exponent)(?&name)?")]
    // `1.` is a number, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,

    #[regex(r"b?'([^'\\]|\\.[0-9a-fA-F_{}]*)'(?&name)?")]
    Character,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&name)?"#)]
    String,
    /// A suffix, which only a macro could accept, is a token of its own.
    #[regex(r#"[bc]?r(?<hashes>#*)""#, until = "\"{hashes}")]
    RawString,

    #[regex(r"[-+*/%^&|!=<>@.,;:#$?~()\[\]{}]")]
    Punctuation,
    /// Set aside by the 2024 edition.
    #[regex(r##"#[#"]"##)]
    Reserved,
}

fn tokenize(source: &str, out: &mut dyn Write) -> shared::Outcome {
    for (token, span) in Token::lexer(source).spanned() {
        writeln!(out, "{:?}\t{}\t{}", token?, span.start, span.end)?;
    }
    Ok(())
}

fn main() -> ExitCode {
    shared::run(tokenize)
}
