//! The tokens that an indentation declaration adds.

use crate::{error, tokens};
use lexgen::{Cause, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t]+")]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, comment = Comment, depth = 2))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("(", open_bracket)]
    Open,
    #[token(")", close_bracket)]
    Close,
    #[regex("#.*")]
    Comment,
    #[regex(r"\r?\n")]
    Newline,
    Indent,
    Dedent,
}
use Token::*;

#[test]
fn an_indent_spans_the_margin_and_the_others_that_no_rule_matches_are_empty() {
    let spanned =
        Token::lexer("a\n  b\nc\n\td").spanned().map(|(item, span)| (item.unwrap(), span));
    let added = Vec::from_iter(spanned.filter(|item| item.0 != Name && item.1.start > 1));
    let first = [(Indent, 2..4), (Newline, 5..6), (Dedent, 6..6)];
    let second = [(Newline, 7..8), (Indent, 8..9), (Newline, 10..10), (Dedent, 10..10)];
    assert_eq!(added, [&first[..], &second].concat());
}

#[test]
fn blank_lines_comments_and_brackets_leave_the_level_alone() {
    let expected = [Name, Newline, Comment, Open, Name, Close, Newline];
    assert_eq!(tokens(Token::lexer("\na\n   \n  # note\n(\n    b\n )\n\n")), expected);
}

#[test]
fn an_unknown_level_and_too_many_levels_are_errors() {
    let errors = |source| Vec::from_iter(Token::lexer(source).filter(Result::is_err));
    assert_eq!(errors("a\n    b\n  c\n  d"), [error(Cause::UnknownDedent, 10..10)]);
    assert_eq!(errors("a\n b\n  c\n   d"), [error(Cause::IndentOverflow, 12..12)]);
}
