//! Enums written once and compiled twice, with `library` standing for logos and for lexgen.

use super::library::{self, Filter, FilterResult, Lexer, Logos, Skip, Source};
use crate::logos::{Sample, Transcript};

/// Each enum's name, the pieces that its inputs are made of, and what it does on an input.
pub const SAMPLES: &[Sample] = &[
    ("Callbacks", "a|b|c|d|e|f|g|h|i|j|k|l|s|0|0|1|2|?| ", |it| text::<Callbacks>(it)),
    ("Priorities", "a|b|ab|é|É|k|\u{212A}|ſ|S|0|12|x| ", |it| text::<Priorities>(it)),
    ("Lazy", "/*|*/|/|*|a|ab|\n|<|>", |it| text::<Lazy>(it)),
    ("GreedyDots", "#|a|b|\n|é", |it| text::<GreedyDots>(it)),
    ("Assertions", "a|b|c|d|e|f|\n| |_", |it| text::<Assertions>(it)),
    ("NoRules", "a|é", |it| text::<NoRules>(it)),
    ("Subpatterns", "a|F|0|x|+|-|(|)|?|:|u|é|É|%", |it| text::<Subpatterns>(it)),
    ("Bytes", "a|A|é|É|è|€|k|\u{212A}|\0|0", |it| transcript::<Bytes>(it.as_bytes())),
    ("Generic", "a|1| |'", |it| text::<Generic<_, _>>(it)),
    ("Morph", "a|\"|{|}| |\\|é", morphing),
    ("Source", "a|é|€|bcd", source_methods),
];

pub fn transcript<'s, T>(source: &'s T::Source) -> Transcript
where
    T: Logos<'s, Extras: Default + std::fmt::Debug> + std::fmt::Debug,
{
    [Lexer::<T>::new(source), Lexer::new_partial(source)].map(|mut lexer| {
        let mut lines = Vec::new();
        loop {
            let item = lexer.next();
            lines.push((format!("{item:?} {:?}", lexer.extras), lexer.span()));
            if item.is_none() {
                return lines;
            }
        }
    })
}

fn text<'s, T>(source: &'s str) -> Transcript
where
    T: Logos<'s, Source = str, Extras: Default + std::fmt::Debug> + std::fmt::Debug,
{
    transcript::<T>(source)
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Failure {
    #[default]
    Default,
    Made(usize),
    Digit(u8),
}

impl From<u8> for Failure {
    fn from(digit: u8) -> Self {
        Self::Digit(digit)
    }
}

#[derive(Logos, Debug)]
#[logos(crate = library, extras = usize, error(Failure, recover))]
#[logos(skip(" ", |lex| lex.extras += 1))]
#[logos(skip("s[0-9]", |lex| check(lex).map(|_| Skip)))]
enum Callbacks<'text> {
    #[regex("a[0-9]", digit)]
    #[regex("b[0-9]", |lex| check(lex).ok())]
    #[regex("c[0-9]", callback = check, priority = 9)]
    #[regex("d[0-9]", |lex| if digit(lex) == 0 { Filter::Emit(0) } else { Filter::Skip })]
    #[regex("e[0-9]", |lex| match digit(lex) {
        0 => FilterResult::Emit(0),
        1 => FilterResult::Skip,
        other => FilterResult::Error(other),
    })]
    Number(u8),
    #[regex("f[0-9]", |lex| { let keep = digit(lex) == 0; lex.bump(lex.remainder().len().min(1)); keep })]
    #[regex("g[0-9]", library::skip)]
    #[regex("h[0-9]", |lex| check(lex).map(Callbacks::Number))]
    #[regex("i[0-9]", |lex| Filter::Emit(Callbacks::Text(lex.remainder())))]
    Unit,
    #[regex("j[0-9]*")]
    #[regex("k[0-9]*", |lex| { let whole: &'s str = lex.slice(); &whole[1..] })]
    Text(&'text str),
    #[regex("l[0-9]", |lex| digit(lex) == 0)]
    Flag(bool),
}

fn digit<'s>(lexer: &mut Lexer<'s, Callbacks<'s>>) -> u8 {
    lexer.slice().as_bytes()[1] - b'0'
}

fn check<'s>(lexer: &mut Lexer<'s, Callbacks<'s>>) -> Result<u8, u8> {
    if digit(lexer) == 0 { Ok(0) } else { Err(digit(lexer)) }
}

fn recover<'s>(lexer: &mut Lexer<'s, Callbacks<'s>>) -> Failure {
    lexer.bump(usize::from(lexer.remainder().starts_with('?')));
    Failure::Made(lexer.span().len())
}

#[derive(Logos, Debug)]
#[logos(crate = library, skip " +")]
enum Priorities {
    #[regex("[a-zéÉ]+")]
    Word,
    #[token("é")]
    CountsBytes,
    #[regex("É|[0-9]", priority = 3)]
    Explicit,
    #[token("ks", ignore(case))]
    Folded,
    #[regex("[0-9]{3}")]
    Three,
    #[regex("[0-9]+x?|xb", priority = 0)]
    Lowest,
    #[regex("ab?x*", priority = 5)]
    Shortest,
}

#[derive(Logos, Debug)]
#[logos(crate = library)]
enum Lazy {
    #[regex(r"/\*.*?\*/")]
    Comment,
    #[regex("a|ab")]
    Either,
    #[regex("<[a<>]+?>b??")]
    Tag,
}

#[derive(Logos, Debug)]
#[logos(crate = library)]
enum GreedyDots {
    #[regex("#(.)*")]
    InGroup,
    #[regex("a(.*b)?")]
    InRepeat,
    #[regex("b.+", allow_greedy = true)]
    Allowed,
}

#[derive(Logos, Debug)]
#[logos(crate = library)]
enum Assertions {
    #[regex("[af]$")]
    AtEnd,
    #[regex(r"b+\z")]
    RunAtEnd,
    #[regex("c(?m:$)")]
    AtLineEnd,
    #[regex(r"d+(?-u:\b)")]
    AtWordEnd,
    #[regex("e+(\n|$)")]
    Line,
    #[regex("[a-c\n]", priority = 1)]
    Other,
}

#[derive(Logos, Debug)]
#[logos(crate = library)]
enum NoRules {}

#[derive(Logos, Debug)]
#[logos(crate = library, subpattern hex = "[0-9a-f]", subpattern sign = r"\+|-|")]
#[logos(subpattern number = "(?&sign)(?&hex)+", subpattern accent = "é")]
enum Subpatterns {
    #[regex("x(?&number)", ignore(case))]
    Number,
    #[regex("%[(?&accent)]+")]
    InsideClass,
    #[regex("(?i)(?&accent)(?&sign)")]
    InheritsFlags,
    #[token("(?&hex)")]
    NotInTokens,
}

#[derive(Logos, Debug)]
#[logos(crate = library, utf8 = false)]
enum Bytes<'s> {
    #[regex("aé+")]
    Text(&'s [u8]),
    #[regex(b"\xE2[\x80-\xFF]")]
    Raw(&'s [u8]),
    #[token(b"ak", ignore(case))]
    AsciiFolded,
    #[token("0k", ignore(case))]
    UnicodeFolded,
    #[regex(r"\x00.")]
    AnyCharacter,
    #[regex(b"A.", priority = 3)]
    AnyByte,
}

#[derive(Logos, Debug)]
#[logos(crate = library, type Text = &str, type Number = u8)]
enum Generic<Text, Number> {
    #[regex("a+")]
    Word(Text),
    #[regex("1+", |lex| lex.slice().parse().ok())]
    Number(Number),
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(crate = library, extras = u32, skip " ")]
enum Outer {
    #[token("\"", |lex| lex.extras += 1)]
    Quote,
    #[regex("[a{}]+")]
    Code,
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(crate = library, extras = u32)]
enum Inner {
    #[token("\"")]
    Quote,
    #[regex(r#"[^"\\]+|\\."#)]
    Text,
}

fn morphing(source: &str) -> Transcript {
    [Lexer::<Outer>::new(source), Lexer::new_partial(source)].map(|mut outer| {
        let mut lines = Vec::new();
        while let Some(item) = outer.next() {
            lines.push((format!("{item:?} {outer:?}"), outer.span()));
            if item == Ok(Outer::Quote) {
                let mut inner = outer.morph::<Inner>().spanned();
                let inside = inner.by_ref().take_while(|it| it.0 != Ok(Inner::Quote));
                lines.extend(inside.map(|(item, span)| (format!("{item:?}"), span)));
                outer = (*inner).clone().morph();
                lines.push((outer.remainder().to_owned(), outer.span()));
            }
        }
        lines
    })
}

fn source_methods(source: &str) -> Transcript {
    fn probe<S: Source + ?Sized>(source: &S, at: usize) -> (String, library::Span) {
        let reads = (source.read::<u8>(at), source.read::<&[u8; 3]>(at), source.slice(1..at));
        let boundary = (at <= source.len()).then(|| source.find_boundary(at));
        (format!("{reads:?} {boundary:?} {}", source.is_boundary(at)), at..at)
    }
    let offsets = 0..source.len() + 2;
    [
        offsets.clone().map(|at| probe(&source.to_owned(), at)).collect(),
        offsets.map(|at| probe(source.as_bytes(), at)).collect(),
    ]
}
