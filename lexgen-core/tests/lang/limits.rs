//! What would be too large is refused by name, and what is merely long is answered.

use crate::{assert_language, assert_refused, textbook};
use lexgen_core::Limit;
use lexgen_core::lang::{Form, Method, Notation, Reader};

#[test]
fn a_grammar_that_doubles_at_each_level_is_refused() {
    let text: String = (0..60).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    let reader = Reader::new().limit(Limit::NfaStates, 20_000);
    assert_refused(
        reader.grammar(&(text + "A60 -> a")),
        "`A0` passes the limit of 20000 NFA states",
    );
}

#[test]
fn a_large_dfa_is_refused_only_where_it_is_needed() {
    let language = Reader::new().limit(Limit::DfaStates, 500).pattern("[ab]*a[ab]{20}").unwrap();
    assert_refused(language.state_count(), "`dfa_states`");
    assert_refused(language.complement(), "`dfa_states`");
    assert_refused(language.to_dfa(), "`dfa_states`");
    assert_eq!(language.accepts(&"a".repeat(21)), Ok(true));
    assert_eq!(language.reverse().unwrap().state_count(), Ok(23));
}

#[test]
fn a_pattern_too_long_to_print_is_refused() {
    let rows: String =
        (0..61).map(|n| format!("\nr{n} r{} r{}", 2 * n % 61, (2 * n + 1) % 61)).collect();
    let table = format!("0 1{}", rows.replacen("r0", "->* r0", 1));
    let language = Reader::new().limit(Limit::PatternLength, 2000).table(&table).unwrap();
    for method in [Method::Elimination, Method::Paths] {
        assert_refused(language.to_pattern(Notation::Textbook, method), "`pattern_length`");
    }
}

#[test]
fn the_table_of_pairs_has_a_stated_size() {
    assert_refused(
        Reader::new().pattern("a{300}").unwrap().steps(Form::MinimalDfa),
        "up to 200 states",
    );
}

#[test]
fn depth_is_limited_and_length_is_not() {
    assert_refused(textbook().pattern(&"(".repeat(50_000)), "`nesting`");
    let long = format!("{}a{}{}", "~".repeat(50_000), "*".repeat(50_000), "&a".repeat(500));
    assert_language(textbook().pattern(&long), "a", "a long pattern");
}

#[test]
fn the_deepest_printed_pattern_reads_back() {
    let nested = |depth: usize| {
        let rows = (0..depth).map(|n| format!("s{n} s{} s{}\n", n + 1, n.max(1) - 1));
        let table = format!("a b\n->* {}s{depth} - s{}", rows.collect::<String>(), depth - 1);
        Reader::new().limit(Limit::Nesting, 20).table(&table).unwrap()
    };
    let printed =
        (2..).map_while(|depth| nested(depth).to_pattern(Notation::Rust, Method::Elimination).ok());
    let deepest = printed.take(100).last().unwrap();
    assert!(
        deepest.len() > 20 && Reader::new().limit(Limit::Nesting, 20).pattern(&deepest).is_ok(),
        "{deepest}"
    );
}
