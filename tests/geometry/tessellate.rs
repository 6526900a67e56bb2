//! Polylines that keep within a deviation and an angle, with few points.

use std::f64::consts::{PI, TAU};

use fairline::{BSpline, Curve, ErrorKind};
use proptest::prelude::*;

use crate::support::gallery;
use crate::support::random::{input, seeded};
use crate::support::{Probe, angle, assert_fails, spread};

#[derive(Clone, Copy, Debug)]
struct Limits {
    deviation: f64,
    /// Zero for none.
    angle: f64,
}

impl Limits {
    /// Whether samples of the step from `a` to `b` keep to the limits.
    fn allow(self, curve: &Curve, a: f64, b: f64) -> bool {
        let start = curve.at(a);
        let chord = curve.at(b) - start;
        // A whole lap has no chord, and so no direction for the tangents to keep to.
        if self.angle > 0.0 && chord.norm() == 0.0 {
            return false;
        }
        let allow_at = |t: f64| {
            let offset = curve.at(t) - start;
            let share = offset.dot(&chord) / chord.norm_squared().max(f64::MIN_POSITIVE);
            (offset - chord * share.clamp(0.0, 1.0)).norm() <= self.deviation
                && (self.angle == 0.0 || angle(curve.derivative(t, 1), chord) <= self.angle / 2.0)
        };
        // A cusp at either end has no tangent of its own.
        let margin = 1e-6 * (b - a);
        let pieces = curve.pieces(a + margin, b - margin);
        pieces.into_iter().flat_map(|(a, b)| spread(a, b, 16)).all(allow_at)
    }

    /// How many steps lead from `start` to `end`, when each is as long as it may be.
    fn greedy_steps(self, curve: &Curve, mut start: f64, end: f64) -> usize {
        let (mut steps, mut width) = (1, end - start);
        while !self.allow(curve, start, end) {
            while start + width < end && self.allow(curve, start, start + width) {
                width *= 2.0;
            }
            let (mut good, mut bad) = (0.0, width.min(end - start));
            while bad - good > 0.005 * bad {
                let half = f64::midpoint(good, bad);
                *(if self.allow(curve, start, start + half) { &mut good } else { &mut bad }) = half;
            }
            (start, width, steps) = (start + good, bad, steps + 1);
        }
        steps
    }
}

/// `sharp` lists the corners and cusps, which an angle limit makes vertices.
fn check(curve: &Curve, sharp: &[f64], limits: Limits, name: &str) {
    let (found, domain) =
        (curve.tessellate(limits.deviation, limits.angle).unwrap(), curve.domain());
    let what = format!("{name} with {limits:?}");
    assert_eq!([found[0], found[found.len() - 1]], [domain.start, domain.end], "{what}");
    let rounded =
        Limits { deviation: limits.deviation + curve.slack(), angle: limits.angle * (1.0 + 1e-6) };
    for step in found.windows(2) {
        assert!(
            step[0] < step[1] && rounded.allow(curve, step[0], step[1]),
            "{what}: step {step:?}"
        );
    }

    let forced = if limits.angle > 0.0 { sharp } else { &[] };
    let mut stops = [&[domain.start], forced, &[domain.end]].concat();
    stops.dedup();
    let greedy =
        1 + stops.windows(2).map(|t| limits.greedy_steps(curve, t[0], t[1])).sum::<usize>();
    assert!(
        2 * found.len() <= 3 * greedy,
        "{what}: {} points where {greedy} would do",
        found.len()
    );
}

fn check_gallery(share: f64, angle: f64) {
    for exhibit in gallery::all() {
        let limits = Limits { deviation: share * exhibit.curve.size(), angle };
        check(&exhibit.curve, &exhibit.sharp(), limits, exhibit.name);
    }
}

#[test]
fn a_deviation_is_kept_with_few_points() {
    for share in [0.2, 1e-2, 1e-4] {
        check_gallery(share, 0.0);
    }
}

#[test]
fn an_angle_is_kept_with_few_points() {
    for angle in [0.1, 1.0] {
        check_gallery(10.0, angle);
    }
}

#[test]
fn both_limits_are_kept_together() {
    check_gallery(1e-3, 0.3);
}

/// A chord of the unit circle that spans the angle a deviates by 1 - cos(a / 2).
#[test]
fn steps_span_many_segments_of_a_dense_circle() {
    let curve = gallery::circle(5000).fit();
    for (deviation, angle, fewest) in [(1e-3, 0.0, PI / 0.999f64.acos()), (1.0, 0.2, TAU / 0.2)] {
        let steps = curve.tessellate(deviation, angle).unwrap().len() as f64 - 1.0;
        assert!((fewest..=1.5 * fewest).contains(&steps), "{steps} steps, not {fewest}");
    }
}

#[test]
fn straight_pieces_need_only_their_ends() {
    assert_eq!(gallery::line().tessellate(1e-9, 0.01).unwrap(), [0.0, 3.0]);
    assert_eq!(
        gallery::square().import().tessellate(1e-9, 0.01).unwrap(),
        [0.0, 1.0, 2.0, 3.0, 4.0]
    );
}

#[test]
fn corners_are_vertices_without_an_angle_too() {
    let square = gallery::square().import();
    assert_eq!(square.tessellate(0.01 * square.size(), 0.0).unwrap(), [0.0, 1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn a_segment_that_all_but_stops_is_left_in_a_few_steps() {
    // The second quartic starts with a creep along y that counts as a stop. The first has so little
    // of the parameter that a step as wide as its own ends within that creep.
    let line = [-4.0, -3.0, -2.0, -1.0, 0.0].map(|x| [x, 0.0]);
    let knots = [[0.0; 5].as_slice(), &[1e-9; 4], &[1.0; 5]].concat();
    for creep in [1e-13, -1e-13, 1e-15, 1e-20] {
        for weight in [1.0, 1e-3, 1e3] {
            let bend = [[0.0, creep], [0.0, 2.0 * creep], [1.0, 0.0], [2.0, 1.0]];
            let poles = [line.as_slice(), &bend].concat();
            let weights = [[1.0; 8].as_slice(), &[weight]].concat();
            let curve = Curve::from_nurbs(&BSpline::new(4, &poles, &knots).weights(&weights));
            let curve = curve.unwrap();
            let found = curve.tessellate(0.01, 0.1).unwrap();
            assert!(found.len() < 60, "{} points with {creep} and {weight}", found.len());
            // Beyond the creep, the limits hold as anywhere.
            let limits = Limits { deviation: 0.01, angle: 0.1 * (1.0 + 1e-6) };
            for step in found.windows(2).filter(|step| curve.at(step[0]).x > 1e-9) {
                assert!(limits.allow(&curve, step[0], step[1]), "{step:?}, {creep}, {weight}");
            }
        }
    }
}

#[test]
fn bad_limits_are_refused() {
    let curve = gallery::circle(8).fit();
    assert_fails(curve.tessellate(0.0, 0.1), ErrorKind::InvalidArgument);
    assert_fails(curve.tessellate(-1.0, 0.1), ErrorKind::InvalidArgument);
    assert_fails(curve.tessellate(0.1, -0.1), ErrorKind::InvalidArgument);
    assert_fails(curve.tessellate(f64::NAN, 0.1), ErrorKind::NotFinite);
    assert_fails(curve.tessellate(0.1, f64::INFINITY), ErrorKind::NotFinite);
    assert_fails(curve.tessellate(1e-25, 0.0), ErrorKind::LimitExceeded);
    assert_fails(curve.tessellate(0.1, 1e-12), ErrorKind::LimitExceeded);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_curve_keeps_any_limits(
        input in input(),
        deviation in 0.005..0.5,
        angle in prop_oneof![Just(0.0), 0.3..2.0],
    ) {
        check(&input.fit(), &[], Limits { deviation, angle }, "random");
    }
}
