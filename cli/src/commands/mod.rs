//! The commands, a module each. A module has its `Args`, with an example, and `Args::run`.

mod check;
mod combine;
mod completions;
mod equiv;
mod explain;
mod generate;
mod grade;
mod hyphens;
mod import;
mod info;
mod regex;
mod run;
mod scan;
mod search;
mod show;

use clap::{Parser, Subcommand};

use crate::error::{Result, Status};

/// Compiles token rules into lexers, and shows every automaton on the way.
#[derive(Parser)]
#[command(name = "lexloom", version, max_term_width = 100)]
#[command(after_help = "\
Examples:
  lexloom scan rust src/main.rs
  lexloom show '(a|b)*abb' --steps

Exit status: 0 yes or done; 1 no; 2 bad usage or a file that cannot be used.")]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Scan(scan::Args),
    Check(check::Args),
    Generate(generate::Args),
    Import(import::Args),
    Show(show::Args),
    Run(run::Args),
    Search(search::Args),
    Info(info::Args),
    Equiv(equiv::Args),
    Grade(grade::Args),
    Regex(regex::Args),
    Combine(combine::Args),
    Explain(explain::Args),
    Completions(completions::Args),
}

impl Cli {
    /// Parses the program's arguments, or ends it with the help or a usage error.
    pub(crate) fn from_arguments() -> Self {
        Self::parse_from(hyphens::protect(std::env::args_os().collect()))
    }

    pub(crate) fn run(self) -> Result<Status> {
        match self.command {
            Command::Scan(args) => args.run(),
            Command::Check(args) => args.run(),
            Command::Generate(args) => args.run(),
            Command::Import(args) => args.run(),
            Command::Show(args) => args.run(),
            Command::Run(args) => args.run(),
            Command::Search(args) => args.run(),
            Command::Info(args) => args.run(),
            Command::Equiv(args) => args.run(),
            Command::Grade(args) => args.run(),
            Command::Regex(args) => args.run(),
            Command::Combine(args) => args.run(),
            Command::Explain(args) => args.run(),
            Command::Completions(args) => args.run(),
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::Cli;

    #[test]
    fn every_command_has_an_example_in_its_help() {
        Cli::command().debug_assert();

        for command in Cli::command().get_subcommands() {
            let help = command.get_after_help().map(ToString::to_string);
            let example = format!("lexloom {} ", command.get_name());

            assert!(help.unwrap_or_default().contains(&example), "{example}");
        }
    }
}
