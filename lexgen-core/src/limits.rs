//! Bounds on every step that can blow up.

use std::fmt;

/// One of the bounds in [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// States of the ε-NFA, which also bounds the size of an expanded pattern or grammar.
    NfaStates,
    /// States of a DFA before minimization. Its cells and its work are bounded in proportion.
    DfaStates,
    /// The count in a repeat such as `a{1000}`.
    Repeat,
    /// The depth of groups and repeats, subpatterns included.
    Nesting,
    /// Bytes in a lexer file, grammar or transition table.
    FileSize,
    /// Characters in a pattern that `lang` prints.
    PatternLength,
}

impl Limit {
    /// Every limit.
    pub const ALL: &'static [Limit] = &[
        Limit::NfaStates,
        Limit::DfaStates,
        Limit::Repeat,
        Limit::Nesting,
        Limit::FileSize,
        Limit::PatternLength,
    ];

    /// The name by which users raise it, such as `dfa_states`.
    pub fn name(self) -> &'static str {
        self.row().0
    }

    /// The name, the default, and what is counted.
    fn row(self) -> (&'static str, usize, &'static str) {
        match self {
            Limit::NfaStates => ("nfa_states", 500_000, "NFA states"),
            Limit::DfaStates => ("dfa_states", 200_000, "DFA states"),
            Limit::Repeat => ("repeat", 10_000, "repeats"),
            Limit::Nesting => ("nesting", 250, "levels of nesting"),
            Limit::FileSize => ("file_size", 16 << 20, "bytes in a file"),
            Limit::PatternLength => ("pattern_length", 100_000, "characters in a pattern"),
        }
    }
}

/// The size past which a definition is refused, for each [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([usize; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(std::array::from_fn(|index| Limit::ALL[index].row().1))
    }
}

impl Limits {
    /// The value of one limit.
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    /// These limits with one of them changed.
    #[must_use]
    pub fn with(mut self, limit: Limit, value: usize) -> Self {
        self.0[limit as usize] = value;
        self
    }

    /// Fails if `size` is past the limit.
    pub fn check(&self, limit: Limit, size: usize) -> Result<(), TooLarge> {
        if size > self.get(limit) { Err(self.passed(limit)) } else { Ok(()) }
    }

    pub(crate) fn passed(&self, limit: Limit) -> TooLarge {
        TooLarge { limit, value: self.get(limit) }
    }
}

/// A step stopped because it would pass a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge {
    /// The limit that stopped it.
    pub limit: Limit,
    /// The value that the limit had.
    pub value: usize,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, _, unit) = self.limit.row();
        write!(f, "passes the limit of {} {unit} (`{name}`)", self.value)
    }
}

impl std::error::Error for TooLarge {}
