//! Source that was written for logos 0.13 to 0.15, and that 0.16 refuses.
#![deny(warnings)]

use logos::{Logos, Skip};

fn tokens<'s, T: Logos<'s, Extras = ()>>(source: &'s T::Source) -> Vec<Option<T>> {
    T::lexer(source).map(Result::ok).collect()
}

#[test]
fn ascii_case_folds_nothing_else() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        #[regex("s[a-c]", ignore(ascii_case))]
        Word,
    }
    assert_eq!(tokens("KéSB"), [Some(Token::Word), Some(Token::Word)]);
    assert!(tokens::<Token>("\u{212A}é kÉ ſa").iter().all(Option::is_none));
}

#[test]
fn a_dot_may_be_greedy_and_a_rule_may_match_nothing() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " *", skip "//.*")]
    enum Token {
        #[regex("\n*", logos::skip)]
        #[regex("\t*", |_| Skip)]
        Space,
        #[regex("[a-z]*")]
        Word,
    }
    assert_eq!(tokens("a  // b\n\tc?"), [Some(Token::Word), Some(Token::Word), None]);
}

#[test]
fn the_source_may_be_named() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Token {
        #[token("a")]
        A,
    }
    assert_eq!(tokens(&b"a\xFF"[..]), [Some(Token::A), None]);
}

#[test]
fn a_byte_string_means_byte_input_if_text_cannot_be_meant() {
    #[derive(Logos, Debug, PartialEq)]
    enum NotText {
        #[regex(b"[^a]")]
        Other,
    }
    assert_eq!(tokens(&b"\xFFa"[..]), [Some(NotText::Other), None]);

    #[derive(Logos, Debug, PartialEq)]
    enum Sliced<'s> {
        #[regex(b"[a-z]+")]
        Word(&'s [u8]),
    }
    assert_eq!(tokens(&b"ab\xFF"[..]), [Some(Sliced::Word(b"ab")), None]);

    #[derive(Logos, Debug, PartialEq)]
    enum Decoded {
        #[regex(b"[0-9]+", |lex| std::str::from_utf8(lex.slice()).ok()?.parse().ok())]
        Number(u8),
    }
    assert_eq!(tokens(&b"12\xFF"[..]), [Some(Decoded::Number(12)), None]);

    #[derive(Logos, Debug, PartialEq)]
    enum Folded {
        #[token(b"get", ignore(ascii_case))]
        Get,
    }
    assert_eq!(tokens(&b"GET\xFF"[..]), [Some(Folded::Get), None]);
}
