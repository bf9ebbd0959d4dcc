//! Strings and patterns with their quotes and escapes removed, and the way back to the source.

use crate::diagnostic::Span;
use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Quoted {
    /// UTF-8 unless `is_bytes`.
    pub value: Vec<u8>,
    pub is_bytes: bool,
    /// As the source has it, quotes included.
    pub written: String,
    pub span: Span,
    /// Offsets in `value` and in the source from which the two advance together.
    anchors: Vec<(usize, usize)>,
}

impl Quoted {
    fn empty(written: &str, span: Span) -> Self {
        let written = written.to_owned();
        Self { value: Vec::new(), is_bytes: false, written, span, anchors: Vec::new() }
    }

    /// A text with no quotes that begins at `span.start`.
    pub fn bare(text: &str, span: Span) -> Self {
        let mut quoted = Self::empty("", span);
        quoted.push(text.as_bytes(), 0..text.len());
        quoted
    }

    /// A pattern between slashes.
    pub fn slashed(written: &str, span: Span) -> Self {
        let mut quoted = Self::empty(written, span);
        let inside = 1..written.len() - 1;
        quoted.push(written[inside.clone()].as_bytes(), inside);
        quoted
    }

    /// A value of which no part can be located more narrowly than the whole.
    pub fn decoded(value: Vec<u8>, is_bytes: bool, written: &str, span: Span) -> Self {
        Self { value, is_bytes, ..Self::empty(written, span) }
    }

    /// A valid string or byte string of Rust, raw or not, whose value is known.
    pub fn rust(value: Vec<u8>, written: &str, span: Span) -> Self {
        let mut quoted = Self::decoded(value, written.starts_with('b'), written, span);
        let (prefix, _) = written.split_once('"').unwrap_or_default();
        let (mut in_value, mut in_source) = (0, prefix.len() + 1);
        quoted.anchors.push((in_value, in_source));
        while let Some(plain) = written[in_source..].find('\\').filter(|_| !prefix.contains('r')) {
            let escape = &written[in_source + plain..];
            in_value += plain;
            let (meant, spelt) = match escape.as_bytes()[1] {
                b'\n' | b'\r' => (0, escape.len() - escape[1..].trim_ascii_start().len()),
                b'x' => (1, 4),
                b'u' => {
                    let first = quoted.value.get(in_value).map_or(0, |byte| byte.leading_ones());
                    (first.max(1) as usize, escape.find('}').map_or(2, |end| end + 1))
                }
                _ => (1, 2),
            };
            (in_value, in_source) = (in_value + meant, in_source + plain + spelt);
            quoted.anchors.push((in_value, in_source));
        }
        quoted
    }

    /// Appends `bytes`, which the source spells at `place`, counted from the start of the span.
    fn push(&mut self, bytes: &[u8], place: Range<usize>) {
        self.anchors.push((self.value.len(), place.start));
        self.value.extend_from_slice(bytes);
        if bytes.len() != place.len() {
            self.anchors.push((self.value.len(), place.end));
        }
    }

    fn source_offset(&self, offset: usize) -> usize {
        let after = self.anchors.partition_point(|anchor| anchor.0 <= offset);
        let (in_value, in_source) = after.checked_sub(1).map_or((0, 0), |at| self.anchors[at]);
        (in_source + offset - in_value).min(self.span.end - self.span.start)
    }

    /// Where the source spells a part of the value.
    pub fn locate(&self, range: Range<usize>) -> Span {
        if self.anchors.is_empty() {
            return self.span;
        }
        let Span { source, start, .. } = self.span;
        let (from, to) = (self.source_offset(range.start), self.source_offset(range.end));
        Span { source, start: start + from, end: start + to.max(from) }
    }

    /// The value as text. A byte string that is not ASCII needs [`Self::escape_high_bytes`] first.
    pub fn text(&self) -> &str {
        std::str::from_utf8(&self.value).unwrap_or_default()
    }

    /// A byte string's bytes above 7F spelt as the syntax of patterns has them.
    pub fn escape_high_bytes(&self) -> Self {
        if !self.is_bytes || self.value.is_ascii() {
            return self.clone();
        }
        let mut escaped = Self { is_bytes: true, ..Self::empty(&self.written, self.span) };
        for (offset, &byte) in self.value.iter().enumerate() {
            let place = self.source_offset(offset)..self.source_offset(offset + 1);
            if byte.is_ascii() {
                escaped.push(&[byte], place);
            } else {
                escaped.push(format!("\\x{byte:02X}").as_bytes(), place);
            }
        }
        escaped
    }

    /// Another value for the same place.
    pub fn with_value(&self, value: String) -> Self {
        Self::decoded(value.into_bytes(), self.is_bytes, &self.written, self.span)
    }
}
