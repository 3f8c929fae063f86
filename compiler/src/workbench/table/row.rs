//! A state's row of a table: its marks, its name and its cells.

use std::borrow::Cow;

use super::cells::{Delimiters, Fields, SEPARATORS, without_emphasis, without_empty};
use super::head::{Grid, Head};
use crate::syntax::lookalike::is_arrow;

/// Inside these a name or a set may hold separators, as `{p, q}` and `(p,q)` do.
pub(in crate::workbench) const BRACKETS: [(char, char); 3] = [('{', '}'), ('(', ')'), ('[', ']')];

const START_MARKS: [&str; 8] = ["->", "-->", "−>", "–>", "—>", "=>", ">", "⇒"];
const ACCEPT_MARKS: [&str; 6] = ["*", "∗", "\\*", "⋆", "★", "＊"];

/// Some books draw an arrow out of an accepting state, and so a double one if it is the start too.
const OUTGOING_MARKS: [(&str, bool); 5] = [
    ("<->", true),
    ("↔", true),
    ("⇄", true),
    ("<-", false),
    ("←", false),
];

/// One reading of a state's row.
#[derive(Clone, Default)]
pub(super) struct Row {
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
    /// The name as it is spelled, including the `/output` of a Moore machine's state.
    pub(super) name: String,
    pub(super) cells: Vec<String>,
}

/// The ways to read one line as a row. Which of them is meant depends on the head.
pub(super) struct Readings {
    separated: Option<Separated>,
    /// The reading that ends a cell at every space and separator.
    plainest: Row,
    /// Like `plainest`, but a list such as `p,q` is one cell.
    with_lists: Option<Row>,
}

/// The readings of a line that has a separator.
struct Separated {
    fields: Fields,
    /// The reading in which an empty cell means that there is no move.
    exact: Row,
    /// The reading in which empty cells are only padding, and are dropped.
    padded: Row,
}

impl Readings {
    pub(super) fn new(line: &str) -> Self {
        let line = without_comment(line).replace(" / ", "/");
        let at_spaces_and = |separators| {
            let delimiters = Delimiters {
                separators,
                at_spaces: true,
                brackets: &BRACKETS,
            };
            Row::new(without_empty(delimiters.cells(&line)))
        };

        Self {
            separated: Separated::new(&line),
            plainest: at_spaces_and(&SEPARATORS),
            with_lists: line.contains(',').then(|| at_spaces_and(&['|', '\t', ';'])),
        }
    }

    /// The reading with a cell for each column of `head`, not counting empty ones after them.
    pub(super) fn under(&self, head: &Head) -> Option<Cow<'_, Row>> {
        let fits = |row: &&Row| {
            let rest = row.cells.get(head.columns.len()..);
            rest.is_some_and(|rest| rest.iter().all(String::is_empty))
        };

        let counted = || self.allowed(head).into_iter().find(fits).map(Cow::Borrowed);
        self.lined_up(head).map(Cow::Owned).or_else(counted)
    }

    /// The reading in which each cell stands in the field below its symbol.
    pub(super) fn lined_up(&self, head: &Head) -> Option<Row> {
        Row::in_grid(&self.separated.as_ref()?.fields, head.grid.as_ref()?)
    }

    /// The reading that comes nearest to the width of `head`.
    pub(super) fn nearest(&self, head: &Head) -> &Row {
        let distance = |row: &&Row| row.cells.len().abs_diff(head.columns.len());
        let nearest = self.allowed(head).into_iter().min_by_key(distance);

        nearest.unwrap_or(&self.plainest)
    }

    pub(super) fn is_start(&self) -> bool {
        self.plainest.is_start
    }

    /// The readings that split the line in the same way as `head` was split, likeliest first.
    ///
    /// Any other could make a row that is too short or too long seem to fit.
    fn allowed(&self, head: &Head) -> Vec<&Row> {
        let with_lists = self.with_lists.as_ref().filter(|_| !head.has_commas);
        let spaced = with_lists.unwrap_or(&self.plainest);
        let Some(Separated {
            fields,
            exact,
            padded,
        }) = &self.separated
        else {
            return vec![spaced];
        };

        let is_shared = |grid: &Grid| grid.separator == fields.separator;
        match fields.separator {
            // People type as many tabs as it takes to reach a column.
            '\t' => vec![padded, exact, spaced],
            _ if head.grid.as_ref().is_some_and(is_shared) => vec![exact],
            ',' if !head.has_commas => vec![spaced, padded, exact],
            _ => vec![padded, exact, spaced],
        }
    }
}

impl Separated {
    fn new(line: &str) -> Option<Self> {
        let mut cells = Delimiters::for_line(line, &BRACKETS)?.cells(line);
        if line.trim().starts_with('|') && line.trim().ends_with('|') {
            cells.pop();
        }

        Some(Self {
            fields: Fields::new(line, &BRACKETS)?,
            padded: Row::new(without_empty(cells.clone())),
            exact: Row::new(cells),
        })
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

    /// Reads `fields` as a row whose cells stand in the columns of `grid`, if the line has that
    /// shape.
    fn in_grid(fields: &Fields, grid: &Grid) -> Option<Self> {
        if (fields.separator, fields.cells.len()) != (grid.separator, grid.field_count) {
            return None;
        }

        let mut others = fields.cells.clone();
        let take = |&place: &usize| std::mem::take(&mut others[place]);
        let cells = grid.places.iter().map(take).collect();

        let between = others.split_off(grid.places[0]);
        let row = Self::new(others);
        let has_extra_cells = row.cells.iter().chain(&between).any(|c| !c.is_empty());

        (!row.name.is_empty() && !has_extra_cells).then_some(Self { cells, ..row })
    }
}

/// A name without its marks, and whether they make it the start and accepting.
pub(in crate::workbench) fn strip_marks(mut name: &str) -> (&str, bool, bool) {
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
        } else if let Some((mark, also_starts)) = OUTGOING_MARKS
            .iter()
            .find(|(mark, _)| name.starts_with(mark))
        {
            (name, is_accepting) = (name[mark.len()..].trim(), true);
            is_start |= also_starts;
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
