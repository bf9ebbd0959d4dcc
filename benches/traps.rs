//! Inputs on which every attempt runs to the end of the text before it falls back to a short
//! match. A scanner that forgets those attempts is quadratic.

use anyhow::{Result, ensure};
use lexgen_bench::sink::Digest;
use lexgen_bench::table::Table;
use lexgen_bench::{drain, timing};

const SMALL: usize = 120_000;

struct Trap {
    name: &'static str,
    /// The text is this, repeated. Each of its characters is a token.
    unit: &'static str,
    back_ends: [(&'static str, Scan); 2],
}

type Scan = fn(&str) -> Digest;

macro_rules! trap {
    ($name:literal, $unit:literal, $variants:tt) => {
        Trap { name: $name, unit: $unit, back_ends: [trap!("match" $variants), trap!("table" $variants)] }
    };
    ($back_end:tt $variants:tt) => {{
        #[derive(lexgen::Lexer)]
        #[lexer(backend = $back_end)]
        enum Token $variants
        ($back_end, |text| drain!(Token::lexer(text), Digest::default()))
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
    let [small, large] = [SMALL, 10 * SMALL].map(|size| format!("{} kB", size / 1000));
    let mut table = Table::new(["Trap", "Back end", &small, &large, "Growth"]);
    for trap in traps() {
        let mut texts = [SMALL, 10 * SMALL].map(|size| trap.unit.repeat(size / trap.unit.len()));
        for (back_end, scan) in trap.back_ends {
            let count = scan(&texts[0]).count;
            ensure!(count == SMALL as u64, "{} gives {count} tokens with {back_end}", trap.name);
            let seconds = timing::interleaved(&mut texts, 7, |text| scan(text));
            let figures = [seconds[0] * 1e3, seconds[1] * 1e3, seconds[1] / seconds[0]];
            let figures = figures.map(|figure| format!("{figure:.1}"));
            table.row(trap.name, [back_end.to_owned()].into_iter().chain(figures));
        }
    }
    println!("Milliseconds to scan:\n\n{table}");
    Ok(())
}
