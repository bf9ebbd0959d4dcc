//! `nested` and `until`, by which a token goes on after its opener.

use super::item::Checked;
use crate::automata::Expr;
use crate::diagnostic::{Diagnostic, Span};
use crate::quoted::Quoted;
use crate::rules::{FencePart, Input, Name, Tail};

/// The text of `until`, cut at its references to groups.
pub struct Fence(Vec<Part>);

enum Part {
    Text(Vec<u8>),
    Group(Name),
}

impl Fence {
    pub fn parse(text: &Quoted) -> Checked<Self> {
        let (bytes, mut parts, mut at) = (non_empty(text, "until")?, Vec::new(), 0);
        while at < bytes.len() {
            at += match bytes[at..] {
                [brace @ b'{', b'{', ..] | [brace @ b'}', b'}', ..] => {
                    push_byte(&mut parts, brace);
                    2
                }
                [b'{' | b'}', ..] => {
                    let name = group_name(text, at)?;
                    let length = name.text.len() + 2;
                    parts.push(Part::Group(name));
                    length
                }
                _ => {
                    push_byte(&mut parts, bytes[at]);
                    1
                }
            };
        }
        Ok(Self(parts))
    }

    pub fn groups(&self) -> impl Iterator<Item = &Name> {
        self.0
            .iter()
            .filter_map(|part| if let Part::Group(name) = part { Some(name) } else { None })
    }

    /// `None` if `groups` lacks one that the fence names.
    pub fn tail(&self, groups: &[String]) -> Option<Tail> {
        let resolve = |part: &Part| match part {
            Part::Text(text) => Some(FencePart::Text(text.clone())),
            Part::Group(name) => groups.iter().position(|g| *g == name.text).map(FencePart::Group),
        };
        self.0.iter().map(resolve).collect::<Option<_>>().map(Tail::Until)
    }
}

fn push_byte(parts: &mut Vec<Part>, byte: u8) {
    match parts.last_mut() {
        Some(Part::Text(text)) => text.push(byte),
        _ => parts.push(Part::Text(vec![byte])),
    }
}

/// The name between the brace at `at` and its closer.
fn group_name(text: &Quoted, at: usize) -> Checked<Name> {
    let rest = text.value[at + 1..].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let after = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let name = &rest[..rest.len() - after.len()];
    let brace = char::from(text.value[at]);
    if brace == '}' || name.is_empty() || !after.starts_with('}') {
        let error =
            Diagnostic::error(text.locate(at..at + 1), format!("unmatched `{brace}` in `until`"));
        return Err(error.help(format!(
            "`{{name}}` stands for a group of the rule; write `{brace}{brace}` for the brace itself"
        )));
    }
    Ok(Name { text: name.to_owned(), span: text.locate(at + 1..at + 1 + name.len()) })
}

pub fn nested(opener: &Expr, at: Span, closer: &Quoted, input: Input) -> Checked<Tail> {
    let close = non_empty(closer, "nested")?.to_vec();
    let open = fixed_text(opener, input).ok_or_else(|| {
        Diagnostic::error(at, "`nested` needs an opener that is one fixed text")
            .help("use a literal such as \"/*\", or `until` if the token does not nest")
    })?;
    Ok(Tail::Nested { open, close })
}

fn non_empty<'a>(text: &'a Quoted, argument: &str) -> Checked<&'a [u8]> {
    let error = || Diagnostic::error(text.span, format!("the text of `{argument}` is empty"));
    if text.value.is_empty() { Err(error()) } else { Ok(&text.value) }
}

fn fixed_text(expr: &Expr, input: Input) -> Option<Vec<u8>> {
    let parts = if let Expr::Concat(parts) = expr { parts } else { std::slice::from_ref(expr) };
    let symbols = parts.iter().map(|part| match part {
        Expr::Set(set) if set.len() == 1 => set.first(),
        _ => None,
    });
    let text = match input {
        Input::Text => {
            symbols.map(|c| char::from_u32(c?)).collect::<Option<String>>()?.into_bytes()
        }
        Input::Bytes => symbols.map(|byte| u8::try_from(byte?).ok()).collect::<Option<_>>()?,
    };
    (!text.is_empty()).then_some(text)
}
