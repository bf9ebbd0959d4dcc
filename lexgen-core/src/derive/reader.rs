//! From Rust tokens to names, strings and items, with spans for diagnostics.

use crate::collections::CollectVec;
use crate::definition::{Checked, Item, Value};
use crate::diagnostic::{Diagnostic, Span};
use crate::quoted::Quoted;
use crate::rules::Name;
use crate::syntax::tokens::{Form, form, is_sign, is_word, split, stream, unwrapped};
use crate::target::Callback;
use proc_macro2::{Delimiter, Ident, Literal, TokenStream, TokenTree};
use quote::quote;
use std::path::{Path, PathBuf};

/// Gives spans their meaning, which inside the compiler is not that of offsets in a file.
pub trait Places {
    /// The place of the tokens from `first` to `last`.
    fn tokens(&mut self, first: proc_macro2::Span, last: proc_macro2::Span) -> Span;

    /// The place of a name or a literal, which is as long as its spelling.
    fn token(&mut self, token: &TokenTree, written: &str) -> Span;

    /// The `source` of spans in a file that the literal at `named_at` names.
    fn file(&mut self, path: &Path, text: &str, named_at: Span) -> usize;

    /// Where the paths of such files start.
    fn manifest_dir(&self) -> PathBuf;
}

pub struct Reader<'a> {
    pub places: &'a mut dyn Places,
    pub diagnostics: Vec<Diagnostic>,
}

impl Reader<'_> {
    pub fn report<T>(&mut self, checked: Checked<T>) -> Option<T> {
        checked.map_err(|error| self.diagnostics.push(error)).ok()
    }

    pub fn span(&mut self, tokens: &[TokenTree]) -> Span {
        let span = |token: Option<&TokenTree>| {
            token.map_or_else(proc_macro2::Span::call_site, TokenTree::span)
        };
        self.places.tokens(span(tokens.first()), span(tokens.last()))
    }

    pub fn error(&mut self, tokens: &[TokenTree], message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span(tokens), message)
    }

    pub fn name(&mut self, ident: &Ident) -> Name {
        let written = ident.to_string();
        let span = self.places.token(&ident.clone().into(), &written);
        Name { text: written.trim_start_matches("r#").to_owned(), span }
    }

    pub fn string(&mut self, tokens: &[TokenTree]) -> Checked<Quoted> {
        match self.value(tokens) {
            Value::RustString(text) => Ok(text),
            _ => Err(self.error(tokens, "expected a string literal").help(
                "a derive runs before constants and macros have values, so write the text here",
            )),
        }
    }

    fn value(&mut self, tokens: &[TokenTree]) -> Value {
        match &unwrapped(tokens)[..] {
            [TokenTree::Ident(word)] => Value::Word(self.name(word)),
            [TokenTree::Literal(literal)] => self.literal(literal),
            _ => Value::Code(self.span(tokens)),
        }
    }

    fn literal(&mut self, literal: &Literal) -> Value {
        let written = literal.to_string();
        let span = self.places.token(&literal.clone().into(), &written);
        if written.starts_with(|c: char| c.is_ascii_digit()) {
            return Value::Word(Name { text: written, span });
        }
        Quoted::rust(&written, span).map_or(Value::Code(span), Value::RustString)
    }

    pub fn item(&mut self, part: &[TokenTree]) -> Checked<Item> {
        let Some((name, Form::Called(inner))) = form(part) else { return self.flat_item(part) };
        let name = self.name(name);
        let items =
            split(inner, false).iter().map(|part| self.flat_item(part)).collect::<Checked<_>>()?;
        Ok(Item { name, value: Value::List(items) })
    }

    /// An item that holds no list but one of bare names, which bounds the depth.
    fn flat_item(&mut self, part: &[TokenTree]) -> Checked<Item> {
        let part = unwrapped(part);
        let expected = "expected `name`, `name = value` or `name(...)`";
        let (name, form) = form(&part).ok_or_else(|| self.error(&part, expected))?;
        let name = self.name(name);
        let value = match form {
            Form::Bare => Value::None,
            Form::Assigned(value) => self.value(value),
            Form::Called(inner) => {
                let word = |part: &Vec<TokenTree>| match self.value(part) {
                    Value::Word(word) => Ok(Item::flag(word)),
                    _ => Err(self.error(part, "expected a name")),
                };
                Value::List(split(inner, false).iter().map(word).collect::<Checked<_>>()?)
            }
            Form::Followed(_) => return Err(self.error(&part, expected)),
        };
        Ok(Item { name, value })
    }
}

pub fn callback(tokens: &[TokenTree]) -> Callback {
    match &unwrapped(tokens)[..] {
        [open, parameter @ TokenTree::Ident(_), close, body @ ..]
            if is_sign(open, '|') && is_sign(close, '|') && !begins_with_return_type(body) =>
        {
            Callback::Closure { parameter: parameter.clone().into(), body: expression(body) }
        }
        tokens => Callback::Function(stream(tokens)),
    }
}

/// Whether this is `|lexer| lexer.slice()`.
pub fn is_slice(callback: &Callback) -> bool {
    let Callback::Closure { parameter, body } = callback else { return false };
    body.to_string().replace(' ', "") == format!("{parameter}.slice()")
}

/// logos pastes a body into a block, so it may be statements, and parentheses draw no warning.
fn expression(body: &[TokenTree]) -> TokenStream {
    let has_sign = |tokens: TokenStream, sign| tokens.into_iter().any(|it| is_sign(&it, sign));
    match body {
        [TokenTree::Group(group)]
            if group.delimiter() == Delimiter::Parenthesis
                && !group.stream().is_empty()
                && !has_sign(group.stream(), ',') =>
        {
            group.stream()
        }
        _ if has_sign(stream(body), ';') => quote!({ #(#body)* }),
        _ => stream(body),
    }
}

fn begins_with_return_type(body: &[TokenTree]) -> bool {
    matches!(body, [minus, greater, ..] if is_sign(minus, '-') && is_sign(greater, '>'))
}

/// Whether the tokens are `lexgen::skip` or `logos::skip`, with or without a leading `::`.
pub fn is_skip_function(tokens: &[TokenTree]) -> bool {
    let tokens = unwrapped(tokens);
    let words = tokens.iter().filter(|token| !is_sign(token, ':')).collect_vec();
    matches!(words[..], [package, function]
        if is_word(function, "skip") && (is_word(package, "lexgen") || is_word(package, "logos")))
}
