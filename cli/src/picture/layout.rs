//! Where everything in a picture goes.

use std::fmt;

use super::curve::Curve;
use super::geometry::{Point, Rect};
use super::{Diagram, Node, label, layered, route, tree};

/// Past these sizes a picture is a tangle that says less than the table does.
const MAX_NODES: usize = 100;
const MAX_EDGES: usize = 200;

pub(super) const ARROW_LENGTH: f64 = 9.0;

const MIN_DIAMETER: f64 = 36.0;
const MAX_DIAMETER: f64 = 54.0;
const LOOP_HEIGHT: f64 = 28.0;
const START_ARROW_LENGTH: f64 = 26.0;

/// A diagram with too many nodes or edges to be worth drawing.
#[derive(Debug)]
pub(crate) struct TooLarge {
    nodes: usize,
    edges: usize,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "too large to draw legibly: it has {} nodes and {} edges, \
             and pictures stop at {MAX_NODES} nodes or {MAX_EDGES} edges",
            self.nodes, self.edges
        )
    }
}

/// A figure for each node of a diagram and a route for each edge, in the diagram's order.
pub(super) struct Layout {
    pub(super) figures: Vec<Figure>,
    pub(super) routes: Vec<Route>,
}

pub(super) struct Route {
    /// It stops short of the target, to leave room for an arrowhead.
    pub(super) curve: Curve,
    pub(super) label: Option<Rect>,
}

impl Layout {
    pub(super) fn of(diagram: &Diagram) -> Result<Self, TooLarge> {
        let (nodes, edges) = (diagram.nodes.len(), diagram.edges.len());

        if nodes > MAX_NODES || edges > MAX_EDGES {
            Err(TooLarge { nodes, edges })
        } else if diagram.is_tree {
            Ok(tree::lay_out(diagram))
        } else {
            Ok(route::route(diagram, layered::place(diagram)))
        }
    }

    pub(super) fn bounds(&self) -> Rect {
        let parts = self.figures.iter().flat_map(Figure::parts);
        let labels = self.routes.iter().filter_map(|route| route.label);
        let points = self.routes.iter().flat_map(|route| route.curve.samples());

        Rect::around(
            parts
                .chain(labels)
                .chain(points.map(|point| Rect::default().at(point))),
        )
    }
}

/// A node with all that is attached to it: a loop above, a caption below, a start arrow before.
#[derive(Default)]
pub(super) struct Figure {
    pub(super) body: Rect,
    loop_label: Option<Rect>,
    caption: Option<Rect>,
    is_start: bool,
}

impl Figure {
    /// The figure of a state, centred on the origin. It is a circle, stretched sideways for a long
    /// name.
    pub(super) fn state(node: &Node, loop_label: Option<&str>) -> Self {
        let name = label::measure(&node.name);
        let diameter = MIN_DIAMETER.max(name.width + 18.0);
        let height = if diameter <= MAX_DIAMETER {
            diameter
        } else {
            MIN_DIAMETER.max(name.height + 20.0)
        };
        let width = height.max(name.width + 18.0).max(name.width + name.height);

        Self {
            body: Rect::sized(width, height),
            loop_label: loop_label.map(edge_label),
            caption: node.caption.as_deref().map(label::measure),
            is_start: node.is_start,
        }
    }

    pub(super) fn bare(body: Rect) -> Self {
        Self {
            body,
            ..Self::default()
        }
    }

    pub(super) fn is_smallest(&self) -> bool {
        self.body.width <= MIN_DIAMETER
    }

    pub(super) fn caption(&self) -> Option<Rect> {
        let caption = self.caption?;
        let y = self.body.bottom() + 3.0 + caption.height / 2.0;

        Some(caption.at(Point::new(self.body.centre.x, y)))
    }

    pub(super) fn start_arrow(&self) -> Option<Curve> {
        let tip = Point::new(self.body.left(), self.body.centre.y);
        let before = |distance: f64| tip.shifted(-distance, 0.0);

        self.is_start
            .then(|| Curve::line(before(START_ARROW_LENGTH), before(ARROW_LENGTH)))
    }

    pub(super) fn self_loop(&self) -> Route {
        let top = Point::new(self.body.centre.x, self.body.top());
        let rise = -1.4 * LOOP_HEIGHT;
        let curve = Curve::cubic([
            top.shifted(-6.0, 6.0),
            top.shifted(-26.0, rise),
            top.shifted(26.0, rise),
            top.shifted(6.0, 6.0),
        ]);

        Route {
            curve: curve.between(self.body, self.body.grown(ARROW_LENGTH)),
            label: self.loop_label(),
        }
    }

    fn loop_label(&self) -> Option<Rect> {
        let label = self.loop_label?;
        let y = self.body.top() - LOOP_HEIGHT - 1.0 - label.height / 2.0;

        Some(label.at(Point::new(self.body.centre.x, y)))
    }

    /// The angles at which edges may meet either side, in degrees below the level.
    pub(super) fn free_arc(&self) -> (f64, f64) {
        let up = if self.loop_label.is_some() {
            45.0
        } else {
            68.0
        };
        let down = if self.caption.is_some() { 35.0 } else { 68.0 };

        (-up, down)
    }

    /// The loop, the caption and the start arrow, which even the node's own edges must not cross.
    pub(super) fn attachments(&self) -> impl Iterator<Item = Rect> + use<> {
        let Point { x, y } = self.body.centre;
        let self_loop = self.loop_label.map(|_| {
            Rect::sized(26.0, LOOP_HEIGHT).at(Point::new(x, self.body.top() - LOOP_HEIGHT / 2.0))
        });
        let start_arrow = self.is_start.then(|| {
            let middle = self.body.left() - START_ARROW_LENGTH / 2.0;
            Rect::sized(START_ARROW_LENGTH, 8.0).at(Point::new(middle, y))
        });

        [self_loop, self.loop_label(), self.caption(), start_arrow]
            .into_iter()
            .flatten()
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = Rect> + use<> {
        self.attachments().chain([self.body])
    }

    /// The space that the layout must keep free for this figure. The body is in the middle of it,
    /// so that a chain of states lies on one straight line.
    pub(super) fn room(&self) -> Rect {
        let all = Rect::around(self.parts());
        let Point { x, y } = self.body.centre;
        let reach_y = (y - all.top()).max(all.bottom() - y);

        // Nothing stands to the left of a start state, so its arrow needs no room of its own.
        Rect::sized(2.0 * (all.right() - x), 2.0 * reach_y).at(self.body.centre)
    }
}

/// The room that the label of an edge takes.
pub(super) fn edge_label(text: &str) -> Rect {
    let scale = label::edge_font_size(text) / label::FONT_SIZE;
    let text = label::measure(text);

    Rect::sized(scale * text.width + 6.0, text.height)
}
