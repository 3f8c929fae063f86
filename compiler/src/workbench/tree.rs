//! Labelled trees: the syntax tree of a pattern, and the choices of an NFA.

use std::fmt;

use super::{Regex, SymbolNames};
use crate::pattern::{Node, Pattern};

/// A tree of labels. It prints with a line for each node, joined by box-drawing characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tree {
    /// The text of this node.
    pub label: String,
    /// The nodes under it, from left to right.
    pub children: Vec<Tree>,
}

impl Tree {
    /// A node with `children` under it.
    pub fn new(label: impl Into<String>, children: Vec<Self>) -> Self {
        let label = label.into();
        Self { label, children }
    }

    /// The syntax tree of `pattern`, with shared parts written out each time.
    ///
    /// It has at most twice [`Pattern::size`] nodes, so check that first if it may be huge.
    pub fn from_pattern(pattern: &Pattern) -> Self {
        Self::with_names(pattern, &SymbolNames::default())
    }

    /// Like [`Self::from_pattern`], for a regex that may have named symbols.
    pub fn from_regex(regex: &Regex) -> Self {
        Self::with_names(regex.pattern(), regex.symbol_names())
    }

    fn with_names(pattern: &Pattern, names: &SymbolNames) -> Self {
        let operands = pattern.node().operands();
        let label = match pattern.node() {
            Node::Set(set) => names.spell_class(set),
            Node::Epsilon => "ε".to_owned(),
            Node::Nothing => "∅".to_owned(),
            node => operator_name(node),
        };

        Self::new(
            label,
            operands
                .map(|operand| Self::with_names(operand, names))
                .collect(),
        )
    }

    fn write_children(&self, indent: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, child) in self.children.iter().enumerate() {
            let is_last = index + 1 == self.children.len();
            let (branch, trunk) = if is_last {
                ("└─", "  ")
            } else {
                ("├─", "│ ")
            };

            writeln!(f, "{indent}{branch} {}", child.label)?;
            child.write_children(&format!("{indent}{trunk} "), f)?;
        }

        Ok(())
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.label)?;
        self.write_children("", f)
    }
}

/// The textbook's word for the operator.
pub(super) fn operator_name(node: &Node) -> String {
    let name = match *node {
        Node::Epsilon => "empty word",
        Node::Nothing => "empty set",
        Node::Set(_) => "symbol",
        Node::Concat(_) => "concat",
        Node::Choice(_) => "union",
        Node::Repeat { min, max, .. } => match (min, max) {
            (0, None) => "star",
            (1, None) => "plus",
            (0, Some(1)) => "optional",
            _ => return format!("repeat {}", counts(min, max)),
        },
        Node::Not(..) => "complement",
        Node::And(..) => "intersect",
        Node::Minus(..) => "difference",
        Node::Until(..) => "until",
        Node::Table(_) => "automaton",
    };

    name.to_owned()
}

/// `{2}`, `{2,}` or `{2,5}`.
pub(super) fn counts(min: u32, max: Option<u32>) -> String {
    match max {
        None => format!("{{{min},}}"),
        Some(max) if max == min => format!("{{{min}}}"),
        Some(max) => format!("{{{min},{max}}}"),
    }
}
