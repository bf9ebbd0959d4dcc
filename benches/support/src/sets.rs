//! The token sets of the folder `sets`, as data from which the peers' lexers are generated.

/// One of the token sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Set {
    Json,
    C,
    Rust,
    Python,
    Sql,
}

impl Set {
    /// The set for files with this extension.
    pub fn for_extension(extension: &str) -> Option<Set> {
        match extension {
            "json" => Some(Set::Json),
            "c" | "h" => Some(Set::C),
            "rs" => Some(Set::Rust),
            "py" => Some(Set::Python),
            "sql" => Some(Set::Sql),
            _ => None,
        }
    }

    /// Its rules.
    pub fn definition(self) -> Definition<'static> {
        match self {
            Set::Json => files::json::DEFINITION,
            Set::C => files::c::DEFINITION,
            Set::Rust => files::rust::DEFINITION,
            Set::Python => files::python::DEFINITION,
            Set::Sql => files::sql::DEFINITION,
        }
    }
}

/// The rules of an enum.
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    /// The rules whose matches are dropped.
    pub skips: &'a [Rule<'a>],
    /// The name and the rules of each variant.
    pub variants: &'a [(&'a str, &'a [Rule<'a>])],
}

/// A `token` or `regex` attribute.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    /// The attribute's name.
    pub attribute: &'a str,
    /// Its text or pattern.
    pub pattern: &'a str,
    /// What follows the pattern, with the leading comma.
    pub arguments: &'a str,
}

impl Rule<'_> {
    /// Whether the pattern is plain text.
    pub fn is_literal(&self) -> bool {
        self.attribute == "token"
    }

    /// Whether it has `ignore(case)`.
    pub fn ignores_case(&self) -> bool {
        self.arguments.contains("ignore")
    }
}

macro_rules! rule {
    ($attribute:ident($pattern:tt $($arguments:tt)*)) => {
        crate::sets::Rule {
            attribute: stringify!($attribute),
            pattern: $pattern,
            arguments: stringify!($($arguments)*),
        }
    };
}

macro_rules! token_set {
    ($(skip $skip:tt;)* $($(#[$attribute:ident $arguments:tt])+ $variant:ident,)*) => {
        pub const DEFINITION: crate::sets::Definition = crate::sets::Definition {
            skips: &[$(rule!(regex $skip)),*],
            variants: &[$((stringify!($variant), &[$(rule!($attribute $arguments)),+])),*],
        };
    };
}

#[path = "../sets/mod.rs"]
mod files;
