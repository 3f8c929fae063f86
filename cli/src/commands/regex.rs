//! `lexloom regex`

use lexloom_compiler::workbench::Steps;

use crate::error::{Result, Status};
use crate::{operand, output, working};

/// Find an equivalent regex, by state elimination
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom regex machine.fa --steps
  lexloom combine complement '(a|b)*aa(a|b)*' | lexloom regex -

The regex is the last line, in the syntax of Rust's regex crate. The empty word is `()`, and the
empty language is `[^\\s\\S]`.")]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP, allow_hyphen_values = true)]
    operand: String,

    #[command(flatten)]
    working: working::Options,

    #[command(flatten)]
    options: operand::Options,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let operand = self.options.load(&self.operand, &mut Steps::off())?;
        operand.note_caveats();

        let mut steps = self.working.steps();
        let mut regex = operand.automaton.to_regex(&operand.limits, &mut steps)?;

        // As the operand of another command, `a\.fa` would be taken for a file.
        if !operand::is_regex(&regex) {
            regex = format!("({regex})");
        }

        output::print(&format!("{}{regex}\n", working::text(&steps)))?;
        Ok(Status::Yes)
    }
}
