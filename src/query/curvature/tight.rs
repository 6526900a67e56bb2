//! The spans that bend tighter than a given radius.

use crate::curve::Turns;
use crate::curve::{CriticalPoint, Curve, Place, Shape, Span};
use crate::error::{ErrorKind, Result, ensure, ensure_finite};
use crate::math::roots::{Bracket, Places};
use crate::math::vector::in_dimension;
use crate::memory::push;

impl Curve {
    /// The spans in which the bend radius is below `radius`, rising, and split at the seam. A
    /// corner, or a cusp on a straight line, is a span of zero width.
    pub fn tight_spans(&self, radius: f64) -> Result<Vec<Span>> {
        ensure_finite(&[radius], "the radius is NaN or infinite")?;
        ensure(radius > 0.0, ErrorKind::InvalidArgument, "the radius must be above 0")?;
        let mut spans: Vec<Span> = Vec::new();
        self.for_segments_reaching(1.0 / radius, |segment| {
            let edges = in_dimension!(self.dimension(), D => edges(&Shape::<D>::new(self.segment(segment).cubic), radius));
            let corner = self.is_corner(segment).then_some(&[0.0; 2]);
            for pair in corner.into_iter().chain(edges.as_chunks::<2>().0) {
                let [start, end] = pair.map(|u| self.parameter_of(Place { segment, u }));
                match spans.last_mut() {
                    Some(last) if start <= last.end => last.end = end.max(last.end),
                    _ => push(&mut spans, Span { start, end })?,
                }
            }
            Ok(())
        })?;
        // A cusp on the seam is one place, and has been listed at the start.
        let domain = self.domain();
        if let [first, .., last] = spans[..]
            && self.is_closed()
            && (first.start, last.start) == (domain.start, domain.end)
        {
            spans.pop();
        }
        Ok(spans)
    }
}

/// The local parameters at which a segment turns tight and loose again, in pairs. Curvature is
/// monotone between critical points, so each edge has a bracket however narrow its span is.
fn edges<const D: usize>(shape: &Shape<D>, radius: f64) -> Places {
    let is_tight = |critical: &CriticalPoint| critical.curvature * radius > 1.0;
    let mut edges = Places::default();
    let mut previous = CriticalPoint::exact(0.0, 0.0);
    let mut visit = |critical: CriticalPoint| {
        if is_tight(&critical) != is_tight(&previous) {
            let bracket = Bracket {
                low: previous.u,
                high: critical.u.max(previous.u),
                rising: is_tight(&previous),
            };
            edges.insert(crossing(shape, radius, bracket));
        }
        previous = critical;
    };
    visit(shape.critical_point(0.0));
    shape.inner_critical_points(Turns::All, &mut visit);
    visit(shape.critical_point(1.0));
    visit(CriticalPoint::exact(1.0, 0.0));
    edges
}

/// Where the bend radius passes `radius`.
fn crossing<const D: usize>(shape: &Shape<D>, radius: f64, bracket: Bracket) -> f64 {
    if bracket.low == bracket.high {
        return bracket.low;
    }
    let cubic = &shape.cubic;
    // Newton's method squares the error, so a step this small leaves none.
    let last_step = (1e-11 * (bracket.high - bracket.low)).max(4.0 * f64::EPSILON);
    bracket.solve(bracket.middle(), last_step, |u| {
        let (velocity, acceleration) = (cubic.velocity_at(u), cubic.acceleration_at(u));
        let binormal = velocity.cross(acceleration);
        let growth = 3.0 * velocity.dot(acceleration) / velocity.norm_squared()
            - binormal.dot(velocity.cross(cubic.jerk)) / binormal.norm_squared();
        let here = 1.0 / shape.critical_point(u).curvature;
        (here - radius, here * growth)
    })
}
