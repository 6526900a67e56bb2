//! Inputs, oracles and assertions that the test modules share.

pub mod brute;
pub mod gallery;
pub mod input;
pub mod random;
mod shapes;
pub mod spline;

use std::fmt::{Debug, Display};

use fairline::{Curve, ErrorKind};

pub type V = nalgebra::Vector3<f64>;

/// A vector from two or three coordinates.
pub fn lift(coordinates: &[f64]) -> V {
    V::from_fn(|axis, _| coordinates.get(axis).copied().unwrap_or(0.0))
}

pub fn lift_all<const D: usize>(points: &[[f64; D]]) -> Vec<V> {
    points.iter().map(|point| lift(point)).collect()
}

/// The first `D` coordinates of each point.
pub fn rows<const D: usize>(points: &[V]) -> Vec<[f64; D]> {
    let row = |point: &V| std::array::from_fn(|axis| point[axis]);
    points.iter().map(row).collect()
}

/// The diagonal of the box around the points.
pub fn diagonal(points: &[V]) -> f64 {
    let low = points.iter().fold(points[0], |low, p| low.inf(p));
    let high = points.iter().fold(points[0], |high, p| high.sup(p));
    (high - low).norm()
}

/// The promised accuracy of a curvature on a curve of this size.
pub fn curvature_tolerance(curvature: f64, size: f64) -> f64 {
    if curvature.is_infinite() {
        return 0.0;
    }
    (curvature * (1e-9 + 1e-14 * (curvature * size).sqrt())).max(1e-13 / size)
}

/// The angle between two vectors, accurate when it is small.
pub fn angle(a: V, b: V) -> f64 {
    a.cross(&b).norm().atan2(a.dot(&b))
}

/// `steps + 1` evenly spaced values, which start and end exactly.
pub fn spread(start: f64, end: f64, steps: usize) -> impl Iterator<Item = f64> {
    let inner = (0..steps).map(move |k| start + (end - start) * k as f64 / steps as f64);
    inner.chain([end])
}

/// Shorthands for reading a curve.
pub trait Probe {
    fn derivative(&self, t: f64, order: usize) -> V;
    fn at(&self, t: f64) -> V;
    fn bend(&self, t: f64) -> f64;
    fn knots(&self) -> Vec<f64>;
    fn size(&self) -> f64;
    /// How far rounding may move a point of the curve.
    fn slack(&self) -> f64;
    /// The range cut at the knots. Each piece stops just short of the next, on its own side.
    fn pieces(&self, start: f64, end: f64) -> Vec<(f64, f64)>;
    /// Rising parameters, `steps + 1` in each segment, so on both sides of every knot.
    fn samples(&self, steps: usize) -> Vec<f64>;
}

impl Probe for Curve {
    fn derivative(&self, t: f64, order: usize) -> V {
        let mut out = [0.0; 3];
        self.evaluate(&[t], order, &mut out[..self.dimension()]).unwrap();
        out.into()
    }

    fn at(&self, t: f64) -> V {
        self.point_at(t).unwrap().into()
    }

    fn bend(&self, t: f64) -> f64 {
        self.curvature_at(t).unwrap()
    }

    fn knots(&self) -> Vec<f64> {
        self.breakpoints().collect()
    }

    fn size(&self) -> f64 {
        diagonal(&lift_all(&self.nurbs_poles().unwrap()))
    }

    fn slack(&self) -> f64 {
        let reach =
            self.nurbs_poles().unwrap().into_iter().flatten().map(f64::abs).fold(0.0, f64::max);
        1e-12 * self.size() + 8.0 * f64::EPSILON * reach
    }

    fn pieces(&self, start: f64, end: f64) -> Vec<(f64, f64)> {
        let inner = self.breakpoints().filter(|&t| start < t && t < end);
        let cuts: Vec<f64> = [start].into_iter().chain(inner).chain([end]).collect();
        let piece = |cut: &[f64]| (cut[0], cut[1].next_down().max(cut[0]));
        cuts.windows(2).map(piece).collect()
    }

    fn samples(&self, steps: usize) -> Vec<f64> {
        let pieces = self.pieces(self.domain().start, self.domain().end);
        pieces.into_iter().flat_map(|(a, b)| spread(a, b, steps)).collect()
    }
}

pub fn is_close(found: f64, expected: f64, tolerance: f64) -> bool {
    found == expected || (found - expected).abs() <= tolerance
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64, what: impl Display) {
    assert!(
        is_close(found, expected, tolerance),
        "{what}: found {found:?}, expected {expected:?} within {tolerance:e}"
    );
}

#[track_caller]
pub fn assert_all_close(found: &[f64], expected: &[f64], tolerance: f64) {
    let agree = found.iter().zip(expected).all(|(&a, &b)| is_close(a, b, tolerance));
    assert!(
        agree && found.len() == expected.len(),
        "found {found:?}, expected {expected:?} within {tolerance:e}"
    );
}

#[track_caller]
pub fn assert_near(
    found: impl Into<V>,
    expected: impl Into<V>,
    tolerance: f64,
    what: impl Display,
) {
    let (found, expected) = (found.into(), expected.into());
    assert!(
        (found - expected).norm() <= tolerance,
        "{what}: found {found:?}, expected {expected:?} within {tolerance:e}"
    );
}

#[track_caller]
pub fn assert_fails<T: Debug>(result: fairline::Result<T>, kind: ErrorKind) {
    assert_eq!(result.unwrap_err().kind(), kind);
}

/// Both curves have the same knots, and the same point at each parameter.
#[track_caller]
pub fn assert_same_curve(found: &Curve, expected: &Curve, what: impl Display) {
    let domain = expected.domain();
    assert_all_close(&found.knots(), &expected.knots(), 1e-14 * (domain.end - domain.start));
    assert_eq!(found.is_closed(), expected.is_closed(), "{what}");
    let slack = expected.slack();
    for t in expected.samples(4) {
        assert_near(found.at(t), expected.at(t), slack, format_args!("{what} at {t}"));
    }
}
