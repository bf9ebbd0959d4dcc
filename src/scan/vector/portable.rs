//! The vector operations in safe, portable code, shaped so that compilers vectorize them.

use super::{Bitmaps, Block, Run, Vector, WIDTH};
use crate::scan::bitmaps::{BLOCK, Members, PAST_END};

#[derive(Clone, Copy)]
pub struct Portable;

/// One bit of each byte, the first byte's lowest.
#[inline(always)]
fn collect(flags: &[u8], bit: u32) -> u64 {
    flags.as_chunks().0.iter().rfold(0, |bits, &eight| {
        let eight = u64::from_le_bytes(eight) >> bit & 0x0101_0101_0101_0101;
        bits << 8 | eight.wrapping_mul(0x0102_0408_1020_4080) >> 56
    })
}

#[inline(always)]
fn bitmap(bytes: &[u8; WIDTH], test: impl Fn(u8) -> bool) -> u32 {
    let mut flags = [0; WIDTH];
    for (flag, &byte) in flags.iter_mut().zip(bytes) {
        *flag = u8::from(test(byte));
    }
    collect(&flags, 0) as u32
}

impl Vector for Portable {
    #[inline(always)]
    fn outside(run: &Run, bytes: &[u8; WIDTH]) -> u32 {
        bitmap(bytes, |byte| !run.contains(byte))
    }

    #[inline(always)]
    fn equal(byte: u8, bytes: &[u8; WIDTH]) -> u32 {
        bitmap(bytes, |other| other == byte)
    }

    fn load(block: &mut Block, bitmaps: &Bitmaps, input: &[u8], at: usize, known: usize) {
        let bytes = padded(&input[at..]);
        let mut traits = [0; BLOCK + 1];
        for (entry, &byte) in traits.iter_mut().zip(&bytes) {
            *entry = bitmaps.traits[usize::from(byte)];
        }
        // Four flags for each byte, of which the last is for being joined to the next.
        let mut flags = [0; BLOCK];
        for (index, flag) in flags.iter_mut().enumerate() {
            let is_joined = (traits[index] >> 8 & traits[index + 1] >> 16) != 0;
            *flag = traits[index] as u8 | u8::from(is_joined) << 3;
        }
        let [space, digits, word, pairs] = [0, 1, 2, 3].map(|bit| collect(&flags, bit));
        block.set(bitmaps, at, &bytes, Members { space, digits, word, pairs }, known);
    }
}

/// The first bytes of `rest`, however few it has.
#[inline(always)]
pub(super) fn padded(rest: &[u8]) -> [u8; BLOCK] {
    rest.first_chunk().copied().unwrap_or_else(|| {
        let mut bytes = [PAST_END; BLOCK];
        bytes[..rest.len()].copy_from_slice(rest);
        bytes
    })
}
