//! The name by which the crate being compiled knows the runtime.

use crate::target::Dialect;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::env;

/// A macro has no `$crate`, but it runs inside the compiler, whose arguments name each dependency.
/// Anywhere else, as in an editor, the dialect's usual name has to do.
pub(super) fn path(dialect: Dialect) -> TokenStream {
    let usual = match dialect {
        Dialect::Lexer => "lexgen",
        Dialect::Logos => "logos",
    };
    let mut name = format_ident!("{usual}");
    for argument in env::args_os() {
        let Some(found) = argument.to_str().and_then(runtime_name) else { continue };
        name = format_ident!("{found}");
        if found == usual {
            break;
        }
    }
    quote!(::#name)
}

/// The `NAME` of an argument `NAME=PATH`, if the path is that of the runtime's library.
fn runtime_name(argument: &str) -> Option<&str> {
    let (name, path) = argument.split_once('=')?;
    let file = path.rsplit(['/', '\\']).next()?;
    let is_runtime =
        file.starts_with("liblexgen-") && (file.ends_with(".rlib") || file.ends_with(".rmeta"));
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    (is_runtime && is_name).then_some(name)
}
