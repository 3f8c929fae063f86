//! The benchmark. README.md says how to run it and how to add a row.

#[macro_use]
mod loops;

mod bench;
mod chart;
mod corpus;
mod figure;
mod lexers;
mod no_allocator;
mod rows;
mod scanners;
#[cfg(feature = "standalone")]
mod standalone;
mod switched;
mod twins;
mod user;

use std::path::{self, Path, PathBuf};
use std::{env, fs};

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

    /// How the row `first-use` starts this program again: an input's name, then a contender's
    #[arg(long, hide = true, num_args = 2)]
    first_use: Vec<String>,
}

fn main() -> Result<()> {
    let args = Args::parse();

    if let [input, contender] = &args.first_use[..] {
        return rows::first_use::lex_once(input, contender);
    }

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

    figure::print_losses(&figures);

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
    let default = concat!(env!("CARGO_MANIFEST_DIR"), "/target/cache");
    let folder = env::var_os("LEXLOOM_BENCH_CACHE").unwrap_or_else(|| default.into());

    path::absolute(Path::new(&folder).join(name)).expect("the current folder exists")
}
