//! The impl that lets streams and relexing name the enum at the lifetime of their own text.

use crate::target::Target;
use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn implement(target: &Target) -> Option<TokenStream> {
    let Target { self_type, source_lifetime: s, .. } = target;
    let allow = target.allow(quote!(unused_lifetimes, clippy::extra_unused_lifetimes));
    target.streamable.then(|| {
        quote! {
            #allow
            type __At<#s> = #self_type;

            #[automatically_derived]
            impl __lexgen::Reborrow for __At<'_> {
                type Source = <__At<'static> as __lexgen::Logos<'static>>::Source;
                type Extras = <__At<'static> as __lexgen::Logos<'static>>::Extras;
                type Mode = <__At<'static> as __lexgen::Lexable<'static>>::Mode;
                type Scanner = __Scanner;
                type At<#s> = __At<#s>;
            }
        }
    })
}
