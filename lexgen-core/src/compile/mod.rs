//! From a rule set to a scan plan.

mod guard;
mod keywords;
mod lint;
mod matcher;
mod union;
mod winners;

pub use guard::{GuardId, Guards};
pub use keywords::{Case, Keyword};
#[cfg(feature = "lang")]
pub(crate) use matcher::Matcher;
pub use union::{Condition, Conditions};

use crate::automata::{Alphabet, ClassId, Dfa, Nfa, determinize, minimize, share_budget};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::plan::{self, Plan};
use crate::rules::{Input, RuleId, RuleSet};
use union::Union;

pub struct Compiled {
    pub plan: Plan,
    pub warnings: Vec<Diagnostic>,
}

/// Each automaton has `contexts` starts for each mode in turn.
pub struct Stages {
    pub alphabet: Alphabet,
    pub nfa: Nfa,
    /// A state's tags are all that match there.
    pub dfa: Dfa,
    /// A state's tags are those that can win there, in order of preference.
    pub min: Dfa,
    /// What each tag stands for.
    pub conditions: Conditions,
    /// 1, or if a rule begins with an assertion, the number of `Neighbour`s.
    pub contexts: usize,
}

pub fn compile(rules: &RuleSet) -> Result<Compiled, Vec<Diagnostic>> {
    let mut keywords = keywords::candidates(rules);
    let mut subsets = Subsets::without(rules, &keywords)?;
    let candidates = keywords.len();
    let hosts = keywords::retain_hosted(&mut keywords, rules, &subsets);
    if keywords.len() < candidates {
        subsets = Subsets::without(rules, &keywords)?;
    }
    let (stages, warnings) = subsets.finish(rules)?;
    let plan = plan::plan(rules, &stages, &keywords, &hosts).map_err(|error| vec![error])?;
    Ok(Compiled { plan, warnings })
}

/// The automata of the whole lexer, with its keywords left in.
pub fn stages(rules: &RuleSet) -> Result<Stages, Vec<Diagnostic>> {
    Ok(Subsets::without(rules, &[])?.finish(rules)?.0)
}

/// The stages up to the subset construction.
struct Subsets {
    members: Vec<RuleId>,
    alphabet: Alphabet,
    union: Union,
    dfa: Dfa,
}

impl Subsets {
    fn without(rules: &RuleSet, keywords: &[Keyword]) -> Result<Self, Vec<Diagnostic>> {
        let is_keyword =
            |id: &RuleId| keywords.binary_search_by_key(id, |keyword| keyword.rule).is_ok();
        let members = (0..rules.rules.len()).filter(|id| !is_keyword(id)).collect_vec();
        let limits = &rules.limits;
        let alphabet = union::alphabet(rules, &members).map_err(|error| vec![error])?;
        let union = share_budget(limits, || Union::of(rules, &members, &alphabet))?;
        let dfa = determinize(&union.nfa, limits)
            .map_err(|error| vec![share_budget(limits, || union.blame(rules, &members, error))])?;
        Ok(Self { members, alphabet, union, dfa })
    }

    fn finish(self, rules: &RuleSet) -> Result<(Stages, Vec<Diagnostic>), Vec<Diagnostic>> {
        let winners = share_budget(&rules.limits, || winners::choose(rules, &self))?;
        let mut warnings = lint::idle_rules(rules, &self, &winners);
        warnings.extend(lint::idle_modes(rules));
        let min = minimize(&winners);
        let Union { nfa, conditions, contexts, .. } = self.union;
        Ok((
            Stages { alphabet: self.alphabet, nfa, dfa: self.dfa, min, conditions, contexts },
            warnings,
        ))
    }
}

/// A word of classes as a quoted string, spelt with printable symbols where it can be.
pub fn quote_word(word: &[ClassId], alphabet: &Alphabet, input: Input) -> String {
    let symbols = word.iter().map(|&class| {
        let printable =
            (0x21..0x7F).chain([0x20]).find(|&symbol| alphabet.class(class).contains(symbol));
        printable.unwrap_or_else(|| alphabet.first(class))
    });
    match input {
        Input::Text => format!("{:?}", symbols.filter_map(char::from_u32).collect::<String>()),
        Input::Bytes => {
            format!("\"{}\"", symbols.map(|byte| byte as u8).collect_vec().escape_ascii())
        }
    }
}
