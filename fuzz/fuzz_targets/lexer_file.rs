//! Lexer files, each of which then scans its own text.
#![no_main]

use lexgen_core::{Limits, text};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = text::decode(bytes, &Limits::default()) {
        lexgen_fuzz::check_definition("fuzz.lexgen", &text, &text);
    }
});
