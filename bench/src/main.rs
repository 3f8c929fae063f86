//! The benchmark. README.md says how to run it and how to add a row.

mod bench;
mod chart;
mod corpus;
mod figure;
mod lexers;
mod rows;
mod scanners;
#[cfg(feature = "standalone")]
mod standalone;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Parser;
use clap::builder::{PossibleValue, PossibleValuesParser};

use bench::{Bench, Selection};
use figure::Figure;
use rows::ROWS;

/// Races lexloom against other lexer generators
#[derive(Parser)]
struct Args {
    /// The rows to run [default: all]
    #[arg(value_parser = row_names())]
    rows: Vec<String>,

    #[command(flatten)]
    selection: Selection,

    /// Write the figures as JSON
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,

    /// Draw the first row as SVG
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,

    /// Take the figures from what --json wrote, and measure nothing
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
}

fn main() -> Result<()> {
    let args = Args::parse();
    let is_wanted = |row: &str| args.rows.is_empty() || args.rows.iter().any(|name| name == row);

    let figures = if let Some(path) = &args.from {
        let mut figures = read(path).with_context(|| format!("cannot read {}", path.display()))?;
        figures.retain(|figure| is_wanted(&figure.row));
        figure::print_all(&figures);
        figures
    } else {
        let rows = ROWS.iter().filter(|row| is_wanted(row.name));
        measure(rows, args.selection)?
    };

    if let Some(path) = &args.json {
        write(path, &serde_json::to_string_pretty(&figures)?)?;
    }
    if let Some(path) = &args.chart {
        write(path, &chart::draw(&figures)?)?;
    }

    Ok(())
}

fn row_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        ROWS.iter()
            .map(|row| PossibleValue::new(row.name).help(row.about)),
    )
}

fn measure<'r>(
    rows: impl Iterator<Item = &'r rows::Row>,
    selection: Selection,
) -> Result<Vec<Figure>> {
    let mut bench = Bench::new(selection);

    for row in rows {
        println!("\n{}: {}", row.name, row.about);
        bench.start_row(row.name);
        (row.run)(&mut bench).with_context(|| format!("the row `{}` failed", row.name))?;
    }

    bench.finish()
}

fn read(path: &Path) -> Result<Vec<Figure>> {
    Ok(serde_json::from_slice(&fs::read(path)?)?)
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

/// A folder for what is fetched or built, kept from one run to the next.
fn cache(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("target/cache")
        .join(name)
}
