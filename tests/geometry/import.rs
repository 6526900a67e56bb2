//! B-splines in, against de Boor's algorithm. The gallery puts them through every other query.

use fairline::{BSpline, Curve, ErrorKind};
use proptest::prelude::*;

use crate::support::gallery::{self, MAP_ORIGIN, PLANE};
use crate::support::random::{seeded, spline};
use crate::support::spline::Spline;
use crate::support::{
    Probe, V, assert_all_close, assert_close, assert_fails, assert_near, assert_same_curve,
    diagonal,
};

fn check_against_de_boor(spline: &Spline, name: &str) {
    let (curve, knots) = (spline.import(), spline.breakpoints());
    assert_eq!(curve.knots(), knots, "{name}");
    assert_eq!((curve.dimension(), curve.is_closed()), (spline.dimension, spline.closed), "{name}");
    let narrowest = knots.windows(2).map(|t| t[1] - t[0]).fold(f64::MAX, f64::min);
    let (slack, size) = (curve.slack(), diagonal(&spline.poles));
    // Each derivative of a higher degree, or with uneven weights, is that much larger.
    let weights = || spline.weights.iter().copied();
    let uneven = weights().fold(1.0, f64::max) / weights().fold(1.0, f64::min);
    let pace = uneven * spline.degree.max(3) as f64 / 3.0;
    for t in curve.samples(4) {
        assert_near(curve.at(t), spline.derivative(t, 0), slack, format_args!("{name} at {t}"));
        for order in 1..=3 {
            // Relative to the curve's size, however far it is from the origin.
            let tolerance = 1e-13 * size * (pace / narrowest).powi(order as i32);
            let what = format!("{name}: derivative {order} at {t}");
            assert_near(curve.derivative(t, order), spline.derivative(t, order), tolerance, what);
        }
    }

    let trimmed = &spline.knots[1..spline.knots.len() - 1];
    assert_same_curve(&spline.import_with_knots(trimmed), &curve, "with the knots of openNURBS");
}

#[test]
fn the_gallery_matches_de_boor() {
    for exhibit in gallery::all() {
        if let Some(spline) = &exhibit.spline {
            check_against_de_boor(spline, exhibit.name);
        }
    }
}

#[test]
fn a_knot_may_repeat_past_the_degree_if_the_curve_stays_whole() {
    let poles = [0, 1, 2, 2, 3, 4].map(|k| PLANE[k]);
    check_against_de_boor(
        &Spline::new(2, &poles, &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 3.0, 3.0, 3.0]),
        "pieces",
    );
}

#[test]
fn equal_weights_change_nothing() {
    let knots = [0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0];
    let plain = || BSpline::new(2, &PLANE[..4], &knots);
    let weighted = Curve::from_bspline(&plain().weights(&[2.5; 4])).unwrap();
    assert_same_curve(&weighted, &Curve::from_bspline(&plain()).unwrap(), "weighted");
}

#[test]
fn a_joint_is_a_corner_past_the_corner_angle() {
    let is_corner = |turn: f64, corner_angle: f64| {
        let poles = [[-1.0, 0.0], [0.0, 0.0], [3.0 * turn.cos(), 3.0 * turn.sin()]];
        let spline = BSpline::new(1, &poles, &[0.0, 0.0, 1.0, 2.0, 2.0]).corner_angle(corner_angle);
        Curve::from_bspline(&spline).unwrap().max_curvature().curvature.is_infinite()
    };
    for (corner_angle, limit) in [(0.0, 1e-6), (1e-9, 1e-9), (0.1, 0.1), (2.0, 2.0)] {
        assert!(is_corner(1.01 * limit, corner_angle), "{corner_angle}");
        assert!(!is_corner(0.99 * limit, corner_angle), "{corner_angle}");
    }
}

#[test]
fn only_a_closed_curve_has_a_corner_at_its_seam() {
    let teardrop = Spline::beziers(3, &[[0.0, 0.0], [3.0, 2.0], [3.0, -2.0], [0.0, 0.0]]);
    assert!(teardrop.import().max_curvature().curvature.is_finite());
    let peak = teardrop.closed().import().max_curvature();
    assert_eq!((peak.t, peak.curvature), (0.0, f64::INFINITY));
}

#[test]
fn at_a_jump_a_parameter_takes_the_later_side_and_a_search_the_larger() {
    let curve = gallery::jump().import();
    assert_close(curve.bend(1.0), 0.125, 1e-15, "at the joint");
    assert_all_close(
        &[curve.max_curvature().t, curve.max_curvature().curvature],
        &[1.0, 0.5],
        1e-14,
    );
    let maxima: Vec<f64> = curve.segment_maxima().map(|peak| peak.curvature).collect();
    assert_all_close(&maxima, &[0.5, 0.125], 1e-15);
}

#[test]
fn a_straight_stretch_has_no_curvature_even_when_skew() {
    let mut spline = gallery::straight_stretch(1.0);
    for pole in &mut spline.poles {
        *pole = V::new(3.0, 7.0, -1.0) * pole.x + V::new(1.0, 0.0, 3.0) * pole.y;
    }
    let curve = Spline { dimension: 3, ..spline }.import();
    assert_eq!(curve.max_curvature_in(1.25, 1.75).unwrap().curvature, 0.0);
    assert_fails(curve.frenet_frame_at(1.5), ErrorKind::Undefined);
}

#[test]
fn an_imported_curve_has_no_point_parameters() {
    assert_fails(gallery::jump().import().point_parameters(), ErrorKind::Undefined);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_degree_and_knot_vector_matches_de_boor(spline in spline()) {
        check_against_de_boor(&spline, "near the origin");
        check_against_de_boor(&spline.moved(MAP_ORIGIN), "on the map");
    }
}

/// A handle of zero length has no direction of its own; the curve leaves along the next leg.
#[test]
fn a_joint_with_a_zero_handle_is_a_corner_only_if_it_turns() {
    for (leg, corner) in [([0.3, 0.1], false), ([0.1, 0.3], true)] {
        let poles =
            [[-0.9, -0.3], [-0.6, -0.2], [-0.3, -0.1], [0.0, 0.0], [0.0, 0.0], leg, [0.7, 0.9]];
        let maxima: Vec<_> = Spline::beziers(3, &poles)
            .import()
            .segment_maxima()
            .map(|peak| peak.curvature)
            .collect();
        assert_eq!(maxima, [if corner { f64::INFINITY } else { 0.0 }, f64::INFINITY]);
    }
}

/// The first segment is sixteen roundings of the parameter wide, and nearly straight.
#[test]
fn a_sliver_of_a_span_keeps_its_curvature() {
    let poles = [[2.0, -6.0], [2.0, 5.0], [4.0, 2.0], [2.0, 2.0], [2.0, 4.0], [2.0, 2.0]];
    let near = |steps: f64| 1.0 + 2f64.powi(-24) + steps * f64::EPSILON;
    let knots = [-5.0, 1.0, near(0.0), near(16.0), near(17.0), 2.0, 3.0, 4.0];
    let curve = Curve::from_bspline(&BSpline::new(3, &poles, &knots)).unwrap();
    // From rational arithmetic.
    assert_close(curve.bend(near(14.0)), 3.2217375318876518, 3e-9, "the sliver");
}

#[test]
fn poles_that_differ_by_next_to_nothing_stand_still() {
    let poles = [[1.0, 0.0], [1e-307, 0.0], [0.0, 0.0]];
    let curve = Curve::from_bspline(&BSpline::new(1, &poles, &[0.0, 1.0, 2.0])).unwrap();
    assert_eq!(curve.bend(1.5), 0.0);
    assert_fails(curve.sweep(None).unwrap().frame_at(1.5), ErrorKind::Undefined);
    assert_close(curve.length(1.0, 2.0).unwrap(), 1e-307, 1e-60, "the length");
}
