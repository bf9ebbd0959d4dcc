//! `collect` compiles a dozen functions for each iterator type, and this compiles one.

pub trait CollectVec: Iterator + Sized {
    #[expect(clippy::while_let_on_iterator, reason = "`for` would compile `into_iter` too")]
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
