//! Numbers what each rule does: kinds first, then callbacks.

use std::ops::Range;

use lexloom_runtime::tables::action::{Action, SKIP};

use crate::grammar::Grammar;

/// Whether the lexer will have the rules' callbacks to run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Callbacks {
    Run,
    Ignore,
}

pub(crate) struct Actions {
    /// The action of each rule.
    pub(crate) of_rule: Vec<Action>,
    pub(crate) callbacks: Range<Action>,
}

impl Actions {
    /// The resolver has refused rules with more kinds and callbacks than there are numbers.
    pub(crate) fn new(grammar: &Grammar, callbacks: Callbacks) -> Self {
        let first = grammar.kinds.len() as Action;
        let mut next = first;

        let of_rule = grammar.rules.iter().map(|rule| {
            if rule.callback.is_some() && callbacks == Callbacks::Run {
                next += 1;
                next - 1
            } else {
                rule.kind.map_or(SKIP, |kind| kind.index() as Action)
            }
        });

        Actions {
            of_rule: of_rule.collect(),
            callbacks: first..next,
        }
    }
}

/// The index of the label that errors give for `rules[rule]`.
pub(crate) fn label_of(grammar: &Grammar, rule: usize) -> u32 {
    let kind = grammar.rules[rule].kind;

    kind.map_or(grammar.kinds.len(), |kind| kind.index()) as u32
}

/// The labels that [`label_of`] counts in.
pub(super) fn labels(grammar: &Grammar) -> Vec<String> {
    let of_kinds = grammar.kinds.iter().map(|kind| kind.label.clone());

    of_kinds.chain(["skipped text".into()]).collect()
}
