//! The error for a misspelt name.

use crate::diagnostic::Diagnostic;
use crate::rules::Name;
use crate::text::suggest;

/// With no likely candidate, this many or fewer are all listed.
const MOST_LISTED: usize = 20;

/// The error for a name that is none of `candidates`; `what` is a noun such as "mode".
pub fn unknown<S: AsRef<str>>(
    what: &str,
    name: &Name,
    candidates: impl IntoIterator<Item = S>,
) -> Diagnostic {
    let error = Diagnostic::error(name.span, format!("unknown {what} `{}`", name.text));
    let candidates: Vec<S> = candidates.into_iter().collect();
    let names = || candidates.iter().map(S::as_ref);
    match suggest(&name.text, names()) {
        Some(meant) => error.help(format!("did you mean `{meant}`?")),
        None if (1..=MOST_LISTED).contains(&candidates.len()) => {
            error.help(format!("expected {}", one_of(names())))
        }
        None => error,
    }
}

/// The names as in "`a`, `b` or `c`".
pub fn one_of<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
}
