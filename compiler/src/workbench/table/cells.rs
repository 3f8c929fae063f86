//! Cutting a table's text into lines, and a line into cells.

use crate::workbench::class::is_box_drawing;

/// What can stand between cells besides spaces. On any one line the earliest of these that occurs
/// is the separator, so that `| p | q,r |` has two cells.
pub(super) const SEPARATORS: [char; 4] = ['|', '\t', ';', ','];

/// A line that is neither blank, nor a comment, nor a ruling.
#[derive(Clone)]
pub(in crate::workbench) struct Line {
    /// Counting from 1.
    pub(in crate::workbench) number: usize,
    pub(in crate::workbench) text: String,
}

/// A table is often pasted from a document, so Unicode's other line breaks end its lines too.
pub(in crate::workbench) fn lines(text: &str) -> Vec<Line> {
    let text = text.replace("\r\n", "\n");
    let text = text.replace(['\u{FEFF}', '\u{200B}', '\u{2060}', '\u{AD}'], "");

    let numbered = (1..).zip(text.split(['\n', '\r', '\u{85}', '\u{2028}']));
    let kept = numbered.filter(|(_, line)| !is_decoration(line.trim()));
    let owned = |(number, text): (usize, &str)| Line {
        number,
        text: text.replace('│', "|"),
    };

    kept.map(owned).collect()
}

pub(super) fn is_decoration(line: &str) -> bool {
    let is_ruling = line
        .chars()
        .all(|c| "-=:|+ \t".contains(c) || is_box_drawing(c))
        && ["--", "==", ":-", "-:", "|-|", "─", "═"]
            .iter()
            .any(|run| line.contains(run));
    let is_empty_row = line != ","
        && line != ";"
        && line != "|"
        && line
            .chars()
            .all(|c| SEPARATORS.contains(&c) || c.is_whitespace() || c == '\u{1A}');

    line.starts_with('#') || line.starts_with("```") || is_ruling || is_empty_row
}

/// What a line is cut at, to get its cells.
#[derive(Clone, Copy)]
pub(in crate::workbench) struct Delimiters<'a> {
    /// Each of these characters ends a cell, even if the cell is empty.
    pub(in crate::workbench) separators: &'a [char],
    pub(in crate::workbench) at_spaces: bool,
    /// The brackets, as `(open, close)`, inside which nothing is cut.
    pub(in crate::workbench) brackets: &'a [(char, char)],
}

impl<'a> Delimiters<'a> {
    /// The cut at the separator that `line` uses, if it has one outside `brackets`.
    pub(super) fn for_line(line: &str, brackets: &'a [(char, char)]) -> Option<Self> {
        let choices = SEPARATORS.chunks(1).map(|separators| Self {
            separators,
            at_spaces: false,
            brackets,
        });

        let mut used = choices.filter(|delimiters| {
            line.contains(delimiters.separators) && delimiters.cells(line).len() > 1
        });
        used.next().map(|delimiters| Self {
            // Tabs and spaces are often mixed to line the columns up.
            at_spaces: delimiters.separators == ['\t'],
            ..delimiters
        })
    }

    /// The cells, trimmed and without a spreadsheet's quotes.
    pub(in crate::workbench) fn cells(&self, line: &str) -> Vec<String> {
        let chars: Vec<char> = line.chars().collect();
        let group_ends = self.group_ends(&chars);

        let mut cells = Vec::new();
        let mut field_start = 0;
        let mut cell = String::new();
        let mut index = 0;

        while let Some(&c) = chars.get(index) {
            let mut end = index;
            if self.separators.contains(&c) {
                end_cell(&mut cell, &mut cells, field_start);
                field_start = cells.len();
            } else if c.is_whitespace() && c != '\t' && is_open_list(&cell) {
                cell.extend(cell.ends_with(',').then_some(' '));
            } else if c.is_whitespace() && (self.at_spaces || cell.is_empty()) {
                end_cell(&mut cell, &mut cells, usize::MAX);
            } else {
                let quoted = cell.is_empty().then(|| self.closing_quote(&chars, index));
                end = quoted.flatten().unwrap_or(group_ends[index]);
                cell.extend(&chars[index..=end]);
            }
            index = end + 1;
        }

        end_cell(&mut cell, &mut cells, field_start);
        cells
    }

    /// For each opening bracket the index of its partner, and for any other character its own.
    fn group_ends(&self, chars: &[char]) -> Vec<usize> {
        let mut ends: Vec<usize> = (0..chars.len()).collect();
        let mut open: Vec<(usize, char)> = Vec::new();
        let mut is_escaped = false;

        for (index, &c) in chars.iter().enumerate() {
            if std::mem::take(&mut is_escaped) {
                continue;
            }

            is_escaped = c == '\\';
            if let Some(&(_, close)) = self.brackets.iter().find(|pair| pair.0 == c) {
                open.push((index, close));
            } else if let Some((start, _)) = open.pop_if(|(_, close)| *close == c) {
                ends[start] = index;
            }
        }

        ends
    }

    /// Where the cell ends, if it is a quoted one that starts at `start`.
    fn closing_quote(&self, chars: &[char], start: usize) -> Option<usize> {
        if chars[start] != '"' || self.brackets.is_empty() {
            return None;
        }

        let mut index = start + 1;
        loop {
            index += chars.get(index..)?.iter().position(|&c| c == '"')?;
            match chars.get(index + 1) {
                Some('"') => index += 2,
                Some(next) if !next.is_whitespace() && !SEPARATORS.contains(next) => return None,
                _ => return Some(index),
            }
        }
    }
}

/// A line cut only at its separator, as a spreadsheet would cut it, so that each cell has a column.
pub(super) struct Fields {
    pub(super) separator: char,
    pub(super) cells: Vec<String>,
}

impl Fields {
    pub(super) fn new(line: &str, brackets: &[(char, char)]) -> Option<Self> {
        let delimiters = Delimiters {
            at_spaces: false,
            ..Delimiters::for_line(line, brackets)?
        };

        Some(Self {
            separator: delimiters.separators[0],
            cells: delimiters.cells(line),
        })
    }
}

/// Whether `cell` goes on after a space, as `p, q` does where commas do not separate cells.
fn is_open_list(cell: &str) -> bool {
    let before = cell.strip_suffix(',').or(cell.strip_suffix(", "));

    before.is_some_and(|before| !before.is_empty() && !before.ends_with('\\'))
}

/// Appends the finished `cell` to `cells`, and clears it. A field is the text between two
/// separators, and its first cell has the index `field_start`. An empty cell is kept only if its
/// field has no other.
fn end_cell(cell: &mut String, cells: &mut Vec<String>, field_start: usize) {
    let text = cell.trim();
    let quoted = text
        .strip_prefix('"')
        .and_then(|text| text.strip_suffix('"'));

    match quoted {
        Some(inner) => cells.push(inner.trim().replace("\"\"", "\"")),
        None if text.is_empty() && cells.len() != field_start => {}
        None => cells.push(text.to_owned()),
    }
    cell.clear();
}

pub(in crate::workbench) fn without_empty(mut cells: Vec<String>) -> Vec<String> {
    cells.retain(|cell| !cell.is_empty());
    cells
}

/// `text` without Markdown's bold or code marks around it.
pub(super) fn without_emphasis(text: &str) -> &str {
    let inside = |mark: &&str| {
        text.strip_prefix(mark)?
            .strip_suffix(mark)
            .filter(|inner| !inner.is_empty())
    };
    ["**", "`"].iter().find_map(inside).unwrap_or(text)
}
