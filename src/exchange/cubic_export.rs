//! A curve of cubics in the forms that hosts take: control points, Bézier segments, poles and
//! knots.

use std::ops::Range;

use crate::curve::{Curve, Source};
use crate::error::{ErrorKind, Result, ensure};
use crate::limits::check_count;
use crate::math::nurbs::Nurbs;
use crate::math::{Point, Row};
use crate::memory::{collected, reserved};

/// The arrangement of an exported B-spline's knots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The end knots stand four times, and the end poles lie on the curve.
    Clamped,
    /// For a closed curve: the knots run on past the domain, and the last three poles repeat the
    /// first three. Where the curve is only C¹ or C⁰ at its seam, two or one do.
    Periodic,
}

/// One copy of a knot. Each pole belongs to the middle one of three knots in a row.
#[derive(Clone, Copy)]
struct Knot {
    breakpoint: usize,
    /// Whether the knot before it, and the knot after it, is a different one.
    first_copy: bool,
    last_copy: bool,
}

impl Curve {
    /// The control points from which [`from_control_points`](Self::from_control_points) makes this
    /// curve. Undefined unless it came from there, or has uniform spacing and natural ends or none.
    pub fn control_points(&self) -> Result<Vec<[f64; 3]>> {
        match &self.source {
            Source::ControlPoints(points) => collected(points.iter().copied()),
            Source::Points { has_control_points: true, .. } => {
                let count = self.segment_count() + usize::from(!self.is_closed());
                let nodes = (0..count).map(|index| self.node(index));
                let points = nodes.map(|node| node.moment().scale_add(-1.0 / 6.0, node.point()));
                collected(points.map(Point::to_array))
            }
            _ => Err(ErrorKind::Undefined.because(
                "only uniform curves with natural ends or none have control points; \
                 export poles and knots instead",
            )),
        }
    }

    /// The cubic Bézier points: three for each segment, then the curve's end. There are none unless
    /// the curve [`is_cubic`](Self::is_cubic).
    pub fn to_bezier(&self) -> impl ExactSizeIterator<Item = [f64; 3]> + '_ {
        let count = if self.is_cubic() { 3 * self.segment_count() + 1 } else { 0 };
        (0..count).map(|index| {
            let breakpoint = (index + 1) / 3;
            self.pole(Knot { breakpoint, first_copy: index % 3 == 2, last_copy: index % 3 == 1 })
                .to_array()
        })
    }

    /// The poles of the curve as a cubic B-spline, as few as its continuity allows. Unsupported
    /// unless the curve [`is_cubic`](Self::is_cubic).
    pub fn bspline_poles(&self, form: Form) -> Result<Vec<[f64; 3]>> {
        let mut poles = reserved(self.pole_count(form)?)?;
        poles.extend(self.knots_in(form).map(|knot| self.pole(knot).to_array()));
        if form == Form::Periodic {
            // The first pole belongs to the last knot before the domain.
            poles.rotate_right(1);
            for index in 0..3 {
                poles.push(poles[index]);
            }
            poles.drain(..self.copies(0) - 1);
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
        knots.extend(self.knots_in(form).map(|knot| self.knot(knot.breakpoint)));
        knots.resize(count, domain.end);
        if form == Form::Periodic {
            let lap = count - 7;
            for index in 4 + lap..count {
                knots[index] = domain.end + (knots[index - lap] - domain.start);
            }
            for index in (0..3).rev() {
                knots[index] = domain.start - (domain.end - knots[index + lap]);
            }
            // openNURBS allows no empty span at either end of the domain. So a seam knot's extra
            // copies stand outside it, and the poles that would shape only such a span are left
            // out.
            knots.drain(..self.copies(0) - 1);
        }
        Ok(knots)
    }

    pub(crate) fn ensure_cubic(&self) -> Result<()> {
        let reason = "the curve is not made of cubics alone; export it as a NURBS";
        ensure(self.is_cubic(), ErrorKind::Unsupported, reason)
    }

    /// In the periodic form, with three poles repeated.
    fn pole_count(&self, form: Form) -> Result<usize> {
        self.ensure_cubic()?;
        let reason = "an open curve has no periodic form; ask for the clamped one";
        ensure(form == Form::Clamped || self.is_closed(), ErrorKind::Undefined, reason)?;
        let count = self.knots_in(form).count() + if form == Form::Periodic { 3 } else { 0 };
        check_count(count)?;
        Ok(count)
    }

    /// How often a breakpoint stands among the knots of a cubic B-spline.
    fn copies(&self, breakpoint: usize) -> usize {
        3 - usize::from(self.continuity(breakpoint).order)
    }

    fn knots_in(&self, form: Form) -> impl Iterator<Item = Knot> + '_ {
        self.knots(0..self.segment_count(), form == Form::Clamped)
    }

    /// The knots of some segments that have a pole of their own.
    fn knots(&self, segments: Range<usize>, clamped: bool) -> impl Iterator<Item = Knot> + '_ {
        (segments.start..segments.end + usize::from(clamped)).flat_map(move |breakpoint| {
            // A clamped end is half of a triple knot.
            let (copies, range) = match self.copies(breakpoint) {
                _ if clamped && breakpoint == segments.start => (3, 1..3),
                _ if clamped && breakpoint == segments.end => (3, 0..2),
                copies => (copies, 0..copies),
            };
            range.map(move |copy| Knot {
                breakpoint,
                first_copy: copy == 0,
                last_copy: copy == copies - 1,
            })
        })
    }

    /// A run of cubics as a clamped B-spline, of the curve's own degree if that is lower.
    pub(super) fn cubics_as_nurbs(&self, segments: Range<usize>) -> Result<Nurbs> {
        let degree = self.degree().min(3);
        let copies =
            |breakpoint: usize| match segments.start < breakpoint && breakpoint < segments.end {
                true => degree.saturating_sub(self.continuity(breakpoint).order.into()).max(1),
                false => degree,
            };
        let knots =
            (segments.start..segments.end + 1).map(|index| (self.knot(index), copies(index)));
        let mut poles = reserved(segments.clone().map(copies).sum::<usize>() + 1)?;
        if degree == 3 {
            poles.extend(
                self.knots(segments.clone(), true).map(|knot| Row::new(self.pole(knot), 1.0)),
            );
            return Nurbs::new(degree, poles, knots);
        }
        for index in segments.clone() {
            if copies(index) == degree {
                poles.push(Row::new(self.joint_point(index), 1.0));
            }
            if degree == 2 {
                let middle = self
                    .segment(index)
                    .derivative_at(0.0, 1)
                    .scale_add(0.5, self.node(index).point());
                poles.push(Row::new(middle, 1.0));
            }
        }
        poles.push(Row::new(self.joint_point(segments.end), 1.0));
        Nurbs::new(degree, poles, knots)
    }

    /// The point at a breakpoint, or the middle of a gap there.
    pub(super) fn joint_point(&self, breakpoint: usize) -> Point {
        let segment = breakpoint % self.segment_count();
        match self.continuity(breakpoint).gap {
            true => self.gap_before(segment).scale_add(-0.5, self.node(segment).point()),
            false => self.node(breakpoint).point(),
        }
    }

    /// The curve's blossom at a knot and its two neighbours.
    fn pole(&self, Knot { breakpoint, first_copy, last_copy }: Knot) -> Point {
        if !first_copy && !last_copy {
            return self.joint_point(breakpoint);
        }
        let count = self.segment_count();
        let (left, right) = ((breakpoint + count - 1) % count, breakpoint % count);
        let width =
            |segment: usize, counts: bool| if counts { self.node(segment).width() } else { 0.0 };
        let (behind, ahead) = (width(left, first_copy), width(right, last_copy));
        // The wider segment gives the derivatives: stretching the narrower would magnify rounding.
        let (segment, u, point) = match behind > ahead {
            true => (left, 1.0, self.end_of(left)),
            false => (right, 0.0, self.node(breakpoint).point()),
        };
        let segment = self.segment(segment);
        let (behind, ahead) = (behind / segment.width, ahead / segment.width);
        let along = segment.derivative_at(u, 1) * ((ahead - behind) / 3.0);
        point + (along - segment.derivative_at(u, 2) * (behind * ahead / 6.0))
    }
}
