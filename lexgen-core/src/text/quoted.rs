//! Strings between straight or curly quotes, with Rust's escapes.

use super::Flaw;
use crate::rules::Input;
use std::ops::Range;

const DOUBLE: [char; 4] = ['"', '“', '”', '„'];
const SINGLE: [char; 4] = ['\'', '‘', '’', '‚'];

pub fn is_quote(c: char) -> bool {
    DOUBLE.contains(&c) || SINGLE.contains(&c)
}

#[derive(Clone, Debug)]
pub struct Quoted {
    /// Bytes from the opening quote through the closing one.
    pub len: usize,
    items: Vec<Item>,
}

#[derive(Clone, Debug)]
enum Item {
    Char(char),
    /// `\x80` and above, which is a byte and no character.
    Byte(u8, Range<usize>),
}

impl Quoted {
    /// The characters of the string, or for byte input its bytes.
    pub fn symbols(&self, input: Input) -> Result<Vec<u32>, Flaw> {
        let mut symbols = Vec::new();
        for item in &self.items {
            match (item, input) {
                (Item::Char(c), Input::Text) => symbols.push(u32::from(*c)),
                (Item::Char(c), Input::Bytes) => {
                    symbols.extend(c.encode_utf8(&mut [0; 4]).bytes().map(u32::from));
                }
                (Item::Byte(byte, _), Input::Bytes) => symbols.push(u32::from(*byte)),
                (Item::Byte(byte, range), Input::Text) => {
                    let message = format!(
                        "`\\x{byte:02X}` is a byte, but the input is text; \
                         the character is `\\u{{{byte:X}}}`"
                    );
                    return Err(Flaw::new(range.clone(), message));
                }
            }
        }
        Ok(symbols)
    }
}

/// Reads the string that `rest` begins with, which must end on the same line.
///
/// Only a straight quote closes a straight one, so `"“"` is a string of a curly quote. Word
/// processors pair curly quotes in many ways, so any quote of its kind closes a curly one.
pub fn quoted(rest: &str) -> Result<Quoted, Flaw> {
    let opener = rest.chars().next().filter(|&c| is_quote(c));
    let opener = opener.ok_or_else(|| Flaw::new(0..0, "expected a string in quotes"))?;
    let kind = if DOUBLE.contains(&opener) { &DOUBLE } else { &SINGLE };
    let closers = if opener.is_ascii() { &kind[..1] } else { kind };
    let mut items = Vec::new();
    let mut at = opener.len_utf8();
    while let Some(c) = rest[at..].chars().next().filter(|&c| c != '\n') {
        if closers.contains(&c) {
            return Ok(Quoted { len: at + c.len_utf8(), items });
        }
        let (item, end) =
            if c == '\\' { escape(rest, at)? } else { (Item::Char(c), at + c.len_utf8()) };
        items.push(item);
        at = end;
    }
    Err(Flaw::new(0..at, "this string has no closing quote"))
}

/// The escape whose backslash is at `start`, and its end.
fn escape(text: &str, start: usize) -> Result<(Item, usize), Flaw> {
    let letter = text[start + 1..].chars().next().filter(|&c| c != '\n');
    let end = start + 1 + letter.map_or(0, char::len_utf8);
    let flaw = |message: &str| Flaw::new(start..end, message);
    let plain = |c: char| Ok((Item::Char(c), end));
    match letter {
        Some('n') => plain('\n'),
        Some('r') => plain('\r'),
        Some('t') => plain('\t'),
        Some('0') => plain('\0'),
        // An escaped quote that came out curly was typed straight.
        Some(c) if DOUBLE.contains(&c) => plain('"'),
        Some(c) if SINGLE.contains(&c) => plain('\''),
        Some('\\') => plain('\\'),
        Some('x') => match text.get(end..end + 2).and_then(hex) {
            Some(value @ 0..0x80) => Ok((Item::Char(char::from(value as u8)), end + 2)),
            Some(value) => Ok((Item::Byte(value as u8, start..end + 2), end + 2)),
            None => Err(flaw("`\\x` takes two hexadecimal digits")),
        },
        Some('u') => {
            let digits = text[end..].strip_prefix('{').and_then(|rest| rest.split_once('}'));
            digits
                .and_then(|(digits, _)| Some((char::from_u32(hex(digits)?)?, digits.len() + 2)))
                .map(|(c, len)| (Item::Char(c), end + len))
                .ok_or_else(|| flaw("`\\u` takes a character's number, as in `\\u{3B5}`"))
        }
        _ => Err(flaw("unknown escape; a backslash is written `\\\\`")),
    }
}

fn hex(digits: &str) -> Option<u32> {
    u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}
