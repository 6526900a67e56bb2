//! Four numbers that are added and scaled together: a vector and a weight.

use std::ops::{Add, Mul, Sub};

use super::Point;

/// `x`, `y`, `z` and a weight. It fills one vector register.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Row(pub [f64; 4]);

impl Row {
    pub const ZERO: Self = Self([0.0; 4]);

    #[inline(always)]
    pub fn new(vector: Point, weight: f64) -> Self {
        Self([vector.x, vector.y, vector.z, weight])
    }

    #[inline(always)]
    pub fn vector(self) -> Point {
        Point::from_slice(&self.0)
    }

    #[inline(always)]
    pub fn weight(self) -> f64 {
        self.0[3]
    }

    /// The point that these homogeneous coordinates stand for.
    #[inline(always)]
    pub fn projected(self) -> Point {
        self.vector() * (1.0 / self.weight())
    }

    #[inline(always)]
    fn zip(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        let (a, b) = (self.0, other.0);
        Self([combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), combine(a[3], b[3])])
    }
}

impl Add for Row {
    type Output = Self;
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.zip(other, Add::add)
    }
}

impl Sub for Row {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.zip(other, Sub::sub)
    }
}

impl Mul<f64> for Row {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        self.zip(Self([factor; 4]), Mul::mul)
    }
}
