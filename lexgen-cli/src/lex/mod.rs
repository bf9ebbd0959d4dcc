//! `lexgen lex`.

mod contest;
mod explain;
mod print;
mod progress;
mod scan;

use crate::check::counted;
use crate::context::Context;
use crate::input::{Chunks, read_all};
use crate::interpreter::{Arena, Interpreter};
use crate::lexer_file::LexerFile;
use crate::outcome::{Failure, Outcome, tell};
use contest::Referee;
use explain::Explainer;
use lexgen_core::compile::stages;
use lexgen_core::load::Definition;
use lexgen_core::rules::{Input, ModeId, RuleSet};
use print::{Format, Printer};
use scan::scan;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Lex {
    #[command(flatten)]
    lexer: LexerFile,
    /// The file to tokenize; standard input by default
    input: Option<PathBuf>,
    /// How to print the tokens
    #[arg(long, default_value = "text")]
    format: Format,
    /// Say for each token which rules matched how far, and why the winner won
    #[arg(long)]
    explain: bool,
    /// The most bytes that one token can have, which bounds the memory in use
    #[arg(long, value_name = "BYTES", default_value_t = 256 << 20, conflicts_with = "explain")]
    max_token: usize,
}

impl Lex {
    pub fn run(self, context: &mut Context) -> Outcome {
        let (definition, plan) = self.lexer.compile(context)?;
        let (rules, arena, out) = (&definition.rules, Arena::new(), &mut context.out);
        mention_callbacks(&definition);
        let interpreter = Interpreter::new(rules, &plan, &arena);
        let mut printer = Printer::new(self.format, rules);
        let open_modes = if self.explain {
            self.explain(&definition, interpreter, &mut printer, out)
        } else {
            self.stream(rules.input, interpreter, &mut printer, out)
        };
        // Even after bad input, what has been printed is well formed, and comes before any message.
        let finished = printer.finish(out).and_then(|()| out.flush());
        mention_open_modes(rules, &open_modes?);
        finished?;
        if let Some((cause, span)) = &printer.first_error {
            tell(&format!(
                "{}; the first is at {span:?}: {cause}",
                counted(printer.errors, "error")
            ));
        }
        Ok((printer.errors == 0).into())
    }

    fn stream(
        &self,
        input: Input,
        interpreter: Interpreter<'_>,
        printer: &mut Printer,
        out: &mut impl Write,
    ) -> Result<Vec<ModeId>, Failure> {
        let (chunks, limit) = (Chunks::open(self.input.as_deref(), input)?, self.max_token);
        match input {
            Input::Text => {
                scan(chunks, interpreter.stream::<str>().with_limit(limit), printer, out)
            }
            Input::Bytes => {
                scan(chunks, interpreter.stream::<[u8]>().with_limit(limit), printer, out)
            }
        }
    }

    /// Rules look both ways from a token, so this holds the whole input.
    fn explain(
        &self,
        definition: &Definition,
        interpreter: Interpreter<'_>,
        printer: &mut Printer,
        out: &mut impl Write,
    ) -> Result<Vec<ModeId>, Failure> {
        let rules = &definition.rules;
        let stages = stages(rules).map_err(|errors| definition.error(errors))?;
        let input = read_all(self.input.as_deref(), rules.input)?;
        let referee = Referee { rules, stages: &stages, input: &input };
        let mut explainer = Explainer { referee, printer, out };
        Ok(match rules.input {
            Input::Text => explainer.run(interpreter, &*String::from_utf8_lossy(&input))?,
            Input::Bytes => explainer.run(interpreter, &input[..])?,
        })
    }
}

fn mention_callbacks(definition: &Definition) {
    let count = definition.rules.rules.iter().filter(|rule| rule.has_callback).count()
        + usize::from(definition.target.error_callback.is_some());
    if count > 0 {
        tell(&format!(
            "note: callbacks cannot run here, and the lexer has {count}; each match stands as it is"
        ));
    }
}

fn mention_open_modes(rules: &RuleSet, open: &[ModeId]) {
    let Some(&innermost) = open.last() else { return };
    let around =
        if open.len() > 1 { format!(", inside {} more", open.len() - 1) } else { String::new() };
    let name = &rules.modes[innermost].text;
    tell(&format!("warning: the mode `{name}` is still open at the end of the input{around}"));
}
