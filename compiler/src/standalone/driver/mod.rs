//! The part of the file that is the same for all rules: the loop that runs the tables.
//!
//! The files beside this one are its source, and are copied, not compiled here. Each `#[cfg(name)]`
//! in them is settled on the way, so that the file holds only what its rules use. They end up one
//! level deeper, so their lines must leave room for four more columns.

use super::needs::Needs;

// Declared only so that rustfmt visits them.
#[cfg(any())]
#[path = "."]
mod parts {
    mod automaton;
    mod callbacks;
    mod context;
    mod dead_ends;
    mod emit;
    mod error;
    mod lexer;
    mod modes;
    mod scan;
    mod state;
}

/// The source of the driver, without what `needs` does not ask for.
pub(super) fn source(needs: &Needs) -> String {
    let parts = [
        (include_str!("lexer.rs"), true),
        (include_str!("state.rs"), needs.has("state")),
        (include_str!("emit.rs"), needs.has("emit")),
        (include_str!("error.rs"), true),
        (include_str!("modes.rs"), needs.has("modes")),
        (include_str!("callbacks.rs"), needs.has("callbacks")),
        (include_str!("scan.rs"), true),
        (include_str!("context.rs"), needs.has("context")),
        (include_str!("dead_ends.rs"), true),
        (include_str!("automaton.rs"), true),
    ];

    let wanted = parts.into_iter().filter(|&(_, is_wanted)| is_wanted);
    let lines = wanted.flat_map(|(text, _)| text.lines().chain([""]));

    without_spare_blank_lines(settle(lines, needs)).join("\n")
}

/// Takes out each `#[cfg(…)]`, along with what it stands before if the condition is false.
fn settle<'t>(mut lines: impl Iterator<Item = &'t str>, needs: &Needs) -> Vec<&'t str> {
    let mut kept = Vec::new();

    while let Some(line) = lines.next() {
        match inside(line.trim_start(), "#[cfg(", ")]") {
            None => kept.push(line),
            Some(condition) if holds(condition, needs) => {}
            Some(_) => pass_over_one(&mut lines, indentation(line)),
        }
    }

    kept
}

fn holds(condition: &str, needs: &Needs) -> bool {
    match inside(condition, "not(", ")") {
        Some(name) => !needs.has(name),
        None => needs.has(condition),
    }
}

/// Consumes one item, statement, field or arm, as rustfmt lays it out at `margin`.
fn pass_over_one<'t>(lines: &mut impl Iterator<Item = &'t str>, margin: usize) {
    let mut depth = 0;

    for line in lines.filter(|line| !line.trim_start().starts_with("//")) {
        depth += line.matches(['(', '[', '{']).count();
        depth -= line.matches([')', ']', '}']).count();

        // A comma further in belongs to a `where` clause.
        let is_last =
            line.ends_with([';', '}']) || line.ends_with(',') && indentation(line) == margin;
        if depth == 0 && is_last {
            return;
        }
    }
}

/// Removes the blank lines that rustfmt would: doubled ones, and those at the ends of a block.
fn without_spare_blank_lines(lines: Vec<&str>) -> Vec<&str> {
    let mut kept: Vec<&str> = Vec::new();

    for line in lines {
        if line.trim_start().starts_with('}') {
            kept.pop_if(|last| last.is_empty());
        }

        let follows_code = kept
            .last()
            .is_some_and(|last| !last.is_empty() && !last.ends_with('{'));
        if follows_code || !line.is_empty() {
            kept.push(line);
        }
    }

    kept.pop_if(|last| last.is_empty());
    kept
}

fn inside<'t>(text: &'t str, before: &str, after: &str) -> Option<&'t str> {
    text.strip_prefix(before)?.strip_suffix(after)
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
