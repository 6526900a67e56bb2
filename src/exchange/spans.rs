//! From the knot spans of a B-spline to segments.

use super::chain::Chain;
use crate::curve::Differences;
use crate::error::Result;
use crate::fit::Points;
use crate::limits::MAX_DEGREE;
use crate::math::double_double::DoubleDouble;
use crate::math::lanes::*;
use crate::math::{Point, Row, power_of_two_below};

/// A second difference of poles holds up to four of their errors, and a cubic's end has it twice.
const NATURAL_END: f64 = 8.0;

/// A checked B-spline. Span `s` runs from `knots[s + degree - 1]` to the next knot, and is shaped
/// by the poles `s ..= s + degree`.
pub struct Spline<'a> {
    pub degree: usize,
    pub poles: Points<'a>,
    /// None if they are all equal.
    pub weights: Option<&'a [f64]>,
    /// Without the outermost two.
    pub knots: &'a [f64],
}

/// A polynomial of degree 3 or less on one span: its poles, and the two knots around the span for
/// each degree.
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

    /// Each with how many derivatives its first knot keeps continuous, counted up to 2.
    pub fn spans_with_order(&self) -> impl Iterator<Item = (usize, u8)> + '_ {
        let mut before = None;
        self.spans().map(move |span| {
            let copies = before.replace(span).map_or(self.degree, |before| span - before);
            (span, self.degree.saturating_sub(copies).min(2) as u8)
        })
    }

    /// The segment and the span after each knot that repeats more often than the degree. The two
    /// sides share no pole there.
    pub fn breaks(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let pairs = self.spans().zip(self.spans().enumerate().skip(1));
        pairs.filter(|&(before, (_, span))| span - before > self.degree).map(|(_, after)| after)
    }

    pub fn start(&self, span: usize) -> f64 {
        self.knots[span + self.degree - 1]
    }

    pub fn pole(&self, index: usize) -> Row {
        Row::new(self.poles.get(index), self.weights.map_or(1.0, |weights| weights[index]))
    }

    /// Writes a span's poles, and gives the line that they lie on but for their rounding, if there
    /// is one. A pole on it that repeats its neighbour but for rounding then does so exactly.
    fn poles_of(&self, span: usize, poles: &mut [Point]) -> Option<Point> {
        for (k, pole) in poles.iter_mut().enumerate() {
            *pole = self.poles.get(span + k.min(self.degree));
        }
        let (axis, error) = (line_through(poles)?, rounding_of(poles));
        let last = poles.len() - 1;
        for k in 1..last {
            let twins = [poles[last], poles[k - 1]];
            let twin = twins.into_iter().find(|&twin| (poles[k] - twin).norm() <= error);
            poles[k] = twin.filter(|_| axis.norm() > NATURAL_END * error).unwrap_or(poles[k]);
        }
        Some(axis)
    }

    /// All but the segment's first point comes from differences of poles.
    pub fn push_cubic(&self, chain: &mut Chain, span: usize, closed: bool) -> Result<()> {
        let (start, end) = (self.start(span), self.start(span + 1));
        let width = end - start;
        let mut poles = [Point::ZERO; 4];
        let line = self.poles_of(span, &mut poles);
        let position = Local { poles, knots: &self.knots[span..span + 2 * self.degree] };
        let velocity = position.derivative();
        let acceleration = velocity.derivative();
        let mut moments = [acceleration.at(start), acceleration.at(end)];
        // The trapezoid rule with its end correction is exact for a quadratic velocity.
        let mean_velocity = (velocity.at(start) + velocity.at(end)) * 0.5;
        let mut chord = (moments[0] - moments[1]).scale_add(width / 12.0, mean_velocity) * width;
        // A natural end comes back from a host as noise, which would look like an inflection.
        let clamped = [start == self.knots[0], end == self.knots[self.knots.len() - 1]];
        let noise = NATURAL_END * rounding_of(&poles);
        for (moment, clamped) in moments.iter_mut().zip(clamped) {
            if clamped && !closed && moment.norm() * width * width <= noise {
                *moment = Point::ZERO;
            }
        }
        if let Some(axis) = line {
            chord = chord.along(axis);
            moments = moments.map(|moment| moment.along(axis));
        }
        chain.push_cubic(position.at(start), chord, moments, width, end)?;
        if end == self.knots[self.poles.count() - 1] {
            chain.set_end(position.at(end));
        }
        Ok(())
    }

    /// `differences` is room to work in.
    pub fn push_rational(
        &self,
        chain: &mut Chain,
        span: usize,
        differences: &mut Differences,
    ) -> Result<()> {
        let degree = self.degree;
        let knots = &self.knots[span..span + 2 * degree];
        let (start, end) = (knots[degree - 1], knots[degree]);
        let mut room = [Point::ZERO; MAX_DEGREE + 1];
        let poles = &mut room[..=degree];
        let weights = self.weights.map(|weights| &weights[span..=span + degree]);
        let weights = weights.filter(|weights| weights.iter().any(|&weight| weight != weights[0]));
        differences.degree = degree;
        differences.weighted = weights.is_some();
        differences.straight = self.poles_of(span, poles).is_some();
        differences.flat_ends = [
            degree > 2 && knots[0] == start && line_through(&poles[..3]).is_some(),
            degree > 2
                && knots[2 * degree - 1] == end
                && line_through(&poles[degree - 2..]).is_some(),
        ];
        let (poles, rows) = (&*poles, &mut differences.rows[..=degree]);
        vectorized!(simd => forward_differences(simd, poles, weights, knots, rows));
        chain.push_rational(poles[0], differences, end - start, end)
    }
}

/// The forward differences of a span's homogeneous Bézier points, about its first pole.
///
/// Divided differences of the poles are the poles of each derivative. The first of each is a blossom
/// at the knots before the span, and these are then moved up to the span's start, one at a time.
#[inline(always)]
fn forward_differences<S: Simd>(
    simd: S,
    poles: &[Point],
    weights: Option<&[f64]>,
    knots: &[f64],
    out: &mut [[Row; 2]],
) {
    let degree = poles.len() - 1;
    let mut room = [DoubleDouble::splat(simd, 0.0); MAX_DEGREE + 1];
    let table = &mut room[..=degree];
    let first = DoubleDouble::new(simd, Row::new(poles[0], 0.0));
    let unit = weights.map_or(1.0, |weights| power_of_two_below(weights[0]));
    for (k, entry) in table.iter_mut().enumerate() {
        *entry = DoubleDouble::new(simd, Row::new(poles[k], 1.0)) - first;
        if let Some(weights) = weights {
            *entry = *entry * DoubleDouble::splat(simd, weights[k] / unit);
        }
    }
    let start = knots[degree - 1];
    let width = DoubleDouble::difference(simd, knots[degree], start);
    for order in 1..=degree {
        for k in (order..=degree).rev() {
            let support = DoubleDouble::difference(simd, knots[k + degree - order], knots[k - 1]);
            table[k] = (table[k] - table[k - 1]) * (width / support);
        }
    }
    let mut steps = [width; MAX_DEGREE];
    for (step, &knot) in steps.iter_mut().zip(&knots[..degree - 1]) {
        *step = DoubleDouble::difference(simd, start, knot) / width;
    }
    for moved in 0..degree - 1 {
        for order in 0..degree - 1 - moved {
            table[order] = table[order] + steps[order + moved] * table[order + 1];
        }
    }
    for (out, entry) in out.iter_mut().zip(table) {
        *out = entry.store();
    }
}

/// How far the rounding of their coordinates may have moved some poles.
fn rounding_of(poles: &[Point]) -> f64 {
    2.0 * f64::EPSILON * poles.iter().map(|pole| pole.largest_coordinate()).fold(0.0, f64::max)
}

/// The line that the poles lie on to within their rounding, if there is one. A host can write a
/// straight stretch no more exactly than that.
fn line_through(poles: &[Point]) -> Option<Point> {
    let offsets = poles.iter().map(|&pole| pole - poles[0]);
    let axis = Point::longest(offsets.clone());
    let reach = rounding_of(poles).powi(2) * axis.norm_squared();
    let near = |offset: Point| offset.cross(axis).norm_squared() <= reach;
    (axis.norm_squared().is_normal() && offsets.into_iter().all(near)).then_some(axis)
}
