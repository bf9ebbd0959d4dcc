//! What every command shares: standard output and the limits.

use lexgen_core::{Limit, Limits};
use std::io::{self, BufWriter, StdoutLock};

pub struct Session {
    /// Flushed when the command ends. `println!` would panic on a closed pipe.
    pub out: BufWriter<StdoutLock<'static>>,
    changed_limits: Vec<(Limit, usize)>,
}

impl Session {
    pub fn new(changed_limits: Vec<(Limit, usize)>) -> Self {
        Self { out: BufWriter::with_capacity(1 << 16, io::stdout().lock()), changed_limits }
    }

    /// The default limits as `--limit-size` changed them.
    pub fn limits(&self) -> Limits {
        let change = |limits: Limits, &(limit, value)| limits.with(limit, value);
        self.changed_limits.iter().fold(Limits::default(), change)
    }
}

pub fn parse_limit(text: &str) -> Result<(Limit, usize), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=N, as in `dfa_states=500000`")?;
    let Some(&limit) = Limit::ALL.iter().find(|limit| limit.name() == name.replace('-', "_"))
    else {
        let names: Vec<&str> = Limit::ALL.iter().map(|limit| limit.name()).collect();
        return Err(format!("unknown limit `{name}`; the limits are {}", names.join(", ")));
    };
    let value = value.replace('_', "").parse().map_err(|_| format!("`{value}` is not a size"))?;
    Ok((limit, value))
}
