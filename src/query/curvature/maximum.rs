//! The largest curvature of a segment, a range or the whole curve.

use std::ops::Range;

use super::TIE;
use crate::curve::{
    Bending, CHUNK, Candidate, CriticalPoint, Curve, Place, Span, Wanted, with_bending,
};
use crate::error::Result;

/// A segment must promise to beat the best squared curvature by this factor, which is above the
/// rounding of an upper bound and far below the accuracy of the answer.
const WORTH_A_LOOK: f64 = 1.0 + 2e-13;
/// Small chunks come first, to raise the level before most segments are screened.
const FIRST_CHUNK: usize = 16;
const CHUNK_GROWTH: usize = 4;

/// A place on the curve and its curvature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Peak {
    /// The parameter.
    pub t: f64,
    /// One over the bend radius; infinite at a cusp or corner.
    pub curvature: f64,
    /// The point.
    pub point: [f64; 3],
}

/// The highest curvature seen so far. Of equals, the first stays.
struct Best<'a> {
    curve: &'a Curve,
    place: Place,
    curvature: f64,
}

impl<'a> Best<'a> {
    fn new(curve: &'a Curve) -> Self {
        Self { curve, place: Place { segment: 0, u: 0.0 }, curvature: -1.0 }
    }

    /// Takes in a segment from one local parameter to another.
    fn search(&mut self, segment: usize, from: f64, to: f64) {
        let (curve, wanted) = (self.curve, Wanted::MaximaAbove(self.curvature));
        let mut offer = |CriticalPoint { u, curvature, .. }| {
            if curvature > self.curvature && u >= from && u <= to {
                (self.place, self.curvature) = (Place { segment, u }, curvature);
            }
        };
        for end in [0, 1] {
            if curve.is_corner(segment + end) {
                offer(CriticalPoint::exact(end as f64, f64::INFINITY));
            }
        }
        with_bending!(curve, segment, bending => {
            offer(bending.curvature_at(from));
            offer(bending.curvature_at(to));
            if from < to {
                bending.critical_points(wanted, &mut offer);
            }
        });
    }

    fn level(&self) -> f64 {
        self.curvature * self.curvature.abs() * WORTH_A_LOOK
    }

    /// Takes in whole segments.
    fn scan(&mut self, segments: Range<usize>) {
        let mut size = FIRST_CHUNK;
        let mut found = [Candidate::default(); _];
        let mut first = segments.start;
        while first < segments.end && self.curvature < f64::INFINITY {
            let chunk = first..segments.end.min(first + size);
            first = chunk.end;
            size = CHUNK.min(CHUNK_GROWTH * size);
            let candidates = self.curve.screen(chunk, self.level(), &mut found);
            // The most promising segment goes first, or a tightening spiral would discard none.
            let higher = |a: Candidate, b: Candidate| if b.bound > a.bound { b } else { a };
            let Some(favourite) = candidates.iter().copied().reduce(higher) else { continue };
            self.consider(favourite.segment);
            for candidate in candidates {
                if candidate.bound > self.level() && candidate.segment != favourite.segment {
                    self.consider(candidate.segment);
                }
            }
        }
    }

    fn consider(&mut self, segment: usize) {
        if self.curvature <= 0.0 || self.curve.may_exceed(segment, self.level()) {
            self.search(segment, 0.0, 1.0);
        }
    }

    /// Takes in a span of the domain, and the far side of a joint at either of its ends.
    fn search_span(&mut self, span: Span) {
        let (curve, segments) = (self.curve, self.curve.segment_count());
        let (from, to) = (curve.place_of(span.start), curve.place_of(span.end));
        if from.segment == to.segment {
            self.search(from.segment, from.u, to.u);
        } else {
            self.search(from.segment, from.u, 1.0);
            self.scan(from.segment + 1..to.segment);
            self.search(to.segment, 0.0, to.u);
        }
        let mut far_side = |own: Place, segment: usize, u: f64| {
            let before = self.curvature;
            self.search(segment, u, u);
            if self.curvature > before {
                self.place = own;
            }
        };
        if from.u == 0.0 && (from.segment > 0 || curve.is_closed()) {
            far_side(from, (from.segment + segments - 1) % segments, 1.0);
        }
        if span.end == curve.domain().end && curve.is_closed() {
            far_side(to, 0, 0.0);
        }
        self.go_to_start_of_arc(from, false);
    }

    /// Constant curvature is named by the place at which it starts, but not before the `start` of
    /// the search, unless it may cross the seam.
    fn go_to_start_of_arc(&mut self, start: Place, may_cross_seam: bool) {
        let (curve, best) = (self.curve, self.curvature);
        let ties = |&segment: &usize| {
            curve.constant_curvature(segment).is_some_and(|own| (own / best - 1.0).abs() <= TIE)
        };
        let own = self.place.segment;
        if !ties(&own) {
            return;
        }
        let most = if may_cross_seam { usize::MAX } else { own - start.segment };
        let earlier = curve.segments_before(own).take(most).take_while(ties).last();
        // A whole circle leads back to where the walk began, and starts with the domain.
        let segment = earlier.map_or(own, |segment| if segment == own { 0 } else { segment });
        self.place = if segment == start.segment { start } else { Place { segment, u: 0.0 } };
    }

    fn peak(&self) -> Peak {
        self.curve.peak(self.place, self.curvature)
    }
}

impl Curve {
    /// The largest curvature, and one place that has it. A straight line gives 0 at its start, and
    /// a circular arc is named by its start.
    pub fn max_curvature(&self) -> Peak {
        let mut best = Best { curvature: 0.0, ..Best::new(self) };
        best.scan(0..self.segment_count());
        best.go_to_start_of_arc(Place { segment: 0, u: 0.0 }, true);
        let peak = best.peak();
        Peak { t: self.within_one_lap(peak.t), ..peak }
    }

    /// The largest curvature from `start` to `end`, and a parameter in that range that has it.
    /// On a closed curve `end` may pass the domain's end by up to one lap.
    pub fn max_curvature_in(&self, start: f64, end: f64) -> Result<Peak> {
        let mut found = Peak { t: start, curvature: -1.0, point: [0.0; 3] };
        for (span, shift) in self.laps(start, end)? {
            let mut best = Best::new(self);
            best.search_span(span);
            // An arc that runs across the seam is one place, in the first lap.
            let same_arc = self.constant_curvature(best.place.segment).is_some();
            if best.curvature > found.curvature * if same_arc { 1.0 + TIE } else { 1.0 } {
                let peak = best.peak();
                found = Peak { t: peak.t.clamp(span.start, span.end) + shift, ..peak };
            }
        }
        Ok(if self.is_closed() { Peak { t: found.t.clamp(start, end), ..found } } else { found })
    }

    /// The largest curvature of each segment, ends included. Where curvature jumps, each segment
    /// has its own side; a corner counts for both.
    pub fn segment_maxima(&self) -> impl ExactSizeIterator<Item = Peak> + '_ {
        (0..self.segment_count()).map(|segment| {
            let mut best = Best::new(self);
            best.search(segment, 0.0, 1.0);
            best.peak()
        })
    }

    #[inline]
    pub(super) fn peak(&self, place: Place, curvature: f64) -> Peak {
        Peak { t: self.parameter_of(place), curvature, point: self.point_of(place).to_array() }
    }
}
