//! From the scanner's next action to the iterator's next item.

use crate::callback::Step;
use crate::scan::{self, ActionId, Cursor, Native, Ordinary, Policy, Scanner, Vector};
use crate::source::Input;
use crate::{Cause, Lexable, Lexer, Logos};
use core::hint::select_unpredictable;
use core::mem::ManuallyDrop;

/// The result of one match, whether or not the caller sees it.
pub(crate) enum Scanned<T, E> {
    Item(Result<T, E>),
    Skipped(ActionId),
    End,
}

impl<'source, Token: Lexable<'source>> Lexer<'source, Token> {
    #[doc(hidden)]
    pub fn scanner(&self) -> &Token::Scanner {
        &self.state.scanner
    }

    /// Like `next`, but under a policy that tests can choose.
    #[doc(hidden)]
    #[inline(always)]
    pub fn next_with<P: Policy>(&mut self, policy: &mut P) -> Option<Result<Token, Token::Error>> {
        loop {
            // With jumps threaded from each engine to each variant, `plain` would be an indirect
            // branch and not a copy.
            let action = Native::conceal(self.advance(policy).into()) as ActionId;
            // Returning from here, and not through `perform`, keeps the common case free of tags.
            if action < self.state.scanner.tables().first_skip {
                return Some(Ok(Token::plain(action, self)));
            }
            if action == scan::END {
                scan::unlikely();
                return None;
            }
            if let Scanned::Item(item) = self.perform(action) {
                return Some(item);
            }
        }
    }

    #[inline(always)]
    pub(crate) fn advance<P: Policy>(&mut self, policy: &mut P) -> ActionId {
        if !self.state.takes_blocks::<P>() {
            let (input, cursor) = (self.source.raw_bytes(), &mut self.cursor);
            let single = self.state.take_single::<P>(input, cursor);
            return single.unwrap_or_else(
                #[inline(always)]
                || self.state.advance(input, cursor, policy),
            );
        }
        if self.state.is_spent() {
            self.aside(|state, input, cursor| state.refill::<P::Vector>(input, cursor));
        }
        match self.state.take::<P::Vector>(&mut self.cursor) {
            Some(action) => action,
            None => self.aside(|state, input, cursor| state.take_other(input, cursor, policy)),
        }
    }

    /// Runs what is rare and not inlined.
    #[inline(always)]
    fn aside<R>(&mut self, work: impl FnOnce(&mut Token::State, &[u8], &mut Cursor) -> R) -> R {
        scan::unlikely();
        // Writing the origin back tells the optimiser that the call has not changed it.
        let origin = self.origin;
        let result = work(&mut self.state, self.source.raw_bytes(), &mut self.cursor);
        self.origin = origin;
        result
    }

    /// Makes the item for the action that the scanner chose for the current span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn perform(&mut self, action: ActionId) -> Scanned<Token, Token::Error> {
        let step = if action < self.state.scanner.tables().first_skip {
            Step::Emit(Token::plain(action, self))
        } else if action == scan::END {
            return Scanned::End;
        } else if let Some(cause) = scan::cause_of(action) {
            return Scanned::Item(Err(self.fail(cause)));
        } else {
            Token::act(action, self)
        };
        Scanned::Item(match step {
            Step::Emit(token) => Ok(token),
            Step::Skip => return Scanned::Skipped(action),
            Step::Reject => Err(self.fail(Cause::Rejected)),
            Step::Fail(error) => Err(Token::locate(error, self)),
        })
    }

    #[inline(always)]
    fn fail(&mut self, cause: Cause) -> Token::Error {
        self.cause = cause;
        Token::error(self)
    }
}

/// A short name for generated signatures.
pub type ErrorOf<'s, Token> = <Token as Logos<'s>>::Error;

/// What [`Logos::lex`] returns.
pub type Next<'s, Token> = Option<Result<Token, ErrorOf<'s, Token>>>;

/// One of two tokens that own nothing, chosen without a branch.
#[inline(always)]
pub fn either<Token>(is_first: bool, first: Token, second: Token) -> Token {
    let (first, second) = (ManuallyDrop::new(first), ManuallyDrop::new(second));
    ManuallyDrop::into_inner(select_unpredictable(is_first, first, second))
}

/// The body of every generated [`Logos::lex`].
#[inline(always)]
pub fn next<'s, Token: Lexable<'s>>(
    lexer: &mut Lexer<'s, Token>,
) -> Option<Result<Token, Token::Error>> {
    lexer.next_with(&mut Ordinary)
}
