//! Runs of tokens, such as the comma-separated parts of an attribute, which may hold any code.

use crate::collections::CollectVec;
use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

/// Names whose value is a type, where every `<` opens a list of arguments.
const TYPE_VALUED: [&str; 4] = ["extras", "error", "type", "source"];
/// Names that logos follows with a list in parentheses.
const LISTS: [&str; 3] = ["ignore", "skip", "error"];

/// The tokens between two commas. There is at least one.
pub type Part = Vec<TokenTree>;

/// Splits at commas that are neither in generic arguments nor in a closure's parameters.
pub fn split(stream: TokenStream, begins_with_type: bool) -> Vec<Part> {
    let mut parts = Vec::new();
    let (mut part, mut angles, mut in_parameters) = (Part::new(), 0_usize, false);
    for token in stream {
        let sign = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
        let is_after =
            |signs: &str| part.last().is_none_or(|last| signs.chars().any(|c| is_sign(last, c)));
        match sign {
            ' ' if is_complete_list(&part) => parts.push(std::mem::take(&mut part)),
            ',' if angles == 0 && !in_parameters => {
                parts.extend((!part.is_empty()).then(|| std::mem::take(&mut part)));
                continue;
            }
            '<' => {
                let in_type = begins_with_type && parts.is_empty()
                    || part
                        .first()
                        .is_some_and(|first| TYPE_VALUED.iter().any(|name| is_word(first, name)));
                angles +=
                    usize::from(angles > 0 || in_type || in_parameters || opens_arguments(&part));
            }
            '>' if !is_after("-=") => angles = angles.saturating_sub(1),
            '|' if in_parameters => in_parameters = false,
            '|' => in_parameters = opens_closure(&part),
            _ => {}
        }
        part.push(token);
    }
    parts.extend((!part.is_empty()).then_some(part));
    parts
}

/// logos takes the next item after one of these without a comma.
fn is_complete_list(part: &[TokenTree]) -> bool {
    matches!(form(part), Some((name, Form::Called(_))) if LISTS.iter().any(|list| name == list))
}

/// Whether a `<` in an expression begins generic arguments or a qualified path, and is no operator.
fn opens_arguments(before: &[TokenTree]) -> bool {
    match before.last() {
        None => true,
        Some(TokenTree::Punct(sign)) if sign.as_char() == '<' => sign.spacing() == Spacing::Alone,
        Some(TokenTree::Punct(sign)) => sign.as_char() != '?',
        Some(_) => {
            let in_path = |token| matches!(token, &TokenTree::Ident(_)) || is_sign(token, ':');
            let stop = before.iter().rev().find(|token| is_word(token, "as") || !in_path(token));
            stop.is_some_and(|token| is_word(token, "as"))
        }
    }
}

fn opens_closure(before: &[TokenTree]) -> bool {
    match before {
        [] => true,
        [_, equals] if is_sign(equals, '=') => true,
        [.., last] => is_word(last, "move"),
    }
}

pub fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

pub fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// Removes the invisible groups in which `macro_rules!` passes a literal or an expression.
pub fn unwrapped(tokens: &[TokenTree]) -> Part {
    let mut tokens = tokens.to_vec();
    while let [TokenTree::Group(group)] = &tokens[..]
        && group.delimiter() == Delimiter::None
        && !group.stream().is_empty()
    {
        tokens = group.stream().into_iter().collect_vec();
    }
    tokens
}

/// The ways in which a part can begin with a name.
pub enum Form<'a> {
    /// `name`
    Bare,
    /// `name = tokens`
    Assigned(&'a [TokenTree]),
    /// `name(tokens)`
    Called(TokenStream),
    /// `name tokens`
    Followed(&'a [TokenTree]),
}

pub fn form(part: &[TokenTree]) -> Option<(&Ident, Form<'_>)> {
    let (TokenTree::Ident(name), rest) = part.split_first()? else { return None };
    let form = match rest {
        [] => Form::Bare,
        [TokenTree::Punct(equals), value @ ..]
            if equals.as_char() == '='
                && value.first().is_some_and(|next| {
                    equals.spacing() == Spacing::Alone || !is_sign(next, '=')
                }) =>
        {
            Form::Assigned(value)
        }
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            Form::Called(group.stream())
        }
        _ => Form::Followed(rest),
    };
    Some((name, form))
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// Where the tokens begin, for messages about them.
pub fn first_span(tokens: &TokenStream) -> Span {
    tokens.clone().into_iter().next().map_or_else(Span::call_site, |token| token.span())
}
