//! The little of Rust's syntax that the derive has to know.
//!
//! The compiler has parsed the enum before a derive sees it, and types and callbacks pass through
//! as tokens. Waiting for `syn` to compile would add an eighth to every user's first build, so it
//! serves only where source files are read and written. The tests compare this module with it.

mod angles;
mod names;
mod outline;
pub(crate) mod tokens;

pub use angles::{is_path, is_type};
pub use names::{Lifetime, identifier, unraw};
pub use outline::{Attribute, Enum, Field, Fields, Parameter, Variant};
