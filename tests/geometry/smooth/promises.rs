//! What holds for every smoothing.

use fairline::Condition::{Corner, Direction, Through};
use fairline::{Condition, Curve};
use proptest::collection::vec;
use proptest::prelude::*;

use super::shapes::{BEND, Noise, Track, ellipse, helix, measured};
use super::{closed, open, smooth};
use crate::support::random::{seeded, step};
use crate::support::{Probe, V, angle, assert_close, assert_near, spread};

/// Any points at all, some of them repeats, with conditions on some.
fn scribble() -> impl Strategy<Value = (Vec<V>, Vec<Condition>)> {
    let row =
        (step(3), prop_oneof![6 => Just(1.0), 1 => Just(0.0), 1 => Just(1e-3)], 0..12u8, step(3));
    (vec(row, 3..40), any::<bool>()).prop_map(|(rows, is_flat)| {
        let flatten = |v: V| if is_flat { V::new(v.x, v.y, 0.0) } else { v };
        let (mut points, mut conditions) = (vec![V::zeros(), V::x(), V::y()], Vec::new());
        for (way, length, kind, direction) in rows {
            let index = points.len();
            points.push(points[index - 1] + flatten(way) * length);
            match kind {
                _ if length == 0.0 => {}
                0 => conditions.push(Through(index)),
                1 => conditions.push(Corner(index)),
                2 => conditions.push(Direction(index, flatten(direction).into())),
                _ => {}
            }
        }
        (points, conditions)
    })
}

/// Value, first and second derivative agree on both sides of each breakpoint but a corner.
fn assert_c2(curve: &Curve) {
    let corners: Vec<f64> = curve.joints().unwrap().iter().map(|joint| joint.t).collect();
    let knots = curve.knots();
    let inner = &knots[1..knots.len() - usize::from(!curve.is_closed())];
    for &t in inner {
        let after = if t == curve.domain().end { 0.0 } else { t };
        for order in 0..if corners.contains(&after) { 1 } else { 3 } {
            let expected = curve.derivative(after, order);
            let slack = 1e-7 * (1.0 + expected.norm());
            assert_near(
                curve.derivative(t.next_down(), order),
                expected,
                slack,
                format_args!("order {order} at {t}"),
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, ..seeded() })]

    #[test]
    fn the_curve_is_c2_by_arc_length_and_each_parameter_is_a_foot(
        (points, is_closed, tolerance) in measured(),
    ) {
        let (curve, _) = smooth(&points, open().closed(is_closed).tolerance(tolerance));
        assert_c2(&curve);
        prop_assert!(curve.joints().unwrap().is_empty());
        for t in curve.samples(2) {
            assert_close(curve.derivative(t, 1).norm(), 1.0, 0.05, "speed");
        }
        let parameters = curve.point_parameters().unwrap();
        prop_assert_eq!(parameters[0], 0.0);
        prop_assert!(is_closed || parameters[points.len() - 1] == curve.domain().end);
        for (point, t) in points.iter().zip(parameters) {
            assert_close((point - curve.at(t)).dot(&curve.derivative(t, 1)), 0.0, 1e-4, "a foot");
        }
    }

    #[test]
    fn any_points_keep_the_tolerance_and_the_conditions(
        (points, conditions) in scribble(),
        is_closed in any::<bool>(),
        tolerance in prop_oneof![Just(0.0), (-6.0..1.0).prop_map(|power| 10f64.powf(power))],
    ) {
        let options = open().closed(is_closed).tolerance(tolerance).conditions(&conditions);
        let (curve, report) = smooth(&points, options);
        prop_assert!(tolerance == 0.0 || report.max_deviation <= tolerance);
        let parameters = curve.point_parameters().unwrap();
        for condition in conditions {
            let (Through(index) | Corner(index) | Direction(index, _)) = condition else {
                unreachable!()
            };
            assert_near(curve.at(parameters[index]), points[index], 1e-10, "a pinned point");
            if let Direction(_, way) = condition {
                let turn = angle(curve.derivative(parameters[index], 1), way.into());
                // Poles are rounded, which turns a tangent by that rounding over the span's length.
                // Only where conditions force a tiny bend is a span so short that this counts.
                let curvature = curve.bend(parameters[index]);
                let rounding = 16.0 * f64::EPSILON * curve.domain().end * curvature;
                assert_close(turn, 0.0, (1e-8 + rounding).min(1e-6), "a direction");
            }
        }
    }
}

#[test]
fn conditions_that_fight_the_points_do_not_send_the_curve_far_away() {
    let points = [
        (0.0, 0.0),
        (1.0, 0.0),
        (0.0, 1.0),
        (0.08221454962622582, 0.5295463484121349),
        (-0.0003325755289679544, 0.711716521954932),
        (0.19068174797795595, 0.9906028037298682),
        (0.4285541880330547, 0.8235575162288982),
        (0.6208736003812951, 0.8235575162288982),
        (0.6208725224546867, 0.8235189163847293),
        (2.0134189084878757, 0.8235189163847293),
        (2.3451654602844707, 1.205629955178198),
        (1.0332748690537532, 2.314780331668537),
        (0.9784097136819627, 2.246723811244816),
    ]
    .map(|(x, y)| V::new(x, y, 0.0));
    let way = [1.4151502556504745, 0.0316589340090616, 0.0];
    let conditions = [Corner(4), Direction(6, way), Through(8), Through(10)];
    let (curve, _) = smooth(&points, closed().tolerance(0.904934688105857).conditions(&conditions));
    let parameters = curve.point_parameters().unwrap();
    for index in [4, 6, 8, 10] {
        assert_near(curve.at(parameters[index]), points[index], 1e-10, "a pinned point");
    }
    // The polyline through the points is 10.1 long.
    assert!(curve.domain().end < 30.0, "{:?}", curve.domain());
}

#[test]
fn a_direction_is_kept_where_the_path_comes_back_to_it_at_a_corner() {
    let mut points: Vec<V> = Track(&[(6.0, -0.125)]).points(7).split_off(1);
    points.extend([points[5] - V::y() * 5.0, points[5]]);
    let way = V::new(-5.0, 4.0, 0.0);
    let conditions = [Corner(1), Through(2), Direction(5, way.into()), Corner(7)];
    let (curve, _) = smooth(&points, closed().conditions(&conditions));
    let t = curve.point_parameters().unwrap()[5];
    assert_close(angle(curve.derivative(t, 1), way), 0.0, 1e-8, "the direction");
}

#[test]
fn a_tolerance_below_the_noise_is_kept_with_more_poles() {
    let shapes = [
        (BEND.points(300), open()),
        (helix(2.0, 200), open()),
        (ellipse(3.0, 2.0, 1000, 0.0), closed()),
    ];
    for (exact, options) in shapes {
        let points = Noise(9).on(&exact, 0.01);
        let roomy = smooth(&points, options.tolerance(0.1)).0.segment_count();
        for tolerance in [0.025, 0.01, 1e-3, 1e-6, 1e-12] {
            let (curve, report) = smooth(&points, options.tolerance(tolerance));
            assert!(report.max_deviation <= tolerance, "{tolerance}: {report:?}");
            assert!(curve.segment_count() > roomy);
            assert_close(report.noise, 0.01, 0.002, "noise");
        }
        let (_, report) = smooth(&points, options.tolerance(1e-300));
        assert!(report.max_deviation < 1e-13, "{report:?}");
    }
}

#[test]
fn a_ring_is_the_same_and_has_no_sliver_wherever_it_starts() {
    let mut points = Noise(11).on(&ellipse(30.0, 20.0, 60, 0.0), 0.01);
    let (original, _) = smooth(&points, closed());
    let shortest = |curve: &Curve| {
        curve.knots().windows(2).map(|pair| pair[1] - pair[0]).fold(f64::MAX, f64::min)
    };
    for _ in 0..60 {
        points.rotate_left(1);
        let (curve, _) = smooth(&points, closed());
        assert_c2(&curve);
        assert!(shortest(&curve) > 0.01 && curve.segment_count() <= original.segment_count() + 1);
        for t in curve.samples(1) {
            assert!(original.closest_point(curve.at(t).into()).unwrap().distance < 1e-5);
        }
    }
}

#[test]
fn one_stray_point_leaves_the_rest_smooth() {
    let mut points = Noise(10).on(&BEND.points(300), 0.005);
    points[30].y += 0.1;
    let (curve, report) = smooth(&points, open().tolerance(0.03));
    assert!(report.max_deviation <= 0.03);
    for t in spread(56.0, 75.0, 50) {
        assert_close(curve.bend(t), 0.05, 0.002, "the arc");
    }
}
