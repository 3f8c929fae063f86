//! Automata as courses define them: `M = (Q, Σ, δ, q0, F)`, the sets, and moves `δ(q, a) = p`.
//!
//! `statement` cuts a line into statements of the form `key = value`. This module sorts them by
//! the part of the automaton that they state, with the help of the `tuple` if there is one. `read`
//! then makes an automaton of them, or `table` applies them to a transition table. Nothing here
//! guesses: a line that could mean two things is refused.

mod moves;
mod prose;
mod read;
mod statement;
mod table;
mod tuple;
mod write;

use std::collections::{HashMap, HashSet};

use super::table::Line;
use super::text::brackets::balance;
use super::text::names::name_key;
use statement::{Key, Statement};
use tuple::Tuple;

pub(super) use read::read;
pub(super) use table::complete_table;

/// A part of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Part {
    States,
    Alphabet,
    Moves,
    Start,
    Accepting,
    /// The output alphabet, or a description such as `L = {…}`. Neither changes the automaton.
    Remark,
}

/// The statements of one file.
#[derive(Default)]
pub(super) struct Definition {
    tuples: Vec<Tuple>,
    /// Statements such as `F = {q}`.
    parts: Vec<(Part, Statement)>,
    /// Statements such as `δ(q, a) = p`, and those that give outputs.
    calls: Vec<Statement>,
    /// Statements that mean nothing here, though they share a line with some that do.
    unknown: Vec<Statement>,
    lines: Vec<usize>,
}

impl Definition {
    /// The statements in `lines`, and the lines that have none.
    pub(super) fn take_from(lines: &[Line]) -> (Self, Vec<Line>) {
        let parsed: Vec<_> = paragraphs(lines).into_iter().map(parse).collect();
        let tuple = parsed.iter().find_map(|(_, tuple, _)| tuple.as_ref());
        let named = tuple.map(Tuple::parts_by_name).unwrap_or_default();

        let (mut definition, mut rest) = (Self::default(), Vec::new());
        for (lines, tuple, statements) in parsed {
            let is_known = |statement: &Statement| match &statement.key {
                Key::Name(name) => statement.part(name, &named).is_some(),
                Key::Move(_) | Key::Output(_) => true,
            };
            if tuple.is_none() && !statements.iter().any(is_known) {
                rest.extend_from_slice(lines);
                continue;
            }

            definition.lines.push(lines[0].number);
            definition.tuples.extend(tuple);
            for statement in statements {
                definition.add(statement, &named);
            }
        }

        definition.settle_letter_s(&named);
        (definition, rest)
    }

    /// Books use `S` both for the start states and for all the states. Unless the tuple says which,
    /// a set called `S` is all the states if nothing else lists them.
    fn settle_letter_s(&mut self, named: &HashMap<String, Part>) {
        if named.contains_key("S") || self.stated(Part::States).next().is_some() {
            return;
        }

        for (part, statement) in &mut self.parts {
            if matches!(&statement.key, Key::Name(name) if name == "S")
                && statement.value.contains(',')
            {
                *part = Part::States;
            }
        }
    }

    fn add(&mut self, statement: Statement, named: &HashMap<String, Part>) {
        let Key::Name(name) = &statement.key else {
            return self.calls.push(statement);
        };

        match statement.part(name, named) {
            Some(part) => self.parts.push((part, statement)),
            None => self.unknown.push(statement),
        }
    }

    /// Whether the moves can only be in `rest`, the lines without statements.
    pub(super) fn needs_table(&self, rest: &[Line]) -> bool {
        let lists_moves = self
            .stated(Part::Moves)
            .any(|moves| !moves.value.is_empty());
        let has_moves = lists_moves || !self.calls.is_empty();

        !has_moves && (self.lines.is_empty() || rest.len() > 1)
    }

    /// The statements of `part`, whether on lines of their own or inside the tuple, without repeats.
    fn stated(&self, part: Part) -> impl Iterator<Item = &Statement> {
        let inline = self.tuples.iter().take(1).flat_map(Tuple::inline_parts);
        let all = inline.chain(&self.parts);

        let of_part = all
            .filter(move |(found, _)| *found == part)
            .map(|(_, statement)| statement);

        let mut seen = HashSet::new();
        of_part.filter(move |statement| seen.insert(&statement.value))
    }
}

impl Statement {
    /// The part that this statement gives a value, where `name` is its key.
    fn part(&self, name: &str, named: &HashMap<String, Part>) -> Option<Part> {
        let part = named
            .get(&name_key(name))
            .copied()
            .or_else(|| part_called(name))?;

        // `δ = < >` is the head row of a table.
        let is_set = self.value.is_empty() || self.value.starts_with(['{', '(', '∅']);
        (part != Part::Moves || is_set).then_some(part)
    }
}

/// The part that courses call `name`.
fn part_called(name: &str) -> Option<Part> {
    match name_key(name).as_str() {
        "Q" | "K" => return Some(Part::States),
        "Σ" => return Some(Part::Alphabet),
        "δ" | "Δ" => return Some(Part::Moves),
        "q0" | "Q0" | "s0" | "S0" | "s" | "S" | "I" | "qs" | "qstart" => return Some(Part::Start),
        "F" | "QF" | "Qf" | "qaccept" => return Some(Part::Accepting),
        "L" | "Γ" => return Some(Part::Remark),
        _ => {}
    }

    let name = name.to_lowercase();
    let words: Vec<&str> = name.split([' ', '_', '-']).collect();
    let has = |choices: &[&str]| words.iter().any(|word| choices.contains(word));

    if !words.iter().all(|word| statement::is_part_word(word)) {
        None
    } else if has(&statement::START_WORDS) {
        Some(Part::Start)
    } else if has(&statement::ACCEPTING_WORDS) {
        Some(Part::Accepting)
    } else if has(&["output", "outputs", "language"]) {
        Some(Part::Remark)
    } else if has(&["alphabet", "sigma", "symbols", "inputs"]) {
        Some(Part::Alphabet)
    } else if has(&["transition", "transitions", "delta", "moves"]) {
        Some(Part::Moves)
    } else {
        has(&["states"]).then_some(Part::States)
    }
}

/// Groups `lines` so that a set or a tuple that runs over several of them is in one group.
fn paragraphs(mut lines: &[Line]) -> Vec<&[Line]> {
    let mut groups = Vec::new();
    let mut may_join = true;

    while let [first, ..] = lines {
        let mut length = 1;
        if may_join && statement::opens_value(&first.text) {
            let mut open = 0;
            let last = lines.iter().position(|line| {
                open += balance(&statement::clean(&line.text));
                open <= 0
            });

            // Looking to the end of the file again for every line would be quadratic.
            may_join = last.is_some();
            length += last.unwrap_or(0);
        }

        let (group, rest) = lines.split_at(length);
        groups.push(group);
        lines = rest;
    }

    groups
}

fn parse(lines: &[Line]) -> (&[Line], Option<Tuple>, Vec<Statement>) {
    let cleaned: Vec<String> = lines
        .iter()
        .map(|line| statement::clean(&line.text))
        .collect();
    let (tuple, text) = Tuple::take_from(lines[0].number, &cleaned.join(" "));

    (lines, tuple, statement::parse(lines[0].number, &text))
}
