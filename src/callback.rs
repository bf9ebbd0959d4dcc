//! What callbacks can return, and what each result means.

use crate::{Lexer, Logos};

/// Returned by a callback to drop the match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether to keep the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Make the token.
    Emit(T),
    /// Drop the match.
    Skip,
}

/// Returned by a callback that can keep the match, drop it, or fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Make the token.
    Emit(T),
    /// Drop the match.
    Skip,
    /// Yield this error for it.
    Error(E),
}

/// A callback that drops every match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// What becomes of a match.
#[doc(hidden)]
pub enum Step<T, E> {
    Emit(T),
    Skip,
    /// The default error.
    Reject,
    Fail(E),
}

/// Gives a closure's parameter its type, which a direct call would leave to be inferred too late.
#[inline(always)]
pub fn call<L, R>(lexer: &mut L, callback: impl FnOnce(&mut L) -> R) -> R {
    callback(lexer)
}

/// A result of a callback on a variant with the field `P`, which is `()` for a unit variant.
#[diagnostic::on_unimplemented(
    message = "a callback cannot make a `{P}` for this variant from `{Self}`",
    note = "return the field's type, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
#[doc(hidden)]
pub trait Outcome<'s, P, T: Logos<'s>> {
    fn into_step(self, variant: impl FnOnce(P) -> T) -> Step<T, T::Error>;
}

/// Implements [`Outcome`] for a payload and its wrappers, given how `variant` makes a step of it.
macro_rules! outcomes {
    ([$($generic:ident)?] $field:ty, $payload:ty, |$value:pat_param, $variant:pat_param| $step:expr) => {
        impl<'s, $($generic,)? T: Logos<'s>> Outcome<'s, $field, T> for $payload {
            #[inline]
            fn into_step(self, $variant: impl FnOnce($field) -> T) -> Step<T, T::Error> {
                let $value = self;
                $step
            }
        }

        impl<'s, $($generic,)? T: Logos<'s>, E: Into<T::Error>> Outcome<'s, $field, T> for Result<$payload, E> {
            #[inline]
            fn into_step(self, $variant: impl FnOnce($field) -> T) -> Step<T, T::Error> {
                match self {
                    Ok($value) => $step,
                    Err(error) => Step::Fail(error.into()),
                }
            }
        }

        impl<'s, $($generic,)? T: Logos<'s>> Outcome<'s, $field, T> for Filter<$payload> {
            #[inline]
            fn into_step(self, $variant: impl FnOnce($field) -> T) -> Step<T, T::Error> {
                match self {
                    Filter::Emit($value) => $step,
                    Filter::Skip => Step::Skip,
                }
            }
        }

        impl<'s, $($generic,)? T: Logos<'s>, E: Into<T::Error>> Outcome<'s, $field, T> for FilterResult<$payload, E> {
            #[inline]
            fn into_step(self, $variant: impl FnOnce($field) -> T) -> Step<T, T::Error> {
                match self {
                    FilterResult::Emit($value) => $step,
                    FilterResult::Skip => Step::Skip,
                    FilterResult::Error(error) => Step::Fail(error.into()),
                }
            }
        }
    };
}

outcomes!([P] P, P, |payload, variant| Step::Emit(variant(payload)));
outcomes!([](), T, |token, _| Step::Emit(token));
outcomes!([](), Skip, |_, _| Step::Skip);

impl<'s, P, T: Logos<'s>> Outcome<'s, P, T> for Option<P> {
    #[inline]
    fn into_step(self, variant: impl FnOnce(P) -> T) -> Step<T, T::Error> {
        self.map_or(Step::Reject, |payload| Step::Emit(variant(payload)))
    }
}

impl<'s, T: Logos<'s>> Outcome<'s, (), T> for bool {
    #[inline]
    fn into_step(self, variant: impl FnOnce(()) -> T) -> Step<T, T::Error> {
        if self { Step::Emit(variant(())) } else { Step::Reject }
    }
}

/// A result of a callback on a skip.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip cannot return `{Self}`",
    note = "return `()` or `Skip`, or a `Result` of either"
)]
#[doc(hidden)]
pub trait SkipOutcome<'s, T: Logos<'s>>: Sized {
    #[inline]
    fn into_step(self) -> Step<T, T::Error> {
        Step::Skip
    }
}

impl<'s, T: Logos<'s>> SkipOutcome<'s, T> for () {}

impl<'s, T: Logos<'s>> SkipOutcome<'s, T> for Skip {}

impl<'s, T: Logos<'s>, S: SkipOutcome<'s, T>, E: Into<T::Error>> SkipOutcome<'s, T>
    for Result<S, E>
{
    #[inline]
    fn into_step(self) -> Step<T, T::Error> {
        self.map_or_else(|error| Step::Fail(error.into()), S::into_step)
    }
}
