//! Brzozowski's derivatives, which share no step with the product's way from pattern to automaton.

use crate::model::{Anchor, Pattern, Set, Side, Symbol};
use std::collections::HashMap;

/// Whether a symbol belongs to the token or to the input after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Token,
    Rest,
}

/// Equal terms have equal ids, which keeps the number of derivatives finite.
pub type TermId = usize;

const NOTHING: TermId = 0;
const EMPTY: TermId = 1;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Term {
    Nothing,
    Empty,
    Set(Set, Part),
    Anchor(Anchor),
    Concat(TermId, TermId),
    Star(TermId),
    Or(Vec<TermId>),
    Minus(TermId, TermId),
}

/// One symbol to derive by, with what anchors in front of it see.
#[derive(Clone, Copy)]
pub struct Step {
    pub symbol: Symbol,
    pub part: Part,
    pub sides: (Side, Side),
}

pub struct Terms {
    terms: Vec<Term>,
    ids: HashMap<Term, TermId>,
}

impl Terms {
    pub fn new() -> Self {
        Self { terms: vec![Term::Nothing, Term::Empty], ids: HashMap::new() }
    }

    fn intern(&mut self, term: Term) -> TermId {
        *self.ids.entry(term).or_insert_with_key(|term| {
            self.terms.push(term.clone());
            self.terms.len() - 1
        })
    }

    pub fn sets(&self) -> Vec<Set> {
        let set = |term: &Term| if let Term::Set(set, _) = term { Some(*set) } else { None };
        self.terms.iter().filter_map(set).collect()
    }

    pub fn has_anchor(&self) -> bool {
        self.terms.iter().any(|term| matches!(term, Term::Anchor(_)))
    }

    pub fn of(&mut self, pattern: &Pattern, part: Part) -> TermId {
        match pattern {
            Pattern::Set(set) => self.intern(Term::Set(*set, part)),
            Pattern::Anchor(anchor) => self.intern(Term::Anchor(*anchor)),
            Pattern::Concat(parts) => parts.iter().rfold(EMPTY, |tail, head| {
                let head = self.of(head, part);
                self.concat(head, tail)
            }),
            Pattern::Union(branches) => {
                let branches = branches.iter().map(|branch| self.of(branch, part)).collect();
                self.or(branches)
            }
            Pattern::Repeat { inner, min, max, .. } => {
                let inner = self.of(inner, part);
                let optional = match max {
                    None => self.intern(Term::Star(inner)),
                    Some(max) => (*min..*max).fold(EMPTY, |tail, _| {
                        let more = self.concat(inner, tail);
                        self.or(vec![EMPTY, more])
                    }),
                };
                (0..*min).fold(optional, |tail, _| self.concat(inner, tail))
            }
        }
    }

    pub fn concat(&mut self, head: TermId, tail: TermId) -> TermId {
        match (head, tail) {
            (NOTHING, _) | (_, NOTHING) => NOTHING,
            (EMPTY, other) | (other, EMPTY) => other,
            _ => self.intern(Term::Concat(head, tail)),
        }
    }

    fn or(&mut self, branches: Vec<TermId>) -> TermId {
        let mut flat = Vec::new();
        for branch in branches {
            match &self.terms[branch] {
                Term::Nothing => {}
                Term::Or(inner) => flat.extend(inner),
                _ => flat.push(branch),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => NOTHING,
            [only] => only,
            _ => self.intern(Term::Or(flat)),
        }
    }

    pub fn minus(&mut self, kept: TermId, removed: TermId) -> TermId {
        match removed {
            NOTHING => kept,
            _ if kept == NOTHING || kept == removed => NOTHING,
            _ => self.intern(Term::Minus(kept, removed)),
        }
    }

    pub fn and(&mut self, left: TermId, right: TermId) -> TermId {
        let only_left = self.minus(left, right);
        self.minus(left, only_left)
    }

    /// Whether the term matches the empty string between these sides.
    pub fn is_nullable(&self, term: TermId, sides: (Side, Side)) -> bool {
        let nullable = |&term: &TermId| self.is_nullable(term, sides);
        match &self.terms[term] {
            Term::Nothing | Term::Set(..) => false,
            Term::Empty | Term::Star(_) => true,
            Term::Anchor(anchor) => anchor.holds(sides.0, sides.1),
            Term::Concat(head, tail) => nullable(head) && nullable(tail),
            Term::Or(branches) => branches.iter().any(nullable),
            Term::Minus(kept, removed) => nullable(kept) && !nullable(removed),
        }
    }

    pub fn derive(&mut self, term: TermId, step: Step) -> TermId {
        match self.terms[term].clone() {
            Term::Set(set, part) if part == step.part && set.contains(step.symbol) => EMPTY,
            Term::Nothing | Term::Empty | Term::Anchor(_) | Term::Set(..) => NOTHING,
            Term::Concat(head, tail) => {
                let within = self.derive_then(head, tail, step);
                if !self.is_nullable(head, step.sides) {
                    return within;
                }
                let beyond = self.derive(tail, step);
                self.or(vec![within, beyond])
            }
            Term::Star(inner) => self.derive_then(inner, term, step),
            Term::Or(branches) => {
                let derived = branches.iter().map(|&branch| self.derive(branch, step)).collect();
                self.or(derived)
            }
            Term::Minus(kept, removed) => {
                let (kept, removed) = (self.derive(kept, step), self.derive(removed, step));
                self.minus(kept, removed)
            }
        }
    }

    /// Distributing over the branches keeps a nested repeat from having a great many derivatives.
    fn derive_then(&mut self, head: TermId, tail: TermId, step: Step) -> TermId {
        let head = self.derive(head, step);
        let Term::Or(branches) = self.terms[head].clone() else { return self.concat(head, tail) };
        let branches = branches.iter().map(|&branch| self.concat(branch, tail)).collect();
        self.or(branches)
    }
}
