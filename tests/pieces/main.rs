//! Input that comes in pieces or changes: streams, relexing, and lines and columns.

mod bounds;
mod languages;
mod lines;
mod reader;
mod relex;
mod stream;
