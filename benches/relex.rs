//! The cost of a one-character edit in `sqlite3.c`, beside that of scanning it all again.

use anyhow::{Result, ensure};
use fastrand::Rng;
use lexgen::{Span, TokenList};
use lexgen_bench::table::Table;
use lexgen_bench::{inputs, timing};
use std::hint::black_box;

macro_rules! token_set {
    ($(skip $skip:tt;)* $($(#$rule:tt)+ $variant:ident,)*) => {
        #[derive(lexgen::Lexer, PartialEq)]
        $(#[lexer(skip $skip)])*
        pub enum Token { $($(#$rule)+ $variant,)* }
    };
}

#[path = "support/sets/c.rs"]
mod c;

use c::Token;

const ROUNDS: usize = 10;
const EDITS_A_ROUND: usize = 200;

struct Document {
    text: String,
    tokens: TokenList<Token>,
}

impl Document {
    /// The seconds that relexing takes. Changing the text is the editor's work, and is not counted.
    fn edit(&mut self, replaced: Span, insertion: &str) -> f64 {
        self.text.replace_range(replaced.clone(), insertion);
        timing::seconds(|| self.tokens.edit(&self.text, replaced).expect("the edit fits the text"))
    }

    fn scan(&self) -> f64 {
        timing::seconds(|| Token::lexer(&self.text).spanned().for_each(|item| _ = black_box(item)))
    }

    fn verify(&self) -> Result<()> {
        let kept = self.tokens.iter().map(|(item, span)| (item.as_ref().ok(), span));
        let scanned: Vec<_> = Token::lexer(&self.text).spanned().collect();
        let scanned = scanned.iter().map(|(item, span)| (item.as_ref().ok(), span.clone()));
        ensure!(kept.eq(scanned), "relexing and a full scan disagree");
        Ok(())
    }

    /// Inserts, deletes or replaces one printable character anywhere, and then undoes that.
    fn edit_and_undo(&mut self, rng: &mut Rng, verifies: bool) -> Result<f64> {
        let mut places = std::iter::repeat_with(|| rng.usize(..self.text.len()));
        let at = places.find(|&at| self.text.as_bytes()[at].is_ascii()).expect("it never ends");
        let typed = rng.char(' '..='~').to_string();
        let (removed, insertion) = [(0, &*typed), (1, ""), (1, &*typed)][rng.usize(..3)];
        let previous = self.text[at..at + removed].to_owned();
        let seconds = self.edit(at..at + removed, insertion);
        if verifies {
            self.verify()?;
        }
        self.edit(at..at + insertion.len(), &previous);
        Ok(seconds)
    }
}

fn main() -> Result<()> {
    timing::require_release_build();
    let text = inputs::sqlite()?;
    let mut document = Document { tokens: TokenList::new(text.as_str()), text };
    let (mut rng, mut scans, mut builds, mut edits) = (Rng::with_seed(1), vec![], vec![], vec![]);
    for _ in 0..ROUNDS {
        scans.push(document.scan());
        builds.push(timing::seconds(|| TokenList::<Token>::new(&document.text)));
        for count in 1..=EDITS_A_ROUND {
            edits.push(document.edit_and_undo(&mut rng, count == EDITS_A_ROUND)?);
        }
    }
    document.verify()?;

    edits.sort_by(f64::total_cmp);
    let (scan, count) = (timing::median(scans), edits.len());
    let mut table = Table::new(["Work", "µs", "Full scan ÷ this"]);
    for (name, seconds) in [
        ("Full scan", scan),
        ("Building the list", timing::median(builds)),
        ("Edit, median", edits[count / 2]),
        ("Edit, mean", edits.iter().sum::<f64>() / count as f64),
        ("Edit, 99th percentile", edits[count * 99 / 100]),
        ("Edit, slowest", edits[count - 1]),
    ] {
        table.row(name, [format!("{:.1}", seconds * 1e6), format!("{:.1}", scan / seconds)]);
    }
    let (bytes, tokens) = (document.text.len(), document.tokens.len());
    print!("sqlite3.c: {bytes} bytes, {tokens} tokens, {count} edits of one character\n\n{table}");
    Ok(())
}
