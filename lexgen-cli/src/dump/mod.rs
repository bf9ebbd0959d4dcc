//! `lexgen dump`: one stage of the compiler.

mod listing;
mod stages;
mod tables;

pub use tables::Tables;

use crate::context::{Context, warn};
use crate::diagram::TooBig;
use crate::lexer_file::LexerFile;
use crate::outcome::{Answer, Outcome};
use clap::ValueEnum;
use lexgen_core::compile::{self, Stages};
use lexgen_core::display::token_rules;
use lexgen_core::rules::RuleSet;
use serde_json::json;
use std::io::Write;

#[derive(clap::Args)]
pub struct Dump {
    #[command(flatten)]
    lexer: LexerFile,
    /// The stage to show
    #[arg(long, value_enum, default_value_t)]
    stage: Stage,
    /// How to show it
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Show the part for one token: the stage as it is with that token's rules alone
    #[arg(long, value_name = "NAME")]
    token: Option<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Stage {
    /// The ε-NFA of all the rules
    Nfa,
    /// The subset construction, with every rule that matches in each state
    Dfa,
    /// The minimal DFA, with the rule that wins in each state
    #[default]
    Min,
    /// The generated tables, in which keywords are looked up and need no states
    Tables,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    #[value(alias = "text")]
    Table,
    Json,
    Dot,
    Svg,
}

impl Dump {
    pub fn run(self, context: &mut Context) -> Outcome {
        let mut definition = self.lexer.load(context)?;
        if let Some(name) = &self.token {
            definition.rules = part(&definition.rules, name)?;
        }
        let (rules, compiled) = (&definition.rules, definition.compile()?);
        // A part would have warnings that the lexer does not.
        if self.token.is_none() {
            warn(&definition, &compiled.warnings);
        }
        let text = if self.stage == Stage::Tables {
            self.tables(&Tables { rules, plan: &compiled.plan })
        } else {
            self.automaton(
                rules,
                &compile::stages(rules).map_err(|errors| definition.error(errors))?,
            )
        };
        let remedy = match (&self.token, self.stage) {
            (Some(_), _) => "",
            (None, Stage::Tables) => "draw one token's part with `--token NAME`, or ",
            (None, _) => {
                "draw one token's part with `--token NAME`, leave the keywords out with \
                 `--stage tables`, or "
            }
        };
        writeln!(context.out, "{}", text.map_err(|size| size.failure(remedy))?)?;
        Ok(Answer::Yes)
    }

    fn tables(&self, tables: &Tables<'_>) -> Result<String, TooBig> {
        Ok(match self.format {
            Format::Table => listing::listing(tables),
            Format::Json => tables.json().to_string(),
            Format::Dot => tables.diagram().dot(),
            Format::Svg => tables.diagram().svg()?,
        })
    }

    fn automaton(&self, rules: &RuleSet, stages: &Stages) -> Result<String, TooBig> {
        let (name, title, diagram) = match self.stage {
            Stage::Nfa => ("nfa", "ε-NFA", stages::nfa(rules, stages)),
            Stage::Dfa => ("dfa", "DFA", stages::dfa(rules, stages, &stages.dfa)),
            _ => ("min", "minimal DFA", stages::dfa(rules, stages, &stages.min)),
        };
        let (states, classes) = (diagram.nodes.len(), stages.alphabet.len());
        Ok(match self.format {
            Format::Table => {
                format!(
                    "{title} of `{}`: {states} states, {classes} classes\n\n{}",
                    rules.name.text,
                    diagram.table()
                )
            }
            Format::Json => {
                let classes = stages::class_labels(rules, &stages.alphabet);
                json!({ "lexer": rules.name.text, "stage": name, "classes": classes, "states": diagram.json() }).to_string()
            }
            Format::Dot => diagram.dot(),
            Format::Svg => diagram.svg()?,
        })
    }
}

fn part(rules: &RuleSet, token: &str) -> Result<RuleSet, lexgen_core::Error> {
    let own = token_rules(rules, Some(token))?.into_iter().map(|id| rules.rules[id].clone());
    Ok(RuleSet { rules: own.collect(), indentation: None, ..rules.clone() })
}
