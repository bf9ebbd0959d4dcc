//! The time that a command and all its children take, by way of a POSIX shell.

use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

/// Seconds.
pub struct Time {
    pub elapsed: f64,
    /// User and system time together.
    pub cpu: f64,
    /// The command was stopped before it finished.
    pub capped: bool,
}

impl Time {
    pub fn finished(self) -> Result<Time> {
        ensure!(!self.capped, "a build was stopped; raise `--cap`");
        Ok(self)
    }
}

/// Runs a command, of which each process may take `cap` seconds of CPU time.
pub fn time(command: &Command, cap: u32) -> Result<Time> {
    let script = format!(r#"ulimit -c 0; ulimit -t {cap}; "$@"; status=$?; times; exit $status"#);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh"]).arg(command.get_program()).args(command.get_args());
    shell.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    shell.current_dir(command.get_current_dir().unwrap_or(".".as_ref())).stdin(Stdio::null());

    let start = Instant::now();
    let output = shell.output().context("cannot run `sh`")?;
    let elapsed = start.elapsed().as_secs_f64();
    let times = String::from_utf8_lossy(&output.stdout);
    let cpu = children(&times).with_context(|| format!("`times` printed {times:?}"))?;
    let capped = !output.status.success();
    // The kernel enforces the limit by ticks, so a stopped process can be a little short of it.
    let is_near_cap = cpu > 0.9 * f64::from(cap);
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(!capped || is_near_cap, "{command:?} failed:\n{errors}");
    Ok(Time { elapsed, cpu, capped })
}

/// The last line of `times` has the children's user and system time, as in `1m2.5s 0m0.25s`.
fn children(times: &str) -> Option<f64> {
    let seconds = |field: &str| {
        let (minutes, seconds) = field.strip_suffix('s')?.split_once('m')?;
        Some(60.0 * minutes.parse::<f64>().ok()? + seconds.parse::<f64>().ok()?)
    };
    times.lines().last()?.split_whitespace().map(seconds).sum()
}
