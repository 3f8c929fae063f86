//! Numbers what each rule does: kinds first, then callbacks.

use std::ops::Range;

use lexloom_runtime::tables::action::{Action, SKIP};

use super::captures::Captures;
use crate::grammar::{Grammar, Kind, Payload, Rule};

/// Whether the lexer will have the rules' callbacks to run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Callbacks {
    Run,
    Ignore,
}

pub(crate) struct Actions {
    /// The action that makes each kind without a callback.
    pub(crate) of_kind: Vec<Action>,
    /// The action of each rule.
    pub(crate) of_rule: Vec<Action>,
    pub(crate) callbacks: Range<Action>,
    /// The actions of the branches that have captures. Such a branch uses one of these in place of
    /// its rule's action.
    pub(crate) captures: Captures,
    /// For each rule that is an error, the index of the label that is its message.
    pub(super) messages: Vec<Option<u32>>,
    /// Whether an error must say which token was under way, and why that failed.
    pub(crate) tell_causes: bool,
}

impl Actions {
    /// The resolver has refused rules with more kinds and callbacks than there are numbers.
    pub(crate) fn new(grammar: &Grammar, callbacks: Callbacks) -> Self {
        let of_kind = match callbacks {
            Callbacks::Run => plain_kinds_first(grammar),
            Callbacks::Ignore => (0..grammar.kinds.len() as Action).collect(),
        };
        let first = grammar.kinds.len() as Action;
        let mut next = first;

        let of_rule = grammar.rules.iter().map(|rule| {
            if rule.callback.is_some() && callbacks == Callbacks::Run {
                next += 1;
                next - 1
            } else {
                rule.kind.map_or(SKIP, |kind| of_kind[kind.index()])
            }
        });

        Actions {
            of_rule: of_rule.collect(),
            callbacks: first..next,
            captures: Captures::new(grammar),
            messages: messages(grammar),
            tell_causes: true,
            of_kind,
        }
    }
}

/// The kinds whose tokens can be made at once, with no parsing and no callback.
///
/// A kind without a payload counts even if only callbacks make it. That keeps each action equal to
/// its variant's number, which the optimiser needs to make a token without a branch.
pub(crate) fn plain_kinds(grammar: &Grammar) -> impl Iterator<Item = (usize, &Kind)> {
    let made = Vec::from_iter(grammar.kinds_without_callback().map(|(index, _)| index));

    (grammar.kinds.iter().enumerate()).filter(move |(index, kind)| {
        match Payload::of(kind, grammar.source) {
            Payload::None => true,
            Payload::Slice => made.binary_search(index).is_ok(),
            Payload::Utf8 | Payload::Parsed => false,
        }
    })
}

/// Numbers the plain kinds first. With no gaps among their numbers, the optimiser makes their
/// tokens without a branch.
fn plain_kinds_first(grammar: &Grammar) -> Vec<Action> {
    let mut numbers = 0..;
    let mut of_kind = vec![None; grammar.kinds.len()];

    for (index, _) in plain_kinds(grammar) {
        of_kind[index] = numbers.next();
    }

    let number = |known: Option<Action>| known.or_else(|| numbers.next());
    of_kind.into_iter().filter_map(number).collect()
}

/// The index of the label that errors give for `rules[rule]`.
pub(crate) fn label_of(grammar: &Grammar, rule: usize) -> u32 {
    let kind = grammar.rules[rule].kind;

    kind.map_or(grammar.kinds.len(), |kind| kind.index()) as u32
}

fn messages(grammar: &Grammar) -> Vec<Option<u32>> {
    let mut indices = grammar.kinds.len() as u32 + 1..;
    let index = |rule: &Rule| rule.error.as_ref().and_then(|_| indices.next());

    grammar.rules.iter().map(index).collect()
}

/// The labels that [`label_of`] and [`messages`] count in.
pub(super) fn labels(grammar: &Grammar) -> Vec<String> {
    let of_kinds = grammar.kinds.iter().map(|kind| kind.label.clone());
    let messages = grammar.rules.iter().filter_map(|rule| rule.error.clone());

    of_kinds
        .chain(["skipped text".to_owned()])
        .chain(messages)
        .collect()
}
