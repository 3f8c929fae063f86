//! Puts the stages together as one HTML file that needs no other.

use std::fmt::{self, Write};

use lexloom_compiler::workbench::Automaton;

use super::html::{self, escape};
use super::{Content, Heading, NO_EPSILON, Stage, THOMPSON, machine};
use crate::picture::Diagram;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");

const CONTROLS: &str = r#"<form hidden>
<label for="word">Word</label>
<input id="word" placeholder="type, then Enter to step" autocomplete="off" autocapitalize="off" spellcheck="false">
<button type="button" id="restart">Restart</button>
<button type="button" id="back">Back</button>
<button type="button" id="next">Step</button>
<span id="tape"></span>
<output id="verdict" for="word"></output>
</form>"#;

pub(super) fn write(out: &mut String, title: &str, stages: &[Stage]) -> fmt::Result {
    let title = escape(title);

    writeln!(
        out,
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · lexloom</title>
<style>
{STYLE}</style>
<header><p>lexloom explains</p><h1>{title}</h1><nav>"#
    )?;
    for Heading { id, title, .. } in stages.iter().map(|stage| stage.heading) {
        writeln!(out, r##"<a href="#{id}">{title}</a>"##)?;
    }
    writeln!(out, "</nav></header>\n{CONTROLS}\n<main>")?;

    stages.iter().try_for_each(|stage| section(out, stage))?;
    writeln!(
        out,
        "</main>\n<script type=\"module\">\n{SCRIPT}</script>\n</html>"
    )
}

fn section(out: &mut String, stage: &Stage) -> fmt::Result {
    let Heading { id, title, about } = stage.heading;

    let heading =
        format!(r#"<div class="heading"><h2>{title}</h2><span class="current"></span></div>"#);

    // This stage is large, and stands between the NFA and the DFA, which people watch together.
    let is_folded = *id == NO_EPSILON.id;
    writeln!(out, r#"<section id="{id}">"#)?;
    if is_folded {
        writeln!(
            out,
            r#"<details class="stage"><summary>{heading}</summary>"#
        )?;
    } else {
        writeln!(out, "{heading}")?;
    }
    writeln!(out, r#"<p class="about">{about}</p>"#)?;

    match &stage.content {
        Content::Tree(tree) => {
            if !html::figure(out, &Diagram::from(tree))? {
                html::lines(out, tree.to_string().lines())?;
            }
        }
        Content::Automaton(automaton) => picture_and_table(out, automaton)?,
        Content::Regex(regex) => writeln!(out, r#"<pre class="regex">{}</pre>"#, escape(regex))?,
        Content::Refused(error) => html::notice(out, &format!("Left out: {error}."))?,
    }

    // Thompson's working is folded away for the same reason.
    html::working(out, &stage.steps, *id != THOMPSON.id)?;
    writeln!(
        out,
        "{}</section>",
        if is_folded { "</details>" } else { "" }
    )
}

fn picture_and_table(out: &mut String, automaton: &Automaton) -> fmt::Result {
    match machine::json(automaton) {
        Some(json) => {
            // Every `<` is escaped, so that a state called `</script>` cannot end the element.
            let json = json.to_string().replace('<', "\\u003c");
            writeln!(out, r#"<script type="application/json">{json}</script>"#)?;
        }
        None => html::notice(out, "This is too large to step through.")?,
    }

    writeln!(out, r#"<div class="beside">"#)?;
    html::figure(out, &Diagram::from(automaton))?;
    html::table(out, &rows(automaton), true)?;
    writeln!(out, "</div>")
}

/// The transition table, with columns for each state's origin and rule where there are any.
fn rows(automaton: &Automaton) -> Vec<Vec<String>> {
    let mut rows = automaton.table_rows();
    let states = automaton.nfa().states();

    let origins: Vec<_> = states
        .clone()
        .map(|state| automaton.origin(state))
        .collect();
    let rules: Vec<_> = states.map(|state| automaton.accepted_rule(state)).collect();

    for (heading, cells) in [("stands for", origins), ("accepts", rules)] {
        if cells.iter().any(Option::is_some) {
            let column = [Some(heading)].into_iter().chain(cells);

            for (row, cell) in rows.iter_mut().zip(column) {
                row.push(cell.unwrap_or_default().to_owned());
            }
        }
    }

    rows
}
