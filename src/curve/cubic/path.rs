//! Positions, lengths and distances on one cubic.

use super::{Cubic, Speed};
use crate::curve::nearest::{SLOW, look_closer, nearest_of};
use crate::curve::{CUSP_SPEED, Path, STANDSTILL};
use crate::math::Point;
use crate::math::lanes::*;
use crate::math::roots::{Crossing, Places, quadratic_roots, sign_changes};

/// The piece left around a cusp after this many quarterings holds under 1e-12 of the length, and
/// the rule gets that right to 1%.
const DEPTH: usize = 11;

impl Path for Cubic<f64, 3> {
    #[inline]
    fn offset_at(&self, u: f64) -> Point {
        Cubic::offset_at(self, u)
    }

    #[inline]
    fn derivative_at(&self, u: f64, order: usize) -> Point {
        match order {
            1 => self.velocity_at(u),
            2 => self.acceleration_at(u),
            _ => self.jerk,
        }
    }

    fn may_stop_at(&self, at_end: bool) -> bool {
        let stop = CUSP_SPEED * CUSP_SPEED * self.line().norm_squared();
        let speed_squared = self.velocity_at(f64::from(at_end)).norm_squared();
        speed_squared <= stop.max(STANDSTILL * STANDSTILL)
    }

    #[inline]
    fn length(&self, from: f64, width: f64) -> f64 {
        if [self.acceleration, self.jerk].iter().all(|term| term.to_array() == [0.0; 3]) {
            return self.velocity.norm() * width;
        }
        vectorized!(simd => by_quarters(simd, &self.splat(simd), from, width))
    }

    #[inline]
    fn nearest(&self, target: Point, range: [f64; 2]) -> (f64, f64) {
        let best = self.foot(target, range);
        let change = self.acceleration.norm_squared() + self.jerk.norm_squared();
        let slow = self.velocity_at(best.0).norm_squared() < SLOW * SLOW * change;
        if slow { look_closer(self, best, target, range) } else { best }
    }

    fn extrema(&self, axis: usize, visit: &mut dyn FnMut(f64)) {
        let slope = [self.velocity, self.acceleration, self.jerk * 0.5];
        quadratic_roots(slope.map(|term| term.to_array()[axis])).iter().for_each(|&u| visit(u));
    }

    fn control_polygon(&self, from: f64, width: f64, visit: &mut dyn FnMut(Point)) -> f64 {
        self.piece(from, width).control_offsets().into_iter().for_each(visit);
        0.0
    }

    fn tangent_cone(&self, from: f64, width: f64, slack: f64, visit: &mut dyn FnMut(Point, f64)) {
        let change = self.acceleration.norm() + self.jerk.norm();
        let error_bound = 2.0 * (f64::EPSILON * (self.velocity.norm() + change) + slack * change);
        for control in self.piece(from, width).velocity_controls() {
            visit(control, error_bound * width);
        }
    }
}

impl Cubic<f64, 3> {
    /// The distance is least at an end, or where the quintic (point - target) · velocity rises
    /// through zero.
    #[inline]
    pub fn foot(&self, target: Point, range: [f64; 2]) -> (f64, f64) {
        let (p, v) = (target * -1.0, self.velocity);
        let (a, j) = (self.acceleration * 0.5, self.jerk * (1.0 / 6.0));
        let slope = [
            p.dot(v),
            v.dot(v) + 2.0 * p.dot(a),
            3.0 * (p.dot(j) + v.dot(a)),
            4.0 * v.dot(j) + 2.0 * a.dot(a),
            5.0 * a.dot(j),
            3.0 * j.dot(j),
        ];
        let mut feet = Places::default();
        sign_changes(&slope, Crossing::Rising, &mut feet);
        nearest_of(self, &feet, target, range)
    }
}

/// Takes a quarter to a lane, and quarters again each one whose speed is not smooth.
#[inline(always)]
fn by_quarters<S: Simd>(simd: S, cubic: &Cubic<Lanes<S>, 3>, from: f64, width: f64) -> f64 {
    let finest = width / (1 << (2 * DEPTH)) as f64;
    let mut sum = splat(simd, 0.0);
    let mut waiting = [(from, width); (LANES - 1) * DEPTH + 1];
    let mut count = 1;
    while count > 0 {
        count -= 1;
        let (from, width) = (waiting[count].0, 0.25 * waiting[count].1);
        let starts = lanes(simd, [0.0, 1.0, 2.0, 3.0]) * width + from;
        let speed = Speed::of(&cubic.piece(starts, splat(simd, width)));
        let rough = speed.smoothness().simd_lt(if width > 2.0 * finest { 0.0 } else { f64::MIN });
        sum += rough.select(splat(simd, 0.0), speed.length());
        for (lane, start) in starts.to_array().into_iter().enumerate() {
            waiting[count] = (start, width);
            count += (rough.to_bitmask() >> lane & 1) as usize;
        }
    }
    sum.reduce_sum()
}
