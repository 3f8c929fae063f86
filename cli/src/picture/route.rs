//! Turns the track of each edge into a curve that touches no state and no label but its own.
//!
//! A smooth curve through a track's points may cut the corner of something wide. But the track's
//! own height is free right across each column, so wherever the curve hits something it is made to
//! cross that column level, and to climb only in the empty gaps between columns.

use super::curve::Curve;
use super::geometry::{Point, Rect};
use super::layered::{Placement, Track};
use super::layout::{ARROW_LENGTH, Figure, Layout, Route};
use super::{Diagram, Edge};

/// How far a curve keeps from the things that it passes.
const CLEARANCE: f64 = 3.0;

pub(super) fn route(diagram: &Diagram, placement: Placement) -> Layout {
    let routes = (diagram.edges.iter().zip(&placement.tracks))
        .map(|(edge, track)| match track {
            Some(track) => route_edge(&placement, edge, track),
            None => placement.figures[edge.from].self_loop(),
        })
        .collect();

    Layout {
        figures: placement.figures,
        routes,
    }
}

fn route_edge(placement: &Placement, edge: &Edge, track: &Track) -> Route {
    let obstacles = obstacles(placement, edge, track);
    let mut crossings: Vec<Crossing> = (track.points.iter())
        .map(|&point| Crossing::new(point, &obstacles))
        .collect();

    let mut curve = curve_through(&crossings, track.ports);
    while let Some(blocked) = crossings
        .iter_mut()
        .find(|crossing| crossing.blocks(&curve))
    {
        blocked.is_level = true;
        curve = curve_through(&crossings, track.ports);
    }

    let (from, to) = (
        placement.figures[edge.from].body,
        placement.figures[edge.to].body,
    );
    if to.centre.x < from.centre.x {
        curve = curve.reversed();
    }

    Route {
        curve: curve.between(from, to.grown(ARROW_LENGTH)).aimed_at(to),
        label: Some(track.label),
    }
}

fn obstacles(placement: &Placement, edge: &Edge, own: &Track) -> Vec<Rect> {
    let attachments = placement.figures.iter().flat_map(Figure::attachments);
    let bodies = (placement.figures.iter().enumerate())
        .filter(|&(id, _)| id != edge.from && id != edge.to)
        .map(|(_, figure)| figure.body);
    let labels = (placement.tracks.iter().flatten())
        .map(|track| track.label)
        .filter(|label| label.centre != own.label.centre);

    let all = attachments.chain(bodies).chain(labels);
    all.map(|rect| rect.grown(CLEARANCE)).collect()
}

/// The place where a track crosses one column, and the things in that column that it must avoid.
struct Crossing {
    point: Point,
    obstacles: Vec<Rect>,
    is_level: bool,
}

impl Crossing {
    fn new(point: Point, obstacles: &[Rect]) -> Self {
        let in_column = |rect: &&Rect| (rect.centre.x - point.x).abs() < 1.0;

        Self {
            point,
            obstacles: obstacles.iter().filter(in_column).copied().collect(),
            is_level: false,
        }
    }

    fn blocks(&self, curve: &Curve) -> bool {
        let is_hit = |point| self.obstacles.iter().any(|rect| rect.contains(point));

        !self.is_level && curve.samples().any(is_hit)
    }

    /// Half the width of the column.
    fn reach(&self) -> f64 {
        self.obstacles
            .iter()
            .map(|rect| rect.width / 2.0)
            .fold(0.0, f64::max)
    }
}

fn curve_through(crossings: &[Crossing], [left_port, right_port]: [Point; 2]) -> Curve {
    let last = crossings.len() - 1;
    let mut points = Vec::new();

    for (index, crossing) in crossings.iter().enumerate() {
        let point = crossing.point;
        let reach = if crossing.is_level {
            crossing.reach()
        } else {
            0.0
        };
        let (left, right) = (point.x - reach, point.x + reach);

        if index == 0 {
            points.extend([
                point,
                left_port,
                Point::new(right.max(left_port.x), left_port.y),
            ]);
        } else if index == last {
            points.extend([
                Point::new(left.min(right_port.x), right_port.y),
                right_port,
                point,
            ]);
        } else {
            points.extend([Point::new(left, point.y), Point::new(right, point.y)]);
        }
    }

    points.dedup();
    Curve::through(&points)
}
