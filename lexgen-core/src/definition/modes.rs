//! Modes, which exist by having rules.

use super::arguments::{Arguments, Change};
use super::item::Checked;
use crate::collections::{CollectVec, sort};
use crate::diagnostic::Diagnostic;
use crate::rules::{ModeChange, ModeId, Name};
use crate::syntax::identifier;
use crate::unknown::unknown;

/// A mode is one byte on the lexer's stack.
const MAX_MODES: usize = 256;

/// Adds the modes that the rules are active in to `modes`, which holds `Main`.
pub fn collect(rules: &[Arguments<'_>], modes: &mut Vec<Name>, diagnostics: &mut Vec<Diagnostic>) {
    for &name in rules.iter().flat_map(|arguments| &arguments.modes) {
        if find(modes, name).is_some() {
            continue;
        }
        if modes.len() == MAX_MODES {
            let message = format!("a lexer can have at most {MAX_MODES} modes");
            return diagnostics.push(Diagnostic::error(name.span, message));
        }
        if identifier(&name.text).is_none() {
            let message = format!("`{}` cannot name a mode", name.text);
            let help = "a mode is a variant of a Rust enum, so it needs a name such as `Text`";
            diagnostics.push(Diagnostic::error(name.span, message).help(help));
        }
        modes.push(name.clone());
    }
}

/// The modes of a rule. It lacks any that passed the limit.
pub fn active(arguments: &Arguments<'_>, modes: &[Name]) -> Vec<ModeId> {
    let mut active = arguments.modes.iter().filter_map(|name| find(modes, name)).collect_vec();
    sort(&mut active);
    active.dedup();
    if arguments.modes.is_empty() { vec![0] } else { active }
}

pub fn change(change: Change<'_>, modes: &[Name]) -> Checked<ModeChange> {
    let entered = |name: &Name| {
        find(modes, name).ok_or_else(|| {
            let error = unknown("mode", name, modes.iter().map(|mode| &mode.text));
            if crate::text::suggest(&name.text, modes.iter().map(|mode| &*mode.text)).is_some() {
                return error;
            }
            error.help(format!("a mode needs at least one rule with `mode = {}`", name.text))
        })
    };
    Ok(match change {
        Change::Push(name) => ModeChange::Push(entered(name)?),
        Change::Pop => ModeChange::Pop,
        Change::Goto(name) => ModeChange::Goto(entered(name)?),
    })
}

fn find(modes: &[Name], name: &Name) -> Option<ModeId> {
    modes.iter().position(|mode| mode.text == name.text)
}
