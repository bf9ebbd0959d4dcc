//! The text of a pattern in either notation, with no more parentheses than it needs.

use super::term::{Node, Repeat, Term};
use crate::automata::CharSet;
use crate::display::{class_label, symbol_label};
use crate::lang::symbols::{looks_empty, sole_char};
use crate::lang::{Notation, textbook};
use crate::rules::Input;

/// Textbook notation has no classes, so a set up to this size is written as a union.
const MOST_SPELLED: usize = 26;
/// A run of one symbol is counted from this length on, and in pieces that no limit refuses.
const COUNTED_RUNS: std::ops::RangeInclusive<usize> = 4..=1000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Union,
    Concat,
    Repeat,
    #[default]
    Atom,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Printed {
    pub text: String,
    binding: Binding,
}

impl Printed {
    fn new(text: impl Into<String>, binding: Binding) -> Self {
        Self { text: text.into(), binding }
    }

    fn within(&self, binding: Binding) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Printer {
    pub notation: Notation,
    pub longest: usize,
}

impl Printer {
    /// `None` if the text would be too long.
    pub fn print<'a>(self, node: &Node, part: impl Fn(Term) -> &'a Printed) -> Option<Printed> {
        let is_rust = self.notation == Notation::Rust;
        let printed = match node {
            Node::Set(set) => self.set(set),
            Node::Union(parts) if parts.is_empty() => {
                Printed::new(if is_rust { r"[^\s\S]" } else { "∅" }, Binding::Atom)
            }
            Node::Concat(parts) if parts.is_empty() => {
                Printed::new(if is_rust { "(?:)" } else { "ε" }, Binding::Atom)
            }
            Node::Union(parts) => {
                let texts: Vec<&str> = parts.iter().map(|&term| part(term).text.as_str()).collect();
                Printed::new(texts.join(if is_rust { "|" } else { "+" }), Binding::Union)
            }
            Node::Concat(parts) => {
                let runs =
                    parts.chunk_by(|a, b| a == b).flat_map(|run| run.chunks(*COUNTED_RUNS.end()));
                let text: String = runs.map(|run| self.run(part(run[0]), run.len())).collect();
                Printed::new(text, Binding::Concat)
            }
            Node::Repeat(repeat) if is_rust => rust_repeat(part(repeat.inner), *repeat),
            Node::Repeat(repeat) => self.textbook_repeat(part(repeat.inner), *repeat)?,
        };
        (printed.text.chars().count() <= self.longest).then_some(printed)
    }

    fn run(self, part: &Printed, count: usize) -> String {
        let is_long = count * part.text.len() > part.text.len() + *COUNTED_RUNS.start();
        if self.notation == Notation::Rust && part.binding == Binding::Atom && count > 1 && is_long
        {
            return format!("{}{{{count}}}", part.text);
        }
        part.within(Binding::Concat).repeat(count)
    }

    fn set(self, set: &CharSet) -> Printed {
        match (sole_char(set), self.notation) {
            (Some(c), _) => Printed::new(self.symbol(c), Binding::Atom),
            (None, Notation::Textbook) if set.len() <= MOST_SPELLED => {
                let symbols = set.symbols().filter_map(char::from_u32).map(|c| self.symbol(c));
                Printed::new(symbols.collect::<Vec<_>>().join("+"), Binding::Union)
            }
            (None, Notation::Rust)
                if *set == CharSet::unicode().difference(&CharSet::single('\n')) =>
            {
                Printed::new(".", Binding::Atom)
            }
            (None, _) => Printed::new(class_label(set, Input::Text), Binding::Atom),
        }
    }

    /// `#`, `-` and `:` are escaped so that a line of output is no comment, option or production.
    fn symbol(self, c: char) -> String {
        match self.notation {
            _ if "#-:".contains(c) => format!(r"\{c}"),
            Notation::Rust => symbol_label(c.into(), Input::Text, r"\.+*?()|[]{}^$"),
            Notation::Textbook if looks_empty(c) => format!(r"\u{{{:X}}}", u32::from(c)),
            Notation::Textbook => symbol_label(c.into(), Input::Text, textbook::OPERATORS),
        }
    }

    fn textbook_repeat(self, inner: &Printed, Repeat { min, max, .. }: Repeat) -> Option<Printed> {
        if inner.text.chars().count().saturating_mul(max.unwrap_or(min)) > self.longest {
            return None;
        }
        let required = inner.within(Binding::Concat).repeat(min);
        let optional = format!("ε+{}", inner.text);
        Some(match (min, max) {
            (0, None) => Printed::new(inner.within(Binding::Atom) + "*", Binding::Repeat),
            (_, None) => {
                Printed::new(required + &inner.within(Binding::Atom) + "*", Binding::Concat)
            }
            (0, Some(1)) => Printed::new(optional, Binding::Union),
            (_, Some(max)) => {
                Printed::new(required + &format!("({optional})").repeat(max - min), Binding::Concat)
            }
        })
    }
}

fn rust_repeat(inner: &Printed, Repeat { min, max, .. }: Repeat) -> Printed {
    let atom = inner.within(Binding::Atom);
    let operator = match (min, max) {
        (0, None) => "*".into(),
        (1, None) => "+".into(),
        (0, Some(1)) => "?".into(),
        (1, Some(2)) if atom.len() <= 2 => {
            return Printed::new(format!("{atom}{atom}?"), Binding::Concat);
        }
        (2, None) if atom.len() <= 2 => {
            return Printed::new(format!("{atom}{atom}+"), Binding::Concat);
        }
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    };
    Printed::new(atom + &operator, Binding::Repeat)
}
