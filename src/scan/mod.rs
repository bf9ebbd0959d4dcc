//! The scanner: from bytes to the action of the longest match. It knows nothing of the user's enum.
//!
//! Three engines read the same [`Tables`], and each may hand a token to the next:
//!
//! 1. `bitmaps` finds a word, a keyword, a number or an operator without a branch. A mode that
//!    has no words has `singles` instead, for its tokens of one byte.
//! 2. The fast scan finds one token: generated code, or `walk` in the table back end.
//! 3. `exact` decides everything else: errors, long overruns and the end of partial input.
//!
//! Large functions with several callers are inlined only when optimising, to keep debug builds quick.

mod bitmaps;
mod block;
mod classes;
mod driver;
mod exact;
mod fast;
mod folded;
mod groups;
mod keywords;
mod layout;
mod memo;
mod quick;
mod resume;
mod run;
mod search;
mod singles;
mod sparse;
mod stack;
mod storage;
mod tables;
mod tail;
mod vector;
mod walk;

pub use bitmaps::Bitmaps;
pub use block::{Ahead, Block};
pub use classes::Classes;
pub use driver::{Arrive, Cursor, Ordinary, Policy, Scanner, State};
pub use exact::Wait;
pub use fast::{Match, UNSURE, fall_back, give_up, or_keyword, resolve};
pub use folded::folds_at;
pub use groups::{GroupStep, Groups};
pub use keywords::{Case, Keywords, PADDING, PerfectHash};
pub use layout::{Indentation, Layout, Levels, Role};
pub use memo::{Memo, Threads};
pub use run::{Run, Seen, find_pair, is_wide};
pub use singles::Singles;
pub use sparse::sparse;
pub use stack::{Change, ModeStack, Modes};
pub use storage::{OnStack, Scratch};
pub use tables::*;
pub use tail::{Fence, Tail};
pub use vector::{Native, Portable, Vector};

pub(crate) use groups::match_groups;

/// Keeps the branch that calls this out of the straight line, where a jump costs the most.
#[cold]
#[inline(always)]
pub fn unlikely() {}
