//! A verdict that the points do not bear out comes with a warning, and a sound one without.

use crate::support::command::{assert_mentions, run};
use crate::support::sample::{circle, data, ellipse, noisy, table};

#[track_caller]
fn assert_warns(file: impl AsRef<[u8]>, flags: &str, words: &[&str]) {
    let run = run(file, flags);
    assert_eq!((run.code, run.err.lines().count()), (Some(0), 1), "{}", run.err);
    assert!(run.err.starts_with("warning"));
    assert_mentions(&run.err, words);
}

#[test]
fn natural_ends_on_a_shape_that_still_bends() {
    assert_warns(data("arc.csv"), "", &["natural ends", "about 5.5", "--ends not-a-knot"]);
    assert_eq!(run(data("arc.csv"), "--ends not-a-knot").err, "");
    let coarse_arc: String = circle(10, 3.0).split_inclusive('\n').take(6).collect();
    assert_warns(coarse_arc, "", &["natural ends"]);
    let angles = (0..40).map(|n| f64::from(n) / 6.0);
    let spiral = angles.map(|a| [a.cos(), a.sin()].map(|x| 9.0 * x * (-0.2 * a).exp()));
    assert_warns(table(spiral, 12), "", &["line 40:", "natural ends"]);
}

#[test]
fn ringing_where_a_line_meets_an_arc() {
    for name in ["line_arc_line.csv", "s_bend.csv"] {
        assert_warns(data(name), "", &["ringing", "radius 5.5", "--smooth"]);
    }
}

#[test]
fn noise_and_rounding() {
    assert_warns(data("rounded_airfoil.csv"), "", &["rounding", "--smooth 0.0001"]);
    assert_warns(table(ellipse(500), 2), "--closed", &["rounding", "--smooth 0.01"]);
    for (count, deviation) in [(120, 0.003), (120, 0.3), (500, 0.001), (500, 0.1), (2000, 0.5)] {
        assert_warns(table(noisy(ellipse(count), deviation), 9), "--closed", &["--smooth auto"]);
    }
    let mut points: Vec<_> = ellipse(120).collect();
    points[36][1] += 1.0;
    assert_warns(table(points, 9), "--closed", &["line 37:", "this one point"]);
}

#[test]
fn a_path_that_doubles_back() {
    assert_warns(data("step_back.csv"), "", &["line 4:", "doubles back", "--smooth"]);
    assert_warns(data("reversing.csv"), "", &["line 22:", "doubles back", "--corners 22"]);
}

#[test]
fn a_corner_among_straight_points() {
    let points = (-10..=10).map(|n| [f64::from(n.min(0)), f64::from(n.max(0))]);
    assert_warns(table(points, 1), "", &["line 11:", "--corners 11", "--fillet"]);
}

#[test]
fn uneven_steps_under_uniform_spacing() {
    let points = ellipse(120).enumerate().filter(|(n, _)| !(30..36).contains(n));
    let file = table(points.map(|(_, point)| point), 12);
    assert_warns(&file, "--closed --spacing uniform", &["--spacing chord"]);
    assert_eq!(run(&file, "--closed").err, "");
}

#[test]
fn clean_shapes_get_no_warning() {
    for count in [8, 16, 40, 120, 2000] {
        assert_eq!(run(table(ellipse(count), 12), "--closed").err, "", "{count}");
        assert_eq!(run(circle(count, 3.0), "--closed").err, "", "{count}");
    }
    assert_eq!(run(table(ellipse(120), 4), "--closed").err, "");
    for per_wave in [6, 8, 12, 50] {
        let xs =
            (0..=3 * per_wave).map(|n| std::f64::consts::TAU * f64::from(n) / f64::from(per_wave));
        assert_eq!(run(table(xs.map(|x| [x, x.sin()]), 12), "").err, "", "{per_wave}");
    }
    let parabola = (-10..=10).map(f64::from).map(|x| [x, x * x]);
    assert_eq!(run(table(parabola, 0), "").err, "");
}
