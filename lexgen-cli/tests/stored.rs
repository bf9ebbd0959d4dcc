//! The files in `tests/stored` stand for those that users keep, and must go on working unchanged.

use lexgen::{Lexable, Lexer, Reborrow, Span, Stream, TokenInfo};
use std::process::{Command, Output};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/stored");

fn read(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FOLDER}/{name}")).unwrap()
}

fn text(name: &str) -> String {
    String::from_utf8(read(name)).unwrap()
}

fn lexgen(arguments: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(arguments).current_dir(FOLDER).output().unwrap()
}

fn row<T: TokenInfo, E>((item, span): (Result<T, E>, Span)) -> String {
    format!("{}\t{}\t{}\n", item.map_or("!error", |token| token.name()), span.start, span.end)
}

fn whole<'s, T: Lexable<'s>>(lexer: Lexer<'s, T>) -> String {
    lexer.spanned().map(row).collect()
}

fn streamed<T: Reborrow<Extras = ()>>(input: &[u8]) -> String {
    let (mut stream, mut rows) = (Stream::<T>::new(), String::new());
    for chunk in input.chunks(7).map(Some).chain([None]) {
        match chunk {
            Some(chunk) => stream.push(chunk),
            None => stream.finish(),
        }
        rows.extend(stream.tokens().map(|item| row(item.unwrap())));
    }
    rows
}

macro_rules! back_end {
    ($module:ident, $backend:literal) => {
        mod $module {
            use super::{read, streamed, text, whole};

            include!(concat!("../../tests/stored/generated/features-", $backend, ".rs"));
            include!(concat!("../../tests/stored/generated/source-", $backend, ".rs"));
            include!(concat!("../../tests/stored/generated/bytes-", $backend, ".rs"));
            include!(concat!("../../tests/stored/generated/payloads-", $backend, ".rs"));

            #[test]
            fn generated_code_gives_the_stored_tokens() {
                assert_eq!(whole(Feature::lexer(&text("features.input"))), text("features.tsv"));
                assert_eq!(whole(Source::lexer(&text("source.input"))), text("source.tsv"));
                assert_eq!(whole(Byte::lexer(&read("bytes.input"))), text("bytes.tsv"));
            }

            #[test]
            fn generated_code_streams() {
                assert_eq!(streamed::<Feature>(&read("features.input")), text("features.tsv"));
                assert_eq!(streamed::<Source>(&read("source.input")), text("source.tsv"));
                assert_eq!(streamed::<Byte>(&read("bytes.input")), text("bytes.tsv"));
            }

            #[test]
            fn generated_code_runs_callbacks_and_fills_fields() {
                let expected = [
                    Ok(Payload::Word("ab")),
                    Err(Some(3)),
                    Ok(Payload::Byte(7)),
                    Err(Some(7)),
                    Ok(Payload::Real { whole: "1", part: Some("25") }),
                    Ok(Payload::Real { whole: "3", part: None }),
                    Ok(Payload::Line(1)),
                    Ok(Payload::Late),
                ];
                assert_eq!(Vec::from_iter(Payload::lexer("ab ? 7 300 1.25 3.\n#$?")), expected);
            }
        }
    };
}
back_end!(direct, "match");
back_end!(table, "table");

#[test]
fn lexer_files_give_the_stored_tokens() {
    for name in ["features", "source", "bytes"] {
        let (file, input) = (format!("{name}.lexgen"), format!("{name}.input"));
        let output = lexgen(&["lex", &file, &input, "--format", "tsv"]);
        assert_eq!(String::from_utf8_lossy(&output.stdout), text(&format!("{name}.tsv")));
    }
}

#[test]
fn grammars_and_tables_keep_their_language() {
    for file in ["even.lexgen", "even.fa", "even-csv.fa", "even-markdown.fa"] {
        let output = lexgen(&["lang", "equiv", file, "-e", "b*(ab*ab*)*"]);
        assert!(output.status.success(), "{file}: {output:?}");
    }
}
