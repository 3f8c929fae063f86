//! Says in words what the symbols and the states of some tables are, for people who read them.

use std::collections::VecDeque;

use lexloom_runtime::tables::symbol::FIRST_CLASS;
use lexloom_runtime::tables::{StateId, Verdict};

use super::actions::Actions;
use super::machine::{Machine, Role};
use super::{Layout, lay_out};
use crate::analysis::Analysis;
use crate::analysis::examples::{LONGEST_SHOWN, spell};
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// The most ranges of a symbol that are spelled out.
const MOST_RANGES: usize = 6;

/// Tables, with a line of text for each of their parts.
pub(crate) struct Legend {
    pub(crate) layout: Layout,
    /// The characters of each symbol from [`FIRST_CLASS`] on, such as `'0'-'9' '_'`.
    pub(crate) classes: Vec<String>,
    /// For each state in order, a shortest text that leads to it, and what it accepts.
    pub(crate) states: Vec<String>,
}

impl Legend {
    pub(crate) fn new(analysis: &Analysis, actions: &Actions) -> Result<Self, Diagnostic> {
        let (layout, machine) = lay_out(analysis, actions)?;
        let ways = ways(&machine);

        let describe = |&id: &StateId| {
            let (grammar, way) = (&analysis.grammar, ways[id as usize].as_deref());

            place(grammar, &machine, id, way) + &verdicts(grammar, &machine, id)
        };

        Ok(Legend {
            classes: classes(&machine),
            states: layout.nodes.iter().map(describe).collect(),
            layout,
        })
    }
}

fn classes(machine: &Machine) -> Vec<String> {
    let mut classes = vec![Vec::new(); machine.symbols.count() - FIRST_CLASS];

    for &(first, last, symbol) in &machine.symbols.ranges {
        let class = &mut classes[symbol - FIRST_CLASS];

        match class.len() {
            ..MOST_RANGES if first == last => class.push(character(first)),
            ..MOST_RANGES => class.push(format!("{}-{}", character(first), character(last))),
            MOST_RANGES => class.push("and more".to_owned()),
            _ => {}
        }
    }
    classes.iter().map(|class| class.join(" ")).collect()
}

/// Only ASCII stands as itself, so that the text does not depend on Unicode's version.
fn character(member: u32) -> String {
    match char::from_u32(member).filter(char::is_ascii) {
        Some(character) => format!("{character:?}"),
        None => format!("0x{member:X}"),
    }
}

/// For each state that a token can reach, the start of a shortest text that does.
fn ways(machine: &Machine) -> Vec<Option<Vec<u32>>> {
    let mut ways = vec![None; machine.nodes.len()];
    let starts = machine.starts.iter().flatten();
    let mut unvisited: VecDeque<_> = starts.map(|&start| (start, Vec::new())).collect();

    while let Some((id, way)) = unvisited.pop_front() {
        for &(symbol, target) in &*machine.node(id).moves {
            if symbol >= FIRST_CLASS && ways[target as usize].is_none() {
                let mut longer = way.clone();
                longer.push(machine.symbols.first_of(symbol));
                longer.truncate(LONGEST_SHOWN + 1);

                ways[target as usize] = Some(longer.clone());
                unvisited.push_back((target, longer));
            }
        }
    }

    // The lanes enter the original of a copy by the same text.
    for id in machine.ids() {
        let original = machine.original(id) as usize;

        if ways[original].is_none() {
            ways[original] = ways[id as usize].clone();
        }
    }
    ways
}

fn place(grammar: &Grammar, machine: &Machine, id: StateId, way: Option<&[u32]>) -> String {
    let node = machine.node(id);
    let mode = &grammar.modes[usize::from(node.mode)].name;

    match (node.role, way) {
        (Role::Start, _) => format!("the start of {mode}"),
        (Role::Context, _) => "in the search for the end of a head".to_owned(),
        (Role::Unexpected, _) => format!("in {mode}, after a character that begins no token"),
        (Role::Unclear, _) | (_, None) => format!("in {mode}, where a token is read again"),
        (_, Some(way)) => format!("in {mode}, after {}", spell(way, grammar.source)),
    }
}

fn verdicts(grammar: &Grammar, machine: &Machine, id: StateId) -> String {
    let node = machine.node(id);
    if node.role == Role::Context {
        return String::new();
    }

    let name = |arm: u32| {
        let kind = grammar.kinds.get(machine.arm_labels[arm as usize] as usize);

        match kind {
            Some(kind) => kind.name.as_str(),
            None if machine.arms[arm as usize].error.is_some() => "an error",
            None => "skip",
        }
    };

    let mut text = match node.verdict {
        Verdict::Reject => String::new(),
        Verdict::Accept(arm) => format!("; accepts {}", name(arm)),
        Verdict::LookAhead(_) => "; looks ahead".to_owned(),
    };
    if let Some(arm) = node.taking_end {
        text += &format!("; accepts {} at the end of input", name(arm));
    }
    text
}
