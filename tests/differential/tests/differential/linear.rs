//! Ten times the input takes about ten times the steps, on input made to be slow.

use crate::compare::Comparison;
use crate::interpreted::Interpreted;
use lexgen::__v1::{Bitmaps, Policy, Portable, Run, Vector};
use lexgen::{Lexable, Lexer};
use lexgen_differential::oracle::{Oracle, Ranking};
use lexgen_differential::overruns;
use std::cell::Cell;

type Counter = fn(&str) -> usize;

macro_rules! counters {
    ($($token:ty),*) => {
        [$(|input| steps(Lexer::<$token>::new(input))),*]
    };
}

const COMPILED: &[(usize, [Counter; 2])] = include!(concat!(env!("OUT_DIR"), "/overruns.rs"));

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

/// Counts the steps that the runtime owns up to, and every vector that it looks at.
struct Counting;

impl Vector for Counting {
    fn outside(run: &Run, bytes: &[u8; 16]) -> u32 {
        Self::charge(1);
        Portable::outside(run, bytes)
    }

    fn equal(byte: u8, bytes: &[u8; 16]) -> u32 {
        Self::charge(1);
        Portable::equal(byte, bytes)
    }

    fn runs(bitmaps: &Bitmaps, block: &[u8; 64]) -> (u64, u64) {
        Portable::runs(bitmaps, block)
    }

    fn charge(steps: usize) {
        STEPS.set(STEPS.get() + steps);
    }
}

impl Policy for Counting {
    type Vector = Self;
}

fn steps<'s, T: Lexable<'s>>(mut lexer: Lexer<'s, T>) -> usize {
    STEPS.set(0);
    while lexer.next_with(&mut Counting).is_some() {}
    STEPS.get()
}

#[test]
fn steps_grow_linearly() {
    let mut faults = Vec::new();
    for (overrun, (_, [direct, table])) in overruns::all().iter().zip(COMPILED) {
        let interpreted = Interpreted::of(&overrun.definition).unwrap();
        let inputs = [400, 4000].map(overrun.input);
        let counters: [(_, &dyn Fn(&str) -> usize); 3] = [
            ("match", direct),
            ("table", table),
            ("interpreter", &|it| steps(interpreted.lexer(it))),
        ];
        for (name, counter) in counters {
            let [short, long] = inputs.each_ref().map(|input| counter(input));
            // Fewer steps than symbols would mean that some work goes uncounted.
            if long > 13 * short || long < inputs[1].chars().count() {
                faults.push(format!("{}, {name}: {short} steps, then {long}", overrun.name));
            }
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn remembering_overruns_changes_no_token() {
    crate::assert_none(overruns::all().into_iter().filter_map(|mut overrun| {
        for rule in &mut overrun.definition.rules {
            rule.callback = None;
        }
        let interpreted = Interpreted::of(&overrun.definition).unwrap();
        let ranking = Ranking::of(&overrun.definition);
        let oracle = Oracle::new(overrun.definition, ranking);
        let comparison = Comparison { oracle: &oracle, lexers: &[(overrun.name, &interpreted)] };
        let endings = ["", "b", "x", "*/", "d"];
        let inputs = endings.map(|end| (overrun.input)(50) + end + &(overrun.input)(43));
        inputs.iter().find_map(|input| comparison.on_input(input.as_bytes()).err())
    }));
}
