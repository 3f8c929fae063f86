//! The pieces of the page. All text goes through `escape` here, and nowhere is it trusted.

use std::fmt::{self, Write};

use lexloom_compiler::workbench::{Block, Steps};

use crate::picture::Diagram;
use crate::terminal::escape_controls;

/// A browser takes seconds over a table of more cells than this, and nobody reads it.
const MAX_CELLS: usize = 20_000;
const MAX_LINES: usize = 2_000;

/// A longer cell is cut short, and shows in full under the pointer.
const MAX_CELL_LENGTH: usize = 60;

pub(super) fn escape(text: &str) -> String {
    quick_xml::escape::escape(escape_controls(text)).into_owned()
}

pub(super) fn notice(out: &mut String, text: &str) -> fmt::Result {
    writeln!(out, r#"<p class="notice">{}</p>"#, escape(text))
}

/// Draws the diagram, or says why not. Returns whether it did.
pub(super) fn figure(out: &mut String, diagram: &Diagram) -> Result<bool, fmt::Error> {
    match diagram.svg() {
        Ok(svg) => {
            let (width, markup) = (svg.width, svg.markup);
            writeln!(
                out,
                r#"<figure style="--width: {width:.0}px">{markup}</figure>"#
            )?;
            Ok(true)
        }
        Err(too_large) => notice(out, &format!("This is {too_large}.")).map(|()| false),
    }
}

/// Writes a table whose first row is the head. With `of_states`, the other rows are the states in
/// order, and are tagged so that the script can highlight them.
pub(super) fn table(out: &mut String, rows: &[Vec<String>], of_states: bool) -> fmt::Result {
    let Some((head, body)) = rows.split_first() else {
        return Ok(());
    };
    let shown = body.len().min(MAX_CELLS / head.len().max(1));

    write!(out, r#"<div class="scroll"><table><thead><tr>"#)?;
    head.iter().try_for_each(|text| cell(out, "th", text))?;
    writeln!(out, "</tr></thead><tbody>")?;

    for (index, row) in body[..shown].iter().enumerate() {
        if of_states {
            write!(out, r#"<tr data-state="{index}">"#)?;
        } else {
            write!(out, "<tr>")?;
        }
        row.iter().try_for_each(|text| cell(out, "td", text))?;
        writeln!(out, "</tr>")?;
    }

    writeln!(out, "</tbody></table></div>")?;
    left_out(out, body.len() - shown, "rows")
}

fn cell(out: &mut String, tag: &str, text: &str) -> fmt::Result {
    match text.char_indices().nth(MAX_CELL_LENGTH) {
        None => write!(out, "<{tag}>{}</{tag}>", escape(text)),
        Some((cut, _)) => {
            let (whole, start) = (escape(text), escape(&text[..cut]));
            write!(out, r#"<{tag} title="{whole}">{start}…</{tag}>"#)
        }
    }
}

pub(super) fn lines<'a>(out: &mut String, mut lines: impl Iterator<Item = &'a str>) -> fmt::Result {
    let shown: Vec<String> = lines.by_ref().take(MAX_LINES).map(escape).collect();

    writeln!(out, "<pre>{}</pre>", shown.join("\n"))?;
    left_out(out, lines.count(), "lines")
}

fn left_out(out: &mut String, count: usize, things: &str) -> fmt::Result {
    match count {
        0 => Ok(()),
        _ => notice(
            out,
            &format!("The last {count} {things} are left out; lexloom show prints them."),
        ),
    }
}

pub(super) fn working(out: &mut String, steps: &Steps, is_open: bool) -> fmt::Result {
    if steps.sections().is_empty() {
        return Ok(());
    }

    let open = if is_open { " open" } else { "" };
    writeln!(
        out,
        r#"<details{open}><summary>Working</summary><div class="working">"#
    )?;
    for section in steps.sections() {
        writeln!(out, "<div><h3>{}</h3>", escape(&section.heading))?;

        for block in &section.blocks {
            match block {
                Block::Lines(text) => lines(out, text.iter().map(String::as_str))?,
                Block::Table(rows) => table(out, rows, false)?,
            }
        }
        writeln!(out, "</div>")?;
    }

    writeln!(out, "</div></details>")
}
