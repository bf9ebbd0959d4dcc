//! The vector operations in safe, portable code, shaped so that compilers vectorize them.

use super::{BLOCK, Bitmaps, Run, Vector, WIDTH, join};
use crate::scan::keywords::Entry;

#[derive(Clone, Copy)]
pub struct Portable;

/// Collects the low bits of eight bytes.
#[inline(always)]
fn gather(flags: u64) -> u64 {
    (flags & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

#[inline(always)]
fn bitmap<const N: usize>(bytes: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    let mut flags = [0; N];
    for (flag, &byte) in flags.iter_mut().zip(bytes) {
        *flag = u8::from(test(byte));
    }
    flags
        .as_chunks()
        .0
        .iter()
        .rfold(0, |bits, &eight| bits << 8 | gather(u64::from_le_bytes(eight)))
}

impl Vector for Portable {
    #[inline(always)]
    fn outside(run: &Run, bytes: &[u8; WIDTH]) -> u32 {
        bitmap::<WIDTH>(bytes, |byte| !run.contains(byte)) as u32
    }

    #[inline(always)]
    fn equal(byte: u8, bytes: &[u8; WIDTH]) -> u32 {
        bitmap::<WIDTH>(bytes, |other| other == byte) as u32
    }

    fn runs(bitmaps: &Bitmaps, block: &[u8; BLOCK]) -> (u64, u64) {
        let (mut low, mut high) = (0, 0);
        for eight in block.as_chunks::<8>().0.iter().rev() {
            let set = |byte: u8| Entry(bitmaps.firsts[usize::from(byte)]).length() as u64;
            let sets = eight.iter().rfold(0, |sets, &byte| sets << 8 | set(byte));
            (low, high) = (low << 8 | gather(sets), high << 8 | gather(sets >> 1));
        }
        join([low & !high, high & !low, low & high])
    }
}
