//! Random curves. `PROPTEST_CASES` asks for more of them.

use fairline::{Curve, ErrorKind, Keep};
use proptest::collection::vec;
use proptest::prelude::*;

use super::fitted;
use super::judge::{Asked, radius};
use crate::support::input::running_sum;
use crate::support::random::seeded;
use crate::support::{V, rows};

fn few() -> ProptestConfig {
    let asked = std::env::var_os("PROPTEST_CASES").is_some();
    if asked { seeded() } else { ProptestConfig { cases: 24, ..seeded() } }
}

/// By Box and Muller.
fn gaussian() -> impl Strategy<Value = f64> {
    let angles = 0.0..std::f64::consts::TAU;
    (1e-12..1.0f64, angles).prop_map(|(share, angle)| (-2.0 * share.ln()).sqrt() * angle.cos())
}

/// Points whose steps have a standard deviation of 2.5 in each coordinate.
fn walk(count: usize) -> impl Strategy<Value = Vec<V>> {
    let step = [gaussian(), gaussian(), gaussian()].prop_map(|step| 2.5 * V::from(step));
    vec(step, count - 1).prop_map(|steps| running_sum(V::zeros(), steps))
}

fn curve(points: &[V], [plane, closed, smooth]: [bool; 3]) -> Curve {
    match (plane, smooth) {
        (true, true) => fitted(&rows::<2>(points), closed),
        (false, true) => fitted(&rows::<3>(points), closed),
        (true, false) => Curve::from_polyline(&rows::<2>(points), closed, &[]).unwrap(),
        (false, false) => Curve::from_polyline(&rows::<3>(points), closed, &[]).unwrap(),
    }
}

fn keep() -> impl Strategy<Value = Keep> {
    prop_oneof![Just(Keep::Direction), Just(Keep::Point), Just(Keep::Nothing)]
}

/// A hold's start and width as shares of the domain, and its limit.
fn hold() -> impl Strategy<Value = (f64, f64, f64)> {
    let start = prop_oneof![1 => Just(0.0), 5 => 0.0..1.0];
    (start, prop_oneof![Just(0.0), 0.0..0.1], prop_oneof![Just(0.0), 0.001..0.3])
}

proptest! {
    #![proptest_config(few())]

    #[test]
    fn a_random_walk_is_repaired(points in walk(14), plane: bool, closed: bool) {
        let old = curve(&points, [plane, closed, true]);
        let moved = radius(1.0).keeping(Keep::Point, Keep::Point).of(&old).max_move;
        prop_assert!(moved <= 2.5, "{moved}");
    }

    #[test]
    fn any_limits_are_kept_or_another_radius_is_offered(
        points in walk(6),
        kind: [bool; 3],
        max_move in prop_oneof![Just(0.0), 0.1..1.5],
        ends in [keep(), keep()],
        holds in vec(hold(), 0..4),
    ) {
        let old = curve(&points, kind);
        let lap = old.domain().end;
        let last = if old.is_closed() { 2.0 } else { 1.0 };
        let scaled = |&(start, width, limit): &(f64, f64, f64)| {
            [lap * start, lap * (start + width).min(last), limit]
        };
        let asked = Asked { radius: 1.0, max_move, ends, holds: holds.iter().map(scaled).collect() };
        match asked.unjudged(&old) {
            Ok(repair) => asked.judge(&old, &repair),
            Err(failure) => {
                prop_assert_eq!(failure.error.kind(), ErrorKind::Infeasible);
                prop_assert!((0.0..=lap).contains(&failure.t));
                // Only a corner that is frozen fails at every radius.
                let freezes = asked.holds.iter().any(|hold| hold[0] < hold[1] && hold[2] == 0.0);
                prop_assert!(failure.radius > 0.0 || freezes);
                if failure.radius > 0.0 {
                    Asked { radius: failure.radius, ..asked }.of(&old);
                }
            }
        }
    }
}
