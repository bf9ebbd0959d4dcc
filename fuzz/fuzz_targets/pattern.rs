//! A pattern on the first line, and the subpatterns `a`, `b` and `c` on the next.
#![no_main]

use lexgen_fuzz::{check_definition, check_language, reader};
use regex_automata::nfa::thompson::{Config, pikevm::PikeVM};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A long pattern takes much time, and reaches nothing that a short one cannot.
    if text.len() > 120 {
        return;
    }
    let (pattern, rest) = text.split_once('\n').unwrap_or((text, ""));
    let subpatterns: String = (rest.lines().zip(["a", "b", "c"]))
        .map(|(line, name)| format!("subpattern {name} = {line:?}, "))
        .collect();
    let derive = if rest.ends_with('\n') { "Logos" } else { "Lexer" };
    let source = format!(
        "#[derive({derive})] #[{}({subpatterns}utf8 = {})] enum T {{ #[regex({pattern:?})] A }}",
        derive.to_lowercase(),
        !text.contains("-u"),
    );
    check_definition("fuzz.rs", &source, text);
    compare_with_regex(pattern, rest);
    check_language(text, reader().pattern(pattern));
});

fn compare_with_regex(pattern: &str, words: &str) -> Option<()> {
    let language = reader().pattern(pattern).ok()?;
    // The line break ends any comment, and the flag makes it no part of the pattern.
    let whole = format!("\\A(?:{pattern}(?x)\n)\\z");
    let config = Config::new().nfa_size_limit(Some(1 << 18));
    let regex = PikeVM::builder().thompson(config).build(&whole).ok()?;
    let shortest = language.shortest().ok()?;
    for word in words.split(['\n', ' ']).chain(shortest.as_deref()) {
        let expected = regex.is_match(&mut regex.create_cache(), word);
        assert_eq!(language.accepts(word).ok()?, expected, "{word:?}");
    }
    Some(())
}
