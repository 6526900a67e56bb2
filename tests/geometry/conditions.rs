//! Points to pass through, directions and corners, in interpolation and in smoothing.

use std::f64::consts::{FRAC_PI_2, PI};

use fairline::Condition::{Corner, Direction, Through};
use fairline::{Condition, Curve, End, ErrorKind, Options, Spacing};

use crate::smooth::shapes::{BEND, Noise, ellipse, letter_d, reversing, unit};
use crate::smooth::{assert_radius, closed, length, open, smooth};
use crate::support::spline::Spline;
use crate::support::*;

fn by_chords(conditions: &[Condition]) -> Options<'_> {
    Options::default().spacing(Spacing::Chord).conditions(conditions)
}

fn interpolate(points: &[V], options: Options<'_>) -> Curve {
    Curve::interpolate(&rows::<2>(points), &options).unwrap()
}

/// The exported B-spline, evaluated by de Boor's algorithm, is the curve.
fn assert_exports(curve: &Curve) {
    let (poles, knots) = (curve.nurbs_poles().unwrap(), curve.nurbs_knots().unwrap());
    let spline = Spline::new(3, &poles, &knots);
    for t in curve.samples(3) {
        assert_near(spline.derivative(t, 0), curve.at(t), 10.0 * curve.slack(), "the export");
    }
}

#[test]
fn a_letter_d_has_its_radius_and_two_corners_wherever_it_starts() {
    for (straight, first) in [(0, 0), (9, 0), (9, 11), (9, 29), (9, 33)] {
        let mut points = letter_d(30, straight);
        let count = points.len();
        points.rotate_left(first);
        let corners = [29, 0].map(|index| (index + count - first) % count);
        let conditions = corners.map(Corner);
        let options = closed().conditions(&conditions);
        for curve in [
            interpolate(&points, by_chords(&conditions).closed(true)),
            smooth(&points, options).0,
            smooth(&points, options.tolerance(0.001)).0,
        ] {
            assert_radius(&curve, 3.0, 1.0, "D");
            assert_close(length(&curve), 3.0 * PI + 6.0, 2e-3, "length");
            assert_near(curve.at(0.0), points[0], 1e-3, "the start");
            assert_exports(&curve);
            let (joints, parameters) = (curve.joints().unwrap(), curve.point_parameters().unwrap());
            assert_eq!(joints.len(), 2);
            for corner in corners {
                let is_there = |t: f64| is_close(t, parameters[corner], 1e-12);
                let joint = joints.iter().find(|joint| is_there(joint.t)).unwrap();
                assert_close(joint.angle, FRAC_PI_2, 2e-3, "the corner's angle");
                assert_near(curve.at(joint.t), points[corner], 1e-13, "the corner");
            }
        }
    }
}

#[test]
fn a_path_that_reverses_at_a_corner_has_the_radius_of_its_arcs() {
    let (points, conditions) = (reversing(), [Corner(20)]);
    let bending = by_chords(&conditions).ends(End::NotAKnot, End::NotAKnot);
    assert_radius(&interpolate(&points, bending), 5.0, 1.0, "interpolated");
    assert_radius(&smooth(&points, open().conditions(&conditions)).0, 5.0, 1.0, "smoothed");
    let noisy = Noise(1).on(&points, 0.001);
    let options = open().tolerance(0.005).conditions(&conditions);
    assert_radius(&smooth(&noisy, options).0, 5.0, 1.0, "noisy");
    // Corners on the two ends let those bend too.
    let all = [Corner(0), Corner(20), Corner(40)];
    assert_radius(&interpolate(&points, by_chords(&all)), 5.0, 1.0, "with bending ends");
}

#[test]
fn each_side_of_a_corner_is_the_cubic_that_its_points_lie_on() {
    let cubic = |t: f64| match t <= 4.0 {
        true => V::new(t, t * t * t - 2.0 * t, 0.0),
        false => V::new(4.0 - (t - 4.0).powi(2), 56.0 + (t - 4.0) - (t - 4.0).powi(3), 0.0),
    };
    let uneven = [0.0, 0.7, 1.5, 3.1, 4.0, 4.2, 5.5, 6.0, 8.0];
    let even: Vec<f64> = spread(0.0, 8.0, 8).collect();
    for (parameters, spacing) in [(&uneven[..], Spacing::Given(&uneven)), (&even, Spacing::Uniform)]
    {
        let points: Vec<V> = parameters.iter().map(|&t| cubic(t)).collect();
        let options = Options::default().spacing(spacing).ends(End::NotAKnot, End::NotAKnot);
        let curve = interpolate(&points, options.conditions(&[Corner(4)]));
        spread(0.0, 8.0, 50).for_each(|t| assert_near(curve.at(t), cubic(t), 1e-12, t));
    }
}

#[test]
fn an_interpolation_takes_each_direction_and_stays_c1() {
    let points = ellipse(3.0, 2.0, 9, 0.0);
    let given: Vec<f64> = (0..10).map(|k| f64::from(k * (k + 9)) - 20.0).collect();
    let ways = [(0, V::new(0.2, 1.0, 0.0)), (4, V::new(-3.0, -9.0, 0.0)), (8, unit(1.0) * 1e-200)];
    let conditions = ways.map(|(index, way)| Direction(index, way.into()));
    for (is_closed, conditions) in
        [(false, &conditions[..]), (true, &conditions), (true, &conditions[1..2])]
    {
        let given = Spacing::Given(&given[..9 + usize::from(is_closed)]);
        for spacing in [Spacing::Uniform, Spacing::Chord, Spacing::Centripetal, given] {
            let options = Options::default().closed(is_closed).spacing(spacing);
            let curve = interpolate(&points, options.conditions(conditions));
            let knots = curve.knots();
            assert_eq!(knots, interpolate(&points, options).knots());
            for (index, point) in points.iter().enumerate() {
                assert_near(curve.at(knots[index]), *point, 1e-14, "a point");
                let way =
                    ways.iter().find(|way| conditions.contains(&Direction(index, way.1.into())));
                if let Some((_, way)) = way {
                    let turn = angle(curve.derivative(knots[index], 1), way / way.amax());
                    assert_close(turn, 0.0, 1e-13, "a direction");
                }
                let before = if index > 0 { knots[index] } else { curve.domain().end }.next_down();
                for order in (1..=2 - usize::from(way.is_some())).filter(|_| is_closed || index > 0)
                {
                    let after = curve.derivative(knots[index], order);
                    assert_near(curve.derivative(before, order), after, 1e-11, "continuity");
                }
            }
            assert!(curve.joints().unwrap().is_empty());
            assert_exports(&curve);
        }
    }
}

#[test]
fn directions_where_lines_meet_an_arc_stop_the_ringing() {
    let arc = spread(0.0, FRAC_PI_2, 15).map(|a| unit(a - FRAC_PI_2) * 5.0 + V::y() * 5.0);
    let points: Vec<V> =
        [V::x() * -9.0].into_iter().chain(arc).chain([V::new(5.0, 14.0, 0.0)]).collect();
    let conditions = [Direction(16, [0.0, 1.0, 0.0]), Direction(1, [1.0, 0.0, 0.0])];
    let curve = interpolate(&points, by_chords(&conditions));
    assert_radius(&curve, 5.0, 1.0, "the arc");
    assert_close(curve.bend(4.0), 0.0, 1e-14, "the line");
}

#[test]
fn a_direction_on_an_end_that_has_a_condition_is_refused() {
    let conditions = [Direction(2, [1.0, 0.0, 0.0])];
    let options = by_chords(&conditions).ends(End::Natural, End::NotAKnot);
    let error = Curve::interpolate(&[[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]], &options).unwrap_err();
    assert_eq!((error.kind(), error.index()), (ErrorKind::InvalidArgument, Some(2)));
}

#[test]
fn merging_spares_a_point_that_has_a_condition() {
    let places =
        [[0.0, 0.0], [5.0, 0.0], [5.01, 0.01], [5.02, 0.03], [5.0, 5.0], [0.0, 0.02], [0.0, 0.01]];
    let points = lift_all(&places);
    for (pinned, segments) in [(&[][..], 3), (&[2], 3), (&[1, 3], 4), (&[5], 4), (&[0, 6], 4)] {
        let conditions: Vec<Condition> = pinned.iter().map(|&index| Through(index)).collect();
        let curve = interpolate(&points, by_chords(&conditions).closed(true).merge_distance(0.1));
        let parameters = curve.point_parameters().unwrap();
        assert_eq!(curve.segment_count(), segments, "{pinned:?}");
        pinned.iter().for_each(|&index| assert_eq!(curve.at(parameters[index]), points[index]));
    }
}

#[test]
fn a_repeat_that_is_not_merged_is_named_as_without_conditions() {
    let (a, b, c) = ([0.0, 0.0], [1.0, 0.0], [0.0, 1.0]);
    for points in [[a, b, b, c, a], [a, b, c, a, a]] {
        let fault = |conditions: &[Condition]| {
            Curve::interpolate(&points, &by_chords(conditions).closed(true)).unwrap_err()
        };
        assert_eq!(fault(&[Corner(1)]), fault(&[]));
    }
}

#[test]
fn a_condition_on_the_closing_point_holds_at_the_first() {
    let mut points = ellipse(3.0, 2.0, 12, 0.0);
    points.push(points[0]);
    let fits = |conditions: &[Condition]| {
        [
            interpolate(&points, by_chords(conditions).closed(true)),
            smooth(&points, closed().conditions(conditions)).0,
        ]
    };
    for conditions in [&[Corner(12)][..], &[Corner(12), Corner(0)], &[Through(0), Corner(12)]] {
        for (found, expected) in fits(conditions).iter().zip(&fits(&[Corner(0)])) {
            assert_same_curve(found, expected, "a corner at the seam");
            assert_eq!(found.joints().unwrap().len(), 1);
        }
    }
}

#[test]
fn a_smoothing_keeps_its_pins_and_stays_smooth() {
    let exact = BEND.points(301);
    let mut points = Noise(2).on(&exact, 0.01);
    let ways = [(0, V::x()), (150, unit(0.25 * PI)), (300, V::y())];
    let mut conditions = ways.map(|(index, way)| Direction(index, (way * 7.0).into())).to_vec();
    conditions.push(Through(60));
    [0, 60, 150, 300].into_iter().for_each(|index| points[index] = exact[index]);
    for tolerance in [0.0, 0.05] {
        let (curve, report) = smooth(&points, open().tolerance(tolerance).conditions(&conditions));
        let parameters = curve.point_parameters().unwrap();
        assert_near(curve.at(parameters[60]), points[60], 1e-12, "a point");
        for (index, way) in ways {
            assert_near(curve.at(parameters[index]), points[index], 1e-12, "a point");
            assert_close(
                angle(curve.derivative(parameters[index], 1), way),
                0.0,
                1e-12,
                "a direction",
            );
        }
        assert_close(
            curve.bend(parameters[150].next_down()),
            curve.bend(parameters[150]),
            1e-12,
            "a jump",
        );
        assert_radius(&curve, 20.0, 4.0, "pinned");
        assert_close(report.noise, 0.01, 0.002, "noise");
    }
}

#[test]
fn a_point_that_steps_past_a_corner_makes_no_spike_in_the_speed() {
    let points = lift_all(&[
        [0.0, 0.0],
        [1.0, 0.0],
        [0.0, 1.0],
        [0.8157944209893977, 1.831051807631889],
        [0.013057316173592959, 0.9756419756018263],
        [-0.25294691321582763, 0.2544669004098359],
        [-0.25274691321582765, 0.2544669004098359],
        [-0.10885324969356694, 0.2544669004098359],
        [0.4132302816863368, 1.2431304178314195],
        [0.413295004576665, 1.2433196556380743],
        [0.6766046151276329, -0.1419106186876482],
    ]);
    let ahead = [1.0, 0.0, 0.0];
    let conditions = [Direction(4, ahead), Corner(6), Through(9), Direction(10, ahead)];
    let (curve, _) = smooth(&points, closed().tolerance(1.243e-5).conditions(&conditions));
    assert_near(curve.at(curve.point_parameters().unwrap()[6]), points[6], 1e-12, "the corner");
    assert!(curve.samples(4).into_iter().all(|t| curve.derivative(t, 1).norm() < 1000.0));
}

#[test]
fn a_tolerance_below_rounding_keeps_a_direction_on_an_end() {
    let points = Noise(3).on(&BEND.points(40), 0.01);
    let conditions = [Direction(39, [0.1, 1.0, 0.0])];
    let (curve, _) = smooth(&points, open().tolerance(1e-300).conditions(&conditions));
    let turn = angle(curve.derivative(curve.domain().end, 1), V::new(0.1, 1.0, 0.0));
    assert_close(turn, 0.0, 1e-12, "the direction");
}

#[test]
fn two_points_with_directions_are_joined_by_nearly_an_arc() {
    let conditions = [Direction(0, [1.0, 0.0, 0.0]), Direction(1, [0.0, 1.0, 0.0])];
    let (curve, _) = smooth(&[V::zeros(), V::new(1.0, 1.0, 0.0)], open().conditions(&conditions));
    assert_radius(&curve, 1.0, 3.0, "a quarter circle");
}
