//! The true radius comes back, and so does the noise.

use std::f64::consts::PI;

use fairline::SmoothOptions;

use super::shapes::*;
use super::{assert_radius, closed, open, radius_error, smooth};
use crate::support::{Probe, V, assert_close, spread};

/// Over 20 seeds, the median error of the radius is within `percent`, and the noise within 20%.
#[track_caller]
fn assert_recovered(
    points: impl Fn(&mut Noise) -> Vec<V>,
    options: SmoothOptions<'_>,
    [noise, radius, percent]: [f64; 3],
) {
    let error = |seed: u64| {
        let (curve, report) = smooth(&points(&mut Noise(seed)), options);
        assert_close(report.noise, noise, 0.2 * noise, format_args!("noise, seed {seed}"));
        radius_error(&curve, radius)
    };
    let mut errors: Vec<f64> = (0..20).map(error).collect();
    errors.sort_by(f64::total_cmp);
    let median = 0.5 * (errors[9] + errors[10]);
    assert!(median <= percent, "the median error is {median:.3}%, not within {percent}%");
}

#[test]
fn a_noisy_ellipse() {
    let exact = ellipse(100.0, 40.0, 500, 0.0);
    assert_recovered(|noise| noise.on(&exact, 0.01), closed(), [0.01, 16.0, 0.5]);
    assert_recovered(|noise| noise.on(&exact, 0.1), closed(), [0.1, 16.0, 2.5]);
}

#[test]
fn a_rounded_ellipse() {
    let points = |noise: &mut Noise| {
        let centre = V::new(noise.uniform(), noise.uniform(), 0.0);
        let exact = ellipse(100.0, 40.0, 500, noise.uniform());
        rounded(&exact.iter().map(|point| point + centre).collect::<Vec<_>>(), 0.01)
    };
    assert_recovered(points, closed(), [0.01 / 12f64.sqrt(), 16.0, 0.3]);
}

#[test]
fn a_noisy_helix() {
    assert_recovered(|noise| noise.on(&helix(3.0, 400), 0.01), open(), [0.01, 10.4, 2.5]);
}

#[test]
fn a_noisy_line_arc_and_line() {
    assert_recovered(|noise| noise.on(&BEND.points(300), 0.01), open(), [0.01, 20.0, 3.0]);
}

#[test]
fn noise_that_is_larger_than_the_steps() {
    assert_recovered(|noise| noise.on(&BEND.points(3000), 0.1), open(), [0.1, 20.0, 4.0]);
}

#[test]
fn one_chicane_leaves_a_long_track_straight() {
    let track = Track(&[(2000.0, 0.0), (15.0, 0.1), (15.0, -0.1), (2000.0, 0.0)]);
    let points = Noise(1).on(&track.points(8000), 0.01);
    for tolerance in [0.0, 0.05] {
        let (curve, _) = smooth(&points, open().tolerance(tolerance));
        assert_radius(&curve, 10.0, 8.0, "the chicane");
        let straights = spread(0.0, 1950.0, 2000).chain(spread(2080.0, 4020.0, 2000));
        let most = straights.map(|t| curve.bend(t)).fold(0.0, f64::max);
        assert!(most < 1e-3, "a straight has a curvature of {most}");
        assert!(curve.segment_count() < 800, "{} segments", curve.segment_count());
    }
}

#[test]
fn the_ends_of_a_long_helix_stay_with_their_points() {
    let (_, report) = smooth(&Noise(2).on(&helix(200.0, 6000), 0.01), open());
    assert!(report.max_deviation < 0.06, "{report:?}");
}

#[test]
fn sampled_lines_and_arcs_do_not_ring() {
    const RADIUS: f64 = 5.5;
    let bend = Track(&[(5.0, 0.0), (0.5 * PI * RADIUS, 1.0 / RADIUS), (5.0, 0.0)]).points(187);
    let s = Track(&[(3.0, 0.0), (4.0, 1.0 / RADIUS), (4.0, -1.0 / RADIUS), (3.0, 0.0)]).points(141);
    for (points, name) in [(bend, "one bend"), (s, "an S bend")] {
        assert_radius(&smooth(&points, open().tolerance(0.001)).0, RADIUS, 2.0, name);
    }
}

#[test]
fn rounded_profiles_keep_their_radii() {
    let arc = rounded(&Track(&[(470.0, 1.0 / 300.0)]).points(1400), 1e-6);
    assert_radius(&smooth(&arc, open().tolerance(0.001)).0, 300.0, 0.5, "an arc");
    let wing = rounded(&airfoil(), 1e-4);
    assert_radius(&smooth(&wing, open().tolerance(1e-4)).0, 0.0248, 2.0, "an airfoil");
}

#[test]
fn the_poles_are_few() {
    for seed in 0..20 {
        let (curve, _) = smooth(&Noise(seed).on(&BEND.points(300), 0.01), open().tolerance(0.05));
        let poles = curve.nurbs_poles().unwrap().len();
        assert!(poles <= 60, "{poles} poles with seed {seed}");
    }
}

#[test]
fn no_tolerance_shrinks_a_circle_or_straightens_an_arc() {
    let circle = Noise(3).on(&ellipse(10.0, 10.0, 200, 0.0), 0.01);
    for tolerance in [0.05, 1.0, 1000.0] {
        assert_radius(&smooth(&circle, closed().tolerance(tolerance)).0, 10.0, 0.5, "a circle");
        let (arc, _) = smooth(&circle[..60], open().tolerance(tolerance));
        for t in [0.0, arc.domain().end] {
            assert_close(arc.bend(t), 0.1, 0.001, "an arc's end");
        }
    }
}

#[test]
fn exact_points_are_interpolated() {
    let sine: Vec<V> = spread(0.0, 12.0, 150).map(|x| V::new(x, x.sin(), 0.0)).collect();
    let shapes =
        [(ellipse(100.0, 40.0, 500, 0.0), closed(), 16.0), (helix(3.0, 400), open(), 10.4)];
    for (points, options, radius) in shapes.into_iter().chain([(sine, open(), 1.0)]) {
        let (curve, report) = smooth(&points, options);
        assert!(report.noise == 0.0 && report.max_deviation < 1e-12, "{report:?}");
        assert_radius(&curve, radius, 0.3, "exact points");
    }
}

#[test]
fn a_few_points_are_a_sketch_and_not_noise() {
    for count in 3..=12 {
        let wave: Vec<V> = spread(0.0, 6.0, count - 1).map(|x| V::new(x, x.sin(), 0.0)).collect();
        for (points, options) in [(wave, open()), (ellipse(2.0, 1.0, count, 0.3), closed())] {
            let (_, report) = smooth(&points, options);
            assert!(report.max_deviation < 1e-13, "{count} points: {report:?}");
        }
    }
}

#[test]
fn coarse_exact_points_are_interpolated_too() {
    for (count, petals) in [(20, 3.0), (24, 3.0), (32, 3.0), (40, 3.0), (40, 5.0), (60, 5.0)] {
        let point = |a: f64| unit(a) * (1.0 + 0.25 * (petals * a + 0.5).cos());
        let flower: Vec<V> = spread(0.0, 2.0 * PI, count).take(count).map(point).collect();
        let (_, report) = smooth(&flower, closed());
        assert!(report.max_deviation < 1e-13, "{count} points: {report:?}");
    }
}

#[test]
fn a_line_is_one_straight_segment() {
    for count in [2, 3, 100] {
        let points: Vec<V> =
            spread(0.0, 7.0, count - 1).map(|t| V::new(0.3, -0.7, 0.2) * t).collect();
        let (curve, _) = smooth(&points, open());
        assert_eq!((curve.segment_count(), curve.max_curvature().curvature), (1, 0.0));
    }
}

#[test]
fn noise_round_a_line_in_space_is_no_helix() {
    let line: Vec<V> = spread(1.0, 11.0, 299).map(V::repeat).collect();
    let curvature = |seed| smooth(&Noise(seed).on(&line, 0.01), open()).0.max_curvature().curvature;
    let bent = (0..20).filter(|&seed| curvature(seed) > 0.002).count();
    assert!(bent <= 2, "{bent} of 20 are bent");
}

#[test]
fn a_drawing_in_space_has_the_noise_that_it_had_in_the_plane() {
    let flat = Noise(4).on(&BEND.points(300), 0.01);
    let tilted: Vec<V> = flat.iter().map(|p| V::new(p.x, 0.6 * p.y, 0.8 * p.y + 5.0)).collect();
    let noise = smooth(&flat, open()).1.noise;
    assert_close(smooth(&tilted, open()).1.noise, noise, 1e-6 * noise, "noise");
}
