//! What each back end costs to build and gains in scanning as the automaton grows. `auto` chooses
//! by the number of states, at a point taken from this table.

use std::collections::HashSet;
use std::fmt::Write;

use anyhow::{Context, Result, ensure};
use lexgen_bench::awkward;
use lexgen_bench::table::Table;

use crate::user::{Profile, UserCrate};

const WORD_COUNTS: [usize; 4] = [20, 75, 300, 1250];
const TOKENS: usize = 300_000;

/// Prints the number of tokens and the speed of the quickest round.
const MAIN: &str = r#"
fn main() {
    let text = std::fs::read_to_string("input.txt").unwrap();
    let round = |_| {
        let start = std::time::Instant::now();
        let tokens = Token::lexer(&text).spanned().map(|(token, span)| (token.ok(), span));
        let count = tokens.map(std::hint::black_box).filter(|token| token.0.is_some()).count();
        (start.elapsed(), count)
    };
    let (time, count) = (0..21).map(round).min().unwrap();
    print!("{count} {:.0}", text.len() as f64 / time.as_secs_f64() / 1e6);
}"#;

pub fn compare([lexgen, _]: &[UserCrate; 2]) -> Result<()> {
    let headings = ["States", "`match`, s", "`match`, MB/s", "`table`, s", "`table`, MB/s"];
    let mut table = Table::new(headings);
    for count in WORD_COUNTS {
        let words = awkward::words(count);
        let mut rng = fastrand::Rng::with_seed(1);
        let text: Vec<&str> = (0..TOKENS).map(|_| &*words[rng.usize(..count)]).collect();
        let text = text.join(" ");
        let cells = ["match", "table"].map(|back_end| measure(lexgen, back_end, &words, &text));
        let cells = cells.into_iter().collect::<Result<Vec<_>>>()?;
        table.row(&states(&words).to_string(), cells.concat());
    }
    println!("CPU seconds to rebuild in release, and scanning speed:\n\n{table}");
    Ok(())
}

/// With no identifier to host them, the words stay in the automaton, a state for each prefix.
fn states(words: &[String]) -> usize {
    let prefixes = words.iter().flat_map(|word| (0..=word.len()).map(|end| &word[..end]));
    prefixes.collect::<HashSet<_>>().len()
}

fn measure(user: &UserCrate, back_end: &str, words: &[String], text: &str) -> Result<[String; 2]> {
    eprintln!("building: {} words, {back_end}", words.len());
    let mut variants = String::new();
    for (index, word) in words.iter().enumerate() {
        writeln!(variants, "#[token({word:?})] W{index},")?;
    }
    let settings = format!(r#"#[lexer(skip " +", backend = {back_end:?})]"#);
    let source = format!("#[derive(lexgen::Lexer)] {settings} enum Token {{ {variants} }} {MAIN}");
    let time = user.rebuild_source(&source, Profile::Release)?;
    if time.capped {
        return Ok([format!("over {:.0}", time.cpu.floor()), "-".into()]);
    }
    let output = user.run(text)?;
    let (count, speed) = output.split_once(' ').context("the program printed no speed")?;
    ensure!(count == TOKENS.to_string(), "`{back_end}` gives {count} tokens, not {TOKENS}");
    Ok([format!("{:.1}", time.cpu), speed.into()])
}
