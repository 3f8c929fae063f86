//! `lexloom scan`

use std::path::PathBuf;

use lexloom_compiler::grammar::{Grammar, LineEnds, Source};
use lexloom_compiler::tables::Tables;

use crate::error::{Error, Result, Status};
use crate::scan::{self, Format, Printer, Report, Scanner};
use crate::{decode, input, limits, rules, terminal};

/// Split files, or standard input, into tokens
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  lexloom scan rust src/main.rs
  lexloom scan c --count --threads 4 src/*.c
  echo 'x1 3.14' | lexloom scan numbers.loom --format jsonl

Exit status: 0 if all the text is tokens; 1 if there are lexical errors; 2 if a file cannot be used.")]
pub(super) struct Args {
    #[arg(help = rules::help())]
    rules: PathBuf,

    /// The files to scan; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<PathBuf>,

    /// How to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    /// Print only how many tokens there are of each kind
    #[arg(long)]
    count: bool,

    #[command(flatten)]
    decoding: decode::Options,

    /// How many threads to use; 0 is one for each processor
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,

    /// The most to hold while waiting for a token to end, in bytes or with K, M or G
    #[arg(long, value_name = "SIZE", default_value = "16M", value_parser = size)]
    #[arg(help_heading = "Limits")]
    max_token: usize,

    #[command(flatten)]
    limits: limits::Options,
}

impl Args {
    pub(super) fn run(self) -> Result<Status> {
        let reads_standard_input = self.files.iter().any(|path| input::is_standard_input(path));
        if reads_standard_input && input::is_standard_input(&self.rules) {
            return Err(Error::new(
                "the rules are on standard input, so name a file to scan",
            ));
        }

        let analysis = rules::analyze(&self.rules, &self.limits.limits())?;
        let lexer = Tables::new(&analysis)?.into_lexer();
        rules::warn(&analysis.warnings);
        note_callbacks(&analysis.grammar);

        let scanner = Scanner {
            lexer: &lexer,
            matches_bytes: analysis.grammar.source == Source::Bytes,
            ends_lines_at_cr: analysis.grammar.line_ends == LineEnds::Any,
            encoding: self.decoding.encoding,
            max_token: self.max_token,
            printer: Printer::new(self.format, lexer.names()),
            only_counts: self.count,
            names_files: self.files.len() > 1,
        };

        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.into());
        let pool = pool.use_current_thread().build().map_err(Error::new)?;

        let mut report = Report::new(&scanner);
        pool.install(|| scan::scan_all(&scanner, &self.files, &mut report))?;
        report.finish()
    }
}

fn note_callbacks(grammar: &Grammar) {
    if grammar.rules.iter().any(|rule| rule.has_callback()) {
        terminal::note("these rules have callbacks, which are Rust code that `scan` does not run");
    }
}

/// Reads `4096`, `64K`, `16M` or `1G`.
fn size(text: &str) -> Result<usize, &'static str> {
    let unit = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = text[..text.len() - unit.len()].parse::<usize>().ok();

    let factor = match unit.to_ascii_uppercase().as_str() {
        "" => Some(1),
        "K" | "KB" | "KIB" => Some(1 << 10),
        "M" | "MB" | "MIB" => Some(1 << 20),
        "G" | "GB" | "GIB" => Some(1 << 30),
        _ => None,
    };

    let bytes = number
        .zip(factor)
        .and_then(|(number, factor)| number.checked_mul(factor));
    bytes.ok_or("expected a size such as 4096, 64K, 16M or 1G")
}
