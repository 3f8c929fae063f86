//! Plans how lexemes are cut into their captures.
//!
//! Each part is split from the rest of the lexeme just as a token is split from its trailing
//! context, and by the same code in the runtime. So automata are needed only where both sides vary
//! in length.

use std::collections::HashMap;

use lexloom_runtime::tables::action::{Action, CAPTURES};

use crate::diagnostic::Diagnostic;
use crate::grammar::{Branch, Context, Grammar, Source};
use crate::pattern::{Node, Pattern};

/// A pattern that shares its parts can be huge when expanded, so one larger than this is not
/// inspected.
const LARGEST_INSPECTED: usize = 10_000;

/// The ways in which the rules cut their lexemes. Each has an action of its own.
#[derive(Default)]
pub(crate) struct Captures {
    pub(crate) plans: Vec<Plan>,
    /// Modes that share a rule share its plans.
    indices: HashMap<Key, usize>,
}

/// A rule, the identities of its parts, and whether they take `eof`.
type Key = (usize, Vec<usize>, bool);

pub(crate) struct Plan {
    pub(crate) rule: usize,
    pub(crate) takes_end: bool,
    /// One for each part, up to the last that is captured.
    pub(crate) cuts: Vec<Cut>,
}

/// The end of one part.
pub(crate) struct Cut {
    pub(crate) is_captured: bool,
    /// The part, and all that follows it.
    pub(super) sides: Context,
    /// The arm whose context says how to split the two sides. The arms of all the cuts come first
    /// in the tables.
    pub(crate) arm: u32,
}

/// Where a cut is, if that is known in bytes.
pub(crate) enum Distance {
    FromPartStart(usize),
    FromLexemeEnd(usize),
}

impl Captures {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let mut captures = Self::default();
        let mut arms = 0..;

        let branches = grammar.modes.iter().flat_map(|mode| &mode.branches);
        for branch in branches.filter(|branch| !branch.parts.is_empty()) {
            captures.indices.entry(key(branch)).or_insert_with(|| {
                captures.plans.push(Plan::new(branch, &mut arms));
                captures.plans.len() - 1
            });
        }
        captures
    }

    /// Fails if there are more plans than the tables can number.
    pub(super) fn check(&self, grammar: &Grammar) -> Result<(), Diagnostic> {
        let Some(plan) = self.plans.get(CAPTURES.len()) else {
            return Ok(());
        };

        let message = format!(
            "a lexer can have at most {} alternatives with captures",
            CAPTURES.len()
        );
        Err(Diagnostic::error(grammar.rules[plan.rule].span, message))
    }

    /// The action of `branch`, if it has captures.
    pub(super) fn action(&self, branch: &Branch) -> Option<Action> {
        self.indices
            .get(&key(branch))
            .map(|&index| CAPTURES.start + index as Action)
    }
}

fn key(branch: &Branch) -> Key {
    let parts = branch.parts.iter().map(|part| part.pattern.identity());

    (branch.rule, parts.collect(), branch.parts_take_end)
}

impl Plan {
    fn new(branch: &Branch, arms: &mut impl Iterator<Item = u32>) -> Self {
        let parts = &branch.parts;
        let needed = parts
            .iter()
            .rposition(|part| part.is_captured)
            .map_or(0, |last| last + 1);

        let cut = |(index, arm): (usize, u32)| {
            let rest = parts[index + 1..].iter().map(|part| part.pattern.clone());
            let sides = Context {
                head: parts[index].pattern.clone(),
                tail: Pattern::concat(rest.collect()),
            };

            Cut {
                is_captured: parts[index].is_captured,
                sides,
                arm,
            }
        };

        Plan {
            rule: branch.rule,
            takes_end: branch.parts_take_end,
            cuts: (0..needed).zip(arms).map(cut).collect(),
        }
    }

    pub(crate) fn distance(&self, cut: &Cut, source: Source) -> Option<Distance> {
        let bytes = |pattern: &Pattern| {
            let is_narrow =
                source == Source::Bytes || pattern.size() <= LARGEST_INSPECTED && is_ascii(pattern);
            pattern
                .fixed_length()
                .filter(|_| is_narrow)
                .map(|length| length as usize)
        };

        match bytes(&cut.sides.tail) {
            Some(length) => Some(Distance::FromLexemeEnd(
                length.saturating_sub(self.takes_end.into()),
            )),
            None => bytes(&cut.sides.head).map(Distance::FromPartStart),
        }
    }
}

/// Whether it is plain that no match has a character beyond ASCII.
fn is_ascii(pattern: &Pattern) -> bool {
    match pattern.node() {
        Node::Set(set) => set
            .iter()
            .all(|member| char::from_u32(member).is_none_or(|c| c.is_ascii())),
        Node::Not(..) | Node::Until(..) | Node::Table(_) => false,
        node => node.operands().all(is_ascii),
    }
}
