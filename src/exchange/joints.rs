//! How smoothly the segments of an imported curve meet.

use super::spans::Spline;
use crate::curve::{Continuity, Curve, Shape};
use crate::error::{ErrorKind, Result, ensure};
use crate::math::Point;
use crate::memory::reserved;

/// Derivatives agree when the jump would move a pole by at most this many rounding errors.
const ROUNDINGS: f64 = 64.0;
/// Ends meet when they are this close, as a share of the largest coordinate.
const MEETING: f64 = 1e-12;

/// A joint for each breakpoint. The ends of an open curve count as C⁰.
pub fn classify(curve: &Curve, spline: &Spline<'_>, corner_angle: f64) -> Result<Vec<Continuity>> {
    let segments = curve.segment_count();
    let meet = |left: usize, right: usize| {
        let gap = curve.segment::<3>(left).derivative(1.0, 0) - curve.node(right).point();
        gap.norm() <= MEETING * spline.poles.extent
    };
    let measure = |left: usize, right: usize, known: usize| {
        let sides = Sides::new(curve, left, right);
        let tolerance = ROUNDINGS * (spline.pole_error() + sides.knot_error);
        match (known..2).find(|&order| sides.jumps[order] > tolerance) {
            None => Continuity::C2,
            Some(1) => Continuity::C1,
            Some(_) if turn(curve, left, right) > corner_angle => Continuity::Corner,
            Some(_) => Continuity::C0,
        }
    };

    let mut seam = Continuity::C0;
    if curve.is_closed() {
        let reason =
            "the curve is marked closed but its ends do not meet; close it or mark it open";
        ensure(meet(segments - 1, 0), ErrorKind::InvalidArgument, reason)?;
        seam = measure(segments - 1, 0, 0);
    }
    let mut joints = reserved(segments + 1)?;
    joints.push(seam);
    for (left, (before, after)) in spline.spans().zip(spline.spans().skip(1)).enumerate() {
        let multiplicity = after - before;
        if multiplicity > spline.degree && !meet(left, left + 1) {
            let reason = "the curve has a gap before this pole, which is unsupported; import each part on its own";
            return Err(ErrorKind::Unsupported.because(reason).at_point(after));
        }
        joints.push(measure(left, left + 1, spline.degree.saturating_sub(multiplicity)));
    }
    joints.push(seam);
    Ok(joints)
}

/// The angle between the tangents at a joint. A segment that stands still has none.
fn turn(curve: &Curve, left: usize, right: usize) -> f64 {
    let heading = |segment: usize, at_end: bool| {
        Shape::<3>::new(curve.segment(segment).cubic).heading(at_end)
    };
    heading(left, true).zip(heading(right, false)).map_or(0.0, |(a, b)| a.angle_to(b))
}

/// How the two sides of a joint differ.
struct Sides {
    /// The jumps of the first and second derivative, as distances on the narrower segment.
    jumps: [f64; 2],
    /// How far the rounding of the knots moves a point.
    knot_error: f64,
}

impl Sides {
    fn new(curve: &Curve, left: usize, right: usize) -> Self {
        let (left, right) = (curve.segment::<3>(left), curve.segment::<3>(right));
        let width = left.width.min(right.width);
        let jump =
            |order: usize| -> Point { right.derivative(0.0, order) - left.derivative(1.0, order) };
        let (incoming, outgoing) = (left.derivative(1.0, 1), right.derivative(0.0, 1));
        Self {
            jumps: [(jump(1) * width).norm(), (jump(2) * (width * width)).norm()],
            knot_error: f64::EPSILON
                * left.end.abs().max(right.start.abs())
                * incoming.norm().min(outgoing.norm()),
        }
    }
}
