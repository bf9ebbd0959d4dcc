//! The engine that decides every case, one symbol at a time and in linear time overall.

use super::fast::{SHORT_OVERRUN, action_of};
use super::memo::{Known, Place};
use super::tail::TailScan;
use super::{Accept, ActionId, DEAD, GUARDED, HOLDS, NOTHING, StateId, Tables, UNMATCHED};
use super::{folded, folds_at};

/// Where the scan of a token ran out of partial input. Following the input from there says when
/// the token is worth scanning again, so a token that arrives in pieces is not scanned for each.
#[derive(Clone, Debug)]
pub enum Wait {
    /// A rule or a look-ahead was in this state at this position.
    Walk(StateId, usize),
    Tail(TailScan),
}

impl Wait {
    /// Goes on over `input`, which has grown since, and says whether the wait is over. `scratch` is
    /// the same memory on each call.
    pub fn is_over(&mut self, tables: &Tables, input: &[u8], scratch: &mut [usize]) -> bool {
        match self {
            Wait::Walk(state, at) => {
                while let Some((class, length)) = tables.classes.at(input, *at) {
                    *state = tables.next(*state, class);
                    *at += length;
                    if *state <= HOLDS {
                        return true;
                    }
                }
                // In a state with no way on, the token is complete.
                *state > HOLDS && !tables.has_exit(*state)
            }
            Wait::Tail(scan) => scan.resume(tables, input, true, scratch).is_some(),
        }
    }
}

pub(crate) struct Decision {
    pub action: ActionId,
    pub end: usize,
    /// The decision depends on the input before this position, where the input's end counts as one
    /// more symbol.
    pub reach: usize,
    pub steps: usize,
    /// The memo's next place.
    pub place: Place,
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub input: &'a [u8],
    pub start: usize,
    pub mode: u8,
    pub partial: bool,
}

/// Decides the token at `request.start`, which is before the end of the input. `scratch` has room
/// for four copies of the memo, and is left with the memo's next sets at its start.
#[cold]
pub(crate) fn decide(
    tables: &Tables,
    request: Request,
    memo: (Place, &[usize]),
    scratch: &mut [usize],
) -> Result<Decision, Wait> {
    let mut attempt = Attempt::new(tables, request, memo.1.len(), scratch);
    attempt.recall(memo.0, memo.1);
    let mut decision = attempt.run()?;
    attempt.try_folded(&mut decision)?;
    Ok(decision)
}

struct Attempt<'a, 't> {
    tables: &'a Tables<'t>,
    request: Request<'a>,
    /// The threads at the scan's position, at a look-ahead's, and at the end of the last match.
    here: Known<'a>,
    ahead: Known<'a>,
    kept: Known<'a>,
    spare: &'a mut [usize],
    /// How far the recalled threads looked.
    recalled_reach: usize,
    /// Where the scan stopped.
    stop: usize,
    reach: usize,
    steps: usize,
}

impl<'a, 't> Attempt<'a, 't> {
    fn new(
        tables: &'a Tables<'t>,
        request: Request<'a>,
        words: usize,
        mut scratch: &'a mut [usize],
    ) -> Self {
        let mut take = || scratch.split_off_mut(..words).expect("scratch holds four memos");
        let (kept, here, ahead) = (Known::new(take()), Known::new(take()), Known::new(take()));
        let (stop, spare) = (request.start, take());
        Self {
            tables,
            request,
            here,
            ahead,
            kept,
            spare,
            recalled_reach: 0,
            stop,
            reach: stop,
            steps: 0,
        }
    }

    /// Brings the memo's threads to the token's start.
    fn recall(&mut self, place: Place, sets: &[usize]) {
        if place.reach == 0 || place.at > self.request.start {
            return;
        }
        self.here.load(sets);
        self.recalled_reach = place.reach;
        let skipped = &self.request.input[..self.request.start];
        let mut at = place.at;
        while let Some((class, length)) = self.tables.classes.at(skipped, at) {
            if self.here.is_empty() {
                break;
            }
            self.here.step(self.tables, class, self.spare);
            at += length;
            self.steps += 1;
        }
    }

    fn run(&mut self) -> Result<Decision, Wait> {
        let (tables, Request { input, start, mode, partial }) = (self.tables, self.request);
        let (mut state, mut at) = (tables.start(input, start, mode), start);
        let mut last: Option<(Accept, usize, StateId)> = None;
        // The first look-ahead that ran out of input. The scan goes on, since it may run out too.
        let mut undecided = None;
        loop {
            let Some((class, length)) = tables.classes.at(input, at) else {
                if tables.has_exit(state) {
                    self.reach = at + 1;
                    if partial {
                        return Err(Wait::Walk(state, at));
                    }
                }
                break;
            };
            self.reach = self.reach.max(at + length);
            let next = tables.next(state, class);
            if next == DEAD {
                break;
            }
            (state, at) = (next, at + length);
            self.steps += 1;
            self.here.step(tables, class, self.spare);
            if self.here.outcome(state).is_some() {
                self.reach = self.reach.max(self.recalled_reach);
                // Without a match the scan goes on, to find where the error ends.
                if last.is_some() {
                    break;
                }
            } else if undecided.is_none() {
                match self.accept(state, at) {
                    Ok(NOTHING) => {}
                    Ok(accept) => {
                        last = Some((accept, at, state));
                        self.kept.copy_from(&self.here);
                    }
                    Err(wait) => undecided = Some(wait),
                }
            }
        }
        self.stop = at;
        undecided.map_or_else(|| Ok(self.conclude(last)), Err)
    }

    fn conclude(&mut self, last: Option<(Accept, usize, StateId)>) -> Decision {
        let Request { input, start, mode, .. } = self.request;
        let (action, end) = if let Some((accept, end, state)) = last {
            let looked_far =
                self.stop > end + SHORT_OVERRUN || self.stop > end && !self.here.is_empty();
            if looked_far {
                self.kept.insert(state, false);
            }
            (action_of(self.tables, accept, input, start, end, mode), end)
        } else {
            self.kept.copy_from(&self.here);
            let first = self.tables.classes.at(input, start).map_or(0, |(_, length)| length);
            (UNMATCHED, self.stop.max(start + first))
        };
        let reach = if self.kept.is_empty() { 0 } else { self.reach.max(self.recalled_reach) };
        let place = Place { at: end.min(self.stop), reach };
        Decision { action, end, reach: self.reach, steps: self.steps, place }
    }

    #[inline]
    fn accept(&mut self, state: StateId, at: usize) -> Result<Accept, Wait> {
        let accept = self.tables.accepts[state as usize];
        if accept < GUARDED {
            return Ok(accept);
        }
        let (candidates, otherwise) = self.tables.candidates(accept);
        for candidate in candidates {
            if self.look_ahead(candidate.guard, at)? {
                return Ok(candidate.accept);
            }
        }
        Ok(otherwise)
    }

    fn look_ahead(&mut self, guard: StateId, from: usize) -> Result<bool, Wait> {
        let (tables, Request { input, partial, .. }) = (self.tables, self.request);
        let (mut state, mut at) = (guard, from);
        self.ahead.copy_from(&self.here);
        let holds = loop {
            if state <= HOLDS {
                break state == HOLDS;
            }
            if let Some(holds) = self.ahead.outcome(state) {
                self.reach = self.reach.max(self.recalled_reach);
                break holds;
            }
            let Some((class, length)) = tables.classes.at(input, at) else {
                if partial {
                    return Err(Wait::Walk(state, at));
                }
                self.reach = at + 1;
                break tables.accepts[state as usize] != NOTHING;
            };
            state = tables.next(state, class);
            self.ahead.step(tables, class, self.spare);
            at += length;
            self.steps += 1;
        };
        self.reach = self.reach.max(at);
        if at > from + SHORT_OVERRUN {
            self.here.insert(guard, holds);
        }
        Ok(holds)
    }

    /// Lets a keyword spelt with `ſ` or `K` compete. It outranks whatever matches the same text.
    fn try_folded(&self, decision: &mut Decision) -> Result<(), Wait> {
        let Request { input, start, mode, partial } = self.request;
        let keywords = self.tables.modes[usize::from(mode)].keywords.as_ref();
        let Some(keywords) = keywords.filter(|_| self.tables.folds) else { return Ok(()) };
        // The automaton has states for the ASCII spellings, so it got as far as any other begins.
        let wide = (start..input.len().min(self.stop + 1)).find(|&at| input[at] >= 0x80);
        if !wide.is_some_and(|at| folds_at(input, at)) {
            return Ok(());
        }
        let spelling = folded::spell(keywords, &input[start..], self.tables.classes.text);
        let viable = start + spelling.viable;
        if partial && viable == input.len() {
            return Err(Wait::Walk(DEAD, viable));
        }
        let unmatched = decision.action == UNMATCHED;
        match spelling.longest {
            Some((action, length)) if unmatched || start + length >= decision.end => {
                (decision.action, decision.end) = (action, start + length);
            }
            _ if unmatched => decision.end = decision.end.max(viable),
            _ => {}
        }
        decision.reach = decision.reach.max(decision.end).max((input.len() + 1).min(viable + 4));
        Ok(())
    }
}
