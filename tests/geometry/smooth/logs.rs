//! Points that repeat, bunch or step back make no loop and no cusp.

use std::f64::consts::TAU;

use super::shapes::{BEND, Noise, ellipse};
use super::{assert_radius, closed, length, open, smooth};
use crate::support::{V, assert_close, spread};

/// The distances along [`BEND`] at which each log has its rows.
fn logs() -> Vec<(&'static str, Vec<f64>)> {
    let length = BEND.length();
    let even: Vec<f64> = spread(0.0, length, 399).collect();
    let back = |from: usize, to: usize| even[to..from].iter().rev().copied().collect::<Vec<_>>();
    let slowing = |u: f64| length * (u + (2.0 * TAU * u).sin() / (2.0 * TAU));
    let mut swapped = even.clone();
    (10..390).step_by(7).for_each(|row| swapped.swap(row, row + 1 + row % 3));
    vec![
        ("a standstill", [&even[..200], &[even[200]; 200], &even[200..]].concat()),
        ("mostly a standstill", [&even[..200], &[even[200]; 3000], &even[200..]].concat()),
        ("a wait at each end", [&[0.0; 100], &even[..], &[length; 100]].concat()),
        ("stops with braking", spread(0.0, 1.0, 800).map(slowing).collect()),
        ("a step back", [&even[..200], &back(199, 197), &even[198..]].concat()),
        ("a long way back", [&even[..220], &back(219, 150), &even[151..]].concat()),
        ("rows written twice", [&even[..220], &even[180..]].concat()),
        ("rows out of order", swapped),
        ("a gap", [&even[..30], &even[120..]].concat()),
    ]
}

#[test]
fn each_log_gives_the_track_that_was_driven() {
    for (name, distances) in logs() {
        let exact: Vec<V> = distances.iter().map(|&distance| BEND.at(distance)).collect();
        let noisy = Noise(5).on(&exact, 0.01);
        for (points, tolerance) in [(&exact, 0.01), (&noisy, 0.05), (&noisy, 0.0)] {
            let (curve, _) = smooth(points, open().tolerance(tolerance));
            assert_radius(&curve, 20.0, 5.0, name);
            assert_close(length(&curve), BEND.length(), 0.1, name);
            for (t, &distance) in curve.point_parameters().unwrap().into_iter().zip(&distances) {
                assert_close(t, distance, 0.1, name);
            }
        }
    }
}

#[test]
fn a_fix_that_drifts_at_a_standstill_stays_within_a_tolerance() {
    let (exact, mut noise) = (BEND.points(400), Noise(6));
    let mut fix = exact[200];
    let drift = (0..200).map(|_| {
        fix = exact[200]
            + (fix - exact[200]) * 0.95
            + V::new(noise.normal(), noise.normal(), 0.0) * 0.003;
        fix
    });
    let points = [&exact[..200], &drift.collect::<Vec<_>>(), &exact[200..]].concat();
    assert_radius(&smooth(&points, open().tolerance(0.05)).0, 20.0, 5.0, "drift");
}

#[test]
fn a_step_back_at_an_end_lengthens_the_curve_only_for_a_tolerance() {
    let mut points = BEND.points(400);
    points.push(points[397]);
    let step = BEND.length() / 399.0;
    let (curve, report) = smooth(&points, open());
    assert_close(length(&curve), 397.0 * step, 1e-3, "to the last point's foot");
    assert_eq!(report.farthest, 399);
    let (curve, _) = smooth(&points, open().tolerance(0.01));
    assert_close(length(&curve), 399.0 * step, 1e-2, "to the furthest foot");
}

#[test]
fn a_lap_may_run_past_its_start() {
    let lap = ellipse(100.0, 40.0, 500, 0.0);
    for first in [0, 100, 490] {
        let rows: Vec<V> = (first..first + 530).map(|row| lap[row % 500]).collect();
        let (curve, _) = smooth(&Noise(7).on(&rows, 0.01), closed());
        assert_radius(&curve, 16.0, 1.5, "one lap and a little");
        // The perimeter is 400 E(0.84).
        assert_close(length(&curve), 460.2623, 0.05, "length");
    }
}

#[test]
fn repeated_rows_change_nothing() {
    let points = Noise(8).on(&ellipse(100.0, 40.0, 200, 0.0), 0.01);
    let mut twice: Vec<V> = points.iter().flat_map(|&point| [point; 2]).collect();
    twice.push(points[0]);
    let (once, again) = (smooth(&points, closed()).0, smooth(&twice, closed()).0);
    assert_eq!(again.nurbs_poles().unwrap(), once.nurbs_poles().unwrap());
    let mut feet: Vec<f64> =
        once.point_parameters().unwrap().iter().flat_map(|&t| [t; 2]).collect();
    feet.push(once.domain().end);
    assert_eq!(again.point_parameters().unwrap(), feet);
}
