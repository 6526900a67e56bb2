//! One cubic, free of position, by its derivatives at the start.

use crate::math::lanes::{Lanes, Simd};
use crate::math::vector::Normal;
use crate::math::{Real, Vector};

/// The path `velocity u + acceleration u²/2 + jerk u³/6` for `u` from 0 to 1.
#[derive(Clone, Copy)]
pub struct Cubic<T, const D: usize> {
    pub velocity: Vector<T, D>,
    pub acceleration: Vector<T, D>,
    pub jerk: Vector<T, D>,
}

impl<T: Real, const D: usize> Cubic<T, D> {
    /// The cubic that spans `chord` with the given accelerations at its two ends.
    #[inline(always)]
    pub fn new(chord: Vector<T, D>, first: Vector<T, D>, last: Vector<T, D>) -> Self {
        let velocity = first.scale_add(2.0, last).scale_add(-1.0 / 6.0, chord);
        Self { velocity, acceleration: first, jerk: last - first }
    }

    #[inline(always)]
    pub fn offset_at(&self, u: T) -> Vector<T, D> {
        self.jerk.fma(u * (1.0 / 3.0), self.acceleration).fma(u * 0.5, self.velocity) * u
    }

    #[inline(always)]
    pub fn velocity_at(&self, u: T) -> Vector<T, D> {
        self.jerk.fma(u * 0.5, self.acceleration).fma(u, self.velocity)
    }

    #[inline(always)]
    pub fn acceleration_at(&self, u: T) -> Vector<T, D> {
        self.jerk.fma(u, self.acceleration)
    }

    /// The part from `from` to `from + width`, as a cubic of its own.
    #[inline(always)]
    pub fn piece(&self, from: T, width: T) -> Self {
        let square = width * width;
        Self {
            velocity: self.velocity_at(from) * width,
            acceleration: self.acceleration_at(from) * square,
            jerk: self.jerk * (square * width),
        }
    }

    /// The Bézier control points after the first, which is the origin.
    #[inline(always)]
    pub fn control_offsets(&self) -> [Vector<T, D>; 3] {
        let [a, b, c] = self.velocity_controls();
        [a * (1.0 / 3.0), (a + b) * (1.0 / 3.0), (a + b + c) * (1.0 / 3.0)]
    }

    /// The velocity as a quadratic Bézier curve.
    #[inline(always)]
    pub fn velocity_controls(&self) -> [Vector<T, D>; 3] {
        let middle = self.acceleration.scale_add(0.5, self.velocity);
        [self.velocity, middle, self.velocity + self.mean_acceleration()]
    }

    /// Velocity × acceleration as a quadratic Bézier curve. Products of the velocity's own
    /// controls would give the same, but cancel on a nearly straight run.
    #[inline(always)]
    pub fn binormal_controls(&self) -> [Normal<T, D>; 3] {
        let [first, _, last] = self.velocity_controls();
        [
            first.cross(self.acceleration),
            first.cross(self.mean_acceleration()),
            last.cross(self.acceleration + self.jerk),
        ]
    }

    #[inline(always)]
    fn mean_acceleration(&self) -> Vector<T, D> {
        self.jerk.scale_add(0.5, self.acceleration)
    }
}

impl<const D: usize> Cubic<f64, D> {
    /// The longest control of the velocity. A straight cubic runs along it.
    #[inline]
    pub fn line(&self) -> Vector<f64, D> {
        Vector::longest(self.velocity_controls())
    }

    #[inline]
    pub fn in_space(&self) -> Cubic<f64, 3> {
        Cubic {
            velocity: self.velocity.in_space(),
            acceleration: self.acceleration.in_space(),
            jerk: self.jerk.in_space(),
        }
    }

    /// The same cubic in every lane.
    #[inline(always)]
    pub fn splat<S: Simd>(&self, simd: S) -> Cubic<Lanes<S>, D> {
        Cubic {
            velocity: self.velocity.splat(simd),
            acceleration: self.acceleration.splat(simd),
            jerk: self.jerk.splat(simd),
        }
    }
}

/// The squared length of a quadratic Bézier curve, in Bernstein form.
#[inline(always)]
pub fn squared<T: Real, const D: usize>([a, b, c]: [Vector<T, D>; 3]) -> [T; 5] {
    let middle = b.dot(b);
    [a.dot(a), a.dot(b), (middle + middle + a.dot(c)) * (1.0 / 3.0), b.dot(c), c.dot(c)]
}
