//! The common cases of [`State::advance`], which are small enough to inline into every caller.

use super::block::Found;
use super::driver::Engine;
use super::{ActionId, Ahead, Cursor, END, Layout, ModeStack, Policy, Scanner, State, Vector};
use crate::Span;

impl<S: Scanner> State<S> {
    /// Whether most tokens can come straight from a block.
    #[inline(always)]
    pub(crate) fn takes_blocks<P: Policy>(&mut self) -> bool {
        !P::EXACT && !P::KEEP_SKIPS && self.ahead.block().is_some() && !self.layout.is_present()
    }

    #[inline(always)]
    pub(crate) fn is_spent(&mut self) -> bool {
        let (modes, mode) = (self.scanner.tables().modes, self.modes.current());
        self.ahead.block().is_some_and(|block| block.is_spent(modes, mode))
    }

    #[inline(always)]
    pub(crate) fn refill<V: Vector>(&mut self, input: &[u8], cursor: &Cursor) {
        if let Some(block) = self.ahead.block() {
            block.refill::<V>(self.scanner.tables().modes, self.modes.current(), input, cursor);
        }
    }

    /// The block's next token, if it is sure and has no effect.
    #[inline(always)]
    pub(crate) fn take<V: Vector>(&mut self, cursor: &mut Cursor) -> Option<ActionId> {
        let (block, tables) = (self.ahead.block()?, self.scanner.tables());
        let Found { start, end, action } = block.peek(tables.modes, self.modes.current())?;
        let action = action.filter(|&action| !tables.has_effect(action))?;
        V::charge(end - cursor.end);
        block.pop();
        (cursor.start, cursor.end) = (start, end);
        Some(action)
    }

    /// Writes tokens for as long as blocks give them and they have nothing else to do. Spans are
    /// moved by `origin`.
    #[inline(always)]
    pub(crate) fn take_many<V: Vector>(
        &mut self,
        (input, origin): (&[u8], usize),
        cursor: &mut Cursor,
        kinds: &mut [u16],
        spans: &mut [Span],
    ) -> usize {
        let (tables, mode) = (self.scanner.tables(), self.modes.current());
        let Some(block) = self.ahead.block() else { return 0 };
        let (room, mut count) = (kinds.len().min(spans.len()), 0);
        let mut is_spent = true;
        while is_spent {
            block.refill::<V>(tables.modes, mode, input, cursor);
            let before = count;
            is_spent = block.drain(tables.modes, mode, origin, |kind, span| {
                let is_taken = kind < tables.first_skip && count < room;
                if is_taken {
                    (kinds[count], spans[count], count) = (kind, span, count + 1);
                }
                is_taken
            });
            let Some(last) = spans[before..count].last() else { break };
            cursor.end = last.end - origin;
        }
        if let Some(last) = spans[..count].last() {
            cursor.start = last.start - origin;
        }
        count
    }

    /// The token at the cursor, if it is one byte long and has nothing else to do.
    #[inline(always)]
    pub(crate) fn take_single<P: Policy>(
        &mut self,
        input: &[u8],
        cursor: &mut Cursor,
    ) -> Option<ActionId> {
        if P::EXACT || self.layout.is_present() || self.ahead.block().is_some() {
            return None;
        }
        let tables = self.scanner.tables();
        let singles = tables.modes[usize::from(self.modes.current())].singles?;
        let action = singles[usize::from(*input.get(cursor.end)?)];
        if action >= tables.first_skip {
            return None;
        }
        P::Vector::charge(1);
        (cursor.start, cursor.end) = (cursor.end, cursor.end + 1);
        Some(action)
    }

    /// Everything else. It is a call, except for the end of the input, which short inputs soon meet.
    #[inline(always)]
    pub(crate) fn take_other<P: Policy>(
        &mut self,
        input: &[u8],
        cursor: &mut Cursor,
        policy: &mut P,
    ) -> ActionId {
        if !self.is_spent()
            && let Some(block) = self.ahead.block()
        {
            cursor.end = block.next_start();
        }
        if cursor.end == input.len() {
            cursor.start = cursor.end;
            return END;
        }
        self.advance_outlined(input, cursor, policy)
    }

    #[inline(never)]
    fn advance_outlined<P: Policy>(
        &mut self,
        input: &[u8],
        cursor: &mut Cursor,
        policy: &mut P,
    ) -> ActionId {
        self.advance_from(Engine::FastScan, input, cursor, policy)
    }
}
