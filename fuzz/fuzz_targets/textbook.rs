//! Patterns and laws in textbook notation.
#![no_main]

use lexgen_core::lang::Notation;
use lexgen_fuzz::{check_language, reader};

libfuzzer_sys::fuzz_target!(|text: &str| {
    check_language(match text.contains('=') {
        true => reader().law(text).map(|sides| sides.1),
        false => reader().notation(Notation::Textbook).pattern(text),
    });
});
