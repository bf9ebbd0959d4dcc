//! One row of a table: its markers, its state and its cells.

use super::cells::Cell;
use crate::text::{Flaw, arrow_len, is_blank, plain_in_name};
use std::ops::Range;

const STARS: [&str; 4] = ["*", "\\*", "∗", "⋆"];

pub(super) struct Row {
    pub is_start: bool,
    pub is_accepting: bool,
    pub name: Cell,
    pub cells: Vec<Cell>,
}

impl Row {
    /// Markers may have cells of their own, or share the state's.
    pub fn new(cells: Vec<Cell>, line: Range<usize>) -> Result<Self, Flaw> {
        let (mut is_start, mut is_accepting) = (false, false);
        let mut cells = cells.into_iter();
        while let Some(cell) = cells.next() {
            let mut rest = cell.text.as_str();
            loop {
                rest = rest.trim_matches(is_blank);
                let unstarred = |star: &&str| rest.strip_prefix(star).or(rest.strip_suffix(star));
                if let Some(len) = start_mark_len(rest) {
                    (is_start, rest) = (true, &rest[len..]);
                } else if let Some(name) = STARS.iter().rev().find_map(unstarred) {
                    (is_accepting, rest) = (true, name);
                } else {
                    break;
                }
            }
            if !rest.is_empty() {
                let name = Cell { text: state_name(rest), range: cell.range };
                return Ok(Self { is_start, is_accepting, name, cells: cells.collect() });
            }
        }
        Err(Flaw::new(line, "this row names no state"))
    }
}

/// A spreadsheet needs an apostrophe before `->`, and may keep it.
fn start_mark_len(text: &str) -> Option<usize> {
    let arrow = text.strip_prefix('\'').unwrap_or(text);
    let other = ["=>", "⇒", ">"].iter().find(|mark| arrow.starts_with(**mark));
    Some(text.len() - arrow.len() + arrow_len(arrow).or(other.map(|mark| mark.len()))?)
}

pub(super) fn is_none(cell: &str) -> bool {
    ["", "-", "–", "—", "−", "∅", "⌀", "Ø", "ø", "φ", "ϕ", "Φ", "{}"].contains(&cell)
}

/// One spelling for `{p, q}` and `{q,p}`, which may name a row, and for `q₀` and `q0`.
pub(super) fn state_name(written: &str) -> String {
    let name: String = written.chars().filter(|&c| !is_blank(c)).map(plain_in_name).collect();
    if !name.starts_with('{') || !name.ends_with('}') {
        return name;
    }
    let mut members: Vec<&str> = members(&name).collect();
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

/// The states in `{p,q}` or `p,q`.
pub(super) fn members(cell: &str) -> impl Iterator<Item = &str> {
    let inner = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    inner.unwrap_or(cell).split([',', ';']).filter(|member| !member.is_empty())
}

/// A name that can stand in a printed set or cell. `{p,q}` as the name of a row becomes `p_q`.
pub(in crate::lang) fn printable(name: &str) -> String {
    let is_safe = |c: char| c.is_alphanumeric() || "_'.".contains(c);
    let words: Vec<&str> = name.split(|c| !is_safe(c)).filter(|word| !word.is_empty()).collect();
    let joined = words.join("_");
    let joined = joined.trim_start_matches('\'');
    if is_none(joined) { "trap".into() } else { joined.into() }
}
