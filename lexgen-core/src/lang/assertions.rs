//! Removes assertions such as `^` and `\b`, by judging them against the word alone.

use super::graphs;
use crate::automata::{self, Alphabet, CharSet, Expr, Neighbour};
use crate::compile::Matcher;
use crate::{Limits, TooLarge};

/// The words that `expr` can match from end to end.
pub(super) fn all_matches(expr: &Expr, limits: &Limits) -> Result<Expr, TooLarge> {
    if expr.has_look() { whole_words(expr, Matcher::all, limits) } else { Ok(expr.clone()) }
}

/// The words that a rule with this pattern can make a token of: a lazy repeat stops early.
pub(super) fn rule_matches(expr: &Expr, limits: &Limits) -> Result<Expr, TooLarge> {
    if expr.is_lazy() {
        whole_words(expr, Matcher::preferred, limits)
    } else {
        all_matches(expr, limits)
    }
}

fn whole_words(
    expr: &Expr,
    matcher: fn(&Expr, &Alphabet, &Limits) -> Result<Matcher, TooLarge>,
    limits: &Limits,
) -> Result<Expr, TooLarge> {
    let classes = Alphabet::of(CharSet::unicode(), [expr], limits)?;
    let matcher = matcher(expr, &classes, limits)?;
    let mut dfa = matcher.0.clone();
    dfa.starts = vec![dfa.starts[Neighbour::Edge as usize]];
    for state in dfa.states() {
        let accepts = matcher.accepts(state) & 1 << Neighbour::Edge as u32 != 0;
        dfa.set_tags(state, if accepts { &[0] } else { &[] });
    }
    Ok(Expr::Graph(graphs::of_dfa(&automata::minimize(&dfa), &classes).into()))
}
