//! `lexloom import`

use std::path::PathBuf;

use crate::error::{Error, Result, Status};
use crate::flex::{self, Imported};
use crate::{input, output, terminal};

/// Print a flex file as rules
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  lexloom import scanner.l -o scanner.loom

An action that does more than return a token and change the mode is kept as a TODO comment.")]
pub(super) struct Args {
    /// A flex file, or `-` for standard input
    file: PathBuf,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Let `.` and `[^…]` take a character, where flex takes a byte
    #[arg(long)]
    text: bool,

    /// End each rule with a comment that gives its line in the flex file
    #[arg(long)]
    lines: bool,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let name = input::name(&self.file);
        if self
            .output
            .as_deref()
            .is_some_and(|path| output::is_same_file(path, &self.file))
        {
            return Err(Error::at(
                name,
                "the rules would replace their own flex file",
            ));
        }

        let options = flex::Options {
            as_text: self.text,
            with_lines: self.lines,
        };
        let Imported {
            rules,
            actions,
            unfinished,
            error,
        } = flex::import(&input::read_bytes(&self.file)?, options)
            .map_err(|fault| Error::at(format_args!("{name}:{}", fault.line), fault.cause))?;
        output::write(self.output.as_deref(), &rules)?;

        if let Some(error) = error {
            terminal::warning(format_args!(
                "{name}: the rules do not compile yet: {error}; `lexloom check` says more"
            ));
        }
        if unfinished > 0 {
            let need = if unfinished == 1 { "needs" } else { "need" };
            terminal::note(format_args!(
                "{name}: {unfinished} of {actions} actions {need} a person; each is a TODO comment above its rule"
            ));
        }
        Ok(Status::Yes)
    }
}
