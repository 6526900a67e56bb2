//! Where a curve bends tighter than a radius. `reference` holds exact spans of fitted curves.

use fairline::{Curve, ErrorKind};
use proptest::prelude::*;

use crate::support::gallery::{self, Exhibit};
use crate::support::random::{seeded, spline};
use crate::support::spline::Spline;
use crate::support::{Probe, assert_all_close, assert_fails};

fn ends(curve: &Curve, radius: f64) -> Vec<f64> {
    let spans = curve.tight_spans(radius).unwrap();
    spans.iter().flat_map(|span| [span.start, span.end]).collect()
}

fn check_against_samples(curve: &Curve, radius: f64, name: &str) {
    let spans = curve.tight_spans(radius).unwrap();
    assert!(spans.iter().all(|span| span.start <= span.end), "{name}: {spans:?}");
    assert!(spans.is_sorted_by(|a, b| a.end < b.start), "{name}: {spans:?}");
    for t in curve.samples(100) {
        let excess = curve.bend(t) * radius - 1.0;
        let covered = spans.iter().any(|span| span.start <= t.next_up() && t <= span.end);
        let inside = spans.iter().any(|span| span.start < t && t.next_up() < span.end);
        assert!(
            covered || excess < 1e-9,
            "{name}: {t} is missing from {spans:?} at radius {radius}"
        );
        assert!(
            !inside || excess > -1e-9,
            "{name}: {t} is wrongly in {spans:?} at radius {radius}"
        );
    }
}

#[test]
fn spans_agree_with_dense_samples() {
    for Exhibit { name, curve, .. } in gallery::all() {
        for share in [1e-4, 0.03, 0.2, 1.0, 50.0] {
            check_against_samples(&curve, share * curve.size(), name);
        }
    }
}

/// The radius of (t, t²) is (1 + 4t²)^1.5 / 2.
#[test]
fn a_span_is_found_as_soon_as_it_is_tighter_by_1e_9() {
    let curve = gallery::parabola().import();
    for (half, tolerance) in [(0.75, 1e-13), (1e-3, 1e-11), (1.4e-5f64, 1e-9)] {
        let radius = (1.0 + 4.0 * half * half).powf(1.5) / 2.0;
        assert_all_close(&ends(&curve, radius), &[-half, half], tolerance);
    }
    assert_eq!(ends(&curve, 0.5 - 1e-12), [0.0; 0]);
    assert_eq!(ends(&curve, 0.5 * (1.0 + 0.9e-9)), [0.0; 0]);
}

/// (x, x²) again, but from x = -1e6 to 2e6 in one segment.
#[test]
fn the_tip_of_a_needle_is_found() {
    let needle = Spline::beziers(2, &[[-1e6, 1e12], [0.5e6, -2e12], [2e6, 4e12]]).import();
    let expected = [-1.5, 1.5].map(|x| (x + 1e6) / 3e6);
    assert_all_close(&ends(&needle, 10f64.powf(1.5) / 2.0), &expected, 1e-14);
}

#[test]
fn spans_join_across_knots_and_split_at_the_seam() {
    let diamond = gallery::circle(4).fit();
    assert_eq!(ends(&diamond, 2.0), [0.0, 4.0]);
    let found = ends(&diamond, 0.8);
    let half = found[1];
    assert_all_close(&[diamond.bend(half)], &[1.25], 1e-12);
    let around = [0.0, 1.0, 2.0, 3.0, 4.0].map(|t: f64| [(t - half).max(0.0), (t + half).min(4.0)]);
    assert_all_close(&found, around.as_flattened(), 1e-12);
}

#[test]
fn a_span_stops_at_a_jump() {
    // Left of the jump the curve is y = x² / 4 with x = t - 1: radius 2 (1 + x² / 4)^1.5.
    let radius = 2.0 * 1.0625f64.powf(1.5);
    assert_all_close(&ends(&gallery::jump().import(), radius), &[0.5, 1.0], 1e-13);
}

#[test]
fn a_corner_or_a_reversal_is_a_span_of_no_width() {
    assert_eq!(ends(&gallery::corner().import(), 1e-3), [1.0, 1.0]);
    assert_all_close(&ends(&gallery::out_and_back(), 1.0), &[1.0, 1.0], 1e-11);
    assert_eq!(ends(&gallery::square().import(), 1.0), [0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0]);
}

/// The radius of (t², t³) is |t| (4 + 9t²)^1.5 / 6.
#[test]
fn a_cusp_is_inside_its_span() {
    let curve = gallery::powers([2, 3]).import();
    for half in [0.5, 1e-3, 1e-6f64] {
        let radius = half * (4.0 + 9.0 * half * half).powf(1.5) / 6.0;
        assert_all_close(&ends(&curve, radius), &[-half, half], 1e-3 * half);
    }
}

#[test]
fn a_line_is_never_tight() {
    assert_eq!(ends(&gallery::line(), 1e30), [0.0; 0]);
}

#[test]
fn a_bad_radius_is_refused() {
    let curve = gallery::line();
    assert_fails(curve.tight_spans(0.0), ErrorKind::InvalidArgument);
    assert_fails(curve.tight_spans(-1.0), ErrorKind::InvalidArgument);
    assert_fails(curve.tight_spans(f64::NAN), ErrorKind::NotFinite);
    assert_fails(curve.tight_spans(f64::INFINITY), ErrorKind::NotFinite);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn spans_of_any_bspline_agree_with_dense_samples(spline in spline(), decades in -2.0..1.0) {
        check_against_samples(&spline.import(), 10f64.powf(decades), "random");
    }
}

/// The curve runs up and down one line, and by symmetry turns back at t = 0.5 and t = 2.
#[test]
fn each_turn_of_a_closed_line_is_a_span_of_zero_width() {
    let curve = Curve::from_control_points(&[[4.0, 4.0], [4.0, 4.0], [4.0, 5.0]], true).unwrap();
    assert_all_close(&ends(&curve, 1.25), &[0.5, 0.5, 2.0, 2.0], 1e-12);
}
