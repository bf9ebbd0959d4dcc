//! The variants of an enum, and the attributes on it and on them.

use super::generics::Instance;
use super::options::Options;
use super::reader::Reader;
use super::rules::{Attribute, Notation};
use super::tokens::split;
use crate::definition::{Field, Kind, Shape};
use crate::diagnostic::Diagnostic;
use crate::rules::KindId;
use crate::target::{Dialect, Fields, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::Meta;

pub fn settings_attribute(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Lexer => "lexer",
        Dialect::Logos => "logos",
    }
}

fn notation(name: &str) -> Option<Notation> {
    match name {
        "token" => Some(Notation::Token),
        "regex" => Some(Notation::Regex),
        "grammar" => Some(Notation::Grammar),
        _ => None,
    }
}

/// Whether the derive gives the attribute its meaning.
pub fn is_helper(attribute: &syn::Attribute, dialect: Dialect) -> bool {
    named(attribute).is_some_and(|(_, name)| {
        let is_ignored = dialect == Dialect::Logos && matches!(&*name, "extras" | "end");
        name == settings_attribute(dialect) || notation(&name).is_some() || is_ignored
    })
}

fn named(attribute: &syn::Attribute) -> Option<(&Ident, String)> {
    attribute.path().get_ident().map(|ident| (ident, ident.to_string()))
}

fn tokens(attribute: &syn::Attribute) -> Option<TokenStream> {
    if let Meta::List(list) = &attribute.meta { Some(list.tokens.clone()) } else { None }
}

fn misplaced(ident: &Ident, place: &str, reader: &mut Reader<'_>) {
    let span = reader.name(ident).span;
    reader.diagnostics.push(Diagnostic::error(span, format!("`#[{ident}]` belongs on {place}")));
}

pub fn options(
    attributes: &[syn::Attribute],
    dialect: Dialect,
    reader: &mut Reader<'_>,
) -> Options {
    let mut options = Options::default();
    for attribute in attributes {
        let Some((ident, name)) = named(attribute) else { continue };
        if name == settings_attribute(dialect) {
            match tokens(attribute) {
                Some(tokens) => options.read(tokens, reader),
                None => {
                    let span = reader.name(ident).span;
                    reader
                        .diagnostics
                        .push(Diagnostic::error(span, format!("expected `#[{name}(...)]`")));
                }
            }
        } else if dialect == Dialect::Lexer && notation(&name).is_some() {
            misplaced(ident, "a variant", reader);
        }
    }
    options
}

pub fn rules(
    kind: KindId,
    variant: &syn::Variant,
    dialect: Dialect,
    reader: &mut Reader<'_>,
) -> Vec<Attribute> {
    let mut rules = Vec::new();
    for attribute in &variant.attrs {
        let Some((ident, name)) = named(attribute) else { continue };
        match (notation(&name), name.as_str(), dialect) {
            (Some(notation), ..) => rules.push(Attribute {
                kind: Some(kind),
                on_unit_variant: matches!(variant.fields, syn::Fields::Unit),
                notation,
                name: ident.clone(),
                parts: split(tokens(attribute).unwrap_or_default(), false),
            }),
            (_, "lexer", Dialect::Lexer) => misplaced(ident, "the enum", reader),
            // With arguments, it belongs to another derive.
            (_, "error", Dialect::Logos) if matches!(attribute.meta, Meta::Path(_)) => {
                let error =
                    Diagnostic::error(reader.name(ident).span, "a lexer has no `#[error]` variant");
                reader.diagnostics.push(error.help(
                    "remove the variant: the lexer yields `Result<Token, Error>`, so match on `Err(_)`",
                ));
            }
            _ => {}
        }
    }
    rules
}

/// What the rule set and the emitter each need to know of a variant.
pub fn describe(
    variant: &syn::Variant,
    instance: &Instance,
    reader: &mut Reader<'_>,
) -> (Kind, Variant) {
    let name = reader.name(&variant.ident);
    let (shape, fields) = match &variant.fields {
        syn::Fields::Unit => (Shape::Unit, Fields::Unit),
        syn::Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            let payload = instance.in_impl(fields.unnamed[0].ty.to_token_stream());
            (Shape::Payload, Fields::Payload(payload))
        }
        syn::Fields::Unnamed(_) => (Shape::Other, Fields::Other),
        syn::Fields::Named(fields) => {
            let field = |field: &syn::Field| {
                let ident = field.ident.clone()?;
                Some((
                    Field { name: reader.name(&ident), is_optional: is_option(&field.ty) },
                    ident,
                ))
            };
            let (fields, idents) = fields.named.iter().filter_map(field).unzip();
            (Shape::Named(fields), Fields::Named(idents))
        }
    };
    (Kind { name, shape }, Variant { name: variant.ident.clone(), fields })
}

fn is_option(field: &syn::Type) -> bool {
    match field {
        syn::Type::Group(group) => is_option(&group.elem),
        syn::Type::Path(path) => {
            path.path.segments.last().is_some_and(|last| last.ident == "Option")
        }
        _ => false,
    }
}

/// Whether the attributes allow `deprecated`, the lint by which warnings reach the user.
pub fn allows_warnings(attributes: &[syn::Attribute]) -> bool {
    let allows = attributes.iter().filter(|attribute| attribute.path().is_ident("allow"));
    let mut lints = allows.filter_map(tokens).flatten();
    lints.any(|lint| matches!(&*lint.to_string(), "deprecated" | "warnings"))
}
