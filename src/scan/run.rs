//! Passing over the bytes on which a state loops, a vector at a time.

use super::vector::WIDTH;
use super::{Vector, unlikely};

/// A set of bytes, given by up to four ranges that it holds or lacks.
///
/// Unused ranges repeat the first, so a constant set costs only the comparisons that it needs.
#[derive(Clone, Copy)]
pub struct Run {
    /// A byte is outside range `n` if, with `shifts[n]` added, it is above `limits[n]` as a signed
    /// number. Each is repeated to a vector's width.
    pub(super) shifts: [[u8; WIDTH]; 4],
    pub(super) limits: [[u8; WIDTH]; 4],
    pub(super) negated: bool,
}

/// A bit for each of the bytes from `at` on that is not in some run, from where it last ended.
#[derive(Clone, Copy)]
pub struct Seen {
    at: usize,
    stops: u32,
}

impl Seen {
    pub const NOTHING: Self = Self { at: 0, stops: 0 };
}

impl Run {
    /// The bytes in one to four inclusive ranges.
    #[inline]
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
    #[inline]
    pub const fn except(ranges: &[(u8, u8)]) -> Self {
        Self { negated: true, ..Self::of(ranges) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_beyond_all(&self, lane: usize, byte: u8) -> bool {
        let beyond =
            |n: usize| byte.wrapping_add(self.shifts[n][lane]) as i8 > self.limits[n][lane] as i8;
        beyond(0) & beyond(1) & beyond(2) & beyond(3)
    }

    /// The first position from `at` on whose byte is not in the set, or the input's end.
    #[inline(always)]
    pub fn skip<V: Vector>(&self, input: &[u8], mut at: usize) -> usize {
        while let Some(bytes) = V::chunk(input, at) {
            let stops = V::outside(self, bytes);
            if stops != 0 {
                return at + stops.trailing_zeros() as usize;
            }
            unlikely();
            at += WIDTH;
        }
        self.skip_last(input, at)
    }

    /// The same, two vectors at a time. A later run of the same token, such as the digits after a
    /// point, is then often found in `seen`, and need not wait for a load.
    #[inline(always)]
    pub fn skip_far<V: Vector>(&self, input: &[u8], mut at: usize, seen: &mut Seen) -> usize {
        // The first stop ended the earlier run, so this one ends at the second unless that is past.
        seen.stops &= seen.stops.wrapping_sub(1);
        let known = seen.at + seen.stops.trailing_zeros() as usize;
        if seen.stops != 0 && known >= at {
            return known;
        }
        while let Some(bytes) = V::chunk::<{ 2 * WIDTH }>(input, at) {
            let (halves, _) = bytes.as_chunks();
            let stops = V::outside(self, &halves[0]) | V::outside(self, &halves[1]) << WIDTH;
            if stops != 0 {
                *seen = Seen { at, stops };
                return at + stops.trailing_zeros() as usize;
            }
            unlikely();
            at += 2 * WIDTH;
        }
        *seen = Seen::NOTHING;
        self.skip_last(input, at)
    }

    /// The end of a run that is near the input's end. As a call, it would make every scan save
    /// registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_last(&self, input: &[u8], mut at: usize) -> usize {
        unlikely();
        while at < input.len() && self.is_beyond_all(0, input[at]) == self.negated {
            at += 1;
        }
        at
    }
}

/// The first position from `at` on where `first` is followed by `second`, or the input's end.
#[inline(always)]
pub fn find_pair<V: Vector>(first: u8, second: u8, input: &[u8], mut at: usize) -> usize {
    while let (Some(here), Some(next)) = (V::chunk(input, at), V::chunk(input, at + 1)) {
        let pairs = V::equal(first, here) & V::equal(second, next);
        if pairs != 0 {
            return at + pairs.trailing_zeros() as usize;
        }
        at += WIDTH;
    }
    let found = input[at..].windows(2).position(|pair| pair == [first, second]);
    found.map_or(input.len(), |offset| at + offset)
}

/// Whether the byte at `at` is outside ASCII. A run of ASCII is not worth trying there.
#[inline(always)]
pub fn is_wide(input: &[u8], at: usize) -> bool {
    input.get(at).is_some_and(|byte| !byte.is_ascii())
}
