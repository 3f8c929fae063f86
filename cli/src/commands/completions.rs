//! `lexloom completions`

use clap::CommandFactory;
use clap_complete::Shell;

use crate::error::{Result, Status};
use crate::output;

/// Print a script that teaches a shell to complete lexloom's commands
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  lexloom completions bash > ~/.local/share/bash-completion/completions/lexloom")]
pub(super) struct Args {
    /// The shell to write the script for
    shell: Shell,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut super::Cli::command(),
            "lexloom",
            &mut script,
        );
        output::print(&String::from_utf8_lossy(&script))?;

        Ok(Status::Yes)
    }
}
