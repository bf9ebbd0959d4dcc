//! Inputs on which every attempt runs to the end of the text before it falls back to a short
//! match. A scanner that forgets those attempts is quadratic.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};
use lexgen_bench::sink::Digest;
use lexgen_bench::table::Table;
use lexgen_bench::{drain, scratch, timing};

const SIZES: [usize; 2] = [120_000, 1_200_000];
const ROUNDS: usize = 7;

struct Trap {
    name: &'static str,
    /// The text is this, repeated. Each of its characters is a token.
    unit: &'static str,
    /// The body of the enum.
    variants: &'static str,
    back_ends: [(&'static str, Scan); 2],
}

/// Counts the tokens.
type Scan = fn(&str) -> usize;

macro_rules! trap {
    ($name:literal, $unit:literal, $variants:tt) => {
        Trap {
            name: $name,
            unit: $unit,
            variants: stringify!($variants),
            back_ends: [trap!("match" $variants), trap!("table" $variants)],
        }
    };
    ($back_end:tt $variants:tt) => {{
        #[derive(lexgen::Lexer)]
        #[lexer(backend = $back_end)]
        enum Token $variants
        ($back_end, |text| drain!(Token::lexer(text), Digest::default()).count as usize)
    }};
}

fn traps() -> [Trap; 4] {
    [
        trap!("`a` and `a*b`", "a", {
            #[token("a")] Short,
            #[regex("a*b")] Long,
        }),
        trap!("Unclosed block comments", "/* ", {
            #[regex("[/* ]")] Symbol,
            #[regex(r"/\*([^*]|\*+[^*/])*\*+/")] Comment,
        }),
        trap!("Three rules that overrun in turn", "abc", {
            #[regex("[abc]")] Letter,
            #[regex("(abc)+x")] X,
            #[regex("(bca)+y")] Y,
            #[regex("(cab)+z")] Z,
        }),
        trap!("Unbounded look-ahead", "a", {
            #[token("a", followed_by = "a*b", priority = 3)] BeforeB,
            #[token("a")] Plain,
        }),
    ]
}

fn main() -> Result<()> {
    timing::require_release_build();
    let [small, large] = SIZES.map(|size| format!("{} kB", size / 1000));
    let mut table = Table::new(["Trap", "Scanner", &small, &large, "Growth"]);
    for trap in traps() {
        let mut texts = SIZES.map(|size| trap.unit.repeat(size / trap.unit.len()));
        for (back_end, scan) in trap.back_ends {
            table.row(trap.name, growth(back_end, &mut texts, |text| Ok(scan(text)))?);
        }
        let lexer = save("trap.rs", &format!("#[derive(Lexer)] enum Token {}", trap.variants))?;
        let mut files = [save("small.txt", &texts[0])?, save("large.txt", &texts[1])?];
        table.row(trap.name, growth("lexgen lex", &mut files, |file| lex(&lexer, file))?);
    }
    println!("Milliseconds to scan:\n\n{table}");
    Ok(())
}

/// The cells of one row.
fn growth<I>(
    scanner: &str,
    inputs: &mut [I; 2],
    count: impl Fn(&I) -> Result<usize>,
) -> Result<[String; 4]> {
    for (input, size) in inputs.iter().zip(SIZES) {
        let count = count(input)?;
        ensure!(count == size, "`{scanner}` gives {count} tokens, not {size}");
    }
    let seconds = timing::interleaved(inputs, ROUNDS, |input| count(input));
    let figures = [seconds[0] * 1e3, seconds[1] * 1e3, seconds[1] / seconds[0]];
    let [small, large, growth] = figures.map(|figure| format!("{figure:.1}"));
    Ok([format!("`{scanner}`"), small, large, growth])
}

fn save(name: &str, text: &str) -> Result<PathBuf> {
    let path = scratch::directory("traps")?.join(name);
    scratch::update(&path, text)?;
    Ok(path)
}

fn lex(lexer: &Path, input: &Path) -> Result<usize> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(["lex", "--format=tsv"]).args([lexer, input]);
    Ok(scratch::output(&mut command)?.lines().count())
}
