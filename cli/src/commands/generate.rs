//! `lexloom generate`

use std::path::{Path, PathBuf};
use std::{fs, io};

use lexloom_compiler::analysis::Analysis;
use lexloom_compiler::standalone::{self, Freshness};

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

        match self.output.as_deref() {
            Some(path) if self.check => check(path, &analysis, callbacks),
            Some(path) if output::is_same_file(path, &self.rules) => Err(Error::at(
                path.display(),
                "the lexer would replace its own rules",
            )),
            path => output::write(path, &standalone::generate(&analysis, callbacks)?)
                .map(|()| Status::Yes),
        }
    }
}

fn check(path: &Path, analysis: &Analysis, callbacks: standalone::Callbacks) -> Result<Status> {
    const REMEDY: &str = "run this command without `--check` to write it";

    let bytes = match fs::read(path) {
        Ok(bytes) => Some(bytes),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(Error::file(path.display(), &error)),
    };
    let file = String::from_utf8_lossy(bytes.as_deref().unwrap_or_default());

    let fault = match standalone::check(&file, analysis, callbacks)? {
        Freshness::Fresh => return Ok(Status::Yes),
        Freshness::OlderFormat(format) => format!(
            "is stale only by its format: it has these rules in format {format}, and still works; \
             {REMEDY}"
        ),
        Freshness::NewerFormat(format) => {
            format!("is in format {format}, which only a newer lexloom can check")
        }
        _ if bytes.is_none() => format!("is missing; {REMEDY}"),
        _ => format!("is stale; {REMEDY}"),
    };

    terminal::error(format!("{} {fault}", path.display()));
    Ok(Status::No)
}
