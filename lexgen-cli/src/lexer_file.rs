//! The operand of the commands that take a lexer.

use crate::context::{Context, warn};
use crate::outcome::Failure;
use lexgen_core::load::Definition;
use lexgen_core::plan::Plan;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct LexerFile {
    /// A .lexgen file, a file of productions, or Rust source with an enum of tokens
    pub file: PathBuf,
    /// The enum to use, if the Rust source has several
    #[arg(long, value_name = "NAME")]
    lexer: Option<String>,
}

impl LexerFile {
    pub fn load(&self, context: &Context) -> Result<Definition, Failure> {
        context.load(&self.file, self.lexer.as_deref())
    }

    /// Also shows the warnings.
    pub fn compile(&self, context: &Context) -> Result<(Definition, Plan), Failure> {
        let definition = self.load(context)?;
        let compiled = definition.compile()?;
        warn(&definition, &compiled.warnings);
        Ok((definition, compiled.plan))
    }
}
