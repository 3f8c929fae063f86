//! Text in a picture: made printable, broken into lines, and measured.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::geometry::Rect;
use crate::terminal::escape_controls;

pub(super) const FONT_SIZE: f64 = 14.0;
pub(super) const LINE_HEIGHT: f64 = 17.0;

/// Pictures use a fixed-width font, so that text can be measured without having the font.
const COLUMN_WIDTH: f64 = 0.61 * FONT_SIZE;

/// An edge's label of more columns than this is set smaller, since it widens the whole picture.
const LONG_LABEL: f64 = 6.0;
const SMALL_FONT_SIZE: f64 = 12.0;

const MAX_COLUMNS: usize = 20;
const MAX_LINES: usize = 3;

/// The lines that stand for `text`. What does not fit is replaced by an ellipsis.
pub(super) fn lines(text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    let text = escape_controls(text);
    let mut rest = text.as_ref();

    while !rest.is_empty() && lines.len() < MAX_LINES {
        let (line, after) = rest.split_at(line_end(rest));
        lines.push(line.to_owned());
        rest = after;
    }

    if let Some(last) = lines.last_mut().filter(|_| !rest.is_empty()) {
        last.push('…');
    }

    lines
}

/// Where to break: after a comma if there is one, and otherwise before an escape.
fn line_end(text: &str) -> usize {
    let mut columns = 0;
    let overflow = text.char_indices().find(|(_, character)| {
        columns += character.width().unwrap_or(0);
        columns > MAX_COLUMNS
    });

    let Some((limit, _)) = overflow else {
        return text.len();
    };

    let line = &text[..limit];
    let after_comma = line.rfind(',').map(|comma| comma + 1);
    let before_escape = line
        .rfind('\\')
        .map(|last| line[..last].trim_end_matches('\\').len());

    [after_comma, before_escape]
        .into_iter()
        .flatten()
        .find(|&end| end > limit / 2)
        .unwrap_or(limit)
}

/// The room that `text` takes.
pub(super) fn measure(text: &str) -> Rect {
    let lines = lines(text);
    let columns = lines.iter().map(|line| line.width()).max().unwrap_or(0);

    Rect::sized(
        columns as f64 * COLUMN_WIDTH,
        lines.len() as f64 * LINE_HEIGHT,
    )
}

/// The size of the font for the label of an edge.
pub(super) fn edge_font_size(text: &str) -> f64 {
    if measure(text).width > LONG_LABEL * COLUMN_WIDTH {
        SMALL_FONT_SIZE
    } else {
        FONT_SIZE
    }
}
