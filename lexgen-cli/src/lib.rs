//! The inside of the `lexgen` command. It is a library only so that tests and fuzzers can call it.
#![doc(hidden)]
#![forbid(unsafe_code)]

pub mod interpreter;
mod outcome;
mod session;

use clap::{CommandFactory, Parser, Subcommand};
use outcome::{Answer, Outcome};
use session::Session;
use std::io::Write;
use std::process::ExitCode;

/// Generate, run and inspect lexers, and answer questions about regular languages.
#[derive(Parser)]
#[command(name = "lexgen", version)]
#[command(after_help = "Exit status: 0 for success or \"yes\", 1 for \"no\" or unmatched input, \
    2 for a bad file or bad usage.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Change a size limit, as in `dfa_states=500000`; may be repeated
    #[arg(long, global = true, value_name = "NAME=N", value_parser = session::parse_limit)]
    limit_size: Vec<(lexgen_core::Limit, usize)>,
}

#[derive(Subcommand)]
enum Command {
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    fn run(self, session: &mut Session) -> Outcome {
        match self {
            Command::Completions { shell } => completions(shell, session),
        }
    }
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut session = Session::new(arguments.limit_size);
    let outcome = arguments.command.run(&mut session);
    let flushed = session.out.flush();
    outcome::exit_code(outcome.and_then(|answer| Ok(flushed.map(|()| answer)?)))
}

fn completions(shell: clap_complete::Shell, session: &mut Session) -> Outcome {
    // The generator panics if a write fails, so it gets a buffer rather than a pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "lexgen", &mut script);
    session.out.write_all(&script)?;
    Ok(Answer::Yes)
}
