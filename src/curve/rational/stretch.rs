//! The spline that a run of rational segments came from.

use std::ops::Range;

use crate::math::nurbs::Nurbs;

/// Kept for the export. Poles cannot be had back from Bézier segments without losing digits, and
/// Bézier poles would lose the curvature of a short span to their rounding.
pub struct Stretch {
    pub first_segment: usize,
    /// Its spans are the segments from there on. Its knots are its own, not the curve's.
    pub nurbs: Nurbs,
}

impl Stretch {
    pub fn segments(&self) -> Range<usize> {
        self.first_segment..self.first_segment + self.nurbs.span_count()
    }
}
