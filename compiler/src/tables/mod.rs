//! From the minimal DFAs to the tables that a lexer runs.
//!
//! Each mode's DFA is lowered to UTF-8 as a [`ByteDfa`]. These are joined into one machine, which
//! learns what is under way in each state and how one token leads into the next, and is then put in
//! the order that the runtime wants. The result is the [`Tables`].

pub(crate) mod actions;
mod byte_dfa;
mod context;
mod machine;
mod order;
mod quote;
mod restart;
mod runs;
mod stand_in;
mod under_way;
mod utf8;

use lexloom_runtime::DynamicLexer;
use lexloom_runtime::tables::Layout;

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::Source;
use actions::{Actions, Callbacks};
use machine::Machine;

pub use byte_dfa::ByteDfa;

/// A lexer's tables: the last stage before Rust.
#[derive(Debug, Clone)]
pub struct Tables {
    pub(crate) layout: Layout,
    kinds: Vec<String>,
    modes: Vec<String>,
}

impl Tables {
    /// The tables for a lexer that runs no callbacks: each rule gives its kind, or is skipped.
    ///
    /// # Errors
    ///
    /// If the tables, or the automaton for one side of a trailing context, pass a limit.
    pub fn new(analysis: &Analysis) -> Result<Self, Diagnostics> {
        let actions = Actions::new(&analysis.grammar, Callbacks::Ignore);

        Self::with_actions(analysis, &actions)
            .map_err(|error| Diagnostics::new(analysis.warnings.file().clone(), vec![error]))
    }

    pub(crate) fn with_actions(analysis: &Analysis, actions: &Actions) -> Result<Self, Diagnostic> {
        let grammar = &analysis.grammar;

        let mut machine = Machine::new(analysis, actions)?;
        under_way::label_states(&mut machine);
        restart::add_restarts(&mut machine, grammar.modes.iter().any(|mode| mode.anchored));

        Ok(Tables {
            layout: Layout {
                end: grammar.end_rule.map(|rule| actions.of_rule[rule]),
                over_bytes: grammar.source == Source::Bytes,
                labels: actions::labels(grammar),
                ..order::lay_out(machine)
            },
            kinds: grammar.kinds.iter().map(|kind| kind.name.clone()).collect(),
            modes: grammar.modes.iter().map(|mode| mode.name.clone()).collect(),
        })
    }

    /// The number of states over bytes, in all modes.
    pub fn state_count(&self) -> usize {
        self.layout.states.len() - 1
    }

    /// How many of the states the lane engine runs on. A token that needs another takes longer.
    pub fn lane_state_count(&self) -> usize {
        self.layout.zones.cold as usize
    }

    /// How many bytes the tables add to a program.
    pub fn size(&self) -> usize {
        self.layout.pack().iter().map(Vec::len).sum()
    }

    /// A lexer that runs these tables.
    pub fn into_lexer(self) -> DynamicLexer {
        DynamicLexer::new(&self.layout, self.kinds, self.modes)
    }
}
