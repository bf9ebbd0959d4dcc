//! The types and methods of the library.

#[cfg(test)]
use logos::Lexer;
use logos::{Logos, Span, SpannedIter};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = u8, skip " ")]
pub enum Dots {
    #[token(".")]
    One,
    #[token("...")]
    Three,
    #[token("é")]
    Accent,
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = u64)]
pub enum Rest<'s> {
    #[regex("[ .]+")]
    All(&'s str),
}

/// A parser that is generic over its tokens, and can be sent wherever its input can.
pub struct Parser<'s, T: Logos<'s>>(pub SpannedIter<'s, T>);

impl<'s, T> Parser<'s, T>
where
    T: Logos<'s, Source = str, Extras = u8> + 's,
{
    pub fn spans(self) -> impl Iterator<Item = Span> + Send + Sync + Unpin + 's {
        self.0.map(|item| item.1)
    }
}

#[test]
fn accessors() {
    let mut lexer = Lexer::<Dots>::with_extras(". é", 3);
    assert_eq!((lexer.span(), lexer.slice()), (0..0, ""));
    assert_eq!(<Dots as Logos>::lex(&mut lexer), Some(Ok(Dots::One)));
    assert_eq!((lexer.source(), lexer.slice(), lexer.remainder()), (". é", ".", " é"));
    assert_eq!(format!("{lexer:?}"), r#"Lexer { source: ". é", extras: 3, .. }"#);
    lexer.bump(3);
    assert_eq!(lexer.slice(), ". é");
    assert_eq!((lexer.next(), lexer.next(), lexer.span()), (None, None, 4..4));
}

#[test]
#[should_panic = "Invalid Lexer bump"]
fn a_bump_into_a_character() {
    Dots::lexer("é").bump(1);
}

#[test]
fn iterator_methods_are_not_hidden() {
    let lexer = || Dots::lexer(". ... é");
    assert_eq!(lexer().position(|item| item == Ok(Dots::Accent)), Some(2));
    assert_eq!(lexer().skip(1).last(), Some(Ok(Dots::Accent)));
    assert_eq!(lexer().peekable().peek(), Some(&Ok(Dots::One)));
    assert!(Parser(lexer().spanned().clone()).spans().eq(vec![0..1, 2..5, 6..8]));
}

#[test]
fn morphing() {
    let mut lexer = Dots::lexer_with_extras(". .", 3);
    lexer.next();
    let morphed: [Lexer<'_, Rest<'_>>; 4] = [
        lexer.clone().morph(),
        lexer.clone().morph_with_extras::<Rest<'_>>(7),
        lexer.clone().morph_map_extras::<Rest<'_>, _>(|extras| u64::from(extras) * 2),
        lexer.morph_default_extras::<Rest<'_>>(),
    ];
    assert!(morphed.iter().map(|rest| rest.extras).eq(vec![3, 7, 6, 0]));
    for mut rest in morphed {
        assert_eq!((rest.span(), rest.next()), (0..1, Some(Ok(Rest::All(" .")))));
    }
}

#[test]
fn partial_input() {
    let read = |text| {
        let mut lexer = Lexer::<Dots>::new_partial(text);
        (lexer.by_ref().flatten().collect::<Vec<_>>(), lexer.span())
    };
    assert_eq!(read("."), (vec![], 0..0));
    assert_eq!(read(". "), (vec![Dots::One], 2..2));
    assert_eq!(read("..."), (vec![Dots::Three], 3..3));
    let partial = Lexer::<Dots>::partial_with_extras("...", 1);
    assert_eq!(partial.morph_default_extras::<Rest<'_>>().next(), None);
}

#[test]
fn sources() {
    use logos::source::{Chunk, Source};

    let (text, bytes) = (String::from("aéb"), vec![1_u8, 2, 3]);
    assert_eq!((text.read::<u8>(0), text.read::<&[u8; 2]>(3)), (Some(b'a'), None));
    assert_eq!((text.slice(1..3), text.slice(1..2)), (Some("é"), None));
    assert_eq!((text.find_boundary(2), text.is_boundary(2)), (3, false));
    assert_eq!((bytes.slice(1..3), logos::Source::len(&bytes)), (Some(&bytes[1..]), 3));
    assert_eq!(<&[u8; 5] as Chunk<'_>>::SIZE, 5);
}
