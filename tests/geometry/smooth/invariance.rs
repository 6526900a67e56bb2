//! Moving, turning, scaling or reversing the points does the same to the curve.

use fairline::{Curve, SmoothOptions};
use nalgebra::Rotation3;
use proptest::prelude::*;

use super::shapes::measured;
use super::{open, smooth};
use crate::support::random::{seeded, step};
use crate::support::{Probe, V, assert_close, assert_near};

fn feet(points: &[V], options: SmoothOptions<'_>) -> (Vec<V>, Curve) {
    let (curve, _) = smooth(points, options);
    (curve.point_parameters().unwrap().into_iter().map(|t| curve.at(t)).collect(), curve)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, ..seeded() })]

    #[test]
    fn moving_turning_and_scaling_the_points_does_the_same_to_the_curve(
        (points, is_closed, tolerance) in measured(),
        (axis, shift) in (step(3), step(3)),
        (exponent, reach) in (-20.0..20.0, 0.0..6.5),
    ) {
        let (scale, turn) = (10f64.powf(exponent), Rotation3::new(axis));
        let change = |point: &V| (turn * point + shift * 10f64.powf(reach)) * scale;
        let options = open().closed(is_closed);
        let (expected, original) = feet(&points, options.tolerance(tolerance));
        let changed: Vec<V> = points.iter().map(change).collect();
        let (found, curve) = feet(&changed, options.tolerance(tolerance * scale));
        for (found, expected) in found.into_iter().zip(&expected) {
            assert_near(found, change(expected), 1e-6 * scale, "a foot");
        }
        let most = original.max_curvature().curvature;
        assert_close(curve.max_curvature().curvature * scale, most, 1e-6 * most, "maximum");
        prop_assert_eq!(curve.segment_count(), original.segment_count());
    }

    #[test]
    fn reversing_the_points_reverses_the_curve((mut points, is_closed, tolerance) in measured()) {
        let options = open().closed(is_closed).tolerance(tolerance);
        let (expected, original) = feet(&points, options);
        let first = usize::from(is_closed);
        points[first..].reverse();
        let (mut found, curve) = feet(&points, options);
        found[first..].reverse();
        for (found, expected) in found.into_iter().zip(expected) {
            assert_near(found, expected, 1e-6, "a foot");
        }
        let most = original.max_curvature().curvature;
        assert_close(curve.max_curvature().curvature, most, 1e-6 * most, "maximum");
    }
}
