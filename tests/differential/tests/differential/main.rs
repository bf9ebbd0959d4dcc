//! Every way of running a lexer, against the oracle and against logos.
#![allow(clippy::duplicated_attributes, clippy::manual_is_multiple_of, reason = "in random enums")]

mod automata;
mod callbacks;
mod cases;
mod compare;
mod interpreted;
mod linear;
mod logos;
mod pieces;
mod random;
mod regex;
mod safety;
mod subject;

/// Fails with the first few faults, since one alone can hide how widespread it is.
fn assert_none(faults: impl Iterator<Item = String>) {
    let faults = Vec::from_iter(faults.take(5));
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
