//! The vector operations in safe, portable code, shaped so that compilers vectorize them.

use super::{BLOCK, Classify, Job, Run, Vector, WIDTH};

#[derive(Clone, Copy)]
pub struct Portable;

/// Collects the low bits of eight bytes.
#[inline(always)]
fn gather(flags: [u8; 8]) -> u64 {
    (u64::from_le_bytes(flags) & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

#[inline(always)]
fn bitmap<const N: usize>(bytes: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    let mut flags = [0; N];
    for (flag, &byte) in flags.iter_mut().zip(bytes) {
        *flag = u8::from(test(byte));
    }
    flags.as_chunks().0.iter().rfold(0, |bits, &eight| bits << 8 | gather(eight))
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

    #[inline(always)]
    fn with_bitmaps<J: Job>(job: J) -> J::Output {
        job.run(Portable)
    }
}

impl Classify for Portable {
    #[inline(always)]
    fn classify(self, block: &[u8; BLOCK], first: &[u8; 16], second: &[u8; 16]) -> (u64, u64) {
        let members = |set: &[u8; 16]| {
            bitmap::<64>(block, |byte| {
                u32::from(set[usize::from(byte & 15)]) >> (byte >> 4) & 1 == 1
            })
        };
        (members(first), members(second))
    }
}
