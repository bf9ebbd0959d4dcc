//! `lexgen lex`.

mod print;

use crate::check::counted;
use crate::context::Context;
use crate::input::read_all;
use crate::interpreter::{Arena, Interpreter};
use crate::lexer_file::LexerFile;
use crate::outcome::{Outcome, tell};
use lexgen::TokenInfo;
use lexgen_core::rules::Input;
use print::{Format, Printer, Token};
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
}

impl Lex {
    pub fn run(self, context: &mut Context) -> Outcome {
        let (definition, plan) = self.lexer.compile(context)?;
        let (rules, arena) = (&definition.rules, Arena::new());
        let interpreter = Interpreter::new(rules, &plan, &arena);
        let mut printer = Printer::new(self.format, rules);
        let input = read_all(self.input.as_deref(), rules.input)?;
        let mut print = |kind: Result<u16, lexgen::Error>, span: lexgen::Span| {
            let (kind, text) = (kind.map_err(|error| error.cause()), &input[span.clone()]);
            printer.token(
                &mut context.out,
                &Token { kind, span: span.start as u64..span.end as u64, text },
            )
        };
        match rules.input {
            Input::Text => interpreter
                .lexer(&*String::from_utf8_lossy(&input))
                .spanned()
                .try_for_each(|(token, span)| print(token.map(|token| token.kind()), span))?,
            Input::Bytes => interpreter
                .lexer(&input[..])
                .spanned()
                .try_for_each(|(token, span)| print(token.map(|token| token.kind()), span))?,
        }
        printer.finish(&mut context.out)?;
        if let Some((cause, span)) = &printer.first_error {
            tell(&format!(
                "{}; the first is at {span:?}: {cause}",
                counted(printer.errors, "error")
            ));
        }
        Ok((printer.errors == 0).into())
    }
}
