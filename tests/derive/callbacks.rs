//! Every type that a callback can return, and what a callback can do to its lexer.

use crate::{slices, tokens};
use lexgen::{Filter, FilterResult, Lexer, Skip};

#[derive(Clone, Debug, Default, PartialEq)]
enum Failure {
    #[default]
    Default,
    Converted(u8),
}

impl From<u8> for Failure {
    fn from(digit: u8) -> Self {
        Self::Converted(digit)
    }
}

/// Each rule is a letter and a digit, and the digit chooses among the callback's results.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Failure)]
#[lexer(skip("s[0-9]", |_| ()), skip("t[0-9]", |_| Skip))]
#[lexer(skip("u[0-9]", |lex| result(lex, ())), skip("v[0-9]", callback = |lex| result(lex, Skip)))]
enum Token {
    #[regex("a[0-9]", digit)]
    #[regex("b[0-9]", |lex| (digit(lex) == 0).then_some(7))]
    #[regex("c[0-9]", |lex| result(lex, 7))]
    #[regex("d[0-9]", |lex| filter(lex, 7))]
    #[regex("e[0-9]", |lex| filter_result(lex, 7))]
    Field(u8),
    #[regex("f[0-9]", |_| ())]
    #[regex("g[0-9]", |lex| (digit(lex) == 0).then_some(()))]
    #[regex("h[0-9]", |lex| result(lex, ()))]
    #[regex("i[0-9]", |lex| filter(lex, ()))]
    #[regex("j[0-9]", |lex| filter_result(lex, ()))]
    #[regex("k[0-9]", |lex| digit(lex) == 0)]
    #[regex("l[0-9]", lexgen::skip)]
    #[regex("m[0-9]", |lex| result(lex, Skip))]
    #[regex("n[0-9]", |_| Token::Field(7))]
    #[regex("o[0-9]", |lex| result(lex, Token::Field(7)))]
    #[regex("p[0-9]", |lex| filter(lex, Token::Field(7)))]
    #[regex("q[0-9]", |lex| filter_result(lex, Token::Field(7)))]
    Unit,
    #[regex("x[0-9]", |lex| digit(lex) == 0)]
    Flag(bool),
    #[regex("y[0-9]", |lex| digit(lex).checked_sub(1))]
    Maybe(Option<u8>),
}

fn digit(lexer: &mut Lexer<Token>) -> u8 {
    lexer.slice().as_bytes()[1] - b'0'
}

fn result<T>(lexer: &mut Lexer<Token>, value: T) -> Result<T, u8> {
    if digit(lexer) == 0 { Ok(value) } else { Err(digit(lexer)) }
}

fn filter<T>(lexer: &mut Lexer<Token>, value: T) -> Filter<T> {
    if digit(lexer) == 0 { Filter::Emit(value) } else { Filter::Skip }
}

fn filter_result<T>(lexer: &mut Lexer<Token>, value: T) -> FilterResult<T, u8> {
    match digit(lexer) {
        0 => FilterResult::Emit(value),
        1 => FilterResult::Error(1),
        _ => FilterResult::Skip,
    }
}

#[test]
fn each_return_type_has_its_meaning() {
    let cases = [
        ("a7 b0 c0 d0 e0 n0 o0 p0 q0", Some(Ok(Token::Field(7)))),
        ("f0 g0 h0 i0 j0 k0", Some(Ok(Token::Unit))),
        ("b1 g1 k1", Some(Err(Failure::Default))),
        ("c1 e1 h1 j1 m1 o1 q1 u1 v1", Some(Err(Failure::Converted(1)))),
        ("d1 e2 i1 j2 l0 m0 p1 q2 s0 t0 u0 v0", None),
        ("x1", Some(Ok(Token::Flag(false)))),
        ("y0", Some(Ok(Token::Maybe(None)))),
    ];
    for (inputs, expected) in cases {
        for input in inputs.split(' ') {
            let mut lexer = Token::lexer(input);
            assert_eq!(lexer.next(), expected, "{input}");
            assert_eq!(lexer.span(), if expected.is_some() { 0..2 } else { 2..2 }, "{input}");
        }
    }
}

#[test]
fn a_refused_match_does_not_fall_back_and_keeps_its_bump() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = ())]
    enum Token {
        #[token("ab", |lex| { lex.bump(1); false })]
        Refused,
        #[regex("[a-z]")]
        Letter,
    }
    assert_eq!(slices::<Token>("abcd"), [(Err(()), "abc"), (Ok(Token::Letter), "d")]);
}

#[test]
fn a_callback_runs_once_for_each_token_and_never_ahead() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<usize>, skip " +")]
    enum Token {
        #[regex("[a-z]+", |lex| { let start = lex.span().start; lex.extras.push(start) })]
        Word,
    }
    let source = "word ".repeat(100);
    let mut lexer = Token::lexer(&source);
    for count in 1..=100 {
        assert_eq!(lexer.next(), Some(Ok(Token::Word)));
        assert_eq!(lexer.extras, Vec::from_iter((0..count).map(|index| 5 * index)));
    }
}

#[test]
fn extras_need_no_default_and_may_borrow_from_the_input() {
    struct Seen<'s>(Vec<&'s str>);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Seen<'s>, skip("#[a-z]+", |lex| { let it = lex.slice(); lex.extras.0.push(it) }))]
    enum Token {
        #[token(";")]
        End,
    }
    let mut lexer = Token::lexer_with_extras("#a;#bc", Seen(vec!["first"]));
    assert_eq!(lexer.by_ref().count(), 1);
    assert_eq!(lexer.extras.0, ["first", "#a", "#bc"]);
}

#[test]
fn return_and_the_question_mark_leave_only_the_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+;", |lex| {
            let number: u8 = lex.slice().strip_suffix(';')?.parse().ok()?;
            if number == 0 {
                return Some(100);
            }
            Some(number)
        })]
        Number(u8),
    }
    let items = Vec::from_iter(Token::lexer("0;300;5;").map(Result::ok));
    assert_eq!(items, [Some(Token::Number(100)), None, Some(Token::Number(5))]);
}

#[test]
fn a_callback_can_run_the_lexer_itself() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[token("(", |lex| lex.take_while(|item| *item != Ok(Token::Close)).count())]
        List(usize),
        #[token(")")]
        Close,
        #[regex("[a-z]+")]
        Word,
    }
    let source = format!("({}) last", "word ".repeat(90));
    assert_eq!(tokens(Token::lexer(&source)), [Token::List(90), Token::Word]);
}

#[test]
fn names_in_generated_code_do_not_capture_the_callbacks() {
    macro_rules! functions {
        ($($name:ident)*) => {
            $(fn $name(_: &mut Lexer<Token>) -> &'static str { stringify!($name) })*
        };
    }
    functions!(lexer action lex call input state);

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("1", lexer)]
        #[token("2", action)]
        #[token("3", lex)]
        #[token("4", call)]
        #[token("5", |it| input(it))]
        #[token("6", state)]
        Name(&'static str),
    }
    let names = ["lexer", "action", "lex", "call", "input", "state"];
    assert_eq!(tokens(Token::lexer("123456")), names.map(Token::Name));
}
