//! A rule as a pattern over UTF-8 bytes, in the syntax that re2c and flex share.

use anyhow::{Result, bail};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::sets::Rule;

pub fn translate(rule: &Rule) -> Result<String> {
    let pattern =
        if rule.is_literal() { regex_syntax::escape(rule.pattern) } else { rule.pattern.into() };
    print(&ParserBuilder::new().case_insensitive(rule.ignores_case()).build().parse(&pattern)?)
}

fn print(hir: &Hir) -> Result<String> {
    let all = |parts: &[Hir]| parts.iter().map(print).collect::<Result<Vec<_>>>();
    Ok(match hir.kind() {
        HirKind::Empty => "\"\"".into(),
        HirKind::Literal(text) => text.0.iter().map(|byte| format!("[\\x{byte:02x}]")).collect(),
        HirKind::Class(Class::Unicode(class)) => encode(class),
        HirKind::Capture(group) => print(&group.sub)?,
        HirKind::Concat(parts) => all(parts)?.concat(),
        HirKind::Alternation(parts) => format!("({})", all(parts)?.join("|")),
        HirKind::Repetition(repeat) => {
            let count = match (repeat.min, repeat.max) {
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (0, Some(1)) => "?".into(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            format!("({}){count}", print(&repeat.sub)?)
        }
        HirKind::Class(Class::Bytes(_)) | HirKind::Look(_) => bail!("cannot translate `{hir}`"),
    })
}

/// Sequences that differ only in their last byte share one alternative, which keeps the Unicode
/// identifier classes within flex's limit on NFA states.
fn encode(class: &ClassUnicode) -> String {
    let mut alternatives: Vec<(String, String)> = Vec::new();
    for sequence in class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())) {
        let ranges = sequence.into_iter().map(|r| format!("\\x{:02x}-\\x{:02x}", r.start, r.end));
        let mut ranges: Vec<_> = ranges.collect();
        let last = ranges.pop().unwrap_or_default();
        let prefix: String = ranges.iter().map(|range| format!("[{range}]")).collect();
        match alternatives.last_mut() {
            Some((shared, lasts)) if *shared == prefix => *lasts += &last,
            _ => alternatives.push((prefix, last)),
        }
    }
    let alternatives = alternatives.iter().map(|(prefix, lasts)| format!("{prefix}[{lasts}]"));
    format!("({})", alternatives.collect::<Vec<_>>().join("|"))
}
