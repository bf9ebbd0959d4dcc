//! The vector operations in safe, portable code, shaped so that compilers vectorize them.

use super::{Bitmaps, Block, Run, Vector, WIDTH};
use crate::scan::block::{BLOCK, Members, PAST_END};
use core::hint::black_box;

#[derive(Clone, Copy)]
pub struct Portable;

/// A bit for each byte that passes the test.
#[inline(always)]
fn bitmap(test: impl Fn(usize) -> bool) -> u32 {
    let mut flags = [0; WIDTH];
    for (lane, flag) in flags.iter_mut().enumerate() {
        *flag = u8::from(test(lane));
    }
    // Unless the flags are in memory, the optimiser computes them one by one.
    let flags = black_box(&flags);
    // The product has the low bits of eight bytes side by side at its top.
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rfold(0, |bits, eight| bits << 8 | gather(eight) as u32)
}

impl Vector for Portable {
    #[inline(always)]
    fn outside(run: &Run, bytes: &[u8; WIDTH]) -> u32 {
        let beyond_all = bitmap(
            #[inline(always)]
            |lane| run.is_beyond_all(lane, bytes[lane]),
        );
        beyond_all ^ if run.negated { 0xFFFF } else { 0 }
    }

    #[inline(always)]
    fn equal(byte: u8, bytes: &[u8; WIDTH]) -> u32 {
        bitmap(|lane| bytes[lane] == byte)
    }

    fn load(block: &mut Block, bitmaps: &Bitmaps, input: &[u8], at: usize, known: usize) {
        let bytes = match input[at..].first_chunk() {
            Some(bytes) => bytes,
            None => &padded(&input[at..]),
        };
        let mut sets = [0; 4];
        let quarters = bytes.as_chunks::<16>().0.iter().take((input.len() - at).div_ceil(16));
        for (index, quarter) in quarters.enumerate() {
            let lanes = quarter
                .iter()
                .rfold(0, |lanes, &byte| 2 * lanes + bitmaps.traits[usize::from(byte)]);
            for (lane, set) in sets.iter_mut().enumerate() {
                *set |= (lanes >> (16 * lane) & 0xFFFF) << (16 * index);
            }
        }
        let [space, digits, word, operators] = sets;
        let boxes = |table: usize, at: usize| {
            let byte = usize::from(bytes[at % BLOCK]);
            bitmaps.nibbles[table][byte % 16] & bitmaps.nibbles[table + 1][byte / 16]
        };
        let (mut neighbours, mut pairs) = (operators & operators >> 1, 0);
        while neighbours != 0 {
            let first = neighbours.trailing_zeros() as usize;
            pairs |= u64::from(boxes(4, first) & boxes(6, first + 1) != 0) << first;
            neighbours &= neighbours - 1;
        }
        block.set(bitmaps, at, bytes, Members { space, digits, word, pairs }, known);
    }
}

/// The end of the input, which is shorter than a block, as a block.
#[inline(always)]
fn padded(rest: &[u8]) -> [u8; BLOCK] {
    let mut bytes = [PAST_END; BLOCK];
    bytes[..rest.len()].copy_from_slice(rest);
    bytes
}
