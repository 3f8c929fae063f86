//! The results, and how they are printed.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How the name of an input starts when the figure is a mean over several.
pub const MEAN: &str = "geometric mean";

/// One measurement of one contender on one input.
#[derive(Debug, Serialize, Deserialize)]
pub struct Figure {
    pub row: String,
    pub input: String,
    pub contender: String,
    pub value: f64,
    pub unit: String,
    /// In a race, how many times as fast as the baseline the contender was.
    pub ratio: Option<Ratio>,
}

/// The quartiles of the ratio, which is taken anew in each round.
#[derive(Debug, Serialize, Deserialize)]
pub struct Ratio {
    pub baseline: String,
    pub low: f64,
    pub median: f64,
    pub high: f64,
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            contender,
            value,
            unit,
            ..
        } = self;
        let decimals = if value.fract() == 0.0 || *value >= 100.0 {
            0
        } else {
            2
        };

        write!(f, "{contender:<20} {value:>10.decimals$} {unit}")?;

        match &self.ratio {
            Some(Ratio {
                baseline,
                low,
                median,
                high,
            }) if baseline != contender => {
                write!(f, " {median:>7.2} x {baseline}  ({low:.2} to {high:.2})")
            }
            _ => Ok(()),
        }
    }
}

impl Figure {
    /// Whether this sums up other figures.
    pub fn is_mean(&self) -> bool {
        self.input.starts_with(MEAN)
    }

    /// Prints this figure, naming its input unless the `previous` one has.
    pub fn print(&self, previous: Option<&Self>) {
        if previous
            .is_none_or(|previous| (&previous.row, &previous.input) != (&self.row, &self.input))
        {
            println!("  {}", self.input);
        }

        println!("    {self}");
    }
}

/// Prints figures under the names of their rows.
pub fn print_all(figures: &[Figure]) {
    for row in figures.chunk_by(|a, b| a.row == b.row) {
        println!("\n{}", row[0].row);

        for (index, figure) in row.iter().enumerate() {
            figure.print(row[..index].last());
        }
    }
}

/// Lists the races in which logos beat lexloom, as a user would run it, by more than the noise.
pub fn print_losses(figures: &[Figure]) {
    let is_loss = |figure: &&Figure| {
        let is_ours = ["lexloom", "standalone", "no-allocator"].contains(&&*figure.contender);
        let is_behind = |ratio: &Ratio| ratio.baseline == "logos" && ratio.median < 0.9;

        is_ours && !figure.is_mean() && figure.ratio.as_ref().is_some_and(is_behind)
    };

    for (index, figure) in figures.iter().filter(is_loss).enumerate() {
        if index == 0 {
            println!("\nUnder 0.9 of logos:");
        }

        println!("  {:<14}{:<16}{figure}", figure.row, figure.input);
    }
}
