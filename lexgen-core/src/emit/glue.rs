//! The impls that attach a scanner to the user's enum.

use super::literal::number;
use crate::collections::{CollectVec, sort};
use crate::plan::{ActionId, Plan};
use crate::rules::{Input, RuleId, RuleSet};
use crate::syntax::tokens::first_span;
use crate::syntax::{self, is_path, unraw};
use crate::target::{Callback, Dialect, Fields, Target, Variant};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

/// Without a plan, the impls have the right types and no actions.
pub(super) fn attach(
    rules: &RuleSet,
    plan: Option<&Plan>,
    target: &Target,
    scanner: &TokenStream,
) -> TokenStream {
    let glue = Glue { rules, plan, target };
    let runtime = &target.runtime;
    let declaration = target.declare.then(|| glue.declaration());
    let (mode_enum, mode_impl) = glue.modes().unzip();
    let constructors = (target.dialect == Dialect::Lexer).then(|| glue.constructors());
    let (logos, lexable, info) = (glue.logos(), glue.lexable(), glue.info());
    let reborrow = super::reborrow::implement(target);
    // Under logos, callbacks have its trait in scope.
    let import = (target.dialect == Dialect::Logos && target.in_macro).then(|| {
        quote!(
            use __lexgen::Logos;
        )
    });
    let allow = target.allow(quote! {
        unused, clippy::never_loop, clippy::pedantic, clippy::nursery, clippy::restriction
    });
    quote! {
        #declaration
        #mode_enum

        const _: () = {
            use #runtime as __lexgen;
            #import

            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default)]
            #[doc(hidden)]
            pub struct __Scanner;

            #constructors
            #logos
            #lexable
            #reborrow
            #info
            #mode_impl

            #allow
            const _: () = {
                use __lexgen::__v1 as rt;
                use __lexgen::__v1::prelude::*;

                #scanner
            };
        };
    }
}

struct Glue<'a> {
    rules: &'a RuleSet,
    plan: Option<&'a Plan>,
    target: &'a Target,
}

impl Glue<'_> {
    fn declaration(&self) -> TokenStream {
        let Target { name, visibility, variants, .. } = self.target;
        let docs = variants.iter().map(|variant| format!(" The token `{}`.", unraw(&variant.name)));
        let variants = variants.iter().map(|variant| &variant.name);
        quote! {
            /// The tokens of a generated lexer.
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            #[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
            #visibility enum #name { #(#[doc = #docs] #variants,)* }
        }
    }

    fn mode_type(&self) -> Option<Ident> {
        (self.rules.modes.len() > 1).then(|| format_ident!("{}Mode", self.target.name))
    }

    fn modes(&self) -> Option<(TokenStream, TokenStream)> {
        let (name, visibility) = (self.mode_type()?, &self.target.visibility);
        let summary = format!(" The modes of the lexer for `{}`.", unraw(&self.target.name));
        let docs = self.rules.modes.iter().map(|mode| format!(" The mode `{}`.", mode.text));
        let modes = self.rules.modes.iter().map(|mode| identifier(&mode.text)).collect_vec();
        let (main, others, indices) = (&modes[0], &modes[1..], (1..modes.len()).map(number));
        let declaration = quote! {
            #[doc = #summary]
            #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
            #[allow(dead_code, non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
            #visibility enum #name { #(#[doc = #docs] #modes,)* }
        };
        let conversions = quote! {
            #[automatically_derived]
            impl __lexgen::Mode for #name {
                fn from_index(__index: u8) -> Self {
                    match __index { #(#indices => Self::#others,)* _ => Self::#main }
                }

                fn index(self) -> u8 {
                    self as u8
                }
            }
        };
        Some((declaration, conversions))
    }

    fn source(&self) -> TokenStream {
        match self.rules.input {
            Input::Text => quote!(str),
            Input::Bytes => quote!([u8]),
        }
    }

    fn extras(&self) -> TokenStream {
        self.target.extras.clone().unwrap_or_else(|| quote!(()))
    }

    fn has_default_error(&self) -> bool {
        self.target.error.is_none() && self.target.dialect == Dialect::Lexer
    }

    /// So that `Token::lexer` needs no import.
    fn constructors(&self) -> TokenStream {
        let Target { generics, self_type, source_lifetime: s, .. } = self.target;
        let (source, extras) = (self.source(), self.extras());
        quote! {
            #[allow(dead_code, private_interfaces, private_bounds)]
            #[allow(clippy::elidable_lifetime_names, clippy::unit_arg)]
            impl<#generics> #self_type {
                /// A lexer at the start of `source`.
                #[inline]
                #[must_use]
                pub fn lexer(source: &#s #source) -> __lexgen::Lexer<#s, Self>
                where
                    // The binder defers the check to the call, for extras without a default.
                    for<'__any> #extras: ::core::default::Default,
                {
                    __lexgen::Lexer::with_extras(source, ::core::default::Default::default())
                }

                /// A lexer at the start of `source`, with the given extras.
                #[inline]
                #[must_use]
                pub fn lexer_with_extras(source: &#s #source, extras: #extras) -> __lexgen::Lexer<#s, Self> {
                    __lexgen::Lexer::with_extras(source, extras)
                }
            }
        }
    }

    fn logos(&self) -> TokenStream {
        let Target { generics, self_type, source_lifetime: s, .. } = self.target;
        let (source, extras) = (self.source(), self.extras());
        let error = match &self.target.error {
            Some(error) => error.clone(),
            None if self.has_default_error() => quote!(__lexgen::Error),
            None => quote!(()),
        };
        quote! {
            #[automatically_derived]
            impl<#generics> __lexgen::Logos<#s> for #self_type {
                type Extras = #extras;
                type Source = #source;
                type Error = #error;
                type State = __lexgen::__v1::State<__Scanner>;

                #[inline(always)]
                fn lex(__lexer: &mut __lexgen::Lexer<#s, Self>) -> __lexgen::__v1::Next<#s, Self> {
                    __lexgen::__v1::next(__lexer)
                }
            }
        }
    }

    fn lexable(&self) -> TokenStream {
        let Target { generics, self_type, source_lifetime: s, .. } = self.target;
        let mode = self.mode_type().map_or_else(|| quote!(()), |name| quote!(#name));
        let (lexer, error) =
            (quote!(__lexgen::Lexer<#s, Self>), quote!(__lexgen::__v1::ErrorOf<#s, Self>));
        let plain =
            self.plan.map_or_else(|| quote!(::core::unreachable!()), |plan| self.plain(plan));
        let act = self.act();
        let make_error = match &self.target.error_callback {
            Some(callback) if self.plan.is_some() => {
                let call = call(callback);
                quote!(::core::convert::Into::into(#call))
            }
            _ if self.has_default_error() => {
                quote!(__lexgen::Error::new(__lexer.error_cause(), __lexer.span()))
            }
            _ => quote!(::core::default::Default::default()),
        };
        let locate = self.has_default_error().then(|| {
            quote! {
                #[inline]
                fn locate(__error: #error, __lexer: &#lexer) -> #error {
                    __error.or_at(__lexer.span())
                }
            }
        });
        let allow = self.target.allow(quote! {
            clippy::pedantic, clippy::redundant_closure, clippy::useless_conversion, clippy::unit_arg
        });
        quote! {
            #[automatically_derived]
            #allow
            impl<#generics> __lexgen::Lexable<#s> for #self_type {
                type Mode = #mode;
                type Scanner = __Scanner;

                #[inline(always)]
                fn plain(__action: u16, __lexer: &mut #lexer) -> Self {
                    #plain
                }

                #[inline]
                fn act(__action: u16, __lexer: &mut #lexer) -> __lexgen::__v1::Step<Self, #error> {
                    #act
                }

                #[inline]
                fn error(__lexer: &mut #lexer) -> #error {
                    #make_error
                }

                #locate
            }
        }
    }

    /// The arms of each match differ only in their variant, so that it compiles to no branch.
    fn plain(&self, plan: &Plan) -> TokenStream {
        let actions =
            plan.actions.of_rule.iter().filter(|&&action| action < plan.actions.first_skip);
        let mut kinds = actions.map(|&action| usize::from(action)).collect_vec();
        if let Some(indentation) = &self.rules.indentation {
            kinds.extend([indentation.newline, indentation.indent, indentation.dedent]);
        }
        sort(&mut kinds);
        kinds.dedup();
        let has_payload =
            |kind: usize| matches!(self.target.variants[kind].fields, Fields::Payload(_));
        let (mut units, mut payloads) = (kinds.clone(), kinds);
        units.retain(|&kind| !has_payload(kind));
        payloads.retain(|&kind| has_payload(kind));
        let token = |kind: usize| token(&self.target.variants[kind], &[], &quote!(__slice));
        let choice = |kinds: &[usize], otherwise: TokenStream| {
            let (numbers, tokens) =
                (kinds.iter().map(|&kind| number(kind)), kinds.iter().map(|&kind| token(kind)));
            if kinds.is_empty() {
                otherwise
            } else {
                quote!(match __action { #(#numbers => #tokens,)* _ => #otherwise })
            }
        };
        let Some((&last, others)) = payloads.split_last() else {
            return choice(&units, quote!(::core::unreachable!()));
        };
        let payload = choice(others, token(last));
        let payload = quote!(let __slice = __lexer.slice(); #payload);
        let Some((&last, others)) = units.split_last() else { return payload };
        let (unit, payloads) =
            (choice(others, token(last)), payloads.iter().map(|&kind| number(kind)));
        let is_payload = quote!(::core::matches!(__action, #(#payloads)|*));
        // After bitmaps a branch would be a guess. Otherwise the scan's branches foretell it.
        if plan.modes.iter().any(|mode| mode.bitmaps.is_some()) {
            quote!(__lexgen::__v1::either(#is_payload, { #payload }, #unit))
        } else {
            quote!(if #is_payload { #payload } else { #unit })
        }
    }

    fn act(&self) -> TokenStream {
        let numbered = self
            .plan
            .iter()
            .flat_map(|plan| plan.actions.list.iter().zip(plan.actions.first_skip..));
        let arms =
            numbered.filter_map(|(details, action)| self.arm(action, details.rule)).collect_vec();
        let skip = quote!(__lexgen::__v1::Step::Skip);
        let step =
            if arms.is_empty() { skip } else { quote!(match __action { #(#arms)* _ => #skip }) };
        // The variant of a named skip is never made, and would be reported as dead code.
        let skipped = self.rules.rules.iter().filter(|rule| rule.skip).filter_map(|rule| rule.kind);
        let skipped = skipped.filter_map(|kind| self.target.variants.get(kind));
        let skipped =
            skipped.filter(|variant| matches!(variant.fields, Fields::Unit | Fields::Payload(_)));
        let names = skipped.map(|variant| &variant.name);
        quote!(#(let _ = Self::#names;)* #step)
    }

    /// A skip without a callback needs no arm.
    fn arm(&self, action: ActionId, id: RuleId) -> Option<TokenStream> {
        let (rule, s) = (&self.rules.rules[id], &self.target.source_lifetime);
        let variant = rule.kind.filter(|_| !rule.skip).map(|kind| &self.target.variants[kind]);
        let step = match (&self.target.callbacks[id], variant) {
            (None, None) => return None,
            (None, Some(variant)) => {
                let token = token(variant, &rule.groups, &quote!(__lexer.slice()));
                quote!(__lexgen::__v1::Step::Emit(#token))
            }
            (Some(callback), None) => {
                let call = call(callback);
                quote!(__lexgen::__v1::SkipOutcome::<#s, Self>::into_step(#call))
            }
            (Some(callback), Some(variant)) => {
                let (call, name) = (call(callback), &variant.name);
                let (field, make) = match &variant.fields {
                    Fields::Payload(field) => (field.clone(), quote!(Self::#name)),
                    _ => (quote!(()), quote!(|()| __token)),
                };
                let step =
                    quote!(__lexgen::__v1::Outcome::<#s, #field, Self>::into_step(#call, #make));
                let token = token(variant, &rule.groups, &quote!());
                if matches!(variant.fields, Fields::Payload(_)) {
                    step
                } else {
                    quote!({ let __token = #token; #step })
                }
            }
        };
        let action = number(action);
        Some(quote!(#action => #step,))
    }

    fn info(&self) -> TokenStream {
        let Target { generics, self_type, variants, .. } = self.target;
        let names = variants.iter().map(|variant| unraw(&variant.name));
        let mut literals: Vec<Vec<Option<&str>>> = vec![Vec::new(); variants.len()];
        for rule in &self.rules.rules {
            let text = rule
                .literal
                .as_deref()
                .filter(|_| rule.tail.is_none())
                .and_then(|text| str::from_utf8(text).ok());
            rule.kind
                .and_then(|kind| literals.get_mut(kind))
                .into_iter()
                .for_each(|texts| texts.push(text));
        }
        let texts = literals.iter().map(|texts| match texts[..] {
            [Some(text), ..] if texts.iter().all(|&other| other == Some(text)) => {
                quote!(Some(#text))
            }
            _ => quote!(None),
        });
        // At the user's span, naming a deprecated variant would warn.
        let idents = variants.iter().map(|it| format_ident!("{}", it.name.to_string()));
        let kinds = (0..variants.len()).map(number);
        let allow = self.target.allow(quote! {
            deprecated, unused_imports, unused_lifetimes, clippy::extra_unused_lifetimes, clippy::pedantic
        });
        quote! {
            #[automatically_derived]
            #allow
            impl<#generics> __lexgen::TokenInfo for #self_type {
                const NAMES: &'static [&'static str] = &[#(#names),*];
                const TEXTS: &'static [::core::option::Option<&'static str>] = {
                    use ::core::option::Option::{None, Some};
                    &[#(#texts),*]
                };

                #[inline]
                fn kind(&self) -> u16 {
                    match *self { #(Self::#idents { .. } => #kinds,)* }
                }
            }
        }
    }
}

fn identifier(text: &str) -> Ident {
    syntax::identifier(text).unwrap_or_else(|| Ident::new_raw(text, Span::call_site()))
}

fn call(callback: &Callback) -> TokenStream {
    let lexer = quote!(__lexer);
    match callback {
        Callback::Function(function) if is_path(&Vec::from_iter(function.clone())) => {
            quote_spanned!(first_span(function)=> #function(#lexer))
        }
        Callback::Function(function) => quote!(__lexgen::__v1::call(#lexer, #function)),
        Callback::Closure { parameter, body } => {
            // Errors point at the body, but lints take the call for generated code.
            let span = Span::call_site().located_at(first_span(body));
            quote_spanned!(span=> __lexgen::__v1::call(#lexer, |#parameter| #body))
        }
    }
}

/// The variant for the current match, with `slice` as its payload or `groups` in its fields.
fn token(variant: &Variant, groups: &[String], slice: &TokenStream) -> TokenStream {
    let name = &variant.name;
    match &variant.fields {
        Fields::Payload(_) => quote!(Self::#name(#slice)),
        Fields::Named(fields) => {
            let count = number(groups.len());
            let index = |field: &Ident| {
                groups.iter().position(|group| unraw(field) == *group).unwrap_or(groups.len())
            };
            let indices = fields.iter().map(|field| number(index(field)));
            quote!({
                let __groups = __lexgen::__v1::fields::<Self, #count>(__lexer, __action);
                Self::#name { #(#fields: __groups.get(#indices)),* }
            })
        }
        Fields::Unit | Fields::Other => quote!(Self::#name),
    }
}
