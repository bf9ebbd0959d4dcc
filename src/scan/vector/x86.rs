//! The vector operations on x86-64. All of the runtime's `unsafe` is here.
//!
//! SSE2 is always present, so it is inlined into any caller. AVX2 is chosen at run time, for whole
//! blocks. Every load goes through a reference to an array of its size.
#![expect(unsafe_code)]

use super::{Bitmaps, Block, Portable, Run, Vector, WIDTH};
use crate::scan::block::{BLOCK, Members, PAST_END};
use core::arch::x86_64::*;
use core::mem::transmute;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

cpufeatures::new!(avx2, "avx2", "bmi1", "bmi2");

/// Asking `avx2` may be a call, for which every caller would have to save registers.
static HAS_AVX2: AtomicBool = AtomicBool::new(false);

pub struct X86;

#[inline(always)]
fn load(bytes: &[u8; WIDTH]) -> __m128i {
    // SAFETY: the array has 16 readable bytes, and the load needs no alignment.
    unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) }
}

#[inline(always)]
fn to_halves(bytes: [u8; BLOCK]) -> [__m256i; 2] {
    // SAFETY: any 64 bytes are two vectors.
    unsafe { transmute(bytes) }
}

impl Vector for X86 {
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equal(byte: u8, bytes: &[u8; WIDTH]) -> u32 {
        // SAFETY: this module is compiled only for targets with SSE2.
        unsafe { _mm_movemask_epi8(_mm_cmpeq_epi8(load(bytes), _mm_set1_epi8(byte as i8))) as u32 }
    }

    #[inline(always)]
    fn load(block: &mut Block, bitmaps: &Bitmaps, input: &[u8], at: usize, known: usize) {
        if HAS_AVX2.load(Relaxed) {
            // SAFETY: the flag is set only if the processor has reported these features.
            unsafe { load_avx2(block, bitmaps, input, at, known) }
        } else {
            load_detecting(block, bitmaps, input, at, known);
        }
    }

    #[cfg(not(miri))]
    #[inline(always)]
    fn conceal(mut value: u32) -> u32 {
        // SAFETY: there is no instruction.
        unsafe {
            core::arch::asm!("/* {0:e} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags))
        };
        value
    }

    #[inline(always)]
    fn boosted<R>(work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: the processor has just reported these features.
        if avx2::get() { unsafe { with_avx2(work) } } else { work() }
    }

    /// One comparison, with a bound that does not change from call to call.
    #[inline(always)]
    fn chunk<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
        // SAFETY: `at + N` is at most the input's length.
        (at < input.len().saturating_sub(N - 1)).then(|| unsafe { &*input.as_ptr().add(at).cast() })
    }
}

#[cold]
fn load_detecting(block: &mut Block, bitmaps: &Bitmaps, input: &[u8], at: usize, known: usize) {
    if avx2::get() {
        HAS_AVX2.store(true, Relaxed);
    }
    Portable::load(block, bitmaps, input, at, known);
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn load_avx2(block: &mut Block, bitmaps: &Bitmaps, input: &[u8], at: usize, known: usize) {
    match X86::chunk::<BLOCK>(input, at) {
        Some(&bytes) => classify::<true>(block, bitmaps, to_halves(bytes), at, known),
        None => load_last(block, bitmaps, input, at, known),
    }
}

/// The padded end of the input is put together in registers, because a load of bytes that several
/// stores have just written has to wait for them all.
#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn load_last(block: &mut Block, bitmaps: &Bitmaps, input: &[u8], at: usize, known: usize) {
    let Some(last) = input.last_chunk() else {
        return Portable::load(block, bitmaps, input, at, known);
    };
    let (padding, latest) = (_mm_set1_epi8(PAST_END as i8), input.len() - WIDTH);
    let quarter = |at: usize| match X86::chunk(input, at) {
        Some(bytes) => load(bytes),
        None if at >= input.len() => padding,
        None => {
            let lanes = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            let lanes = _mm_add_epi8(lanes, _mm_set1_epi8((at - latest) as i8));
            _mm_blendv_epi8(
                _mm_shuffle_epi8(load(last), lanes),
                padding,
                _mm_cmpgt_epi8(lanes, _mm_set1_epi8(15)),
            )
        }
    };
    let half = |at: usize| _mm256_setr_m128i(quarter(at), quarter(at + WIDTH));
    classify::<false>(block, bitmaps, [half(at), half(at + 2 * WIDTH)], at, known);
}

/// A byte's low half picks an entry of each set, which is 0 above 0x7F, and its high half a bit.
///
/// Each instance has one caller, which is the only way to have it inlined.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn classify<const IS_FULL: bool>(
    block: &mut Block,
    bitmaps: &Bitmaps,
    halves: [__m256i; 2],
    at: usize,
    known: usize,
) {
    let look_up = |table: usize, indices| {
        _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(load(&bitmaps.nibbles[table])), indices)
    };
    let highs =
        halves.map(|bytes| _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15)));
    let boxes = |table, half: usize| {
        _mm256_and_si256(look_up(table, halves[half]), look_up(table + 1, highs[half]))
    };
    let seconds = [boxes(6, 0), boxes(6, 1)];
    let mut members = Members::default();
    for (half, bytes) in halves.into_iter().enumerate() {
        let bits =
            _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), highs[half]);
        let equal =
            |a, b| u64::from(_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b)) as u32) << (32 * half);
        let within = |entries| equal(_mm256_and_si256(entries, bits), bits);
        let flipped = _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN));
        members.space |= within(look_up(0, bytes));
        members.digits |= within(look_up(1, bytes));
        members.word |= within(_mm256_or_si256(look_up(2, bytes), look_up(3, flipped)));
        // The block's last byte gets a wrong neighbour, but its bit is shifted out.
        let later = _mm256_permute2x128_si256::<0x21>(seconds[half], seconds[1]);
        let next = _mm256_alignr_epi8::<1>(later, seconds[half]);
        members.pairs |= equal(_mm256_and_si256(boxes(4, half), next), _mm256_setzero_si256());
    }
    members.pairs = !members.pairs;
    // SAFETY: any two vectors are 64 bytes.
    let bytes = unsafe { transmute::<[__m256i; 2], [u8; BLOCK]>(halves) };
    block.set(bitmaps, at, &bytes, members, if IS_FULL { BLOCK } else { known });
}
