//! Reads a right-linear grammar as an NFA, with a state for each variable.
//!
//! The production `A → abB` is a way from A to B that reads `ab`. One without a variable on its
//! right leads to an added accepting state, and `A → ε` makes A itself accept.

use std::collections::HashMap;

use lexloom_compiler::pattern::CharSet;
use lexloom_compiler::workbench::{Automaton, Builder, Kind};

use super::Remark;
use super::automaton::add_string;
use super::xml::Element;

struct Production<'a> {
    element: &'a Element,
    left: char,
    terminals: &'a str,
    right: Option<char>,
}

/// As in JFLAP, a variable is a capital letter, and the first production is that of the start.
pub(super) fn read(structure: &Element) -> Result<(Automaton, Vec<Remark>), Remark> {
    let productions = structure.children("production").map(Production::new);
    let productions: Vec<Production> = productions.collect::<Result<_, _>>()?;

    let stated = structure.text_of("start").parse().ok();
    let start = stated.or(productions.first().map(|first| first.left));
    let start = start.ok_or_else(|| structure.remark("the grammar has no productions"))?;

    let terminals: CharSet = productions
        .iter()
        .flat_map(|p| p.terminals.chars())
        .collect();
    let columns: Vec<CharSet> = terminals.iter().map(CharSet::single).collect();
    let mut builder = Builder::new(Kind::Acceptor, &columns);

    let mut states = HashMap::new();
    let mut state = |builder: &mut Builder, variable: Option<char>| {
        *states.entry(variable).or_insert_with(|| {
            builder.add_state(&variable.map_or_else(|| "accept".to_owned(), String::from))
        })
    };

    let start = state(&mut builder, Some(start));
    for production in &productions {
        let from = state(&mut builder, Some(production.left));
        if production.terminals.is_empty() && production.right.is_none() {
            builder.accept(from);
            continue;
        }

        let to = state(&mut builder, production.right);
        if production.right.is_none() {
            builder.accept(to);
        }
        add_string(
            &mut builder,
            (from, &production.left.to_string()),
            production.terminals,
            to,
        );
    }

    let automaton = builder
        .finish(start)
        .map_err(|error| structure.remark(error.to_string()))?;
    Ok((
        automaton,
        productions.iter().filter_map(Production::doubt).collect(),
    ))
}

impl<'a> Production<'a> {
    fn new(element: &'a Element) -> Result<Self, Remark> {
        let (left, right) = (
            element.text_of("left").trim(),
            element.text_of("right").trim(),
        );
        let right = if ["λ", "ε"].contains(&right) {
            ""
        } else {
            right
        };

        let terminals = right.strip_suffix(char::is_uppercase).unwrap_or(right);
        let variable = left.parse().ok().filter(|c: &char| c.is_uppercase());
        let Some(variable) = variable.filter(|_| !terminals.contains(char::is_uppercase)) else {
            return Err(element.remark(format!(
                "`{left} → {right}` is not right-linear: that needs one variable on the left, \
                 and on the right at most one, at the end"
            )));
        };

        Ok(Self {
            element,
            left: variable,
            terminals,
            right: right[terminals.len()..].chars().next(),
        })
    }

    /// What to say if a terminal was probably not meant as one.
    fn doubt(&self) -> Option<Remark> {
        let sign = self.terminals.chars().find(|c| " |λε".contains(*c))?;
        Some(
            self.element
                .remark(format!("`{sign}` is read as a terminal, as JFLAP does")),
        )
    }
}
