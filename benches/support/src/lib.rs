//! The inputs, peers and timing of the benchmarks.
//!
//! Nothing here depends on lexgen, so a change to lexgen recompiles none of its peers.

pub mod awkward;
pub mod engine;
pub mod inputs;
pub mod peers;
pub mod scratch;
pub mod sets;
pub mod sink;
pub mod source;
pub mod table;
pub mod timing;
