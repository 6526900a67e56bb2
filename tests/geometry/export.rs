//! Curves out as Bézier segments and B-splines, read back by de Boor's algorithm.

use fairline::{Curve, ErrorKind, Form};
use proptest::prelude::*;

use crate::support::gallery::{self, Exhibit, PLANE, SPACE};
use crate::support::input::Input;
use crate::support::random::{input, input_closed_if, seeded, spline};
use crate::support::spline::Spline;
use crate::support::{
    Probe, assert_all_close, assert_fails, assert_near, assert_same_curve, spread,
};

fn exported(curve: &Curve, form: Form) -> Spline {
    let (poles, knots) = (curve.bspline_poles(form).unwrap(), curve.bspline_knots(form).unwrap());
    Spline {
        dimension: curve.dimension(),
        closed: curve.is_closed(),
        ..Spline::new(3, &poles, &knots)
    }
}

fn forms(curve: &Curve) -> &'static [Form] {
    if curve.is_closed() { &[Form::Clamped, Form::Periodic] } else { &[Form::Clamped] }
}

fn check_round_trip(curve: &Curve, name: &str) {
    let slack = curve.slack();
    for &form in forms(curve) {
        let (spline, what) = (exported(curve, form), format!("{name}, {form:?}"));
        assert_eq!(spline.breakpoints(), curve.knots(), "{what}");
        for t in curve.samples(4) {
            assert_near(spline.derivative(t, 0), curve.at(t), slack, format_args!("{what} at {t}"));
        }
        let back = spline.import();
        assert_same_curve(&back, curve, &what);
        assert_eq!(exported(&back, form).poles.len(), spline.poles.len(), "{what}");
    }
}

fn pole_count(curve: &Curve) -> usize {
    exported(curve, Form::Clamped).poles.len()
}

#[test]
fn out_and_in_again_is_the_same_curve() {
    for Exhibit { name, curve, .. } in gallery::cubic() {
        check_round_trip(&curve, name);
    }
}

#[test]
fn bezier_segments_trace_the_curve() {
    for Exhibit { name, curve, .. } in gallery::cubic() {
        let points: Vec<[f64; 3]> = curve.to_bezier().collect();
        assert_eq!(
            [points.len(), curve.to_bezier().len()],
            [3 * curve.segment_count() + 1; 2],
            "{name}"
        );
        let (chain, slack) = (Spline::beziers(3, &points), curve.slack());
        for (k, ends) in curve.knots().windows(2).enumerate() {
            for (u, t) in spread(0.0, 1.0, 4).zip(spread(ends[0], ends[1], 4)) {
                assert_near(chain.derivative(k as f64 + u, 0), curve.at(t), slack, name);
            }
        }
    }
}

#[test]
fn the_clamped_form_repeats_its_end_knots() {
    let knots = Input::new(&PLANE[..4]).closed().fit().bspline_knots(Form::Clamped).unwrap();
    assert_eq!(knots, [0.0, 0.0, 0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 4.0, 4.0, 4.0]);
}

#[test]
fn the_periodic_form_wraps_the_control_points() {
    let curve = Curve::from_control_points(&SPACE[..5], true).unwrap();
    let expected = [4, 0, 1, 2, 3, 4, 0, 1].map(|k| SPACE[k]);
    assert_all_close(
        curve.bspline_poles(Form::Periodic).unwrap().as_flattened(),
        expected.as_flattened(),
        1e-14,
    );
    assert_eq!(
        curve.bspline_knots(Form::Periodic).unwrap(),
        (-3..=8).map(f64::from).collect::<Vec<_>>()
    );
}

/// openNURBS refuses a curve whose first or last span is empty.
#[test]
fn a_repeated_seam_knot_leaves_no_empty_span_in_the_periodic_form() {
    let rounded = [
        [1.0, 0.0],
        [1.0, 1.0],
        [0.0, 1.0],
        [-1.0, 1.0],
        [-1.0, 0.0],
        [-1.0, -1.0],
        [0.0, -1.0],
        [1.0, -1.0],
        [1.0, 0.0],
    ];
    let teardrop = Spline::beziers(3, &[[0.0, 0.0], [3.0, 2.0], [3.0, -2.0], [0.0, 0.0]]);
    for (spline, repeated) in
        [(Spline::beziers(2, &rounded), 2), (teardrop, 1), (gallery::square(), 1)]
    {
        let curve = spline.closed().import();
        check_round_trip(&curve, "a repeated seam knot");
        let Spline { poles, knots, .. } = exported(&curve, Form::Periodic);
        let count = poles.len();
        assert!(knots[3] < knots[4] && knots[count - 1] < knots[count], "{knots:?}");
        assert_eq!(poles[..repeated], poles[count - repeated..]);
    }
}

/// The tangent turns within the sliver, though each of its ends looks C² on its own scale.
#[test]
fn a_sliver_keeps_the_poles_that_its_turn_needs() {
    for roundings in [1.0, 40.0, 1e3, 1e6] {
        let next = 1.7 + roundings * f64::EPSILON;
        let quadratic =
            Spline::new(2, &PLANE[..7], &[0.0, 0.0, 0.0, 1.7, next, 2.4, 3.1, 4.0, 4.0, 4.0]);
        let cubic =
            Spline::new(3, &PLANE, &[0.0, 0.0, 0.0, 0.0, 1.7, 1.7, next, next, 4.0, 4.0, 4.0, 4.0]);
        for spline in [quadratic, cubic] {
            let (back, slack) =
                (exported(&spline.import(), Form::Clamped), spline.import().slack());
            for t in spread(0.0, 4.0, 37) {
                assert_near(back.derivative(t, 0), spline.derivative(t, 0), slack, roundings);
            }
        }
    }
}

#[test]
fn an_open_curve_has_no_periodic_form() {
    assert_fails(gallery::line().bspline_poles(Form::Periodic), ErrorKind::Undefined);
    assert_fails(gallery::line().bspline_knots(Form::Periodic), ErrorKind::Undefined);
}

/// One cubic has four poles. A C², C¹ or C⁰ joint adds one, two or three.
#[test]
fn a_joint_costs_only_the_poles_its_continuity_needs() {
    let fitted: Vec<[f64; 3]> = Input::new(&SPACE).fit().to_bezier().collect();
    let cases = [
        ("one segment", gallery::parabola(), 4),
        ("C² in Bézier form", Spline::beziers(3, &fitted), 4 + 8),
        ("one double knot", gallery::unclamped(), 4 + 4 + 2),
        (
            "C¹",
            Spline::beziers(2, &[[0.0, 0.0], [1.0, 1.0], [2.0, 0.0], [3.0, -1.0], [4.0, 0.0]]),
            4 + 2,
        ),
        ("smooth, but the speed jumps", gallery::jump(), 4 + 3),
        ("corners", gallery::square(), 4 + 3 * 3),
        ("a line in even pieces", Spline::beziers(1, &[[0.0, 0.0], [1.0, 2.0], [2.0, 4.0]]), 4 + 1),
    ];
    for (name, spline, expected) in cases {
        assert_eq!(pole_count(&spline.import()), expected, "{name}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_fitted_curve_goes_out_with_simple_knots(input in input()) {
        let curve = input.fit();
        check_round_trip(&curve, "random");
        for &form in forms(&curve) {
            assert_eq!(exported(&curve, form).poles.len(), curve.segment_count() + 3);
        }
    }

    /// Three poles and their knots repeat a lap later, which is what makes a host's seam C².
    #[test]
    fn the_periodic_form_repeats_exactly(input in input_closed_if(true)) {
        let curve = input.fit();
        let Spline { poles, knots, .. } = exported(&curve, Form::Periodic);
        let (count, lap) = (curve.segment_count(), curve.domain().end - curve.domain().start);
        assert_eq!(poles[..3], poles[count..]);
        let next_lap: Vec<f64> = knots[..7].iter().map(|t| t + lap).collect();
        assert_all_close(&knots[count..], &next_lap, 1e-14 * lap);
    }

    #[test]
    fn an_imported_curve_goes_out_as_smooth_as_it_came(spline in spline()) {
        let curve = spline.import();
        check_round_trip(&curve, "random");
        let joints = &spline.breakpoints()[1..curve.segment_count()];
        let repeats = spline.knots.iter().filter(|t| joints.contains(t)).count();
        assert_eq!(pole_count(&curve), 4 + repeats + (3 - spline.degree) * joints.len());
    }
}

/// The poles of a natural end are rounded, which leaves its second derivative a little off zero.
#[test]
fn natural_ends_come_back_natural() {
    let points =
        [[0.0, 2.0], [1.0, 2.0], [2.0, 1.0], [3.0, -1.0], [4.0, -2.0], [5.0, 0.0], [6.0, -1.0]];
    let back = exported(&Input::new(&points).fit(), Form::Clamped).import();
    assert_eq!([back.bend(0.0), back.bend(6.0)], [0.0; 2]);
    assert_eq!(back.inflections().unwrap().len(), 2);
}
