//! Finding a short token with no branch that depends on its kind or its length.
//!
//! Bitmaps over 64 bytes show where each run of spaces, word bytes, digits or operator bytes
//! begins and ends. Most tokens are one whole run, and their action is a keyword's or follows from
//! the first byte. Whatever does not fit, such as a string or a comment, goes to the fast scan.

#[derive(Clone, Copy)]
pub struct Bitmaps<'t> {
    /// Tables of half-bytes. The first four are the spaces, the digits, and the word bytes below
    /// and above 0x80: bit `h % 8` of entry `l` stands for the byte `16 * h + l`. In the others, an
    /// operator byte is joined to the next if the entries of their low and high halves share a bit.
    pub nibbles: [[u8; 16]; 8],
    /// For each byte, four lanes of 16 bits: 1 if it is a space, a digit, a word byte, an operator
    /// byte. Shifting and adding these makes four bitmaps at once.
    pub traits: &'t [u64; 256],
    /// A decimal point, or the like.
    pub point: Option<u8>,
    /// The spaces are skips, so no token starts at one.
    pub skips_space: bool,
    /// For each first byte, the `Entry` of a run that is no keyword.
    pub firsts: &'t [u32; 256],
    /// For the byte after a run, the entries' risks that it bears out. Every byte has bit 0.
    pub risks: &'t [u16; 256],
}
