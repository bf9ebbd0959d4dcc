//! The diagnostics of the front end and of the compiler, as one list.

use crate::collections::sort_by_key;
use crate::compile::{Compiled, compile};
use crate::diagnostic::{Diagnostic, Span};
use crate::rules::RuleSet;
use crate::with_deep_stack;

/// What the front end found, and which warnings the definition has declined.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub diagnostics: Vec<Diagnostic>,
    pub(super) quiet_places: Vec<Span>,
    pub(super) is_quiet: bool,
    pub(super) is_too_large: bool,
}

impl Report {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Compiles even the sound rules of a faulty definition, so that their ties come in the same
    /// run. The warnings of the result, like the errors, include the front end's.
    pub fn compile(&self, rules: &RuleSet) -> Result<Compiled, Vec<Diagnostic>> {
        if self.is_too_large {
            return Err(self.merge(Vec::new()));
        }
        match with_deep_stack(|| compile(rules)) {
            Ok(mut compiled) if !self.has_errors() => {
                compiled.warnings = self.merge(compiled.warnings);
                Ok(compiled)
            }
            Ok(_) => Err(self.merge(Vec::new())),
            Err(errors) => Err(self.merge(errors)),
        }
    }

    /// In the order of the source. Beside errors, warnings may be mere consequences, so they wait.
    pub fn merge(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        diagnostics.extend(self.diagnostics.iter().cloned());
        let is_quiet = self.is_quiet || diagnostics.iter().any(Diagnostic::is_error);
        let is_declined = |span: Span| {
            let holds = |place: &Span| place.start <= span.start && span.end <= place.end;
            self.quiet_places.iter().any(|place| place.source == span.source && holds(place))
        };
        diagnostics.retain(|found| found.is_error() || !(is_quiet || is_declined(found.span)));
        sort_by_key(&mut diagnostics, |found| found.span);
        diagnostics.dedup();
        diagnostics
    }
}
