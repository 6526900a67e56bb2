//! The local maxima of curvature.

use super::{Peak, TIE};
use crate::curve::{Bending, Corner, CriticalPoint, Curve, Place, Wanted, with_bending};
use crate::error::Result;
use crate::memory::push;

/// A critical point, and the segment that it lies on.
#[derive(Clone, Copy)]
struct Mark {
    segment: usize,
    critical: CriticalPoint,
}

impl Mark {
    /// Stands beyond the ends of an open curve, and for segments that were discarded.
    const GAP: Self = Self { segment: 0, critical: CriticalPoint::exact(0.0, f64::NEG_INFINITY) };

    #[inline]
    fn is_clearly_above(&self, other: &Self) -> bool {
        self.critical.curvature - self.critical.error_bound
            > other.critical.curvature + other.critical.error_bound
    }

    #[inline]
    fn is_joint(&self) -> bool {
        self.critical.u == 0.0 || self.critical.u == 1.0
    }
}

/// Follows the curvature from one critical point to the next. A rise or fall counts only when it is
/// more than rounding, so a root that lands on a knot, seen from both sides, is still one peak.
struct Tracker<'a> {
    curve: &'a Curve,
    floor: f64,
    rising: bool,
    /// The highest mark of this rise, or the lowest of this fall.
    extreme: Mark,
    first: Option<Mark>,
    /// The lowest mark before the first rise.
    first_trough: Option<Mark>,
    peaks: Result<Vec<Peak>>,
}

impl Tracker<'_> {
    /// [`visit_inline`](Self::visit_inline), for the places that few segments come to.
    #[inline(never)]
    fn visit(&mut self, mark: Mark) {
        self.visit_inline(mark);
    }

    #[inline(always)]
    fn visit_inline(&mut self, mark: Mark) {
        if self.first.is_none() {
            (self.first, self.extreme) = (Some(mark), mark);
        }
        let (value, extreme) = (mark.critical.curvature, self.extreme.critical.curvature);
        if !self.rising {
            if mark.is_clearly_above(&self.extreme) {
                self.first_trough.get_or_insert(self.extreme);
                (self.rising, self.extreme) = (true, mark);
            } else if value < extreme {
                self.extreme = mark;
            }
        } else if self.extreme.is_clearly_above(&mark) {
            self.record();
            (self.rising, self.extreme) = (false, mark);
        } else if self.is_on_arc(&self.extreme) {
            // An arc is named by its start, whatever ties with it further on.
            if mark.is_clearly_above(&self.extreme) {
                self.extreme = mark;
            }
        } else {
            // Of two places that rounding cannot tell apart, a joint is the one to name.
            let better = self.is_on_arc(&mark)
                || if mark.is_joint() == self.extreme.is_joint() {
                    value > extreme
                } else {
                    mark.is_joint()
                };
            if better || mark.is_clearly_above(&self.extreme) {
                self.extreme = mark;
            }
            self.extreme.critical.curvature = value.max(extreme);
        }
    }

    #[inline]
    fn is_on_arc(&self, mark: &Mark) -> bool {
        self.curve.constant_curvature(mark.segment).is_some() && mark.critical.curvature.is_finite()
    }

    fn record(&mut self) {
        let Mark { segment, critical } = self.extreme;
        if critical.curvature < self.floor {
            return;
        }
        let peak = self.curve.peak(Place { segment, u: critical.u }, critical.curvature);
        if let Ok(peaks) = &mut self.peaks
            && let Err(error) = push(peaks, Peak { t: self.curve.within_one_lap(peak.t), ..peak })
        {
            self.peaks = Err(error);
        }
    }

    /// Visits both sides of the joint at the start of `after`'s segment.
    #[inline]
    fn cross(&mut self, before: Mark, after: Mark) {
        let joint = self.curve.continuity(after.segment);
        if joint.order == 2 && joint.corner == Corner::None {
            let curvature = before.critical.curvature.max(after.critical.curvature);
            let error_bound = before.critical.error_bound.max(after.critical.error_bound);
            let critical = CriticalPoint { u: 0.0, curvature, error_bound };
            return self.visit_inline(Mark { critical, ..after });
        }
        self.visit(before);
        if joint.corner == Corner::Sharp {
            self.visit(Mark { critical: CriticalPoint::exact(0.0, f64::INFINITY), ..after });
        }
        self.visit(after);
    }

    /// Crosses into a segment from the mark before it, and gives its end, which is not yet visited.
    #[inline]
    fn traverse(&mut self, before: Mark, segment: usize, bending: &impl Bending) -> Mark {
        self.cross(before, Mark { segment, critical: bending.curvature_at(0.0) });
        bending.critical_points(Wanted::All, &mut |critical| {
            self.visit_inline(Mark { segment, critical })
        });
        Mark { segment, critical: bending.curvature_at(1.0) }
    }

    fn walk(&mut self) -> Result<()> {
        let (curve, last) = (self.curve, self.curve.segment_count() - 1);
        // The end of the segment before `next`, not yet visited.
        let mut before = Mark::GAP;
        if curve.is_closed() {
            let critical = with_bending!(curve, last, bending => bending.curvature_at(1.0));
            before = Mark { segment: last, critical };
        }
        let mut next = 0;
        curve.for_segments_reaching(self.floor, |segment| {
            if segment != next || (segment == 0 && !curve.is_closed()) {
                self.visit(before);
                self.visit(Mark::GAP);
                before = Mark::GAP;
            }
            before =
                with_bending!(curve, segment, bending => self.traverse(before, segment, bending));
            next = segment + 1;
            self.peaks.as_ref().map(drop).map_err(|error| *error)
        })?;
        if next <= last || !curve.is_closed() {
            self.visit(before);
            self.visit(Mark::GAP);
        }
        Ok(())
    }

    /// Goes on past the end as far as the first rise, which settles a peak at or near the seam.
    fn finish(mut self) -> Result<Vec<Peak>> {
        let first = self.first.unwrap_or(Mark::GAP);
        let trough = self.first_trough.unwrap_or(self.extreme);
        self.visit(first);
        self.visit(trough);
        let mut peaks = self.peaks?;
        if let [first, .., last] = peaks[..]
            && last.t <= first.t
        {
            peaks.rotate_right(1);
        }
        // Peaks closer together than the parameter can tell are one place.
        peaks.dedup_by(|later, earlier| {
            let same = later.t == earlier.t;
            if same && later.curvature > earlier.curvature {
                *earlier = *later;
            }
            same
        });
        Ok(peaks)
    }
}

impl Curve {
    /// Every local maximum of curvature, rising in `t`. An end of an open curve counts when the
    /// curvature falls away from it, and a straight line or a circular arc is listed by its start.
    pub fn curvature_peaks(&self) -> Result<Vec<Peak>> {
        self.peaks_or_maximum(0.0)
    }

    /// Every local maximum within a relative 1e-9 of the largest curvature, rising in `t`.
    pub fn max_curvature_places(&self) -> Result<Vec<Peak>> {
        self.peaks_or_maximum(self.max_curvature().curvature * (1.0 - TIE))
    }

    /// Where curvature is level to within rounding, no peak stands out, yet there is a maximum.
    fn peaks_or_maximum(&self, floor: f64) -> Result<Vec<Peak>> {
        let mut peaks = self.peaks_from(floor)?;
        if peaks.is_empty() {
            push(&mut peaks, self.max_curvature())?;
        }
        Ok(peaks)
    }

    /// The local maxima of at least `floor`.
    pub(crate) fn peaks_from(&self, floor: f64) -> Result<Vec<Peak>> {
        let (extreme, peaks) = (Mark::GAP, Ok(Vec::new()));
        let mut tracker = Tracker {
            curve: self,
            floor,
            rising: false,
            extreme,
            first: None,
            first_trough: None,
            peaks,
        };
        tracker.walk()?;
        tracker.finish()
    }
}
