//! The parts of the page that depend on the lexer. All of the user's text passes through `escape`.

use crate::diagram::{Diagram, escape};
use crate::dump::Tables;
use lexgen_core::plan::ActionId;
use lexgen_core::rules::{Bracket, FencePart, ModeChange, Rule, RuleSet, Tail};
use std::collections::BTreeMap;

/// Each part of a large automaton has to be laid out and stored.
const MOST_PARTS: usize = 300;

pub fn summary(tables: &Tables<'_>) -> String {
    let (rules, dfa) = (&tables.rules.rules, &tables.plan.machine.dfa);
    let bytes: usize = tables.sizes().iter().map(|(_, size)| size).sum();
    let counts = format!(
        "Rules: {} · states: {} · classes: {}",
        rules.len(),
        dfa.state_count(),
        dfa.class_count()
    );
    let callbacks = if rules.iter().any(|rule| rule.has_callback) {
        " · <strong>Callbacks cannot run here, so each is taken to accept its match.</strong>"
    } else {
        ""
    };
    format!("{counts} · tables: {bytes} bytes{callbacks}")
}

pub fn warnings(rendered: &str) -> String {
    if rendered.is_empty() {
        "<p>None.</p>".into()
    } else {
        format!("<pre>{}</pre>", escape(rendered))
    }
}

/// The whole automaton, or if that is too large, the part that leads to each token.
pub fn automaton(tables: &Tables<'_>) -> String {
    let diagram = tables.diagram();
    let size = match diagram.svg() {
        Ok(svg) => return format!("<figure>{svg}</figure>"),
        Err(size) => size,
    };
    let (mut options, mut figures) = (String::new(), String::new());
    for (name, goals) in accepting_states(tables, &diagram).into_iter().take(MOST_PARTS) {
        let part = diagram.retain(&diagram.leading_to(|state| goals.contains(&state)));
        let picture = part.svg().unwrap_or_else(|size| format!("<p>In this part too, {size}.</p>"));
        options += &format!("<option>{}</option>", escape(name));
        figures += &format!(
            "<figure data-part=\"{}\" class=\"collapsed\">{picture}</figure>\n",
            escape(name)
        );
    }
    format!(
        "<p>It is not drawn whole: {size}. \
         <label>The part that leads to <select id=\"part\">{options}</select></label></p>\n{figures}"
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
        let modes: Vec<&str> = rule.modes.iter().map(|&mode| &*rules.modes[mode].text).collect();
        let [name, pattern, modes, remarks] =
            [rules.rule_name(id), &rule.written, &modes.join(", "), &remarks(rules, rule)]
                .map(escape);
        format!(
            "<tr><td><span class=\"kind\">{name}</span></td><td><code>{pattern}</code></td>\
             <td>{}</td><td>{modes}</td><td>{remarks}</td></tr>\n",
            rule.priority
        )
    };
    rules.rules.iter().enumerate().map(row).collect()
}

fn remarks(rules: &RuleSet, rule: &Rule) -> String {
    let flags = [
        (rule.skip && rule.kind.is_some(), "skip"),
        (!rule.and.is_empty(), "and"),
        (!rule.except.is_empty(), "except"),
        (!rule.followed_by.is_empty(), "followed_by"),
        (!rule.not_followed_by.is_empty(), "not_followed_by"),
        (rule.bracket == Some(Bracket::Open), "open_bracket"),
        (rule.bracket == Some(Bracket::Close), "close_bracket"),
        (rule.has_callback, "callback"),
    ];
    let change = rule.change.map(|change| match change {
        ModeChange::Push(mode) => format!("push {}", rules.modes[mode].text),
        ModeChange::Pop => "pop".into(),
        ModeChange::Goto(mode) => format!("goto {}", rules.modes[mode].text),
    });
    let part = |part: &FencePart| match part {
        FencePart::Text(text) => String::from_utf8_lossy(text).into_owned(),
        FencePart::Group(index) => format!("{{{}}}", rule.groups[*index]),
    };
    let tail = rule.tail.as_ref().map(|tail| match tail {
        Tail::Nested { close, .. } => format!("nested {:?}", String::from_utf8_lossy(close)),
        Tail::Until(parts) => format!("until {:?}", parts.iter().map(part).collect::<String>()),
    });
    let flags = flags.into_iter().filter(|flag| flag.0).map(|flag| flag.1.to_owned());
    flags.chain(change).chain(tail).collect::<Vec<_>>().join(", ")
}
