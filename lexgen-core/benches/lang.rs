//! Times the subset construction and Hopcroft's algorithm on "the n-th symbol from the right is 1",
//! whose minimal DFA has 2ⁿ states, beside regex-automata's. Then times long grammars.
//!
//! Run with `cargo bench -p lexgen-core --bench lang`.

use lexgen_core::lang::Reader;
use regex_automata::dfa::{StartKind, dense};
use std::error::Error;
use std::time::Instant;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The peer's minimization takes minutes on anything larger.
const LARGEST_FOR_PEER: u32 = 12;

fn main() -> Outcome<()> {
    println!("{:>2} {:>7} {:>10} {:>15} {:>7}", "n", "states", "lexgen", "regex-automata", "ratio");
    for n in [10, 12, 14, 16] {
        from_the_right(n)?;
    }
    println!("\n{:>11} {:>10} {:>14}", "productions", "lexgen", "per production");
    for productions in [1_000, 10_000, 100_000] {
        chain(productions)?;
    }
    Ok(())
}

fn from_the_right(n: u32) -> Outcome<()> {
    let pattern = format!("[01]*1[01]{{{}}}", n - 1);
    let ours = median_ms(|| {
        let language = Reader::new().pattern(&pattern)?.over(&"01".parse()?)?;
        assert_eq!(language.state_count()?, 1 << n);
        Ok(())
    })?;
    print!("{n:>2} {:>7} {ours:>7.1} ms", 1 << n);
    if n <= LARGEST_FOR_PEER {
        let config = dense::Config::new().minimize(true).start_kind(StartKind::Anchored);
        let theirs = median_ms(|| {
            dense::Builder::new().configure(config.clone()).build(&format!("{pattern}$"))?;
            Ok(())
        })?;
        print!(" {theirs:>12.1} ms {:>6.1}×", theirs / ours);
    }
    println!();
    Ok(())
}

/// From the text of a right-linear grammar to its minimal DFA.
fn chain(productions: usize) -> Outcome<()> {
    let levels = productions / 2;
    let text: String = (0..levels).map(|n| format!("A{n} -> aA{} | bA0\n", n + 1)).collect();
    let text = format!("{text}A{levels} -> ε");
    let time = median_ms(|| {
        assert_eq!(Reader::new().grammar(&text)?.state_count()?, levels + 2);
        Ok(())
    })?;
    println!("{productions:>11} {time:>7.1} ms {:>11.2} µs", 1000.0 * time / productions as f64);
    Ok(())
}

fn median_ms(mut work: impl FnMut() -> Outcome<()>) -> Outcome<f64> {
    let mut times = [0.0; 5];
    for time in &mut times {
        let start = Instant::now();
        work()?;
        *time = 1000.0 * start.elapsed().as_secs_f64();
    }
    times.sort_by(f64::total_cmp);
    Ok(times[times.len() / 2])
}
