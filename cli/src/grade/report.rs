//! Prints the rows of `grade`.

use serde_json::json;

use super::{Difference, Row, Verdict};
use crate::json;
use crate::terminal::escape_controls;

/// The most warnings that a row shows, and the most characters of any one remark.
const MOST_WARNINGS: usize = 3;
const LONGEST_REMARK: usize = 400;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Format {
    /// A line an answer
    Text,
    /// For a spreadsheet, with the columns file, verdict, word, accepted_by, cause and warnings
    Csv,
    /// A JSON object an answer, with the same fields
    Jsonl,
}

impl Format {
    pub(crate) fn table(self, rows: &[Row]) -> String {
        match self {
            Self::Text => {
                let widths = rows
                    .iter()
                    .map(|row| escape_controls(&row.file).chars().count());
                let width = widths.filter(|&width| width <= 60).max().unwrap_or(0);
                rows.iter().map(|row| row.as_text(width)).collect()
            }
            Self::Csv => {
                let head = "file,verdict,word,accepted_by,cause,warnings\n".to_owned();
                rows.iter()
                    .map(Row::as_csv)
                    .fold(head, |table, row| table + &row)
            }
            Self::Jsonl => rows.iter().map(Row::as_json).collect(),
        }
    }
}

/// A line such as `12 right, 3 wrong, 1 unreadable`.
pub(crate) fn totals(rows: &[Row]) -> String {
    let total = |name| {
        format!(
            "{} {name}",
            rows.iter().filter(|row| row.verdict.name() == name).count()
        )
    };

    ["right", "wrong", "unreadable"].map(total).join(", ")
}

impl Verdict {
    fn name(&self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong(_) => "wrong",
            Self::Unreadable(_) => "unreadable",
        }
    }

    fn difference(&self) -> Option<&Difference> {
        match self {
            Self::Wrong(difference) => Some(difference),
            _ => None,
        }
    }

    fn cause(&self) -> Option<String> {
        match self {
            Self::Right => None,
            Self::Wrong(difference) => Some(shortened(&difference.sentence)),
            Self::Unreadable(cause) => Some(shortened(cause)),
        }
    }
}

impl Row {
    fn shown_warnings(&self) -> Vec<String> {
        self.warnings
            .iter()
            .take(MOST_WARNINGS)
            .map(|warning| shortened(warning))
            .collect()
    }

    fn as_text(&self, width: usize) -> String {
        let mut line = format!(
            "{:width$}  {}",
            escape_controls(&self.file),
            self.verdict.name()
        );
        line.extend(self.verdict.cause().map(|cause| format!(": {cause}")));
        line.extend(
            self.shown_warnings()
                .iter()
                .map(|warning| format!(" (warning: {warning})")),
        );

        format!("{}\n", escape_controls(&line))
    }

    fn as_csv(&self) -> String {
        let difference = self.verdict.difference();
        let word = difference.map(|found| {
            if found.word.is_empty() {
                "ε"
            } else {
                &found.word
            }
        });

        let cells = [
            &self.file,
            self.verdict.name(),
            word.unwrap_or_default(),
            difference
                .and_then(|found| found.accepted_by)
                .unwrap_or_default(),
            &self.verdict.cause().unwrap_or_default(),
            &self.shown_warnings().join("; "),
        ];
        cells.map(csv_cell).join(",") + "\n"
    }

    fn as_json(&self) -> String {
        let difference = self.verdict.difference();

        json::line(&json!({
            "file": self.file,
            "verdict": self.verdict.name(),
            "word": difference.map(|found| &found.word),
            "accepted_by": difference.and_then(|found| found.accepted_by),
            "cause": self.verdict.cause(),
            "warnings": self.shown_warnings(),
        }))
    }
}

/// `text` without its middle if it is long, as a message is that quotes a huge line.
fn shortened(text: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    if chars.len() <= LONGEST_REMARK {
        return text.to_owned();
    }

    let (start, end) = (
        &chars[..LONGEST_REMARK / 2],
        &chars[chars.len() - LONGEST_REMARK / 2..],
    );
    start.iter().chain(&['…']).chain(end).collect()
}

/// A cell that a spreadsheet shows as text. An apostrophe keeps it from being run as a formula.
fn csv_cell(text: &str) -> String {
    let text = escape_controls(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) {
        "'"
    } else {
        ""
    };

    if text.contains([',', ';', '"']) || text.trim() != text {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}
