//! The moves of a definition, and the outputs of a Mealy or Moore machine.

use std::collections::HashMap;

use super::read::{Reader, listed_states};
use super::statement::{Key, Statement};
use super::{Definition, Part};
use crate::automata::NfaState;
use crate::workbench::text::brackets::{depths, inside, split};
use crate::workbench::text::draft::Move;
use crate::workbench::text::fault;
use crate::workbench::text::label::Label;
use crate::workbench::text::names::{NOTHING, read_output};
use crate::workbench::{Error, Kind};

/// One short line with a set on each side stands for very many moves, so their number is bounded.
const MOST_MOVES: usize = 5_000_000;

/// `δ(state, symbol) = value`, or the like for the output function λ.
pub(super) struct Call<'a> {
    pub(super) line: usize,
    is_output: bool,
    /// Whether it is written with `=`, and so claims to be the only value.
    is_equation: bool,
    pub(super) state: &'a str,
    symbol: Option<&'a str>,
    value: &'a str,
}

/// Every move and output of `definition`, including those in a set such as `δ = {(p, a, q), …}`.
pub(super) fn calls(definition: &Definition) -> Result<Vec<Call<'_>>, Error> {
    let mut calls = Vec::new();

    for relation in definition.stated(Part::Moves) {
        let list = inside(&relation.value, '{', '}').unwrap_or(&relation.value);
        let members = split(list, |c| c == ',' || c == ';');

        for member in members
            .into_iter()
            .filter(|member| !NOTHING.contains(member))
        {
            calls.push(Call::of_member(relation, member)?);
        }
    }

    for statement in &definition.calls {
        if let Key::Move(arguments) | Key::Output(arguments) = &statement.key {
            let is_output = matches!(statement.key, Key::Output(_));
            calls.push(Call {
                is_equation: !statement.is_drawn,
                ..Call::new(statement.line, is_output, arguments, &statement.value)
            });
        }
    }

    Ok(calls)
}

impl<'a> Call<'a> {
    fn new(line: usize, is_output: bool, arguments: &'a str, value: &'a str) -> Self {
        let comma = depths(arguments).find(|&(_, c, depth)| c == ',' && depth == 0);
        let (state, symbol) = match comma {
            Some((offset, ..)) => (&arguments[..offset], Some(arguments[offset + 1..].trim())),
            None => (arguments, None),
        };

        Self {
            line,
            is_output,
            is_equation: false,
            state: state.trim(),
            symbol,
            value,
        }
    }

    /// Reads `(p, a, q)`, `((p, a), q)` or `δ(p, a) = q`.
    fn of_member(relation: &Statement, member: &'a str) -> Result<Self, Error> {
        let call = |arguments, value| Some(Self::new(relation.line, false, arguments, value));
        let as_tuple = |inner: &'a str| match split(inner, |c| c == ',')[..] {
            [pair, value] => call(inside(pair, '(', ')')?, value),
            [_, _, value] => call(
                inner
                    .trim_end()
                    .strip_suffix(value)?
                    .trim_end()
                    .strip_suffix(',')?,
                value,
            ),
            _ => None,
        };
        let as_equation = || {
            let mut sides = ["=", "->", "→", "↦"]
                .iter()
                .filter_map(|sign| member.rsplit_once(sign));
            let (key, value) = sides.next()?;
            call(
                inside(key.trim().trim_start_matches('δ'), '(', ')')?,
                value.trim(),
            )
        };

        let read = inside(member, '(', ')')
            .and_then(as_tuple)
            .or_else(as_equation);
        read.ok_or_else(|| relation.fault(format!("`{member}` is not a move such as `(p, a, q)`")))
    }

    fn symbol(&self) -> Result<&'a str, Error> {
        let missing = || {
            fault(
                self.line,
                "a move has a state and a symbol, as in `δ(p, a) = q`",
            )
        };
        self.symbol
            .filter(|symbol| !symbol.is_empty())
            .ok_or_else(missing)
    }
}

impl Reader {
    pub(super) fn add_calls(&mut self, calls: &[Call]) -> Result<(), Error> {
        let (outputs, moves): (Vec<&Call>, Vec<&Call>) = calls.iter().partition(|c| c.is_output);

        // A state may be named like a set, so the states that have moves are made known first.
        for call in &moves {
            let is_list = self.is_closed && self.draft.index.get(call.state).is_none();
            if !(is_list && call.state.starts_with('{')) {
                self.state(call.state, call.line)?;
            }
        }

        let are_edges = self.gives_edges(&moves);
        for call in moves {
            match are_edges {
                true => self.add_edge(call)?,
                false => self.add_move(call)?,
            }
        }

        self.add_outputs(&outputs)
    }

    /// Whether δ is that of a generalised NFA, which gives the regex between two states.
    fn gives_edges(&self, moves: &[&Call]) -> bool {
        let is_state = |text: &str| self.draft.index.get(text).is_some();
        let has_regex = |call: &&Call| match Label::parse(call.value) {
            _ if is_state(call.value) => false,
            Some(Label::Regex(_)) => true,
            _ => self.is_closed && !NOTHING.contains(&call.value) && !call.value.starts_with('{'),
        };
        let is_symbol = |text: &str| self.draft.labels.is_stated(text);

        let joins_states = |call: &&Call| {
            call.symbol
                .is_some_and(|to| is_state(to) || !self.is_closed)
        };
        let some_state =
            |call: &&Call| call.symbol.is_some_and(|to| is_state(to) && !is_symbol(to));
        moves.iter().all(joins_states)
            && moves.iter().any(some_state)
            && moves.iter().any(has_regex)
    }

    fn add_edge(&mut self, call: &Call) -> Result<(), Error> {
        let from = self.state(call.state, call.line)?;
        let to = self.state(call.symbol()?, call.line)?;
        let regex = Label::Regex(call.value.to_owned());

        // Spelled in parentheses, the label is a regex even if it is a single sign such as `∅`.
        let label = self
            .draft
            .labels
            .add(call.line, &format!("({})", call.value), regex);
        self.draft.moves.push(Move {
            from,
            label,
            to,
            output: None,
        });
        Ok(())
    }

    fn add_move(&mut self, call: &Call) -> Result<(), Error> {
        let label = self.label(call)?;
        let (value, output) = match call.value.split_once('/') {
            Some((value, output)) => (value.trim(), Some(read_output(output.trim()))),
            None => (call.value, None),
        };
        if output.is_some() {
            self.draft.kind = Kind::Mealy;
        }

        let targets = self.listed(value, call.line)?;
        for from in self.listed(call.state, call.line)? {
            if self.draft.moves.len() + targets.len() > MOST_MOVES {
                return Err(fault(
                    call.line,
                    format!("there are more than {MOST_MOVES} moves"),
                ));
            }
            self.note_repeat(call, (from, label), &targets);

            for &to in &targets {
                let output = output.clone();
                self.draft.moves.push(Move {
                    from,
                    label,
                    to,
                    output,
                });
            }
        }

        Ok(())
    }

    fn label(&mut self, call: &Call) -> Result<usize, Error> {
        let spelling = call.symbol()?;
        let label = Label::parse(spelling).or_else(|| {
            let is_group = spelling.starts_with('(') || spelling.contains(' ');
            is_group.then(|| Label::Regex(spelling.to_owned()))
        });

        let has_stack = inside(call.value.trim_matches(['{', '}']), '(', ')').is_some()
            && split(spelling, |c| c == ',').len() == 2;
        if has_stack {
            return Err(fault(
                call.line,
                "δ has three arguments, as in a pushdown automaton; only finite automata can be read",
            ));
        }

        let label =
            label.ok_or_else(|| fault(call.line, format!("`{spelling}` is not a symbol")))?;
        Ok(self.draft.labels.add(call.line, spelling, label))
    }

    fn listed(&mut self, value: &str, line: usize) -> Result<Vec<NfaState>, Error> {
        let spellings = listed_states(value, &self.draft).map_err(|cause| fault(line, cause))?;
        spellings
            .iter()
            .map(|spelling| self.state(spelling, line))
            .collect()
    }

    /// Warns if a move is given two values. In a DFA that is a mistake, but in an NFA it is a habit.
    fn note_repeat(&mut self, call: &Call, key: (NfaState, usize), targets: &[NfaState]) {
        let first = || (call.line, targets.to_vec());
        let (line, earlier) = self.targets.entry(key).or_insert_with(first);

        if earlier != targets && call.is_equation {
            let message =
                format!("this move has another value on line {line}, so it is a choice of both");
            self.draft.warn(call.line, message);
        }
    }

    fn add_outputs(&mut self, calls: &[&Call]) -> Result<(), Error> {
        let mut on_moves = HashMap::new();

        for call in calls {
            let (state, output) = (self.state(call.state, call.line)?, read_output(call.value));
            let kind = call.symbol.map_or(Kind::Moore, |_| Kind::Mealy);
            if ![Kind::Acceptor, kind].contains(&self.draft.kind) {
                return Err(fault(
                    call.line,
                    "outputs are given both to states and to moves",
                ));
            }

            self.draft.kind = kind;
            let earlier = match kind {
                Kind::Moore => self.draft.states[state.index()]
                    .output
                    .replace(output.clone()),
                _ => on_moves.insert((state, self.label(call)?), output.clone()),
            };
            if earlier.is_some_and(|earlier| earlier != output) {
                return Err(fault(call.line, "this output already has another value"));
            }
        }

        for listed in &mut self.draft.moves {
            if let Some(output) = on_moves.get(&(listed.from, listed.label)) {
                listed.output = Some(output.clone());
            }
        }

        let lacks_output =
            |listed: &&Move| self.draft.kind == Kind::Mealy && listed.output.is_none();
        if let Some(listed) = self.draft.moves.iter().find(lacks_output) {
            let line = self
                .targets
                .get(&(listed.from, listed.label))
                .map_or(1, |first| first.0);
            return Err(fault(
                line,
                "this move has no output, though others do; the empty output is `ε`",
            ));
        }

        // An output whose move is spelled otherwise, or is missing, would be lost.
        for call in calls.iter().filter(|call| call.symbol.is_some()) {
            let key = (self.state(call.state, call.line)?, self.label(call)?);
            if !self.targets.contains_key(&key) {
                return Err(fault(
                    call.line,
                    "no move has the same arguments as this output",
                ));
            }
        }
        Ok(())
    }
}
