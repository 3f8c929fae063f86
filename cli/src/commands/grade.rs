//! `lexloom grade`

use std::path::PathBuf;

use lexloom_compiler::workbench::Steps;
use rayon::prelude::*;

use super::hyphens::unprotected;
use crate::error::{Error, Result, Status};
use crate::grade::{self, Format, Grader, Row};
use crate::{operand, output, terminal};

/// Patterns are walked by recursion, so a thread needs as much stack as the main one has.
const STACK_SIZE: usize = 16 << 20;

/// Compare many answers with a key, and print a row for each
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom grade key.fa answers/
  lexloom grade --textbook '(0+1)*01' answers/*.jff --format csv > marks.csv

An answer is right, wrong, or unreadable. A wrong one gets a shortest word that tells it from the
key. The exit status is 1 unless every answer is right, and 2 if the key cannot be used.")]
pub(super) struct Args {
    #[arg(value_name = "KEY", help = operand::HELP)]
    key: String,

    /// The answers, or folders of them. A file with another ending, such as .txt, may hold a regex
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// How to print the rows
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    options: operand::Options,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let key = self
            .options
            .load(unprotected(&self.key), &mut Steps::off())?;
        key.note_caveats();
        let grader = Grader::new(&self.options, key)?;

        let as_typed = |path: &PathBuf| {
            path.to_str()
                .map_or_else(|| path.clone(), |text| unprotected(text).into())
        };
        let files = grade::files_in(self.files.iter().map(as_typed).collect());
        if files.is_empty() {
            return Err(Error::new("there are no files to grade"));
        }

        let pool = rayon::ThreadPoolBuilder::new()
            .stack_size(STACK_SIZE)
            .build()
            .map_err(Error::new)?;
        let rows: Vec<Row> =
            pool.install(|| files.par_iter().map(|file| grader.grade(file)).collect());
        output::print(&self.format.table(&rows))?;

        if self.format == Format::Text {
            terminal::diagnostics(&grade::totals(&rows));
        }
        Ok(rows.iter().all(Row::is_right).into())
    }
}
