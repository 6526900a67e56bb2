//! A host's B-spline: its description, and what is refused.

use super::joints;
use super::spans::Spline;
use crate::curve::{Curve, Layout, Parts, Source};
use crate::error::{Error, ErrorKind, Result, ensure, ensure_finite};
use crate::fit::{Points, check_order};
use crate::memory::reserved;

const DEFAULT_CORNER_ANGLE: f64 = 1e-6;

/// A non-rational B-spline to import with [`Curve::from_bspline`].
#[derive(Clone, Copy, Debug)]
pub struct BSpline<'a> {
    degree: usize,
    dimension: usize,
    poles: &'a [f64],
    knots: &'a [f64],
    weights: Option<&'a [f64]>,
    closed: bool,
    corner_angle: f64,
}

impl<'a> BSpline<'a> {
    /// A spline of degree 1 to 3, with `poles.len() + degree + 1` knots, or two fewer as openNURBS
    /// keeps them. The knots may repeat, and need not be clamped.
    pub fn new<const D: usize>(degree: usize, poles: &'a [[f64; D]], knots: &'a [f64]) -> Self {
        Self::packed(degree, poles.as_flattened(), D, knots)
    }

    pub(crate) fn packed(
        degree: usize,
        poles: &'a [f64],
        dimension: usize,
        knots: &'a [f64],
    ) -> Self {
        Self { degree, dimension, poles, knots, weights: None, closed: false, corner_angle: 0.0 }
    }

    /// Marks the curve as closed. Its two ends must meet.
    #[must_use]
    pub fn closed(self, closed: bool) -> Self {
        Self { closed, ..self }
    }

    /// Gives a weight for each pole. They must all be equal: rational curves are unsupported.
    #[must_use]
    pub fn weights(self, weights: &'a [f64]) -> Self {
        Self { weights: Some(weights), ..self }
    }

    /// Sets the turn, in radians, above which a joint is a corner. 0 means 1e-6.
    #[must_use]
    pub fn corner_angle(self, corner_angle: f64) -> Self {
        Self { corner_angle, ..self }
    }

    fn check(&self) -> Result<Spline<'a>> {
        use ErrorKind::{InvalidArgument, TooFewPoints, Unsupported};
        let degree = self.degree;
        ensure(degree >= 1, InvalidArgument, "the degree is 0; it must be 1, 2 or 3")?;
        ensure(
            degree <= 3,
            Unsupported,
            "a degree above 3 is unsupported; convert the curve to degree 3",
        )?;
        ensure_finite(
            &[self.corner_angle],
            "corner_angle is NaN or infinite; use 0 for the default",
        )?;
        ensure(
            self.corner_angle >= 0.0,
            InvalidArgument,
            "corner_angle is negative; use 0 for the default",
        )?;
        let poles = Points::new(self.poles, self.dimension)?;
        let count = poles.count();
        ensure(
            count > degree,
            TooFewPoints,
            "a B-spline needs at least degree + 1 poles; add more",
        )?;
        poles.check_legs()?;
        if let Some(weights) = self.weights {
            check_weights(weights, count)?;
        }
        let reason = "the number of knots is wrong; give pole count + degree + 1, or two fewer";
        let full = self.knots.len() == count + degree + 1;
        ensure(full || self.knots.len() == count + degree - 1, InvalidArgument, reason)?;
        check_order(self.knots, true, Error::at_knot)?;
        // The outermost knots never shape the curve.
        let knots = if full { &self.knots[1..self.knots.len() - 1] } else { self.knots };
        let reason = "the knots leave the curve no domain; make some of them differ";
        ensure(knots[degree - 1] < knots[count - 1], InvalidArgument, reason)?;
        Ok(Spline { degree, poles, knots })
    }
}

fn check_weights(weights: &[f64], count: usize) -> Result<()> {
    use ErrorKind::{InvalidArgument, Unsupported};
    ensure(
        weights.len() == count,
        InvalidArgument,
        "the number of weights is wrong; give one for each pole",
    )?;
    let check = |weight: f64| {
        ensure_finite(&[weight], "its weight is NaN or infinite; correct it")?;
        let reason = "its weight differs from the first, and rational curves are unsupported; \
                      convert the curve to a non-rational one";
        ensure(weight == weights[0], Unsupported, reason)
    };
    for (index, &weight) in weights.iter().enumerate() {
        check(weight).map_err(|error| error.at_point(index))?;
    }
    ensure(weights[0] != 0.0, InvalidArgument, "the weights are all zero; pass none instead")
}

impl Curve {
    /// The curve of a B-spline, with its own parameter. Each non-empty knot span is a segment.
    pub fn from_bspline(bspline: &BSpline<'_>) -> Result<Self> {
        let spline = bspline.check()?;
        let (dimension, closed) = (bspline.dimension, bspline.closed);
        let mut nodes = reserved(2 * spline.spans().count() + 1)?;
        let mut last = 0;
        for span in spline.spans() {
            nodes.extend(spline.nodes(span, closed));
            last = span;
        }
        nodes.push(spline.end_node(last));
        let layout = Layout::Separate;
        let curve = Self::assemble(Parts {
            nodes,
            layout,
            uniform: false,
            dimension,
            closed,
            source: Source::BSpline,
        })?;
        let corner_angle =
            if bspline.corner_angle > 0.0 { bspline.corner_angle } else { DEFAULT_CORNER_ANGLE };
        let joints = joints::classify(&curve, &spline, corner_angle)?;
        Ok(curve.with_joints(joints))
    }
}
