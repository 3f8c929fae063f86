//! Points and rectangles, in pixels, with `y` growing downward.

use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(super) fn shifted(self, x: f64, y: f64) -> Self {
        Self::new(self.x + x, self.y + y)
    }

    /// The point a `fraction` of the way to `other`.
    pub(super) fn toward(self, other: Self, fraction: f64) -> Self {
        self.shifted((other.x - self.x) * fraction, (other.y - self.y) * fraction)
    }

    pub(super) fn distance(self, other: Self) -> f64 {
        (other.x - self.x).hypot(other.y - self.y)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rect {
    pub(super) centre: Point,
    pub(super) width: f64,
    pub(super) height: f64,
}

impl Rect {
    /// A rectangle around the origin.
    pub(super) fn sized(width: f64, height: f64) -> Self {
        let centre = Point::default();

        Self {
            centre,
            width,
            height,
        }
    }

    /// The smallest rectangle that holds all of `rects`.
    pub(super) fn around(rects: impl IntoIterator<Item = Self>) -> Self {
        let union = |a: Self, b: Self| {
            let min = Point::new(a.left().min(b.left()), a.top().min(b.top()));
            let max = Point::new(a.right().max(b.right()), a.bottom().max(b.bottom()));

            Self::sized(max.x - min.x, max.y - min.y).at(min.toward(max, 0.5))
        };

        rects.into_iter().reduce(union).unwrap_or_default()
    }

    pub(super) fn at(self, centre: Point) -> Self {
        Self { centre, ..self }
    }

    /// The rectangle with `margin` added on every side.
    pub(super) fn grown(self, margin: f64) -> Self {
        Self::sized(self.width + 2.0 * margin, self.height + 2.0 * margin).at(self.centre)
    }

    pub(super) fn left(self) -> f64 {
        self.centre.x - self.width / 2.0
    }

    pub(super) fn right(self) -> f64 {
        self.centre.x + self.width / 2.0
    }

    pub(super) fn top(self) -> f64 {
        self.centre.y - self.height / 2.0
    }

    pub(super) fn bottom(self) -> f64 {
        self.centre.y + self.height / 2.0
    }

    pub(super) fn contains(self, point: Point) -> bool {
        (self.left()..=self.right()).contains(&point.x)
            && (self.top()..=self.bottom()).contains(&point.y)
    }

    /// Like `contains`, with both ends rounded off, so that a square is a circle.
    pub(super) fn contains_when_rounded(self, point: Point) -> bool {
        self.nearest_on_axis(point).distance(point) <= self.height / 2.0
    }

    /// The point nearest to `point` on the line between the centres of the two rounded ends.
    pub(super) fn nearest_on_axis(self, point: Point) -> Point {
        let reach = ((self.width - self.height) / 2.0).max(0.0);
        let along = (point.x - self.centre.x).clamp(-reach, reach);

        self.centre.shifted(along, 0.0)
    }
}
