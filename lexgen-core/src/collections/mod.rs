//! Maps, sorts and `collect` in forms that are quick to compile.
//!
//! Every user builds this crate. The standard ones are compiled anew for each key type, closure and
//! iterator, which would be a third of its machine code. Here the work is done once, behind `dyn`,
//! and each use adds only a thin typed layer.

mod collect;
mod map;
mod slots;
mod sort;

pub(crate) use collect::CollectVec;
pub use map::{Map, Set};
pub(crate) use slots::{Slots, mix};
pub use sort::{sort, sort_by_key};
