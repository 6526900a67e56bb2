//! Screening cubics by their upper bounds, four at a time.

use std::ops::Range;

use super::upper_bound::{UpperBound, is_far_below};
use crate::curve::screen::{Candidate, Candidates};
use crate::curve::{Cubic, Curve, Ends};
use crate::math::lanes::*;

/// How many blocks of lanes pass through the stages of screening together.
const BATCH: usize = 8;

/// Whether the curvature may exceed `level`, by the upper bounds of the cubic's quarters, and of
/// the quarters of those that do.
#[inline(always)]
fn may_exceed<S: Simd, const D: usize>(simd: S, cubic: Cubic<f64, D>, level: f64) -> bool {
    let cubic = cubic.splat(simd);
    // One loop serves both sizes, so that the kernel is compiled once.
    let (mut from, mut width, mut waiting) = (0.0, 0.25, None);
    loop {
        let starts = lanes(simd, [0.0, 1.0, 2.0, 3.0]) * width + from;
        let piece = cubic.piece(starts, splat(simd, width));
        let (first, last) = (piece.acceleration, piece.acceleration + piece.jerk);
        let bound = UpperBound::of([piece.velocity.scale_add(2.0, first), first, last]).value();
        let above = bound.simd_gt(level).to_bitmask();
        if waiting.is_some() && above != 0 {
            return true;
        }
        let quarters = waiting.get_or_insert(above);
        if *quarters == 0 {
            return false;
        }
        (from, width) = (f64::from(quarters.trailing_zeros()) * 0.25, 0.0625);
        *quarters &= *quarters - 1;
    }
}

impl Curve {
    /// Lists the segments whose upper bound is above `level`, each taken as a cubic, and counts
    /// them.
    pub(in crate::curve) fn screen_cubics(
        &self,
        range: Range<usize>,
        level: f64,
        found: &mut Candidates,
    ) -> usize {
        vectorized!(self.dimension(), simd, D => self.screen_lanes::<_, D>(simd, range, level, found))
    }

    #[inline(always)]
    fn screen_lanes<S: Simd, const D: usize>(
        &self,
        simd: S,
        range: Range<usize>,
        level: f64,
        found: &mut Candidates,
    ) -> usize {
        let (segments, has_corners, mut count) = (self.segments(), self.has_corners(), 0);
        let (mut hodographs, mut bounds, mut starts) = ([None; BATCH], [None; BATCH], [0; BATCH]);
        // The cheap test is dropped for the rest of the range once it stops paying.
        let mut try_cheaply = !has_corners;
        // Three short loops, since a processor overlaps their rounds better than a long one's.
        for start in range.clone().step_by(BATCH * LANES) {
            let mut left = 0;
            for start in (start..range.end).step_by(LANES).take(BATCH) {
                let Ends { chord, first, last, .. } = segments.gather_run::<S, D>(simd, start);
                let block = [(first - last).scale_add(1.0 / 3.0, chord + chord), first, last];
                (hodographs[left], starts[left]) = (Some(block), start);
                left += usize::from(!(try_cheaply && is_far_below(block, level)));
            }
            try_cheaply &= left < BATCH;
            for (hodograph, bound) in hodographs[..left].iter().flatten().zip(&mut bounds) {
                *bound = Some(UpperBound::of(*hodograph));
            }
            for (&start, bound) in starts[..left].iter().zip(bounds.iter().flatten()) {
                if bound.is_below(level) && !has_corners {
                    continue;
                }
                for (segment, bound) in (start..range.end).zip(bound.value().to_array()) {
                    let corner = has_corners && self.touches_corner(segment);
                    let bound = if corner { f64::INFINITY } else { bound };
                    found[count] = Candidate { segment, bound };
                    count += usize::from(bound > level);
                }
            }
        }
        count
    }

    pub(in crate::curve) fn cubic_may_exceed(&self, segment: usize, level: f64) -> bool {
        vectorized!(self.dimension(), simd, D => may_exceed(simd, self.cubic::<D>(segment), level))
    }
}
