//! From one token to the next: chooses an engine, then applies indentation, tails and modes.

use super::block::Found;
use super::exact::{self, Decision, Request};
use super::tail::TailScan;
use super::{
    ActionId, Ahead, Change, Layout, Match, Memo, ModeStack, Native, Scratch, Tables, Tail, Vector,
    Wait,
};
use super::{DROPPED, END, MODE_OVERFLOW, UNCLOSED, fast, singles, unlikely, walk};
use core::mem;

/// A lexer's tables and the types of its state. Each part that the rules do not need is `()`.
pub trait Scanner: Clone + Default {
    type Modes: ModeStack;
    type Layout: Layout;
    type Memo: Memo;
    type Ahead: Ahead;
    type Scratch: Scratch;
    /// The fast scan is short enough to copy into every caller.
    const IS_SMALL: bool = false;

    fn tables(&self) -> &Tables<'_>;

    /// The fast scan of the token at `start`, which is before the end of the input.
    #[inline(always)]
    fn scan<V: Vector>(&self, input: &[u8], start: usize, mode: u8) -> Match {
        walk::walk::<V>(self.tables(), input, start, mode)
    }
}

/// How a caller wants tokens scanned, and what it wants to be told.
pub trait Policy {
    type Vector: Vector;
    /// Every skip is returned, as its own match.
    const KEEP_SKIPS: bool = false;
    /// An indent leaves its white space to the skip before it.
    const EMPTY_INDENTS: bool = Self::KEEP_SKIPS;
    /// Only the exact engine is used, so that `reached` hears of every token.
    const EXACT: bool = false;

    /// A decision depended on the input before `reach`. The input's end counts as one more byte.
    #[inline(always)]
    fn reached(&mut self, _reach: usize) {}

    /// Partial input ran out inside a token.
    #[inline(always)]
    fn waits(&mut self, _wait: Wait) {}
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Engine {
    Bitmaps,
    FastScan,
}

pub struct Ordinary;

impl Policy for Ordinary {
    type Vector = Native;
}

/// The current token's place in the input.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub start: usize,
    pub end: usize,
    /// More input may follow.
    pub partial: bool,
}

/// State that has to know where its lexer is.
pub trait Arrive {
    /// Scanning sets the start of each token, which an impl written by hand does not.
    const SETS_START: bool = false;

    /// This state is new, and takes over from another lexer at `at`.
    #[inline]
    fn arrive(&mut self, _at: usize) {}

    /// The current token has grown to end at `at`.
    #[inline]
    fn bump(&mut self, _at: usize) {}
}

impl Arrive for () {}

#[derive(Clone, Default)]
pub struct State<S: Scanner> {
    pub scanner: S,
    pub modes: S::Modes,
    pub layout: S::Layout,
    pub memo: S::Memo,
    pub ahead: S::Ahead,
    pub scratch: S::Scratch,
}

impl<S: Scanner> Arrive for State<S> {
    const SETS_START: bool = true;

    #[inline]
    fn arrive(&mut self, at: usize) {
        self.layout.begin_line(at);
    }

    #[inline]
    fn bump(&mut self, at: usize) {
        self.ahead.seek(at);
    }
}

impl<S: Scanner> State<S> {
    /// Moves the cursor to the next token and returns its action.
    #[inline(always)]
    pub(crate) fn advance<P: Policy>(
        &mut self,
        input: &[u8],
        cursor: &mut Cursor,
        policy: &mut P,
    ) -> ActionId {
        self.advance_from(Engine::Bitmaps, input, cursor, policy)
    }

    /// The same, beginning with `engine` for the first match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance_from<P: Policy>(
        &mut self,
        mut engine: Engine,
        input: &[u8],
        cursor: &mut Cursor,
        policy: &mut P,
    ) -> ActionId {
        loop {
            if let Some(action) = self.layout.pending(self.scanner.tables(), cursor) {
                if P::EMPTY_INDENTS {
                    cursor.start = cursor.end;
                }
                return action;
            }
            let mut action = self.longest_match(engine, input, cursor, policy);
            engine = Engine::Bitmaps;
            let tables = self.scanner.tables();
            if !self.layout.is_present() && action < tables.first_skip {
                return action;
            }
            if !P::KEEP_SKIPS && tables.is_plain_skip(action) {
                continue;
            }
            let matched = action;
            let has_effect = tables.has_effect(matched);
            if has_effect {
                action = self.finish_tail(matched, input, cursor, policy);
            }
            let Some(mut action) = self.layout.admit(self.scanner.tables(), input, cursor, action)
            else {
                self.ahead.clear();
                continue;
            };
            if has_effect && (action == matched || action == DROPPED) && !self.change_mode(matched)
            {
                action = MODE_OVERFLOW;
            }
            return action;
        }
    }

    /// Moves the cursor to the next match, though perhaps past some plain skips.
    #[inline(always)]
    fn longest_match<P: Policy>(
        &mut self,
        engine: Engine,
        input: &[u8],
        cursor: &mut Cursor,
        policy: &mut P,
    ) -> ActionId {
        let mode = self.modes.current();
        if let Some(block) = self.ahead.block().filter(|_| !P::EXACT && engine == Engine::Bitmaps) {
            let modes = self.scanner.tables().modes;
            block.refill::<P::Vector>(modes, mode, input, cursor);
            match block
                .peek(modes, mode)
                .filter(|found| !P::KEEP_SKIPS || found.start == cursor.end)
            {
                Some(Found { start, end, action: Some(action) }) => {
                    P::Vector::charge(end - cursor.end);
                    block.pop();
                    (cursor.start, cursor.end) = (start, end);
                    return action;
                }
                Some(found) => cursor.end = found.start,
                None => {}
            }
        }
        let action = self.scan(input, cursor, policy);
        self.ahead.seek(cursor.end);
        action
    }

    /// The same without the block.
    #[inline(always)]
    fn scan<P: Policy>(&mut self, input: &[u8], cursor: &mut Cursor, policy: &mut P) -> ActionId {
        let (mut start, mode) = (cursor.end, self.modes.current());
        let tables = &self.scanner.tables().modes[usize::from(mode)];
        if let Some(singles) = tables.singles.filter(|_| !P::EXACT) {
            let space = tables.space.as_ref().filter(|_| !P::KEEP_SKIPS && !cursor.partial);
            if let Some(action) = singles::find::<P::Vector>(singles, space, input, &mut start) {
                (cursor.start, cursor.end) = (start, start + 1);
                return action;
            }
        }
        (cursor.start, cursor.end) = (start, start);
        if start >= input.len() {
            unlikely();
            policy.reached(start + 1);
            return END;
        }
        if !P::EXACT && !self.memo.is_active() {
            let (action, end) =
                fast::scan::<S, P::Vector>(self.scanner.clone(), input, start, mode);
            if action != END && !(cursor.partial && end == input.len()) {
                cursor.end = end;
                return action;
            }
        }
        unlikely();
        match self.decide(Request { input, start, mode, partial: cursor.partial }) {
            Ok(decision) => {
                P::Vector::charge(decision.steps);
                policy.reached(decision.reach);
                cursor.end = decision.end;
                decision.action
            }
            Err(wait) => {
                policy.waits(wait);
                END
            }
        }
    }

    /// Runs the exact engine. No call borrows the lexer itself, so it can stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decide(&mut self, request: Request) -> Result<Decision, Wait> {
        let (tables, layout, mut memo) =
            (self.scanner.tables(), &self.layout, mem::take(&mut self.memo));
        let result = self.scratch.with(|scratch| {
            let Some((place, sets)) = memo.parts() else {
                return exact::decide(tables, request, Default::default(), &mut []);
            };
            let decision = exact::decide(tables, request, (*place, sets), scratch)?;
            // A token that has to wait for indents is scanned again, with the memo as it was.
            if layout.detour(tables, request.input, request.start, decision.action).is_none() {
                *place = decision.place;
                sets.copy_from_slice(&scratch[..sets.len()]);
            }
            Ok(decision)
        });
        self.memo = memo;
        result
    }

    /// Extends the match to the end of its tail, if it has one.
    fn finish_tail<P: Policy>(
        &mut self,
        action: ActionId,
        input: &[u8],
        cursor: &mut Cursor,
        policy: &mut P,
    ) -> ActionId {
        let tables = self.scanner.tables();
        let Some(details) =
            tables.action(action).filter(|details| !matches!(details.tail, Tail::None))
        else {
            return action;
        };
        let mut scan = TailScan::new(action, cursor.start..cursor.end);
        let end = self.scratch.with(|scratch| scan.resume(tables, input, cursor.partial, scratch));
        P::Vector::charge(scan.steps + end.unwrap_or(input.len()) - cursor.end);
        // Before a closer is certain, an opener that begins inside it has to be ruled out.
        let opener = if let Tail::Nested(open, _) = details.tail { open.len() } else { 0 };
        policy.reached(end.map_or(usize::MAX, |end| end + opener).min(input.len() + 1));
        let (action, end) = match end {
            Some(end) => (action, end),
            None if cursor.partial => {
                policy.waits(Wait::Tail(scan.restarted()));
                (END, cursor.start)
            }
            None => (UNCLOSED, input.len()),
        };
        cursor.end = end;
        self.ahead.clear();
        action
    }

    /// Whether the stack had room.
    #[inline]
    fn change_mode(&mut self, action: ActionId) -> bool {
        match self.scanner.tables().action(action).map_or(Change::Stay, |action| action.change) {
            Change::Stay => {}
            Change::Push(mode) => return self.modes.push(mode),
            Change::Pop => _ = self.modes.pop(),
            Change::Goto(mode) => self.modes.goto(mode),
        }
        true
    }
}
