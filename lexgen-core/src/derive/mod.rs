//! The derives `Lexer` and `Logos`: two dialects of one set of attributes.

mod generics;
mod messages;
mod older;
mod options;
mod reader;
mod rules;
mod runtime;
mod variants;

pub use reader::Places;
pub use variants::is_helper;

use crate::definition::{Body, Checked, Declarations, Item, Overrides, Resolved, Settings};
use crate::diagnostic::{Diagnostic, Span};
use crate::quoted::Quoted;
use crate::rules::{Input, Name};
use crate::syntax::Enum;
use crate::target::{Callback, Dialect, Target, Variant};
use crate::{Limits, emit, text};
use generics::Instance;
use messages::Messages;
use options::Options;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use reader::Reader;
use rules::{Attribute, Context, GrammarText};
use std::path::PathBuf;

/// The whole of a derive macro.
pub fn expand(input: TokenStream, dialect: Dialect) -> TokenStream {
    // The compiler has reported an item that is not valid Rust.
    let Some(input) = Enum::of(input) else { return TokenStream::new() };
    let mut messages = Messages::default();
    let mut derived = match read(&input, dialect, &Overrides::default(), &mut messages) {
        Ok(derived) => derived,
        Err(error) => return messages.to_tokens(&[error]),
    };
    derived.target.in_macro = true;
    let Derived { resolved: Resolved { rules, report }, target, .. } = &derived;
    let (mut code, diagnostics) = match report.compile(rules) {
        Ok(compiled) => (emit::lexer(rules, &compiled.plan, target), compiled.warnings),
        Err(errors) => (emit::stub(rules, target), errors),
    };
    code.extend([messages.to_tokens(&diagnostics), derived.dependencies()]);
    code
}

pub struct Derived {
    pub resolved: Resolved,
    pub target: Target,
    /// The grammar files that were read.
    pub files: Vec<PathBuf>,
    bare_skip: Option<Ident>,
}

impl Derived {
    /// Items that tell the compiler what the definition uses.
    fn dependencies(&self) -> TokenStream {
        let paths = self.files.iter().filter_map(|path| path.to_str());
        let mut items =
            quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*);
        // The word may come with an import of the function of that name, which this keeps in use.
        // If it names the user's own function, this is an ambiguity rather than a lost callback.
        if let Some(skip) = &self.bare_skip {
            let runtime = &self.target.runtime;
            let glob = quote_spanned!(skip.span()=> use self::*;);
            items.extend(quote! {
                #[allow(unused_imports, clippy::wildcard_imports)]
                const _: () = {
                    use #runtime::#skip;
                    {
                        #glob
                        use #skip as _;
                    }
                };
            });
        }
        items
    }
}

/// Fails only if the item is not an enum; other errors are in the result's report.
pub fn read(
    input: &Enum,
    dialect: Dialect,
    overrides: &Overrides,
    places: &mut dyn Places,
) -> Checked<Derived> {
    let mut reader = Reader { places, diagnostics: Vec::new() };
    let mut declarations = Declarations::new(reader.name(&input.name), dialect);
    let Some(declared) = &input.variants else {
        let message = format!("`{dialect:?}` can only be derived for an enum");
        return Err(Diagnostic::error(declarations.name.span, message));
    };
    let mut options = variants::options(&input.attributes, dialect, &mut reader);
    let mut settings =
        Settings::read(&options.settings, &Options::names(), overrides, &mut reader.diagnostics);
    settings.allow_warnings |= variants::allows_warnings(&input.attributes);
    let instance =
        Instance::new(&input.parameters, options.lifetime.as_ref(), &options.bindings, &mut reader);

    let mut attributes = std::mem::take(&mut options.skips);
    let mut variants = Vec::new();
    for (id, variant) in declared.iter().enumerate() {
        attributes.extend(variants::rules(id, variant, dialect, &mut reader));
        let (kind, variant) = variants::describe(variant, &instance, &mut reader);
        declarations.kinds.push(kind);
        variants.push(variant);
    }
    declarations.subpatterns = std::mem::take(&mut options.subpatterns);
    let context = Context {
        dialect,
        pushes_modes: attributes.iter().any(Attribute::pushes_mode),
        has_indentation: settings.indentation.is_some() || settings.is_faulty,
    };
    let mut rules =
        Rules { declarations, callbacks: Vec::new(), files: Vec::new(), bare_skip: None };
    for attribute in &attributes {
        let is_quiet =
            attribute.kind.is_some_and(|id| variants::allows_warnings(&declared[id].attributes));
        rules.add(attribute.read(context, &mut reader), is_quiet, &settings.limits, &mut reader);
    }
    if dialect == Dialect::Logos && older::reads_bytes(&rules, &variants) {
        settings.input.get_or_insert(Input::Bytes);
    }
    Ok(Derived {
        resolved: rules.declarations.resolve(&settings, reader.diagnostics),
        target: target(input, dialect, options, &instance, variants, rules.callbacks),
        files: rules.files.into_iter().map(|file| file.0).collect(),
        bare_skip: rules.bare_skip,
    })
}

/// The rules read so far.
struct Rules {
    declarations: Declarations,
    callbacks: Vec<Option<Callback>>,
    /// Each grammar file with its index, since rules with different starts may share one.
    files: Vec<(PathBuf, usize)>,
    bare_skip: Option<Ident>,
}

impl Rules {
    fn add(&mut self, read: rules::Read, is_quiet: bool, limits: &Limits, reader: &mut Reader<'_>) {
        let mut rule = read.rule;
        if let (Some(text), Body::Grammar { index, span, .. }) = (read.grammar, &mut rule.body) {
            let added = self.grammar(text, limits, reader);
            match reader.report(added) {
                Some(added) => *index = added,
                None => rule.body = Body::Invalid(*span),
            }
        }
        if is_quiet {
            let name = Name { text: "allow_warnings".into(), span: rule.body.span() };
            rule.arguments.push(Item::flag(name));
        }
        self.declarations.rules.push(rule);
        self.callbacks.push(read.callback);
        self.bare_skip = self.bare_skip.take().or(read.bare_skip);
    }

    fn grammar(
        &mut self,
        text: GrammarText,
        limits: &Limits,
        reader: &mut Reader<'_>,
    ) -> Checked<usize> {
        let index = self.declarations.grammars.len();
        let text = match text {
            GrammarText::Inline(text) => text,
            GrammarText::File(name) => {
                let path = reader.places.manifest_dir().join(name.text());
                if let Some(known) = self.files.iter().find(|known| known.0 == path) {
                    return Ok(known.1);
                }
                let text =
                    text::read_file(&path, limits).map_err(|error| unreadable(&name, &error))?;
                let source = reader.places.file(&path, &text, name.span);
                self.files.push((path, index));
                Quoted::bare(&text, Span { source, start: 0, end: text.len() })
            }
        };
        self.declarations.grammars.push(text);
        Ok(index)
    }
}

fn unreadable(name: &Quoted, cause: &text::ReadError) -> Diagnostic {
    let error = Diagnostic::error(name.span, format!("cannot read {}: {cause}", name.written));
    match cause {
        text::ReadError::Io(_) => error.help("the path starts at the folder of `Cargo.toml`"),
        _ => error,
    }
}

fn target(
    input: &Enum,
    dialect: Dialect,
    options: Options,
    instance: &Instance,
    variants: Vec<Variant>,
    callbacks: Vec<Option<Callback>>,
) -> Target {
    let Enum { name, visibility, .. } = input;
    let Instance { parameters, arguments, .. } = instance;
    let extras = options.extras.map(|extras| instance.in_impl(extras));
    Target {
        dialect,
        name: name.clone(),
        visibility: visibility.clone(),
        declare: false,
        in_macro: false,
        runtime: options.runtime.unwrap_or_else(|| runtime::path(dialect)),
        source_lifetime: instance.source.clone(),
        generics: quote!(#(#parameters),*),
        self_type: if arguments.is_empty() {
            quote!(#name)
        } else {
            quote!(#name<#(#arguments),*>)
        },
        streamable: parameters.len() == 1
            && !extras.iter().any(|extras| instance.borrows_input(extras)),
        extras,
        error: options.error.map(|error| instance.in_impl(error)),
        error_callback: options.error_callback,
        variants,
        callbacks,
    }
}
