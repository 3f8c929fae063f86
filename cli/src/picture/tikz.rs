//! Draws a laid-out diagram as a `tikzpicture`, in the styles of TikZ's automata library.

use std::fmt::{self, Formatter};

use super::geometry::Point;
use super::layout::{Figure, Layout, Route};
use super::{Diagram, Edge, Node, label};
use crate::tex;

/// The points that one pixel of the layout becomes, which gives 10-point text the room it needs.
const POINTS_PER_PIXEL: f64 = 0.7;

pub(super) struct Tikz<'a> {
    diagram: &'a Diagram,
    layout: &'a Layout,
}

impl<'a> Tikz<'a> {
    pub(super) fn new(diagram: &'a Diagram, layout: &'a Layout) -> Self {
        Self { diagram, layout }
    }

    fn node(&self, f: &mut Formatter<'_>, id: usize, node: &Node, figure: &Figure) -> fmt::Result {
        let body = figure.body;
        let (width, height) = (
            body.width * POINTS_PER_PIXEL,
            body.height * POINTS_PER_PIXEL,
        );

        let mut styles = vec![
            if self.diagram.is_tree {
                "draw"
            } else {
                "state"
            }
            .to_owned(),
        ];
        styles.extend(node.is_start.then(|| "initial".to_owned()));
        styles.extend(node.is_accepting.then(|| "accepting".to_owned()));
        if width > height || self.diagram.is_tree {
            styles.push(format!(
                "rectangle, rounded corners={:.0}pt, minimum width={width:.0}pt, minimum height={height:.0}pt",
                (height / 2.0).floor()
            ));
        } else if !figure.is_smallest() {
            styles.push(format!("minimum size={width:.0}pt"));
        }

        writeln!(
            f,
            r"  \node[{}] (s{id}) at {} {{{}}};",
            styles.join(", "),
            at(body.centre),
            text(&node.name)
        )?;
        match node.caption.as_ref().zip(figure.caption()) {
            Some((caption, place)) => {
                writeln!(f, r"  \node at {} {{{}}};", at(place.centre), text(caption))
            }
            None => Ok(()),
        }
    }

    fn edge(&self, f: &mut Formatter<'_>, edge: &Edge, route: &Route) -> fmt::Result {
        let (from, to) = (edge.from, edge.to);
        if self.diagram.is_tree {
            return writeln!(f, r"  \draw (s{from}) -- (s{to});");
        }
        if edge.is_loop() {
            return writeln!(
                f,
                r"  \path[->] (s{from}) edge[loop above] node {{{}}} (s{to});",
                text(&edge.label)
            );
        }

        if route.curve.is_level() {
            return writeln!(f, r"  \draw[->] (s{from}) -- (s{to});");
        }

        // The ends are given by name, so that TikZ joins the curve to the states as it draws them.
        write!(f, r"  \draw[->] (s{from})")?;
        for [_, first, second, end] in route.curve.segments() {
            write!(
                f,
                " .. controls {} and {} .. {}",
                at(*first),
                at(*second),
                at(*end)
            )?;
        }
        writeln!(f, " -- (s{to});")
    }
}

impl fmt::Display for Tikz<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            r"% In the preamble: \usepackage{{tikz}} \usetikzlibrary{{automata}}"
        )?;
        writeln!(
            f,
            r"\begin{{tikzpicture}}[x={POINTS_PER_PIXEL}pt, y=-{POINTS_PER_PIXEL}pt, >=stealth,
    initial text=, align=center, inner sep=1.5pt, every state/.style={{minimum size=25pt, inner sep=0pt}}]"
        )?;

        for (id, figure) in self.layout.figures.iter().enumerate() {
            self.node(f, id, &self.diagram.nodes[id], figure)?;
        }

        let edges = self.diagram.edges.iter().zip(&self.layout.routes);
        edges
            .clone()
            .try_for_each(|(edge, route)| self.edge(f, edge, route))?;

        // Labels go after all the curves, so that none is struck through. They are tinted, so that
        // one like `-` is not taken for a piece of its edge.
        for (edge, route) in edges.filter(|(edge, _)| !edge.is_loop()) {
            if let Some(place) = route.label {
                writeln!(
                    f,
                    r"  \node[fill=black!7, rounded corners=2pt] at {} {{{}}};",
                    at(place.centre),
                    text(&edge.label)
                )?;
            }
        }

        writeln!(f, r"\end{{tikzpicture}}")
    }
}

fn at(point: Point) -> String {
    format!("({point})")
}

fn text(text: &str) -> String {
    let lines: Vec<String> = label::lines(text)
        .iter()
        .map(|line| tex::escape(line))
        .collect();

    // The braces keep a `[` or a `*` that starts a line from being taken as part of the `\\`.
    lines.join(r"\\{}")
}
