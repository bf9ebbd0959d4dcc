//! Literals without suffixes, which read better and suit any integer type.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::fmt::{Display, LowerHex, Write};

pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// An array of decimal numbers.
pub(super) fn numbers<T: Display>(values: impl IntoIterator<Item = T>) -> TokenStream {
    array(values, |text, value| write!(text, "{value},"))
}

/// An array that may be long. Each number costs the formatter and the compiler hundreds of bytes,
/// so one that is mostly zeros, as the transitions of a word list are, lists only its other cells.
pub(super) fn table(cells: &[u32]) -> TokenStream {
    const SHORTEST_SPARSE: usize = 20_000;
    // The compiler stops a constant that loops two million times.
    const MOST_ENTRIES: usize = 1_000_000;
    if cells.len() < SHORTEST_SPARSE {
        return numbers(cells);
    }
    let mut entries = Vec::new();
    for (index, &cell) in cells.iter().enumerate() {
        if cell != 0 {
            entries.extend_from_slice(&[index as u32, cell]);
        }
    }
    if entries.len() > cells.len() / 3 || entries.len() / 2 > MOST_ENTRIES {
        return numbers(cells);
    }
    let entries = numbers(entries.as_slice());
    quote!(rt::sparse(&#entries))
}

/// An array of numbers whose bits matter more than their size.
pub(super) fn bit_patterns<T: LowerHex>(values: impl IntoIterator<Item = T>) -> TokenStream {
    array(values, |text, value| write!(text, "{value:#x},"))
}

// In a macro each token is a call into the compiler, so a long array is parsed from text in one.
fn array<T>(
    values: impl IntoIterator<Item = T>,
    write: impl Fn(&mut String, T) -> std::fmt::Result,
) -> TokenStream {
    let mut text = String::from("[");
    for value in values {
        write(&mut text, value).expect("writing to a string succeeds");
    }
    text.push(']');
    text.parse().expect("numbers are tokens")
}

pub(super) fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

pub(super) fn byte(byte: u8) -> Literal {
    Literal::byte_character(byte)
}

/// A pattern for the bytes in these ranges.
pub(super) fn byte_pattern(ranges: &[(u8, u8)]) -> TokenStream {
    let alternatives = ranges.iter().map(|&(low, high)| {
        let (first, last) = (byte(low), byte(high));
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#alternatives)|*)
}
