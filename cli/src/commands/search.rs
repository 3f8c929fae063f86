//! `lexloom search`

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8};
use lexloom_compiler::workbench::{Automaton, Searcher, Steps, spell_word};
use serde_json::json;

use crate::error::{Error, Result, Status};
use crate::{input, operand, terminal};

/// Find the leftmost-longest matches inside text
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'webay ebay' | lexloom search 'web|ebay'
  lexloom search --words names.txt chapter1.txt chapter2.txt

A match is printed as its bytes, its line and column, and its text. Empty matches are left out.
The exit status is 1 if there is no match.")]
#[command(mut_arg("alphabet", |arg| arg.hide(true).conflicts_with("operand")))]
pub(super) struct Args {
    #[arg(value_name = "A", help = operand::HELP, allow_hyphen_values = true)]
    operand: String,

    /// The texts to search [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Take A as a file of words to find, one on each line
    #[arg(long, conflicts_with_all = ["rule", "mode"])]
    words: bool,

    /// Print only the number of matches
    #[arg(long)]
    count: bool,

    /// How to print the matches
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,

    #[command(flatten)]
    options: operand::Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A line a match
    Text,
    /// A JSON object a match, with kind, start, end, line, column and text
    Jsonl,
}

/// A searcher, and the automaton that knows its rules' names.
struct Query {
    searcher: Searcher,
    automaton: Option<Automaton>,
}

impl Args {
    pub(super) fn run(mut self) -> Result<Status> {
        if self.files.is_empty() {
            self.files.push("-".into());
        }
        if self.operand == "-" && self.files.iter().any(|file| input::is_standard_input(file)) {
            return Err(Error::new(
                "standard input cannot be both A and the text; name a file to search",
            ));
        }

        let query = self.query()?;
        let mut out = BufWriter::new(io::stdout().lock());
        let (mut total, mut failure) = (0, Status::Yes);

        for path in &self.files {
            match input::read_bytes(path) {
                Ok(bytes) => total += self.search(&query, path, &bytes, &mut out)?,
                Err(error) => failure = error.report(),
            }
        }

        if self.count {
            writeln!(out, "{total}")?;
        }
        out.flush()?;
        Ok(failure.max((total > 0).into()))
    }

    fn query(&self) -> Result<Query> {
        if self.words {
            let file = input::read_source(Path::new(&self.operand))?;
            let searcher = Searcher::for_words(file.text().lines(), &self.options.limits())?;
            return Ok(Query {
                searcher,
                automaton: None,
            });
        }

        let operand = self.options.load(&self.operand, &mut Steps::off())?;
        operand.note_other_modes();

        Ok(Query {
            searcher: operand.searcher()?,
            automaton: Some(operand.automaton),
        })
    }

    /// Prints the matches in one file. Returns how many there are.
    fn search(
        &self,
        query: &Query,
        path: &Path,
        bytes: &[u8],
        out: &mut impl Write,
    ) -> Result<usize> {
        let (text, skipped) = decode(bytes);
        if self.count {
            return Ok(query.searcher.find(&text).count());
        }

        let file = (self.files.len() > 1).then(|| input::name(path));
        let (mut line, mut column, mut located, mut count) = (1, 1, 0, 0);

        for found in query.searcher.find(&text) {
            for &byte in &text[located..found.span.start] {
                let is_continuation = byte & 0xC0 == 0x80;
                (line, column) = if byte == b'\n' {
                    (line + 1, 1)
                } else {
                    (line, column + usize::from(!is_continuation))
                };
            }
            (located, count) = (found.span.start, count + 1);

            let (start, end) = (found.span.start + skipped, found.span.end + skipped);
            let lexeme = String::from_utf8_lossy(&text[found.span]);
            let kind = query
                .automaton
                .as_ref()
                .and_then(|a| a.rule_name(found.rule));

            match self.format {
                Format::Text => {
                    let file = file.as_ref().map_or_else(String::new, |name| {
                        format!("{}\t", terminal::escape_controls(name))
                    });
                    let kind = kind.map_or_else(String::new, |kind| format!("{kind}\t"));
                    writeln!(
                        out,
                        "{file}{start}..{end}\t{line}:{column}\t{kind}{}",
                        spell_word(&lexeme)
                    )?;
                }
                Format::Jsonl => {
                    let mut object = json!({ "kind": kind, "start": start, "end": end, "line": line, "column": column, "text": lexeme });
                    if let Some(file) = &file {
                        object["file"] = json!(file);
                    }
                    writeln!(out, "{object}")?;
                }
            }
        }

        Ok(count)
    }
}

/// The text after any byte-order mark, as UTF-8, and how many bytes its offsets are short by.
fn decode(bytes: &[u8]) -> (Cow<'_, [u8]>, usize) {
    match Encoding::for_bom(bytes) {
        None => (bytes.into(), 0),
        Some((encoding, mark)) if encoding == UTF_8 => (bytes[mark..].into(), mark),
        Some((encoding, _)) => (encoding.decode(bytes).0.into_owned().into_bytes().into(), 0),
    }
}
