//! A progress bar for a file that takes long.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// How long a file must take before it gets a bar. On a quicker one the bar would only flicker.
const DELAY: Duration = Duration::from_millis(500);

const TEMPLATE: &str = "{wide_bar} {bytes} of {total_bytes}, {eta} left";

pub(super) struct Progress {
    is_wanted: bool,
    quiet_since: Instant,
    bar: Option<ProgressBar>,
}

impl Progress {
    /// There is a bar only on a terminal, and not among tokens that are scrolling by.
    pub(super) fn new(prints_tokens: bool) -> Self {
        Self {
            is_wanted: io::stderr().is_terminal() && !(prints_tokens && io::stdout().is_terminal()),
            quiet_since: Instant::now(),
            bar: None,
        }
    }

    pub(super) fn show(&mut self, read: u64, size: u64) {
        if self.is_wanted && self.quiet_since.elapsed() >= DELAY {
            let bar = self.bar.get_or_insert_with(|| {
                ProgressBar::new(size)
                    .with_style(ProgressStyle::with_template(TEMPLATE).expect("a valid template"))
                    .with_finish(ProgressFinish::AndClear)
                    .with_position(read)
            });

            bar.set_position(read);
        }
    }

    /// Takes the bar away, for a message or at the end of a file.
    pub(super) fn clear(&mut self) {
        self.bar = None;
        self.quiet_since = Instant::now();
    }
}
