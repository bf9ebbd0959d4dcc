//! Looking at many bytes at once. Each operation has a portable form and one for x86-64.

mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod x86;

use super::Bitmaps;
use super::bitmaps::BLOCK;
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

/// A set of bytes, given by up to four ranges that it holds or lacks.
///
/// Unused ranges repeat the first, so a constant set costs only the comparisons that it needs.
#[derive(Clone, Copy)]
pub struct Run {
    /// A byte is outside range `n` if, with `shifts[n]` added, it is above `limits[n]` as a signed
    /// number. Each is repeated to a vector's width.
    shifts: [[u8; WIDTH]; 4],
    limits: [[u8; WIDTH]; 4],
    negated: bool,
}

impl Run {
    /// The bytes in one to four inclusive ranges.
    pub const fn of(ranges: &[(u8, u8)]) -> Self {
        let mut run = Self { shifts: [[0; WIDTH]; 4], limits: [[0; WIDTH]; 4], negated: false };
        let mut index = 0;
        while index < 4 {
            let (low, high) = ranges[if index < ranges.len() { index } else { 0 }];
            run.shifts[index] = [0x80u8.wrapping_sub(low); WIDTH];
            run.limits[index] = [(high - low) ^ 0x80; WIDTH];
            index += 1;
        }
        run
    }

    /// The bytes outside one to four inclusive ranges.
    pub const fn except(ranges: &[(u8, u8)]) -> Self {
        Self { negated: true, ..Self::of(ranges) }
    }

    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        let outside =
            |n: usize| byte.wrapping_add(self.shifts[n][0]) as i8 > self.limits[n][0] as i8;
        (outside(0) & outside(1) & outside(2) & outside(3)) == self.negated
    }

    /// Like [`Vector::skip`], for runs that are usually empty or one byte long.
    #[inline(always)]
    pub fn skip_few<V: Vector>(&self, input: &[u8], at: usize) -> usize {
        let is_member = |at: usize| input.get(at).is_some_and(|&byte| self.contains(byte));
        if !is_member(at) {
            at
        } else if !is_member(at + 1) {
            at + 1
        } else {
            V::skip(self, input, at + 2)
        }
    }
}

/// Whether the byte at `at` is outside ASCII. A run of ASCII is not worth trying there.
#[inline(always)]
pub fn is_wide(input: &[u8], at: usize) -> bool {
    input.get(at).is_some_and(|byte| !byte.is_ascii())
}

pub trait Vector: Sized {
    /// A bit for each byte that is not in `run`.
    fn outside(run: &Run, bytes: &[u8; WIDTH]) -> u32;

    /// A bit for each byte that equals `byte`.
    fn equal(byte: u8, bytes: &[u8; WIDTH]) -> u32;

    /// A bit for each space, and a bit for each byte that is in the same run as the next.
    fn runs(bitmaps: &Bitmaps, block: &[u8; BLOCK]) -> (u64, u64);

    /// Counts work done, so that tests can check that it grows linearly.
    #[inline(always)]
    fn charge(_steps: usize) {}

    /// The first position from `at` on whose byte is not in `run`, or the input's end.
    #[inline(always)]
    fn skip(run: &Run, input: &[u8], mut at: usize) -> usize {
        while let Some(bytes) = chunk(input, at) {
            let stops = Self::outside(run, bytes);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            at += WIDTH;
        }
        skip_last::<Self>(run, input, at)
    }

    /// The first position from `at` on where `first` is followed by `second`, or the input's end.
    #[inline(always)]
    fn find_pair(first: u8, second: u8, input: &[u8], mut at: usize) -> usize {
        while let (Some(here), Some(next)) = (chunk(input, at), chunk(input, at + 1)) {
            let pairs = Self::equal(first, here) & Self::equal(second, next);
            if pairs != 0 {
                return at + pairs.trailing_zeros() as usize;
            }
            at += WIDTH;
        }
        let found = input[at..].windows(2).position(|pair| pair == [first, second]);
        found.map_or(input.len(), |offset| at + offset)
    }
}

/// The result of [`Vector::runs`], from a bit for each member of each set.
#[inline(always)]
fn join([space, word, operator]: [u64; 3]) -> (u64, u64) {
    (space, space & space >> 1 | word & word >> 1 | operator & operator >> 1)
}

#[inline(always)]
fn chunk(input: &[u8], at: usize) -> Option<&[u8; WIDTH]> {
    input.get(at..at.wrapping_add(WIDTH))?.first_chunk()
}

/// The end of a run within less than a vector of the input's end.
#[inline(never)]
fn skip_last<V: Vector>(run: &Run, input: &[u8], at: usize) -> usize {
    match input.last_chunk() {
        Some(bytes) => {
            let stops = (V::outside(run, bytes) | 1 << WIDTH) >> (at + WIDTH - input.len());
            at + stops.trailing_zeros() as usize
        }
        None => at + input[at..].iter().take_while(|&&byte| run.contains(byte)).count(),
    }
}
