//! Curvature on one segment, with the cases that rounding would hide decided once: where the
//! segment stops, and whether it is straight.

mod critical;
mod gather;
mod polynomial;
mod screen;
mod speed;
mod upper_bound;

pub use critical::Turns;
pub use gather::{Ends, Pair, Segment, Segments};
pub use polynomial::{Cubic, squared};
pub use screen::{CHUNK, Candidate};
pub use speed::Speed;

use crate::math::{Real, Vector};

/// Speed below this share of the segment's largest is a cusp.
const CUSP_SPEED: f64 = 1e-12;
/// A segment slower than this stands still: it is far below the shortest chord's cusp speed.
const STANDSTILL: f64 = 1e-60;
/// The rounding error of a cross product, relative to the lengths of its factors.
const CROSS_ERROR: f64 = 8.0 * f64::EPSILON;
/// A segment that turns by fewer radians than this is straight. Along a straight run a spline's
/// bending dies away by a constant factor for each point, and would otherwise reach underflow.
const NO_TURN: f64 = 1e-28;

#[derive(Clone, Copy)]
pub struct Shape<const D: usize> {
    pub cubic: Cubic<f64, D>,
    /// The squared speed at and below which the curve has a cusp.
    pub cusp_speed_squared: f64,
    /// The size up to which velocity × acceleration is rounding error.
    pub binormal_error: f64,
    pub straight: bool,
}

/// The curvature at a local parameter.
#[derive(Clone, Copy)]
pub struct CriticalPoint {
    pub u: f64,
    pub curvature: f64,
    /// How far rounding may have moved the curvature.
    pub error_bound: f64,
}

impl CriticalPoint {
    pub fn exact(u: f64, curvature: f64) -> Self {
        Self { u, curvature, error_bound: 0.0 }
    }
}

impl<const D: usize> Shape<D> {
    #[inline]
    pub fn new(cubic: Cubic<f64, D>) -> Self {
        let [first, _, last] = cubic.velocity_controls();
        let middle = cubic.velocity_at(0.5);
        let speed = first.norm_squared().larger(middle.norm_squared()).larger(last.norm_squared());
        let acceleration =
            cubic.acceleration.norm_squared().larger(cubic.acceleration_at(1.0).norm_squared());
        let noise = speed * (CROSS_ERROR * CROSS_ERROR * acceleration + NO_TURN * NO_TURN * speed);
        let [a, b, c] = cubic.binormal_controls();
        Self {
            cubic,
            cusp_speed_squared: (CUSP_SPEED * CUSP_SPEED * speed).larger(STANDSTILL * STANDSTILL),
            binormal_error: noise.sqrt(),
            straight: a.norm_squared().larger(b.norm_squared()).larger(c.norm_squared()) <= noise,
        }
    }

    #[inline]
    pub fn stops_at(&self, u: f64) -> bool {
        self.cubic.velocity_at(u).norm_squared() <= self.cusp_speed_squared
    }

    /// The direction of travel at an end: from a standstill, that of the first derivative that is
    /// not zero.
    pub fn heading(&self, at_end: bool) -> Option<Vector<f64, D>> {
        let (u, inward) = if at_end { (1.0, -1.0) } else { (0.0, 1.0) };
        [self.cubic.velocity_at(u), self.cubic.acceleration_at(u) * inward, self.cubic.jerk]
            .into_iter()
            .find(|way| way.norm_squared() > self.cusp_speed_squared)
    }

    #[inline]
    pub fn critical_point(&self, u: f64) -> CriticalPoint {
        let velocity = self.cubic.velocity_at(u);
        let speed_squared = velocity.norm_squared();
        if speed_squared <= self.cusp_speed_squared {
            return CriticalPoint::exact(u, f64::INFINITY);
        }
        if self.straight {
            return CriticalPoint::exact(u, 0.0);
        }
        let binormal = velocity.cross(self.cubic.acceleration_at(u)).norm_squared().sqrt();
        let scale = 1.0 / (speed_squared * speed_squared.sqrt());
        let (curvature, mut error_bound) = (binormal * scale, self.binormal_error * scale);
        if error_bound > 0.01 * curvature {
            // Where the curve all but stops, the bound is so wide that it would hide real peaks.
            let slight = 1e-6 * CUSP_SPEED / self.cusp_speed_squared.sqrt();
            error_bound = error_bound.smaller(0.01 * curvature + slight);
        }
        CriticalPoint { u, curvature, error_bound }
    }
}

/// The size that |velocity × acceleration|² must exceed at a point for the plain formula to hold
/// there: above it a [`Shape`] finds neither a cusp nor a straight segment, and nothing underflows.
/// `change` is the squared acceleration plus the squared jerk.
#[inline(always)]
pub fn least_plain_binormal<T: Real>(speed_squared: T, change: T) -> T {
    let reach = speed_squared + change;
    let share = reach
        .fma(reach.constant(100.0 * NO_TURN * NO_TURN), change * (100.0 * CUSP_SPEED * CUSP_SPEED));
    reach.fma(share, reach.constant(1e-170))
}
