//! The Rust side of a lexer: the enum that generated code attaches to, and the user's code.
//!
//! The compiler never reads this; only the emitter does.

use crate::syntax::Lifetime;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Which derive the enum has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `Token::lexer` is inherent, and the default error is `lexgen::Error`.
    Lexer,
    /// Nothing is added to the enum itself, and the default error is `()`.
    Logos,
}

#[derive(Clone)]
pub struct Target {
    pub dialect: Dialect,
    pub name: Ident,
    /// The enum's visibility, which the enum of modes shares.
    pub visibility: TokenStream,
    /// Whether the emitter declares the enum too, as for a lexer file.
    pub declare: bool,
    /// Whether the code is a macro's output, and not a file.
    pub in_macro: bool,
    /// The path of the runtime, such as `::lexgen`.
    pub runtime: TokenStream,
    /// The lifetime of the input.
    pub source_lifetime: Lifetime,
    /// The parameters of the impl without angle brackets, `source_lifetime` among them.
    pub generics: TokenStream,
    /// The enum with its arguments, such as `Token<'s, u64>`.
    pub self_type: TokenStream,
    /// The input's lifetime is the impl's only one and `extras` does not name it, so a stream
    /// can lend each token its own buffer.
    pub streamable: bool,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    /// One for each of `RuleSet::kinds`.
    pub variants: Vec<Variant>,
    /// One for each of `RuleSet::rules`.
    pub callbacks: Vec<Option<Callback>>,
}

impl Target {
    /// Allows `lints` in a file. They spare a macro's output anyway, and there an `allow` would be
    /// an error in a crate that forbids one of them.
    pub fn allow(&self, lints: TokenStream) -> Option<TokenStream> {
        (!self.in_macro).then(|| quote!(#[allow(#lints)]))
    }
}

#[derive(Clone)]
pub struct Variant {
    pub name: Ident,
    pub fields: Fields,
}

#[derive(Clone)]
pub enum Fields {
    Unit,
    /// One unnamed field of this type, written in terms of the impl's parameters.
    Payload(TokenStream),
    /// Each is filled by the group of its name. A rule without that group leaves it unmatched.
    Named(Vec<Ident>),
    /// Any other shape, which only a variant without rules may have.
    Other,
}

#[derive(Clone)]
pub enum Callback {
    /// An expression that is called with the lexer.
    Function(TokenStream),
    /// `|parameter| body`, whose parameter gets the lexer's type.
    Closure { parameter: TokenStream, body: TokenStream },
}
