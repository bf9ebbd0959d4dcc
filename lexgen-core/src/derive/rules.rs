//! `#[token]`, `#[regex]`, `#[grammar]` and `skip(...)`.

use super::reader::{Reader, callback, is_skip_function, is_slice};
use crate::collections::CollectVec;
use crate::definition::{Arguments, Body, Checked, Declared, Given, Item, Value, clash};
use crate::diagnostic::{Diagnostic, Span};
use crate::quoted::Quoted;
use crate::rules::{KindId, Name};
use crate::syntax::tokens::{Form, Part, form, unwrapped};
use crate::target::{Callback, Dialect};
use crate::text::suggest;
use crate::unknown::unknown;
use proc_macro2::{Ident, TokenTree};

/// The longest opener that `skip` reads as plain text when it has `nested`.
const SHORT_OPENER: usize = 3;
const GRAMMAR_NAMES: [&str; 2] = ["file", "start"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Token,
    Regex,
    Grammar,
}

/// One rule's attribute, not yet read.
pub struct Attribute {
    pub kind: Option<KindId>,
    pub on_unit_variant: bool,
    pub has_payload: bool,
    pub notation: Notation,
    pub name: Ident,
    pub parts: Vec<Part>,
}

/// What decides whether a bare word straight after the pattern is an argument or a callback.
#[derive(Clone, Copy)]
pub struct Context {
    pub dialect: Dialect,
    pub pushes_modes: bool,
    pub has_indentation: bool,
}

impl Context {
    fn is_argument(self, word: &str) -> bool {
        match word {
            "skip" => self.dialect == Dialect::Lexer,
            "pop" => self.dialect == Dialect::Lexer || self.pushes_modes,
            "open_bracket" | "close_bracket" => self.has_indentation,
            "allow_warnings" | "allow_greedy" => true,
            _ => false,
        }
    }

    fn is_callback(self, part: &[TokenTree]) -> bool {
        match form(part) {
            Some((word, Form::Bare)) => !self.is_argument(&word.to_string()),
            Some((_, Form::Assigned(_))) => false,
            Some((word, Form::Called(_))) => suggest(&word.to_string(), Arguments::NAMES).is_none(),
            Some((_, Form::Followed([TokenTree::Literal(_)]))) => false,
            _ => true,
        }
    }
}

pub enum GrammarText {
    Inline(Quoted),
    /// The path.
    File(Quoted),
}

pub struct Read {
    /// The index of a grammar is for the caller to set.
    pub rule: Declared,
    pub callback: Option<Callback>,
    pub grammar: Option<GrammarText>,
    /// The word `skip`, where it could also have named a callback.
    pub bare_skip: Option<Ident>,
}

impl Read {
    /// `is_first` if a callback could have stood in its place.
    fn add_item(&mut self, part: &Part, is_first: bool, reader: &mut Reader<'_>) {
        match reader.item(part) {
            Ok(item) => self.rule.arguments.push(item),
            Err(error) if is_first => reader.diagnostics.push(error),
            Err(error) => reader.diagnostics.push(
                error.help("a callback comes straight after the pattern, or as `callback = ...`"),
            ),
        }
        if let ([TokenTree::Ident(word)], true) = (&part[..], is_first) {
            self.bare_skip = (word == "skip").then(|| word.clone());
        }
    }
}

impl Attribute {
    pub fn pushes_mode(&self) -> bool {
        let is_push =
            |part: &Part| matches!(form(part), Some((name, Form::Assigned(_))) if name == "push");
        self.parts.iter().any(is_push)
    }

    pub fn read(&self, context: Context, reader: &mut Reader<'_>) -> Read {
        let errors_before = reader.diagnostics.len();
        let rule = Declared::new(self.kind, Body::Invalid(Span::default()));
        let mut read = Read { rule, callback: None, grammar: None, bare_skip: None };
        let is_assigned = |part: &Part| matches!(form(part), Some((_, Form::Assigned(_))));
        let (text, arguments) = match self.parts.split_first() {
            Some((first, rest)) if !is_assigned(first) => (Some(reader.string(first)), rest),
            _ => (None, &self.parts[..]),
        };
        self.arguments(arguments, context, &mut read, reader);
        // logos accepts `ignore(case)` on `skip(...)`, and then matches the pattern as it stands.
        if context.dialect == Dialect::Logos && self.kind.is_none() {
            read.rule.arguments.retain(|item| item.name.text != "ignore");
        }
        let body = text.transpose().and_then(|text| self.body(text, &mut read, reader));
        let name = [self.name.clone().into()];
        read.rule.body = reader.report(body).unwrap_or_else(|| Body::Invalid(reader.span(&name)));
        read.rule.has_callback = read.callback.is_some();
        read.rule.is_faulty = reader.diagnostics.len() > errors_before;
        read
    }

    fn arguments(
        &self,
        parts: &[Part],
        context: Context,
        read: &mut Read,
        reader: &mut Reader<'_>,
    ) {
        // `file` and `start` take the place of a grammar's string, so a callback may follow them.
        let names_grammar = |part: &&Part| matches!(form(part), Some((name, Form::Assigned(_))) if GRAMMAR_NAMES.iter().any(|own| name == own));
        let first = parts.iter().take_while(names_grammar).count();
        let mut first_callback: Option<Name> = None;
        for (index, part) in parts.iter().enumerate() {
            let code = match form(part) {
                Some((name, Form::Assigned(code))) if name == "callback" => code,
                _ if index == first && context.is_callback(&unwrapped(part)) => part,
                _ => {
                    read.add_item(part, index == first, reader);
                    continue;
                }
            };
            let name = Name { text: "callback".into(), span: reader.span(part) };
            if let Some(first) = first_callback.replace(name.clone()) {
                reader.diagnostics.push(clash(&name, &first));
            } else if self.on_unit_variant && is_skip_function(code) {
                read.rule.arguments.push(Item::flag(Name { text: "skip".into(), ..name }));
            } else {
                // A payload is the slice anyway, and a token without a callback is found sooner.
                read.callback =
                    Some(callback(code)).filter(|it| !(self.has_payload && is_slice(it)));
            }
        }
    }

    fn body(
        &self,
        text: Option<Quoted>,
        read: &mut Read,
        reader: &mut Reader<'_>,
    ) -> Checked<Body> {
        let mut missing = |example: &str| {
            let error = reader.error(
                &[self.name.clone().into()],
                format!("`{}` needs a string first", self.name),
            );
            error.help(format!("write it as `{}({example})`", self.name))
        };
        match self.notation {
            Notation::Token => text.map(Body::Literal).ok_or_else(|| missing("\"text\"")),
            Notation::Regex => {
                let text = text.ok_or_else(|| missing("\"pattern\""))?;
                Ok(if is_plain_opener(&text, &read.rule) {
                    Body::Literal(text)
                } else {
                    Body::Regex(text)
                })
            }
            Notation::Grammar => {
                let (file, start) = grammar_arguments(&mut read.rule.arguments)?;
                let (place, grammar) = match (text, file) {
                    (Some(text), None) if text.is_bytes => {
                        return Err(Diagnostic::error(
                            text.span,
                            "a grammar is a string, not a byte string",
                        ));
                    }
                    (Some(text), None) => (text.clone(), GrammarText::Inline(text)),
                    (None, Some(path)) => (path.clone(), GrammarText::File(path)),
                    (Some(_), Some(path)) => {
                        return Err(Diagnostic::error(
                            path.span,
                            "a grammar is a string or a `file`, not both",
                        ));
                    }
                    (None, None) => {
                        return Err(missing("\"S -> aS | b\")` or `grammar(file = \"path\""));
                    }
                };
                read.grammar = Some(grammar);
                Ok(Body::Grammar { index: 0, start, written: place.written, span: place.span })
            }
        }
    }
}

/// `skip` always takes a pattern, but in `skip("/*", nested = "*/")` only the text can be meant.
fn is_plain_opener(text: &Quoted, rule: &Declared) -> bool {
    let is_nested = rule.arguments.iter().any(|item| item.name.text == "nested");
    rule.kind.is_none()
        && is_nested
        && text.value.len() <= SHORT_OPENER
        && !text.value.contains(&b'\\')
}

/// Takes `file` and `start` out of the arguments.
fn grammar_arguments(arguments: &mut Vec<Item>) -> Checked<(Option<Quoted>, Option<Name>)> {
    let is_own = |item: &mut Item| suggest(&item.name.text, GRAMMAR_NAMES).is_some();
    let items = arguments.extract_if(.., is_own).collect_vec();
    let (mut file, mut start, mut given) = (None, None, Given::default());
    for item in &items {
        given.once(&item.name)?;
        match (item.name.text.as_str(), &item.value) {
            ("file", _) => file = Some(item.text()?.clone()),
            ("start", Value::Word(word)) => start = Some(word.clone()),
            ("start", _) => {
                start = Some(Name { text: item.text()?.text().into(), span: item.value_span() })
            }
            _ => return Err(unknown("argument", &item.name, GRAMMAR_NAMES)),
        }
    }
    Ok((file, start))
}
