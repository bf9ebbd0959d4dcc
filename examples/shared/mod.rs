//! The command line of the examples that read a file.

use std::error::Error;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;
use std::{env, fs};

pub type Outcome = Result<(), Box<dyn Error>>;

/// Calls `example` with the text of the file that the last argument names, and standard output.
pub fn run(example: impl FnOnce(&str, &mut dyn Write) -> Outcome) -> ExitCode {
    let Some(path) = env::args_os().skip(1).last() else {
        eprintln!("usage: cargo run --example {} -- FILE", env!("CARGO_CRATE_NAME"));
        return ExitCode::from(2);
    };
    let outcome: Outcome = fs::read_to_string(&path).map_err(Box::from).and_then(|source| {
        let mut out = BufWriter::new(io::stdout().lock());
        example(&source, &mut out)?;
        Ok(out.flush()?)
    });
    let is_closed_pipe = |error: &io::Error| error.kind() == ErrorKind::BrokenPipe;
    match outcome {
        Err(error) if !error.downcast_ref().is_some_and(is_closed_pipe) => {
            eprintln!("{}: {error}", path.display());
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

/// What `example` prints for a text.
#[cfg(test)]
pub fn output(
    example: impl FnOnce(&str, &mut dyn Write) -> Outcome,
    source: &str,
) -> Result<String, Box<dyn Error>> {
    let mut out = Vec::new();
    example(source, &mut out)?;
    Ok(String::from_utf8(out)?)
}
