//! Joining and trimming move no point, and the joints are what the parts make them.

use std::f64::consts::{FRAC_PI_2, PI};

use fairline::{Curve, ErrorKind, JoinOptions, Span};
use proptest::prelude::*;

use crate::support::gallery::{self, Exhibit, PLANE};
use crate::support::input::Input;
use crate::support::random::{nurbs, seeded};
use crate::support::spline::Spline;
use crate::support::{
    Probe, assert_all_close, assert_close, assert_fails, assert_near, curvature_tolerance, spread,
};

fn line(from: [f64; 2], to: [f64; 2]) -> Curve {
    Curve::from_polyline(&[from, to], false, &[]).unwrap()
}

fn joints_of(curve: &Curve) -> Vec<f64> {
    curve.joints().unwrap().iter().flat_map(|joint| [joint.t, joint.angle, joint.gap]).collect()
}

/// `found` at `t` is `expected` at `map(t)`, to its derivatives; `way` is the map's slope.
fn assert_traces(found: &Curve, expected: &Curve, span: Span, map: impl Fn(f64) -> f64, way: f64) {
    let (slack, size) = (expected.slack(), expected.size());
    for t in spread(span.start, span.end, 23).map(|t| t + 1e-3 * (span.end - span.start)).take(23) {
        assert_near(found.at(t), expected.at(map(t)), slack, t);
        for order in 1..=2 {
            let theirs = expected.derivative(map(t), order) * way.powi(order as i32);
            let scale = theirs.norm() + expected.derivative(map(t), 1).norm();
            assert_near(found.derivative(t, order), theirs, 1e-9 * scale, t);
        }
        let curvature = expected.bend(map(t));
        assert_close(found.bend(t), curvature, curvature_tolerance(curvature, size), t);
    }
}

fn check_trim(curve: &Curve, from: f64, to: f64) {
    let Span { start, end } = curve.domain();
    let span = Span { start: start + from * (end - start), end: start + to * (end - start) };
    let span = Span { end: if to == 1.0 { end } else { span.end }, ..span };
    let part = curve.trim(span.start, span.end).unwrap();
    assert_eq!((part.domain(), part.is_closed()), (span, false));
    assert_traces(&part, curve, span, |t| t, 1.0);
    let length = curve.length(span.start, span.end).unwrap();
    assert_close(part.length(span.start, span.end).unwrap(), length, 1e-7 * length, "the length");
}

#[test]
fn a_trim_keeps_the_parameter() {
    for Exhibit { curve, .. } in gallery::all() {
        for (from, to) in [(0.0, 1.0), (0.13, 0.58), (0.91, 0.91 + 1e-7)] {
            check_trim(&curve, from, to);
        }
        if curve.is_closed() {
            check_trim(&curve, 0.7, 1.4);
            check_trim(&curve, -2.3, -1.3);
        }
    }
}

#[test]
fn a_trim_keeps_the_corners_within_it_and_loses_those_at_its_ends() {
    let square = gallery::square().import();
    assert_eq!(square.trim(1.0, 2.0).unwrap().max_curvature().curvature, 0.0);
    assert_eq!(joints_of(&square.trim(3.0, 4.5).unwrap()), [4.0, FRAC_PI_2, 0.0]);
    assert_eq!(square.trim(4.0, 5.5).unwrap().max_curvature().t, 5.0);
    let waived = Curve::join(&[square], &JoinOptions::default().corner_angle(2.0)).unwrap();
    assert_eq!(waived.trim(0.5, 3.5).unwrap().max_curvature().curvature, 0.0);
}

#[test]
fn a_bad_trim_is_refused() {
    let curve = gallery::line();
    assert_fails(curve.trim(1.0, 3.1), ErrorKind::OutOfDomain);
    assert_fails(curve.trim(-0.1, 1.0), ErrorKind::OutOfDomain);
    assert_fails(curve.trim(2.0, 1.0), ErrorKind::InvalidArgument);
    assert_fails(curve.trim(1.0, 1.0), ErrorKind::InvalidArgument);
    assert_fails(curve.trim(0.0, f64::NAN), ErrorKind::NotFinite);
    assert_fails(curve.trim(0.0, 1e-300), ErrorKind::LimitExceeded);
}

/// Joins the curve behind a line that meets its end, so that it must be reversed.
fn check_reversal(curve: &Curve) {
    let Span { start, end } = curve.domain();
    let (meeting, away) = (curve.at(end), curve.at(end).add_scalar(curve.size()));
    let lead = match curve.dimension() {
        2 => Curve::from_polyline(&[away.xy().into(), <[f64; 2]>::from(meeting.xy())], false, &[]),
        _ => Curve::from_polyline(&[away.into(), <[f64; 3]>::from(meeting)], false, &[]),
    };
    let joined = Curve::join(&[&lead.unwrap(), curve], &JoinOptions::default()).unwrap();
    let offset = joined.point_parameters().unwrap()[1];
    // A long lead's parameter swamps the curve's own, and then only the maxima can be compared.
    if offset < 1e3 * (end - start) {
        let span = Span { start: offset, end: offset + (end - start) };
        assert_traces(&joined, curve, span, |t| end - (t - offset), -1.0);
    }
    let maxima =
        |curve: &Curve| curve.segment_maxima().map(|peak| peak.curvature).collect::<Vec<_>>();
    // The corner with the lead counts for the segment beside it.
    for (found, expected) in maxima(&joined)[2..].iter().rev().zip(maxima(curve)) {
        assert_close(*found, expected, curvature_tolerance(expected, curve.size()), "a maximum");
    }
}

#[test]
fn a_part_is_reversed_to_meet_its_neighbour() {
    for Exhibit { curve, .. } in gallery::all() {
        if curve.at(curve.domain().start) != curve.at(curve.domain().end) && !curve.is_closed() {
            check_reversal(&curve);
        }
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_nurbs_is_trimmed_and_reversed_exactly(spline in nurbs(), from in 0.0..0.5, to in 0.6..1.0) {
        check_trim(&spline.import(), from, to);
        check_reversal(&spline.import());
    }
}

#[test]
fn each_way_of_each_part_gives_the_same_outline() {
    let corners = [[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 0.0]];
    for ways in 0..8 {
        let side = |k: usize| line(corners[k + (ways >> k & 1)], corners[k + 1 - (ways >> k & 1)]);
        let sides = [0, 1, 2].map(side);
        for closed in [false, true] {
            let joined = Curve::join(&sides, &JoinOptions::default().closed(closed)).unwrap();
            assert_eq!(joined.point_parameters().unwrap(), [0.0, 4.0, 7.0]);
            assert_eq!(joined.nurbs_poles().unwrap(), corners.map(|[x, y]| [x, y, 0.0]));
            assert_eq!(joined.joints().unwrap().len(), 2 + usize::from(closed));
        }
    }
}

#[test]
fn a_part_shorter_than_the_gap_is_still_turned_the_right_way() {
    let (a, b) = ([1.0, 0.0], [1.0001, 0.0]);
    let options = JoinOptions::default().gap(0.001);
    let parts = [line([0.0, 0.0], a), line(b, a), line([2.0, 0.0], b)];
    assert_eq!(joints_of(&Curve::join(&parts, &options).unwrap()), [0.0; 0]);
    assert_eq!(joints_of(&Curve::join(&parts[1..], &options).unwrap()), [0.0; 0]);
}

#[test]
fn a_loop_of_two_runs_as_its_first_part_does() {
    let half = Curve::from_arc([0.0; 2], [1.0, 0.0], [0.0, 1.0], 0.0, PI).unwrap();
    for side in [line([-1.0, 0.0], [1.0, 0.0]), line([1.0, 0.0], [-1.0, 0.0])] {
        let shape = Curve::join(&[&half, &side], &JoinOptions::default().closed(true)).unwrap();
        assert_eq!(shape.at(0.0), half.at(0.0));
        assert_all_close(&joints_of(&shape), &[0.0, FRAC_PI_2, 0.0, PI, FRAC_PI_2, 0.0], 1e-15);
    }
}

#[test]
fn joints_show_what_the_tolerances_let_pass() {
    let kinked = Spline::beziers(1, &[[0.0, 0.0], [1.0, 0.0], [2.0, 0.01]]).import();
    let parts = [kinked, line([2.0, 0.0105], [3.0, 0.0205])];
    let options = JoinOptions::default().gap(0.001);
    for (corner_angle, curvature) in [(0.009, f64::INFINITY), (0.011, 0.0)] {
        let joined = Curve::join(&parts, &options.corner_angle(corner_angle)).unwrap();
        assert_eq!(joined.max_curvature().curvature, curvature);
        assert_all_close(&joints_of(&joined), &[1.0, 0.01f64.atan(), 0.0, 2.0, 0.0, 0.0005], 1e-15);
        assert_near(joined.at(2.0), [2.0, 0.0105, 0.0], 0.0, "no part moves");
        assert!(joined.tessellate(0.1, 0.01).unwrap().contains(&1.0));
        // A polyline that is to stay closer than the gap is wide must cross it in one step.
        assert!(joined.tessellate(1e-5, 0.0).unwrap().iter().any(|t| (t - 2.0).abs() < 1e-3));
    }
}

#[test]
fn a_part_too_small_for_a_direction_hides_no_corner() {
    let (a, b) = ([1.0, 0.0], [1f64.next_up(), 0.0]);
    let speck = Spline::beziers(1, &[a, b]).import();
    let parts = [line([0.0, 0.0], a), speck, line(b, [1.0, 1.0])];
    let joined = Curve::join(&parts, &JoinOptions::default()).unwrap();
    assert_all_close(&joints_of(&joined), &[2.0, FRAC_PI_2, 0.0], 1e-15);
    assert_eq!(joined.max_curvature().curvature, f64::INFINITY);
}

#[test]
fn a_bad_join_names_the_part() {
    let fault = |parts: &[&Curve], options: JoinOptions| {
        let error = Curve::join(parts, &options).unwrap_err();
        (error.kind(), error.index())
    };
    let (first, second) = (Input::new(&PLANE[..3]).fit(), Input::new(&PLANE[2..5]).fit());
    let (apart, options) = (Input::new(&PLANE[5..]).fit(), JoinOptions::default());
    let invalid = |index| (ErrorKind::InvalidArgument, index);
    assert_eq!(fault(&[&first, &second, &apart], options.gap(0.5)), invalid(Some(2)));
    assert_eq!(fault(&[&first, &second], options.closed(true)), invalid(Some(1)));
    assert_eq!(fault(&[&first, &gallery::line()], options), invalid(Some(1)));
    assert_eq!(fault(&[], options), invalid(None));
    assert_eq!(fault(&[&first], options.gap(f64::NAN)), (ErrorKind::NotFinite, None));
}
