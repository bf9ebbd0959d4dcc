//! A shortest input on which a lexer gives an error at once.

use lexgen_core::TooLarge;
use lexgen_core::automata::{ClassId, DEAD, Dfa, Neighbour, StateId, explore};
use lexgen_core::compile::{Guards, Stages, quote_word};
use lexgen_core::rules::RuleSet;

/// One line for each mode.
pub fn describe(rules: &RuleSet, stages: &Stages) -> Vec<String> {
    let failures = match failures(rules, stages) {
        Ok(failures) => failures,
        Err(error) => return vec![format!("unknown: the search {error}")],
    };
    let describe_mode = |(mode, starts): (usize, &[StateId])| {
        let word_from = |(&start, before)| {
            Some((failures.shortest_word(&[start], |state| failures.is_accepting(state))?, before))
        };
        let shortest = starts
            .iter()
            .zip(Neighbour::ALL)
            .filter_map(word_from)
            .min_by_key(|found| found.0.len());
        let text =
            shortest.map_or("none: every input begins with a match".into(), |(word, before)| {
                format!(
                    "no rule matches {}{}",
                    quote_word(&word, &stages.alphabet, rules.input),
                    after(before)
                )
            });
        if rules.modes.len() == 1 { text } else { format!("in {}, {text}", rules.modes[mode].text) }
    };
    failures.starts.chunks(stages.contexts).enumerate().map(describe_mode).collect()
}

fn after(before: Neighbour) -> &'static str {
    match before {
        Neighbour::Edge => "",
        Neighbour::LineFeed => " after a line feed",
        Neighbour::Return => " after a carriage return",
        Neighbour::AsciiWord => " after a letter",
        Neighbour::Word => " after a letter outside ASCII",
        Neighbour::Other => " after a space or a sign",
    }
}

/// Accepts each input that is not empty and has no match at its start.
///
/// A state is whether anything has been read, the lexer's state, and for each match so far the
/// guard that it waits on and that guard's state. All of those must fail.
fn failures(rules: &RuleSet, stages: &Stages) -> Result<Dfa, TooLarge> {
    let Stages { min, conditions, .. } = stages;
    let guards = conditions.guards.dfas();
    let step = |tuple: &[u32], class: ClassId| {
        let state = min.next(tuple[1], class);
        let advance = |pair: &[u32]| [pair[0], guards[pair[0] as usize].next(pair[1], class)];
        let mut waiting: Vec<[u32; 2]> = tuple[2..].chunks(2).map(advance).collect();
        for &tag in min.tags(state) {
            let Some(guard) = conditions.get(tag).guard else { return Vec::new() };
            waiting.push([guard as u32, guards[guard].starts[0]]);
        }
        if waiting.iter().any(|&[guard, state]| Guards::is_settled(&guards[guard as usize], state))
        {
            return Vec::new();
        }
        waiting.retain(|pair| pair[1] != DEAD);
        waiting.sort_unstable();
        waiting.dedup();
        [&[1, state], waiting.as_flattened()].concat()
    };
    let tags = |tuple: &[u32]| {
        let holds = |pair: &[u32]| guards[pair[0] as usize].is_accepting(pair[1]);
        Vec::from_iter((tuple[0] == 1 && !tuple[2..].chunks(2).any(holds)).then_some(0))
    };
    let starts: Vec<Vec<u32>> = min.starts.iter().map(|&start| vec![0, start]).collect();
    Ok(explore(min.class_count(), &starts, step, tags, &rules.limits)?.0)
}
