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

/// The most that steep edges may add to the width, as a share of it.
const MOST_WIDENING: f64 = 0.08;

/// The space between two columns of states, besides that of the labels. Half of it is on each side
/// of the labels, and must hold an arrowhead and its port.
const RANK_GAP: f64 = 28.0;

pub(super) struct Placement {
    pub(super) figures: Vec<Figure>,
    /// A track for each edge but the loops.
    pub(super) tracks: Vec<Option<Track>>,
}

/// The way of an edge across the columns, as a point in each. The points run from left to right,
/// and the first and the last are the centres of its states.
pub(super) struct Track {
    pub(super) points: Vec<Point>,
    /// Where it leaves the state on its left, and where it meets the one on its right.
    pub(super) ports: [Point; 2],
    pub(super) label: Rect,
}

type Dagre = Graph<NodeLabel, EdgeLabel>;

/// For each edge of a diagram, the end that is to be on the left and the one on the right.
type Directions = Vec<[usize; 2]>;

pub(super) fn place(diagram: &Diagram) -> Placement {
    let along_moves = place_directed(diagram, &along_moves(diagram));

    // Following the moves shows the structure of a sparse automaton. In a dense one it finds a path
    // through nearly every state, and each state on that path takes a column of its own.
    let edges = diagram.edges.iter().filter(|edge| !edge.is_loop());
    if edges.count() < 2 * diagram.nodes.len() {
        return along_moves;
    }

    let by_distance = place_directed(diagram, &by_distance(diagram));
    std::cmp::min_by(along_moves, by_distance, |a, b| {
        a.width().total_cmp(&b.width())
    })
}

fn place_directed(diagram: &Diagram, directions: &Directions) -> Placement {
    let mut figures = figures(diagram);
    let mut graph = graph(diagram, &figures, directions);

    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 22.0,
        edgesep: 10.0,
        ranksep: RANK_GAP,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut graph, Some(options));

    for (id, figure) in figures.iter_mut().enumerate() {
        let node = graph.node(&id.to_string()).expect("every node was added");
        figure.body.centre = point(node.x, node.y);
    }

    let tracks = (diagram.edges.iter().enumerate())
        .map(|(id, edge)| track(&graph, &figures, id, edge, directions[id]))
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

fn graph(diagram: &Diagram, figures: &[Figure], directions: &Directions) -> Dagre {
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
        let [from, to] = directions[id].map(|end| end.to_string());

        graph.set_edge(from, to, Some(label), Some(&id.to_string()));
    }

    graph
}

/// Each edge points to the right, unless dagre turns it round to break a cycle.
///
/// An edge into a start state is placed as if it left it, which keeps the start leftmost.
fn along_moves(diagram: &Diagram) -> Directions {
    let ends = |edge: &Edge| match diagram.nodes[edge.to].is_start {
        true => [edge.to, edge.from],
        false => [edge.from, edge.to],
    };

    diagram.edges.iter().map(ends).collect()
}

/// Of each edge's ends, the one that a shorter word leads to is on the left.
fn by_distance(diagram: &Diagram) -> Directions {
    let starts = (0..diagram.nodes.len()).filter(|&id| diagram.nodes[id].is_start);
    let mut order: Vec<usize> = starts.collect();

    let mut visited = 0;
    while let Some(&from) = order.get(visited) {
        for edge in &diagram.edges {
            if edge.from == from && !order.contains(&edge.to) {
                order.push(edge.to);
            }
        }
        visited += 1;
    }

    let place = |&id: &usize| {
        order
            .iter()
            .position(|&found| found == id)
            .unwrap_or(order.len() + id)
    };
    let ends = |edge: &Edge| {
        let mut ends = [edge.from, edge.to];
        ends.sort_by_key(place);
        ends
    };
    diagram.edges.iter().map(ends).collect()
}

fn track(
    graph: &Dagre,
    figures: &[Figure],
    id: usize,
    edge: &Edge,
    [from, to]: [usize; 2],
) -> Option<Track> {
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
    fn width(&self) -> f64 {
        Rect::around(self.figures.iter().map(|figure| figure.body)).width
    }

    /// Edges that climb steeply run together, so the gaps that they cross are widened.
    fn widen_steep_gaps(&mut self) {
        let mut climbs: Vec<(f64, f64)> = (self.tracks.iter().flatten())
            .flat_map(|track| track.points.windows(2))
            .map(|pair| (pair[0].x.round(), (pair[1].y - pair[0].y).abs()))
            .collect();

        // Of the climbs that start in one column, only the greatest matters.
        climbs.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1)));
        climbs.dedup_by_key(|(column, _)| *column);

        let wanted = GAP_PER_CLIMB * climbs.iter().map(|(_, climb)| climb).sum::<f64>();
        let gap_per_climb =
            GAP_PER_CLIMB * (MOST_WIDENING * self.width() / wanted.max(1.0)).min(1.0);

        let shift = |point: &mut Point| {
            let before = climbs.iter().filter(|(column, _)| *column < point.x - 1.0);
            point.x += gap_per_climb * before.map(|(_, climb)| climb).sum::<f64>();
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
