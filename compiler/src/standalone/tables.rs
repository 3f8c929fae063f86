//! Writes the tables that the macro would, with a comment on each symbol, state and list.

use codegen::Module;
use lexloom_runtime::tables::Column;
use lexloom_runtime::tables::symbol::FIRST_CLASS;

use super::needs::Needs;
use crate::grammar::Grammar;
use crate::tables::Layout;
use crate::tables::actions::{Actions, plain_kinds};
use crate::tables::legend::Legend;

const BYTES_PER_LINE: usize = 24;

const SYMBOLS: &str = "\
// A state's row has a 16-bit little-endian cell for each symbol, 12 to a line. Where the state has
// no move, the cell holds the first move of the next token. The first five cells are the walk's own.
// The characters of the other symbols:";

/// The source of a function that joins byte strings at compile time. rustc reads byte strings far
/// faster than arrays of numbers, but a single one could not have comments between its rows.
const JOIN: &str = "\
const fn join<const N: usize>(mut parts: &[&[u8]]) -> [u8; N] {
    let (mut whole, mut start) = ([0; N], 0);

    while let [part, later @ ..] = parts {
        whole.split_at_mut(start).1.split_at_mut(part.len()).0.copy_from_slice(part);
        (parts, start) = (later, start + part.len());
    }
    whole
}";

pub(super) fn module(
    grammar: &Grammar,
    actions: &Actions,
    legend: &Legend,
    needs: &Needs,
) -> Module {
    let mut module = Module::new("tables");
    module.attr("allow(clippy::all, clippy::pedantic)");

    let scope = module.scope();
    scope.raw("use super::runtime::tables::{Aligned, Summary, Tables, Zones};");
    scope.raw(
        "#[allow(unused_imports)]\nuse super::runtime::walk::{Forks, Keywords, Reached, Walk};",
    );

    let plain = plain_kinds(grammar).count();
    scope.raw(format!(
        "pub(super) const PLAIN_ACTIONS: core::ops::Range<u16> = 0..{plain};"
    ));

    if let Some(rule) = grammar.error_rule {
        let action = actions.of_rule[rule];

        scope.raw(format!("pub(super) const ERROR_ACTION: u16 = {action};"));
    }
    if needs.has("modes") {
        scope.raw(modes(grammar));
    }

    // The summary's fields are numbers and flags, so its `Debug` form is the Rust that makes it.
    let layout = &legend.layout;
    scope.raw(format!(
        "pub(super) const TABLES: &Tables = &Tables::new(&DATA.0, BOUNDS, {:#?});",
        layout.summary
    ));
    scope.raw(format!(
        "const BOUNDS: [u32; {}] = {:?};",
        layout.bounds.len(),
        layout.bounds
    ));
    scope.raw(forks(layout));
    scope.raw(JOIN);
    scope.raw(symbols(legend) + &data(legend));
    module
}

fn forks(layout: &Layout) -> String {
    let tables = "const TABLES: Option<&'static Tables> = Some(TABLES);\n";

    format!(
        "pub(super) struct TokenForks;\n\n\
         impl Forks for TokenForks {}",
        crate::forks::block([tables.to_owned(), crate::forks::items(layout)])
    )
}

fn modes(grammar: &Grammar) -> String {
    let mut text = "pub(super) const MODES: &[super::Mode] = &[\n".to_owned();
    for mode in &grammar.modes {
        text += &format!("    super::Mode::{},\n", mode.variant.text());
    }

    text + "];"
}

fn symbols(legend: &Legend) -> String {
    let mut text = format!("{SYMBOLS}\n");
    for (symbol, class) in (FIRST_CLASS..).zip(&legend.classes) {
        text += &format!("// {symbol:3}: {class}\n");
    }
    text
}

fn data(legend: &Legend) -> String {
    let layout = &legend.layout;
    let mut text = format!(
        "static DATA: Aligned<{}> = Aligned(join(&[\n",
        layout.data.len()
    );

    for (index, bounds) in layout.bounds.windows(2).enumerate() {
        let bytes = &layout.data[bounds[0] as usize..bounds[1] as usize];

        if bytes.is_empty() {
            continue;
        } else if index != Column::Cells as usize {
            write_part(&mut text, &format!("Column {index} of `Column`"), "", bytes);
            continue;
        }

        // All the rows go in as one part, since rustc limits the steps that `join` may take at
        // compile time.
        text += "    [\n";

        let ids = (0..).step_by(layout.summary.id_step as usize);
        let rows = bytes.chunks(bytes.len() / legend.states.len());
        for ((id, row), state) in ids.zip(rows).zip(&legend.states) {
            write_part(&mut text, &format!("{id:#06x}: {state}"), "*", row);
        }
        text += "    ].as_flattened(),\n";
    }

    text + "]));"
}

fn write_part(text: &mut String, comment: &str, operator: &str, bytes: &[u8]) {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let digit = |value: u8| char::from(DIGITS[usize::from(value)]);

    text.extend(["    // ", comment, "\n    ", operator, "b\""]);
    for (index, byte) in bytes.iter().enumerate() {
        if index > 0 && index % BYTES_PER_LINE == 0 {
            text.extend(["\\\n      ", &" ".repeat(operator.len())]);
        }
        text.extend(['\\', 'x', digit(byte >> 4), digit(byte & 0xF)]);
    }
    text.push_str("\",\n");
}
