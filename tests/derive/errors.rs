//! The default error, custom errors, and misuse of `bump`.

use crate::{error, slices};
use lexgen::{Cause, Lexer, Span};
use std::panic::{AssertUnwindSafe, catch_unwind};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[token("abc")]
    Abc,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[token("no", |_| false)]
    Never,
    #[token("(*", nested = "*)")]
    Comment,
}

#[test]
fn the_default_error_has_the_cause_and_the_span() {
    let items = Vec::from_iter(Token::lexer("abx € 256 no 7 (* (* *)"));
    let expected = [
        error(Cause::Unmatched, 0..2),
        error(Cause::Unmatched, 2..3),
        error(Cause::Unmatched, 4..7),
        error(Cause::InvalidNumber, 8..11),
        error(Cause::Rejected, 12..14),
        Ok(Token::Byte(7)),
        error(Cause::Unclosed, 17..25),
    ];
    assert_eq!(items, expected);
}

#[test]
fn the_default_error_is_a_standard_error() {
    let failure: Box<dyn std::error::Error> =
        Token::lexer(" ?").next().unwrap().unwrap_err().into();
    assert_eq!(failure.to_string(), "no rule matches the input at 1..2");
}

#[test]
fn the_error_callback_makes_every_default_error_and_no_other() {
    #[derive(Clone, Debug, Default, PartialEq)]
    enum Failure {
        #[default]
        Unused,
        Made(Cause, Span),
        Explicit,
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Failure, |lex| Failure::Made(lex.error_cause(), lex.span())))]
    enum Token {
        #[token("n", |_| None::<()>)]
        #[token("f", |_| false)]
        #[token("e", |_| Err::<(), _>(Failure::Explicit))]
        Never,
    }
    let expected = [
        Failure::Made(Cause::Unmatched, 0..1),
        Failure::Made(Cause::Rejected, 1..2),
        Failure::Made(Cause::Rejected, 2..3),
        Failure::Explicit,
    ];
    assert_eq!(Vec::from_iter(Token::lexer("?nfe")), expected.map(Err));
}

#[test]
fn the_error_callback_may_bump() {
    fn to_semicolon(lexer: &mut Lexer<Token>) {
        lexer.bump(lexer.remainder().find(';').unwrap_or(0));
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error((), callback = to_semicolon))]
    enum Token {
        #[token(";")]
        End,
    }
    assert_eq!(slices::<Token>("what?;"), [(Err(()), "what?"), (Ok(Token::End), ";")]);
}

#[test]
fn a_bad_bump_panics_and_leaves_the_lexer_as_it_was() {
    for distance in [1, 2, 7, usize::MAX - 2, usize::MAX] {
        let mut lexer = Token::lexer("abc€abc");
        lexer.next();
        let panic = catch_unwind(AssertUnwindSafe(|| lexer.bump(distance))).unwrap_err();
        assert_eq!(panic.downcast_ref::<String>().unwrap(), "Invalid Lexer bump");
        assert_eq!((lexer.slice(), lexer.remainder()), ("abc", "€abc"));
        lexer.bump(3);
        assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Abc)), 6..9));
    }
}

#[test]
fn a_bump_may_reach_the_end_and_no_further() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[token("a")]
        A,
    }
    let mut lexer = Byte::lexer("€".as_bytes());
    lexer.bump(1);
    assert!(catch_unwind(AssertUnwindSafe(|| lexer.bump(3))).is_err());
    lexer.bump(2);
    assert_eq!((lexer.slice(), lexer.next()), ("€".as_bytes(), None));
}

#[test]
#[should_panic = "the checkpoint belongs to other input"]
fn a_checkpoint_cannot_put_a_lexer_inside_a_character_of_other_input() {
    let mut first = Token::lexer("1 2");
    first.next();
    Token::lexer("€").rewind(&first.checkpoint());
}
