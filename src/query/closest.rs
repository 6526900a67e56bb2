//! The point of the curve nearest to a given one.
//!
//! A tree with four children to a branch holds a hull around each run of segments: a box, and a
//! capsule around the run's chord. The box is tight on tangled runs; the capsule on smooth ones,
//! where its slack shrinks with the square of the run's length, which keeps the search logarithmic.

use crate::curve::{Curve, Ends, Place, Segment};
use crate::error::Result;
use crate::fit::Points;
use crate::math::lanes::*;
use crate::math::roots::{Crossing, sign_changes};
use crate::math::{Point, Real, Vector};
use crate::memory::reserved;

/// Levels enough for the most segments that a curve can have.
const MAX_LEVELS: usize = 15;

/// The answer of [`Curve::closest_point`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Closest {
    /// The parameter of the nearest point.
    pub t: f64,
    /// The distance to it.
    pub distance: f64,
}

type Space<S> = Vector<Lanes<S>, 3>;
/// The hulls of a branch's children: 14 numbers each, a child to a column.
type Branch = [[f64; LANES]; 14];

/// Four hulls.
struct Hulls<S: Simd> {
    low: Space<S>,
    high: Space<S>,
    from: Space<S>,
    chord: Space<S>,
    /// One over the squared chord.
    rate: Lanes<S>,
    radius: Lanes<S>,
}

impl<S: Simd> Hulls<S> {
    #[inline(always)]
    fn of_segments(ends: Ends<Lanes<S>, 3>) -> Self {
        let (origin, [a, b, chord]) = (ends.origin, ends.cubic().control_offsets());
        Self {
            low: origin.smaller(origin + a.smaller(b).smaller(chord)),
            high: origin.larger(origin + a.larger(b).larger(chord)),
            from: origin,
            chord,
            rate: chord.chord_rate(),
            radius: a
                .distance_squared_to_chord(chord)
                .larger(b.distance_squared_to_chord(chord))
                .root(),
        }
    }

    #[inline(always)]
    fn load(simd: S, rows: &Branch) -> Self {
        let (low, high) = (Self::space(simd, rows, 0), Self::space(simd, rows, 3));
        let (from, chord) = (Self::space(simd, rows, 6), Self::space(simd, rows, 9));
        Self { low, high, from, chord, radius: lanes(simd, rows[12]), rate: lanes(simd, rows[13]) }
    }

    #[inline(always)]
    fn space(simd: S, rows: &Branch, k: usize) -> Space<S> {
        Vector::new(lanes(simd, rows[k]), lanes(simd, rows[k + 1]), lanes(simd, rows[k + 2]))
    }

    /// One hull around all four.
    #[inline(always)]
    fn union(&self, simd: S) -> [f64; 14] {
        let Self { low, high, .. } = self;
        let to = self.from + self.chord;
        let from = Point::new(self.from.x[0], self.from.y[0], self.from.z[0]);
        let chord = Point::new(to.x[LANES - 1], to.y[LANES - 1], to.z[LANES - 1]) - from;
        let (start, axis) = (from.splat(simd), chord.splat(simd));
        let astray = (self.from - start)
            .distance_squared_to_chord(axis)
            .larger((to - start).distance_squared_to_chord(axis));
        let radius = (astray.root() + self.radius).reduce_max();
        let low = Point::new(low.x.reduce_min(), low.y.reduce_min(), low.z.reduce_min());
        let high = Point::new(high.x.reduce_max(), high.y.reduce_max(), high.z.reduce_max());
        let mut numbers = [radius; 14];
        numbers[..12].copy_from_slice([low, high, from, chord].map(Point::to_array).as_flattened());
        numbers[13] = chord.chord_rate();
        numbers
    }

    /// A lower bound of the squared distance to whatever each hull holds.
    #[inline(always)]
    fn distance_squared(&self, target: Space<S>) -> Lanes<S> {
        let to_box = (target.larger(self.low).smaller(self.high) - target).norm_squared();
        let to_capsule =
            (target - self.from).distance_squared_at_rate(self.chord, self.rate).root()
                - self.radius;
        to_box.larger(to_capsule * to_capsule.magnitude())
    }
}

/// The shape of the tree. Level 0 is the segments themselves, whose hulls are made when needed.
struct Levels {
    /// The number of hulls on each level.
    counts: [usize; MAX_LEVELS],
    /// Where each level's branches start in the table.
    starts: [usize; MAX_LEVELS + 1],
    top: usize,
}

impl Levels {
    fn new(segments: usize) -> Self {
        let mut levels =
            Self { counts: [segments; MAX_LEVELS], starts: [0; MAX_LEVELS + 1], top: 0 };
        while levels.counts[levels.top] > LANES {
            let (count, top) = (levels.counts[levels.top].div_ceil(LANES), levels.top + 1);
            levels.counts[top] = count;
            levels.starts[top + 1] = levels.starts[top] + count.div_ceil(LANES);
            levels.top = top;
        }
        levels
    }
}

/// A hull that waits to be opened.
#[derive(Clone, Copy, Default)]
struct Waiting {
    distance_squared: f64,
    level: u32,
    index: u32,
}

impl Curve {
    /// The point of the curve nearest to `point`: the global one. In 2D, z is ignored.
    pub fn closest_point(&self, point: [f64; 3]) -> Result<Closest> {
        let target = Points::new(&point[..self.dimension()], self.dimension())?.get(0);
        let levels = &Levels::new(self.segment_count());
        let table = self.tables.hulls.get_or_build(|| {
            let mut table = reserved(levels.starts[levels.top + 1])?;
            let room = &mut table;
            vectorized!(simd => self.fill_hulls(simd, levels, room));
            Ok(table)
        })?;
        let (place, squared) = vectorized!(simd => self.descend(simd, levels, table, target));
        Ok(Closest { t: self.within_one_lap(self.parameter_of(place)), distance: squared.sqrt() })
    }

    /// Hulls `4 branch` to `4 branch + 3` of a level. Past its end, the last one repeats.
    #[inline(always)]
    fn hulls<S: Simd>(
        &self,
        simd: S,
        levels: &Levels,
        table: &[Branch],
        level: usize,
        branch: usize,
    ) -> Hulls<S> {
        match level {
            0 => Hulls::of_segments(self.segments().gather_run(simd, branch * LANES)),
            _ => Hulls::load(simd, &table[levels.starts[level] + branch]),
        }
    }

    #[inline(always)]
    fn fill_hulls<S: Simd>(&self, simd: S, levels: &Levels, table: &mut Vec<Branch>) {
        for level in 1..=levels.top {
            let count = levels.counts[level];
            for first in (0..count).step_by(LANES) {
                let mut branch = [[0.0; LANES]; 14];
                for lane in 0..LANES {
                    let hull = self
                        .hulls(simd, levels, table, level - 1, (first + lane).min(count - 1))
                        .union(simd);
                    for (row, number) in branch.iter_mut().zip(hull) {
                        row[lane] = number;
                    }
                }
                table.push(branch);
            }
        }
    }

    /// Depth first, the nearest hull first.
    #[inline(always)]
    fn descend<S: Simd>(
        &self,
        simd: S,
        levels: &Levels,
        table: &[Branch],
        target: Point,
    ) -> (Place, f64) {
        let mut best = (Place { segment: 0, u: 0.0 }, f64::INFINITY);
        let mut stack = [Waiting::default(); (LANES - 1) * MAX_LEVELS];
        let mut next = Waiting { level: levels.top as u32 + 1, ..Waiting::default() };
        let mut height = 0;
        loop {
            if next.distance_squared < best.1 {
                let index = next.index as usize;
                if let Some(level) = next.level.checked_sub(1) {
                    let hulls = self.hulls(simd, levels, table, level as usize, index);
                    let bounds = hulls.distance_squared(target.splat(simd));
                    let (first, least) = (index * LANES, bounds.reduce_min());
                    let nearest =
                        bounds.simd_eq(least).to_bitmask().trailing_zeros() as usize % LANES;
                    next =
                        Waiting { distance_squared: least, level, index: (first + nearest) as u32 };
                    // The others wait unsorted: sorting would cost more than it saves.
                    for (lane, distance_squared) in bounds.to_array().into_iter().enumerate() {
                        stack[height] =
                            Waiting { distance_squared, level, index: (first + lane) as u32 };
                        let exists = first + lane < levels.counts[level as usize];
                        height +=
                            usize::from((distance_squared < best.1) & (lane != nearest) & exists);
                    }
                    continue;
                }
                self.nearest_on_segment(index, target, &mut best);
            }
            let Some(top) = height.checked_sub(1) else { return best };
            (next, height) = (stack[top], top);
        }
    }

    /// The distance is least at an end, or where the quintic (point - target) · velocity rises
    /// through zero.
    fn nearest_on_segment(&self, segment: usize, target: Point, best: &mut (Place, f64)) {
        let Segment { origin, cubic, .. } = self.segment::<3>(segment);
        let (p, v, a, j) =
            (origin - target, cubic.velocity, cubic.acceleration * 0.5, cubic.jerk * (1.0 / 6.0));
        let slope = [
            p.dot(v),
            v.dot(v) + 2.0 * p.dot(a),
            3.0 * (p.dot(j) + v.dot(a)),
            4.0 * v.dot(j) + 2.0 * a.dot(a),
            5.0 * a.dot(j),
            3.0 * j.dot(j),
        ];
        for &u in sign_changes(&slope, Crossing::Rising).iter().chain(&[0.0, 1.0]) {
            let distance_squared = (p + cubic.offset_at(u)).norm_squared();
            if distance_squared < best.1 {
                *best = (Place { segment, u }, distance_squared);
            }
        }
    }
}
