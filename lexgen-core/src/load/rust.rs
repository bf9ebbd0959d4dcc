//! Finds the enums of tokens in a Rust source file.
//!
//! The search is over tokens rather than syntax, so it reaches into modules, functions and macro
//! calls alike, and mistakes elsewhere in the file do not stop it.

use super::{Definition, Overrides, no_such_lexer};
use crate::definition::Resolved;
use crate::derive::{self, Derived, Places};
use crate::diagnostic::{Diagnostic, Span};
use crate::source::Sources;
use crate::syntax::Enum;
use crate::syntax::tokens::is_word;
use crate::target::{Callback, Dialect, Target};
use crate::unknown::one_of;
use crate::{Error, Limit, Limits};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::path::{Path, PathBuf};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Token};

/// The source file is the first of its `Sources`.
const FILE: usize = 0;

/// Whether a file with no telling extension is Rust.
pub fn has_derive(text: &str) -> bool {
    text.lines().any(|line| line.trim_start().starts_with("#[derive(")) && text.contains("enum ")
}

pub fn load(
    path: &Path,
    mut sources: Sources,
    lexer: Option<&str>,
    overrides: &Overrides,
) -> Result<Definition, Error> {
    let tokens = sources.text(FILE).parse().map_err(|error: proc_macro2::LexError| {
        let message = "this is not valid Rust: a bracket, string or comment is not closed, \
            or a character is out of place";
        Error::new(&sources, vec![Diagnostic::error(locate(error.span()), message)])
    })?;
    let Found { dialect, tokens, .. } = choose(find(tokens), lexer, path)?;
    let input = parse(tokens.clone()).map_err(|errors| Error::new(&sources, errors))?;
    let outline = Enum::of(tokens).expect("it has been parsed as an enum");
    let mut places = File { sources: &mut sources, path };
    let derived = derive::read(&outline, dialect, overrides, &mut places);
    let Derived { resolved: Resolved { rules, mut report }, target, files, .. } =
        derived.map_err(|error| Error::new(&sources, vec![error]))?;
    report.diagnostics.extend(conditions(&input));
    let declaration = without_derive(input, dialect);
    Ok(Definition { rules, target, sources, dependencies: files, report, declaration })
}

struct Found {
    name: String,
    dialect: Dialect,
    line: usize,
    /// From the first attribute to the closing brace.
    tokens: TokenStream,
}

fn find(file: TokenStream) -> Vec<Found> {
    let (mut found, mut streams) = (Vec::new(), vec![file]);
    while let Some(stream) = streams.pop() {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let ends_item = |token: &TokenTree| match token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            other => matches!(other, TokenTree::Punct(punct) if punct.as_char() == ';'),
        };
        found.extend(tokens.split_inclusive(ends_item).filter_map(lexer_enum));
        streams.extend(tokens.iter().filter_map(inner));
    }
    found.sort_by_key(|found| found.line);
    found
}

fn inner(token: &TokenTree) -> Option<TokenStream> {
    if let TokenTree::Group(group) = token { Some(group.stream()) } else { None }
}

fn lexer_enum(mut item: &[TokenTree]) -> Option<Found> {
    // Inner attributes belong to the module around it.
    while let [_, TokenTree::Punct(bang), TokenTree::Group(_), rest @ ..] = item
        && bang.as_char() == '!'
    {
        item = rest;
    }
    let keyword = item.iter().position(|token| is_word(token, "enum"))?;
    let TokenTree::Ident(name) = item.get(keyword + 1)? else { return None };
    let derives: Vec<TokenTree> =
        item[..keyword].iter().filter_map(inner).flat_map(derived_names).collect();
    let has = |name: &str| derives.iter().any(|token| is_word(token, name));
    let dialect =
        if has("Lexer") { Dialect::Lexer } else { has("Logos").then_some(Dialect::Logos)? };
    let (line, tokens) = (name.span().start().line, item.iter().cloned().collect());
    Some(Found { name: name.to_string(), dialect, line, tokens })
}

/// The tokens of `derive(...)` in an attribute, which may stand in a `cfg_attr`.
fn derived_names(attribute: TokenStream) -> Vec<TokenTree> {
    let mut tokens: Vec<TokenTree> = attribute.into_iter().collect();
    if let [name, arguments] = &tokens[..]
        && is_word(name, "cfg_attr")
    {
        tokens = inner(arguments).into_iter().flatten().collect();
    }
    let lists = tokens.windows(2).filter(|pair| is_word(&pair[0], "derive"));
    lists.filter_map(|pair| inner(&pair[1])).flatten().collect()
}

fn choose(mut found: Vec<Found>, lexer: Option<&str>, path: &Path) -> Result<Found, Error> {
    let refuse = |fault: String| Err(Error::message(format!("{} {fault}", path.display())));
    let names: Vec<String> = found.iter().map(|found| found.name.clone()).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    // Enums in different modules may share a name; `NAME:LINE` tells them apart.
    let label = |found: &Found| format!("{}:{}", found.name, found.line);
    found.retain(|found| lexer.is_none_or(|name| name == found.name || name == label(found)));
    match (found.len(), lexer) {
        (1, _) => Ok(found.remove(0)),
        (0, Some(name)) if !names.is_empty() => Err(no_such_lexer(path, name, &names)),
        (0, _) => refuse("has no enum with `#[derive(Lexer)]` or `#[derive(Logos)]`".into()),
        _ => {
            let is_shared = |name: &str| names.iter().filter(|other| **other == name).count() > 1;
            let choice = |found: &Found| {
                if is_shared(&found.name) { label(found) } else { found.name.clone() }
            };
            let choices: Vec<String> = found.iter().map(choice).collect();
            let choices = one_of(choices.iter().map(String::as_str));
            refuse(format!("has several lexers; choose {choices} with `--lexer`"))
        }
    }
}

/// The parser recurses on brackets, so their depth is checked first.
fn parse(tokens: TokenStream) -> Result<DeriveInput, Vec<Diagnostic>> {
    let mut streams = vec![(tokens.clone(), 0)];
    while let Some((stream, depth)) = streams.pop() {
        for token in stream {
            if let Err(passed) = Limits::default().check(Limit::Nesting, depth) {
                let message = format!("the enum has more than {} levels of brackets", passed.value);
                return Err(vec![Diagnostic::error(locate(token.span()), message)]);
            }
            streams.extend(inner(&token).map(|stream| (stream, depth + 1)));
        }
    }
    syn::parse2(tokens).map_err(diagnostics)
}

/// Why generated code does not parse. Where a type or a callback stops short, `error` points at
/// the generated token after it, so each is parsed alone.
pub fn faults_in_user_code(target: &Target, error: syn::Error) -> Vec<Diagnostic> {
    let types = target.extras.iter().chain(&target.error).chain([&target.self_type]);
    let callbacks = target.callbacks.iter().chain([&target.error_callback]).flatten();
    let expressions = callbacks.map(|callback| match callback {
        Callback::Function(code) | Callback::Closure { body: code, .. } => code,
    });
    let faults: Vec<Diagnostic> = (types.filter_map(fault::<syn::Type>))
        .chain(expressions.filter_map(fault::<syn::Expr>))
        .collect();
    if faults.is_empty() { diagnostics(error) } else { faults }
}

fn fault<T: syn::parse::Parse>(code: &TokenStream) -> Option<Diagnostic> {
    let error = syn::parse2::<T>(code.clone()).err()?;
    let spans = code.clone().into_iter().map(|token| token.span()).chain([error.span()]);
    let last_in_file = spans.map(locate).filter(|span| span.start < span.end).last()?;
    Some(Diagnostic::error(last_in_file, error.to_string()))
}

fn diagnostics(error: syn::Error) -> Vec<Diagnostic> {
    error
        .into_iter()
        .map(|error| Diagnostic::error(locate(error.span()), error.to_string()))
        .collect()
}

fn locate(span: proc_macro2::Span) -> Span {
    let range = span.byte_range();
    Span { source: FILE, start: range.start, end: range.end }
}

/// Warnings for the `cfg`s that decide which rules there are, since only rustc can evaluate them.
fn conditions(input: &DeriveInput) -> Vec<Diagnostic> {
    let Data::Enum(data) = &input.data else { return Vec::new() };
    let warn = |attribute: &Attribute, on_variant: bool| {
        let name = attribute.path().get_ident()?;
        let arguments = attribute.meta.require_list().ok()?.tokens.clone();
        let is_helper = |token| {
            ["token", "regex", "grammar", "lexer", "logos"].iter().any(|name| is_word(&token, name))
        };
        let effect = match name.to_string().as_str() {
            "cfg" if on_variant => "the variant is taken to exist",
            "cfg_attr" if arguments.into_iter().any(is_helper) => "its attributes are left out",
            _ => return None,
        };
        Some(Diagnostic::warning(
            locate(name.span()),
            format!("`{name}` cannot be evaluated here, so {effect}"),
        ))
    };
    let on_variants =
        data.variants.iter().flat_map(|variant| &variant.attrs).filter_map(|a| warn(a, true));
    input.attrs.iter().filter_map(|attribute| warn(attribute, false)).chain(on_variants).collect()
}

fn without_derive(mut input: DeriveInput, dialect: Dialect) -> TokenStream {
    let is_kept = |attribute: &Attribute| {
        attribute
            .path()
            .get_ident()
            .is_none_or(|name| !derive::is_helper(&name.to_string(), dialect))
    };
    input.attrs.retain(is_kept);
    for attribute in input.attrs.iter_mut().filter(|attribute| attribute.path().is_ident("derive"))
    {
        let parser = Punctuated::<syn::Path, Token![,]>::parse_terminated;
        if let (Ok(paths), syn::Meta::List(list)) =
            (attribute.parse_args_with(parser), &mut attribute.meta)
        {
            let is_ours = |path: &syn::Path| {
                path.segments.last().is_some_and(|last| last.ident == format!("{dialect:?}"))
            };
            let others = paths.into_iter().filter(|path| !is_ours(path));
            list.tokens = quote!(#(#others),*);
        }
    }
    if let Data::Enum(data) = &mut input.data {
        for variant in &mut data.variants {
            variant.attrs.retain(is_kept);
        }
    }
    input.into_token_stream()
}

struct File<'a> {
    sources: &'a mut Sources,
    path: &'a Path,
}

impl Places for File<'_> {
    fn tokens(&mut self, first: proc_macro2::Span, last: proc_macro2::Span) -> Span {
        Span { end: locate(last).end, ..locate(first) }
    }

    fn token(&mut self, token: &TokenTree, _: &str) -> Span {
        locate(token.span())
    }

    fn file(&mut self, path: &Path, text: &str, _: Span) -> usize {
        let here = std::env::current_dir().unwrap_or_default();
        self.sources.add(path.strip_prefix(here).unwrap_or(path).display().to_string(), text)
    }

    /// The nearest folder with a manifest, or else that of the file.
    fn manifest_dir(&self) -> PathBuf {
        let path = std::path::absolute(self.path).unwrap_or_else(|_| self.path.to_owned());
        let package = path.ancestors().skip(1).find(|folder| folder.join("Cargo.toml").is_file());
        package.or(path.parent()).unwrap_or(&path).to_owned()
    }
}
