//! Prints an automaton or a syntax tree in the format that the user chose.

use std::path::PathBuf;

use lexloom_compiler::workbench::{Automaton, Steps, Tree};

use crate::error::{Error, Result};
use crate::picture::Diagram;
use crate::{jflap, json, output, terminal, working};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A transition table, which every command reads back
    Table,
    /// For Graphviz
    Dot,
    /// For Markdown that draws Mermaid
    Mermaid,
    /// A picture
    Svg,
    /// States and transitions, for other programs
    Json,
    /// For JFLAP
    Jff,
}

/// The flags that say how and where to print.
#[derive(clap::Args)]
#[group(id = "format-options")]
pub(crate) struct Options {
    /// How to print the result
    #[arg(long, value_enum, default_value_t = Format::Table)]
    format: Format,

    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Options {
    pub(crate) fn print_automaton(&self, automaton: &Automaton, steps: &Steps) -> Result<()> {
        let text = match self.format {
            Format::Table => as_comments(steps) + &table(automaton)?,
            Format::Json => json::line(&json::automaton(automaton, steps)),
            Format::Jff => jflap::write(automaton, &Diagram::from(automaton).positions())
                .map_err(|cause| Error::at("cannot write a JFLAP file", cause))?,
            Format::Dot | Format::Mermaid | Format::Svg => self.draw(&Diagram::from(automaton))?,
        };

        // The other formats have no place for the working.
        if !matches!(self.format, Format::Table | Format::Json) && !steps.sections().is_empty() {
            terminal::diagnostics(&working::text(steps));
        }
        output::write(self.output.as_deref(), &text)
    }

    pub(crate) fn print_tree(&self, tree: &Tree) -> Result<()> {
        let text = match self.format {
            Format::Table => tree.to_string(),
            Format::Json => json::line(&json::tree(tree)),
            Format::Jff => return Err(Error::new("a JFLAP file cannot hold a syntax tree")),
            Format::Dot | Format::Mermaid | Format::Svg => self.draw(&Diagram::from(tree))?,
        };

        output::write(self.output.as_deref(), &text)
    }

    fn draw(&self, diagram: &Diagram) -> Result<String> {
        match self.format {
            Format::Dot => Ok(diagram.dot()),
            Format::Mermaid => Ok(diagram.mermaid()),
            _ => diagram
                .svg()
                .map(|drawing| drawing.markup)
                .map_err(|too_large| {
                    Error::new(format!(
                        "this is {too_large}; `--format table` and `--format dot` have no limit"
                    ))
                }),
        }
    }
}

fn table(automaton: &Automaton) -> Result<String> {
    const MOST_CELLS: usize = 10_000_000;

    let (rows, columns) = (automaton.nfa().state_count(), automaton.alphabet().len());
    if rows.saturating_mul(columns) > MOST_CELLS {
        return Err(Error::new(format_args!(
            "the table has {rows} rows of {columns} cells, and tables stop at {MOST_CELLS} cells; \
             `--format json` and `--format dot` list only the moves"
        )));
    }

    Ok(automaton.to_table())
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
