//! The rational segment's values in lanes: curvatures, and the quadrature rule.

use super::{BRISK, Rational};
use crate::curve::Curve;
use crate::curve::batch::{Block, Slot};
use crate::curve::lookup::{BLOCKS, Located};
use crate::math::interval::{Barycentric, Interval};
use crate::math::lanes::*;
use crate::math::quadrature::GAUSS_LEGENDRE;
use crate::math::{Real, Row, Vector};

/// From this far before a segment's end, the highest power of `u / (1 - u)` is finite.
const LEAST_REST: f64 = 1e-3;

/// A place on each of four segments, as `u / (1 - u)` and `1 - u`.
struct Ratios<S: Simd> {
    ratios: [Lanes<S>; LANES],
    rest: Lanes<S>,
}

impl<S: Simd> Ratios<S> {
    #[inline(always)]
    fn new(u: Lanes<S>) -> Self {
        let rest = -u + 1.0;
        let ratio = u / rest;
        let ratios = [
            u.constant(ratio[0]),
            u.constant(ratio[1]),
            u.constant(ratio[2]),
            u.constant(ratio[3]),
        ];
        Self { ratios, rest }
    }

    /// The four columns of four polynomials of one degree, a polynomial to a lane. Horner's rule in
    /// the ratio takes one operation for each coefficient, with a column to a lane.
    #[inline(always)]
    fn columns(&self, [a, b, c, d]: [&[Row]; LANES]) -> [Lanes<S>; 4] {
        let simd = self.rest.simd;
        let Some(last) = a.len().checked_sub(1) else { return [splat(simd, 0.0); 4] };
        let rows = [a, &b[..a.len()], &c[..a.len()], &d[..a.len()]];
        let mut sums = [self.rest; LANES];
        for (sum, rows) in sums.iter_mut().zip(rows) {
            *sum = lanes(simd, rows[last].0);
        }
        let mut power = splat(simd, 1.0);
        for k in (0..last).rev() {
            for lane in 0..LANES {
                sums[lane] = sums[lane].fma(self.ratios[lane], lanes(simd, rows[lane][k].0));
            }
            power *= self.rest;
        }
        let [x, y, z, w] = transpose(simd, sums);
        [x * power, y * power, z * power, w * power]
    }
}

/// One polynomial's four columns, with a parameter to a lane.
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
pub fn vector<T: Real>([x, y, z, _]: [T; 4]) -> Vector<T, 3> {
    Vector::new(x, y, z)
}

impl Curve {
    /// Writes the curvature of each place that lies on a rational segment. Returns the bitmask of
    /// those for which the plain formula does not hold.
    #[inline(always)]
    pub(in crate::curve) fn rational_curvatures<S: Simd, O: Slot>(
        &self,
        simd: S,
        at: &Located,
        signed: bool,
        out: &mut [Block<O, 1>],
    ) -> u64 {
        let Some(rationals) = self.rationals.as_deref() else { return 0 };
        let mut unusual = 0;
        for (block, out) in out.iter_mut().enumerate().take(BLOCKS) {
            let ratios = Ratios::new(lanes(simd, at.u[block]));
            let [a, b, c, d] = at.segments[block];
            let segment = |index: u64| rationals.segment(index as usize, false);
            let segments = [segment(a), segment(b), segment(c), segment(d)];
            // Mostly the four have one form. Otherwise each takes all the lanes in turn.
            let form = segments[0].header.form;
            let alike =
                segments[1..].iter().fold(true, |alike, other| alike & (other.header.form == form));
            for lane in 0..if alike { 1 } else { LANES } {
                let group = if alike { segments } else { [segments[lane]; LANES] };
                if group[0].degree() == 0 {
                    continue;
                }
                let (values, holds) = curvatures(&ratios, &group, signed);
                let taken = if alike { ALL_LANES } else { 1 << lane };
                unusual |= (taken & !holds) << (block * LANES);
                match alike {
                    true => *out = values.map(|value| [O::holding(value)]),
                    false => out[lane] = [O::holding(values[lane])],
                }
            }
        }
        unusual
    }
}

/// The curvatures of four segments of one form, and the bitmask of those that are right.
#[inline(always)]
fn curvatures<S: Simd>(
    at: &Ratios<S>,
    [a, b, c, d]: &[Rational<'_>; LANES],
    signed: bool,
) -> ([f64; LANES], u64) {
    let hodograph =
        vector(at.columns([a.hodograph(), b.hodograph(), c.hodograph(), d.hodograph()]));
    let binormal = vector(at.columns([a.binormal(), b.binormal(), c.binormal(), d.binormal()]));
    let units = lanes(at.rest.simd, [a.header.unit, b.header.unit, c.header.unit, d.header.unit]);
    let speed_squared = hodograph.norm_squared();
    let mut curvature = match signed {
        true => binormal.z * speed_squared.root(),
        false => (binormal.norm_squared() * speed_squared).root(),
    } / (units * speed_squared * speed_squared);
    if a.header.form.weighted {
        let weight = at.columns([a.position(0), b.position(0), c.position(0), d.position(0)])[3];
        curvature *= weight * weight * weight;
    }
    let holds = speed_squared.simd_gt(BRISK * BRISK) & at.rest.simd_ge(LEAST_REST);
    (curvature.to_array(), if a.header.form.cusps == [0, 0] { holds.to_bitmask() } else { 0 })
}

impl Rational<'_> {
    #[inline(always)]
    fn weights_at<S: Simd>(&self, at: Barycentric<Lanes<S>>) -> Lanes<S> {
        if self.header.form.weighted {
            columns_at(self.position(0), at)[3]
        } else {
            at.u.constant(1.0)
        }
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
            for (factor, order) in [at.u, at.rest].into_iter().zip(self.header.form.stops) {
                for _ in 0..order {
                    speed *= factor;
                }
            }
            sum = speed.fma(lanes(simd, [first, first, second, second]), sum);
        }
        sum.reduce_sum() * 0.5 * part.width * self.header.unit
    }
}
