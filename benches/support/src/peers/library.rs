//! A lexer in a shared library.

use std::path::Path;

use anyhow::Result;
use libloading::Library;

use crate::engine::Engine;
use crate::inputs::Input;
use crate::sink::{Digest, Token};

/// Adds the tokens of a text to a digest. The text is writable and followed by [`SENTINELS`].
type Scan = unsafe extern "C" fn(*mut u8, usize, Digest) -> Digest;

/// Writes the kind, start and end of each token to an array as long as the text, and returns their
/// number. Only the Rust libraries have it.
type List = unsafe extern "C" fn(*const u8, usize, *mut [usize; 3]) -> usize;

/// re2c stops at one NUL, and flex wants two.
const SENTINELS: [u8; 2] = [0; 2];

/// A library with its own copy of one input, made before the clock starts.
pub struct Loaded {
    scan: Scan,
    list: Option<List>,
    buffer: Vec<u8>,
    lengths: Vec<usize>,
    _library: Library,
}

impl Loaded {
    pub fn open(path: &Path, input: &Input) -> Result<Loaded> {
        // SAFETY: the library was built from a template in this directory. Those have no
        // initialisers, and export `scan` and `list` with these types.
        let (scan, list, library) = unsafe {
            let library = Library::new(path)?;
            let list = library.get::<List>(b"list").ok().map(|list| *list);
            (*library.get::<Scan>(b"scan")?, list, library)
        };
        let buffer = input.texts().flat_map(|text| text.bytes().chain(SENTINELS)).collect();
        let lengths = input.texts().map(str::len).collect();
        Ok(Loaded { scan, list, buffer, lengths, _library: library })
    }
}

impl Engine for Loaded {
    fn digest(&mut self, _input: &Input) -> Digest {
        let (mut digest, mut start) = (Digest::default(), 0);
        for &length in &self.lengths {
            let text = &mut self.buffer[start..][..length + SENTINELS.len()];
            // SAFETY: the library is still loaded, and `text` is as `Scan` requires.
            digest = unsafe { (self.scan)(text.as_mut_ptr(), length, digest) };
            start += text.len();
        }
        digest
    }

    fn tokens(&mut self, input: &Input) -> Option<Vec<Token>> {
        let list = self.list?;
        let tokens = |text: &str| {
            let mut out = vec![[0; 3]; text.len()];
            // SAFETY: the library is still loaded, and `out` is as long as `List` requires.
            let count = unsafe { list(text.as_ptr(), text.len(), out.as_mut_ptr()) };
            out.into_iter().take(count).map(|[kind, start, end]| (kind as u16, start..end))
        };
        Some(input.texts().flat_map(tokens).collect())
    }
}
