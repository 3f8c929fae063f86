//! Draws a laid-out diagram as SVG.
//!
//! Colours are attributes, so the file looks the same in any viewer. The classes and `data-`
//! attributes are there for the page of `explain`, which restyles and highlights the parts.

use std::fmt::{self, Formatter};

use quick_xml::escape::escape;

use super::curve::Curve;
use super::geometry::Rect;
use super::label::{self, FONT_SIZE, LINE_HEIGHT};
use super::layout::{ARROW_LENGTH, Figure, Layout, Route};
use super::{Diagram, Edge, Node};
use crate::terminal::escape_controls;

const FONT: &str = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";
const MARGIN: f64 = 12.0;

const PAPER: &str = "#ffffff";
const INK: &str = "#1f2937";
const LINE: &str = "#64748b";
const STATE: &str = "#f1f5f9";
/// Tinted, so that a label like `-` is not taken for a piece of its edge.
const LABEL: &str = "#e8edf4";
const ACCEPTING: &str = "#dcf5e7";
const CAPTION: &str = "#166534";

pub(super) struct Svg<'a> {
    diagram: &'a Diagram,
    layout: &'a Layout,
}

impl<'a> Svg<'a> {
    pub(super) fn new(diagram: &'a Diagram, layout: &'a Layout) -> Self {
        Self { diagram, layout }
    }
}

impl fmt::Display for Svg<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let bounds = self.layout.bounds().grown(MARGIN);
        let (left, top, width, height) = (bounds.left(), bounds.top(), bounds.width, bounds.height);
        let edges = self.diagram.edges.iter().zip(&self.layout.routes);

        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="{left:.1} {top:.1} {width:.0} {height:.0}" font-family="{FONT}" font-size="{FONT_SIZE}" text-anchor="middle" stroke-width="1.3">"#
        )?;
        rect(f, bounds, 0.0, PAPER, "none")?;

        for (edge, route) in edges.clone() {
            open_edge(f, "edge", edge)?;
            stroke(f, &route.curve, !self.diagram.is_tree)?;
            writeln!(f, "</g>")?;
        }

        // Labels go after all the curves, so that none is struck through.
        for (edge, route) in edges {
            edge_label(f, edge, route)?;
        }

        for (id, figure) in self.layout.figures.iter().enumerate() {
            node(f, id, &self.diagram.nodes[id], figure)?;
        }

        writeln!(f, "</svg>")
    }
}

fn open_edge(f: &mut Formatter<'_>, class: &str, edge: &Edge) -> fmt::Result {
    write!(
        f,
        r#"<g class="{class}" data-edge="{}-{}">"#,
        edge.from, edge.to
    )
}

fn edge_label(f: &mut Formatter<'_>, edge: &Edge, route: &Route) -> fmt::Result {
    let Some(place) = route.label else {
        return Ok(());
    };

    open_edge(f, "label", edge)?;
    rect(f, place, 5.0, LABEL, "none")?;
    text(
        f,
        &edge.label,
        place,
        INK,
        label::edge_font_size(&edge.label),
    )?;
    writeln!(f, "</g>")
}

fn node(f: &mut Formatter<'_>, id: usize, node: &Node, figure: &Figure) -> fmt::Result {
    let body = figure.body;
    let (class, fill) = if node.is_accepting {
        ("node accepting", ACCEPTING)
    } else {
        ("node", STATE)
    };

    if let Some(arrow) = figure.start_arrow() {
        write!(f, r#"<g class="start">"#)?;
        stroke(f, &arrow, true)?;
        writeln!(f, "</g>")?;
    }

    write!(f, r#"<g class="{class}" data-state="{id}">"#)?;
    rect(f, body, body.height / 2.0, fill, INK)?;
    if node.is_accepting {
        let ring = body.grown(-4.0);
        rect(f, ring, ring.height / 2.0, "none", INK)?;
    }

    text(f, &node.name, body, INK, FONT_SIZE)?;
    if let Some((caption, place)) = node.caption.as_ref().zip(figure.caption()) {
        text(f, caption, place, CAPTION, FONT_SIZE)?;
    }

    writeln!(f, "</g>")
}

fn stroke(f: &mut Formatter<'_>, curve: &Curve, has_arrowhead: bool) -> fmt::Result {
    write!(f, r#"<path d="{curve}" fill="none" stroke="{LINE}"/>"#)?;
    if !has_arrowhead {
        return Ok(());
    }

    let (base, (dx, dy)) = (curve.end(), curve.heading());
    let half_width = 0.42 * ARROW_LENGTH;
    let tip = base.shifted(dx * ARROW_LENGTH, dy * ARROW_LENGTH);
    let left = base.shifted(dy * half_width, -dx * half_width);
    let right = base.shifted(-dy * half_width, dx * half_width);

    write!(
        f,
        r#"<polygon points="{tip} {left} {right}" fill="{LINE}"/>"#
    )
}

fn rect(f: &mut Formatter<'_>, rect: Rect, radius: f64, fill: &str, stroke: &str) -> fmt::Result {
    let (x, y, width, height) = (rect.left(), rect.top(), rect.width, rect.height);

    write!(
        f,
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{radius}" fill="{fill}" stroke="{stroke}"/>"#
    )
}

fn text(f: &mut Formatter<'_>, text: &str, place: Rect, fill: &str, size: f64) -> fmt::Result {
    let lines = label::lines(text);
    let whole = escape_controls(text);

    // A label that was cut short shows in full under the pointer.
    if lines.concat() != whole {
        write!(f, "<title>{}</title>", escape(whole))?;
    }

    let resized = if size == FONT_SIZE {
        String::new()
    } else {
        format!(r#" font-size="{size}""#)
    };
    let x = place.centre.x;
    let mut y = place.centre.y + 0.35 * size - (lines.len() as f64 - 1.0) * LINE_HEIGHT / 2.0;

    for line in lines {
        write!(
            f,
            r#"<text x="{x:.1}" y="{y:.1}" fill="{fill}"{resized}>{}</text>"#,
            escape(line)
        )?;
        y += LINE_HEIGHT;
    }

    Ok(())
}
