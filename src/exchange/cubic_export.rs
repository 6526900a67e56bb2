//! The curve in the forms that hosts take: control points, Bézier segments, poles and knots.

use crate::curve::{Continuity, Curve, Source};
use crate::error::{ErrorKind, Result, ensure};
use crate::limits::check_count;
use crate::math::Point;
use crate::memory::{collected, reserved};

/// The arrangement of an exported B-spline's knots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The end knots stand four times, and the end poles lie on the curve.
    Clamped,
    /// For a closed curve: the knots run on past the domain, and the last three poles repeat the
    /// first three.
    Periodic,
}

/// One copy of a knot. Each pole belongs to the middle one of three knots in a row.
#[derive(Clone, Copy)]
struct Knot {
    breakpoint: usize,
    /// Whether the knot before it, and the knot after it, is a different one.
    after_gap: bool,
    before_gap: bool,
}

impl Curve {
    /// The control points from which [`from_control_points`](Self::from_control_points) makes this
    /// curve. Undefined unless it came from there, or has uniform spacing and natural ends or none.
    pub fn control_points(&self) -> Result<Vec<[f64; 3]>> {
        match &self.source {
            Source::ControlPoints(points) => collected(points.iter().copied()),
            Source::Points { has_control_points: true, .. } => {
                let nodes = (0..self.segment_count() + usize::from(!self.is_closed())).map(|index| self.node(index));
                collected(nodes.map(|node| node.moment().scale_add(-1.0 / 6.0, node.point()).to_array()))
            }
            _ => Err(ErrorKind::Undefined.because(
                "only uniform curves with natural ends or none have control points; export poles and knots instead",
            )),
        }
    }

    /// The cubic Bézier points: three for each segment, then the curve's end.
    pub fn to_bezier(&self) -> impl ExactSizeIterator<Item = [f64; 3]> + '_ {
        (0..3 * self.segment_count() + 1).map(|index| {
            let breakpoint = (index + 1) / 3;
            self.pole(Knot { breakpoint, after_gap: index % 3 == 2, before_gap: index % 3 == 1 })
        })
    }

    /// The poles of the curve as a cubic B-spline, as few as its continuity allows.
    pub fn bspline_poles(&self, form: Form) -> Result<Vec<[f64; 3]>> {
        let mut poles = reserved(self.pole_count(form)?)?;
        poles.extend(self.knots(form).map(|knot| self.pole(knot)));
        if form == Form::Periodic {
            // The first pole belongs to the last knot before the domain.
            poles.rotate_right(1);
            for index in 0..3 {
                poles.push(poles[index]);
            }
        }
        Ok(poles)
    }

    /// The knots that go with [`bspline_poles`](Self::bspline_poles): four more than the poles, in
    /// the curve's own parameter.
    pub fn bspline_knots(&self, form: Form) -> Result<Vec<f64>> {
        let count = self.pole_count(form)? + 4;
        check_count(count)?;
        let (mut knots, domain) = (reserved(count)?, self.domain());
        knots.resize(if form == Form::Periodic { 3 } else { 2 }, domain.start);
        knots.extend(self.knots(form).map(|knot| self.knot(knot.breakpoint)));
        knots.resize(count, domain.end);
        if form == Form::Periodic {
            let lap = count - 7;
            for index in 4 + lap..count {
                knots[index] = domain.end + (knots[index - lap] - domain.start);
            }
            for index in (0..3).rev() {
                knots[index] = domain.start - (domain.end - knots[index + lap]);
            }
        }
        Ok(knots)
    }

    fn pole_count(&self, form: Form) -> Result<usize> {
        let reason = "an open curve has no periodic form; ask for the clamped one";
        ensure(form == Form::Clamped || self.is_closed(), ErrorKind::Undefined, reason)?;
        let count = self.knots(form).count() + if form == Form::Periodic { 3 } else { 0 };
        check_count(count)?;
        Ok(count)
    }

    /// The knots that have a pole of their own.
    fn knots(&self, form: Form) -> impl Iterator<Item = Knot> + '_ {
        let (last, clamped) = (self.segment_count(), form == Form::Clamped);
        (0..last + usize::from(clamped)).flat_map(move |breakpoint| {
            // A clamped end is half of a triple knot.
            let (copies, range) = match self.joint(breakpoint) {
                _ if clamped && breakpoint == 0 => (3, 1..3),
                _ if clamped && breakpoint == last => (3, 0..2),
                Continuity::C2 => (1, 0..1),
                Continuity::C1 => (2, 0..2),
                Continuity::C0 | Continuity::Corner => (3, 0..3),
            };
            range.map(move |copy| Knot {
                breakpoint,
                after_gap: copy == 0,
                before_gap: copy == copies - 1,
            })
        })
    }

    /// The curve's blossom at a knot and its two neighbours.
    fn pole(&self, Knot { breakpoint, after_gap, before_gap }: Knot) -> [f64; 3] {
        let count = self.segment_count();
        let (left, right) = ((breakpoint + count - 1) % count, breakpoint % count);
        let width =
            |segment: usize, counts: bool| if counts { self.node(segment).width() } else { 0.0 };
        let (behind, ahead) = (width(left, after_gap), width(right, before_gap));
        // The wider segment gives the derivatives: stretching the narrower would magnify rounding.
        let (segment, u) = if behind > ahead {
            (self.segment::<3>(left), 1.0)
        } else {
            (self.segment(right), 0.0)
        };
        let (behind, ahead) = (behind / segment.width, ahead / segment.width);
        let offset: Point = segment.cubic.velocity_at(u) * ((ahead - behind) / 3.0)
            - segment.cubic.acceleration_at(u) * (behind * ahead / 6.0);
        (self.node(breakpoint).point() + offset).to_array()
    }
}
