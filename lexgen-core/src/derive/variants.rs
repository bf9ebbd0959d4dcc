//! The variants of an enum, and the attributes on it and on them.

use super::generics::Instance;
use super::options::Options;
use super::reader::Reader;
use super::rules::{Attribute, Notation};
use crate::definition::{Field, Kind, Shape};
use crate::diagnostic::Diagnostic;
use crate::rules::{KindId, Name};
use crate::syntax;
use crate::syntax::tokens::{is_word, split, stream};
use crate::target::{Dialect, Fields, Variant};
use proc_macro2::{Ident, TokenTree};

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

/// Whether the derive gives an attribute of this name its meaning.
pub fn is_helper(name: &str, dialect: Dialect) -> bool {
    let is_ignored = dialect == Dialect::Logos && matches!(name, "extras" | "end");
    name == settings_attribute(dialect) || notation(name).is_some() || is_ignored
}

fn misplaced(ident: &Ident, place: &str, reader: &mut Reader<'_>) {
    let span = reader.name(ident).span;
    reader.diagnostics.push(Diagnostic::error(span, format!("`#[{ident}]` belongs on {place}")));
}

pub fn options(
    attributes: &[syntax::Attribute],
    dialect: Dialect,
    reader: &mut Reader<'_>,
) -> Options {
    let mut options = Options::default();
    for attribute in attributes {
        let (ident, name) = (&attribute.name, attribute.name.to_string());
        if name == settings_attribute(dialect) {
            match attribute.arguments() {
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
    variant: &syntax::Variant,
    dialect: Dialect,
    reader: &mut Reader<'_>,
) -> Vec<Attribute> {
    let mut rules = Vec::new();
    for attribute in &variant.attributes {
        let (ident, name) = (&attribute.name, attribute.name.to_string());
        match (notation(&name), name.as_str(), dialect) {
            (Some(notation), ..) => rules.push(Attribute {
                kind: Some(kind),
                on_unit_variant: matches!(variant.fields, syntax::Fields::Unit),
                has_payload: matches!(variant.fields, syntax::Fields::Unnamed { .. }),
                notation,
                name: ident.clone(),
                parts: split(attribute.arguments().unwrap_or_default(), false),
            }),
            (_, "lexer", Dialect::Lexer) => misplaced(ident, "the enum", reader),
            // With arguments, it belongs to another derive.
            (_, "error", Dialect::Logos) if attribute.is_bare() => {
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
    variant: &syntax::Variant,
    instance: &Instance,
    reader: &mut Reader<'_>,
) -> (Kind, Variant) {
    let name = reader.name(&variant.name);
    let (shape, fields) = match &variant.fields {
        syntax::Fields::Unit => (Shape::Unit, Fields::Unit),
        syntax::Fields::Unnamed(fields) if fields.len() == 1 => {
            let ty = &fields[0].ty;
            (Shape::Payload(value_type(ty, reader)), Fields::Payload(instance.in_impl(stream(ty))))
        }
        syntax::Fields::Unnamed(_) => (Shape::Other, Fields::Other),
        syntax::Fields::Named(declared) => {
            let (mut fields, mut idents) = (Vec::new(), Vec::new());
            for field in declared {
                let Some(ident) = &field.name else { continue };
                fields.push(Field { name: reader.name(ident), is_optional: field.is_option() });
                idents.push(ident.clone());
            }
            (Shape::Named(fields), Fields::Named(idents))
        }
    };
    (Kind { name, shape }, Variant { name: variant.name.clone(), fields })
}

/// The type, if it is one of the usual results of a callback.
fn value_type(ty: &[TokenTree], reader: &mut Reader<'_>) -> Option<Name> {
    const VALUES: &str =
        "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char String";
    let [TokenTree::Ident(name)] = ty else { return None };
    VALUES.split(' ').any(|value| name == value).then(|| reader.name(name))
}

/// Whether the attributes allow `deprecated`, the lint by which warnings reach the user.
pub fn allows_warnings(attributes: &[syntax::Attribute]) -> bool {
    let is_ours = |lint: TokenTree| is_word(&lint, "deprecated") || is_word(&lint, "warnings");
    attributes.iter().any(|attribute| {
        attribute.name == "allow"
            && attribute.arguments().unwrap_or_default().into_iter().any(is_ours)
    })
}
