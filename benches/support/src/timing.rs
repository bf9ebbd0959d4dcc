//! Timing on a machine whose speed drifts.

use std::hint::black_box;
use std::time::Instant;

/// The seconds that one call takes.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// The median seconds of `run` for each contestant. They take turns, and each round starts with
/// another one, so drift and warm caches favour none of them.
pub fn interleaved<C, T>(
    contestants: &mut [C],
    rounds: usize,
    mut run: impl FnMut(&mut C) -> T,
) -> Vec<f64> {
    let count = contestants.len();
    let mut samples = vec![Vec::new(); count];
    for round in 0..rounds {
        for turn in (round..round + count).map(|turn| turn % count) {
            samples[turn].push(seconds(|| run(&mut contestants[turn])));
        }
    }
    samples.into_iter().map(median).collect()
}

/// The middle one of at least one sample.
pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

/// The mean that suits ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Ends the process in an unoptimised build, where `cargo test --all-targets` runs benchmarks.
pub fn require_release_build() {
    if cfg!(debug_assertions) {
        eprintln!("this is a benchmark: run it with `cargo bench`");
        std::process::exit(0);
    }
}
