//! Text files in any encoding.
#![no_main]

use lexgen_core::{Limits, text};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let decode = |bytes: &[u8]| text::decode(bytes, &Limits::default());
    let text = match decode(bytes) {
        Ok(text) => text,
        Err(error) => {
            assert!(error.line().is_some_and(|line| line <= bytes.len()), "{error}");
            assert!(str::from_utf8(bytes).is_err() || bytes.contains(&0), "{error}");
            return;
        }
    };
    assert!(!text.contains(['\r', '\0']) && !text.starts_with('\u{FEFF}'));
    for line_end in ["\n", "\r\n", "\r"] {
        let saved = format!("\u{FEFF}{}", text.replace('\n', line_end));
        let encodings: [Vec<u8>; 4] = [
            saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            saved.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            saved.into_bytes(),
        ];
        for encoded in encodings {
            assert_eq!(decode(&encoded).unwrap(), text);
        }
    }
});
