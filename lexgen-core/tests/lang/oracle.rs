//! Random languages with their short words, which are computed from the definitions alone.

use crate::textbook;
use fastrand::Rng;
use lexgen_core::lang::{Language, Reader, Symbols};
use std::collections::BTreeSet;

/// Sets hold every word of their language up to this length.
pub const LONGEST: usize = 5;

pub type Set = BTreeSet<String>;

/// Beside plain letters, symbols that mean something in a pattern, a grammar or a table.
const ALPHABETS: [&str; 14] =
    ["ab", "01", "abc", "a", " ,", "-ε", "#|", "\"'", "\\\n", "*+", "[]", "A;", "λ∅", "→\u{A0}"];

pub struct Sample {
    pub source: String,
    pub language: Language,
    pub alphabet: Vec<char>,
    pub words: Set,
}

/// Every word up to `LONGEST`, by length and then by code point.
pub fn all_words(alphabet: &[char]) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].chars().count() < LONGEST {
        let stem = words[next].clone();
        words.extend(alphabet.iter().map(|symbol| format!("{stem}{symbol}")));
        next += 1;
    }
    words
}

pub fn concat(left: &Set, right: &Set) -> Set {
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| (a, b)));
    let short = pairs.filter(|(a, b)| a.chars().count() + b.chars().count() <= LONGEST);
    short.map(|(a, b)| format!("{a}{b}")).collect()
}

pub fn star(set: &Set) -> Set {
    let empty = Set::from([String::new()]);
    (0..LONGEST).fold(empty.clone(), |sum, _| &concat(&sum, set) | &empty)
}

pub fn complement(set: &Set, alphabet: &[char]) -> Set {
    &Set::from_iter(all_words(alphabet)) - set
}

impl Sample {
    /// ∅ and {ε}, then patterns and tables in turn.
    pub fn all(count: u64) -> impl Iterator<Item = Self> {
        (0..count).map(|seed| {
            let mut alphabet: Vec<char> =
                ALPHABETS[seed as usize / 2 % ALPHABETS.len()].chars().collect();
            alphabet.sort_unstable();
            match seed {
                0 => Self::of_pattern(("∅".into(), Set::new()), &alphabet),
                1 => Self::of_pattern(("ε".into(), [String::new()].into()), &alphabet),
                _ => Self::random(seed, &alphabet),
            }
        })
    }

    pub fn random(seed: u64, alphabet: &[char]) -> Self {
        let rng = &mut Rng::with_seed(seed);
        if seed.is_multiple_of(2) {
            return Self::of_pattern(pattern(rng, alphabet, 4), alphabet);
        }
        let (source, words) = table(rng, alphabet);
        Self {
            language: Reader::new().table(&source).unwrap(),
            source,
            alphabet: alphabet.into(),
            words,
        }
    }

    fn of_pattern((source, words): (String, Set), alphabet: &[char]) -> Self {
        let symbols: Symbols = alphabet.iter().copied().collect();
        let language = textbook().pattern(&source).unwrap().over(&symbols).unwrap();
        Self { source, language, alphabet: alphabet.into(), words }
    }

    /// The words in order.
    pub fn listed(&self) -> Vec<String> {
        all_words(&self.alphabet).into_iter().filter(|word| self.words.contains(word)).collect()
    }
}

/// The words of `language` up to `LONGEST`.
pub fn short_words(language: &Language) -> Set {
    let words = language.words().unwrap().map(Result::unwrap);
    words.take_while(|word| word.chars().count() <= LONGEST).collect()
}

fn escaped(symbol: char) -> String {
    if symbol.is_ascii_alphanumeric() { symbol.into() } else { symbol.escape_unicode().to_string() }
}

fn pattern(rng: &mut Rng, alphabet: &[char], depth: usize) -> (String, Set) {
    if depth == 0 || rng.u8(..8) == 0 {
        let symbol = alphabet[rng.usize(..alphabet.len())];
        return match rng.u8(..16) {
            0 => ("∅".into(), Set::new()),
            1 | 2 => ("ε".into(), [String::new()].into()),
            _ => (escaped(symbol), [symbol.to_string()].into()),
        };
    }
    let ((a, left), (b, right)) =
        (pattern(rng, alphabet, depth - 1), pattern(rng, alphabet, depth - 1));
    match rng.u8(..16) {
        0 => (format!("(~{a})"), complement(&left, alphabet)),
        1 => (format!("({a}&{b})"), &left & &right),
        2..6 => (format!("({a}*)"), star(&left)),
        6..10 => (format!("({a}+{b})"), &left | &right),
        _ => (format!("({a}{b})"), concat(&left, &right)),
    }
}

/// An ε-NFA. The words of each state are the least solution of its equations.
fn table(rng: &mut Rng, alphabet: &[char]) -> (String, Set) {
    let count = rng.usize(1..=5);
    let columns: Vec<String> =
        [String::new()].into_iter().chain(alphabet.iter().map(char::to_string)).collect();
    let mut text = alphabet
        .iter()
        .fold("ε".to_owned(), |line, &symbol| format!("{line} {}", escaped(symbol)));
    let (mut words, mut edges) = (vec![Set::new(); count], Vec::new());
    for (state, own) in words.iter_mut().enumerate() {
        own.extend((rng.u8(..5) < 2).then(String::new));
        let (start, star) =
            (if state == 0 { "->" } else { "" }, if own.is_empty() { "" } else { "*" });
        text += &format!("\n{start}{star} s{state}");
        for symbol in &columns {
            let odds = if symbol.is_empty() { 4 * count } else { count + 1 };
            let targets: Vec<usize> = (0..count).filter(|_| rng.usize(..odds) == 0).collect();
            let names: Vec<String> = targets.iter().map(|target| format!("s{target}")).collect();
            text += &format!(" {{{}}}", names.join(","));
            edges.extend(
                targets.into_iter().map(|target| (state, Set::from([symbol.clone()]), target)),
            );
        }
    }
    loop {
        let before = words.clone();
        for (source, label, target) in &edges {
            words[*source].extend(concat(label, &before[*target]));
        }
        if words == before {
            return (text, words.swap_remove(0));
        }
    }
}
