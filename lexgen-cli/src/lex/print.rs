//! Tokens in each output format.

use lexgen::{Cause, Span};
use lexgen_core::rules::{Input, RuleSet};
use std::io::{self, Write};

const ERROR: &str = "!error";
/// The column of kinds grows no wider than this for the sake of one long name.
const WIDEST_KIND: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// The span, the kind and the quoted text
    Text,
    /// KIND, START and END with tabs between them
    Tsv,
    /// An array of objects with `kind`, `start`, `end` and `text`
    Json,
}

pub struct Token<'a> {
    pub kind: Result<u16, Cause>,
    pub span: Span,
    pub text: &'a [u8],
}

pub struct Printer {
    pub format: Format,
    input: Input,
    /// What stands for each kind in this format, and last for an error.
    labels: Vec<String>,
    is_first: bool,
    pub errors: usize,
    pub first_error: Option<(Cause, Span)>,
}

impl Printer {
    pub fn new(format: Format, rules: &RuleSet) -> Self {
        let names = || rules.kinds.iter().map(|kind| kind.text.as_str()).chain([ERROR]);
        let width = names().map(|name| name.chars().count()).max().unwrap_or(0).min(WIDEST_KIND);
        let label = |name: &str| match format {
            Format::Text => format!("{name:<width$}  "),
            Format::Tsv => format!("{name}\t"),
            Format::Json => format!("{{\"kind\":{},\"start\":", serde_json::Value::from(name)),
        };
        let labels = names().map(label).collect();
        Self { format, input: rules.input, labels, is_first: true, errors: 0, first_error: None }
    }

    pub fn token(&mut self, out: &mut impl Write, token: &Token<'_>) -> io::Result<()> {
        self.open(out, token)?;
        self.close(out)
    }

    /// All of a token but its end, so that JSON can take more members.
    pub fn open(&mut self, out: &mut impl Write, token: &Token<'_>) -> io::Result<()> {
        if let Err(cause) = token.kind {
            self.errors += 1;
            self.first_error.get_or_insert((cause, token.span.clone()));
        }
        let label = &self.labels[token.kind.map_or(self.labels.len() - 1, usize::from)];
        match self.format {
            Format::Text => text(out, label, token, self.input),
            Format::Tsv => pair(out, label, &token.span, "\t"),
            Format::Json => {
                out.write_all(if std::mem::take(&mut self.is_first) { b"[\n" } else { b",\n" })?;
                json(out, label, token)
            }
        }
    }

    pub fn close(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(if self.format == Format::Json { b"}" } else { b"\n" })
    }

    pub fn finish(&self, out: &mut impl Write) -> io::Result<()> {
        match self.format {
            Format::Json => out.write_all(if self.is_first { b"[]\n" } else { b"\n]\n" }),
            _ => Ok(()),
        }
    }
}

fn pair(out: &mut impl Write, label: &str, span: &Span, between: &str) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    out.write_all(label.as_bytes())?;
    out.write_all(digits.format(span.start).as_bytes())?;
    out.write_all(between.as_bytes())?;
    out.write_all(digits.format(span.end).as_bytes())
}

fn text(out: &mut impl Write, label: &str, token: &Token<'_>, input: Input) -> io::Result<()> {
    const PADDING: &[u8] = b"            ";
    let digits = |number: usize| number.max(1).ilog10() as usize + 1;
    pair(out, label, &token.span, "..")?;
    out.write_all(
        &PADDING[(digits(token.span.start) + digits(token.span.end)).min(PADDING.len() - 2)..],
    )?;
    quote(out, token.text, input)?;
    token.kind.map_or_else(|cause| write!(out, "  {cause}"), |_| Ok(()))
}

/// With Rust's escapes, so that no control character reaches a terminal.
pub fn quote(out: &mut impl Write, text: &[u8], input: Input) -> io::Result<()> {
    let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    if text.iter().all(is_plain) {
        return [b"\"", text, b"\""].iter().try_for_each(|part| out.write_all(part));
    }
    match input {
        Input::Text => write!(out, "{:?}", String::from_utf8_lossy(text)),
        Input::Bytes => write!(out, "\"{}\"", text.escape_ascii()),
    }
}

/// Bytes that are not UTF-8 have no place in a JSON string, so they come as numbers too.
fn json(out: &mut impl Write, label: &str, token: &Token<'_>) -> io::Result<()> {
    pair(out, label, &token.span, ",\"end\":")?;
    let text = String::from_utf8_lossy(token.text);
    out.write_all(b",\"text\":")?;
    serde_json::to_writer(&mut *out, &text)?;
    if text.as_bytes() != token.text {
        out.write_all(b",\"bytes\":")?;
        serde_json::to_writer(&mut *out, token.text)?;
    }
    token.kind.map_or_else(|cause| write!(out, ",\"cause\":\"{cause}\""), |_| Ok(()))
}
