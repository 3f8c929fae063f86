//! Pictures of automata and of syntax trees.
//!
//! A [`Diagram`] says what to draw. `dot` and `mermaid` hand it to other programs. Otherwise
//! `layered` or `tree` places the nodes, `ports` and `route` lead the edges between them, and
//! `svg` or `tikz` draws.

mod curve;
mod dot;
mod geometry;
mod label;
mod layered;
mod layout;
mod mermaid;
mod ports;
mod route;
mod svg;
#[cfg(test)]
mod tests;
mod tikz;
mod tree;

use lexloom_compiler::workbench::{Automaton, Tree, spell_word};

pub(crate) use layout::TooLarge;

/// Named nodes and labelled edges, with at most one edge from any node to any other.
#[derive(Debug, Default)]
pub(crate) struct Diagram {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// A tree hangs from node 0, and the order of each node's edges matters.
    is_tree: bool,
}

#[derive(Debug, Default)]
struct Node {
    name: String,
    /// Written beneath the node: the rule that a state accepts.
    caption: Option<String>,
    is_start: bool,
    is_accepting: bool,
}

#[derive(Debug)]
struct Edge {
    from: usize,
    to: usize,
    label: String,
}

pub(crate) struct Drawing {
    /// An `<svg>` element, which is also a whole SVG file.
    pub(crate) markup: String,
    pub(crate) width: f64,
}

impl Edge {
    fn is_loop(&self) -> bool {
        self.from == self.to
    }
}

impl From<&Automaton> for Diagram {
    fn from(automaton: &Automaton) -> Self {
        let node = |state| Node {
            name: match automaton.state_output(state) {
                Some(output) => format!("{}/{}", automaton.name(state), spell_word(output)),
                None => automaton.name(state).to_owned(),
            },
            caption: automaton.accepted_rule(state).map(str::to_owned),
            is_start: state == automaton.nfa().start(),
            is_accepting: automaton.is_accepting(state),
        };
        let edges = automaton.edges().into_iter().map(|edge| Edge {
            from: edge.from.index(),
            to: edge.to.index(),
            label: edge.label,
        });

        Self {
            nodes: automaton.nfa().states().map(node).collect(),
            edges: edges.collect(),
            is_tree: false,
        }
    }
}

impl From<&Tree> for Diagram {
    fn from(tree: &Tree) -> Self {
        let mut diagram = Self {
            is_tree: true,
            ..Self::default()
        };
        let mut pending = vec![(None, tree)];

        while let Some((parent, subtree)) = pending.pop() {
            let id = diagram.nodes.len();

            diagram.nodes.push(Node {
                name: subtree.label.clone(),
                ..Node::default()
            });
            diagram.edges.extend(parent.map(|from| Edge {
                from,
                to: id,
                label: String::new(),
            }));
            pending.extend(subtree.children.iter().rev().map(|child| (Some(id), child)));
        }

        diagram
    }
}

impl Diagram {
    /// The diagram in Graphviz's language.
    pub(crate) fn dot(&self) -> String {
        dot::Dot(self).to_string()
    }

    /// The diagram as a Mermaid flowchart.
    pub(crate) fn mermaid(&self) -> String {
        mermaid::Mermaid(self).to_string()
    }

    /// The diagram drawn, with no help from another program.
    pub(crate) fn svg(&self) -> Result<Drawing, TooLarge> {
        let layout = layout::Layout::of(self)?;

        Ok(Drawing {
            markup: svg::Svg::new(self, &layout).to_string(),
            width: layout.bounds().width,
        })
    }

    /// The diagram as a `tikzpicture`, laid out as the SVG is.
    pub(crate) fn tikz(&self) -> Result<String, TooLarge> {
        Ok(tikz::Tikz::new(self, &layout::Layout::of(self)?).to_string())
    }

    /// Where each node would be drawn, in pixels. Those of a diagram too large go in a grid.
    pub(crate) fn positions(&self) -> Vec<(f64, f64)> {
        const SPACING: f64 = 100.0;

        let Ok(layout) = layout::Layout::of(self) else {
            let side = self.nodes.len().isqrt();
            let along = |cell: usize| SPACING * (cell + 1) as f64;

            return (0..self.nodes.len())
                .map(|id| (along(id % side), along(id / side)))
                .collect();
        };

        let centres = layout.figures.iter().map(|figure| figure.body.centre);
        centres
            .map(|centre| (centre.x + SPACING / 2.0, centre.y + SPACING / 2.0))
            .collect()
    }
}
