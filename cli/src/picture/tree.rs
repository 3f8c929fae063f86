//! Lays out a tree from the top down, with each node's children in their order.

use super::curve::Curve;
use super::geometry::{Point, Rect};
use super::layout::{Figure, Layout, Route};
use super::{Diagram, label};

const SIBLING_GAP: f64 = 14.0;
const LEVEL_GAP: f64 = 26.0;

pub(super) fn lay_out(diagram: &Diagram) -> Layout {
    let mut tree = Tree {
        diagram,
        bodies: diagram.nodes.iter().map(|node| body(&node.name)).collect(),
    };
    tree.place(0, Point::default());

    let route = |from: Rect, to: Rect| Route {
        curve: Curve::line(from.centre, to.centre).between(from, to),
        label: None,
    };

    Layout {
        routes: (diagram.edges.iter())
            .map(|edge| route(tree.bodies[edge.from], tree.bodies[edge.to]))
            .collect(),
        figures: tree.bodies.into_iter().map(Figure::bare).collect(),
    }
}

fn body(name: &str) -> Rect {
    let text = label::measure(name).grown(7.0);

    Rect::sized(text.height.max(text.width + 8.0), text.height)
}

struct Tree<'a> {
    diagram: &'a Diagram,
    bodies: Vec<Rect>,
}

impl<'a> Tree<'a> {
    fn children(&self, id: usize) -> impl Iterator<Item = usize> + use<'a> {
        let edges = self.diagram.edges.iter();

        edges
            .filter(move |edge| edge.from == id)
            .map(|edge| edge.to)
    }

    fn children_width(&self, id: usize) -> f64 {
        self.children(id).map(|child| self.width(child)).sum()
    }

    fn width(&self, id: usize) -> f64 {
        self.children_width(id)
            .max(self.bodies[id].width + SIBLING_GAP)
    }

    /// Places a subtree with the middle of its top at `top`.
    fn place(&mut self, id: usize, top: Point) {
        let height = self.bodies[id].height;
        self.bodies[id].centre = top.shifted(0.0, height / 2.0);

        // A node with widely spread children stands higher above them, so that its edges do not
        // touch the children in between.
        let fan = self.children_width(id);
        let mut corner = top.shifted(-fan / 2.0, height + LEVEL_GAP.max(fan / 8.0));

        for child in self.children(id) {
            let width = self.width(child);
            self.place(child, corner.shifted(width / 2.0, 0.0));
            corner.x += width;
        }
    }
}
