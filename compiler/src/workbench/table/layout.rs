//! Settling which line of a table is its head, and which reading of each line is meant.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::cells::Line;
use super::head::Head;
use super::row::{Readings, Row};
use crate::workbench::Error;
use crate::workbench::spelling::counted;
use crate::workbench::text::fault;

/// The most lines of title that may stand above the head row.
const MOST_TITLES: usize = 8;

/// A state's row, with the number of its line.
pub(super) type NumberedRow<'a> = (usize, Cow<'a, Row>);

/// The index of the head row, its reading, and the rows under it, all of one width.
///
/// `readings` are those of each of `lines`.
pub(super) fn lay_out<'a>(
    lines: &[Line],
    readings: &'a [Readings],
) -> Result<(usize, Head, Vec<NumberedRow<'a>>), Error> {
    let (index, head) = match (
        find_head(lines, readings),
        find_head_with_names(lines, readings),
    ) {
        (Ok(plain), Some(named)) if !is_better(&named, &plain, readings) => plain,
        (_, Some(named)) => named,
        (plain, None) => plain?,
    };

    let below = lines.iter().zip(readings).skip(index + 1);
    let rows = below.map(|(line, readings)| match read_row(readings, &head) {
        Ok(row) => Ok((line.number, row)),
        Err(cause) => Err(fault(line.number, cause)),
    });

    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    if rows.is_empty() {
        return Err(fault(
            lines[index].number,
            "no rows of states follow the head row",
        ));
    }

    Ok((index, head, rows))
}

/// The head row, with its index: the reading of one of the first lines that most rows fit.
fn find_head(lines: &[Line], readings: &[Readings]) -> Result<(usize, Head), Error> {
    let is_start = |index: usize| readings.get(index).is_some_and(Readings::is_start);
    let mut candidates = Vec::new();
    let mut failure = None;

    for (index, line) in lines.iter().enumerate().take(MOST_TITLES + 1) {
        let mut heads = Head::readings(&line.text).unwrap_or_else(|cause| {
            // The line above the start's row is the likeliest to be meant as the head.
            if !is_start(index) && (failure.is_none() || is_start(index + 1)) {
                failure = Some(fault(line.number, cause));
            }
            Vec::new()
        });

        // A line that starts with an arrow is the start's row. It can be the head only if the arrow
        // is the symbol `>`, and so not part of a corner.
        heads.retain(|head| !is_start(index) || head.corner.is_empty());
        let is_only_symbols = |head: &Head| head.corner.is_empty() && head.columns.len() > 1;
        let cannot_be_title = is_start(index) || heads.iter().any(is_only_symbols);

        candidates.extend(heads.into_iter().map(|head| (index, head)));
        if cannot_be_title {
            break;
        }
    }

    let labelled = candidates.iter().find(|(_, head)| head.is_labelled());
    let labelled = labelled.map_or(0, |&(index, _)| index);

    let misfits = |(index, head): &(usize, Head)| {
        let is_like_a_title = *index < labelled && !head.corner.is_empty();
        let below = &readings[index + 1..];
        let misfits = below.iter().filter(|row| row.under(head).is_none());
        let lines_up = below.iter().all(|row| row.lined_up(head).is_some());
        let lined_up_columns = if lines_up { head.columns.len() } else { 0 };

        (
            below.is_empty(),
            misfits.count(),
            is_like_a_title,
            // The remaining keys prefer an earlier line, and then choose among that line's
            // readings.
            *index,
            !head.is_labelled(),
            head.has_spaced_list(),
            Reverse(lined_up_columns),
        )
    };

    let missing = || match lines.first() {
        Some(line) => fault(
            line.number,
            "the head row, which names the symbols, is missing; \
             if its first symbol is `#`, write `[#]`",
        ),
        None => fault(1, "the table is empty"),
    };

    let best = candidates.into_iter().min_by_key(misfits);
    best.ok_or_else(|| failure.unwrap_or_else(missing))
}

/// Like [`find_head`], for a head row with symbols of several characters, regexes or the like.
fn find_head_with_names(lines: &[Line], readings: &[Readings]) -> Option<(usize, Head)> {
    let above_start = readings.iter().take_while(|row| !row.is_start()).count();
    let count = above_start
        .min(MOST_TITLES + 1)
        .min(lines.len().saturating_sub(1));

    let candidates = lines[..count].iter().enumerate().flat_map(|(index, line)| {
        let heads = Head::readings_with_names(&line.text).into_iter();
        heads.map(move |head| (index, head))
    });

    // Under a mere title, neither the start's row nor the last one would fit.
    let has_row = |(index, head): &(usize, Head)| {
        let below = &readings[index + 1..];
        let mut telling = below
            .iter()
            .filter(|row| row.is_start())
            .chain(below.last());
        telling.any(|row| row.under(head).is_some())
    };
    candidates.filter(has_row).min_by_key(|found| {
        let (index, head) = found;
        (
            count_misfits(found, readings),
            !head.is_labelled(),
            *index,
            head.has_spaced_list(),
        )
    })
}

fn count_misfits((index, head): &(usize, Head), readings: &[Readings]) -> usize {
    let below = readings[index + 1..].iter();
    below.filter(|row| row.under(head).is_none()).count()
}

/// Whether the head with names explains the table better than the one with plain symbols does.
fn is_better(named: &(usize, Head), plain: &(usize, Head), readings: &[Readings]) -> bool {
    // In `on off` above `A b c`, the second line is a row if some cell leads to A.
    let rows = || {
        readings[plain.0 + 1..]
            .iter()
            .filter_map(|row| row.under(&plain.1))
    };
    let is_a_row = |corner: &String| {
        rows().any(|row| row.cells.contains(corner)) && !rows().any(|row| row.name == *corner)
    };
    let swallows_row = named.0 < plain.0 && plain.1.corner.last().is_some_and(is_a_row);
    let has_no_rows = plain.0 + 1 == readings.len();

    let (with_names, without) = (
        count_misfits(named, readings),
        count_misfits(plain, readings),
    );
    with_names < without || (with_names == without && (swallows_row || has_no_rows))
}

fn read_row<'a>(readings: &'a Readings, head: &Head) -> Result<Cow<'a, Row>, String> {
    let fitting = readings.under(head);
    let row = fitting.as_deref().unwrap_or_else(|| readings.nearest(head));

    let is_unclosed = |cell: &String| cell.starts_with('{') && !cell.contains('}');
    if row.cells.iter().any(is_unclosed) {
        return Err(format!(
            "row `{}` has a `{{` with no closing `}}`",
            row.name
        ));
    }

    fitting.ok_or_else(|| wrong_width(readings.nearest(head), head))
}

fn wrong_width(row: &Row, head: &Head) -> String {
    let advice = match head.corner.last() {
        None if row.cells.len() + 1 == head.columns.len()
            && head.columns[0].only_character().is_none() =>
        {
            "write `-` where there is no move, and call the corner above the states `state`"
                .to_owned()
        }
        _ if row.cells.len() < head.columns.len() => "write `-` where there is no move".to_owned(),
        Some(word) if word.chars().count() > 1 && !head.is_labelled() => {
            format!("`{word}` is taken as the corner above the states")
        }
        _ => "write several states as `{p,q}`".to_owned(),
    };

    format!(
        "row `{}` has {}, but the head row names {} ({}); {advice}",
        row.name,
        counted(row.cells.len(), "cell"),
        counted(head.columns.len(), "symbol"),
        head.spellings.join(" "),
    )
}
