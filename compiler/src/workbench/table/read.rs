//! Reading a transition table.

use std::collections::HashMap;

use super::cells::lines;
use super::fault;
use super::head::Column;
use super::layout::{NumberedRow, lay_out};
use super::names::{NOTHING, key, members, read_name, read_output};
use super::row::{Readings, Row, strip_marks};
use crate::automata::NfaState;
use crate::workbench::{Automaton, Builder, Error, Kind};

impl Automaton {
    /// Reads a transition table, as textbooks print it and `.fa` files hold it.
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
        let lines = lines(text);
        let readings: Vec<Readings> = lines.iter().map(|l| Readings::new(&l.text)).collect();
        let (head, rows) = lay_out(&lines, &readings)?;

        Reader::new(&head.columns, &rows).read()
    }
}

/// `state/output` as its two parts.
fn split_output(text: &str) -> (&str, Option<&str>) {
    match text.split_once('/') {
        Some((state, output)) => (state.trim(), Some(output.trim())),
        None => (text, None),
    }
}

struct Reader<'a> {
    columns: &'a [Column],
    /// Row `i` is state `i`.
    rows: &'a [NumberedRow<'a>],
    kind: Kind,
    builder: Builder,
    states: HashMap<String, NfaState>,
}

impl<'a> Reader<'a> {
    fn new(columns: &'a [Column], rows: &'a [NumberedRow<'a>]) -> Self {
        let mut cells = rows.iter().flat_map(|(_, row)| &row.cells);
        let kind = if rows.iter().any(|(_, row)| row.name.contains('/')) {
            Kind::Moore
        } else if cells.any(|cell| cell.contains('/')) {
            Kind::Mealy
        } else {
            Kind::Acceptor
        };

        let symbols: Vec<_> = columns.iter().flatten().cloned().collect();
        Self {
            columns,
            rows,
            kind,
            builder: Builder::new(kind, &symbols),
            states: HashMap::new(),
        }
    }

    fn read(mut self) -> Result<Automaton, Error> {
        for (line, row) in self.rows {
            self.add_state(row).map_err(|cause| fault(*line, cause))?;
        }
        let start = self.start()?;

        for (index, (line, row)) in self.rows.iter().enumerate() {
            for (column, cell) in self.columns.iter().zip(&row.cells) {
                let added = self.add_cell(NfaState::new(index), column, cell);
                added.map_err(|cause| fault(*line, cause))?;
            }
        }

        self.builder.finish(start).map_err(|error| {
            let Error::Nondeterministic { state } = &error else {
                return error;
            };

            let is_named = |row: &Row| read_name(split_output(&row.name).0) == *state;
            let row = self.rows.iter().find(|(_, row)| is_named(row));
            fault(row.unwrap_or(&self.rows[0]).0, error.to_string())
        })
    }

    fn add_state(&mut self, row: &Row) -> Result<(), String> {
        let (name, output) = split_output(&row.name);
        if name.is_empty() {
            return Err("this row has no name".to_owned());
        }

        let state = self.builder.add_state(&read_name(name));
        if let Some(earlier) = self.states.insert(key(name), state) {
            let line = self.rows[earlier.index()].0;
            return Err(format!("state `{name}` already has a row, on line {line}"));
        }

        if row.is_accepting {
            self.builder.accept(state);
        }
        match output {
            Some(output) => self.builder.set_state_output(state, &read_output(output)),
            None if self.kind == Kind::Moore => return Err(lacks_output("row", name)),
            None => {}
        }

        Ok(())
    }

    fn start(&self) -> Result<NfaState, Error> {
        let mut starts = (0..self.rows.len()).filter(|&index| self.rows[index].1.is_start);

        match (starts.next(), starts.next()) {
            (Some(only), None) => Ok(NfaState::new(only)),
            (Some(first), Some(second)) => {
                let cause = format!(
                    "a second start state (the first is on line {}); \
                     add one start with ε-moves to both",
                    self.rows[first].0
                );
                Err(fault(self.rows[second].0, cause))
            }
            (None, _) => Err(fault(
                self.rows[0].0,
                "no start state; put `->` before its name",
            )),
        }
    }

    fn add_cell(&mut self, from: NfaState, column: &Column, cell: &str) -> Result<(), String> {
        if cell.matches('/').nth(1).is_some() && members(cell).len() > 1 {
            return Err(format!(
                "a machine with output must be deterministic, but `{cell}` is a choice of moves"
            ));
        }

        let (targets, output) = split_output(cell);
        let targets = self.targets(targets)?;

        match (self.kind, column, output) {
            (.., Some(output))
                if targets.is_empty()
                    && !NOTHING.contains(&output)
                    && !read_output(output).is_empty() =>
            {
                return Err(format!("`{cell}` has an output, but leads to no state"));
            }
            _ if targets.is_empty() => {}
            (Kind::Mealy, _, None) => return Err(lacks_output("cell", cell)),
            (Kind::Mealy, Some(chars), Some(output)) => {
                self.builder
                    .set_move_output(from, chars, &read_output(output));
            }
            (Kind::Moore, _, Some(_)) if self.rows[targets[0].index()].1.name != cell => {
                return Err(format!(
                    "`{cell}` has an output, as in a Mealy machine, but so do the rows"
                ));
            }
            _ => {}
        }

        for to in targets {
            match column {
                Some(chars) => self.builder.add_move(from, chars, to),
                None => self.builder.add_epsilon(from, to),
            }
        }

        Ok(())
    }

    fn targets(&self, cell: &str) -> Result<Vec<NfaState>, String> {
        if let Some(state) = self.state(cell) {
            return Ok(vec![state]);
        }
        if NOTHING.contains(&cell) {
            return Ok(Vec::new());
        }

        let known = |name: &String| {
            let cause = || format!("unknown state `{name}`: no row has that name");
            self.state(name).ok_or_else(cause)
        };
        members(cell).iter().map(known).collect()
    }

    fn state(&self, spelling: &str) -> Option<NfaState> {
        self.states.get(&key(strip_marks(spelling).0)).copied()
    }
}

fn lacks_output(part: &str, text: &str) -> String {
    format!("{part} `{text}` has no output, though other {part}s do; write `{text}/ε` for none")
}
