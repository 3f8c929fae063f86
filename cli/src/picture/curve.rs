//! Smooth curves, as chains of cubic Bézier segments.

use std::fmt;

use super::geometry::{Point, Rect};

/// A segment's start, its two control points, and its end.
type Segment = [Point; 4];

/// A chain of at least one segment. It displays as SVG path data.
#[derive(Clone, Debug)]
pub(super) struct Curve(Vec<Segment>);

impl Curve {
    pub(super) fn cubic(segment: Segment) -> Self {
        Self(vec![segment])
    }

    pub(super) fn line(from: Point, to: Point) -> Self {
        Self::cubic([from, from.toward(to, 0.3), from.toward(to, 0.7), to])
    }

    /// The curve through two or more points that run from left to right. Between two neighbours
    /// it never overshoots either's height, so it keeps to the room that they were given.
    pub(super) fn through(points: &[Point]) -> Self {
        let slopes = slopes(points);
        let segment = |index: usize| {
            let (from, to) = (points[index], points[index + 1]);
            let third = (to.x - from.x) / 3.0;

            [
                from,
                from.shifted(third, third * slopes[index]),
                to.shifted(-third, -third * slopes[index + 1]),
                to,
            ]
        };

        Self((0..points.len() - 1).map(segment).collect())
    }

    pub(super) fn reversed(self) -> Self {
        let backward = self.0.into_iter().rev();

        Self(backward.map(|[a, b, c, d]| [d, c, b, a]).collect())
    }

    /// The part that lies between two rounded shapes, which hold the curve's ends.
    pub(super) fn between(self, from: Rect, to: Rect) -> Self {
        self.leaving(from).reversed().leaving(to).reversed()
    }

    fn leaving(mut self, shape: Rect) -> Self {
        while self.0.len() > 1 && shape.contains_when_rounded(self.0[0][3]) {
            self.0.remove(0);
        }

        let (mut inside, mut outside) = (0.0, 1.0);
        while outside - inside > 1e-4 {
            let middle = f64::midpoint(inside, outside);

            if shape.contains_when_rounded(after(self.0[0], middle)[0]) {
                inside = middle;
            } else {
                outside = middle;
            }
        }

        self.0[0] = after(self.0[0], outside);
        self
    }

    /// The curve with its last stretch turned to point straight at a rounded shape.
    pub(super) fn aimed_at(mut self, shape: Rect) -> Self {
        let last = self.0.len() - 1;
        let [.., control, end] = &mut self.0[last];
        let target = shape.nearest_on_axis(*end);

        *control = end.toward(
            target,
            -control.distance(*end).max(1.0) / end.distance(target),
        );
        self
    }

    /// Whether the curve is a horizontal line.
    pub(super) fn is_level(&self) -> bool {
        let mut points = self.0.iter().flatten();
        points.all(|point| (point.y - self.end().y).abs() < 0.1)
    }

    pub(super) fn segments(&self) -> &[Segment] {
        &self.0
    }

    pub(super) fn end(&self) -> Point {
        self.0[self.0.len() - 1][3]
    }

    /// The unit vector along which the curve ends.
    pub(super) fn heading(&self) -> (f64, f64) {
        let [.., control, end] = self.0[self.0.len() - 1];
        let length = control.distance(end).max(f64::EPSILON);

        ((end.x - control.x) / length, (end.y - control.y) / length)
    }

    /// Points along the curve, a few pixels apart.
    pub(super) fn samples(&self) -> impl Iterator<Item = Point> {
        self.0.iter().flat_map(|&segment| {
            let steps = (segment[0].distance(segment[3]) / 4.0).max(8.0) as u32;

            (0..=steps).map(move |step| after(segment, f64::from(step) / f64::from(steps))[0])
        })
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "M{}", self.0[0][0])?;

        self.0
            .iter()
            .try_for_each(|[_, b, c, d]| write!(f, "C{b} {c} {d}"))
    }
}

/// The rest of a segment from the parameter `t` on, by de Casteljau's construction.
fn after([a, b, c, d]: Segment, t: f64) -> Segment {
    let (ab, bc, cd) = (a.toward(b, t), b.toward(c, t), c.toward(d, t));
    let (abc, bcd) = (ab.toward(bc, t), bc.toward(cd, t));

    [abc.toward(bcd, t), bcd, cd, d]
}

/// The curve's slope at each point. It is level at a peak or a dip. Elsewhere it is the harmonic
/// mean of the slopes on either side, which keeps the curve from overshooting.
fn slopes(points: &[Point]) -> Vec<f64> {
    let chords: Vec<f64> = points
        .windows(2)
        .map(|pair| (pair[1].y - pair[0].y) / (pair[1].x - pair[0].x))
        .collect();

    let last = chords.len();
    let mut slopes = vec![chords[0]; last + 1];

    for index in 1..last {
        let (before, after) = (chords[index - 1], chords[index]);
        let turns = before * after <= 0.0;

        slopes[index] = if turns {
            0.0
        } else {
            2.0 * before * after / (before + after)
        };
    }

    // The slope at each end is the one that leaves the curve straight there.
    if last > 1 {
        slopes[0] = (3.0 * chords[0] - slopes[1]) / 2.0;
        slopes[last] = (3.0 * chords[last - 1] - slopes[last - 1]) / 2.0;
    }

    slopes
}
