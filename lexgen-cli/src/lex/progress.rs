//! The progress bar on standard error.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use std::io::{self, IsTerminal};

/// Nothing is drawn before this many bytes. Small input is then quiet, and so is a pager, which
/// stops reading long before.
const QUIET_BYTES: u64 = 4 << 20;

/// The bar is cleared when this is dropped.
pub struct Progress {
    size: Option<u64>,
    /// Tokens on a terminal show their own progress, and would tear the bar.
    is_wanted: bool,
    bar: Option<ProgressBar>,
}

impl Progress {
    /// Without a size, the bar is only a count.
    pub fn new(size: Option<u64>) -> Self {
        Self {
            size,
            is_wanted: io::stderr().is_terminal() && !io::stdout().is_terminal(),
            bar: None,
        }
    }

    pub fn reach(&mut self, position: u64) {
        if self.is_wanted && position >= QUIET_BYTES {
            self.bar.get_or_insert_with(|| bar(self.size, position)).set_position(position);
        }
    }
}

fn bar(size: Option<u64>, position: u64) -> ProgressBar {
    let template = match size {
        Some(_) => "{wide_bar} {bytes} of {total_bytes}, {bytes_per_sec}, {eta} left",
        None => "{spinner} {bytes}, {bytes_per_sec}",
    };
    let bar = ProgressBar::with_draw_target(size, ProgressDrawTarget::stderr())
        .with_style(ProgressStyle::with_template(template).expect("the templates are valid"))
        .with_finish(ProgressFinish::AndClear)
        .with_position(position);
    // The bytes so far were not read in no time.
    bar.reset_eta();
    bar
}
