//! Names that the user's module has, or lacks.

#[cfg(test)]
use crate::show;

/// A callback has the trait in scope, though the module does not.
pub mod nothing_imported {
    #[derive(logos::Logos, Debug)]
    pub enum Outer {
        #[regex("a+", |lex| Inner::lexer(lex.slice()).count())]
        #[regex("b+", |lex| <Inner as Logos<'_>>::lexer(lex.slice()).remainder().len())]
        Count(usize),
    }

    #[derive(logos::Logos)]
    enum Inner {
        #[token("a")]
        A,
    }
}

/// Variants and methods may have any name that the library uses.
pub mod same_names {
    pub use self::Token::*;
    use logos::Logos;

    #[derive(Logos, Clone, Copy, Debug)]
    pub enum Token {
        #[token("a", Token::error)]
        Error,
        #[token("b")]
        Some,
        #[regex("[c-e]+", |_| true)]
        None,
        #[token("f")]
        Ok,
        Err,
        Source,
        Extras,
        State,
        Option,
        Default,
        Lexer,
    }

    impl Token {
        pub const NAMES: u8 = 0;

        fn error(_: &mut logos::Lexer<'_, Self>) {}

        pub fn kind(self) {}
    }
}

pub mod glob {
    use logos::*;

    #[derive(Logos, Debug)]
    pub enum Kind {
        #[token(" ", skip)]
        Space,
        #[token("a", |_| Filter::Emit(()))]
        A,
    }
}

pub mod facade {
    pub use logos as renamed;

    #[derive(renamed::Logos, Debug)]
    #[logos(crate = crate::scopes::facade::renamed)]
    pub enum Token {
        #[token("a")]
        A,
    }
}

#[test]
fn each_module_has_its_lexer() {
    use logos::Logos;

    assert_eq!(show(nothing_imported::Outer::lexer("aab")), "Count(2) 0..2, Count(1) 2..3");
    assert_eq!(
        show(same_names::Token::lexer("abcdf")),
        "Error 0..1, Some 1..2, None 2..4, Ok 4..5"
    );
    assert_eq!(show(glob::Kind::lexer(" a")), "A 1..2");
    assert_eq!(show(facade::Token::lexer("a")), "A 0..1");
}
