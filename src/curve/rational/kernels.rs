//! The rational segment's work in lanes: curvatures, upper bounds and the quadrature rule.

use std::ops::Range;

use super::{BINORMAL, HODOGRAPH, Header, POSITION, Rational};
use crate::curve::Curve;
use crate::math::bernstein::inverse_binomials;
use crate::math::interval::{Barycentric, Interval};
use crate::math::lanes::*;
use crate::math::quadrature::GAUSS_LEGENDRE;
use crate::math::{Real, Row, Vector};

/// The hodograph's largest control is near 1. Above this length it is far from a cusp, and the
/// plain formula and the bound keep their digits.
const BRISK: f64 = 1e-5;
/// Covers the rounding of an upper bound at that speed.
const BOUND_MARGIN: f64 = 1.0 + 1e-9;

/// A polynomial's value, with a coordinate to a lane.
#[inline(always)]
fn row_at<S: Simd>(simd: S, rows: &[Row], u: f64) -> Lanes<S> {
    let Some((first, rest)) = rows.split_first() else { return splat(simd, 0.0) };
    let (u, other) = (splat(simd, u), splat(simd, 1.0 - u));
    let (mut sum, mut power) = (lanes(simd, first.0), u);
    for row in rest {
        sum = sum.fma(other, lanes(simd, row.0) * power);
        power *= u;
    }
    sum
}

/// A polynomial's four columns, with a parameter to a lane.
#[inline(always)]
fn columns_at<S: Simd>(rows: &[Row], at: Barycentric<Lanes<S>>) -> [Lanes<S>; 4] {
    let (mut sums, mut power) = ([at.u.constant(0.0); 4], at.u.constant(1.0));
    for row in rows {
        for (sum, coefficient) in sums.iter_mut().zip(row.0) {
            *sum = sum.fma(at.rest, power * coefficient);
        }
        power *= at.u;
    }
    sums
}

#[inline(always)]
fn vector<T: Real>([x, y, z, _]: [T; 4]) -> Vector<T, 3> {
    Vector::new(x, y, z)
}

impl Curve {
    /// The curvatures at four places, and the bitmask of those on a rational segment for which the
    /// plain formula holds.
    #[inline(always)]
    pub(in crate::curve) fn rational_curvatures<S: Simd>(
        &self,
        simd: S,
        segments: [u64; LANES],
        u: [f64; LANES],
        signed: bool,
    ) -> (Lanes<S>, u64) {
        let (zero, one) = (splat(simd, 0.0), splat(simd, 1.0));
        let mut plain = 0;
        let (hodograph, binormal, weight, unit);
        // Neighbouring parameters mostly share a segment, which is then read once.
        let shared = segments == [segments[0]; LANES];
        if let Some(segment) = self.rational(segments[0] as usize).filter(|_| shared) {
            let at = Barycentric { u: lanes(simd, u), rest: one - lanes(simd, u) };
            hodograph = vector(columns_at(segment.hodograph(), at));
            binormal = vector(columns_at(segment.binormal(), at));
            weight = segment.weights_at(at);
            unit = splat(simd, segment.header.unit);
            plain = if segment.header.cusps == [0, 0] { ALL_LANES } else { 0 };
        } else {
            let (mut hodographs, mut binormals) = ([zero; LANES], [zero; LANES]);
            let (mut weights, mut units) = ([1.0; LANES], [1.0; LANES]);
            for lane in 0..LANES {
                let Some(segment) = self.rational(segments[lane] as usize) else { continue };
                hodographs[lane] = row_at(simd, segment.hodograph(), u[lane]);
                binormals[lane] = row_at(simd, segment.binormal(), u[lane]);
                weights[lane] = segment.weight_at(u[lane].into());
                units[lane] = segment.header.unit;
                plain |= u64::from(segment.header.cusps == [0, 0]) << lane;
            }
            hodograph = vector(transpose(simd, hodographs));
            binormal = vector(transpose(simd, binormals));
            (weight, unit) = (lanes(simd, weights), lanes(simd, units));
        }
        let speed_squared = hodograph.norm_squared();
        let factor = weight * weight * weight / (unit * speed_squared * speed_squared);
        let curvature = match signed {
            true => binormal.z * speed_squared.root() * factor,
            false => (binormal.norm_squared() * speed_squared).root() * factor,
        };
        (curvature, plain & speed_squared.simd_gt(BRISK * BRISK).to_bitmask())
    }

    /// Writes an upper bound of the squared curvature for each rational segment of a range.
    pub(in crate::curve) fn bound_rationals(&self, range: Range<usize>, bounds: &mut [f64]) {
        vectorized!(simd => {
            let mut next = range.start;
            while next < range.end {
                let first = next;
                next += 1;
                let Some(leader) = self.rational(first) else { continue };
                if let Some(bound) = leader.known_bound() {
                    bounds[first - range.start] = bound;
                    continue;
                }
                // Neighbours of one form take a lane each.
                let mut group = [leader; LANES];
                while next < range.end.min(first + LANES)
                    && let Some(segment) = self.rational(next)
                    && segment.header.form() == leader.header.form()
                    && segment.known_bound().is_none()
                {
                    group[next - first] = segment;
                    next += 1;
                }
                let found = bound_of_group(simd, &group).to_array();
                for (bound, found) in bounds[first - range.start..next - range.start].iter_mut().zip(found) {
                    *bound = found;
                }
            }
        });
    }
}

impl Header {
    /// What sets the lengths of the polynomials.
    #[inline(always)]
    fn form(&self) -> [u8; 4] {
        [self.degree, self.hodograph_count, self.binormal_count, self.weighted.into()]
    }
}

/// The squared curvature is at most `w⁶ |W|² / |D|⁶` with the largest controls of `w` and `W`, and
/// the least part of a control of `D` along the mean direction.
struct UpperBound<S: Simd> {
    axis: Vector<Lanes<S>, 3>,
    slowest: Lanes<S>,
    binormal_squared: Lanes<S>,
    heaviest: Lanes<S>,
}

impl<S: Simd> UpperBound<S> {
    #[inline(always)]
    fn along(first: Vector<Lanes<S>, 3>, last: Vector<Lanes<S>, 3>) -> Self {
        let zero = first.x.constant(0.0);
        Self {
            axis: first + last,
            slowest: zero + f64::MAX,
            binormal_squared: zero,
            heaviest: zero,
        }
    }

    #[inline(always)]
    fn take_hodograph(&mut self, coefficient: Vector<Lanes<S>, 3>, factor: f64) {
        self.slowest = self.slowest.smaller(coefficient.dot(self.axis) * factor);
    }

    #[inline(always)]
    fn take_binormal(&mut self, coefficient: Vector<Lanes<S>, 3>, factor: f64) {
        let squared = coefficient.norm_squared() * (factor * factor);
        self.binormal_squared = self.binormal_squared.larger(squared);
    }

    #[inline(always)]
    fn take_weight(&mut self, coefficient: Lanes<S>, factor: f64) {
        self.heaviest = self.heaviest.larger(coefficient * factor);
    }

    /// Infinite where the speed may be zero.
    #[inline(always)]
    fn value(&self, weighted: bool, unit: Lanes<S>) -> Lanes<S> {
        let axis_squared = self.axis.norm_squared();
        let mut ratio = axis_squared / (self.slowest * self.slowest);
        let brisk = self.slowest.simd_gt(0.0) & ratio.simd_lt(1.0 / (BRISK * BRISK));
        if weighted {
            ratio *= self.heaviest * self.heaviest;
        }
        let bound = self.binormal_squared * (ratio * ratio * ratio) * BOUND_MARGIN / (unit * unit);
        brisk.select(bound, unit.constant(f64::INFINITY))
    }
}

/// Coefficient `k` of a polynomial in each lane.
#[inline(always)]
fn gather<S: Simd>(simd: S, [a, b, c, d]: [&[Row]; LANES], k: usize) -> [Lanes<S>; 4] {
    let (a, b) = (lanes(simd, a[k].0), lanes(simd, b[k].0));
    transpose(simd, [a, b, lanes(simd, c[k].0), lanes(simd, d[k].0)])
}

/// The upper bounds of four segments of one form.
#[inline(always)]
fn bound_of_group<S: Simd>(simd: S, group: &[Rational<'_>; LANES]) -> Lanes<S> {
    let [a, b, c, d] = group;
    let rows = [a.hodograph(), b.hodograph(), c.hodograph(), d.hodograph()];
    let last = vector(gather(simd, rows, rows[0].len() - 1));
    let mut bound = UpperBound::along(vector(gather(simd, rows, 0)), last);
    for (k, &factor) in inverse_binomials(rows[0].len()).iter().enumerate() {
        bound.take_hodograph(vector(gather(simd, rows, k)), factor);
    }
    let rows = [a.binormal(), b.binormal(), c.binormal(), d.binormal()];
    for (k, &factor) in inverse_binomials(rows[0].len()).iter().enumerate() {
        bound.take_binormal(vector(gather(simd, rows, k)), factor);
    }
    if a.header.weighted {
        let rows = [a.position(0), b.position(0), c.position(0), d.position(0)];
        for (k, &factor) in inverse_binomials(rows[0].len()).iter().enumerate() {
            bound.take_weight(gather(simd, rows, k)[3], factor);
        }
    }
    let units = [a.header.unit, b.header.unit, c.header.unit, d.header.unit];
    bound.value(a.header.weighted, lanes(simd, units))
}

/// One column of a polynomial on each quarter of the interval, a quarter to a lane. It is Horner's
/// rule with `u` and `1 - u` as linear polynomials of the quarter's own parameter.
#[inline(always)]
fn quarters<S: Simd>(simd: S, rows: &[Row], column: usize, out: &mut [Lanes<S>]) {
    let (cut, kept) = (lanes(simd, [0.0, 0.25, 0.5, 0.75]), lanes(simd, [1.0, 0.75, 0.5, 0.25]));
    let out = &mut out[..rows.len()];
    for (out, row) in out.iter_mut().zip(rows) {
        *out = splat(simd, row.0[column]);
    }
    let share = splat(simd, 0.25) / kept;
    for (cut, kept) in [(cut, kept), (splat(simd, 1.0) - share, share)] {
        let mut power = splat(simd, 1.0);
        for first in (0..out.len() - 1).rev() {
            power *= kept;
            out[first] *= power;
            for k in first..out.len() - 1 {
                out[k] = out[k + 1].fma(cut, out[k]);
            }
        }
        out.reverse();
    }
}

impl Rational<'_> {
    /// The bound of a segment that needs no work, or defies it.
    #[inline(always)]
    fn known_bound(&self) -> Option<f64> {
        let Header { constant_curvature, cusps, hodograph_count, .. } = *self.header;
        match () {
            _ if constant_curvature > 0.0 => Some(constant_curvature * constant_curvature),
            _ if cusps != [0, 0] => Some(f64::INFINITY),
            _ if hodograph_count == 0 => Some(0.0),
            _ => None,
        }
    }

    /// Whether the squared curvature may exceed `level`, by the upper bounds of the quarters.
    pub(in crate::curve) fn may_exceed(&self, level: f64) -> bool {
        match self.known_bound() {
            Some(bound) => bound > level,
            None => vectorized!(simd => !self.bound_of_quarters(simd).simd_le(level).all_true()),
        }
    }

    #[inline(always)]
    fn bound_of_quarters<S: Simd>(&self, simd: S) -> Lanes<S> {
        const { assert!(BINORMAL >= HODOGRAPH && BINORMAL >= POSITION) };
        let [x, y, z] = &mut [[splat(simd, 0.0); BINORMAL]; 3];
        let rows = self.hodograph();
        for (column, out) in [&mut *x, &mut *y, &mut *z].into_iter().enumerate() {
            quarters(simd, rows, column, out);
        }
        let last = rows.len() - 1;
        let mut bound = UpperBound::along(
            Vector::new(x[0], y[0], z[0]),
            Vector::new(x[last], y[last], z[last]),
        );
        for (k, &factor) in inverse_binomials(rows.len()).iter().enumerate() {
            bound.take_hodograph(Vector::new(x[k], y[k], z[k]), factor);
        }
        let rows = self.binormal();
        if !rows.is_empty() {
            for (column, out) in [&mut *x, &mut *y, &mut *z].into_iter().enumerate() {
                quarters(simd, rows, column, out);
            }
        }
        for (k, &factor) in inverse_binomials(rows.len()).iter().enumerate() {
            bound.take_binormal(Vector::new(x[k], y[k], z[k]), factor);
        }
        if self.header.weighted {
            quarters(simd, self.position(0), 3, x);
            for (&weight, &factor) in x.iter().zip(inverse_binomials(self.degree() + 1)) {
                bound.take_weight(weight, factor);
            }
        }
        bound.value(self.header.weighted, splat(simd, self.header.unit))
    }

    #[inline(always)]
    fn weights_at<S: Simd>(&self, at: Barycentric<Lanes<S>>) -> Lanes<S> {
        if self.header.weighted { columns_at(self.position(0), at)[3] } else { at.u.constant(1.0) }
    }

    /// The arc length of a part, by one quadrature rule.
    #[inline(always)]
    pub(super) fn length_by_rule<S: Simd>(&self, simd: S, part: Interval) -> f64 {
        let mut sum = splat(simd, 0.0);
        for &[(a, first), (b, second)] in GAUSS_LEGENDRE.as_chunks::<2>().0 {
            let x = lanes(simd, [-a, a, -b, b]) * (0.5 * part.width);
            let u = x + (part.before + 0.5 * part.width);
            let at = Barycentric { u, rest: -x + (part.after + 0.5 * part.width) };
            let weight = self.weights_at(at);
            let mut speed = vector(columns_at(self.hodograph(), at)).norm() / (weight * weight);
            for (factor, order) in [at.u, at.rest].into_iter().zip(self.header.stops) {
                for _ in 0..order {
                    speed *= factor;
                }
            }
            sum = speed.fma(lanes(simd, [first, first, second, second]), sum);
        }
        sum.reduce_sum() * 0.5 * part.width * self.header.unit
    }
}
