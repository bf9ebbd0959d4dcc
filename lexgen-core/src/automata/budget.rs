//! Bounds on the memory and the work of constructions, alone and together.

use crate::{Limit, Limits, TooLarge};
use std::cell::Cell;

/// Few states can still be costly, if their rows or subsets are long. So each state that the
/// limit allows brings this many cells of memory, and this many steps.
const CELLS_PER_STATE: usize = 150;
const STEPS_PER_STATE: usize = 1500;
/// What it takes to fill a cell of a DFA and then to minimize it.
const STEPS_PER_CELL: usize = 10;
/// Visiting a state of a large NFA is likely to miss the cache.
pub const STEPS_PER_VISIT: usize = 6;

thread_local! {
    /// The steps left in the innermost [`share_budget`], or `None` outside of one.
    static SHARED: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Fails if an automaton of this size, having taken this much memory and work, is past the limit,
/// or if a shared budget is spent.
pub fn check_budget(
    limits: &Limits,
    states: usize,
    cells: usize,
    steps: usize,
) -> Result<(), TooLarge> {
    let cost = states.max(cells / CELLS_PER_STATE).max(steps / STEPS_PER_STATE);
    limits.check(Limit::DfaStates, cost)?;
    if SHARED.get().is_some_and(|left| steps >= left) {
        SHARED.set(Some(0));
        return Err(limits.passed(Limit::DfaStates));
    }
    Ok(())
}

/// Gives all the constructions in `work` the steps of one between them. A definition can ask for
/// thousands, each just below the limit.
pub fn share_budget<T>(limits: &Limits, work: impl FnOnce() -> T) -> T {
    let outer = SHARED.replace(Some(limits.get(Limit::DfaStates).saturating_mul(STEPS_PER_STATE)));
    let result = work();
    SHARED.set(outer);
    result
}

/// Takes finished work from the shared budget, if there is one.
pub fn spend(cells: usize, steps: usize) {
    SHARED.set(SHARED.get().map(|left| left.saturating_sub(cells * STEPS_PER_CELL + steps)));
}
