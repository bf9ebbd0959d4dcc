//! What a definition means, worked out one rule and one symbol at a time.

mod derivative;
mod indentation;
mod language;
mod ranking;
mod scan;
mod tail;

pub use ranking::Ranking;
pub use scan::{Oracle, Place};

use crate::model::Kind;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Item {
    pub what: What,
    pub span: Range<usize>,
    /// The variant's fields as `Debug` prints them.
    pub fields: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum What {
    Token(Kind),
    Skip(Option<Kind>),
    Error(Fault),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Unmatched,
    Rejected,
    Unclosed,
    ModeOverflow,
    UnknownDedent,
    IndentOverflow,
}

impl Item {
    pub fn new(what: What, span: Range<usize>) -> Self {
        Self { what, span, fields: String::new() }
    }
}
