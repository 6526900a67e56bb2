//! Corners that are meant stay, and the bends beside them are repaired.

use fairline::{Condition, Curve, Options, Spacing};

use super::judge::radius;
use crate::support::{Probe, assert_close};

fn with_corners(points: &[[f64; 2]], closed: bool, corners: &[usize]) -> Curve {
    let conditions: Vec<_> = corners.iter().map(|&index| Condition::Corner(index)).collect();
    let options = Options::default().spacing(Spacing::Chord).closed(closed);
    Curve::interpolate(points, &options.conditions(&conditions)).unwrap()
}

/// Repairs a curve, and gives by how much the angle of a corner has changed, at most.
#[track_caller]
fn largest_turn(old: &Curve) -> f64 {
    let repair = radius(1.0).of(old);
    assert!(repair.max_move > 0.0);
    let (before, after) = (old.joints().unwrap(), repair.curve.joints().unwrap());
    assert_eq!(before.len(), after.len());
    let turns = before.iter().zip(&after).map(|(before, after)| {
        assert_eq!((after.t, repair.curve.at(after.t)), (before.t, old.at(before.t)));
        (after.angle - before.angle).abs()
    });
    turns.fold(0.0, f64::max)
}

/// A dent in a straight side, two radii after the point 2.
const DENTED: [[f64; 2]; 11] = [
    [0.0, 9.0],
    [0.0, 4.0],
    [0.0, 0.0],
    [0.8, 0.0],
    [1.6, 0.0],
    [2.0, 0.2],
    [2.4, 0.0],
    [3.2, 0.0],
    [5.0, 0.0],
    [7.0, 0.0],
    [9.0, 0.0],
];

#[test]
fn a_corner_alone_needs_no_repair() {
    let old = with_corners(&[[-8.0, 0.0], [0.0, 0.0], [0.0, 8.0]], false, &[1]);
    let repair = radius(1.0).of(&old);
    assert_eq!((repair.max_move, repair.curve.joints()), (0.0, old.joints()));
}

#[test]
fn a_corner_keeps_its_point_and_its_angle() {
    let mut points = DENTED;
    assert_close(largest_turn(&with_corners(&points, false, &[2])), 0.0, 1e-12, "before the bend");
    assert_close(largest_turn(&with_corners(&points, false, &[2, 8])), 0.0, 1e-12, "both sides");
    points.reverse();
    assert_close(largest_turn(&with_corners(&points, false, &[8])), 0.0, 1e-12, "after the bend");
}

#[test]
fn a_corner_may_lie_on_the_seam_or_beside_it() {
    for shift in 0..DENTED.len() {
        let mut points = DENTED;
        points.rotate_right(shift);
        let corners = [0, 2, 10].map(|index| (index + shift) % DENTED.len());
        assert_close(largest_turn(&with_corners(&points, true, &corners)), 0.0, 1e-12, shift);
    }
}

#[test]
fn the_only_corner_of_a_small_closed_curve_stays() {
    let mut drop = [[0.0, 0.0], [1.5, -0.5], [3.0, -0.7], [3.8, 0.0], [3.0, 0.7], [1.5, 0.5]];
    for corner in 0..3 {
        largest_turn(&with_corners(&drop, true, &[corner]));
        drop.rotate_right(1);
    }
}

#[test]
fn a_corner_gives_up_its_angle_rather_than_cause_a_large_move() {
    let hook = [[-5.0, 0.0], [0.0, 0.0], [0.15, 0.2], [0.4, 0.2], [0.6, 0.0], [5.0, 0.0]];
    let old = with_corners(&hook, false, &[1, 4]);
    assert!(largest_turn(&old) > 0.1);
    assert!(radius(1.0).of(&old).max_move < 0.25);
}
