//! The vector operations on x86-64. All of the runtime's `unsafe` is here.
//!
//! SSE2 is always present, so it is inlined into any caller. AVX2 is chosen at run time, for whole
//! batches. Every load goes through a reference to an array of its size.
#![expect(unsafe_code)]

use super::{BLOCK, Classify, Job, Portable, Run, Vector, WIDTH};
use core::arch::x86_64::*;

cpufeatures::new!(wide, "avx2", "bmi1", "bmi2");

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
    fn with_bitmaps<J: Job>(job: J) -> J::Output {
        if wide::get() {
            // SAFETY: the processor has just reported these features.
            unsafe { run_wide(job) }
        } else {
            run_portable(job)
        }
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn run_wide<J: Job>(job: J) -> J::Output {
    job.run(Avx2)
}

#[cold]
fn run_portable<J: Job>(job: J) -> J::Output {
    job.run(Portable)
}

/// Only `run_wide` makes one, so holding it proves that the processor has AVX2.
#[derive(Clone, Copy)]
struct Avx2;

impl Classify for Avx2 {
    #[inline(always)]
    fn classify(self, block: &[u8; BLOCK], first: &[u8; 16], second: &[u8; 16]) -> (u64, u64) {
        let (halves, _) = block.as_chunks();
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe {
            let (low, high) =
                (members(&halves[0], first, second), members(&halves[1], first, second));
            (low.0 | high.0 << 32, low.1 | high.1 << 32)
        }
    }
}

/// A byte's low half picks an entry of the set and its high half a bit, which is none above 0x7F.
#[inline]
#[target_feature(enable = "avx2")]
fn members(bytes: &[u8; 32], first: &[u8; 16], second: &[u8; 16]) -> (u64, u64) {
    // SAFETY: the array has 32 readable bytes, and the load needs no alignment.
    let bytes = unsafe { _mm256_loadu_si256(bytes.as_ptr().cast()) };
    let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(7));
    let bits = _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), high);
    let in_set = |set: &[u8; 16]| {
        let entries = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(set)), bytes);
        u64::from(
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(entries, bits), bits)) as u32
        )
    };
    (in_set(first), in_set(second))
}
