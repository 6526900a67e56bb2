//! The point of the curve nearest to a given one.
//!
//! A tree with four children to a branch holds a hull around each run of segments: a box, and a
//! capsule around the run's chord. The box is tight on tangled runs; the capsule on smooth ones,
//! where its slack shrinks with the square of the run's length, which keeps the search logarithmic.

use crate::curve::{Curve, Ends, Place, Segment};
use crate::error::Result;
use crate::fit::Points;
use crate::math::lanes::*;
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

/// One column of a branch.
type Hull = [f64; 14];

#[inline(always)]
fn hull(points @ [_, _, _, chord]: [Point; 4], radius: f64) -> Hull {
    let mut numbers = [radius; 14];
    numbers[..12].copy_from_slice(points.map(Point::to_array).as_flattened());
    numbers[13] = chord.chord_rate();
    numbers
}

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
    fn of_cubics(ends: Ends<Lanes<S>, 3>) -> Self {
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

    /// The hull of one segment of any kind.
    fn of_any(segment: &Segment<'_>) -> Hull {
        let ((low, high), chord) = (segment.hull_box(), segment.offset_at(1.0));
        let mut squared = 0f64;
        segment.control_polygon(0.0, 1.0, &mut |point| {
            squared = squared.max(point.distance_squared_to_chord(chord));
        });
        hull([low, high, segment.origin, chord], squared.sqrt())
    }

    /// One hull around all four.
    #[inline(always)]
    fn union(&self, simd: S) -> Hull {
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
        hull([low, high, from, chord], radius)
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

/// The shape of the tree. Level 0 is the segments themselves. On a curve of cubics, their hulls are
/// made when needed, and not kept.
struct Levels {
    /// The number of hulls on each level.
    counts: [usize; MAX_LEVELS],
    /// Where each level's branches start in the table.
    starts: [usize; MAX_LEVELS + 1],
    top: usize,
}

impl Levels {
    fn new(curve: &Curve) -> Self {
        let segments = curve.segment_count();
        let mut levels =
            Self { counts: [segments; MAX_LEVELS], starts: [0; MAX_LEVELS + 1], top: 0 };
        levels.starts[1] = if curve.is_tuned() { 0 } else { segments.div_ceil(LANES) };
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
        let closest = self.closest_within(point, None)?;
        Ok(Closest { t: self.within_one_lap(closest.t), ..closest })
    }

    /// The point nearest to `point` from `start` to `end`, by a parameter in that range. On a
    /// closed curve `end` may pass the domain's end by up to one lap.
    pub fn closest_point_in(&self, start: f64, end: f64, point: [f64; 3]) -> Result<Closest> {
        let mut best = Closest { t: start, distance: f64::INFINITY };
        for (span, shift) in self.laps(start, end)? {
            let range = [span.start, span.end].map(|t| self.place_of(t));
            let Closest { t, distance } = self.closest_within(point, Some(range))?;
            if distance < best.distance {
                best = Closest { t: t.clamp(span.start, span.end) + shift, distance };
            }
        }
        Ok(if self.is_closed() { Closest { t: best.t.clamp(start, end), ..best } } else { best })
    }

    #[inline(always)]
    fn closest_within(&self, point: [f64; 3], range: Option<[Place; 2]>) -> Result<Closest> {
        let target = Points::new(&point[..self.dimension()], self.dimension())?.get(0);
        let levels = &Levels::new(self);
        let table = self.tables.hulls.get_or_build(|| self.build_hulls(levels))?;
        // Compiled apart, so that the usual search carries no range.
        let (place, squared) = match range {
            None => vectorized!(simd => self.descend(simd, levels, table, target, None)),
            Some(_) => vectorized!(simd => self.descend(simd, levels, table, target, range)),
        };
        let t = self.parameter_of(place);
        // The breakpoint itself names the far side of a gap.
        let before_gap = place.u == 1.0 && self.continuity(place.segment + 1).gap;
        Ok(Closest { t: if before_gap { t.next_down() } else { t }, distance: squared.sqrt() })
    }

    #[cold]
    fn build_hulls(&self, levels: &Levels) -> Result<Vec<Branch>> {
        let mut table = reserved(levels.starts[levels.top + 1])?;
        let room = &mut table;
        vectorized!(simd => self.fill_hulls(simd, levels, room));
        Ok(table)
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
            0 if self.is_tuned() => {
                Hulls::of_cubics(self.segments().gather_run(simd, branch * LANES))
            }
            _ => Hulls::load(simd, &table[levels.starts[level] + branch]),
        }
    }

    #[inline(always)]
    fn fill_hulls<S: Simd>(&self, simd: S, levels: &Levels, table: &mut Vec<Branch>) {
        for level in usize::from(self.is_tuned())..=levels.top {
            let count = levels.counts[level];
            for first in (0..count).step_by(LANES) {
                let mut branch = [[0.0; LANES]; 14];
                for lane in 0..LANES {
                    let index = (first + lane).min(count - 1);
                    let hull = match level.checked_sub(1) {
                        Some(below) => self.hulls(simd, levels, table, below, index).union(simd),
                        None => Hulls::<S>::of_any(&self.segment(index)),
                    };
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
        range: Option<[Place; 2]>,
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
                    let first = index * LANES;
                    let mut bounds = hulls.distance_squared(target.splat(simd));
                    if let Some(range) = range {
                        let [low, high] = range.map(|place| (place.segment >> (2 * level)) as f64);
                        let indices = lanes(simd, [0.0, 1.0, 2.0, 3.0]) + first as f64;
                        let within = indices.simd_ge(low) & indices.simd_le(high);
                        bounds = within.select(bounds, splat(simd, f64::INFINITY));
                    }
                    let least = bounds.reduce_min();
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
                self.nearest_on_segment(index, target, range, &mut best);
            }
            let Some(top) = height.checked_sub(1) else { return best };
            (next, height) = (stack[top], top);
        }
    }

    #[inline]
    fn nearest_on_segment(
        &self,
        index: usize,
        target: Point,
        range: Option<[Place; 2]>,
        best: &mut (Place, f64),
    ) {
        let edge = |end: usize| {
            range
                .map(|range| range[end])
                .filter(|place| place.segment == index)
                .map_or(end as f64, |place| place.u)
        };
        let segment = self.segment(index);
        let (u, distance_squared) = segment.nearest(target - segment.origin, [edge(0), edge(1)]);
        if distance_squared < best.1 {
            *best = (Place { segment: index, u }, distance_squared);
        }
    }
}
