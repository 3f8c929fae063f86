//! `lexloom explain`

use std::path::PathBuf;

use lexloom_compiler::workbench::Steps;

use crate::error::{Result, Status};
use crate::{explain, operand, output};

/// Write a web page that draws every stage, and steps a typed word through them
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom explain '(a|b)*abb' -o abb.html
  lexloom explain json.loom --rule Number -o number.html")]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP, allow_hyphen_values = true)]
    operand: String,

    /// The page to write; `-` is standard output
    #[arg(short, long, value_name = "FILE.html")]
    output: PathBuf,

    #[command(flatten)]
    options: operand::Options,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let mut steps = Steps::on();
        let operand = self.options.load(&self.operand, &mut steps)?;
        operand.note_caveats();

        let title = if self.operand == "-" {
            "standard input"
        } else {
            &self.operand
        };
        output::write(
            Some(&self.output),
            &explain::page(title, &operand, self.options.notation(), steps),
        )?;

        Ok(Status::Yes)
    }
}
