//! The impls that attach a scanner to the user's enum.

use super::literal::number;
use crate::collections::CollectVec;
use crate::plan::Plan;
use crate::rules::{Input, RuleSet};
use crate::syntax::{self, unraw};
use crate::target::{Dialect, Target};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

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
        unused, clippy::manual_range_patterns, clippy::never_loop, clippy::pedantic,
        clippy::nursery, clippy::restriction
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

pub(super) struct Glue<'a> {
    pub rules: &'a RuleSet,
    pub plan: Option<&'a Plan>,
    pub target: &'a Target,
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

    pub(super) fn mode_type(&self) -> Option<Ident> {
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

    pub(super) fn has_default_error(&self) -> bool {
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
        let allow = self.target.allow(quote!(clippy::inline_always));
        quote! {
            #[automatically_derived]
            #allow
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
