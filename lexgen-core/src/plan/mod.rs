//! The scan plan: the runtime's tables as plain data, with every optimisation in them.
//!
//! Both back ends, the interpreter and the report page read this. The runtime's `scan` module says
//! what each table means, and the constants here are its constants.

mod actions;
mod bitmaps;
mod bytes;
mod classes;
mod groups;
mod hash;
mod joins;
mod keywords;
mod loops;
mod machine;
mod pairs;
mod singles;

pub use crate::compile::Case;
pub use actions::{Action, Actions, Role};
pub use bitmaps::Bitmaps;
pub use classes::Classes;
pub use groups::{GroupStep, Groups};
pub use hash::PerfectHash;
pub use joins::Joins;
pub use keywords::Keywords;
pub use loops::{ByteSet, Loop, Run};
pub use machine::{Candidate, Machine};

use keywords::Entry;
pub(crate) use keywords::digest;

use crate::automata::StateId;
use crate::collections::{CollectVec, Map, Set};
use crate::compile::{Keyword, Stages};
use crate::diagnostic::Diagnostic;
use crate::rules::{RuleId, RuleSet};

/// The state in which a look-ahead has succeeded.
pub const HOLDS: StateId = 1;

pub type ActionId = u16;

/// An action, perhaps with [`KEYWORD`] added; [`GUARDED`] plus an index into the candidates; or
/// [`NOTHING`].
pub type Accept = u32;

pub const NOTHING: Accept = 0xFFFF;
pub const KEYWORD: Accept = 1 << 16;
pub const GUARDED: Accept = 1 << 17;

/// The runtime keeps the highest numbers for itself.
const MOST_ACTIONS: usize = 0xFFF0;

pub struct Plan {
    pub classes: Classes,
    pub machine: Machine,
    /// For each state, a quick way through its loop.
    pub loops: Vec<Option<Loop>>,
    pub modes: Vec<Mode>,
    pub actions: Actions,
    /// The size of the memo in words, or 0 if no attempt can overrun its match without bound.
    pub memo_words: usize,
    pub scratch_words: usize,
}

pub struct Mode {
    pub starts: Vec<StateId>,
    /// Bytes that are skipped wherever a token could start.
    pub space: Option<Run>,
    pub keywords: Option<Keywords>,
    pub bitmaps: Option<Bitmaps>,
    /// Only in a mode without bitmaps.
    pub singles: Option<[ActionId; 256]>,
}

pub(crate) fn plan(
    rules: &RuleSet,
    stages: &Stages,
    keywords: &[Keyword],
    hosts: &Set<RuleId>,
) -> Result<Plan, Diagnostic> {
    let actions = Actions::of(rules, &stages.alphabet)?;
    if stages.alphabet.len() > usize::from(u16::MAX) {
        return Err(Diagnostic::error(
            rules.name.span,
            "the rules tell apart more than 65535 classes of characters",
        ));
    }
    let classes = Classes::of(rules, &stages.alphabet, stages.contexts > 1);
    let mut machine = Machine::of(stages, &classes, &actions, hosts);
    machine.mark_folds(rules, keywords, stages.contexts);
    let loops =
        (0..machine.accepts.len()).map(|state| Loop::of(&machine, state as StateId)).collect_vec();
    let modes = machine.dfa.starts.chunks(stages.contexts).enumerate().map(|(mode, starts)| {
        let active =
            keywords.iter().filter(|keyword| rules.rules[keyword.rule].modes.contains(&mode));
        let skipped = loops::skipped_bytes(&machine, &actions, starts);
        let bitmaps = Bitmaps::of(&machine, &actions, starts, &skipped);
        Mode {
            starts: starts.to_vec(),
            space: Run::within(&skipped),
            keywords: Keywords::of(&active.collect_vec(), &actions, bitmaps.as_ref()),
            singles: bitmaps.is_none().then(|| singles::table(&machine, starts, &skipped)),
            bitmaps,
        }
    });
    let modes = modes.collect_vec();
    let memo_words = if machine.can_overrun() { 2 * machine.accepts.len().div_ceil(32) } else { 0 };
    let groups = actions.list.iter().filter_map(|action| action.groups.as_ref());
    let scratch_words = groups.map(Groups::scratch_words).fold(4 * memo_words, usize::max);
    Ok(Plan { classes, machine, loops, modes, actions, memo_words, scratch_words })
}

impl Plan {
    /// The distinct loops, and for each state one more than the index of its own, or 0.
    pub fn numbered_loops(&self) -> (Vec<&Loop>, Vec<u16>) {
        let mut distinct: Vec<&Loop> = Vec::new();
        let mut numbers = Map::default();
        let mut number = |quick| {
            *numbers.get_or_make(quick, || {
                distinct.push(quick);
                // A state can do without its loop.
                u16::try_from(distinct.len()).unwrap_or(0)
            })
        };
        let by_state =
            self.loops.iter().map(|quick| quick.as_ref().map_or(0, &mut number)).collect_vec();
        (distinct, by_state)
    }
}
