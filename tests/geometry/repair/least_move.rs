//! How far a repair moves a curve: against plane geometry, at any scale, offset and tilt.

use std::f64::consts::{PI, TAU};

use fairline::Curve;
use nalgebra::Rotation3;

use super::judge::{measured_move, radius};
use super::{ellipse, fitted, imported, legs, right_angle};
use crate::support::{Probe, V, assert_close};

/// The least move of a corner that turns by `angle`, for a radius of 1: that of the arc which
/// misses the tip by as much as it swings out past the legs.
fn least_for_corner(angle: f64) -> f64 {
    2.0 / (1.0 + (0.5 * angle).cos()) - 1.0
}

fn corner(angle: f64) -> Curve {
    legs(&[[-12.0, 0.0], [0.0, 0.0], [12.0 * angle.cos(), 12.0 * angle.sin()]])
}

/// Each shape with a move that cannot be beaten, if one is known, and the move that is allowed.
fn shapes() -> Vec<(&'static str, Curve, f64, f64)> {
    let sharp = 150f64.to_radians();
    vec![
        ("right angle", right_angle(), least_for_corner(0.5 * PI), 0.28),
        ("150 degrees", corner(sharp), least_for_corner(sharp), 0.65),
        ("jog", legs(&[[-8.0, 0.0], [0.0, 0.0], [0.0, 1.0], [8.0, 1.0]]), 0.0, 0.33),
        ("U-turn", legs(&[[-10.0, 0.0], [0.0, 0.0], [0.0, 0.5], [-10.0, 0.5]]), 0.75, 0.78),
        ("circle", ellipse(0.8, 0.8), 0.2, 0.21),
        ("ellipse", ellipse(4.0, 1.2), 0.0, 0.21),
    ]
}

#[test]
fn plane_shapes_move_little_at_any_scale_offset_and_tilt() {
    let tilt = Rotation3::from_euler_angles(0.7, -1.1, 2.3);
    let map = V::new(4.5e5, 5.4e6, 0.0);
    let places =
        [(1.0, V::zeros()), (1e-7, V::zeros()), (3e9, V::zeros()), (1.0, map), (0.02, map)];
    for (name, shape, least, most) in shapes() {
        for (scale, offset) in places {
            let flat = imported::<2>(&shape, |pole| pole * scale + offset);
            let tilted = imported::<3>(&shape, |pole| tilt * pole * scale + offset);
            for old in [flat, tilted] {
                let repair = radius(scale).of(&old);
                let moved = repair.max_move / scale;
                assert!((least..=most).contains(&moved), "{name} at {scale}, {offset}: {moved}");
                let measured = measured_move(&old, &repair.curve) / scale;
                assert_close(moved, measured, 1e-3, format_args!("the report of {name}"));
            }
        }
    }
}

#[test]
fn a_tilted_plane_curve_stays_in_its_plane() {
    let tilt = Rotation3::from_euler_angles(0.4, 0.9, -0.3);
    for (name, shape, ..) in shapes() {
        let new = radius(1.0).of(&imported::<3>(&shape, |pole| tilt * pole)).curve;
        for t in new.samples(2) {
            assert_close((tilt.inverse() * new.at(t)).z, 0.0, 1e-12, name);
        }
    }
}

#[test]
fn any_corner_moves_nearly_the_least_that_it_can() {
    for degrees in [0.01, 1.0, 10.0, 30.0, 60.0, 90.0, 120.0, 170.0, 179.9, 180.0f64] {
        let least = least_for_corner(degrees.to_radians());
        let moved = radius(1.0).of(&corner(degrees.to_radians())).max_move;
        assert!(moved >= least && moved <= 1.2 * least + 0.012, "{degrees}°: {moved} for {least}");
    }
}

#[test]
fn the_report_says_where_the_move_is() {
    let old = legs(&[[-20.0, 1.0], [-10.0, 0.0], [0.0, 0.0], [0.0, 8.0]]);
    let repair = radius(1.0).of(&old);
    let there = repair.curve.closest_point(old.at(repair.t).into()).unwrap();
    assert_close(there.distance, repair.max_move, 2e-3, "the move at t");
}

#[test]
fn a_bend_that_barely_fails_barely_moves() {
    let old =
        Curve::from_polyline(&[[-8.0, 0.0], [0.0, 0.0], [0.0, 8.0]], false, &[0.999]).unwrap();
    let moved = radius(1.0).of(&old).max_move;
    assert!(moved < 0.003, "{moved}");
    radius(1.0).within(0.001).of(&old);
}

#[test]
fn a_helix_widens_to_the_nearest_one_that_passes() {
    // A helix of radius r that rises by c in a radian has the curvature r / (r² + c²).
    let (r, c) = (0.7, 0.3f64);
    let passing = 0.5 + (0.25 - c * c).sqrt();
    let angles = (0..=240).map(|index| f64::from(index) * TAU / 40.0);
    let points: Vec<_> = angles.map(|a| [r * a.cos(), r * a.sin(), c * a]).collect();
    let free = fairline::Keep::Nothing;
    let moved = radius(1.0).keeping(free, free).of(&fitted(&points, false)).max_move;
    // The ripple of a cubic's curvature costs up to 0.02 where its spans are stretched the most.
    assert!(moved <= passing - r + 0.02, "{moved}");
}

#[test]
fn a_small_loop_or_step_back_is_left_out() {
    let step_back = legs(&[[-9.0, 0.0], [0.0, 0.0], [-0.4, 0.01], [9.0, 0.01]]);
    assert!(radius(1.0).of(&step_back).max_move < 0.011);
    let curl =
        legs(&[[-9.0, 0.0], [0.2, 0.0], [0.2, 0.3], [-0.2, 0.3], [-0.2, -0.01], [9.0, -0.01]]);
    assert!(radius(1.0).of(&curl).max_move < 0.3);
}

#[test]
fn a_tiny_closed_curve_becomes_a_circle() {
    for size in [0.1, 1e-3] {
        let moved = radius(1.0).of(&ellipse(size, 0.5 * size)).max_move;
        assert!(moved >= 1.0 - size && moved < 1.03, "{moved} for {size}");
    }
}
