//! The example against the compiler's own lexer.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lexgen::Span;
use ra_ap_rustc_lexer::{FrontmatterAllowed, LiteralKind, TokenKind};
use walkdir::WalkDir;

use super::{Token, shared, tokenize};

/// What the example must call one of rustc's tokens; `None` is an error.
fn translate(kind: TokenKind) -> Option<Token> {
    use {LiteralKind as L, TokenKind as T};
    Some(match kind {
        T::Whitespace => Token::Whitespace,
        T::LineComment { .. } => Token::LineComment,
        T::BlockComment { .. } => Token::BlockComment,
        T::Ident | T::RawIdent | T::UnknownPrefix => Token::Identifier,
        T::Lifetime { .. } | T::RawLifetime | T::UnknownPrefixLifetime => Token::Lifetime,
        T::Literal { kind, .. } => match kind {
            L::Int { .. } => Token::Integer,
            L::Float { .. } => Token::Float,
            L::Char { .. } | L::Byte { .. } => Token::Character,
            L::Str { .. } | L::ByteStr { .. } | L::CStr { .. } => Token::String,
            L::RawStr { .. } | L::RawByteStr { .. } | L::RawCStr { .. } => Token::RawString,
        },
        T::GuardedStrPrefix => Token::Reserved,
        T::Unknown | T::InvalidIdent => return None,
        _ => Token::Punctuation,
    })
}

fn reference(source: &str) -> impl Iterator<Item = (Option<Token>, Span)> {
    let shebang = ra_ap_rustc_lexer::strip_shebang(source);
    let mut end = shebang.unwrap_or(0);
    let tokens = ra_ap_rustc_lexer::tokenize(&source[end..], FrontmatterAllowed::No);
    let tokens = tokens.map(move |token| {
        let start = end;
        end += token.len as usize;
        (translate(token.kind), start..end)
    });
    shebang.map(|end| (Some(Token::Shebang), 0..end)).into_iter().chain(tokens)
}

/// Asserts that kinds and spans agree, and returns the number of tokens.
fn compare(path: &Path, source: &str) -> usize {
    let mut found = Token::lexer(source).spanned().map(|(token, span)| (token.ok(), span));
    let mut count = 0;
    for expected in reference(source) {
        let text = &source[expected.1.clone()];
        assert_eq!(found.next(), Some(expected), "at `{text}` in {}", path.display());
        count += 1;
    }
    assert_eq!(found.next(), None, "at the end of {}", path.display());
    count
}

fn dependency_directories() -> Vec<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo.args(["metadata", "--format-version=1", "--all-features"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap().iter();
    let published = packages.filter(|package| !package["source"].is_null());
    let manifests = published.map(|package| package["manifest_path"].as_str().unwrap());
    manifests.map(|manifest| Path::new(manifest).with_file_name("")).collect()
}

#[test]
fn agrees_with_rustc_on_every_dependency() {
    let directories = dependency_directories();
    let (mut files, mut tokens) = (0, 0);
    for entry in directories.iter().flat_map(WalkDir::new) {
        let path = entry.unwrap().into_path();
        if path.is_file() && path.extension().is_some_and(|extension| extension == "rs") {
            tokens += compare(&path, &fs::read_to_string(&path).unwrap());
            files += 1;
        }
    }
    assert!(files >= directories.len() && tokens > 0);
    println!("{} crates, {files} files and {tokens} tokens agree", directories.len());
}

#[test]
fn agrees_with_rustc_where_tokens_are_hard_to_tell_apart() {
    let sources = [
        "1. 1.. 1.a 1._b 1.0.1 1.e3 1e3 1_e+3f32 1.5em 0xe+1 0b1u8 1f32",
        r"'a 'a' 'a'b '\'' b'\x7f' '\u{10_FFFF}' <'r#b,'_> '/'",
        r####"r#a r"\" br#"""# cr##""#"## "\"\\"s ## a'b"####,
        "/**/ /*/ /* */ */ /***/ //*\n/ *",
        "#!/bin/sh\n#![a] é\u{2028}€",
    ];
    for source in sources {
        compare(Path::new(source), source);
    }
}

#[test]
fn prints_kinds_and_offsets() {
    let expected = "Identifier\t0\t2\nPunctuation\t2\t3\nFloat\t3\t5\n";
    assert_eq!(shared::output(tokenize, "é=1.").unwrap(), expected);
}
