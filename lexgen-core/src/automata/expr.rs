//! Regular expressions, whatever notation they were written in.

use super::{CharSet, Look, Neighbour};
use crate::collections::CollectVec;
use std::collections::VecDeque;
use std::sync::Arc;

/// Whoever builds one keeps its depth within `Limit::Nesting`, so it is safe to recurse over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// One symbol of the set. The empty set is ∅.
    Set(CharSet),
    /// With no parts, ε.
    Concat(Vec<Expr>),
    /// In order of preference, which matters to lazy repeats and to groups. With no parts, ∅.
    Union(Vec<Expr>),
    Repeat {
        inner: Box<Expr>,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    Group {
        name: String,
        inner: Box<Expr>,
    },
    Look(Look),
    /// Neither side holds an assertion.
    Intersection(Box<Expr>, Box<Expr>),
    /// Over the alphabet's universe. It holds no assertion.
    Complement(Box<Expr>),
    /// A language given by states, as a grammar or a table gives it.
    Graph(Arc<Graph>),
}

/// An ε-NFA whose edges carry sets, because no alphabet has been chosen yet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    pub states: usize,
    pub start: usize,
    pub accepting: Vec<usize>,
    /// Source, label and target; a missing label is ε.
    pub edges: Vec<(usize, Option<CharSet>, usize)>,
}

impl Expr {
    pub const EPSILON: Expr = Expr::Concat(Vec::new());
    pub const NOTHING: Expr = Expr::Union(Vec::new());

    pub fn literal<S: Into<u32>>(symbols: impl IntoIterator<Item = S>) -> Self {
        Expr::Concat(symbols.into_iter().map(|s| Expr::Set(CharSet::single(s))).collect_vec())
    }

    pub fn star(self) -> Self {
        Expr::Repeat { inner: Box::new(self), min: 0, max: None, lazy: false }
    }

    /// Calls `visit` on this node and on every node below it.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        visit(self);
        match self {
            Expr::Set(_) | Expr::Look(_) | Expr::Graph(_) => {}
            Expr::Concat(parts) | Expr::Union(parts) => {
                for part in parts {
                    part.walk(visit);
                }
            }
            Expr::Repeat { inner, .. } | Expr::Group { inner, .. } | Expr::Complement(inner) => {
                inner.walk(visit);
            }
            Expr::Intersection(left, right) => {
                left.walk(visit);
                right.walk(visit);
            }
        }
    }

    pub fn has_look(&self) -> bool {
        self.any(|node| matches!(node, Expr::Look(_)))
    }

    pub fn is_lazy(&self) -> bool {
        self.any(|node| matches!(node, Expr::Repeat { lazy: true, .. }))
    }

    pub fn any(&self, test: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |node| found |= test(node));
        found
    }

    /// Adds the sets that an alphabet for this expression must keep apart.
    pub fn collect_sets(&self, sets: &mut Vec<CharSet>) {
        self.walk(&mut |node| match node {
            Expr::Set(set) => sets.push(set.clone()),
            Expr::Look(look) => sets.extend(Neighbour::sets_for(*look)),
            Expr::Graph(graph) => sets.extend(graph.edges.iter().filter_map(|edge| edge.1.clone())),
            _ => {}
        });
    }

    /// The length of a shortest match, if there is one. With assertions, intersections or
    /// complements it is a lower bound.
    pub fn shortest_len(&self) -> Option<usize> {
        match self {
            Expr::Set(set) => (!set.is_empty()).then_some(1),
            Expr::Concat(parts) => parts
                .iter()
                .try_fold(0, |sum: usize, part| Some(sum.saturating_add(part.shortest_len()?))),
            Expr::Union(parts) => parts.iter().filter_map(Expr::shortest_len).min(),
            Expr::Repeat { min: 0, .. } | Expr::Look(_) | Expr::Complement(_) => Some(0),
            Expr::Repeat { inner, min, .. } => {
                Some(inner.shortest_len()?.saturating_mul(*min as usize))
            }
            Expr::Group { inner, .. } => inner.shortest_len(),
            Expr::Intersection(left, right) => {
                Some(left.shortest_len()?.max(right.shortest_len()?))
            }
            Expr::Graph(graph) => graph.shortest_len(),
        }
    }
}

impl Graph {
    fn shortest_len(&self) -> Option<usize> {
        let mut successors = vec![Vec::new(); self.states];
        for (source, label, target) in &self.edges {
            if !label.as_ref().is_some_and(CharSet::is_empty) {
                successors[*source].push((label.is_some(), *target));
            }
        }
        let mut distance = vec![None; self.states];
        let mut queue = VecDeque::from([(self.start, 0)]);
        while let Some((state, length)) = queue.pop_front() {
            if distance[state].is_some() {
                continue;
            }
            distance[state] = Some(length);
            for &(consumes, target) in &successors[state] {
                if consumes {
                    queue.push_back((target, length + 1));
                } else {
                    queue.push_front((target, length));
                }
            }
        }
        self.accepting.iter().filter_map(|&state| distance[state]).min()
    }
}
