//! An automaton as a file states it, before its labels are resolved.

use super::labels::{Labels, Meaning};
use super::names::StateIndex;
use super::{Reading, Warning, fault};
use crate::automata::NfaState;
use crate::limits::Limits;
use crate::workbench::{Builder, Error, Kind};

#[derive(Default)]
pub(in crate::workbench) struct Draft {
    pub(in crate::workbench) kind: Kind,
    pub(in crate::workbench) states: Vec<State>,
    pub(in crate::workbench) index: StateIndex,
    pub(in crate::workbench) moves: Vec<Move>,
    pub(in crate::workbench) warnings: Vec<Warning>,
    pub(in crate::workbench) labels: Labels,
}

#[derive(Default)]
pub(in crate::workbench) struct State {
    pub(in crate::workbench) line: usize,
    pub(in crate::workbench) name: String,
    pub(in crate::workbench) is_start: bool,
    pub(in crate::workbench) is_accepting: bool,
    pub(in crate::workbench) output: Option<String>,
}

pub(in crate::workbench) struct Move {
    pub(in crate::workbench) from: NfaState,
    /// The number that [`Labels::add`] gave.
    pub(in crate::workbench) label: usize,
    pub(in crate::workbench) to: NfaState,
    pub(in crate::workbench) output: Option<String>,
}

impl Draft {
    /// Adds a state that is referred to as `spelling`, unless that would be ambiguous.
    pub(in crate::workbench) fn add_state(
        &mut self,
        spelling: &str,
        state: State,
    ) -> Result<NfaState, &State> {
        let id = NfaState::new(self.states.len());
        if let Some(earlier) = self.index.insert(spelling, id) {
            return Err(&self.states[earlier.index()]);
        }

        self.states.push(state);
        Ok(id)
    }

    pub(in crate::workbench) fn warn(&mut self, line: usize, message: String) {
        self.warnings.push(Warning { line, message });
    }

    pub(super) fn finish(mut self, limits: &Limits) -> Reading {
        let (symbols, meanings) = self.labels.resolve(limits, &mut self.warnings)?;
        let mut builder = Builder::over(self.kind, &symbols);

        for state in &self.states {
            let id = builder.add_state(&state.name);
            if state.is_accepting {
                builder.accept(id);
            }
            if let Some(output) = &state.output {
                builder.set_state_output(id, output);
            }
        }

        for listed in &self.moves {
            match &meanings[listed.label] {
                Meaning::Epsilon => builder.add_epsilon(listed.from, listed.to),
                Meaning::Pattern(pattern) => {
                    builder.add_path(listed.from, pattern, listed.to, limits)?
                }
                Meaning::Chars(chars) => {
                    builder.add_move_writing(
                        listed.from,
                        chars,
                        listed.to,
                        listed.output.as_deref(),
                    );
                }
            }
        }

        let start = builder.join_starts(&self.starts()?);
        let automaton = builder.finish(start).map_err(|error| self.locate(error))?;

        self.warnings.sort_by_key(|warning| warning.line);
        Ok((automaton, self.warnings))
    }

    fn starts(&self) -> Result<Vec<NfaState>, Error> {
        let ids = (0..self.states.len()).filter(|&id| self.states[id].is_start);
        let starts: Vec<NfaState> = ids.map(NfaState::new).collect();

        match starts[..] {
            [] => Err(fault(
                self.states[0].line,
                "no start state; put `->` before its name",
            )),
            [_, second, ..] if self.kind != Kind::Acceptor => Err(fault(
                self.states[second.index()].line,
                "a second start state, but a machine with output must be deterministic",
            )),
            _ => Ok(starts),
        }
    }

    /// Adds the line of the state that `error` is about, if it is about one.
    fn locate(&self, error: Error) -> Error {
        let Error::Nondeterministic { state: name } = &error else {
            return error;
        };

        let state = self.states.iter().find(|state| state.name == *name);
        fault(state.unwrap_or(&self.states[0]).line, error.to_string())
    }
}
