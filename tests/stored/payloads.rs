#[derive(lexgen::Lexer, Debug, PartialEq)]
#[lexer(extras = usize, error(Option<usize>, |lex| Some(lex.span().start)))]
#[lexer(skip " +", skip("\n", |lex| lex.extras += 1))]
pub enum Payload<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Byte(u8),
    #[regex(r"(?<whole>[0-9]+)\.(?<part>[0-9]+)?")]
    Real { whole: &'s str, part: Option<&'s str> },
    #[token("$", |lex| lex.extras)]
    Line(usize),
    #[token("?", |lex| lex.extras > 0)]
    Late,
    #[token("#", lexgen::skip)]
    Hash,
}
