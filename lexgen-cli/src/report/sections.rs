//! The parts of the page that depend on the lexer. All of the user's text passes through `escape`.

use crate::check::counted;
use crate::diagram::{Diagram, escape};
use crate::dump::Tables;
use lexgen_core::plan::ActionId;
use lexgen_core::rules::{Rule, RuleSet};
use std::collections::BTreeMap;

/// Each part of a large automaton has to be laid out and stored.
const MOST_PARTS: usize = 300;
/// A picture of this size is clear enough without parts.
const FEW_STATES: usize = 30;

pub fn summary(tables: &Tables<'_>, warnings: usize) -> String {
    let (rules, dfa) = (&tables.rules.rules, &tables.plan.machine.dfa);
    let bytes: usize = tables.sizes().iter().map(|(_, size)| size).sum();
    let counts = [
        format!("<a href=\"#rules\">{}</a>", counted(rules.len(), "rule")),
        format!("<a href=\"#warnings\">{}</a>", counted(warnings, "warning")),
        counted(dfa.state_count(), "state"),
        counted(dfa.class_count(), "class"),
    ]
    .join(" · ");
    let callbacks = if rules.iter().any(|rule| rule.has_callback) {
        " · <strong>Callbacks cannot run here, so each is taken to accept its match.</strong>"
    } else {
        ""
    };
    format!("{counts} · {bytes} bytes of tables{callbacks}")
}

pub fn warnings(rendered: &str) -> String {
    if rendered.is_empty() {
        "<p>None.</p>".into()
    } else {
        format!("<pre>{}</pre>", escape(rendered))
    }
}

/// The whole automaton, and unless that is small, the part that leads to each token.
pub fn automaton(tables: &Tables<'_>) -> String {
    let diagram = tables.diagram();
    let (mut pictures, mut remark) = (Vec::new(), String::new());
    match diagram.svg() {
        Ok(svg) if diagram.nodes.len() <= FEW_STATES => return format!("<figure>{svg}</figure>"),
        Ok(svg) => pictures.push(("", svg)),
        Err(size) => remark = format!(" It is not drawn whole: {size}."),
    }
    for (name, goals) in accepting_states(tables, &diagram).into_iter().take(MOST_PARTS) {
        let part = diagram.retain(&diagram.leading_to(|state| goals.contains(&state)));
        let picture = part.svg().unwrap_or_else(|size| format!("<p>In this part, {size}.</p>"));
        pictures.push((name, picture));
    }
    let (mut options, mut figures) = (String::new(), String::new());
    for (name, picture) in pictures {
        let name = escape(name);
        let text = if name.is_empty() { "any token" } else { &name };
        options += &format!("<option value=\"{name}\">{text}</option>");
        figures +=
            &format!("<figure data-part=\"{name}\" class=\"collapsed\">{picture}</figure>\n");
    }
    format!(
        "<p class=\"chooser\"><label>Show the states that lead to \
         <select id=\"part\">{options}</select></label>{remark}</p>\n{figures}"
    )
}

/// For each token, its states as places in `diagram`.
fn accepting_states<'a>(
    tables: &'a Tables<'_>,
    diagram: &Diagram,
) -> BTreeMap<&'a str, Vec<usize>> {
    let mut states: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (place, node) in diagram.nodes.iter().enumerate() {
        for candidate in node.name.parse().map(|state| tables.candidates(state)).unwrap_or_default()
        {
            states.entry(tables.action_name(candidate.accept as ActionId)).or_default().push(place);
        }
    }
    states
}

pub fn rules(rules: &RuleSet) -> String {
    let row = |(id, rule): (usize, &Rule)| {
        let callback = rule.has_callback.then(|| "callback".to_owned());
        let arguments: Vec<String> = rule.arguments.iter().cloned().chain(callback).collect();
        let [name, pattern, arguments] =
            [rules.rule_name(id), &rule.written, &arguments.join(", ")].map(escape);
        let class = if rule.skip { "kind skipped" } else { "kind" };
        format!(
            "<tr><td><span class=\"{class}\">{name}</span></td><td><code>{pattern}</code></td>\
             <td>{}</td><td><code>{arguments}</code></td></tr>\n",
            rule.priority
        )
    };
    rules.rules.iter().enumerate().map(row).collect()
}
