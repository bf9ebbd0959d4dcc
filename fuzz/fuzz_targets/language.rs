//! A transition table or, if there is only one line, a pattern or a law in textbook notation.
#![no_main]

use lexgen_core::lang::Notation;
use lexgen_fuzz::{check_language, reader};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let read = if text.contains('\n') {
        reader().table(text)
    } else if text.contains('=') {
        reader().law(text).map(|sides| sides.1)
    } else {
        reader().notation(Notation::Textbook).pattern(text)
    };
    check_language(text, read);
});
