//! The impl that turns the scanner's actions into tokens, calls and errors.

use super::glue::Glue;
use super::literal::number;
use crate::collections::{CollectVec, sort};
use crate::plan::{ActionId, Plan};
use crate::rules::RuleId;
use crate::syntax::tokens::first_span;
use crate::syntax::{is_path, unraw};
use crate::target::{Callback, Fields, Target, Variant};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

impl Glue<'_> {
    pub(super) fn lexable(&self) -> TokenStream {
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
