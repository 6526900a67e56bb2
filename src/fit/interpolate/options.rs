//! The choices of an interpolation.

use crate::error::{ErrorKind, Result, ensure, ensure_finite};
use crate::fit::Condition;

/// How far the parameter moves from one point to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Spacing<'a> {
    /// By 1. Right for evenly spread points; on uneven ones the curve overshoots or doubles back.
    #[default]
    Uniform,
    /// By the distance between the points. The choice for measured data.
    Chord,
    /// By the square root of that distance.
    Centripetal,
    /// The caller's parameters, strictly rising: one for each point, and one more for a closed
    /// curve whose last point does not repeat its first.
    Given(&'a [f64]),
}

/// What holds at an end of an open curve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum End {
    /// The second derivative, and so the curvature, is zero.
    #[default]
    Natural,
    /// The first derivative by the parameter. In 2D, z is ignored.
    Derivative([f64; 3]),
    /// The direction of travel, scaled to the end segment's chord over its parameter width.
    Direction([f64; 3]),
    /// The two segments at the end are one cubic.
    NotAKnot,
}

/// Options for [`Curve::interpolate`](crate::Curve::interpolate). The default is an open curve
/// with uniform spacing and natural ends, no merging and no conditions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Options<'a> {
    pub(super) closed: bool,
    pub(super) spacing: Spacing<'a>,
    pub(super) ends: [End; 2],
    pub(super) merge_distance: f64,
    pub(super) conditions: &'a [Condition],
}

impl<'a> Options<'a> {
    /// Joins the last point to the first. A last point that repeats the first is the join itself.
    #[must_use]
    pub fn closed(self, closed: bool) -> Self {
        Self { closed, ..self }
    }

    /// Sets how the parameter moves from point to point.
    #[must_use]
    pub fn spacing(self, spacing: Spacing<'a>) -> Self {
        Self { spacing, ..self }
    }

    /// Sets the end conditions of an open curve.
    #[must_use]
    pub fn ends(self, start: End, end: End) -> Self {
        Self { ends: [start, end], ..self }
    }

    /// Above 0, drops each point that coincides with the last kept one or is this near to it.
    #[must_use]
    pub fn merge_distance(self, merge_distance: f64) -> Self {
        Self { merge_distance, ..self }
    }

    /// Sets directions, corners and points that are never merged away: in any order, one to a point
    /// at most. On an end of an open curve, a direction or corner takes the place of a natural end.
    #[must_use]
    pub fn conditions(self, conditions: &'a [Condition]) -> Self {
        Self { conditions, ..self }
    }

    #[inline]
    pub(super) fn has_natural_ends(&self) -> bool {
        matches!(self.ends, [End::Natural, End::Natural])
    }

    #[inline]
    pub(super) fn check(&self, dimension: usize) -> Result<()> {
        use ErrorKind::InvalidArgument;
        ensure_finite(&[self.merge_distance], "merge_distance is NaN or infinite; use 0 for none")?;
        ensure(
            self.merge_distance >= 0.0,
            InvalidArgument,
            "merge_distance is negative; use 0 for none",
        )?;
        let reason = "a closed curve has no ends; leave its end conditions natural";
        ensure(!self.closed || self.has_natural_ends(), InvalidArgument, reason)?;
        for end in &self.ends {
            if let End::Derivative(vector) | End::Direction(vector) = end {
                ensure_finite(
                    &vector[..dimension],
                    "an end vector is NaN or infinite; correct it",
                )?;
            }
            if let End::Direction(vector) = end {
                let reason = "an end direction is zero; give the way in which the curve travels";
                ensure(vector[..dimension].iter().any(|&x| x != 0.0), InvalidArgument, reason)?;
            }
        }
        Ok(())
    }
}
