//! From the knot spans of a B-spline to segments.

use crate::curve::Node;
use crate::fit::Points;
use crate::math::Point;

/// A checked B-spline. Span `s` runs from `knots[s + degree - 1]` to the next knot, and is shaped
/// by the poles `s ..= s + degree`.
pub struct Spline<'a> {
    pub degree: usize,
    pub poles: Points<'a>,
    /// Without the outermost two.
    pub knots: &'a [f64],
}

/// A polynomial on one span: its poles, and the two knots around the span for each degree.
#[derive(Clone, Copy)]
struct Local<'a> {
    poles: [Point; 4],
    knots: &'a [f64],
}

impl Local<'_> {
    fn degree(&self) -> usize {
        self.knots.len() / 2
    }

    fn derivative(&self) -> Self {
        let degree = self.degree();
        let mut poles = [Point::ZERO; 4];
        for (k, pole) in poles.iter_mut().enumerate().take(degree) {
            let rate = degree as f64 / (self.knots[k + degree] - self.knots[k]);
            *pole = (self.poles[k + 1] - self.poles[k]) * rate;
        }
        Self { poles, knots: if degree > 0 { &self.knots[1..2 * degree - 1] } else { &[] } }
    }

    /// De Boor's algorithm. Each step starts from the nearer pole, so clamped ends are exact.
    fn at(&self, t: f64) -> Point {
        let (degree, mut poles) = (self.degree(), self.poles);
        for level in 0..degree {
            for k in 0..degree - level {
                let (low, high) = (self.knots[k + level], self.knots[k + degree]);
                let (near, knot) =
                    if t - low <= high - t { (poles[k], low) } else { (poles[k + 1], high) };
                poles[k] = (poles[k + 1] - poles[k]).fma((t - knot) / (high - low), near);
            }
        }
        poles[0]
    }
}

impl Spline<'_> {
    /// The spans that are not empty.
    pub fn spans(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.poles.count() - self.degree)
            .filter(|&span| self.start(span) < self.start(span + 1))
    }

    fn start(&self, span: usize) -> f64 {
        self.knots[span + self.degree - 1]
    }

    /// The rounding error of a pole.
    pub fn pole_error(&self) -> f64 {
        f64::EPSILON * self.poles.extent
    }

    fn local(&self, span: usize) -> Local<'_> {
        let poles = std::array::from_fn(|k| self.poles.get(span + k.min(self.degree)));
        Local { poles, knots: &self.knots[span..span + 2 * self.degree] }
    }

    /// The two nodes of a span. All but its first point comes from differences of poles.
    pub fn nodes(&self, span: usize, closed: bool) -> [Node; 2] {
        let (start, end) = (self.start(span), self.start(span + 1));
        let (width, position) = (end - start, self.local(span));
        let velocity = position.derivative();
        let acceleration = velocity.derivative();
        let (mut first, mut last) = (acceleration.at(start), acceleration.at(end));
        // The trapezoid rule with its end correction is exact for a quadratic velocity.
        let mut chord = (first - last)
            .scale_add(width / 12.0, (velocity.at(start) + velocity.at(end)) * 0.5)
            * width;
        let error = rounding_of(&position.poles);
        // A natural end comes back from a host as noise, which would look like an inflection.
        let clamped = [start == self.knots[0], end == self.knots[self.knots.len() - 1]];
        for (moment, clamped) in [&mut first, &mut last].into_iter().zip(clamped) {
            if clamped && !closed && moment.norm() * width * width <= 8.0 * error {
                *moment = Point::ZERO;
            }
        }
        if let Some(axis) = line_through(&position.poles, error) {
            (chord, first, last) = (chord.along(axis), first.along(axis), last.along(axis));
        }
        [Node::new(position.at(start), start, first, width), Node::new(chord, end, last, 0.0)]
    }

    /// The node that ends the curve, after its last span.
    pub fn end_node(&self, span: usize) -> Node {
        let end = self.start(span + 1);
        Node::new(self.local(span).at(end), end, Point::ZERO, 0.0)
    }
}

/// How far the rounding of their coordinates may have moved some poles.
fn rounding_of(poles: &[Point; 4]) -> f64 {
    2.0 * f64::EPSILON * poles.iter().map(|pole| pole.largest_coordinate()).fold(0.0, f64::max)
}

/// The line that the poles lie on to within `error`, if there is one. A host can write a straight
/// stretch no more exactly than that.
fn line_through(poles: &[Point; 4], error: f64) -> Option<Point> {
    let offsets = poles.map(|pole| pole - poles[0]);
    let axis = offsets.into_iter().max_by(|a, b| a.norm_squared().total_cmp(&b.norm_squared()))?;
    let near =
        |offset: &Point| offset.cross(axis).norm_squared() <= error * error * axis.norm_squared();
    (axis.norm_squared().is_normal() && offsets.iter().all(near)).then_some(axis)
}
