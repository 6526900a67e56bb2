//! Curves that are far larger than the radius, or far smaller. The work must go with the number of
//! segments, and each refusal here would otherwise take minutes.

use fairline::{BSpline, Curve, ErrorKind, JoinOptions, Keep, RepairError};

use super::judge::{Asked, radius};
use super::{imported, legs, right_angle};
use crate::support::spline::Spline;
use crate::support::{V, spread};

#[track_caller]
fn assert_refused(asked: Asked, old: &Curve, word: &str) {
    let error = asked.unjudged(old).unwrap_err().error;
    assert_eq!(error.kind(), ErrorKind::LimitExceeded, "{error}");
    assert!(error.reason().contains(word), "{error}");
}

#[test]
fn a_radius_that_is_lost_in_rounding_is_refused() {
    let far = imported::<2>(&right_angle(), |pole| pole + V::new(1e7, 1e7, 0.0));
    for tiny in [1e-5, 1e-20, f64::MIN_POSITIVE] {
        assert_refused(radius(tiny), &far, "rounding");
    }
}

#[test]
fn a_pole_that_is_very_far_away_is_refused() {
    for (degree, far, size) in [(1, 0, 1.0), (1, 3, 0.01), (2, 0, 1.0), (2, 5, 0.01), (3, 0, 0.01)]
    {
        let mut poles = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [2.0, 1.0], [2.0, 3.0], [0.0, 3.0]];
        poles[far] = [1e18, 1.0];
        let knots: Vec<f64> = (0..7 + degree).map(|knot| knot.clamp(degree, 6) as f64).collect();
        let failure = radius(size).unjudged(&Spline::new(degree, &poles, &knots).import());
        assert_eq!(failure.unwrap_err().error.kind(), ErrorKind::LimitExceeded);
    }
}

#[test]
fn a_parameter_that_jumps_over_many_radii_is_refused() {
    // Near 1e15 the parameter has eight values to a leg.
    let knots = [0.0, 0.0, 1.0, 2.0, 2.0].map(|knot| 1e15 + knot);
    let poles = [[-8.0, 0.0], [0.0, 0.0], [0.0, 8.0]];
    let old = Curve::from_bspline(&BSpline::new(1, &poles, &knots)).unwrap();
    assert_refused(radius(1e-9), &old, "jumps");
}

#[test]
fn a_gap_of_many_radii_at_a_corner_is_refused() {
    let options = JoinOptions::default().gap(2.0);
    let parts = [legs(&[[-8.0, 0.0], [0.0, 0.0]]), legs(&[[0.0, 1.0], [0.0, 8.0]])];
    let old = Curve::join(&parts, &options).unwrap();
    assert_refused(radius(1e-8), &old, "gap");
    assert!(radius(0.1).unjudged(&old).unwrap().radius >= 0.1);
    // No radius is offered across a gap that is wider than the limit.
    let failure = radius(1.0).within(0.01).unjudged(&old).unwrap_err();
    assert_eq!((failure.error.kind(), failure.radius), (ErrorKind::Infeasible, 0.0));

    let round = [[0.0, 1.0], [0.0, 8.0], [-8.0, 0.0], [0.0, 0.0]];
    let on_seam = Curve::join(&[legs(&round)], &options.closed(true)).unwrap();
    assert_refused(radius(1e-8), &on_seam, "gap");
}

#[test]
fn a_long_loop_beside_a_corner_stays_out_of_its_window() {
    // Half way through its parameter, the cubic is back at its start.
    let poles = [[0.0, 0.0], [100.0, 0.0], [0.0, 100.0], [-300.0, -300.0]];
    let parts = [legs(&[[0.0, 50.0], [0.0, 0.0]]), Spline::beziers(3, &poles).import()];
    radius(0.1).of(&Curve::join(&parts, &JoinOptions::default()).unwrap());
}

#[test]
fn holds_are_kept_or_refused_on_a_curve_that_must_grow_a_thousandfold() {
    let old = Curve::from_polyline(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]], true, &[]);
    let old = old.unwrap();
    let asked = radius(1000.0).holding(0.0, 0.0, 0.0).holding(2.0, 2.0, 100.0);
    let offered = |failure: RepairError| Asked { radius: failure.radius, ..asked.clone() };
    let repair = asked.unjudged(&old).or_else(|failure| offered(failure).unjudged(&old)).unwrap();
    for (t, limit) in [(0.0, 0.0), (2.0, 100.0)] {
        let moved = old.closest_point(repair.curve.point_at(t).unwrap()).unwrap().distance;
        assert!(moved <= limit, "{moved} at {t}");
    }
}

#[test]
fn a_pin_on_a_standstill_is_kept_or_the_repair_fails() {
    // The curve rests at (-1, 0) while its parameter goes from 7 to 12.
    let poles = [[-8.0, 0.0], [-1.0, 0.0], [-1.0, 0.0], [0.0, 0.0], [0.0, 8.0]];
    let old = Spline::new(1, &poles, &[0.0, 0.0, 7.0, 12.0, 13.0, 21.0, 21.0]).import();
    let pinned = |t: f64| radius(1.0).keeping(Keep::Point, Keep::Point).holding(t, t, 0.0);
    let new = pinned(8.0).unjudged(&old).unwrap().curve;
    assert_eq!(new.point_at(8.0), old.point_at(8.0));
    // A new stretch never rests, so it cannot be at that point twice.
    let failure = pinned(8.0).holding(11.0, 11.0, 0.0).unjudged(&old).unwrap_err();
    assert_eq!((failure.error.kind(), failure.t), (ErrorKind::Infeasible, 11.0));
}

#[test]
fn a_hold_on_a_standstill_is_kept_throughout_or_the_repair_fails() {
    // The curve rests at the tip of a hairpin. The bulb that replaces the tip is wider than the
    // limit, so the new parameter may be within it at both edges of the hold, and not between.
    let poles = [[-10.0, 0.0], [0.0, 0.0], [0.0, 0.0], [-10.0, 0.0]];
    let mut repaired = 0;
    for (rest, limit) in [0.01, 3.0, 30.0, 300.0]
        .into_iter()
        .flat_map(|rest| [0.3, 0.5, 0.7, 0.9, 1.2].map(|limit| (rest, limit)))
    {
        let (end, last) = (10.0 + rest, 20.0 + rest);
        let old = Spline::new(1, &poles, &[0.0, 0.0, 10.0, end, last, last]).import();
        match radius(1.0).holding(10.0, end, limit).unjudged(&old) {
            Ok(repair) => {
                repaired += 1;
                for t in spread(10.0, end, 200) {
                    let point = repair.curve.point_at(t).unwrap();
                    let moved = old.closest_point(point).unwrap().distance;
                    assert!(moved <= limit, "{moved} at {t}, with {rest} and {limit}");
                }
            }
            Err(failure) => assert_eq!(failure.error.kind(), ErrorKind::Infeasible),
        }
    }
    assert!(repaired >= 8, "only {repaired} were repaired");
}
