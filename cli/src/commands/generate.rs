//! `lexloom generate`

use std::path::{Path, PathBuf};
use std::{fs, io};

use lexloom_compiler::standalone;

use crate::error::{Error, Result, Status};
use crate::{limits, output, rules, terminal};

/// Write a lexer as one Rust file that depends on nothing
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom generate tokens.loom -o src/lexer.rs
  lexloom generate tokens.loom -o src/lexer.rs --check")]
pub(super) struct Args {
    #[arg(help = rules::help())]
    rules: PathBuf,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Write nothing, and exit with 1 if the file is not what would be written
    #[arg(long, requires = "output")]
    check: bool,

    /// What to do with the callbacks of the rules
    #[arg(long, value_enum, value_name = "CHOICE", default_value_t = Callbacks::Refuse)]
    callbacks: Callbacks,

    #[command(flatten)]
    limits: limits::Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Callbacks {
    /// Refuse rules that have any
    Refuse,
    /// Call them by their paths; they take the file's own `Lexer`
    Call,
    /// Leave them out, with the state, the error type and the payloads that they make
    Omit,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let callbacks = match self.callbacks {
            Callbacks::Refuse => standalone::Callbacks::Refuse,
            Callbacks::Call => standalone::Callbacks::Call,
            Callbacks::Omit => standalone::Callbacks::Omit,
        };

        let analysis = rules::analyze(&self.rules, &self.limits.limits())?;
        rules::warn(&analysis.warnings);
        let text = standalone::generate(&analysis, callbacks)?;

        match self.output.as_deref() {
            Some(path) if self.check => check(path, &text),
            Some(path) if is_same_file(path, &self.rules) => Err(Error::at(
                path.display(),
                "the lexer would replace its own rules",
            )),
            path => output::write(path, &text).map(|()| Status::Yes),
        }
    }
}

fn check(path: &Path, text: &str) -> Result<Status> {
    let fault = match fs::read(path) {
        // A checkout may have changed the line ends.
        Ok(bytes) if String::from_utf8_lossy(&bytes).lines().eq(text.lines()) => {
            return Ok(Status::Yes);
        }
        Ok(_) => "is stale",
        Err(error) if error.kind() == io::ErrorKind::NotFound => "is missing",
        Err(error) => return Err(Error::file(path.display(), &error)),
    };

    let path = path.display();
    terminal::error(format!(
        "{path} {fault}; run this command without `--check` to write it"
    ));

    Ok(Status::No)
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}
