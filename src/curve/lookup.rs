//! From a parameter to its segment in constant time.

use super::cubic::Pair;
use super::{Curve, Layout, Node, Segments};
use crate::error::Result;
use crate::math::lanes::nearest_index;
use crate::memory::reserved;

/// With two, an evenly spaced curve has at most one knot in a bucket.
pub const BUCKETS_PER_SEGMENT: usize = 2;
/// A segment seldom covers more buckets than this, and a fixed number is filled without a loop.
const RUN: usize = 8;

/// The domain cut into equal buckets. A uniform curve needs none.
#[derive(Default)]
pub struct Lookup {
    /// For each bucket, the last segment that starts in an earlier one; then the last segment.
    pub(super) first: Vec<u32>,
    pub(super) start: f64,
    /// Buckets for each unit of the parameter.
    pub(super) scale: f64,
}

impl Lookup {
    pub(super) fn new(nodes: &[Node], layout: Layout) -> Result<Self> {
        let segments = layout.segment_count(nodes);
        let buckets = BUCKETS_PER_SEGMENT * segments;
        let start = nodes[0].knot();
        let scale = buckets as f64 / (nodes[nodes.len() - 1].knot() - start);
        let mut first = reserved(buckets + 1 + RUN)?;
        first.resize(buckets + 1 + RUN, 0);
        // Each segment claims the buckets after its start, and later ones take over from it.
        let mut from = 1;
        for segment in 0..segments {
            let end = nodes[layout.position(segment + 1)].knot();
            let to = nearest_index((end - start) * scale).min(buckets - 1) + 1;
            first[from..from + RUN].fill(segment as u32);
            if to > from + RUN {
                first[from..to].fill(segment as u32);
            }
            from = to;
        }
        first.truncate(buckets + 1);
        first[buckets] = segments as u32 - 1;
        Ok(Self { first, start, scale })
    }

    #[inline(always)]
    pub(super) fn is_uniform(&self) -> bool {
        self.first.is_empty()
    }

    /// The bucket of a parameter in the domain; some bucket for any other value.
    #[inline(always)]
    fn bucket(&self, t: f64) -> usize {
        nearest_index((t - self.start) * self.scale).min(self.first.len() - 2)
    }
}

impl Curve {
    /// The segment of a parameter in the domain; some segment for any other value.
    #[inline(always)]
    pub(crate) fn segment_index(&self, t: f64) -> usize {
        if self.lookup.is_uniform() {
            (t as u32 as usize).min(self.segment_count() - 1)
        } else {
            self.search(self.segments(), self.lookup.first[self.lookup.bucket(t)] as usize, t)
        }
    }

    /// Most buckets hold at most one knot, and then `t` is in the segment `low` or the next.
    #[inline(always)]
    pub(super) fn search(&self, segments: Segments<'_>, low: usize, t: f64) -> usize {
        let segment = low + usize::from(t >= segments.pair(low).1.knot());
        match segments.nodes(segment) {
            Some((_, end)) if t < end.knot() => segment,
            _ => self.bisect(t),
        }
    }

    #[cold]
    #[inline(never)]
    fn bisect(&self, t: f64) -> usize {
        let bucket = self.lookup.bucket(t);
        let mut low = self.lookup.first[bucket] as usize;
        let mut high = self.lookup.first[bucket + 1] as usize;
        while low < high {
            let middle = (low + high).div_ceil(2);
            (low, high) = if t >= self.knot(middle) { (middle, high) } else { (low, middle - 1) };
        }
        low
    }

    /// The least local parameter that is sure not to be a corner.
    #[inline(always)]
    pub(super) fn least_ordinary(&self) -> f64 {
        if self.has_corners { f64::MIN_POSITIVE } else { 0.0 }
    }

    /// The segment and local parameter of `t`, unless it may be a corner or is not before the
    /// domain's end.
    #[inline(always)]
    pub(super) fn locate_ordinary(&self, t: f64) -> Option<(Pair<'_>, f64)> {
        let (pair, u);
        if self.lookup.is_uniform() {
            // This rounds down, cheaply. Where it errs, as it may on a knot, `u` is out of range.
            pair = self.segments().nodes(nearest_index(t - 0.5f64.next_down()))?;
            u = t - pair.0.knot();
        } else {
            pair = self.segments().nodes(self.segment_index(t))?;
            u = (t - pair.0.knot()) / (pair.1.knot() - pair.0.knot());
        }
        (u >= self.least_ordinary() && u < 1.0).then_some((pair, u))
    }
}
