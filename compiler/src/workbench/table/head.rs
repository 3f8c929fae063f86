//! The head row of a table, which names the symbols.
//!
//! A symbol may be a character that separates cells, and a corner such as `δ` may come first.

use std::collections::HashSet;

use super::cells::{Delimiters, Fields, SEPARATORS, without_emphasis, without_empty};
use super::row::BRACKETS;
use crate::workbench::text::brackets::inside;
use crate::workbench::text::label::Label;

/// Characters that may be symbols, but are often the corner: the label above the states' names.
const CORNERS: [&str; 8] = ["δ", "Δ", "𝛿", "Q", "q", "d", "\\", "/"];

/// A `[` may open a class or be a symbol, so a head row is cut both ways.
const BRACKETINGS: [&[(char, char)]; 2] = [&[('[', ']')], &[]];

/// Words that head the column of states, or some other column that is not a symbol's.
const HEADINGS: &str =
    "state states present current next input inputs name from output final accepting";

/// One reading of a head row.
#[derive(PartialEq)]
pub(super) struct Head {
    pub(super) spellings: Vec<String>,
    pub(super) columns: Vec<Label>,
    /// The cells before the first symbol.
    pub(super) corner: Vec<String>,
    /// Whether commas stand between its cells, and so may between those of the rows.
    pub(super) has_commas: bool,
    pub(super) grid: Option<Grid>,
}

/// The columns of a head row that is cut by a separator, and that has a field for the corner.
#[derive(PartialEq)]
pub(super) struct Grid {
    pub(super) separator: char,
    pub(super) field_count: usize,
    /// The index of each symbol's field, in order.
    pub(super) places: Vec<usize>,
}

impl Grid {
    fn new(fields: &Fields, spellings: &[String]) -> Option<Self> {
        let mut filled: Vec<usize> = (0..fields.cells.len()).collect();
        filled.retain(|&place| !fields.cells[place].is_empty());

        let places = filled.split_off(filled.len().checked_sub(spellings.len())?);
        let found = places.iter().map(|&place| &fields.cells[place]);

        (places[0] > 0 && found.eq(spellings)).then_some(Self {
            separator: fields.separator,
            field_count: fields.cells.len(),
            places,
        })
    }
}

impl Head {
    /// The ways to read `line` as a head row, likeliest first; or why there is none.
    pub(super) fn readings(line: &str) -> Result<Vec<Self>, String> {
        let mut readings = Vec::new();
        let mut first_fault = None;

        // A separator at the start of the line ends an empty corner. A tab does not, since it may
        // only indent.
        let has_empty_corner = line.trim_start().starts_with(SEPARATORS);

        for cells in ways_to_cut(line, &BRACKETINGS) {
            let words = cells
                .iter()
                .take_while(|cell| column(cell).is_none())
                .count();
            let may_be_corner =
                words == 0 && cells.first().is_some_and(|c| CORNERS.contains(&&**c));

            let corners = match may_be_corner {
                false => vec![words],
                true if has_empty_corner && !is_label(&cells[0]) => vec![0, 1],
                true => vec![1, 0],
            };

            for corner in corners {
                match Self::new(line, &cells, corner, column) {
                    Ok(head) if readings.contains(&head) => {}
                    Ok(head) => readings.push(head),
                    Err(fault) => first_fault = first_fault.or(Some(fault)),
                }
            }
        }

        match first_fault {
            Some(fault) if readings.is_empty() => Err(fault),
            _ => Ok(readings),
        }
    }

    /// The ways to read `line` as a head row in which symbols may have several characters.
    ///
    /// Any word could then be a symbol, so a corner must be a known one, or have a field of its own.
    pub(super) fn readings_with_names(line: &str) -> Vec<Self> {
        let mut readings = Vec::new();

        for cells in ways_to_cut(line, &[&BRACKETS]) {
            let is_corner = |cell: &&String| {
                is_heading(cell) || CORNERS.contains(&cell.as_str()) || cell.contains(['\\', '/'])
            };
            let known = cells.iter().take_while(is_corner).count();

            for corner in (0..=known.max(1).min(cells.len())).rev() {
                if let Ok(head) = Self::new(line, &cells, corner, any_column)
                    && (corner <= known || (head.grid.is_some() && column(&cells[0]).is_none()))
                    && !readings.contains(&head)
                {
                    readings.push(head);
                }
            }
        }

        readings
    }

    /// Whether the corner says that this is a head, and not a title that happens to end in symbols.
    pub(super) fn is_labelled(&self) -> bool {
        self.corner.last().is_some_and(|word| is_label(word))
    }

    /// Whether a column is spelled like `a, b`, which may as well be two.
    pub(super) fn has_spaced_list(&self) -> bool {
        let is_list = |cell: &String| !cell.starts_with('[') && cell.contains(", ");

        self.spellings.iter().any(is_list)
    }

    fn new(
        line: &str,
        cells: &[String],
        corner: usize,
        column: fn(&str) -> Option<Label>,
    ) -> Result<Self, String> {
        let (corner, spellings) = cells.split_at(corner);
        if spellings.is_empty() {
            return Err(not_a_symbol(corner.last().map_or("", String::as_str)));
        }

        let mut columns = Vec::new();
        let mut seen = HashSet::new();
        for spelling in spellings {
            let column = column(spelling).ok_or_else(|| not_a_symbol(spelling))?;
            if !seen.insert(column.clone()) {
                return Err(format!("the head row names `{spelling}` twice"));
            }
            columns.push(column);
        }

        let commas_inside = cells.iter().flat_map(|cell| cell.matches(',')).count();
        let grid = |brackets| Grid::new(&Fields::new(line, brackets)?, spellings);

        Ok(Self {
            spellings: spellings.to_vec(),
            columns,
            corner: corner.to_vec(),
            has_commas: line.matches(',').count() > commas_inside,
            grid: BRACKETINGS
                .into_iter()
                .chain([&BRACKETS[..]])
                .find_map(grid),
        })
    }
}

fn is_label(word: &str) -> bool {
    let word = without_emphasis(word).to_lowercase();

    matches!(word.as_str(), "δ" | "𝛿" | "state" | "states")
}

/// Whether `word` says what a column holds, and so is not the name of a symbol.
pub(in crate::workbench) fn is_heading(word: &str) -> bool {
    let word = without_emphasis(word).to_lowercase();
    HEADINGS.split(' ').any(|heading| heading == word)
}

fn not_a_symbol(cell: &str) -> String {
    if cell.eq_ignore_ascii_case("output") {
        return format!(
            "`{cell}` is not a symbol; name each row of a Moore machine `state/output`"
        );
    }

    format!(
        "`{cell}` is not a symbol; each cell of the head row is a character, a name, \
         a class such as `[0-9]`, or `ε`"
    )
}

/// The cells of `line` under each way to cut it.
fn ways_to_cut<'a>(line: &'a str, bracketings: &'a [&'a [(char, char)]]) -> Vec<Vec<String>> {
    let with_brackets = move |brackets| {
        let at_spaces = |separators| Delimiters {
            separators,
            at_spaces: true,
            brackets,
        };

        let own =
            Delimiters::for_line(line, brackets).map(|delimiters| at_spaces(delimiters.separators));
        own.into_iter()
            .chain([at_spaces(&[]), at_spaces(&SEPARATORS)])
    };

    let choices = bracketings.iter().copied().flat_map(with_brackets);
    let mut ways: Vec<_> = choices
        .map(|delimiters| without_empty(delimiters.cells(line)))
        .collect();
    ways.dedup();
    ways
}

/// The label of a column that reads ε or characters. A set in braces is left to [`any_column`],
/// since titles such as `A = {0,1}` have them too.
fn column(cell: &str) -> Option<Label> {
    let cell = without_emphasis(cell);
    Label::of_characters(cell).filter(|_| inside(cell, '{', '}').is_none_or(|list| list == ","))
}

/// The label of a column of any kind.
fn any_column(cell: &str) -> Option<Label> {
    let cell = without_emphasis(cell);
    Label::parse(cell).filter(|_| !is_heading(cell))
}
