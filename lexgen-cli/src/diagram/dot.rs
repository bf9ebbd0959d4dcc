//! Graphviz's language.

use super::{Diagram, shortened};

impl Diagram {
    pub fn dot(&self) -> String {
        let mut lines = vec!["rankdir=LR".to_owned(), "node [shape=circle]".to_owned()];
        for (state, node) in self.nodes.iter().enumerate() {
            let shape = if node.is_accepting { ", shape=doublecircle" } else { "" };
            let note = if node.note.is_empty() {
                String::new()
            } else {
                format!(", xlabel={}", quote(&shortened(&node.note)))
            };
            lines.push(format!("s{state} [label={}{shape}{note}]", quote(&node.name)));
            if !node.starts.is_empty() {
                lines.push(format!(
                    "start{state} [label={}, shape=plain]",
                    quote(&node.starts.join(", "))
                ));
                lines.push(format!("start{state} -> s{state}"));
            }
        }
        for (state, node) in self.nodes.iter().enumerate() {
            for edge in &node.edges {
                let label = shortened(edge.text());
                let tooltip = if label == edge.text() {
                    String::new()
                } else {
                    format!(", labeltooltip={}", quote(edge.text()))
                };
                lines.push(format!(
                    "s{state} -> s{} [label={}{tooltip}]",
                    edge.target,
                    quote(&label)
                ));
            }
        }
        format!("digraph automaton {{\n  {};\n}}", lines.join(";\n  "))
    }
}

/// Graphviz reads backslashes and HTML entities even in a quoted string.
fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
