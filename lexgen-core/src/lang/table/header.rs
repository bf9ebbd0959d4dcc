//! The symbols that head the columns of a table.

use super::MOST_FLAWS;
use super::cells::Cell;
use crate::automata::CharSet;
use crate::lang::symbols::looks_empty;
use crate::rules::Input;
use crate::text::{self, Flaw, is_blank, is_epsilon, is_quote};

/// A column's symbols, or `None` for ε.
pub(super) type Column = Option<CharSet>;

/// Whether `cell` can label the column of states. Another symbol there means that rows are short.
pub(super) fn is_corner(cell: &Cell) -> bool {
    ["δ", "Δ", "∂", "𝛿", "Q", "q", "\\", "/"].contains(&&*cell.text) || column(cell).is_err()
}

pub(super) fn columns(cells: &[Cell]) -> Result<Vec<Column>, Vec<Flaw>> {
    let (mut columns, mut flaws) = (Vec::new(), Vec::new());
    let (mut taken, mut has_epsilon) = (CharSet::default(), false);
    for cell in cells {
        if flaws.len() == MOST_FLAWS {
            break;
        }
        let repeated =
            || Flaw::new(cell.range.clone(), format!("`{}` repeats an earlier column", cell.text));
        match column(cell) {
            Err(message) => flaws.push(Flaw::new(cell.range.clone(), message)),
            Ok(None) if has_epsilon => flaws.push(repeated()),
            Ok(Some(set)) if !set.intersection(&taken).is_empty() => flaws.push(repeated()),
            Ok(column) => {
                has_epsilon |= column.is_none();
                taken = taken.union(&column.clone().unwrap_or_default());
                columns.push(column);
            }
        }
    }
    if flaws.is_empty() { Ok(columns) } else { Err(flaws) }
}

fn column(cell: &Cell) -> Result<Column, String> {
    let written = cell.text.as_str();
    match written.parse::<char>() {
        Ok(c) if is_epsilon(c) => Ok(None),
        Ok(c) if looks_empty(c) => {
            Err(format!("write `ε` for moves on the empty string, or \"{c}\" for the letter"))
        }
        Ok(c) => Ok(Some(CharSet::single(c))),
        Err(_) if ["eps", "epsilon", "\"\""].contains(&written) => Ok(None),
        Err(_) => symbols(written).map(Some),
    }
}

/// A quoted symbol, a class, a range such as `0-9` or a list such as `a,b`.
fn symbols(written: &str) -> Result<CharSet, String> {
    let unknown = || {
        format!("a column is headed by one symbol, a class such as `[a-z]` or `ε`, not `{written}`")
    };
    if written.starts_with(is_quote) {
        let string = text::quoted(written).map_err(|flaw| flaw.message)?;
        return match string.symbols(Input::Text).map_err(|flaw| flaw.message)?[..] {
            [symbol] if string.len == written.len() => Ok(CharSet::single(symbol)),
            _ => Err(unknown()),
        };
    }
    if written.starts_with(['[', '\\']) {
        return text::class(written, Input::Text).map_err(|flaw| flaw.message);
    }
    let range = |item: &str| match item.trim_matches(is_blank).chars().collect::<Vec<_>>()[..] {
        [only] if !looks_empty(only) => Some((only.into(), only.into())),
        [low, '-' | '–', high] if low < high => Some((low.into(), high.into())),
        _ => None,
    };
    written.split(',').map(range).collect::<Option<Vec<_>>>().map(CharSet::new).ok_or_else(unknown)
}
