//! Spreads the edges that meet a state around its rim, so that their arrowheads stay apart.

use super::geometry::Point;
use super::layered::{Placement, Track};
use super::layout::{ARROW_LENGTH, Figure};

/// The angle between neighbouring edges, in degrees, where there is room for it.
const SEPARATION: f64 = 24.0;

/// How far a port is from its state. It lies beyond the arrowhead, so that the curve already points
/// at the state where the arrowhead begins.
const DISTANCE: f64 = ARROW_LENGTH + 4.0;

/// Gives every track a port at each end: the point just outside the state that it passes through.
pub(super) fn assign(placement: &mut Placement) {
    for figure in &placement.figures {
        for side in [Side::Left, Side::Right] {
            let tracks = placement.tracks.iter_mut().flatten();
            let meeting = tracks.filter(|track| side.end_of(track).0 == figure.body.centre);

            assign_side(figure, side, meeting.collect());
        }
    }
}

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

impl Side {
    /// The end of a track that would meet this side of a state, and the point next to it.
    fn end_of(self, track: &Track) -> (Point, Point) {
        let last = track.points.len() - 1;

        match self {
            Self::Left => (track.points[last], track.points[last - 1]),
            Self::Right => (track.points[0], track.points[1]),
        }
    }
}

fn assign_side(figure: &Figure, side: Side, mut tracks: Vec<&mut Track>) {
    let angle = |track: &Track| {
        let (end, next) = side.end_of(track);
        (next.y - end.y).atan2((next.x - end.x).abs()).to_degrees()
    };

    tracks.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
    let wanted: Vec<f64> = tracks.iter().map(|track| angle(track)).collect();

    let body = figure.body;
    let radius = body.height / 2.0 + DISTANCE;

    for (track, angle) in tracks.into_iter().zip(spread(&wanted, figure.free_arc())) {
        let (sin, cos) = angle.to_radians().sin_cos();
        let (x, y) = (
            (body.width - body.height) / 2.0 + radius * cos,
            radius * sin,
        );

        match side {
            Side::Left => track.ports[1] = body.centre.shifted(-x, y),
            Side::Right => track.ports[0] = body.centre.shifted(x, y),
        }
    }
}

/// Angles near the sorted `wanted` ones, but apart from one another and within the arc.
fn spread(wanted: &[f64], (low, high): (f64, f64)) -> Vec<f64> {
    let gaps = wanted.len().saturating_sub(1) as f64;
    let gap = SEPARATION.min((high - low) / gaps);

    // Subtracting `i` gaps from angle `i` turns "far enough apart" into "in order". An angle that
    // is then out of order is raised by those before it and lowered by those after it, and is put
    // halfway between the two.
    let closed_up: Vec<f64> = (0..)
        .zip(wanted)
        .map(|(i, angle)| angle - gap * f64::from(i))
        .collect();

    let place = |index: usize| {
        let pushed_down = closed_up[..=index].iter().copied().fold(f64::MIN, f64::max);
        let pushed_up = closed_up[index..].iter().copied().fold(f64::MAX, f64::min);

        f64::midpoint(pushed_down, pushed_up)
            .min(high - gap * gaps)
            .max(low)
            + gap * index as f64
    };

    (0..wanted.len()).map(place).collect()
}
