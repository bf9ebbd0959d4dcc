//! The ways of writing the attributes.

#[cfg(test)]
use crate::show;
use logos::{Lexer, Logos, Skip};

#[derive(Logos, Debug)]
#[extras(Ignored)]
#[token("ignored")]
#[logos(crate = nowhere)]
#[logos(skip " ", skip b"_", skip("-", priority = 9) crate = ::logos, utf8 = true,)]
#[repr(u8)]
#[non_exhaustive]
pub enum Spellings {
    #[end]
    #[deprecated]
    Unmatched = 7,
    #[logos(ignored)]
    #[token(b"a", allow_greedy = true)]
    #[token(r#"""#)]
    #[regex(br"b\d", priority = 0)]
    #[regex("(?<unused>c)(d)")]
    #[regex("-|e", priority = 8)]
    #[regex("#[^\n]*", allow_greedy = true)]
    Any = 200,
    #[token("f", priority = 3, ignore(case))]
    #[token("g", ignore(case,) priority = 3)]
    #[token("h", ignore(case) callback = |_| true)]
    Folded,
}

#[test]
fn spellings() {
    let expected = "Any 0..1, Any 2..3, Any 4..6, Any 6..8, Folded 9..10, Folded 10..11, \
        Folded 11..12, !() 12..13, Any 13..16";
    assert_eq!(show(Spellings::lexer("a \"_b1cd-FGHi#..")), expected);
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Failure {
    #[default]
    Default,
    At(usize),
}

impl From<usize> for Failure {
    fn from(at: usize) -> Self {
        Self::At(at)
    }
}

#[derive(Logos, Debug)]
#[logos(error(Failure, callback = |lex| lex.span().start) extras = u8)]
#[logos(skip(" ", |lex| lex.extras += 1) skip("!", callback = |_| Err(99_usize).map(|()| Skip)))]
pub enum Callbacks {
    #[token("a", Callbacks::method)]
    #[token("b", <Callbacks>::method)]
    #[token("c", generic::<usize>)]
    #[token("d", shared)]
    #[token("e", |lex| (lex.span().end))]
    #[token("f", |lex| { lex.span().end })]
    #[token("g", |lex| let end = lex.span().end; end + 1)]
    #[token("h", |lex| lex.slice().parse().ok())]
    #[token("i", callback = CONSTANT)]
    Number(usize),
    #[token("j", |lex| lex.extras += 1;)]
    #[token("k", |_| {})]
    #[token("l", |_| Skip)]
    #[token("m", logos::skip)]
    Unit,
    #[token("n", |_| ())]
    EmptyField(()),
}

impl Callbacks {
    fn method(lexer: &mut Lexer<'_, Self>) -> usize {
        lexer.extras.into()
    }
}

fn generic<T: Default>(_: &mut Lexer<'_, Callbacks>) -> Option<T> {
    Some(T::default())
}

fn shared(lexer: &Lexer<'_, Callbacks>) -> usize {
    lexer.span().end
}

const CONSTANT: fn(&mut Lexer<'_, Callbacks>) -> usize = Callbacks::method;

#[test]
fn callbacks() {
    let expected = "Number(0) 0..1, Number(1) 2..3, Number(0) 3..4, Number(5) 4..5, \
        Number(6) 5..6, Number(7) 6..7, Number(9) 7..8, !At(8) 8..9, Unit 9..10, \
        Number(2) 10..11, Unit 11..12, EmptyField(()) 14..15, !At(99) 15..16, !At(16) 16..17";
    assert_eq!(show(Callbacks::lexer("a bcdefghjiklmn!?")), expected);
}

#[derive(Logos, Debug)]
#[logos(error(Failure) subpattern later = "x*")]
pub enum Overlaps {
    /// These two would tie, were it not for the third.
    #[regex("[ab]")]
    Left,
    #[regex("[bc]")]
    Right,
    #[token("b", priority = 3)]
    Both,
    #[token("a", priority = 1)]
    Shadowed,
    #[regex("d(?&later)")]
    Referring,
    #[regex("[e&&f]g")]
    Impossible,
}

#[test]
fn overlaps() {
    assert_eq!(show(Overlaps::lexer("abcx")), "Left 0..1, Both 1..2, Right 2..3, !Default 3..4");
}

macro_rules! declare {
    ($name:ident, $extras:ty, $($variant:ident = $text:literal),*) => {
        #[derive(Logos, Debug)]
        #[logos(extras = $extras)]
        pub enum $name {
            $(#[token($text, |lex| lex.extras)] $variant($extras),)*
            #[cfg(any())]
            #[token("ab")]
            Absent,
            #[cfg_attr(all(), token("c"))]
            Present,
        }
    };
}
declare!(Declared, u8, A = "a", B = "b");

#[test]
fn written_by_a_macro() {
    assert_eq!(show(Declared::lexer_with_extras("abc", 4)), "A(4) 0..1, B(4) 1..2, Present 2..3");
}
