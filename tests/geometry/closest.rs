//! The closest point of a curve, against brute force.

use std::sync::Barrier;
use std::thread;

use fairline::{Curve, ErrorKind};
use proptest::prelude::*;

use crate::support::gallery::{self, Exhibit};
use crate::support::input::Input;
use crate::support::random::{input, seeded, spline, step};
use crate::support::spline::Spline;
use crate::support::{Probe, V, assert_close, assert_fails, brute, spread};

fn check(curve: &Curve, mut target: V, name: &str) {
    if curve.dimension() == 2 {
        target.z = 0.0;
    }
    let (found, domain) = (curve.closest_point(target.into()).unwrap(), curve.domain());
    let distance = |t: f64| (curve.at(t) - target).norm();
    let (tolerance, what) =
        (curve.slack() + 1e-14 * found.distance, format!("{name} from {target:?}"));
    assert!((domain.start..=domain.end).contains(&found.t), "{what}: {found:?}");
    assert_close(found.distance, distance(found.t), tolerance, &what);
    let least = -brute::maximum(curve, |t| -distance(t));
    assert!(found.distance <= least + tolerance, "{what}: {found:?}, but {least} is possible");
}

#[test]
fn the_gallery_matches_brute_force_from_near_and_far() {
    for Exhibit { name, curve, .. } in gallery::all() {
        let (domain, size) = (curve.domain(), curve.size());
        for (k, t) in spread(domain.start, domain.end, 12).enumerate() {
            let heading = 2.4 * k as f64;
            let reach = size * [0.0, 1e-6, 0.02, 0.3, 1e3][k % 5];
            let offset = V::new(heading.cos(), heading.sin(), (3.0 * heading).cos());
            check(&curve, curve.at(t) + offset * reach, name);
        }
    }
}

/// At a centre of curvature the distance is flat to second order, and at a peak's to third.
#[test]
fn centres_of_curvature_match_brute_force() {
    for Exhibit { name, curve, .. } in gallery::smooth() {
        for peak in
            curve.curvature_peaks().unwrap().iter().filter(|peak| peak.curvature > 0.0).take(4)
        {
            let normal = V::from(curve.frenet_frame_at(peak.t).unwrap().normal);
            check(&curve, V::from(peak.point) + normal / peak.curvature, name);
        }
    }
}

/// From (0, y) with y above 1/2, the parabola (t, t²) is closest where t² = y - 1/2.
#[test]
fn a_parabola_has_the_known_feet() {
    let curve = gallery::parabola().import();
    let found = curve.closest_point([0.0, 2.75, 0.0]).unwrap();
    assert_close(found.t, 1.5, 1e-12, "foot");
    assert_close(found.distance, 2.5f64.sqrt(), 1e-14, "distance");
    assert_close(curve.closest_point([0.0, -3.0, 0.0]).unwrap().t, 0.0, 1e-12, "vertex");
    assert_eq!(curve.closest_point([5.0, 8.0, 0.0]).unwrap().t, 2.0);
}

#[test]
fn the_centre_of_a_circle_ties_everywhere() {
    check(&gallery::circle(300).fit(), V::zeros(), "circle");
}

#[test]
fn racing_threads_find_the_right_turn_of_a_tight_spiral() {
    let points: Vec<_> = spread(100.0, 400.0, 6000).map(|a| [a * a.cos(), a * a.sin()]).collect();
    let (curve, start) = (Input::new(&points).fit(), Barrier::new(4));
    let search = |first: usize| {
        start.wait();
        for k in (first..points.len()).step_by(41) {
            let found = curve.closest_point([points[k][0], points[k][1], 0.0]).unwrap();
            assert_close(found.t, k as f64, 1e-9, "parameter");
            assert_close(found.distance, 0.0, 1e-10, "distance");
        }
    };
    thread::scope(|scope| {
        for first in 0..4 {
            scope.spawn(move || search(first));
        }
    });
}

/// The cubic (s², s³ + drift s) all but stops at s = 0, and its own points are no distance from it.
#[test]
fn a_point_beside_a_near_cusp_is_on_the_curve() {
    for (drift, first) in [(0.0, -0.7), (1e-12, -0.999994), (-1e-9, -0.4), (1e-6, -0.2)] {
        let blossom = |[a, b, c]: [f64; 3]| {
            [(a * b + b * c + c * a) / 3.0, a * b * c + drift * (a + b + c) / 3.0]
        };
        let last = first + 1.0;
        let ends = [[first; 3], [first, first, last], [first, last, last], [last; 3]];
        let cubic = Spline::beziers(3, &ends.map(blossom));
        // These weights change the parameter alone, and hardly that.
        let rational = cubic.clone().weighted(&[0, 1, 2, 3].map(|k| (1.0 + 1e-7f64).powi(k)));
        for curve in [cubic.import(), rational.import()] {
            for away in [-3e-3, -1e-4, -1e-5, -3e-6, -1e-6, 1e-6, 2e-6, 5e-6] {
                let found = curve.closest_point(curve.point_at(away - first).unwrap()).unwrap();
                assert_close(found.distance, 0.0, 1e-14, format_args!("{drift}, {away}"));
            }
        }
    }
}

/// Many hulls of a tangle hold any point, more than are opened at a time.
#[test]
fn a_tangle_matches_brute_force() {
    for count in [70, 1100, 4200] {
        let knot = |k: f64| [(2.1 * k).sin(), (0.37 * k * k).cos(), 1e-3 * k + (1.3 * k).cos()];
        let curve =
            Input::new(&spread(0.0, count as f64, count).map(knot).collect::<Vec<_>>()).fit();
        for target in [V::new(0.1, -0.2, 0.6), V::new(9.0, 7.0, 0.3)] {
            check(&curve, target, "tangle");
        }
    }
}

#[test]
fn a_target_must_be_finite() {
    assert_fails(gallery::line().closest_point([0.0, f64::NAN, 0.0]), ErrorKind::NotFinite);
    assert_fails(gallery::line().closest_point([0.0, 0.0, f64::INFINITY]), ErrorKind::NotFinite);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_curve_matches_brute_force(input in input(), spline in spline(), offset in step(3)) {
        check(&input.fit(), input.points[2] + offset, "fitted");
        check(&spline.import(), spline.poles[2] + offset, "imported");
    }
}

#[test]
fn a_range_gives_its_own_nearest_point() {
    for Exhibit { name, curve, .. } in gallery::all() {
        let (domain, target) =
            (curve.domain(), curve.at(curve.domain().start).add_scalar(0.1 * curve.size()));
        let target = crate::support::lift(&target.as_slice()[..curve.dimension()]);
        let at = |share: f64| domain.start + share * (domain.end - domain.start);
        let seam = curve.is_closed().then_some((0.8, 1.3));
        for (from, to) in
            [(0.0, 0.99), (0.3, 0.7), (0.52, 0.53), (0.6, 0.6)].into_iter().chain(seam)
        {
            let found = curve.closest_point_in(at(from), at(to), target.into()).unwrap();
            let distance = |t: f64| (curve.at(t) - target).norm();
            let laps = [(from, to.min(1.0)), (0.0, to - 1.0)].into_iter().filter(|(a, b)| a <= b);
            let nearest =
                laps.map(|(a, b)| -brute::maximum_in(&curve, at(a), at(b), |t| -distance(t)));
            assert!((at(from)..=at(to)).contains(&found.t), "{name}: {found:?}");
            assert_close(found.distance, nearest.fold(f64::MAX, f64::min), curve.slack(), name);
            assert_close(found.distance, distance(found.t), curve.slack(), name);
        }
    }
    assert_fails(gallery::line().closest_point_in(1.0, 4.0, [0.0; 3]), ErrorKind::OutOfDomain);
}
