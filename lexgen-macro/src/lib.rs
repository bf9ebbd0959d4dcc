//! The derive macros of lexgen. Use them through `lexgen-rs`.
