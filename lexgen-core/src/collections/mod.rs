//! A map, a set and a sort that are quick to compile.
//!
//! Every user builds this crate. The standard maps and sorts are compiled anew for each key type
//! and closure, which comes to a third of its machine code. Here the work is done once, behind
//! `dyn`, and each use adds only a thin typed layer.

mod map;
mod slots;
mod sort;

pub use map::{Map, Set};
pub(crate) use slots::{Slots, mix};
pub use sort::{sort, sort_by_key};
