//! Carrying the scanner's state over to input that has moved.

use super::{Ahead, Layout, Memo, Scanner, State};

impl<S: Scanner> State<S> {
    /// The input has lost its first `count` bytes, which no later token needs.
    pub(crate) fn rebase(&mut self, count: usize) {
        self.ahead.clear();
        self.layout.rebase(count);
        if let Some((place, _)) = self.memo.parts() {
            place.rebase(count);
        }
    }
}
