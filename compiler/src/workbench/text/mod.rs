//! Reading a `.fa` file, which holds a transition table, a definition, or a mixture of the two.
//!
//! The lines that `definition` recognises, such as `F = {q}`, are taken out first, and the rest go
//! to `table`. Both add to one `Draft`, which then becomes the automaton.

pub(super) mod brackets;
pub(super) mod draft;
pub(super) mod label;
mod labels;
pub(super) mod latex;
pub(super) mod names;
pub(super) mod ranges;

use std::fmt;

use super::definition::{self, Definition};
use super::table::{self, Line, Table};
use super::{Automaton, Error};
use crate::limits::Limits;
use draft::Draft;

/// A remark on a line that was read, but perhaps not as its author meant it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The line, counting from 1.
    pub line: usize,
    /// How it was read, and how to say something else.
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

type Reading = Result<(Automaton, Vec<Warning>), Error>;

impl Automaton {
    /// Reads a transition table, as textbooks print it and `.fa` files hold it.
    ///
    /// This is [`Self::from_text`] with the default limits and without the warnings.
    ///
    /// ```
    /// # use lexloom_compiler::workbench::Automaton;
    /// let ends_in_01 = Automaton::from_table(
    ///     "       0        1
    ///     -> q0  {q0,q1}  q0
    ///        q1  -        q2
    ///      * q2  -        -",
    /// )?;
    ///
    /// assert!(!ends_in_01.is_deterministic());
    /// # Ok::<(), lexloom_compiler::workbench::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Table`], with the line and the cause, if the table is malformed.
    pub fn from_table(text: &str) -> Result<Self, Error> {
        Ok(Self::from_text(text, &Limits::default())?.0)
    }

    /// Reads the text of a `.fa` file: a transition table or a definition.
    ///
    /// ```
    /// # use lexloom_compiler::{limits::Limits, workbench::Automaton};
    /// let (odd_length, warnings) = Automaton::from_text(
    ///     "M = ({p, q}, {a}, δ, p, {q})
    ///      δ(p, a) = q
    ///      δ(q, a) = p",
    ///     &Limits::default(),
    /// )?;
    ///
    /// assert!(odd_length.is_deterministic() && warnings.is_empty());
    /// # Ok::<(), lexloom_compiler::workbench::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Table`], with the line and the cause, if the text is malformed. [`Error::Limit`]
    /// if the regexes on its edges need more states than `limits` allow.
    pub fn from_text(text: &str, limits: &Limits) -> Result<(Self, Vec<Warning>), Error> {
        let lines = table::lines(text);

        // A line of a table can pass for a statement, as the head row `F = G` does. So the text is
        // first tried as one table, with statements only among its titles.
        let draft = match table::read(&lines) {
            Ok(table) if has_statement_as_row(&table) => {
                with_statements_anywhere(&lines).or_else(|_| with_statements_as_titles(table))
            }
            Ok(table) => with_statements_as_titles(table),
            Err(_) => with_statements_anywhere(&lines),
        };

        draft?.finish(limits)
    }
}

/// Whether a row has a name such as `final:`, and so is more likely a statement under the table.
fn has_statement_as_row(table: &Table) -> bool {
    let mut names = table.draft.states.iter().map(|state| &state.name);
    names.any(|name| name.chars().skip(1).any(|c| "=: ".contains(c)))
}

fn with_statements_as_titles(table: Table) -> Result<Draft, Error> {
    let (definition, titles) = Definition::take_from(&table.titles);
    definition::complete_table(&definition, Table { titles, ..table })
}

fn with_statements_anywhere(lines: &[Line]) -> Result<Draft, Error> {
    let (definition, rest) = Definition::take_from(lines);

    match table::read(&rest) {
        Ok(table) => definition::complete_table(&definition, table),
        Err(error) if definition.needs_table(&rest) => Err(error),
        Err(_) => definition::read(&definition, &rest),
    }
}

pub(super) fn fault(line: usize, cause: impl Into<String>) -> Error {
    let cause = cause.into();
    Error::Table { line, cause }
}
