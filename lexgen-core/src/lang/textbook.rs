//! Patterns as courses write them.
//!
//! From loosest to tightest: union, intersection, concatenation, complement, star.

use crate::automata::{CharSet, Expr};
use crate::rules::Input;
use crate::text::{self, Flaw, is_blank, is_empty_set, is_epsilon};
use crate::{Limit, Limits};

/// The parser and later stages recurse, so no value of `Limit::Nesting` allows more groups.
pub(super) const DEEPEST: usize = 400;

/// The ASCII characters that need a backslash to be symbols.
pub(super) const OPERATORS: &str = r"\+|.*~&()[]?^";

/// Letters that some courses use as signs, and what this notation has for each.
const SIGNS: [(&str, &str); 3] = [
    ("λΛ", "the empty string is `ε`"),
    ("φϕΦØ", "the empty language is `∅`"),
    ("Σ", "any word is `~∅`, and any symbol is a union such as `(a+b)`"),
];

/// If `c` is a letter that may be meant as a sign, what to write for that.
pub(super) fn sign_hint(c: char) -> Option<&'static str> {
    SIGNS.iter().find(|sign| sign.0.contains(c)).map(|sign| sign.1)
}

pub(super) fn parse(text: &str, limits: &Limits) -> Result<Expr, Flaw> {
    let limits = limits.with(Limit::Nesting, limits.get(Limit::Nesting).min(DEEPEST));
    let mut parser = Parser { text, at: 0, depth: 0, limits };
    let expr = parser.union()?;
    match parser.peek() {
        None => Ok(expr),
        Some(_) => Err(parser.flaw("this `)` closes nothing")),
    }
}

struct Parser<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    limits: Limits,
}

type Parsed = Result<Expr, Flaw>;

impl Parser<'_> {
    /// The next character after any blanks, with the variants of an operator made one.
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start_matches(is_blank).len();
        Some(match self.text[self.at..].chars().next()? {
            '|' | '∪' | '∣' => '+',
            '·' | '⋅' | '∘' | '•' => '.',
            '∗' | '⋆' => '*',
            '∩' => '&',
            '¬' | '∼' => '~',
            other => other,
        })
    }

    fn next_len(&self) -> usize {
        self.text[self.at..].chars().next().map_or(0, char::len_utf8)
    }

    fn eat(&mut self, operator: char) -> bool {
        let found = self.peek() == Some(operator);
        if found {
            self.at += self.next_len();
        }
        found
    }

    fn flaw(&self, message: impl Into<String>) -> Flaw {
        Flaw::new(self.at..self.at + self.next_len(), message)
    }

    fn union(&mut self) -> Parsed {
        let mut parts = vec![self.intersection()?];
        while self.eat('+') {
            parts.push(self.intersection()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expr::Union(parts) })
    }

    fn intersection(&mut self) -> Parsed {
        let mut parts = vec![self.concatenation()?];
        while self.eat('&') {
            parts.push(self.concatenation()?);
        }
        Ok(balanced(parts))
    }

    fn concatenation(&mut self) -> Parsed {
        let mut parts = vec![self.factor()?];
        while self.eat('.') || !matches!(self.peek(), None | Some('+' | '&' | ')')) {
            parts.push(self.factor()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Expr::Concat(parts) })
    }

    fn factor(&mut self) -> Parsed {
        let complements = std::iter::repeat_with(|| self.eat('~')).take_while(|&is| is).count();
        let mut expr = self.atom()?;
        if std::iter::repeat_with(|| self.eat('*')).take_while(|&is| is).count() > 0 {
            expr = expr.star();
        }
        Ok(if complements % 2 == 1 { Expr::Complement(expr.into()) } else { expr })
    }

    fn atom(&mut self) -> Parsed {
        let expr = match self.peek() {
            Some('(') => return self.group(),
            Some('[' | '\\') => return self.class(),
            Some(c) if is_epsilon(c) => Expr::EPSILON,
            Some(c) if is_empty_set(c) => Expr::NOTHING,
            None | Some('+' | '.' | '*' | '&' | ')') => {
                return Err(self.flaw(
                    "expected a symbol, `ε`, `∅` or `(`; in textbook notation `+` is union",
                ));
            }
            Some(c @ ('?' | '^' | '⁺' | ']')) => {
                let escaped = format!("\\u{{{:X}}}", u32::from(c));
                let escaped = if c.is_ascii() { format!("\\{c}") } else { escaped };
                let message = format!(
                    "textbook notation has no operator `{c}`; the symbol is written `{escaped}`"
                );
                return Err(self.flaw(message));
            }
            Some(c) => Expr::Set(CharSet::single(c)),
        };
        self.at += self.next_len();
        Ok(expr)
    }

    fn group(&mut self) -> Parsed {
        let unclosed = self.flaw("this `(` is never closed");
        self.depth += 1;
        let fits = self.limits.check(Limit::Nesting, self.depth);
        fits.map_err(|passed| self.flaw(format!("the pattern {passed}")))?;
        self.at += 1;
        let inner = self.union()?;
        self.depth -= 1;
        if self.eat(')') { Ok(inner) } else { Err(unclosed) }
    }

    /// An escape or a class in Rust's syntax, for symbols that the notation cannot spell.
    fn class(&mut self) -> Parsed {
        let (start, rest) = (self.at, &self.text[self.at..]);
        let written = &rest[..text::class_len(rest).map_err(|flaw| flaw.shifted(start))?];
        let is_operator = |(at, _): (usize, &str)| !written[..at].ends_with('\\');
        if written.match_indices(['+', '|', '*']).any(is_operator) {
            let message = "square brackets hold a class such as `[a-z]`; group with `(` and `)`";
            return Err(Flaw::new(start..start + written.len(), message));
        }
        self.at += written.len();
        text::class(written, Input::Text).map(Expr::Set).map_err(|flaw| flaw.shifted(start))
    }
}

/// The intersection of one or more parts, as a tree of logarithmic depth.
fn balanced(mut parts: Vec<Expr>) -> Expr {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let right = parts.split_off(parts.len() / 2);
    Expr::Intersection(balanced(parts).into(), balanced(right).into())
}
