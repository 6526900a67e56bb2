//! Places where the speed is zero. Only some of them are cusps.

use std::f64::consts::{FRAC_PI_2, PI};

use fairline::{Curve, Span};

use crate::support::gallery::MAP_ORIGIN;
use crate::support::input::Input;
use crate::support::spline::Spline;
use crate::support::{Probe, V, assert_all_close, assert_close, assert_near};

const FROM: [f64; 2] = [1.0, 2.0];
const TO: [f64; 2] = [4.0, 9.0];

fn infinite_places(curve: &Curve) -> Vec<f64> {
    let peaks = curve.curvature_peaks().unwrap();
    peaks.iter().filter(|peak| peak.curvature.is_infinite()).map(|peak| peak.t).collect()
}

#[track_caller]
fn assert_plain_line(curve: &Curve) {
    assert_eq!(curve.max_curvature().curvature, 0.0);
    assert_eq!(curve.tight_spans(1e30).unwrap(), []);
    assert!(curve.samples(8).into_iter().all(|t| curve.bend(t) == 0.0));
    assert_eq!(curve.joints().unwrap(), []);
    let Span { start, end } = curve.domain();
    let chord = curve.at(end) - curve.at(start);
    assert_close(curve.length(start, end).unwrap(), chord.norm(), 1e-8, "the length");
    assert_eq!(curve.tessellate(0.01, 0.1).unwrap(), [start, end]);
    for t in [start, start.midpoint(end), end] {
        let tangent = curve.sweep(None).unwrap().frame_at(t).unwrap().tangent;
        assert_near(tangent, chord.normalize(), 1e-6, "the tangent");
    }
}

#[test]
fn a_straight_span_with_doubled_poles_has_no_curvature() {
    let lines = [
        Spline::beziers(3, &[FROM, FROM, TO, TO]),
        Spline::beziers(3, &[FROM, FROM, FROM, TO]),
        Spline::beziers(2, &[FROM, TO, TO]),
        Spline::beziers(3, &[FROM, FROM, TO, TO]).weighted(&[1.0, 3.0, 0.5, 2.0]),
        Spline::beziers(5, &[FROM, FROM, FROM, TO, TO, TO]),
        // These two stop halfway, and go on.
        Spline::beziers(3, &[FROM, TO, FROM, TO]),
        Spline::beziers(5, &[FROM, TO, FROM, TO, FROM, TO]),
    ];
    for line in lines {
        for curve in [line.import(), line.moved(MAP_ORIGIN + V::new(0.1, 0.7, 0.0)).import()] {
            assert_plain_line(&curve);
            for (from, to) in [(0.0, 0.01), (0.2, 0.5), (0.99, 1.0)] {
                assert_eq!(curve.trim(from, to).unwrap().max_curvature().curvature, 0.0);
            }
        }
    }
}

#[test]
fn a_pole_that_steps_back_by_its_rounding_is_doubled() {
    let (start, end) = ([5e5, 5.5e6], [5e5 + 3.0, 5.5e6 + 7.0]);
    let back = [start[0], f64::next_down(start[1])];
    assert_plain_line(&Spline::beziers(3, &[start, back, end, end]).import());
}

#[test]
fn a_line_that_turns_back_has_a_cusp() {
    let at = |x: f64| [x, 2.0 * x];
    let cubic = Spline::beziers(3, &[0.0, 1.0, 1.0, 0.0].map(at));
    let quartic = Spline::beziers(4, &[0.0, 0.0, 3.0, 0.0, 0.0].map(at));
    for spline in [cubic.clone().weighted(&[1.0, 2.0, 2.0, 1.0]), cubic, quartic] {
        let curve = spline.import();
        assert_all_close(&infinite_places(&curve), &[0.5], 1e-12);
        let [span] = curve.tight_spans(1.0).unwrap()[..] else { panic!("one span") };
        assert_all_close(&[span.start, span.end], &[0.5; 2], 1e-12);
        assert_eq!([0.0, 0.5, 1.0].map(|t| curve.bend(t)), [0.0, f64::INFINITY, 0.0]);
    }
}

/// However the curve comes to rest at a vertex, the angle between the two lines decides.
#[test]
fn a_stop_between_two_lines_is_a_corner_only_if_they_differ() {
    for (end, angle) in [([5.0, 0.0], 0.0), ([2.0, 3.0], FRAC_PI_2), ([1.0, 0.0], PI)] {
        let (start, vertex) = ([0.0, 0.0], [2.0, 0.0]);
        let simple_knots = |degree: usize, copies: usize| {
            let poles = [vec![start], vec![vertex; copies], vec![end]].concat();
            let spans = poles.len() - degree;
            let knot = |k: usize| k.saturating_sub(degree).min(spans) as f64;
            Spline::new(degree, &poles, &(0..=poles.len() + degree).map(knot).collect::<Vec<_>>())
        };
        let curves = [
            Spline::beziers(3, &[start, start, vertex, vertex, vertex, end, end]).import(),
            Spline::beziers(1, &[start, vertex, vertex, end]).import(),
            simple_knots(3, 3).import(),
            simple_knots(3, 5).import(),
            simple_knots(5, 5).import(),
            simple_knots(4, 6).import(),
            Curve::from_control_points(&[start, vertex, vertex, vertex, end], false).unwrap(),
            Curve::from_control_points(&[start, vertex, vertex, vertex, vertex, end], false)
                .unwrap(),
        ];
        for whole in curves {
            let trimmed = whole.trim(0.1, whole.domain().end - 0.1).unwrap();
            for curve in [whole, trimmed] {
                let (joints, places) = (curve.joints().unwrap(), infinite_places(&curve));
                let angles: Vec<f64> = joints.iter().map(|joint| joint.angle).collect();
                assert_all_close(&angles, &[angle][..usize::from(angle > 0.0)], 1e-14);
                assert_eq!(places, joints.iter().map(|joint| joint.t).collect::<Vec<_>>());
                places.iter().for_each(|&t| assert_near(curve.at(t), [2.0, 0.0, 0.0], 1e-14, t));
            }
        }
    }
}

#[test]
fn a_fitted_line_that_turns_back_on_a_knot_has_a_cusp() {
    let there_and_back = [0.0, 1.0, 2.0, 3.0, 2.0, 1.0, 0.0].map(|x| [x, 0.0]);
    assert_eq!(infinite_places(&Input::new(&there_and_back).fit()), [3.0]);
}

/// (u², u⁴) is the parabola y = x², and (u², u⁵) is y = x^2.5. But (u², u³) has no limit.
#[test]
fn curvature_at_a_stop_is_its_limit() {
    let at_start = |last: [f64; 3]| {
        let x = [0.0, 0.0, 0.1, 0.3, 0.6, 1.0];
        let y = [0.0, 0.0, 0.0, last[0], last[1], last[2]];
        let mut poles: Vec<_> = x.into_iter().zip(y).map(|(x, y)| [10.0 * x, 10.0 * y]).collect();
        let forward = 10.0 * Spline::beziers(5, &poles).import().bend(0.0);
        poles.reverse();
        [forward, 10.0 * Spline::beziers(5, &poles).import().bend(1.0)]
    };
    assert_all_close(&at_start([0.0, 0.2, 1.0]), &[2.0; 2], 1e-14);
    assert_eq!(at_start([0.0, 0.0, 1.0]), [0.0; 2]);
    assert_eq!(at_start([0.1, 0.4, 1.0]), [f64::INFINITY; 2]);
}
