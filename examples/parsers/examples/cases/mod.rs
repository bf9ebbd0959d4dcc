//! The tests that every example's `parse` has to pass.

use crate::parse;
use fastrand::Rng;

/// A random tree, as infix text with only the brackets that it needs, and in prefix form.
fn sample(rng: &mut Rng, depth: usize, loosest: usize) -> (String, String) {
    let trivia = ["", " ", "\n", "\u{A0}", "# ) ?\n"][rng.usize(..5)];
    if rng.usize(..=depth) == 0 {
        let leaf = ["0", "18446744073709551615", "x", "größe"][rng.usize(..4)];
        return (format!("{leaf}{trivia}"), leaf.into());
    }
    let level = rng.usize(..2);
    let (left, right) = (sample(rng, depth - 1, level), sample(rng, depth - 1, level + 1));
    let (sign, (open, close)) =
        (["+", "*"][level], if level < loosest { ("(", ")") } else { ("", "") });
    let infix = format!("{open}{}{sign}{trivia}{}{close}", left.0, right.0);
    (infix, format!("({sign} {} {})", left.1, right.1))
}

#[test]
fn printed_trees_parse_back() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let (infix, prefix) = sample(&mut rng, 5, 0);
        assert_eq!(parse(&infix).map(|tree| tree.to_string()), Ok(prefix), "{infix}");
    }
}

#[test]
fn errors_of_the_parser_and_of_the_lexer_have_their_offsets() {
    let cases =
        [("", 0), ("1 + ", 4), ("(é * 2", 7), ("1 2", 2), ("1 * )", 4), ("é + ?", 5), ("(1 €)", 3)];
    for (source, offset) in cases.into_iter().chain([("1 + 18446744073709551616", 4)]) {
        let error = parse(source).unwrap_err();
        assert!(error.offset == offset && !error.message.is_empty(), "{source:?}: {error:?}");
    }
}
