//! A state's row of a table: its marks, its name and its cells.

use super::cells::{Cut, SEPARATORS, without_emphasis, without_empty};
use crate::syntax::lookalike::is_arrow;

/// Inside these a name or a set may hold separators, as `{p, q}` and `(p,q)` do.
pub(super) const BRACKETS: [(char, char); 3] = [('{', '}'), ('(', ')'), ('[', ']')];

const START_MARKS: [&str; 8] = ["->", "-->", "−>", "–>", "—>", "=>", ">", "⇒"];
const ACCEPT_MARKS: [&str; 6] = ["*", "∗", "\\*", "⋆", "★", "＊"];

/// One reading of a state's row.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
    /// As spelled, with a Moore machine's output.
    pub(super) name: String,
    pub(super) cells: Vec<String>,
}

/// The ways to read one line as a row, likeliest first.
pub(super) struct Readings(Vec<Row>);

impl Readings {
    pub(super) fn new(line: &str) -> Self {
        let line = without_comment(line).replace(" / ", "/");
        let mut rows = Vec::new();

        if let Some(cut) = Cut::for_line(&line, &BRACKETS) {
            let mut cells = cut.cells(&line);
            if line.trim().starts_with('|') && line.trim().ends_with('|') {
                cells.pop();
            }

            // An empty cell is padding if the row is full without it, and otherwise means nothing.
            rows.push(Row::new(without_empty(cells.clone())));
            rows.push(Row::new(cells));
        }

        let everywhere = Cut {
            separators: &SEPARATORS,
            at_spaces: true,
            brackets: &BRACKETS,
        };
        rows.push(Row::new(without_empty(everywhere.cells(&line))));

        Self(rows)
    }

    /// The reading with `width` cells, not counting empty ones after them.
    pub(super) fn with_width(&self, width: usize) -> Option<&Row> {
        self.0.iter().find(|row| {
            let rest = row.cells.get(width..);
            rest.is_some_and(|rest| rest.iter().all(String::is_empty))
        })
    }

    /// The reading that cuts at every space and separator.
    pub(super) fn plainest(&self) -> &Row {
        &self.0[self.0.len() - 1]
    }
}

impl Row {
    fn new(cells: Vec<String>) -> Self {
        let mut row = Self::default();
        let mut cells = cells.into_iter();

        while row.name.is_empty()
            && let Some(cell) = cells.next()
        {
            let (name, is_start, is_accepting) = strip_marks(&cell);
            row.name = name.to_owned();
            row.is_start |= is_start;
            row.is_accepting |= is_accepting;
        }

        row.cells = cells.collect();
        row
    }
}

/// A name without its marks, and whether they make it the start and accepting.
pub(super) fn strip_marks(mut name: &str) -> (&str, bool, bool) {
    let (mut is_start, mut is_accepting) = (false, false);

    loop {
        name = without_emphasis(name);
        let before = |mark: &&str| name.strip_prefix(mark);
        let around = |mark: &&str| before(mark).or_else(|| name.strip_suffix(mark));

        if let Some(rest) =
            (START_MARKS.iter().find_map(before)).or_else(|| name.strip_prefix(is_arrow))
        {
            (name, is_start) = (rest.trim(), true);
        } else if let Some(rest) = ACCEPT_MARKS.iter().rev().find_map(around) {
            (name, is_accepting) = (rest.trim(), true);
        } else {
            return (name, is_start, is_accepting);
        }
    }
}

fn without_comment(line: &str) -> &str {
    let starts_comment = |&(index, _): &(usize, &str)| line[..index].ends_with(char::is_whitespace);

    let comment = line.match_indices('#').find(starts_comment);
    comment.map_or(line, |(index, _)| &line[..index])
}
