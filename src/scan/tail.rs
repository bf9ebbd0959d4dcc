//! The part of a token that follows its opener: `nested` and `until`.

use super::groups::{GroupSpans, match_groups};
use super::search::{Needle, TwoWay};
use super::{ActionId, Native, Run, Tables};
use crate::Span;

#[derive(Clone, Copy)]
pub enum Tail<'t> {
    None,
    /// The opener and the closer, neither of them empty.
    Nested(&'t [u8], &'t [u8]),
    Until(&'t [Fence<'t>]),
}

#[derive(Clone, Copy)]
pub enum Fence<'t> {
    Text(&'t [u8]),
    Group(usize),
}

/// A search for the end of a tail, which can go on when partial input has grown.
#[derive(Clone, Debug)]
pub struct TailScan {
    action: ActionId,
    opener: Span,
    at: usize,
    depth: usize,
    /// Once it has begun, the opener's groups are in the scratch memory.
    search: Option<TwoWay>,
    pub(crate) steps: usize,
}

impl TailScan {
    /// The same search from its beginning, for other scratch memory.
    pub(crate) fn restarted(&self) -> Self {
        Self::new(self.action, self.opener.clone())
    }

    pub(crate) fn new(action: ActionId, opener: Span) -> Self {
        Self { action, at: opener.end, opener, depth: 1, search: None, steps: 0 }
    }

    /// The end of the token, if the input holds it. `scratch` is the same memory on each call.
    pub(crate) fn resume(
        &mut self,
        tables: &Tables,
        input: &[u8],
        partial: bool,
        scratch: &mut [usize],
    ) -> Option<usize> {
        match tables.action(self.action).map_or(Tail::None, |action| action.tail) {
            Tail::None => Some(self.at),
            Tail::Nested(open, close) => self.balance(open, close, input, partial),
            Tail::Until(parts) => {
                let groups = match self.search {
                    None => match_groups(tables, self.action, input, self.opener.clone(), scratch),
                    Some(_) => GroupSpans(scratch),
                };
                self.find(&Joined { parts, groups, input })
            }
        }
    }

    fn balance(&mut self, open: &[u8], close: &[u8], input: &[u8], partial: bool) -> Option<usize> {
        let others = Run::except(&[(open[0], open[0]), (close[0], close[0])]);
        while self.depth > 0 {
            self.at = others.skip::<Native>(input, self.at);
            self.steps += 1;
            let rest = &input[self.at..];
            let may_become =
                |text: &[u8]| partial && rest.len() < text.len() && text.starts_with(rest);
            if rest.starts_with(close) {
                (self.depth, self.at) = (self.depth - 1, self.at + close.len());
            } else if rest.is_empty() || may_become(close) || may_become(open) {
                return None;
            } else if rest.starts_with(open) {
                (self.depth, self.at) = (self.depth + 1, self.at + open.len());
            } else {
                self.at += 1;
            }
        }
        Some(self.at)
    }

    fn find(&mut self, fence: &Joined) -> Option<usize> {
        let first = if fence.len() == 0 { 0 } else { fence.byte(0) };
        let others = Run::except(&[(first, first)]);
        let search = self.search.get_or_insert_with(|| TwoWay::new(fence, self.at));
        search.find(
            fence,
            fence.input,
            |at| others.skip::<Native>(fence.input, at),
            &mut self.steps,
        )
    }
}

/// The parts of a fence, read as one text.
struct Joined<'a> {
    parts: &'a [Fence<'a>],
    groups: GroupSpans<'a>,
    input: &'a [u8],
}

impl Joined<'_> {
    fn texts(&self) -> impl Iterator<Item = &[u8]> {
        self.parts.iter().map(|part| match *part {
            Fence::Text(text) => text,
            Fence::Group(index) => &self.input[self.groups.get(index).unwrap_or_default()],
        })
    }
}

impl Needle for Joined<'_> {
    fn len(&self) -> usize {
        self.texts().map(<[u8]>::len).sum()
    }

    fn byte(&self, mut index: usize) -> u8 {
        for text in self.texts() {
            if let Some(&byte) = text.get(index) {
                return byte;
            }
            index -= text.len();
        }
        unreachable!("the search stays within the needle")
    }
}
