//! From the minimal DFAs to the tables that a lexer runs.
//!
//! The DFAs of all modes are joined into one machine over one alphabet. Passes over that machine
//! work out which token is under way in each state, how one token leads into the next, and what the
//! walk or the lanes do on stopping in a state. The states are then put in the order that the
//! runtime needs, and the result is the [`Tables`].
//!
//! A [`ByteDfa`] plays no part in this. It is for programs that want to run an automaton on bytes.

pub(crate) mod actions;
mod back_up;
mod byte_dfa;
pub(crate) mod captures;
mod context;
mod interner;
mod layout;
#[cfg(feature = "standalone")]
pub(crate) mod legend;
mod loops;
mod machine;
mod order;
mod outcomes;
mod quote;
mod restart;
mod symbols;
mod under_way;

use lexloom_runtime::DynamicLexer;
use lexloom_runtime::support::Captures;
use lexloom_runtime::tables::Summary;
use lexloom_runtime::tables::action::STOP;

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{LineEnds, Source};
use actions::{Actions, Callbacks};
use machine::Machine;

pub use byte_dfa::ByteDfa;
pub(crate) use layout::Layout;

/// A lexer's tables: the last stage before Rust.
#[derive(Debug, Clone)]
pub struct Tables {
    pub(crate) layout: Layout,
    kinds: Vec<String>,
    modes: Vec<String>,
    captures: Vec<Captures>,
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
        let (layout, _) = lay_out(analysis, actions)?;

        let captures = actions.captures.plans.iter().map(|plan| Captures {
            parts: plan
                .cuts
                .iter()
                .map(|cut| (cut.arm, cut.is_captured))
                .collect(),
            takes_end: plan.takes_end,
        });

        Ok(Tables {
            layout,
            captures: captures.collect(),
            kinds: grammar.kinds.iter().map(|kind| kind.name.clone()).collect(),
            modes: grammar.modes.iter().map(|mode| mode.name.clone()).collect(),
        })
    }

    /// The number of states, in all modes.
    pub fn state_count(&self) -> usize {
        self.layout.nodes.len()
    }

    /// How many of the states the lanes run on: all of them, or none if the tables are too large.
    pub fn lane_state_count(&self) -> usize {
        match self.layout.summary.suits_lanes() {
            true => self.state_count(),
            false => 0,
        }
    }

    /// How many bytes the tables add to a program.
    pub fn size(&self) -> usize {
        self.layout.data.len()
    }

    /// A lexer that runs these tables.
    pub fn into_lexer(self) -> DynamicLexer {
        let Layout {
            data,
            bounds,
            summary,
            ..
        } = self.layout;
        let tables = lexloom_runtime::tables::Tables::owning(data, bounds, summary);

        DynamicLexer::new(tables, self.kinds, self.modes, self.captures)
    }
}

/// Runs the passes in order. Gives the tables, and the machine that they were written from.
fn lay_out(analysis: &Analysis, actions: &Actions) -> Result<(Layout, Machine), Diagnostic> {
    let grammar = &analysis.grammar;

    let mut machine = Machine::new(analysis, actions)?;
    under_way::label_states(&mut machine);
    context::fold_single_characters(&mut machine);

    let summary = Summary {
        end_action: grammar.end_rule.map_or(STOP, |rule| actions.of_rule[rule]),
        usual_single: STOP,
        acts_at_end: grammar.end_rule.is_some(),
        over_bytes: grammar.source == Source::Bytes,
        has_modes: grammar.modes.len() > 1 || !machine.changes.is_empty(),
        is_anchored: grammar.modes.iter().any(|mode| mode.anchored),
        ends_lines_at_cr: grammar.line_ends == LineEnds::Any,
        errors_cover_attempt: grammar.errors_cover_attempt,
        ..Summary::default()
    };

    let layout = layout::lay_out(&mut machine, summary, &actions::labels(grammar));
    Ok((layout, machine))
}
