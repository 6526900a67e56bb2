//! From a parameter to its segment in constant time, one by one or a chunk at a time.

use fearless_simd::u64x4;

use super::cubic::Pair;
use super::{Curve, Layout, Node, Segments};
use crate::error::Result;
use crate::math::lanes::*;
use crate::memory::reserved;

const BUCKETS_PER_SEGMENT: usize = 2;
/// A segment seldom covers more buckets than this, and a fixed number is filled without a loop.
const RUN: usize = 8;
/// The segments that one look-up serves.
const NEARBY: usize = 3;
/// How many parameters are located in one go: one for each bit of a mask.
pub const CHUNK: usize = 64;
pub const BLOCKS: usize = CHUNK / LANES;

/// The domain cut into equal buckets. A uniform curve needs none.
#[derive(Default)]
pub struct Lookup {
    /// For each bucket, the last segment that starts in an earlier one; then the last segment.
    first: Vec<u32>,
    start: f64,
    scale: f64,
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
    fn is_uniform(&self) -> bool {
        self.first.is_empty()
    }

    /// The bucket of a parameter in the domain; some bucket for any other value.
    #[inline(always)]
    fn bucket(&self, t: f64) -> usize {
        nearest_index((t - self.start) * self.scale).min(self.first.len() - 2)
    }
}

type Blocks = [[f64; LANES]; BLOCKS];

/// A chunk of parameters, each as a segment and a local parameter.
#[repr(align(32))]
pub struct Located {
    pub segments: [[u64; LANES]; BLOCKS],
    pub u: Blocks,
    pub widths: Blocks,
    /// Room for what one loop of a kernel hands to the next.
    pub scratch: [Blocks; 3],
}

impl Located {
    #[inline]
    pub fn new() -> Self {
        let (zeros, widths) = ([[0.0; LANES]; BLOCKS], [[1.0; LANES]; BLOCKS]);
        Self { segments: [[0; LANES]; BLOCKS], u: zeros, widths, scratch: [zeros; 3] }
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
    fn search(&self, segments: Segments<'_>, low: usize, t: f64) -> usize {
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

    /// Locates at most a chunk of parameters. Returns the bitmask of those that may be a corner,
    /// or are not before the domain's end; they get some segment.
    #[inline(never)]
    pub(super) fn locate_chunk(&self, t: &[[f64; LANES]], out: &mut Located) -> u64 {
        vectorized!(simd => {
            if self.lookup.is_uniform() {
                self.locate_uniform(simd, t, out);
            } else {
                self.locate_by_buckets(simd, t, out);
            }
            self.unusual_among(simd, &out.u[..t.len()])
        })
    }

    #[inline(always)]
    fn unusual_among<S: Simd>(&self, simd: S, u: &[[f64; LANES]]) -> u64 {
        let (least, mut all, mut unusual) = (self.least_ordinary(), Mask::splat(simd, true), 0);
        for &u in u {
            all &= lanes(simd, u).simd_ge(least) & lanes(simd, u).simd_lt(1.0);
        }
        if !all.all_true() {
            for (k, &u) in u.as_flattened().iter().enumerate() {
                unusual |= u64::from(!(u >= least && u < 1.0)) << k;
            }
        }
        unusual
    }

    #[inline(always)]
    fn locate_uniform<S: Simd>(&self, simd: S, t: &[[f64; LANES]], out: &mut Located) {
        let last = (self.segment_count() - 1) as f64;
        for ((t, segments), u) in t.iter().zip(&mut out.segments).zip(&mut out.u) {
            let start = clamped(lanes(simd, *t).floor(), last);
            (*segments, *u) = (nearest_indices(start), (lanes(simd, *t) - start).to_array());
        }
    }

    #[inline(always)]
    fn locate_by_buckets<S: Simd>(&self, simd: S, t: &[[f64; LANES]], out: &mut Located) {
        let (segments, lookup) = (self.segments(), &self.lookup);
        let first = &lookup.first[..lookup.first.len() - 1];
        for (t, buckets) in t.iter().zip(&mut out.segments) {
            *buckets = nearest_indices((lanes(simd, *t) - lookup.start) * lookup.scale);
        }
        let lowest = |bucket: u64| first[(bucket as u32 as usize).min(first.len() - 1)] as usize;
        let mut scattered = 0;
        for (block, &t) in t.iter().enumerate().take(BLOCKS) {
            let ([bucket, _, _, last], t) = (out.segments[block], lanes(simd, t));
            if last.wrapping_sub(bucket) <= (NEARBY * BUCKETS_PER_SEGMENT) as u64
                && let Some((indices, [start, end, width])) = nearby(segments, lowest(bucket), t)
            {
                out.segments[block] = indices;
                out.u[block] = ((t - start) / (end - start)).to_array();
                out.widths[block] = width.to_array();
            } else {
                scattered |= 1 << block;
            }
        }
        let [starts, ends, _] = &mut out.scratch;
        for block in set_bits(scattered) {
            for (lane, index) in out.segments[block].iter_mut().enumerate() {
                let segment = self.search(segments, lowest(*index), t[block][lane]);
                let (start, end) = segments.pair(segment);
                *index = segment as u64;
                (starts[block][lane], ends[block][lane]) = (start.knot(), end.knot());
                out.widths[block][lane] = start.width();
            }
        }
        for block in set_bits(scattered) {
            let (start, end) = (lanes(simd, starts[block]), lanes(simd, ends[block]));
            out.u[block] = ((lanes(simd, t[block]) - start) / (end - start)).to_array();
        }
    }
}

/// Parameters that follow each other along the curve need only one look-up. If all four lie in the
/// [`NEARBY`] segments from `low` on, this gives the segment of each, and its start, end and width.
#[inline(always)]
fn nearby<S: Simd>(
    segments: Segments<'_>,
    low: usize,
    t: Lanes<S>,
) -> Option<([u64; LANES], [Lanes<S>; 3])> {
    let ((c, d), (a, _), (b, _)) =
        (segments.nodes(low + 2)?, segments.pair(low), segments.pair(low + 1));
    if !(t.simd_ge(a.knot()) & t.simd_lt(d.knot())).all_true() {
        return None;
    }
    let past = [t.simd_ge(b.knot()), t.simd_ge(c.knot())];
    let low = u64x4::splat(t.simd, low as u64);
    let indices = past[1].select(low + 2, past[0].select(low + 1, low));
    Some((
        indices.to_array(),
        [
            pick(t.simd, past, [a.knot(), b.knot(), c.knot()]),
            pick(t.simd, past, [b.knot(), c.knot(), d.knot()]),
            pick(t.simd, past, [a.width(), b.width(), c.width()]),
        ],
    ))
}

#[inline(always)]
fn pick<S: Simd>(simd: S, past: [Mask<S>; 2], [a, b, c]: [f64; 3]) -> Lanes<S> {
    past[1].select(splat(simd, c), past[0].select(splat(simd, b), splat(simd, a)))
}
