//! Modes, as rules, callbacks and the parser change them.

use crate::{error, tokens};
use lexgen::{Cause, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(mode_depth = 3, skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("\"", push = Str)]
    #[token("\"", mode = Str, pop)]
    Quote,
    #[regex(r#"[^"{]+"#, mode = Str)]
    Text,
    #[token("{", mode(Main, Str), push = Main)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("!", |lex| lex.push_mode(TokenMode::Str))]
    Bang,
    #[token("?", goto = Str, callback = |lex| lex.mode())]
    Now(TokenMode),
}
use Token::*;

#[test]
fn rules_push_and_pop() {
    let expected = [Name, Quote, Text, Open, Name, Quote, Text, Quote, Close, Quote];
    assert_eq!(tokens(Token::lexer(r#"a " {b "c"}""#)), expected);
}

#[test]
fn popping_an_empty_stack_stays_in_the_mode() {
    assert_eq!(tokens(Token::lexer("}a")), [Close, Name]);
    assert_eq!(tokens(Token::lexer("?\"a")), [Now(TokenMode::Str), Quote, Text]);
}

#[test]
fn passing_the_depth_is_an_error_that_changes_nothing() {
    let expected =
        [Ok(Open), Ok(Open), Ok(Open), error(Cause::ModeOverflow, 3..4), Ok(Name)].to_vec();
    assert_eq!(Vec::from_iter(Token::lexer("{{{\"a")), expected);
    assert_eq!(Vec::from_iter(Token::lexer("{{{!a")), expected);
}

#[test]
fn the_lexer_tells_which_modes_are_still_open() {
    let open = |source| {
        let mut lexer = Token::lexer(source);
        lexer.by_ref().for_each(drop);
        Vec::from_iter(lexer.open_modes())
    };
    assert_eq!(open(r#""{a}""#), []);
    assert_eq!(open(r#""{a"#), [TokenMode::Str, TokenMode::Main]);
    assert_eq!(open("?"), [TokenMode::Str]);
}

#[test]
fn the_parser_changes_the_mode_of_the_very_next_token() {
    let source = "word ".repeat(100);
    let mut lexer = Token::lexer(&source);
    assert_eq!((lexer.next(), lexer.pop_mode()), (Some(Ok(Name)), None));
    lexer.push_mode(TokenMode::Str).unwrap();
    assert_eq!(lexer.peek(), Some(Ok(Text)));
    assert_eq!(lexer.pop_mode(), Some(TokenMode::Str));
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Name)), 5..9));
    lexer.set_mode(TokenMode::Str);
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Text)), 9..500));
}

#[test]
fn a_checkpoint_restores_modes_that_were_since_overwritten() {
    let mut lexer = Token::lexer(r#""{a}" {{b"#);
    lexer.nth(1);
    let inside = lexer.checkpoint();
    let rest = Vec::from_iter(lexer.by_ref());
    lexer.rewind(&inside);
    assert_eq!(Vec::from_iter(lexer.open_modes()), [TokenMode::Str, TokenMode::Main]);
    assert_eq!((lexer.slice(), Vec::from_iter(lexer)), ("{", rest));
}
