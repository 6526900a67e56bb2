//! Upper bounds of curvature, four at a time.
//!
//! Squared curvature is `W / S³`, for `W = |v × a|²` and `S = v·v`. Everything here is squared.

use crate::curve::squared;
use crate::math::lanes::*;
use crate::math::polynomial::halves;
use crate::math::{Real, Vector};

/// No `S` below this is trusted: its cube nears underflow.
const STANDSTILL: f64 = 1e-62;

/// What bounds the curvature of a cubic in each lane.
///
/// `W` lies below the Bézier function whose controls are the squares of those of `v × a`. `S` lies
/// above a quadratic too, and its cube above the tangent at the least `S`. That leaves a ratio of
/// two quadratics, which lies below the largest ratio of their controls. The bound is exact at the
/// ends, so it discards even the segments of a circle, which all tie.
#[derive(Clone, Copy)]
pub struct UpperBound<S: Simd> {
    /// The controls of `4 S`.
    speeds: [Lanes<S>; 5],
    /// The controls of the quadratic above `4 W`.
    binormals: [Lanes<S>; 3],
}

/// The middle control of a cubic's velocity, and the two legs that meet there, all doubled. The
/// legs are then the acceleration at each end.
type Hodograph<S, const D: usize> = [Vector<Lanes<S>, D>; 3];

/// A test at a third of an upper bound's cost, by `|a| / S`. It settles evenly paced segments that
/// bend clearly less than `level`.
#[inline(always)]
pub fn is_far_below<S: Simd, const D: usize>(
    [middle, first, last]: Hodograph<S, D>,
    level: f64,
) -> bool {
    // The speed is at least that along the middle control.
    let (speed, loss) = (middle.norm_squared(), middle.dot(first).larger(-middle.dot(last)));
    let slowest = loss.fma(loss.constant(-2.0), speed).smaller(speed);
    let hardest = first.norm_squared().larger(last.norm_squared());
    let even = slowest.simd_gt(speed.fma(speed.constant(0.1), speed.constant(STANDSTILL)));
    (hardest.simd_le(slowest * slowest * (level / 16.0)) & even).all_true()
}

impl<S: Simd> UpperBound<S> {
    #[inline(always)]
    pub fn of<const D: usize>([middle, first, last]: Hodograph<S, D>) -> Self {
        let start = middle - first;
        let (p, q, r) = (middle.cross(first), start.cross(first + last), middle.cross(last));
        Self {
            speeds: squared([start, middle, middle + last]),
            binormals: [p.norm_squared(), q.norm_squared() * 0.25, r.norm_squared()],
        }
    }

    /// The quadratic below `4 S³`, as controls and a factor; and where the speed is even
    /// enough for it to be of use.
    #[inline(always)]
    fn cubes(&self) -> ([Lanes<S>; 3], Lanes<S>, Mask<S>) {
        let [a, b, c, d, e] = self.speeds;
        let ends = a + e;
        let between = (b + b - a).smaller(d + d - e).smaller(c.fma(c.constant(1.5), ends * -0.25));
        let slowest = a.smaller(e).smaller(between);
        let offset = slowest * (-2.0 / 3.0);
        let even = slowest.simd_gt(ends.fma(ends.constant(0.1), ends.constant(STANDSTILL)));
        ([a + offset, between + offset, e + offset], slowest * slowest * (3.0 / 16.0), even)
    }

    /// A test without divisions, which is all that most segments need.
    #[inline(always)]
    pub fn is_below(&self, level: f64) -> bool {
        let (cubes, slope, even) = self.cubes();
        let (binormals, factor) = (&self.binormals, slope * -level);
        let excess = cubes[0].fma(factor, binormals[0]).larger(cubes[1].fma(factor, binormals[1]));
        (excess.larger(cubes[2].fma(factor, binormals[2])).simd_le(0.0) & even).all_true()
    }

    /// The bound; infinite where the speed may be zero.
    #[inline(always)]
    pub fn value(&self) -> Lanes<S> {
        let ([p, q, r], ([a, b, c], slope, even)) = (self.binormals, self.cubes());
        if even.all_true() { (p / a).larger(q / b).larger(r / c) / slope } else { self.rough() }
    }

    /// The largest `W` over the cube of the least `S`, which is bounded on each quarter.
    #[inline(always)]
    fn rough(&self) -> Lanes<S> {
        let Self { binormals: [p, q, r], speeds } = *self;
        let (left, right) = halves(&speeds);
        let ((a, b), (c, d)) = (halves(&left), halves(&right));
        let mut slowest = speeds[4];
        for k in 0..4 {
            slowest = slowest.smaller(a[k].smaller(b[k]).smaller(c[k].smaller(d[k])));
        }
        // Far more than the rounding error is taken off.
        let slowest =
            (speeds[0] + speeds[2].magnitude() + speeds[4]).fma(p.constant(-1e-9), slowest);
        let bound = p.larger(q).larger(r) * 16.0 / (slowest * slowest * slowest);
        slowest.simd_gt(STANDSTILL).select(bound, p.constant(f64::INFINITY))
    }
}
