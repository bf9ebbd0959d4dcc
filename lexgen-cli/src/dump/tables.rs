//! The generated tables as data, for `dump --stage tables` and for the report page to run.

use super::stages::{bare_dfa, class_labels};
use crate::diagram::Diagram;
use lexgen::__v1 as rt;
use lexgen_core::automata::StateId;
use lexgen_core::plan::{self, Accept, ActionId, Candidate, Groups, Mode, Plan};
use lexgen_core::plan::{GUARDED, HOLDS, KEYWORD, NOTHING};
use lexgen_core::rules::{FencePart, ModeChange, Rule, RuleSet, Tail};
use serde_json::{Value, json};

pub struct Tables<'a> {
    pub rules: &'a RuleSet,
    pub plan: &'a Plan,
}

impl Tables<'_> {
    /// The bytes that each table takes in a program that uses the table back end.
    pub fn sizes(&self) -> [(&'static str, usize); 7] {
        let Plan { classes, machine, modes, .. } = self.plan;
        let wide = classes.block_of.len() + classes.blocks.len() + classes.ranges.len();
        let (loops, state_loops) = self.plan.numbered_loops();
        let keywords = modes.iter().filter_map(|mode| mode.keywords.as_ref()).map(keyword_bytes);
        [
            ("classes", classes.bytes.len() + wide + classes.neighbours.len()),
            ("transitions", size_of_val(machine.dfa.transitions())),
            ("accepts", size_of_val(&machine.accepts[..])),
            ("look-ahead", size_of_val(&machine.candidates[..])),
            ("loops", size_of_val(&state_loops[..]) + loops.len() * size_of::<rt::Loop>()),
            ("keywords", keywords.sum()),
            ("first bytes", modes.iter().map(first_bytes).sum()),
        ]
    }

    pub fn action_name(&self, action: ActionId) -> &str {
        match self.details(action) {
            Some(details) => self.rules.rule_name(details.rule),
            None => &self.rules.kinds[usize::from(action)].text,
        }
    }

    fn details(&self, action: ActionId) -> Option<&plan::Action> {
        let actions = &self.plan.actions;
        actions.list.get(usize::from(action.checked_sub(actions.first_skip)?))
    }

    /// What a rule's state can accept, in order of preference.
    pub fn candidates(&self, state: StateId) -> Vec<Candidate> {
        let machine = &self.plan.machine;
        let mut candidates = match machine.accepts[state as usize] {
            _ if state <= HOLDS || state >= machine.first_guard => Vec::new(),
            accept @ ..GUARDED => vec![Candidate { guard: HOLDS, accept }],
            accept => {
                let rest = &machine.candidates[(accept - GUARDED) as usize..];
                rest.split_inclusive(|candidate| candidate.guard == HOLDS)
                    .next()
                    .unwrap_or(rest)
                    .to_vec()
            }
        };
        candidates.retain(|candidate| candidate.accept != NOTHING);
        candidates
    }

    /// What a state accepts, in words.
    pub fn accepts(&self, state: StateId) -> String {
        let machine = &self.plan.machine;
        if state == HOLDS {
            return "holds".into();
        }
        if state >= machine.first_guard && machine.accepts[state as usize] != NOTHING {
            return "holds at the end".into();
        }
        let name = |accept: Accept| {
            let alternative = if accept & KEYWORD == 0 { "" } else { " or keyword" };
            format!("{}{alternative}", self.action_name(accept as ActionId))
        };
        let candidate = |Candidate { guard, accept }| match guard {
            HOLDS => name(accept),
            _ => format!("{} if {guard}", name(accept)),
        };
        self.candidates(state).into_iter().map(candidate).collect::<Vec<_>>().join(", ")
    }

    /// The automaton that runs, whose states are named by their rows. A look-ahead has its own start.
    pub fn diagram(&self) -> Diagram {
        let machine = &self.plan.machine;
        let mut diagram = bare_dfa(self.rules, &self.plan.classes.alphabet, &machine.dfa);
        for (node, state) in diagram.nodes.iter_mut().zip(0..) {
            node.note = self.accepts(state);
            node.is_accepting = !node.note.is_empty();
        }
        diagram.nodes[HOLDS as usize].edges.clear();
        for candidate in machine.candidates.iter().filter(|candidate| candidate.guard != HOLDS) {
            diagram.nodes[candidate.guard as usize].starts = vec!["look-ahead".into()];
        }
        let looks_ahead = !machine.candidates.is_empty();
        let is_shown = |state: StateId| state > HOLDS || state == HOLDS && looks_ahead;
        diagram.retain(&machine.dfa.states().map(is_shown).collect::<Vec<_>>())
    }

    /// The report page's `tables.js` gives the type of this.
    pub fn json(&self) -> Value {
        let (rules, Plan { classes, machine, modes, actions, .. }) = (self.rules, self.plan);
        let action_count = actions.first_skip + actions.list.len() as ActionId;
        let candidate =
            |candidate: &Candidate| json!({ "guard": candidate.guard, "accept": candidate.accept });
        json!({
            "lexer": rules.name.text,
            "stage": "tables",
            "sizes": Value::Object(self.sizes().map(|(name, size)| (name.into(), size.into())).into_iter().collect()),
            "classes": {
                "labels": class_labels(rules, &classes.alphabet),
                "text": classes.text,
                "bytes": &classes.bytes[..],
                "block_of": classes.block_of,
                "blocks": classes.blocks,
                "ranges": classes.ranges,
                "neighbours": classes.neighbours,
            },
            "transitions": machine.dfa.states().map(|state| machine.dfa.row(state)).collect::<Vec<_>>(),
            "accepts": machine.accepts,
            "candidates": machine.candidates.iter().map(candidate).collect::<Value>(),
            "modes": modes.iter().zip(&rules.modes).map(|(mode, name)| mode_json(&name.text, mode)).collect::<Value>(),
            "mode_depth": rules.mode_depth,
            "actions": (0..action_count).map(|action| self.action_json(action)).collect::<Value>(),
            "indentation": rules.indentation.as_ref().map(|layout| json!({
                "newline": layout.newline,
                "indent": layout.indent,
                "dedent": layout.dedent,
                "tab": layout.tab,
                "depth": layout.depth.max(1),
            })),
        })
    }

    fn action_json(&self, action: ActionId) -> Value {
        let details = self.details(action);
        let role = details
            .map_or_else(|| self.plan.actions.roles[usize::from(action)], |details| details.role);
        let rule = details.map(|details| &self.rules.rules[details.rule]);
        let mut json = rule.map_or(json!({}), effects_json);
        json["name"] = self.action_name(action).into();
        json["role"] = format!("{role:?}").to_lowercase().into();
        json["skip"] = rule.is_some_and(|rule| rule.skip).into();
        if let Some(groups) = details.and_then(|details| details.groups.as_ref()) {
            json["groups"] = groups_json(groups);
        }
        json
    }
}

fn keyword_bytes(keywords: &plan::Keywords) -> usize {
    let hashes =
        [&keywords.hash, &keywords.long_hash].map(|hash| size_of_val(&hash.displacements[..]));
    let word = size_of::<(&[u8], ActionId, rt::Case)>();
    size_of_val(&keywords.keys[..])
        + size_of_val(&keywords.entries[..])
        + size_of_val(&keywords.long[..])
        + hashes.iter().sum::<usize>()
        + keywords.words.iter().map(|entry| word + entry.0.len()).sum::<usize>()
}

fn mode_json(name: &str, mode: &Mode) -> Value {
    let keyword = |(bytes, action, case): &(Vec<u8>, ActionId, plan::Case)| {
        let case = format!("{case:?}").to_lowercase();
        json!({ "text": String::from_utf8_lossy(bytes), "bytes": bytes, "action": action, "case": case })
    };
    let keywords: Value =
        mode.keywords.iter().flat_map(|keywords| &keywords.all).map(keyword).collect();
    json!({ "name": name, "starts": mode.starts, "keywords": keywords })
}

fn effects_json(rule: &Rule) -> Value {
    let mut json = match rule.change {
        None => json!({}),
        Some(ModeChange::Push(mode)) => json!({ "push": mode }),
        Some(ModeChange::Pop) => json!({ "pop": true }),
        Some(ModeChange::Goto(mode)) => json!({ "goto": mode }),
    };
    let part = |part: &FencePart| match part {
        FencePart::Text(bytes) => json!(bytes),
        FencePart::Group(index) => json!(index),
    };
    match &rule.tail {
        None => {}
        Some(Tail::Nested { open, close }) => {
            json["nested"] = json!({ "open": open, "close": close })
        }
        Some(Tail::Until(parts)) => json["until"] = parts.iter().map(part).collect(),
    }
    json
}

/// Sets of bits are lists of positions, since a JSON reader may not hold 64 bits in a number.
fn groups_json(groups: &Groups) -> Value {
    let bits = |set: u64| (0..u64::BITS).filter(|bit| set >> bit & 1 == 1).collect::<Vec<_>>();
    let step = |step: &plan::GroupStep| json!({ "target": step.target, "marks": bits(step.marks), "blocked": bits(step.blocked) });
    let after = |bounds: &[u32]| {
        groups.steps[bounds[0] as usize..bounds[1] as usize].iter().map(step).collect::<Value>()
    };
    json!({ "steps": groups.bounds.windows(2).map(after).collect::<Value>(), "reads": groups.reads })
}

/// The size of the tables that find a mode's short tokens.
fn first_bytes(mode: &plan::Mode) -> usize {
    let bitmaps = mode.bitmaps.as_ref().map_or(0, |bitmaps| {
        let joins = size_of_val(&bitmaps.joins.nibbles()) + size_of_val(&bitmaps.joins.traits());
        joins + size_of_val(&bitmaps.firsts) + size_of_val(&bitmaps.risks)
    });
    bitmaps + mode.singles.as_ref().map_or(0, size_of_val)
}
