//! Reading a transition table.

use std::collections::HashSet;

use super::cells::{Line, is_decoration, without_emphasis};
use super::head::Head;
use super::layout::{NumberedRow, lay_out};
use super::row::{Readings, Row, strip_marks};
use crate::automata::NfaState;
use crate::workbench::text::brackets::inside;
use crate::workbench::text::draft::{Draft, Move, State};
use crate::workbench::text::fault;
use crate::workbench::text::latex::to_plain;
use crate::workbench::text::names::{NOTHING, members, read_name, read_output};
use crate::workbench::{Error, Kind};

pub(in crate::workbench) struct Table {
    pub(in crate::workbench) draft: Draft,
    /// The lines that are not part of the table.
    pub(in crate::workbench) titles: Vec<Line>,
}

/// The table in `lines`. If they are not one as they stand, they may be LaTeX or Markdown around
/// one.
pub(in crate::workbench) fn read(lines: &[Line]) -> Result<Table, Error> {
    let has_start = |table: &Table| table.draft.states.iter().any(|state| state.is_start);
    let has_latex = lines.iter().any(|line| line.text.contains(['$', '\\']));

    let as_written = read_among_prose(lines);
    if !has_latex || as_written.as_ref().is_ok_and(has_start) {
        return as_written;
    }

    let plain = lines.iter().map(|line| Line {
        number: line.number,
        text: to_plain(&line.text, "|"),
    });
    let is_content = |line: &Line| !is_decoration(line.text.trim()) && !line.text.starts_with('%');

    read_among_prose(&plain.filter(is_content).collect::<Vec<_>>()).or(as_written)
}

fn read_among_prose(lines: &[Line]) -> Result<Table, Error> {
    read_whole(lines).or_else(|error| {
        let is_ruled = |line: &Line| line.text.trim_start().starts_with('|');
        let (ruled, prose): (Vec<Line>, Vec<Line>) = lines.iter().cloned().partition(is_ruled);

        // A line right under a table is a row, however it is written.
        let [_, .., last] = &ruled[..] else {
            return Err(error);
        };
        let numbers = ruled[0].number..=last.number + 1;
        if prose.iter().any(|line| numbers.contains(&line.number)) {
            return Err(error);
        }

        let mut table = read_whole(&ruled)?;
        table.titles.extend(prose);
        Ok(table)
    })
}

fn read_whole(lines: &[Line]) -> Result<Table, Error> {
    let readings: Vec<Readings> = lines.iter().map(|l| Readings::new(&l.text)).collect();
    let (index, head, mut rows) = lay_out(lines, &readings)?;
    read_circles(&mut rows);

    let head_line = lines[index].number;
    Ok(Table {
        draft: Reader::new(&rows).read(&head, head_line)?,
        titles: lines[..index].to_vec(),
    })
}

/// Makes a row named `(q)` the accepting state `q`, unless the parentheses are part of its name.
fn read_circles(rows: &mut [NumberedRow]) {
    let uncircled = |name: &str| {
        let inner = inside(name, '(', ')')?;
        let inner = inside(inner, '(', ')').unwrap_or(inner).trim();
        (!inner.is_empty() && !inner.contains([',', ' '])).then(|| inner.to_owned())
    };
    if rows.iter().all(|(_, row)| uncircled(&row.name).is_none()) {
        return;
    }

    let cells = rows.iter().flat_map(|(_, row)| &row.cells);
    let targets: HashSet<String> = cells
        .flat_map(|cell| members(split_output(cell).0))
        .collect();
    let names: HashSet<String> = rows.iter().map(|(_, row)| row.name.clone()).collect();
    let has_stars = rows.iter().any(|(_, row)| row.is_accepting);

    for (_, row) in rows {
        if let Some(name) = uncircled(&row.name)
            && !names.contains(&name)
            && (targets.contains(&name) || !(has_stars || targets.contains(&row.name)))
        {
            let row = row.to_mut();
            (row.name, row.is_accepting) = (name, true);
        }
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
    /// Row `i` is state `i`.
    rows: &'a [NumberedRow<'a>],
    draft: Draft,
}

impl<'a> Reader<'a> {
    fn new(rows: &'a [NumberedRow<'a>]) -> Self {
        let mut cells = rows.iter().flat_map(|(_, row)| &row.cells);
        let mut draft = Draft::default();

        if rows.iter().any(|(_, row)| row.name.contains('/')) {
            draft.kind = Kind::Moore;
        } else if cells.any(|cell| cell.contains('/')) {
            draft.kind = Kind::Mealy;
        }
        draft.labels.are_columns = true;

        Self { rows, draft }
    }

    fn read(mut self, head: &Head, head_line: usize) -> Result<Draft, Error> {
        let columns = head.spellings.iter().zip(&head.columns);
        let labels: Vec<usize> = columns
            .map(|(spelling, label)| {
                self.draft
                    .labels
                    .add(head_line, without_emphasis(spelling), label.clone())
            })
            .collect();

        for (line, row) in self.rows {
            self.add_state(*line, row)
                .map_err(|cause| fault(*line, cause))?;
        }

        for (index, (line, row)) in self.rows.iter().enumerate() {
            for (&label, cell) in labels.iter().zip(&row.cells) {
                let added = self.add_cell(NfaState::new(index), label, cell);
                added.map_err(|cause| fault(*line, cause))?;
            }
        }

        Ok(self.draft)
    }

    fn add_state(&mut self, line: usize, row: &Row) -> Result<(), String> {
        let (name, output) = split_output(&row.name);
        if name.is_empty() {
            return Err("this row has no name".to_owned());
        }

        let state = State {
            line,
            name: read_name(name),
            is_start: row.is_start,
            is_accepting: row.is_accepting,
            output: output.map(read_output),
        };
        if let Err(earlier) = self.draft.add_state(name, state) {
            return Err(format!(
                "state `{name}` already has a row, on line {}",
                earlier.line
            ));
        }

        match output {
            None if self.draft.kind == Kind::Moore => Err(lacks_output("row", name)),
            _ => Ok(()),
        }
    }

    fn add_cell(&mut self, from: NfaState, label: usize, cell: &str) -> Result<(), String> {
        if cell.matches('/').nth(1).is_some() && members(cell).len() > 1 {
            return Err(format!(
                "a machine with output must be deterministic, but `{cell}` is a choice of moves"
            ));
        }

        let (targets, output) = split_output(cell);
        let targets = self.targets(targets)?;

        match (self.draft.kind, output) {
            (_, Some(output))
                if targets.is_empty()
                    && !NOTHING.contains(&output)
                    && !read_output(output).is_empty() =>
            {
                return Err(format!("`{cell}` has an output, but leads to no state"));
            }
            _ if targets.is_empty() => {}
            (Kind::Mealy, None) => return Err(lacks_output("cell", cell)),
            (Kind::Moore, Some(_)) if self.rows[targets[0].index()].1.name != cell => {
                return Err(format!(
                    "`{cell}` has an output, as in a Mealy machine, but so do the rows"
                ));
            }
            _ => {}
        }

        let output = output.filter(|_| self.draft.kind == Kind::Mealy);
        self.draft.moves.extend(targets.into_iter().map(|to| Move {
            from,
            label,
            to,
            output: output.map(read_output),
        }));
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

    /// A cell may repeat the marks of the row that it names, or its circle.
    fn state(&self, spelling: &str) -> Option<NfaState> {
        let name = strip_marks(spelling).0;
        let circled = || {
            let state = self.draft.index.get(inside(name, '(', ')')?)?;
            self.draft.states[state.index()]
                .is_accepting
                .then_some(state)
        };

        self.draft.index.get(name).or_else(circled)
    }
}

fn lacks_output(part: &str, text: &str) -> String {
    format!("{part} `{text}` has no output, though other {part}s do; write `{text}/ε` for none")
}
