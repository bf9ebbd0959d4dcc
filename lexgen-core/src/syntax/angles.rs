//! Types and paths. Their angle brackets are plain signs among the tokens, not groups.

use super::names::is_keyword;
use super::tokens::{is_sign, is_word, unwrapped};
use proc_macro2::{Delimiter, TokenTree};

/// The indices of the tokens outside angle brackets. A bracket with no partner is one of them.
pub(super) fn outer(tokens: &[TokenTree]) -> Vec<usize> {
    let (mut outer, mut open) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        let ends_arrow = index > 0 && is_sign(&tokens[index - 1], '-');
        if is_sign(token, '<') {
            open.push(index);
        } else if open.is_empty() {
            outer.push(index);
        } else if is_sign(token, '>') && !ends_arrow {
            open.pop();
        }
    }
    outer.extend_from_slice(&open);
    outer
}

/// The runs of tokens between the `sign`s that are outside angle brackets.
pub(super) fn split_outer(tokens: &[TokenTree], sign: char) -> Vec<&[TokenTree]> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for index in outer(tokens) {
        if is_sign(&tokens[index], sign) {
            parts.push(&tokens[start..index]);
            start = index + 1;
        }
    }
    parts.push(&tokens[start..]);
    parts
}

/// Whether the tokens are names and `::`, with any generic arguments.
pub fn is_path(tokens: &[TokenTree]) -> bool {
    let tokens = unwrapped(tokens);
    let fits = |index: usize| match &tokens[index] {
        TokenTree::Ident(_) => index == 0 || is_sign(&tokens[index - 1], ':'),
        TokenTree::Group(group) => group.delimiter() == Delimiter::None && tokens.len() > 1,
        other => is_sign(other, ':') && index + 1 < tokens.len(),
    };
    !tokens.is_empty() && outer(&tokens).into_iter().all(fits)
}

/// True of every type. It is false of values, and of a type that runs on for want of a comma;
/// the compiler finds subtler faults.
pub fn is_type(tokens: &[TokenTree]) -> bool {
    let tokens = unwrapped(tokens);
    let fits = |index: usize| match (&tokens[..index], &tokens[index]) {
        ([.., tick, _], TokenTree::Ident(_)) if is_sign(tick, '\'') => true,
        ([.., TokenTree::Ident(word)], TokenTree::Ident(_)) => is_keyword(&word.to_string()),
        ([.., word], TokenTree::Literal(_)) => is_word(word, "extern"),
        (_, TokenTree::Literal(_)) => false,
        ([.., minus], greater) if is_sign(greater, '>') => is_sign(minus, '-'),
        (_, TokenTree::Punct(sign)) => "&*:'!-+?".contains(sign.as_char()),
        _ => true,
    };
    !tokens.is_empty() && outer(&tokens).into_iter().all(fits)
}
