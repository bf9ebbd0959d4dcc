//! Enums in Rust source files.

use crate::{code, load};
use lexgen_core::load::{Definition, Overrides};

const SOURCE: &str = r##"#!/usr/bin/env run-cargo-script
#![allow(dead_code)]
// #[derive(Lexer)] enum InComment {}
const TEXT: &str = "#[derive(Lexer)] enum InString {}";
#[derive(Debug)]
enum Plain { A }

mod outer {
    #![allow(unused)]
    #[derive(Debug, lexgen::Lexer)]
    pub(crate) enum Same { #[token("a")] A }

    fn function() {
        let x = 1;
        #[cfg_attr(feature = "lex", derive(Logos))]
        enum Local<'a> where 'a: 'a { #[token("b")] B(&'a str) }
    }
}

#[derive(Lexer)]
enum Same { #[token("c")] C }
"##;

fn first_kind(lexer: &str) -> Result<String, String> {
    let loaded = Definition::parse("t.rs".as_ref(), SOURCE, Some(lexer), &Overrides::default());
    loaded
        .map(|definition| definition.rules.kinds[0].text.clone())
        .map_err(|error| error.to_string())
}

#[test]
fn enums_are_found_at_any_depth_and_chosen_by_name_or_line() {
    assert_eq!(first_kind("Local").unwrap(), "B");
    assert_eq!(first_kind("Same:11").unwrap(), "A");
    assert_eq!(first_kind("Same:21").unwrap(), "C");
    assert!(first_kind("Same").unwrap_err().contains("`Same:11` or `Same:21`"));
    for name in ["InComment", "InString", "Plain"] {
        assert!(first_kind(name).unwrap_err().contains("has no lexer"));
    }
}

#[test]
fn generated_code_declares_the_enum_without_the_derive() {
    let source = r#"#[derive(Lexer, Clone)] #[lexer(skip " ")] #[repr(u8)]
        pub enum Token { /** Text. */ #[token("a")] A = 7 }"#;
    let code = code(&load("t.rs", source).unwrap());
    let declaration =
        "#[derive(Clone)]\n#[repr(u8)]\npub enum Token {\n    /// Text.\n    A = 7,\n}";
    assert!(code.replace("/** Text. */", "/// Text.").contains(declaration), "{code}");
}
