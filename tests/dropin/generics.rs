//! Lifetimes and type parameters.

#[cfg(test)]
use crate::show;
use logos::Logos;
use std::borrow::Cow;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unknown<'text>(&'text str);

/// The input's lifetime is `'s` in the attributes, whatever the enum calls it.
#[derive(Logos, Debug)]
#[logos(extras = Vec<&'s str>, error(Unknown<'s>, |lex| Unknown(lex.slice())))]
pub enum Renamed<'text> {
    #[regex("a+")]
    Slice(&'text str),
    #[regex("b+", |lex| Cow::<'s>::Borrowed(lex.slice()))]
    Owned(Cow<'text, str>),
    #[regex("c+", |lex| { lex.extras.push(lex.slice()); lex.extras.clone() })]
    Seen(Vec<&'text str>),
}

#[derive(Logos, Debug)]
#[logos(extras = Option<&'s str>, error = Unknown<'s>)]
pub enum OnlyInSettings {
    #[token("a", |lex| lex.extras = Some(lex.slice()))]
    A,
}

#[derive(Logos, Debug)]
#[logos(lifetime = 'text, extras = &'table str)]
pub enum Two<'table, 'text: 'table> {
    #[token("a")]
    Text(&'text str),
    #[token("b", |lex| lex.extras)]
    Entry(&'table str),
}

#[derive(Logos, Debug)]
#[logos(lifetime = none, extras = &'s str)]
pub enum Unrelated<'s> {
    #[token("a", |lex| { let _: &'s_ str = lex.slice(); lex.extras })]
    Entry(&'s str),
}

#[derive(Logos, Debug)]
#[logos(type Elided = &str, type Static = Option<&'static str>, type Number = u8)]
pub enum Bound<Elided, Static: Clone, Number = u64>
where
    Number: Copy,
{
    #[token("a")]
    Elided(Elided),
    #[token("b", |lex| Some(Some(lex.slice())))]
    Static(Static),
    #[token("c", |_| vec![1])]
    Numbers(Vec<Number>),
}

#[derive(Logos, Debug)]
#[logos(lifetime = none, type Label = &'static str)]
pub enum Kept<Label> {
    #[token("a", |_| "label")]
    Label(Label),
}

#[test]
fn lifetimes() {
    let expected = r#"Slice("a") 0..1, Owned("b") 1..2, Seen(["c"]) 2..3, !Unknown("d") 3..4"#;
    assert_eq!(show(Renamed::lexer("abcd")), expected);
    assert_eq!(show(OnlyInSettings::lexer("ab")), r#"A 0..1, !Unknown("") 1..2"#);
    assert_eq!(show(Two::lexer_with_extras("ab", "x")), r#"Text("a") 0..1, Entry("x") 1..2"#);
    let outlives_input = Unrelated::lexer_with_extras(&String::from("a"), "x").next();
    assert!(matches!(outlives_input, Some(Ok(Unrelated::Entry("x")))));
}

#[test]
fn type_parameters() {
    let expected = r#"Elided("a") 0..1, Static(Some("b")) 1..2, Numbers([1]) 2..3"#;
    assert_eq!(show(Bound::lexer(&String::from("abc"))), expected);
    let outlives_input = Kept::lexer(&String::from("a")).next();
    assert!(matches!(outlives_input, Some(Ok(Kept::Label("label")))));
}
