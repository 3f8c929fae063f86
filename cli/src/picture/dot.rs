//! Writes a diagram in DOT, the language of Graphviz.

use std::fmt;

use super::{Diagram, Node, label};

pub(super) struct Dot<'a>(pub(super) &'a Diagram);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(diagram) = self;

        writeln!(f, "digraph {{")?;
        if diagram.is_tree {
            writeln!(f, "    ordering=out;")?;
            writeln!(f, "    node [shape=box, style=rounded];")?;
            writeln!(f, "    edge [arrowhead=none];")?;
        } else {
            writeln!(f, "    rankdir=LR;")?;
            writeln!(f, "    node [shape=circle];")?;
        }

        for (id, node) in diagram.nodes.iter().enumerate() {
            write_node(f, id, node)?;
        }

        for edge in &diagram.edges {
            write!(f, "    {} -> {}", edge.from, edge.to)?;
            if !edge.label.is_empty() {
                write!(f, " [label=\"{}\"]", escape(&edge.label))?;
            }
            writeln!(f, ";")?;
        }

        writeln!(f, "}}")
    }
}

fn write_node(f: &mut fmt::Formatter<'_>, id: usize, node: &Node) -> fmt::Result {
    write!(f, "    {id} [label=\"{}", escape(&node.name))?;
    if let Some(caption) = &node.caption {
        write!(f, "\\n{}", escape(caption))?;
    }

    let shape = if node.is_accepting {
        ", shape=doublecircle"
    } else {
        ""
    };
    writeln!(f, "\"{shape}];")?;

    if node.is_start {
        writeln!(f, "    start{id} [shape=none, label=\"\", width=0];")?;
        writeln!(f, "    start{id} -> {id};")?;
    }

    Ok(())
}

/// Graphviz reads both backslash escapes and HTML entities inside quotes.
fn escape(text: &str) -> String {
    let escape_line = |line: &String| {
        line.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    };

    let lines: Vec<String> = label::lines(text).iter().map(escape_line).collect();
    lines.join("\\n")
}
