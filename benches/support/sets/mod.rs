//! The token sets of the benchmarks, each written once.
//!
//! Whoever includes this module defines `token_set!` first, to make lexers or data of them. The
//! sets use only what logos, re2c and flex can express too.

pub mod c;
pub mod json;
pub mod python;
pub mod rust;
pub mod sql;
