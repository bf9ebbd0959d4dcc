//! Rust source with the attributes of either derive, read as a lexer that scans its own text.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    lexgen_fuzz::check_definition("fuzz.rs", text, text);
});
