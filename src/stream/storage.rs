//! Where a stream keeps the input that it still needs.

use crate::source::Input;

/// A queue of whole symbols of the source `S`.
pub trait Storage<S: ?Sized> {
    fn fixed_capacity(&self) -> Option<usize> {
        None
    }

    fn bytes(&self) -> &[u8];

    fn source(&self) -> &S;

    fn append(&mut self, more: &S);

    /// Removes the first `count` bytes.
    fn discard(&mut self, count: usize);
}

#[cfg(feature = "alloc")]
impl Storage<str> for alloc::string::String {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn source(&self) -> &str {
        self
    }

    fn append(&mut self, more: &str) {
        self.push_str(more);
    }

    fn discard(&mut self, count: usize) {
        self.drain(..count);
    }
}

#[cfg(feature = "alloc")]
impl Storage<[u8]> for alloc::vec::Vec<u8> {
    #[inline]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn source(&self) -> &[u8] {
        self
    }

    fn append(&mut self, more: &[u8]) {
        self.extend_from_slice(more);
    }

    fn discard(&mut self, count: usize) {
        self.drain(..count);
    }
}

/// The buffer of a stream made by [`Stream::with_buffer`](super::Stream::with_buffer).
#[derive(Debug)]
pub struct Fixed<Bytes> {
    bytes: Bytes,
    len: usize,
}

impl<Bytes> Fixed<Bytes> {
    pub(super) fn new(bytes: Bytes) -> Self {
        Self { bytes, len: 0 }
    }
}

impl<S: Input + ?Sized, Bytes: AsRef<[u8]> + AsMut<[u8]>> Storage<S> for Fixed<Bytes> {
    fn fixed_capacity(&self) -> Option<usize> {
        Some(self.bytes.as_ref().len())
    }

    fn bytes(&self) -> &[u8] {
        &self.bytes.as_ref()[..self.len]
    }

    fn source(&self) -> &S {
        S::split(&self.bytes.as_ref()[..self.len]).0
    }

    fn append(&mut self, more: &S) {
        self.bytes.as_mut()[self.len..][..more.len()].copy_from_slice(more.raw_bytes());
        self.len += more.len();
    }

    fn discard(&mut self, count: usize) {
        self.bytes.as_mut().copy_within(count..self.len, 0);
        self.len -= count;
    }
}
