//! Memory of a size that the rules fix: arrays in generated code, vectors in the interpreter.

pub trait Buffer<T>: AsRef<[T]> + AsMut<[T]> + Clone {
    fn blank() -> Self;
}

impl<T: Copy + Default, const N: usize> Buffer<T> for [T; N] {
    #[inline]
    fn blank() -> Self {
        [T::default(); N]
    }
}

/// Working memory for the length of one call.
pub trait Scratch: Clone + Default {
    type Kept: AsMut<[usize]>;

    /// As much memory again, for work that goes on over several calls.
    fn kept(&self) -> Self::Kept;

    fn with<R>(&mut self, work: impl FnOnce(&mut [usize]) -> R) -> R;
}

#[derive(Clone, Default)]
pub struct OnStack<const N: usize>;

impl<const N: usize> Scratch for OnStack<N> {
    type Kept = [usize; N];

    fn kept(&self) -> [usize; N] {
        [0; N]
    }

    #[inline]
    fn with<R>(&mut self, work: impl FnOnce(&mut [usize]) -> R) -> R {
        work(&mut [0; N])
    }
}

#[cfg(feature = "alloc")]
impl<T: Clone> Buffer<T> for alloc::vec::Vec<T> {
    fn blank() -> Self {
        Self::new()
    }
}

#[cfg(feature = "alloc")]
impl Scratch for alloc::vec::Vec<usize> {
    type Kept = Self;

    fn kept(&self) -> Self {
        self.clone()
    }

    fn with<R>(&mut self, work: impl FnOnce(&mut [usize]) -> R) -> R {
        work(self)
    }
}
