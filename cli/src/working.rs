//! The `--steps` flag.

use lexloom_compiler::workbench::Steps;

use crate::terminal;

#[derive(clap::Args)]
#[group(id = "working")]
pub(crate) struct Options {
    /// Print the working too, as a textbook lays it out
    #[arg(long)]
    steps: bool,
}

impl Options {
    pub(crate) fn steps(&self) -> Steps {
        if self.steps {
            Steps::on()
        } else {
            Steps::off()
        }
    }
}

/// The working as text that is safe to print, whatever the states are called.
pub(crate) fn text(steps: &Steps) -> String {
    let safe = |line| terminal::escape_controls(line) + "\n";
    steps.to_string().split_terminator('\n').map(safe).collect()
}
