//! From a plan to Rust.
//!
//! Everything but the enums stands in an unnamed constant, so nothing leaks into the user's module.
//! The tables are one level further in, so that callbacks cannot see them either.

mod control;
mod direct;
mod glue;
mod lexable;
mod literal;
mod reborrow;
mod statics;
mod tables;

use crate::plan::Plan;
use crate::rules::{Backend, RuleSet};
use crate::target::Target;
use proc_macro2::TokenStream;
use quote::quote;

/// Direct code scans twice as fast at every size, but past this many states it takes seconds to
/// build. `cargo bench --bench compile -- back-ends` measures both.
const MOST_DIRECT_STATES: usize = 2000;
/// Up to this many, a call would be a fifth of a token's cost, and a copy is a few kilobytes.
const MOST_INLINED_STATES: usize = 48;

/// The back end that `auto` stands for, or the one that was asked for.
pub fn backend(rules: &RuleSet, plan: &Plan) -> Backend {
    match rules.backend {
        Backend::Auto if plan.machine.first_guard as usize > MOST_DIRECT_STATES => Backend::Table,
        Backend::Auto => Backend::Match,
        chosen => chosen,
    }
}

pub fn lexer(rules: &RuleSet, plan: &Plan, target: &Target) -> TokenStream {
    let is_direct = backend(rules, plan) == Backend::Match;
    let tables = tables::tables(rules, plan, is_direct);
    let (runs, scan) = if is_direct { direct::scan(plan) } else { Default::default() };
    let state = tables::state_types(rules, plan);
    let is_small = !is_direct || plan.machine.first_guard as usize <= MOST_INLINED_STATES;
    let scanner = quote! {
        #tables
        #runs

        impl rt::Scanner for __Scanner {
            #state
            const IS_SMALL: bool = #is_small;

            #[inline(always)]
            fn tables(&self) -> &rt::Tables<'_> {
                &TABLES
            }

            #scan
        }
    };
    glue::attach(rules, Some(plan), target, &scanner)
}

/// Stands in for a lexer whose definition has errors, so that its uses add no errors of their own.
pub fn stub(rules: &RuleSet, target: &Target) -> TokenStream {
    let scanner = quote! {
        impl rt::Scanner for __Scanner {
            type Modes = ();
            type Layout = ();
            type Memo = ();
            type Ahead = ();
            type Scratch = rt::OnStack<0>;

            fn tables(&self) -> &rt::Tables<'_> {
                &rt::Tables::EMPTY
            }
        }
    };
    glue::attach(rules, None, target, &scanner)
}
