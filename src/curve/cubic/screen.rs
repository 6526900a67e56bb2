//! Discarding segments by their upper bounds, before any root is sought. A level is a squared curvature.

use std::ops::Range;

use super::upper_bound::{UpperBound, is_far_below};
use crate::curve::{Cubic, Curve, Ends};
use crate::error::Result;
use crate::math::lanes::*;

/// The most segments that are screened in one go.
pub const CHUNK: usize = 256;
/// How many blocks of lanes pass through the stages of screening together.
const BATCH: usize = 8;

/// Whether the curvature may exceed `level`, by the upper bounds of the cubic's quarters, and of the
/// quarters of those that do.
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

/// A segment that screening could not discard.
#[derive(Clone, Copy, Default)]
pub struct Candidate {
    pub segment: usize,
    pub bound: f64,
}

pub type Candidates = [Candidate; CHUNK + LANES];

impl Curve {
    /// Of at most [`CHUNK`] segments, those whose upper bound is above `level`, in order.
    pub(crate) fn screen<'a>(
        &self,
        range: Range<usize>,
        level: f64,
        found: &'a mut Candidates,
    ) -> &'a [Candidate] {
        let room = &mut *found;
        let count = vectorized!(self.dimension(), simd, D => self.screen_lanes::<_, D>(simd, range, level, room));
        &found[..count]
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

    fn touches_corner(&self, segment: usize) -> bool {
        self.is_corner(segment) || self.is_corner(segment + 1)
    }

    /// A closer look at one candidate.
    pub(crate) fn may_exceed(&self, segment: usize, level: f64) -> bool {
        self.touches_corner(segment)
            || vectorized!(self.dimension(), simd, D => may_exceed(simd, self.segment::<D>(segment).cubic, level))
    }

    /// Visits the segments whose curvature, not squared, may reach `floor`, in order.
    pub(crate) fn for_segments_reaching(
        &self,
        floor: f64,
        mut visit: impl FnMut(usize) -> Result<()>,
    ) -> Result<()> {
        // The margin covers the rounding of an upper bound.
        let (level, count) = ((floor * floor * (1.0 - 1e-6)).min(f64::MAX), self.segment_count());
        if level == 0.0 {
            return (0..count).try_for_each(visit);
        }
        let mut found = [Candidate::default(); _];
        for first in (0..count).step_by(CHUNK) {
            for candidate in self.screen(first..count.min(first + CHUNK), level, &mut found) {
                if self.may_exceed(candidate.segment, level) {
                    visit(candidate.segment)?;
                }
            }
        }
        Ok(())
    }
}
