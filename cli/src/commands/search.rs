//! `lexloom search`

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use lexloom_compiler::grammar::LineEnds;
use lexloom_compiler::workbench::{Automaton, Searcher, spell_word};
use lexloom_runtime::Location;
use serde_json::json;

use crate::decode::{self, Decoded};
use crate::error::{Error, Result, Status};
use crate::{input, operand, terminal, working};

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
    decoding: decode::Options,

    #[command(flatten)]
    working: working::Options,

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
    matches_bytes: bool,
    ends_lines_at_cr: bool,
}

/// A file's text, after any byte-order mark.
struct Text {
    name: String,
    bytes: Vec<u8>,
    /// How many bytes of the file come before the first.
    skipped: usize,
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
            match self.read(path, query.matches_bytes) {
                Ok(text) => {
                    self.explain(&query.searcher, &text, &mut out)?;
                    total += self.search(&query, &text, &mut out)?;
                }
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
                matches_bytes: false,
                ends_lines_at_cr: false,
            });
        }

        let operand = self.options.load_query(&self.operand)?;
        operand.note_other_modes();

        Ok(Query {
            searcher: operand.searcher()?,
            matches_bytes: operand.matches_bytes(),
            ends_lines_at_cr: operand.line_ends() == LineEnds::Any,
            automaton: Some(operand.automaton),
        })
    }

    fn read(&self, path: &Path, matches_bytes: bool) -> Result<Text> {
        let name = input::name(path);
        let unreadable = |error| Error::file(&name, &error);

        let source = Decoded::for_rules(input::open(path)?, matches_bytes, self.decoding.encoding);
        let mut source = source.map_err(unreadable)?;
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes).map_err(unreadable)?;

        let doubt = source
            .violation()
            .or_else(|| wrong_encoding(&bytes).filter(|_| !matches_bytes));
        if let Some(doubt) = doubt {
            terminal::warning(format_args!("{name}: {doubt}"));
        }

        Ok(Text {
            name,
            bytes,
            skipped: source.skipped,
        })
    }

    fn explain(&self, searcher: &Searcher, text: &Text, out: &mut impl Write) -> Result<()> {
        let mut steps = self.working.steps();
        searcher.explain(&text.bytes, &mut steps)?;

        match self.format {
            _ if steps.sections().is_empty() => {}
            Format::Text => out.write_all(working::text(&steps).as_bytes())?,
            Format::Jsonl => terminal::diagnostics(&working::text(&steps)),
        }
        Ok(())
    }

    /// Prints the matches in one file. Returns how many there are.
    fn search(&self, query: &Query, text: &Text, out: &mut impl Write) -> Result<usize> {
        let Text {
            name,
            bytes,
            skipped,
        } = text;
        if self.count {
            return Ok(query.searcher.find(bytes).count());
        }

        let file = (self.files.len() > 1).then_some(name);
        let (mut location, mut located, mut count) = (Location::START, 0, 0);

        for found in query.searcher.find(bytes) {
            location = location.after(
                &bytes[located..],
                found.span.start - located,
                query.ends_lines_at_cr,
            );
            (located, count) = (found.span.start, count + 1);

            let Location { line, column, .. } = location;
            let (start, end) = (found.span.start + skipped, found.span.end + skipped);
            let lexeme = String::from_utf8_lossy(&bytes[found.span]);
            let kind = query
                .automaton
                .as_ref()
                .and_then(|a| a.rule_name(found.rule));

            match self.format {
                Format::Text => {
                    let file = file.map_or_else(String::new, |name| {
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
                    let mut object = json!({
                        "kind": kind,
                        "start": start,
                        "end": end,
                        "line": line,
                        "column": column,
                        "text": lexeme,
                    });
                    if let Some(file) = file {
                        object["file"] = json!(file);
                    }
                    writeln!(out, "{object}")?;
                }
            }
        }

        Ok(count)
    }
}

/// What to say of `bytes` that are not UTF-8, in which words would be missed.
fn wrong_encoding(bytes: &[u8]) -> Option<String> {
    if let Some(encoding) = decode::unmarked_utf_16(bytes) {
        return Some(format!("this looks like UTF-16; try --encoding {encoding}"));
    }

    let offset = str::from_utf8(bytes).err()?.valid_up_to();
    Some(format!(
        "byte {:#04X} is not UTF-8, and no such byte matches; name the encoding, as in --encoding latin1",
        bytes[offset]
    ))
}
