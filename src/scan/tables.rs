//! A lexer as data. Generated code holds one of these as a constant.

use super::{Bitmaps, Change, Classes, Groups, Indentation, Keywords, Role, Run, Singles, Tail};
use crate::Cause;

/// An index into the automaton's states.
pub type StateId = u32;

/// The state in which no rule can match any more, and in which a look-ahead has failed.
pub const DEAD: StateId = 0;
/// The state in which a look-ahead has succeeded.
pub const HOLDS: StateId = 1;

/// What to do with a match. See [`Tables::first_skip`] for the order, and below for the reserved ones.
pub type ActionId = u16;

/// No action: the input is over, or in partial input the next token is not yet certain.
pub const END: ActionId = u16::MAX;
/// A line break that indentation drops.
pub(crate) const DROPPED: ActionId = END - 1;
pub(crate) const UNMATCHED: ActionId = END - 2;
pub(crate) const UNCLOSED: ActionId = END - 3;
pub(crate) const MODE_OVERFLOW: ActionId = END - 4;
pub(crate) const UNKNOWN_DEDENT: ActionId = END - 5;
pub(crate) const INDENT_OVERFLOW: ActionId = END - 6;

#[inline]
pub(crate) fn cause_of(action: ActionId) -> Option<Cause> {
    const CAUSES: [Cause; 5] = [
        Cause::Unmatched,
        Cause::Unclosed,
        Cause::ModeOverflow,
        Cause::UnknownDedent,
        Cause::IndentOverflow,
    ];
    CAUSES.get(usize::from(UNMATCHED.wrapping_sub(action))).copied()
}

/// What a state accepts: an action, perhaps with [`KEYWORD`] added; [`GUARDED`] plus an index into
/// the candidates; or [`NOTHING`]. A look-ahead's state accepts 0 if it holds at the end of input.
pub type Accept = u32;

pub const NOTHING: Accept = END as Accept;
/// The text may be a keyword, which then wins.
pub const KEYWORD: Accept = 1 << 16;
pub const GUARDED: Accept = 1 << 17;

#[derive(Clone, Copy)]
pub struct Tables<'t> {
    pub classes: Classes<'t>,
    /// A row of classes for each state.
    pub transitions: &'t [StateId],
    pub accepts: &'t [Accept],
    pub candidates: &'t [Candidate],
    /// For each state, one more than an index into `loops`, or 0. Only the table back end has any.
    pub state_loops: &'t [u16],
    pub loops: &'t [Loop],
    pub modes: &'t [ModeTables<'t>],
    /// Actions below this are kinds of token with nothing else to do.
    pub first_skip: ActionId,
    /// From `first_skip` up to here, actions are skips with nothing else to do.
    pub first_special: ActionId,
    /// From here on, actions have a tail or change the mode.
    pub first_effect: ActionId,
    /// The actions from `first_skip` on.
    pub actions: &'t [Action<'t>],
    pub indentation: Option<Indentation<'t>>,
    /// Some keyword that is not in the automaton can be spelt with `ſ` or `K`.
    pub folds: bool,
}

/// An action that a state accepts if a look-ahead holds. A state's candidates are in order of
/// preference, and the last has the guard [`HOLDS`].
#[derive(Clone, Copy)]
pub struct Candidate {
    pub guard: StateId,
    pub accept: Accept,
}

/// A quick way through a state that loops.
#[derive(Clone, Copy)]
pub enum Loop {
    Run(Run),
    /// The ASCII part of a loop that also takes some other characters.
    AsciiRun(Run),
    /// Nothing matters until these two bytes occur together.
    Until(u8, u8),
}

#[derive(Clone, Copy)]
pub struct ModeTables<'t> {
    /// One state, or one for each kind of neighbour that can come before a token.
    pub starts: &'t [StateId],
    /// Bytes that are skipped wherever a token could start.
    pub space: Option<Run>,
    pub keywords: Option<Keywords<'t>>,
    /// A mode has either bitmaps or singles.
    pub bitmaps: Option<Bitmaps<'t>>,
    pub singles: Option<&'t Singles>,
}

#[derive(Clone, Copy)]
pub struct Action<'t> {
    pub kind: Option<u16>,
    pub skip: bool,
    pub role: Role,
    pub change: Change,
    pub tail: Tail<'t>,
    pub groups: Option<&'t Groups<'t>>,
}

impl<'t> Tables<'t> {
    /// A lexer without rules.
    pub const EMPTY: Self = Self {
        classes: Classes {
            count: 1,
            text: true,
            bytes: &[0; 256],
            block_of: &[],
            blocks: &[],
            ranges: &[0; 5],
            neighbours: &[],
        },
        transitions: &[DEAD, HOLDS],
        accepts: &[NOTHING, 0],
        candidates: &[],
        state_loops: &[0, 0],
        loops: &[],
        modes: &[ModeTables {
            starts: &[DEAD],
            space: None,
            keywords: None,
            bitmaps: None,
            singles: None,
        }],
        first_skip: 0,
        first_special: 0,
        first_effect: 0,
        actions: &[],
        indentation: None,
        folds: false,
    };

    #[inline(always)]
    pub(crate) fn next(&self, state: StateId, class: usize) -> StateId {
        self.transitions[state as usize * self.classes.count + class]
    }

    pub(crate) fn has_exit(&self, state: StateId) -> bool {
        (0..self.classes.count).any(|class| self.next(state, class) != DEAD)
    }

    #[inline(always)]
    pub fn start(&self, input: &[u8], at: usize, mode: u8) -> StateId {
        match self.modes[usize::from(mode)].starts {
            [only] => *only,
            starts => starts[self.classes.neighbour_before(input, at)],
        }
    }

    /// The candidates of a guarded accept, without the last, and what the last accepts.
    #[inline]
    pub(crate) fn candidates(&self, accept: Accept) -> (&'t [Candidate], Accept) {
        let rest = &self.candidates[(accept - GUARDED) as usize..];
        let last = rest.iter().take_while(|candidate| candidate.guard != HOLDS).count();
        (&rest[..last], rest[last].accept)
    }

    /// The details of an action that is neither a kind nor reserved.
    #[inline(always)]
    pub fn action(&self, action: ActionId) -> Option<&'t Action<'t>> {
        self.actions.get(usize::from(action.wrapping_sub(self.first_skip)))
    }

    #[inline(always)]
    pub(crate) fn is_plain_skip(&self, action: ActionId) -> bool {
        self.first_skip <= action && action < self.first_special
    }

    #[inline(always)]
    pub(crate) fn has_effect(&self, action: ActionId) -> bool {
        let count = self.actions.len() - usize::from(self.first_effect - self.first_skip);
        usize::from(action.wrapping_sub(self.first_effect)) < count
    }

    /// The variant that an action belongs to.
    pub fn kind(&self, action: ActionId) -> Option<u16> {
        match action {
            DROPPED => self.indentation.and_then(|indentation| self.kind(indentation.newline)),
            _ if action < self.first_skip => Some(action),
            _ => self.action(action)?.kind,
        }
    }
}
