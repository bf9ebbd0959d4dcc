//! Lists the tokens of a C file before preprocessing: `cargo run --example c -- FILE`.

#[path = "../shared/mod.rs"]
mod shared;

use std::io::Write;
use std::process::ExitCode;

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(subpattern splice = r"\\\r?\n")]
#[lexer(subpattern escape = r"\\.|(?&splice)")]
#[lexer(subpattern encoding = "u8|[uUL]")]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
#[lexer(subpattern exponent = "[+-]?[0-9]+")]
#[lexer(skip r"\s+|(?&splice)")]
#[lexer(skip r"//(.|(?&splice))*")]
#[lexer(skip(r"/\*", until = "*/"))]
enum Token {
    // `Identifier` matches these too, but a rule whose shortest match is longer has priority.
    #[regex("auto|extern|register|static|typedef|_Thread_local|inline|_Noreturn")]
    #[regex("const|restrict|volatile|_Atomic|_Alignas|_Alignof|sizeof|_Generic|_Static_assert")]
    #[regex("void|char|short|int|long|float|double|signed|unsigned|_Bool|_Complex|_Imaginary")]
    #[regex("struct|union|enum|if|else|switch|case|default|while|do|for")]
    #[regex("goto|continue|break|return")]
    Keyword,
    #[regex(r"[\p{XID_Start}_$][\p{XID_Continue}$]*")]
    Identifier,

    #[regex("([0-9]+|0[xX](?&hex)+|0[bB][01]+)([uU](ll?|LL?)?|(ll?|LL?)[uU]?)?")]
    Integer,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE](?&exponent))?[fFlL]?")]
    #[regex(r"[0-9]+[eE](?&exponent)[fFlL]?")]
    #[regex(r"0[xX]((?&hex)+\.?|(?&hex)*\.(?&hex)+)[pP](?&exponent)[fFlL]?")]
    Float,
    #[regex(r"(?&encoding)?'([^'\\\n]|(?&escape))+'")]
    Character,
    #[regex(r#"(?&encoding)?"([^"\\\n]|(?&escape))*""#)]
    String,

    #[regex(r"[-+*/%&|^<>=!]=?|(<<|>>)=?|\+\+|--|&&|\|\||->|[~?.]|##?")]
    Operator,
    #[regex(r"[()\[\]{},;:]|\.\.\.")]
    Punctuation,
}

fn list(source: &str, out: &mut dyn Write) -> shared::Outcome {
    let mut lexer = Token::lexer(source);
    while let Some(token) = lexer.next() {
        writeln!(out, "{:?}\t{}", token?, lexer.slice())?;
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
    fn takes_the_longest_match() {
        let source = "#define A \\\n 0x1p-2f // a \\\n b\nif (iffy+++07ul) /***/ L'\\'';";
        let texts = "# define A 0x1p-2f if ( iffy ++ + 07ul ) L'\\'' ;";
        let kinds = "Operator Identifier Identifier Float Keyword Punctuation Identifier Operator \
                     Operator Integer Punctuation Character Punctuation";
        let lines = kinds.split(' ').zip(texts.split(' '));
        let expected: String = lines.map(|(kind, text)| format!("{kind}\t{text}\n")).collect();
        assert_eq!(shared::output(list, source).unwrap(), expected);
    }

    #[test]
    fn an_unclosed_comment_is_one_error() {
        let tokens: Vec<_> = Token::lexer("a /* b").spanned().collect();
        assert!(
            matches!(&tokens[..], [(Ok(Token::Identifier), _), (Err(_), span)] if *span == (2..6))
        );
    }
}
