//! A repair that cannot be made says where, and what can be. Bad input is refused.

use fairline::{Curve, ErrorKind, RepairError};

use super::judge::{Asked, radius};
use super::{ellipse, legs, right_angle};
use crate::support::assert_close;

/// The failure, whose radius has been tried.
#[track_caller]
fn infeasible(asked: Asked, old: &Curve) -> RepairError {
    let failure = asked.unjudged(old).unwrap_err();
    assert_eq!(failure.error.kind(), ErrorKind::Infeasible);
    assert!(failure.radius < asked.radius);
    if failure.radius > 0.0 {
        Asked { radius: failure.radius, ..asked }.of(old);
    }
    failure
}

#[test]
fn a_corner_offers_nearly_the_largest_radius_that_fits() {
    for limit in [0.05, 1e-3, 1e-6] {
        let failure = infeasible(radius(1.0).within(limit), &right_angle());
        let largest = limit / (3.0 - 8f64.sqrt());
        assert!(failure.radius > 0.92 * largest && failure.radius < largest, "{failure:?}");
        assert_eq!(failure.t, 8.0);
    }
}

#[test]
fn the_failure_names_the_bend_that_is_at_fault() {
    let old = legs(&[[-50.0, 2.0], [-40.0, 0.0], [0.0, 0.0], [0.0, 40.0], [2.0, 50.0]]);
    let failure = infeasible(radius(1.0).within(0.1), &old);
    assert_eq!(old.point_at(failure.t).unwrap(), [0.0; 3]);
}

#[test]
fn a_circle_offers_its_radius_and_the_move() {
    let failure = infeasible(radius(1.0).within(0.1), &ellipse(0.5, 0.5));
    assert!((0.58..0.6).contains(&failure.radius), "{failure:?}");
}

#[test]
fn a_frozen_bend_offers_its_own_radius() {
    let old = Curve::from_polyline(&[[-8.0, 0.0], [0.0, 0.0], [0.0, 8.0]], false, &[0.5]).unwrap();
    let failure = infeasible(radius(1.0).holding(7.6, 7.8, 0.0), &old);
    assert_close(failure.radius, 0.5, 1e-9, "the radius");
    assert!((7.6..=7.8).contains(&failure.t));

    let failure = infeasible(radius(1.0).holding(7.0, 9.0, 0.0), &right_angle());
    assert_eq!((failure.radius, failure.t), (0.0, 8.0));
    let halves = radius(1.0).holding(7.0, 8.0, 0.0).holding(8.0, 9.0, 0.0);
    assert_eq!(infeasible(halves, &right_angle()).radius, 0.0);
}

#[test]
fn bad_input_is_refused() {
    use ErrorKind::*;
    let cases = [
        (radius(0.0), InvalidArgument, None),
        (radius(-1.0), InvalidArgument, None),
        (radius(f64::NAN), NotFinite, None),
        (radius(f64::INFINITY), NotFinite, None),
        (radius(1.2e5), LimitExceeded, None),
        (radius(f64::MAX), LimitExceeded, None),
        (radius(1.0).within(-1.0), InvalidArgument, None),
        (radius(1.0).within(f64::NAN), NotFinite, None),
        (radius(1.0).holding(0.0, 1.0, 0.0).holding(2.0, 1.0, 0.0), InvalidArgument, Some(1)),
        (radius(1.0).holding(-1.0, 1.0, 0.0), OutOfDomain, Some(0)),
        (radius(1.0).holding(1.0, 17.0, 0.0), OutOfDomain, Some(0)),
        (radius(1.0).holding(f64::NAN, 1.0, 0.0), NotFinite, Some(0)),
        (radius(1.0).holding(0.0, 1.0, -1.0), InvalidArgument, Some(0)),
        (radius(1.0).holding(0.0, 1.0, f64::INFINITY), NotFinite, Some(0)),
    ];
    for (asked, kind, index) in cases {
        let error = asked.unjudged(&right_angle()).unwrap_err().error;
        assert_eq!((error.kind(), error.index()), (kind, index), "{asked:?}");
    }
}
