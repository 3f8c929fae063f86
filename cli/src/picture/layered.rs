//! Places the states of an automaton in columns, from left to right.
//!
//! The `dagre` crate does the hard part: it chooses the columns, orders each to avoid crossings,
//! and reserves a place for every edge in every column that the edge passes.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};

use super::geometry::{Point, Rect};
use super::layout::{self, Figure};
use super::{Diagram, Edge, ports};

/// How much wider the gap between two columns grows for each pixel that an edge climbs in it.
const GAP_PER_CLIMB: f64 = 0.2;

pub(super) struct Placement {
    pub(super) figures: Vec<Figure>,
    /// A track for each edge but the loops.
    pub(super) tracks: Vec<Option<Track>>,
}

/// Where an edge meets each column, from left to right, starting and ending at a state's centre.
pub(super) struct Track {
    pub(super) points: Vec<Point>,
    /// Where it leaves the state on its left, and where it meets the one on its right.
    pub(super) ports: [Point; 2],
    pub(super) label: Rect,
}

type Dagre = Graph<NodeLabel, EdgeLabel>;

pub(super) fn place(diagram: &Diagram) -> Placement {
    let mut figures = figures(diagram);
    let mut graph = graph(diagram, &figures);

    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 22.0,
        edgesep: 14.0,
        ranksep: 46.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));

    for (id, figure) in figures.iter_mut().enumerate() {
        let node = graph.node(&id.to_string()).expect("every node was added");
        figure.body.centre = point(node.x, node.y);
    }

    let tracks = (diagram.edges.iter().enumerate())
        .map(|(id, edge)| track(diagram, &graph, &figures, id, edge))
        .collect();

    let mut placement = Placement { figures, tracks };
    placement.widen_steep_gaps();
    ports::assign(&mut placement);
    placement
}

fn figures(diagram: &Diagram) -> Vec<Figure> {
    let loop_label = |id| {
        let edge = diagram
            .edges
            .iter()
            .find(|edge| edge.is_loop() && edge.from == id);
        edge.map(|edge| edge.label.as_str())
    };

    (diagram.nodes.iter().enumerate())
        .map(|(id, node)| Figure::state(node, loop_label(id)))
        .collect()
}

fn graph(diagram: &Diagram, figures: &[Figure]) -> Dagre {
    let mut graph = Graph::with_options(GraphOptions {
        directed: true,
        multigraph: true,
        compound: true,
    });

    // Cycles are broken by a search from the first node, which should be the start.
    let mut order: Vec<usize> = (0..figures.len()).collect();
    order.sort_by_key(|&id| !diagram.nodes[id].is_start);

    for id in order {
        let Rect { width, height, .. } = figures[id].room();
        let node = NodeLabel {
            width,
            height,
            ..NodeLabel::default()
        };

        graph.set_node(id.to_string(), Some(node));
    }

    for (id, edge) in diagram
        .edges
        .iter()
        .enumerate()
        .filter(|(_, edge)| !edge.is_loop())
    {
        let Rect { width, height, .. } = layout::edge_label(&edge.label);
        let label = EdgeLabel {
            width,
            height,
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        let [from, to] = ends(diagram, edge).map(|end| end.to_string());

        graph.set_edge(from, to, Some(label), Some(&id.to_string()));
    }

    graph
}

/// An edge into a start state is placed as if it left it, which keeps the start leftmost.
fn ends(diagram: &Diagram, edge: &Edge) -> [usize; 2] {
    if diagram.nodes[edge.to].is_start {
        [edge.to, edge.from]
    } else {
        [edge.from, edge.to]
    }
}

fn track(
    diagram: &Diagram,
    graph: &Dagre,
    figures: &[Figure],
    id: usize,
    edge: &Edge,
) -> Option<Track> {
    let [from, to] = ends(diagram, edge);
    let placed = graph.edge(&from.to_string(), &to.to_string(), Some(&id.to_string()))?;

    // The first and last of dagre's points are on the borders of the states' rooms.
    let inner = &placed.points[1..placed.points.len() - 1];
    let mut points: Vec<Point> = inner.iter().map(|at| Point::new(at.x, at.y)).collect();
    points.extend([figures[from].body.centre, figures[to].body.centre]);
    points.sort_by(|a, b| a.x.total_cmp(&b.x));

    let label = layout::edge_label(&edge.label).at(point(placed.x, placed.y));
    Some(Track {
        points,
        ports: Default::default(),
        label,
    })
}

fn point(x: Option<f64>, y: Option<f64>) -> Point {
    Point::new(x.unwrap_or_default(), y.unwrap_or_default())
}

impl Placement {
    /// Edges that climb steeply run together, so the gaps that they cross are widened.
    fn widen_steep_gaps(&mut self) {
        let mut climbs: Vec<(f64, f64)> = (self.tracks.iter().flatten())
            .flat_map(|track| track.points.windows(2))
            .map(|pair| (pair[0].x.round(), (pair[1].y - pair[0].y).abs()))
            .collect();

        // Keep the greatest climb out of each column.
        climbs.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1)));
        climbs.dedup_by_key(|(column, _)| *column);

        let shift = |point: &mut Point| {
            let before = climbs.iter().filter(|(column, _)| *column < point.x - 1.0);
            point.x += GAP_PER_CLIMB * before.map(|(_, climb)| climb).sum::<f64>();
        };

        for figure in &mut self.figures {
            shift(&mut figure.body.centre);
        }
        for track in self.tracks.iter_mut().flatten() {
            shift(&mut track.label.centre);
            track.points.iter_mut().for_each(shift);
        }
    }
}
