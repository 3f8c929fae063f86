//! The working of an algorithm, kept as data so that it can be printed or put on a page.

use std::fmt;

use super::Notation;

/// The bytes of working after which no more is kept. Nobody reads so much, and it can be cubic.
const MOST_BYTES: usize = 4 << 20;

/// Collects the working of the operations that it is passed to. It prints as plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Steps {
    sections: Vec<Section>,
    bytes_left: usize,
    pub(super) notation: Notation,
}

/// The working of one algorithm, or of one part of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// What is being done, such as `Subset construction`.
    pub heading: String,
    /// The working, in order.
    pub blocks: Vec<Block>,
}

/// A piece of a [`Section`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    /// Lines of text, whose spacing matters.
    Lines(Vec<String>),
    /// Rows of cells. The first row is the head.
    Table(Vec<Vec<String>>),
}

impl Steps {
    /// Keeps the working, up to 4 MiB of it.
    pub fn on() -> Self {
        Self {
            sections: Vec::new(),
            bytes_left: MOST_BYTES,
            notation: Notation::default(),
        }
    }

    /// Keeps nothing, and costs nothing.
    pub fn off() -> Self {
        Self::default()
    }

    /// Has the regexes of Thompson's construction written in `notation`.
    #[must_use]
    pub fn in_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// The working so far.
    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    pub(super) fn is_on(&self) -> bool {
        self.bytes_left > 0
    }

    pub(super) fn section(&mut self, heading: impl Into<String>) {
        if self.is_on() {
            self.sections.push(Section {
                heading: heading.into(),
                blocks: Vec::new(),
            });
        }
    }

    pub(super) fn line(&mut self, line: impl FnOnce() -> String) {
        let Some(blocks) = self.open_blocks() else {
            return;
        };

        let line = line();
        let bytes = line.len();
        match blocks.last_mut() {
            Some(Block::Lines(lines)) => lines.push(line),
            _ => blocks.push(Block::Lines(vec![line])),
        }
        self.count(bytes);
    }

    /// Adds a row to the table under way, or starts a table with it as the head.
    pub(super) fn row<C: Into<String>, R: IntoIterator<Item = C>>(
        &mut self,
        row: impl FnOnce() -> R,
    ) {
        let Some(blocks) = self.open_blocks() else {
            return;
        };

        let row: Vec<String> = row().into_iter().map(Into::into).collect();
        let bytes = row.iter().map(|cell| cell.len() + 2).sum();
        match blocks.last_mut() {
            Some(Block::Table(rows)) => rows.push(row),
            _ => blocks.push(Block::Table(vec![row])),
        }
        self.count(bytes);
    }

    fn open_blocks(&mut self) -> Option<&mut Vec<Block>> {
        let is_on = self.is_on();
        let section = self.sections.last_mut().filter(|_| is_on)?;
        Some(&mut section.blocks)
    }

    fn count(&mut self, bytes: usize) {
        self.bytes_left = self.bytes_left.saturating_sub(bytes);

        if !self.is_on() {
            let notice = "The working passed 4 MiB, so the rest is left out.";
            self.sections.push(Section {
                heading: "And so on".to_owned(),
                blocks: vec![Block::Lines(vec![notice.to_owned()])],
            });
        }
    }
}

impl fmt::Display for Steps {
    /// Each section is its heading, its blocks indented, and an empty line.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for section in &self.sections {
            writeln!(f, "{}", section.heading)?;

            for block in &section.blocks {
                let lines = match block {
                    Block::Lines(lines) => lines,
                    Block::Table(rows) => &align(rows),
                };
                lines.iter().try_for_each(|line| writeln!(f, "  {line}"))?;
                writeln!(f)?;
            }
        }

        Ok(())
    }
}

/// Lays `rows` out in columns, two spaces apart.
pub(super) fn align(rows: &[Vec<String>]) -> Vec<String> {
    // A cell wider than this does not widen its column, and so pushes only its own row out of line.
    const WIDEST: usize = 64;

    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().min(WIDEST).max(*width);
        }
    }

    let lay_out = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths);
        let padded: Vec<String> = cells
            .map(|(cell, width)| format!("{cell:width$}"))
            .collect();
        padded.join("  ").trim_end_matches(' ').to_owned()
    };

    rows.iter().map(lay_out).collect()
}
