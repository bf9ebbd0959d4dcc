//! `#[lexer(...)]` and `#[logos(...)]`: takes what concerns Rust, and passes the rest on.

use super::generics::{Binding, SourceLifetime};
use super::reader::{Reader, callback};
use super::rules::{Attribute, Notation};
use crate::definition::{Checked, Item, Value, clash};
use crate::diagnostic::Diagnostic;
use crate::quoted::Quoted;
use crate::rules::Name;
use crate::syntax::tokens::{Form, Part, form, is_sign, is_word, split, stream, unwrapped};
use crate::syntax::{is_path, is_type};
use crate::target::Callback;
use crate::unknown::unknown;
use proc_macro2::{Ident, TokenStream, TokenTree};

/// The names that only an attribute has, each with how it is written.
const USAGE: [(&str, &str); 8] = [
    ("skip", "skip \"pattern\"` or `skip(\"pattern\", ...)"),
    ("subpattern", "subpattern name = \"pattern\""),
    ("extras", "extras = Type"),
    ("error", "error = Type` or `error(Type, callback)"),
    ("type", "type T = Type"),
    ("lifetime", "lifetime = 'a` or `lifetime = none"),
    ("crate", "crate = path"),
    ("export_dir", "export_dir = \"path\""),
];

#[derive(Default)]
pub struct Options {
    pub settings: Vec<Item>,
    pub skips: Vec<Attribute>,
    pub subpatterns: Vec<(Name, Option<Quoted>)>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub error_callback: Option<Callback>,
    pub runtime: Option<TokenStream>,
    pub bindings: Vec<Binding>,
    pub lifetime: Option<SourceLifetime>,
    /// Those that may be given only once.
    given: Vec<Name>,
}

impl Options {
    pub fn names() -> [&'static str; USAGE.len()] {
        USAGE.map(|usage| usage.0)
    }

    pub fn read(&mut self, tokens: TokenStream, reader: &mut Reader<'_>) {
        for part in split(tokens, false) {
            let read = self.part(&part, reader);
            reader.report(read);
        }
    }

    fn part(&mut self, part: &Part, reader: &mut Reader<'_>) -> Checked<()> {
        let Some((ident, form)) = form(part) else { return reader.item(part).map(drop) };
        let name = reader.name(ident);
        if matches!(&*name.text, "extras" | "error" | "lifetime" | "export_dir") {
            if let Some(first) = self.given.iter().find(|given| given.text == name.text) {
                return Err(clash(&name, first));
            }
            self.given.push(name.clone());
        }
        match (name.text.as_str(), form) {
            ("skip", Form::Followed(text) | Form::Assigned(text)) => {
                self.skip(ident, vec![text.to_vec()])
            }
            ("skip", Form::Called(parts)) => self.skip(ident, split(parts, false)),
            ("subpattern", Form::Followed(rest)) => self.subpattern(&name, rest, reader)?,
            ("extras", Form::Assigned(tokens)) => self.extras = Some(rust_type(tokens, reader)?),
            ("error", Form::Assigned(tokens)) => self.error = Some(rust_type(tokens, reader)?),
            ("error", Form::Called(parts)) => self.error(&name, &split(parts, true), reader)?,
            ("type", Form::Followed(rest)) => self.binding(&name, rest, reader)?,
            ("lifetime", Form::Assigned(tokens)) => self.lifetime(&name, tokens, reader)?,
            ("crate", Form::Assigned(tokens)) => self.runtime = Some(path(tokens, reader)?),
            // logos draws its graph there; `lexgen dump` does that job.
            ("export_dir", Form::Assigned(tokens)) => _ = reader.string(tokens)?,
            ("source", Form::Assigned(tokens)) => self.source(name, tokens, reader)?,
            (text, _) if Self::names().contains(&text) => return Err(usage(&name)),
            (_, Form::Followed(_)) => return Err(not_a_setting(&name)),
            _ => self.settings.push(reader.item(part)?),
        }
        Ok(())
    }

    fn skip(&mut self, name: &Ident, parts: Vec<Part>) {
        let (name, notation) = (name.clone(), Notation::Regex);
        self.skips.push(Attribute {
            kind: None,
            on_unit_variant: false,
            has_payload: false,
            notation,
            name,
            parts,
        });
    }

    fn subpattern(
        &mut self,
        keyword: &Name,
        rest: &[TokenTree],
        reader: &mut Reader<'_>,
    ) -> Checked<()> {
        let Some((name, form)) = form(rest) else { return Err(usage(keyword)) };
        let text =
            if let Form::Assigned(text) = form { reader.string(text) } else { Err(usage(keyword)) };
        self.subpatterns.push((reader.name(name), text.clone().ok()));
        text.map(drop)
    }

    fn error(&mut self, keyword: &Name, parts: &[Part], reader: &mut Reader<'_>) -> Checked<()> {
        let ([tokens] | [tokens, _]) = parts else { return Err(usage(keyword)) };
        self.error = Some(rust_type(tokens, reader)?);
        self.error_callback = match parts.get(1).map(|part| (part, form(part))) {
            Some((_, Some((name, Form::Assigned(code))))) if name == "callback" => {
                Some(callback(code))
            }
            Some((_, Some((name, Form::Assigned(_))))) => {
                return Err(unknown("argument", &reader.name(name), ["callback"]));
            }
            Some((code, _)) => Some(callback(code)),
            None => None,
        };
        Ok(())
    }

    fn binding(
        &mut self,
        keyword: &Name,
        rest: &[TokenTree],
        reader: &mut Reader<'_>,
    ) -> Checked<()> {
        let Some((parameter, Form::Assigned(tokens))) = form(rest) else {
            return Err(usage(keyword));
        };
        let concrete = rust_type(tokens, reader);
        self.bindings.push(Binding {
            parameter: reader.name(parameter),
            concrete: concrete.clone().ok(),
            follows_lifetime: self.lifetime.is_some(),
        });
        concrete.map(drop)
    }

    fn lifetime(
        &mut self,
        keyword: &Name,
        tokens: &[TokenTree],
        reader: &mut Reader<'_>,
    ) -> Checked<()> {
        self.lifetime = Some(SourceLifetime::Fresh);
        match &unwrapped(tokens)[..] {
            [none] if is_word(none, "none") => {}
            [tick, TokenTree::Ident(name)] if is_sign(tick, '\'') => {
                let name = Name { text: format!("'{name}"), span: reader.span(tokens) };
                self.lifetime = Some(SourceLifetime::Named(name));
            }
            _ => return Err(usage(keyword)),
        }
        Ok(())
    }

    /// The older spelling of `utf8`.
    fn source(&mut self, name: Name, tokens: &[TokenTree], reader: &mut Reader<'_>) -> Checked<()> {
        let text = match stream(tokens).to_string().replace(' ', "").as_str() {
            "str" => "true",
            "[u8]" => "false",
            _ => {
                let error = reader.error(tokens, "a lexer reads `str` or `[u8]`");
                return Err(error.help("choose with `utf8 = true` or `utf8 = false`"));
            }
        };
        let value = Value::Word(Name { text: text.into(), span: name.span });
        self.settings.push(Item { name: Name { text: "utf8".into(), ..name }, value });
        Ok(())
    }
}

fn usage(name: &Name) -> Diagnostic {
    let written = USAGE.iter().find(|usage| usage.0 == name.text).map_or("", |usage| usage.1);
    Diagnostic::error(name.span, format!("expected `{written}`"))
}

fn not_a_setting(name: &Name) -> Diagnostic {
    let shared = crate::definition::Settings::NAMES;
    if shared.contains(&name.text.as_str()) {
        return Diagnostic::error(name.span, format!("expected `=` or `(` after `{}`", name.text));
    }
    unknown("setting", name, Options::names().iter().chain(&shared))
}

fn rust_type(tokens: &[TokenTree], reader: &mut Reader<'_>) -> Checked<TokenStream> {
    if is_type(tokens) { Ok(stream(tokens)) } else { Err(reader.error(tokens, "expected a type")) }
}

fn path(tokens: &[TokenTree], reader: &mut Reader<'_>) -> Checked<TokenStream> {
    let expected = "expected a path, without quotes";
    if is_path(tokens) { Ok(stream(tokens)) } else { Err(reader.error(tokens, expected)) }
}
