//! A token set as the source of a user's crate.

use crate::scratch;
use crate::sets::{Definition, Rule};

/// A derive macro, as a user's manifest selects it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    /// This checkout with its default features.
    Lexgen,
    /// This checkout with the feature `forbid_unsafe`.
    SafeLexgen,
    /// logos, at the version in this checkout's lock file.
    Logos,
}

impl Generator {
    /// Its line under `[dependencies]`.
    pub fn dependency(self) -> String {
        let lexgen = |features: &[&str]| {
            format!("lexgen-rs = {{ path = {:?}, features = {features:?} }}", scratch::checkout())
        };
        match self {
            Generator::Lexgen => lexgen(&[]),
            Generator::SafeLexgen => lexgen(&["forbid_unsafe"]),
            Generator::Logos => r#"logos = "0.16""#.into(),
        }
    }

    /// The declaration of `enum Token`.
    pub fn declare(self, definition: Definition) -> String {
        let (library, derive, attribute) = match self {
            Generator::Lexgen | Generator::SafeLexgen => ("lexgen", "Lexer", "lexer"),
            Generator::Logos => ("logos", "Logos", "logos"),
        };
        let arguments = |rule: &Rule| format!("({:?}{})", rule.pattern, rule.arguments);
        let mut source = format!("use {library}::{derive};\n\n#[derive({derive})]\n");
        for skip in definition.skips {
            source += &format!("#[{attribute}(skip{})]\n", arguments(skip));
        }
        source += "enum Token {\n";
        for (name, rules) in definition.variants {
            for rule in *rules {
                source += &format!("    #[{}{}]\n", rule.attribute, arguments(rule));
            }
            source += &format!("    {name},\n");
        }
        source + "}\n"
    }
}
