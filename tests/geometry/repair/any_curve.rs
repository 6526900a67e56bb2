//! Every kind of curve is repaired, and only where it has to be.

use std::f64::consts::{PI, TAU};

use fairline::{BSpline, Curve, JoinOptions, Keep};

use super::judge::radius;
use super::{ellipse, fitted, imported, legs, right_angle};
use crate::support::{Probe, V, assert_near, spread};

#[test]
fn a_curve_that_passes_comes_back_unchanged() {
    let square = [[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]];
    let rounded = Curve::from_polyline(&square, true, &[1.0]).unwrap();
    let controlled = Curve::from_control_points(&square, true).unwrap();
    for old in
        [controlled, rounded, ellipse(1.0, 1.0), fitted(&square, true), fitted(&square, false)]
    {
        let repair = radius(1.0).of(&old);
        assert_eq!(repair.max_move, 0.0);
        assert_eq!(repair.curve.knots(), old.knots());
        assert_eq!(repair.curve.nurbs_knots(), old.nurbs_knots());
        assert_eq!(repair.curve.point_parameters().ok(), old.point_parameters().ok());
        assert_eq!(repair.curve.control_points().ok(), old.control_points().ok());
        for t in old.samples(4) {
            assert_eq!(repair.curve.at(t), old.at(t));
        }
    }
    assert_eq!(radius(1e30).of(&legs(&[[0.0, 0.0], [1.0, 0.0]])).radius, f64::INFINITY);
}

#[test]
fn a_corner_changes_only_four_radii_of_each_leg() {
    let old = right_angle();
    let new = radius(1.0).of(&old).curve;
    for t in spread(0.0, 4.0, 9).chain(spread(12.0, 16.0, 9)) {
        assert_near(new.at(t), old.at(t), 1e-14, t);
    }
    assert_eq!(new.degree(), 3);
    assert!(new.is_cubic() && new.joints().unwrap().is_empty());
}

#[test]
fn the_parameter_stays_with_its_place_however_uneven_it_is() {
    let poles = [[-8.0, 0.0], [-1.0, 0.0], [0.0, 0.0], [0.0, 0.5], [0.0, 8.0]];
    let knots = [0.0, 0.0, 1.0, 100.0, 100.01, 101.0, 101.0];
    let old = Curve::from_bspline(&BSpline::new(1, &poles, &knots)).unwrap();
    let new = radius(1.0).of(&old).curve;
    for t in old.samples(20) {
        assert_near(new.at(t), old.at(t), 1.5, t);
    }
}

#[test]
fn a_bend_on_or_near_the_seam_is_repaired_like_any_other() {
    let corners = [[0.0, 0.0], [20.0, 0.0], [20.0, 20.0], [0.0, 20.0]];
    let inner = radius(1.0).of(&right_angle()).max_move;
    for along in [0.0, 1e-9, 0.01, 1.0, 3.5, 3.75, 10.0] {
        let start = (along > 0.0).then_some([0.0, along]);
        let mut points: Vec<_> = start.into_iter().chain(corners).collect();
        for _ in 0..2 {
            let repair = radius(1.0).of(&Curve::from_polyline(&points, true, &[]).unwrap());
            assert!((repair.max_move - inner).abs() < 0.02, "{along}: {repair:?}");
            points[1..].reverse();
        }
    }
}

#[test]
fn arcs_of_the_radius_stay_beside_a_corner() {
    let points = [[-9.0, 0.0], [0.0, 0.0], [0.0, 4.2], [9.0, 4.2], [9.0, 20.0]];
    let old = Curve::from_polyline(&points, false, &[0.0, 1.0, 0.0, 1.0, 0.0]).unwrap();
    let repair = radius(1.0).of(&old);
    assert!(repair.max_move < 0.28 && !repair.curve.is_cubic());

    // Here the window has to end on the arc, with a curvature that is the limit itself.
    let arc = Curve::from_arc([0.0, 0.0], [1.0, 0.0], [0.0, 1.0], 0.0, PI).unwrap();
    let hook = legs(&[[-1.0, 0.0], [-1.0, -3.0], [-9.0, -3.0]]);
    let old = Curve::join(&[arc, hook], &JoinOptions::default()).unwrap();
    assert!(radius(1.0).holding(0.0, 2.0, 0.0).of(&old).max_move < 0.28);
}

#[test]
fn a_rational_curve_of_high_degree_is_repaired() {
    let poles: Vec<_> = (0..24)
        .map(|k| [3.0 * f64::from(k), 9.0 * f64::from(k == 11), 0.01 * f64::from(k * k)])
        .collect();
    let weights: Vec<_> =
        (0..24).map(|k| if k == 11 { 40.0 } else { 1.0 + 0.1 * f64::from(k % 3) }).collect();
    let knots: Vec<_> = (0..32).map(|k| f64::from(k.clamp(7, 24))).collect();
    let old = Curve::from_nurbs(&BSpline::new(7, &poles, &knots).weights(&weights)).unwrap();
    let repair = radius(1.0).of(&old);
    assert!(repair.max_move > 0.0 && repair.max_move < 1.0);
    assert_eq!(repair.curve.degree(), 7);
}

#[test]
fn cusps_and_doubled_poles_are_repaired() {
    let knots = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
    let cusp = [[0.0, 0.0], [12.0, 12.0], [0.0, 12.0], [12.0, 0.0]];
    radius(1.0).of(&Curve::from_bspline(&BSpline::new(3, &cusp, &knots)).unwrap());

    let side =
        |a: [f64; 2], b| Curve::from_bspline(&BSpline::new(3, &[a, a, b, b], &knots)).unwrap();
    let sides = [side([-2.0, 0.0], [0.0, 0.0]), side([0.0, 0.0], [0.0, 9.0])];
    let old = Curve::join(&sides, &JoinOptions::default()).unwrap();
    let new = radius(1.0).keeping(Keep::Point, Keep::Point).of(&old).curve;
    assert_eq!(new.point_parameters(), old.point_parameters());
    let new = radius(1.0).unjudged(&old).unwrap().curve;
    assert_near(new.derivative(0.0, 1).normalize(), V::x(), 1e-12, "the direction of a stop");
}

#[test]
fn a_gap_at_a_corner_is_closed_and_one_elsewhere_stays() {
    let parts =
        [[[-30.0, 0.0], [-25.0, 0.0]], [[-24.999, 0.0], [0.0, 0.0]], [[0.0, 0.001], [0.0, 8.0]]];
    let old =
        Curve::join(&parts.map(|part| legs(&part)), &JoinOptions::default().gap(0.002)).unwrap();
    let repair = radius(1.0).unjudged(&old).unwrap();
    assert!(repair.radius >= 1.0 && repair.max_move < 0.28);
    assert_eq!(repair.curve.joints().unwrap(), old.joints().unwrap()[..1]);
}

#[test]
fn noise_is_smoothed_away() {
    let noise = |index: u32| 0.02 * f64::from(index * index).sin();
    let points: Vec<_> =
        (0..400).map(|k| [0.03 * f64::from(k) + noise(k + 999), noise(k)]).collect();
    let moved = radius(1.0).keeping(Keep::Point, Keep::Point).of(&fitted(&points, false)).max_move;
    assert!(moved < 0.06, "{moved}");
}

#[test]
fn a_long_run_of_bends_is_repaired_in_blocks() {
    let tooth = |index: u32| {
        let (angle, reach) = (TAU * f64::from(index) / 180.0, 60.0 + 2.0 * f64::from(index % 2));
        [reach * angle.cos(), reach * angle.sin()]
    };
    let teeth: Vec<_> = (0..180).map(tooth).collect();
    for closed in [false, true] {
        let old = Curve::from_polyline(&teeth, closed, &[]).unwrap();
        assert!(radius(1.0).within(0.4).holding(100.0, 100.0, 0.0).of(&old).max_move > 0.15);
    }
}

#[test]
fn the_size_of_the_curve_and_of_its_parameter_do_not_matter() {
    let usual = radius(1.0).of(&right_angle()).max_move;
    for (leg, scale, start, width) in [
        (1e7, 1.0, 0.0, 1.0),
        (8.0, 1e-28, 0.0, 1e-50),
        (8.0, 1e28, -1e50, 1e50),
        (8.0, 1.0, 1e9, 1.0),
    ] {
        let poles = [[-leg * scale, 0.0], [0.0, 0.0], [0.0, leg * scale]];
        let knots = [0.0, 0.0, 1.0, 2.0, 2.0].map(|knot| start + knot * width);
        let old = Curve::from_bspline(&BSpline::new(1, &poles, &knots)).unwrap();
        let repair = radius(scale).unjudged(&old).unwrap();
        assert!((repair.max_move / scale - usual).abs() < 0.01, "{repair:?}");
        let host = imported::<2>(&repair.curve, |pole| pole);
        assert!(host.max_curvature().curvature * scale <= 1.0, "{repair:?}");
    }
}

#[test]
fn a_short_curve_with_free_ends_is_straightened() {
    for size in [1.0, 1e-2, 1e-3] {
        let old = imported::<2>(&right_angle(), |pole| pole * (size / 8.0));
        let moved = radius(1.0).keeping(Keep::Nothing, Keep::Nothing).of(&old).max_move;
        // The best line misses the tip and the ends by half the height.
        assert!(moved <= 1.2 * size / 8f64.sqrt(), "{moved} for {size}");
        radius(1.0).keeping(Keep::Point, Keep::Point).of(&old);
    }
}
