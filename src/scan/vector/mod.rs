//! Looking at many bytes at once. Each operation has a portable form and one for x86-64.

mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod x86;

use super::{Bitmaps, Block, Run};
pub use portable::Portable;

#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
pub use portable::Portable as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
pub use x86::X86 as Native;

pub(crate) const WIDTH: usize = 16;

pub trait Vector: Sized {
    /// A bit for each byte that is not in `run`.
    fn outside(run: &Run, bytes: &[u8; WIDTH]) -> u32;

    /// A bit for each byte that equals `byte`.
    fn equal(byte: u8, bytes: &[u8; WIDTH]) -> u32;

    /// Copies and classifies the bytes from `at` on, of which `known` are sure to stay as they are.
    fn load(block: &mut Block, bitmaps: &Bitmaps, input: &[u8], at: usize, known: usize);

    /// The bytes at `at`, if there are enough.
    #[inline(always)]
    fn chunk<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
        input.get(at..)?.first_chunk()
    }

    /// The same value, with its origin hidden from the optimiser, which would otherwise turn some
    /// branches into arithmetic and some arithmetic into branches.
    #[inline(always)]
    fn conceal(value: u32) -> u32 {
        value
    }

    /// Does `work`, compiled for the best instructions that this processor has if it is inlined.
    #[inline(always)]
    fn boosted<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    /// Counts work done, so that tests can check that it grows linearly.
    #[inline(always)]
    fn charge(_steps: usize) {}
}
