//! The vector operations on x86-64. All of the runtime's `unsafe` is here.
//!
//! SSE2 is always present, so it is inlined into any caller. AVX2 is chosen at run time, for whole
//! blocks. Every load goes through a reference to an array of its size.
#![expect(unsafe_code)]

use super::{BLOCK, Bitmaps, Portable, Run, Vector, WIDTH, join};
use core::arch::x86_64::*;

cpufeatures::new!(avx2, "avx2");

pub struct X86;

#[inline(always)]
fn load(bytes: &[u8; WIDTH]) -> __m128i {
    // SAFETY: the array has 16 readable bytes, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

impl Vector for X86 {
    #[inline(always)]
    fn outside(run: &Run, bytes: &[u8; WIDTH]) -> u32 {
        let bytes = load(bytes);
        // SAFETY: this module is compiled only for targets with SSE2.
        let beyond_all = unsafe {
            let beyond = |n: usize| {
                _mm_cmpgt_epi8(_mm_add_epi8(bytes, load(&run.shifts[n])), load(&run.limits[n]))
            };
            _mm_movemask_epi8(_mm_and_si128(
                _mm_and_si128(beyond(0), beyond(1)),
                _mm_and_si128(beyond(2), beyond(3)),
            ))
        };
        beyond_all as u32 ^ if run.negated { 0xFFFF } else { 0 }
    }

    #[inline(always)]
    fn equal(byte: u8, bytes: &[u8; WIDTH]) -> u32 {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(load(bytes), _mm_set1_epi8(byte as i8))) as u32 }
    }

    #[inline(always)]
    fn runs(bitmaps: &Bitmaps, block: &[u8; BLOCK]) -> (u64, u64) {
        if avx2::get() {
            // SAFETY: the processor has just reported AVX2.
            unsafe { runs_avx2(&bitmaps.runs, block) }
        } else {
            Portable::runs(bitmaps, block)
        }
    }
}

/// A byte's low half picks an entry of each set, which is 0 above 0x7F, and its high half a bit.
#[target_feature(enable = "avx2")]
fn runs_avx2(sets: &[[u8; 16]; 3], block: &[u8; BLOCK]) -> (u64, u64) {
    let mut members = [0; 3];
    for (half, bytes) in block.as_chunks::<32>().0.iter().enumerate() {
        // SAFETY: the array has 32 readable bytes, and the load needs no alignment.
        let bytes = unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) };
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(7));
        let bits = _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), high);
        for (mask, set) in members.iter_mut().zip(sets) {
            let entries = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(set)), bytes);
            let found =
                _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(entries, bits), bits));
            *mask |= u64::from(found as u32) << (32 * half);
        }
    }
    join(members)
}
