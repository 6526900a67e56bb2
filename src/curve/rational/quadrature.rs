//! A rational segment's arc length by one quadrature rule, with a parameter to a lane.

use super::{Rational, vector};
use crate::math::interval::{Barycentric, Interval};
use crate::math::lanes::*;
use crate::math::quadrature::GAUSS_LEGENDRE;
use crate::math::{Real, Row};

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
