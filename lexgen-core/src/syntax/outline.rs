//! The parts of an enum that is known to be valid Rust.

use super::Lifetime;
use super::angles::{outer, split_outer};
use super::tokens::{is_sign, is_word, split, stream, unwrapped};
use crate::collections::CollectVec;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};

pub struct Enum {
    pub attributes: Vec<Attribute>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub parameters: Vec<Parameter>,
    /// `None` for a struct or a union.
    pub variants: Option<Vec<Variant>>,
}

/// One whose path is a single name. No other concerns a lexer.
pub struct Attribute {
    pub name: Ident,
    /// What follows the name.
    rest: Vec<TokenTree>,
}

/// `declaration` has the name and the bounds, and no default.
pub enum Parameter {
    Lifetime { name: Lifetime, declaration: TokenStream },
    Type { name: Ident, declaration: TokenStream },
    Const { name: Ident, declaration: TokenStream },
}

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub name: Ident,
    pub fields: Fields,
}

pub enum Fields {
    Unit,
    Unnamed(Vec<Field>),
    Named(Vec<Field>),
}

pub struct Field {
    pub name: Option<Ident>,
    pub ty: Vec<TokenTree>,
}

impl Enum {
    /// `None` only for tokens that are no item.
    pub fn of(item: TokenStream) -> Option<Self> {
        let tokens = unwrapped(&Vec::from_iter(item));
        let mut rest = tokens.as_slice();
        let attributes = take_attributes(&mut rest);
        let visibility = stream(take_visibility(&mut rest));
        let [keyword, TokenTree::Ident(name), rest @ ..] = rest else { return None };
        let mut parameters = Vec::new();
        if let [_, inside @ .., _] = &rest[..*outer(rest).first()?] {
            for part in split_outer(inside, ',') {
                parameters.extend(Parameter::of(part));
            }
        }
        let variants = match rest.last()? {
            TokenTree::Group(body) if is_word(keyword, "enum") => Some(
                split(body.stream(), false).iter().filter_map(|v| Variant::of(v)).collect_vec(),
            ),
            _ => None,
        };
        Some(Self { attributes, visibility, name: name.clone(), parameters, variants })
    }
}

impl Attribute {
    fn of(inside: TokenStream) -> Option<Self> {
        match &with_head_unwrapped(&Vec::from_iter(inside))[..] {
            [_, colon, ..] if is_sign(colon, ':') => None,
            [TokenTree::Ident(name), rest @ ..] => {
                Some(Self { name: name.clone(), rest: rest.to_vec() })
            }
            _ => None,
        }
    }

    pub fn is_bare(&self) -> bool {
        self.rest.is_empty()
    }

    /// The inside of `name(...)`.
    pub fn arguments(&self) -> Option<TokenStream> {
        if let [TokenTree::Group(group)] = &self.rest[..] { Some(group.stream()) } else { None }
    }
}

impl Parameter {
    fn of(mut tokens: &[TokenTree]) -> Option<Self> {
        take_attributes(&mut tokens);
        let tokens = with_head_unwrapped(split_outer(tokens, '=')[0]);
        let declaration = stream(&tokens);
        Some(match &tokens[..] {
            [TokenTree::Punct(tick), TokenTree::Ident(ident), ..] => {
                let name = Lifetime { apostrophe: tick.span(), ident: ident.clone() };
                Self::Lifetime { name, declaration }
            }
            [keyword, TokenTree::Ident(name), ..] if is_word(keyword, "const") => {
                Self::Const { name: name.clone(), declaration }
            }
            [TokenTree::Ident(name), ..] => Self::Type { name: name.clone(), declaration },
            _ => return None,
        })
    }
}

impl Variant {
    fn of(mut tokens: &[TokenTree]) -> Option<Self> {
        let attributes = take_attributes(&mut tokens);
        take_visibility(&mut tokens);
        let [TokenTree::Ident(name), rest @ ..] = tokens else { return None };
        let fields = match rest.first() {
            Some(TokenTree::Group(group)) => Fields::of(group.delimiter(), group.stream()),
            _ => Fields::Unit,
        };
        Some(Self { attributes, name: name.clone(), fields })
    }
}

impl Fields {
    fn of(delimiter: Delimiter, inside: TokenStream) -> Self {
        let (tokens, are_named) = (Vec::from_iter(inside), delimiter == Delimiter::Brace);
        let mut fields = Vec::new();
        for mut part in split_outer(&tokens, ',') {
            take_attributes(&mut part);
            take_visibility(&mut part);
            match part {
                [] => {}
                [TokenTree::Ident(name), _, ty @ ..] if are_named => {
                    fields.push(Field { name: Some(name.clone()), ty: ty.to_vec() });
                }
                ty => fields.push(Field { name: None, ty: ty.to_vec() }),
            }
        }
        if are_named { Self::Named(fields) } else { Self::Unnamed(fields) }
    }
}

impl Field {
    /// Whether the type is a path that ends in `Option`.
    pub fn is_option(&self) -> bool {
        let tokens = unwrapped(&self.ty);
        super::is_path(&tokens)
            && outer(&tokens).last().is_some_and(|&last| is_word(&tokens[last], "Option"))
    }
}

fn take_attributes(tokens: &mut &[TokenTree]) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    while let [hash, TokenTree::Group(group), rest @ ..] = tokens
        && is_sign(hash, '#')
    {
        attributes.extend(Attribute::of(group.stream()));
        *tokens = rest;
    }
    attributes
}

fn take_visibility<'t>(tokens: &mut &'t [TokenTree]) -> &'t [TokenTree] {
    let is_visibility = |token| match unwrapped(std::slice::from_ref(token)).first() {
        // `macro_rules!` passes a missing one as an empty invisible group.
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::None,
        first => first.is_some_and(|first| is_word(first, "pub")),
    };
    let length = match *tokens {
        [word, TokenTree::Group(scope), _, ..]
            if is_word(word, "pub") && scope.delimiter() == Delimiter::Parenthesis =>
        {
            2
        }
        [first, ..] => usize::from(is_visibility(first)),
        [] => 0,
    };
    tokens.split_off(..length).unwrap_or_default()
}

/// `macro_rules!` passes a lifetime, a path or the inside of an attribute as an invisible group.
fn with_head_unwrapped(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let (head, rest) = tokens.split_at(tokens.len().min(1));
    let mut tokens = unwrapped(head);
    tokens.extend_from_slice(rest);
    tokens
}
