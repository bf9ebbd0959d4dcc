//! Regular grammars.
#![no_main]

use lexgen_fuzz::{check_language, reader};

libfuzzer_sys::fuzz_target!(|text: &str| check_language(reader().grammar(text)));
