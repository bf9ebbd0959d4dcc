//! Union, concatenation and star, simplified by the algebraic laws as they are formed.

use super::term::{EPSILON, NOTHING, Node, OVERSIZE, Repeat, Term, Terms};
use crate::Limit;

/// How many factors back a concatenation looks for the body of a repeat.
const LONGEST_BODY: usize = 8;
/// Under a star each alternative is compared with all the others, if there are no more than this.
const MOST_COMPARED: usize = 8;

impl Terms {
    pub fn union(&mut self, a: Term, b: Term) -> Term {
        match (a, b) {
            (OVERSIZE, _) | (_, OVERSIZE) => return OVERSIZE,
            (NOTHING, other) | (other, NOTHING) => return other,
            _ => {}
        }
        let mut parts = self.alternatives(a);
        for part in self.alternatives(b) {
            self.add_alternative(&mut parts, part);
        }
        let needs_epsilon = (self.is_nullable(a) || self.is_nullable(b))
            && !parts.iter().any(|&part| self.is_nullable(part));
        if !needs_epsilon {
            return self.sorted_union(parts);
        }
        // ε + rr* = r*
        for index in 0..parts.len() {
            if let Some(repeat @ Repeat { min: 1, .. }) = self.as_repeat(parts[index]) {
                let wider = self.repeat(Repeat { min: 0, ..repeat });
                parts.remove(index);
                self.add_alternative(&mut parts, wider);
                return self.sorted_union(parts);
            }
        }
        let inner = self.sorted_union(parts);
        self.repeat(Repeat { inner, min: 0, max: Some(1) })
    }

    pub fn concat(&mut self, parts: &[Term]) -> Term {
        if let Some(&absorbing) = [NOTHING, OVERSIZE].iter().find(|term| parts.contains(term)) {
            return absorbing;
        }
        let mut factors = Vec::new();
        for &part in parts {
            if factors.is_empty() {
                factors.extend(self.factors(part).iter());
                continue;
            }
            for &factor in self.factors(part).iter() {
                factors.push(factor);
                while self.absorb_body(&mut factors) || self.merge_last_two(&mut factors) {}
            }
        }
        self.intern(Node::Concat(factors.into()))
    }

    pub fn star(&mut self, term: Term) -> Term {
        if term == OVERSIZE {
            return OVERSIZE;
        }
        // (r* + s)* = (r + s)*, and (r*s*)* = (r + s)*
        let (mut waiting, mut bodies) = (vec![term], Vec::new());
        while let Some(term) = waiting.pop() {
            match self.node(term) {
                Node::Union(parts) => waiting.extend(parts.iter()),
                Node::Concat(parts) if self.is_nullable(term) => waiting.extend(parts.iter()),
                Node::Repeat(Repeat { inner, min: 0 | 1, .. }) => waiting.push(*inner),
                _ => bodies.push(term),
            }
        }
        // (r + rr)* = r*
        for index in (0..bodies.len()).rev().filter(|&index| index < MOST_COMPARED) {
            let body = bodies.remove(index);
            let others = self.sorted_union(bodies.clone());
            if others == OVERSIZE || !self.star_includes(others, body) {
                bodies.insert(index, body);
            }
        }
        let inner = bodies.into_iter().fold(NOTHING, |sum, body| self.union(sum, body));
        self.repeat(Repeat { inner, min: 0, max: None })
    }

    fn repeat(&mut self, repeat: Repeat) -> Term {
        match repeat {
            Repeat { inner: NOTHING, .. } => EPSILON,
            Repeat { inner, min: 1, max: Some(1) } => inner,
            _ => self.intern(Node::Repeat(repeat)),
        }
    }

    /// Any term is a repeat, if only of itself once.
    fn counted(&self, term: Term) -> Repeat {
        self.as_repeat(term).unwrap_or(Repeat { inner: term, min: 1, max: Some(1) })
    }

    /// The alternatives other than ε.
    fn alternatives(&self, term: Term) -> Vec<Term> {
        match self.node(term) {
            _ if term == EPSILON => Vec::new(),
            Node::Union(parts) => parts.to_vec(),
            Node::Repeat(Repeat { inner, min: 0, max: Some(1) }) => self.alternatives(*inner),
            _ => vec![term],
        }
    }

    fn sorted_union(&mut self, mut parts: Vec<Term>) -> Term {
        parts.sort_by_key(|&part| self.text(part));
        self.intern(Node::Union(parts.into()))
    }

    fn add_alternative(&mut self, parts: &mut Vec<Term>, mut new: Term) {
        while let Some((index, merged)) = (0..parts.len())
            .find_map(|index| Some((index, self.merge_alternatives(parts[index], new)?)))
        {
            parts.remove(index);
            new = merged;
        }
        parts.push(new);
    }

    /// One term that is no union for `a + b`, if there is one that is no longer.
    fn merge_alternatives(&mut self, a: Term, b: Term) -> Option<Term> {
        if a == OVERSIZE || b == OVERSIZE {
            return Some(OVERSIZE);
        }
        if let (Node::Set(a), Node::Set(b)) = (self.node(a), self.node(b)) {
            return Some(self.intern(Node::Set(a.union(b))));
        }
        for (wide, narrow) in [(a, b), (b, a)] {
            if self.includes(wide, narrow) {
                return Some(wide);
            }
        }
        let merged = self.join_counts(a, b).or_else(|| self.factor_out(a, b))?;
        let is_union = matches!(self.node(merged), Node::Union(_));
        (!is_union && self.len(merged) <= self.len(a) + self.len(b) + 1).then_some(merged)
    }

    /// r + rrr* = rr*
    fn join_counts(&mut self, a: Term, b: Term) -> Option<Term> {
        let (a, b) = (self.counted(a), self.counted(b));
        let (low, high) = if a.min <= b.min { (a, b) } else { (b, a) };
        let touches = low.inner == high.inner && low.max.is_none_or(|max| max + 1 >= high.min);
        let max = low.max.zip(high.max).map(|(a, b)| a.max(b));
        touches.then(|| self.repeat(Repeat { max, ..low }))
    }

    /// prs + pts = p(r + t)s
    fn factor_out(&mut self, a: Term, b: Term) -> Option<Term> {
        let (a, b) = (self.factors(a), self.factors(b));
        let front = a.iter().zip(b.iter()).take_while(|(a, b)| a == b).count();
        let ends = a[front..].iter().rev().zip(b[front..].iter().rev());
        let back = ends.take_while(|(a, b)| a == b).count();
        if front + back == 0 {
            return None;
        }
        let mut slice = |factors: &[Term]| self.intern(Node::Concat(factors.into()));
        let (prefix, suffix) = (slice(&a[..front]), slice(&a[a.len() - back..]));
        let (a, b) = (slice(&a[front..a.len() - back]), slice(&b[front..b.len() - back]));
        let middle = self.union(a, b);
        Some(self.concat(&[prefix, middle, suffix]))
    }

    /// Counts a copy of a repeat's body, just before or after it, into the repeat.
    fn absorb_body(&mut self, factors: &mut Vec<Term>) -> bool {
        let end = factors.len();
        for at in (end.saturating_sub(LONGEST_BODY + 1)..end).rev() {
            let Some(repeat) = self.as_repeat(factors[at]) else { continue };
            let body = self.factors(repeat.inner);
            let start = if factors[at + 1..] == *body {
                at
            } else if at + 1 == end && factors[..at].ends_with(&body) {
                at - body.len()
            } else {
                continue;
            };
            if let Some(sum) = self.add_counts(repeat, Repeat { min: 1, max: Some(1), ..repeat }) {
                factors.splice(start.., [sum]);
                return true;
            }
        }
        false
    }

    fn add_counts(&mut self, a: Repeat, b: Repeat) -> Option<Term> {
        let (min, max) = (a.min + b.min, a.max.zip(b.max).map(|(a, b)| a + b));
        self.limits.check(Limit::Repeat, max.unwrap_or(min)).ok()?;
        Some(self.repeat(Repeat { inner: a.inner, min, max }))
    }

    fn merge_last_two(&mut self, factors: &mut Vec<Term>) -> bool {
        let [.., a, b] = factors[..] else { return false };
        let Some(merged) = self.merge_neighbours(a, b) else { return false };
        factors.splice(factors.len() - 2.., [merged]);
        true
    }

    fn merge_neighbours(&mut self, a: Term, b: Term) -> Option<Term> {
        if a == OVERSIZE || b == OVERSIZE {
            return Some(OVERSIZE);
        }
        // r*(ε + r) = r*
        for (wide, narrow) in [(a, b), (b, a)] {
            if let Some(Repeat { inner, max: None, .. }) = self.as_repeat(wide)
                && self.is_nullable(narrow)
                && self.star_includes(inner, narrow)
            {
                return Some(wide);
            }
        }
        let (first, second) = (self.as_repeat(a)?, self.as_repeat(b)?);
        if first.inner == second.inner {
            return self.add_counts(first, second);
        }
        // r*(sr*)* = (r + s)* = (r*s)*r*
        let is_star = |repeat: Repeat| repeat.min == 0 && repeat.max.is_none();
        if !is_star(first) || !is_star(second) {
            return None;
        }
        let (inner, rest) = match (&*self.factors(first.inner), &*self.factors(second.inner)) {
            (_, [rest @ .., last]) if *last == a => (first.inner, rest.into()),
            ([head, rest @ ..], _) if *head == b => (second.inner, rest.into()),
            _ => return None,
        };
        let rest = self.intern(Node::Concat(rest));
        let either = self.union(inner, rest);
        Some(self.star(either))
    }
}
