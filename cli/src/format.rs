//! Prints an automaton or a syntax tree in the format that the user chose.

use std::path::{Path, PathBuf};

use lexloom_compiler::workbench::{Automaton, Steps, TableStyle, Tree};

use crate::error::{Error, Result};
use crate::picture::{Diagram, TooLarge};
use crate::{jflap, json, output, terminal, tex, working};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A transition table, which every command reads back
    Table,
    /// The tuple, its sets, and a line for each move; this reads back too
    Definition,
    /// The table, for a spreadsheet
    Csv,
    /// The table, with tabs
    Tsv,
    /// The table, in Markdown
    #[value(alias = "md")]
    Markdown,
    /// The table, as a LaTeX tabular
    Latex,
    /// For Graphviz
    Dot,
    /// For Markdown that draws Mermaid
    Mermaid,
    /// A picture
    Svg,
    /// A picture for TikZ's automata library
    Tikz,
    /// States and transitions, for other programs
    Json,
    /// For JFLAP
    Jff,
}

impl Format {
    /// The format that a file's ending asks for. An ending that says nothing gets a table.
    fn for_file(path: &Path) -> Result<Self> {
        let ending = path
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();

        Ok(match ending.as_str() {
            "csv" => Self::Csv,
            "tsv" => Self::Tsv,
            "md" => Self::Markdown,
            "tex" => Self::Latex,
            "dot" | "gv" => Self::Dot,
            "mmd" | "mermaid" => Self::Mermaid,
            "svg" => Self::Svg,
            "tikz" | "pgf" => Self::Tikz,
            "json" => Self::Json,
            "jff" | "jflap" => Self::Jff,
            "png" | "pdf" | "jpg" | "jpeg" | "gif" | "html" | "xlsx" => {
                let cause = format!(
                    "no format ends in .{ending}; a picture is .svg, and `lexloom explain` writes a page"
                );
                return Err(Error::at(path.display(), cause));
            }
            _ => Self::Table,
        })
    }
}

/// The flags that say how and where to print.
#[derive(clap::Args)]
#[group(id = "format-options")]
pub(crate) struct Options {
    /// How to print the result [default: by the ending of the file that -o names, or else table]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Options {
    fn format(&self) -> Result<Format> {
        match (self.format, &self.output) {
            (Some(format), _) => Ok(format),
            (None, Some(path)) => Format::for_file(path),
            (None, None) => Ok(Format::Table),
        }
    }

    pub(crate) fn print_automaton(&self, automaton: &Automaton, steps: &Steps) -> Result<()> {
        let format = self.format()?;
        let table = |style| Ok::<_, Error>(fit_for_table(automaton)?.to_table_in(style));

        let text = match format {
            Format::Table => as_comments(steps) + &table(TableStyle::Aligned)?,
            Format::Definition => as_comments(steps) + &automaton.to_definition(),
            Format::Csv => table(TableStyle::Csv)?,
            Format::Tsv => table(TableStyle::Tsv)?,
            Format::Markdown => table(TableStyle::Markdown)?,
            Format::Latex => tex::tabular(fit_for_table(automaton)?),
            Format::Json => json::line(&json::automaton(automaton, steps)),
            Format::Jff => jflap::write(automaton, &Diagram::from(automaton).positions())
                .map_err(|cause| Error::at("cannot write a JFLAP file", cause))?,
            Format::Dot | Format::Mermaid | Format::Svg | Format::Tikz => {
                draw(format, &Diagram::from(automaton))?
            }
        };

        // The other formats have no place for the working.
        let has_working = matches!(format, Format::Table | Format::Definition | Format::Json);
        if !has_working && !steps.sections().is_empty() {
            terminal::diagnostics(&working::text(steps));
        }
        output::write(self.output.as_deref(), &text)
    }

    pub(crate) fn print_tree(&self, tree: &Tree) -> Result<()> {
        let text = match self.format()? {
            Format::Table => tree.to_string(),
            Format::Json => json::line(&json::tree(tree)),
            Format::Jff => return Err(Error::new("a JFLAP file cannot hold a syntax tree")),
            format @ (Format::Dot | Format::Mermaid | Format::Svg | Format::Tikz) => {
                draw(format, &Diagram::from(tree))?
            }
            _ => {
                return Err(Error::new(
                    "a syntax tree is not a table; draw it, as with `--format svg` or `--format tikz`",
                ));
            }
        };

        output::write(self.output.as_deref(), &text)
    }
}

fn draw(format: Format, diagram: &Diagram) -> Result<String> {
    let refuse = |too_large: TooLarge| {
        Error::new(format!(
            "this is {too_large}; `--format table` and `--format dot` have no limit"
        ))
    };

    match format {
        Format::Dot => Ok(diagram.dot()),
        Format::Mermaid => Ok(diagram.mermaid()),
        Format::Tikz => diagram.tikz().map_err(refuse),
        _ => Ok(diagram.svg().map_err(refuse)?.markup),
    }
}

/// `automaton`, unless its table would be too large to print.
fn fit_for_table(automaton: &Automaton) -> Result<&Automaton> {
    const MOST_CELLS: usize = 10_000_000;

    let (rows, columns) = (automaton.nfa().state_count(), automaton.alphabet().len());
    if rows.saturating_mul(columns) > MOST_CELLS {
        return Err(Error::new(format_args!(
            "the table has {rows} rows of {columns} cells, and tables stop at {MOST_CELLS} cells; \
             `--format json` and `--format dot` list only the moves"
        )));
    }

    Ok(automaton)
}

/// The working as comment lines, so that the table under it still reads back.
fn as_comments(steps: &Steps) -> String {
    let comment = |line: &str| match line {
        "" => "\n".to_owned(),
        _ => format!("# {line}\n"),
    };

    working::text(steps)
        .split_terminator(['\n', '\u{2028}'])
        .map(comment)
        .collect()
}
