//! The shapes that an enum can have.

use crate::tokens;
use lexgen::{Lexable, Lexer, TokenInfo};
use std::borrow::Cow;

#[test]
fn a_payload_borrows_from_the_input_under_any_lifetime_name() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'text> {
        #[regex("[a-z]+")]
        Word(&'text str),
        #[regex("'[a-z]*'", |lex| Cow::Borrowed(lex.slice().trim_matches('\'')))]
        Quoted(Cow<'text, str>),
    }
    let source = String::from("ab'cd'");
    assert_eq!(tokens(Token::lexer(&source)), [Token::Word("ab"), Token::Quoted("cd".into())]);
}

#[test]
fn type_parameters_are_bound_by_the_attribute() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type Text = &str, type Number = u64)]
    enum Token<Text, Number: Copy> {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Number(Number),
    }
    assert_eq!(tokens(Token::lexer("ab12")), [Token::Word("ab"), Token::Number(12)]);
}

#[test]
fn one_of_two_lifetimes_is_the_inputs() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'input, extras = &'table [&'table str])]
    enum Token<'input, 'table> {
        #[regex("[a-z]+")]
        Word(&'input str),
        #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().ok()?).copied())]
        Entry(&'table str),
    }
    let lexer = Token::lexer_with_extras("ab1", &["zero", "one"]);
    assert_eq!(tokens(lexer), [Token::Word("ab"), Token::Entry("one")]);
}

#[test]
fn tokens_outlive_the_input_if_no_lifetime_is_its() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none)]
    enum Token<'s> {
        #[token("a", |_| "letter")]
        Label(&'s str),
    }
    let items: Vec<Token<'static>> = tokens(Token::lexer(&String::from("a")));
    assert_eq!(items, [Token::Label("letter")]);
}

#[test]
fn byte_input_takes_any_byte() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip b"\0+")]
    enum Token<'s> {
        #[token(b"\xCA\xFE")]
        Magic,
        #[regex(b"[\x80-\x8F].")]
        Pair(&'s [u8]),
        #[regex("é+")]
        Accents(&'s [u8]),
    }
    let expected = [Token::Magic, Token::Pair(b"\x80\xFF"), Token::Accents("éé".as_bytes())];
    assert_eq!(tokens(Token::lexer(b"\xCA\xFE\0\0\x80\xFF\xC3\xA9\xC3\xA9")), expected);
}

#[test]
fn kinds_are_positions_whatever_the_discriminants() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[repr(u8)]
    #[expect(non_camel_case_types)]
    enum Token {
        Unused = 9,
        #[token(")")]
        Close = 200,
        #[token("a")]
        #[token("b")]
        Either = 3,
        #[regex("[0-9]")]
        r#type,
    }
    fn describe<'s, T: Lexable<'s>>(lexer: Lexer<'s, T>) -> Vec<(u16, &'static str)> {
        lexer.flatten().map(|token| (token.kind(), token.name())).collect()
    }
    assert_eq!(describe(Token::lexer(")b1")), [(1, "Close"), (2, "Either"), (3, "type")]);
    assert_eq!(Token::TEXTS, [None, Some(")"), None, None]);
    assert_eq!((Token::Unused.name(), Token::Close.text()), ("Unused", Some(")")));
}

#[test]
fn an_enum_may_have_no_rules_or_no_variants() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = ())]
    enum Nothing {}

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "a")]
    enum Skips {}

    assert_eq!(Vec::from_iter(Nothing::lexer("aé")), [Err(()), Err(())]);
    assert_eq!(Skips::lexer("aaa").next(), None);
}

#[test]
fn a_macro_can_declare_the_enum_and_pass_in_its_parts() {
    macro_rules! declare {
        ($name:ident, $extras:ty, $($variant:ident = $text:literal => $callback:expr),*) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(extras = $extras)]
            enum $name {
                $(#[token($text, $callback)] $variant(usize),)*
            }
        };
    }
    declare!(Token, usize, A = "a" => |lex| lex.extras, B = "bb" => |lex| lex.span().len());
    assert_eq!(tokens(Token::lexer_with_extras("abb", 7)), [Token::A(7), Token::B(2)]);
}

#[test]
fn variants_may_have_the_names_of_associated_items() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("e")]
        Error,
        #[token("s", push = State)]
        Source,
        #[token("x", mode = State)]
        Extras,
        #[token("m", mode = State, pop)]
        Mode,
        #[token("t")]
        State,
        #[token("c")]
        Scanner,
    }
    use Token::*;
    assert_eq!(tokens(Token::lexer("esxmtc")), [Error, Source, Extras, Mode, State, Scanner]);
}

#[test]
fn a_variant_that_is_configured_away_has_no_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[cfg(any())]
        #[token("ab")]
        Absent,
        #[cfg_attr(all(), regex("[a-z]"))]
        Letter,
    }
    assert_eq!(tokens(Token::lexer("ab")), [Token::Letter, Token::Letter]);
}

#[test]
fn a_lexer_can_be_sent_to_another_thread() {
    #[derive(Lexer)]
    enum Token {
        #[token("a")]
        A,
    }
    let lexer = Token::lexer("aaa");
    assert_eq!(std::thread::spawn(|| lexer.count()).join().unwrap(), 3);
}
