//! The recurrence R(i,j,k) = R(i,j,k-1) + R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1).

use super::term::{EPSILON, NOTHING, Term, Terms};
use super::{Labelled, Log};
use crate::TooLarge;

/// R(i,j,k) is the words that lead from state i to state j through no state above k.
pub(super) fn paths(
    automaton: &Labelled,
    terms: &mut Terms,
    log: &mut Log,
) -> Result<Term, TooLarge> {
    let count = automaton.names.len();
    terms.spend(count.saturating_pow(3))?;
    let numbers = automaton
        .names
        .iter()
        .zip(1..)
        .map(|(name, number)| vec![format!("{number}"), name.clone()]);
    log.add("Number the states", numbers.collect())?;

    let mut table = vec![vec![NOTHING; count]; count];
    for (&(from, to), &term) in &automaton.edges {
        table[from][to] = term;
    }
    for (state, row) in table.iter_mut().enumerate() {
        row[state] = terms.union(EPSILON, row[state]);
    }
    narrate(&table, 0, terms, log)?;
    for k in 0..count {
        let (around, from_k) = (terms.star(table[k][k]), table[k].clone());
        for (i, row) in table.iter_mut().enumerate().filter(|(_, row)| row[k] != NOTHING) {
            let to_k = row[k];
            for (j, cell) in row.iter_mut().enumerate() {
                // R(k,k,k-1) holds ε, so where an end is k the first term adds nothing.
                let (direct, into) = if i == k { (NOTHING, EPSILON) } else { (*cell, to_k) };
                let (direct, out) = if j == k { (NOTHING, EPSILON) } else { (direct, from_k[j]) };
                let through = terms.concat(&[into, around, out]);
                *cell = terms.union(direct, through);
            }
            terms.spend(count)?;
        }
        narrate(&table, k + 1, terms, log)?;
    }
    let ends = automaton.accepting.iter().map(|&state| table[automaton.start][state]);
    let sum = ends.fold(NOTHING, |sum, term| terms.union(sum, term));
    terms.check(sum)
}

fn narrate(table: &[Vec<Term>], k: usize, terms: &Terms, log: &mut Log) -> Result<(), TooLarge> {
    if !log.is_kept() {
        return Ok(());
    }
    for (row, i) in table.iter().zip(1..) {
        let line = |(&term, j): (&Term, usize)| {
            Ok(vec![format!("R({i},{j},{k})"), "=".into(), terms.text(terms.check(term)?).into()])
        };
        log.add(format!("k = {k}"), row.iter().zip(1..).map(line).collect::<Result<_, _>>()?)?;
    }
    Ok(())
}
