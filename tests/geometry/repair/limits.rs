//! `max_move`, holds and ends. The judge checks each; these tests make each one bite.

use fairline::{Curve, Keep};

use super::judge::{Asked, radius};
use super::{ellipse, legs, right_angle};
use crate::support::Probe;

#[test]
fn max_move_is_kept_down_to_near_the_least() {
    // No curve of radius 1 stays within 3 - 2√2 = 0.1716 of a right angle.
    for limit in [0.2, 0.18] {
        radius(1.0).within(limit).of(&right_angle());
    }
    assert!(radius(1.0).within(0.171).unjudged(&right_angle()).is_err());
    radius(1.0).within(0.207).of(&ellipse(0.8, 0.8));
}

#[test]
fn the_move_of_a_free_repair_is_a_limit_that_succeeds() {
    for old in [ellipse(0.8, 0.8), legs(&[[-9.0, 0.0], [0.0, 0.0], [9.0, 1e-5]])] {
        radius(1.0).within(radius(1.0).of(&old).max_move).of(&old);
    }
}

#[test]
fn a_frozen_leg_sends_the_move_to_the_other() {
    // With a leg frozen up to the tip, the bend starts there and swings out by a whole radius.
    let moved = radius(1.0).holding(0.0, 8.0, 0.0).of(&right_angle()).max_move;
    assert!((1.0..1.08).contains(&moved), "{moved}");
    let moved = radius(1.0).holding(8.0, 16.0, 0.0).of(&right_angle()).max_move;
    assert!((1.0..1.08).contains(&moved), "{moved}");
    // With both frozen up to near the tip, only a fillet is left: it misses the tip by √2 - 1.
    let asked = radius(1.0).holding(0.0, 6.7, 0.0).holding(9.3, 16.0, 0.0);
    assert!((0.39..0.45).contains(&asked.of(&right_angle()).max_move));
}

#[test]
fn a_hold_of_any_size_is_kept() {
    for limit in [0.1, 0.01, 1e-3, 1e-4, 1e-7, 1e-300] {
        assert!(radius(1.0).holding(2.0, 7.5, limit).of(&right_angle()).max_move < 0.65);
        radius(1.0).holding(7.9, 8.1, limit + 0.04).of(&right_angle());
        radius(1.0).holding(8.0, 8.0, limit).of(&right_angle());
    }
}

#[test]
fn pins_are_passed_through_at_their_parameters() {
    let pins =
        |places: &[f64]| places.iter().fold(radius(1.0), |asked, &t| asked.holding(t, t, 0.0));
    for places in [
        &[8.0][..],
        &[7.0, 9.0],
        &[6.0, 6.01, 6.02],
        &[4.5, 11.5],
        &[0.0, 16.0],
        &[7.0, 7.0 + 1e-14],
    ] {
        pins(places).of(&right_angle());
    }
    let circle = ellipse(0.8, 0.8);
    for t in [0.0, 1.0, 1e-3, circle.domain().end] {
        // The circle of radius 1 through a point of the old one leaves it by 0.4 on the far side.
        let moved = pins(&[t]).of(&circle).max_move;
        assert!((0.39..0.44).contains(&moved), "{moved} for a pin at {t}");
    }
}

#[test]
fn holds_may_overlap_touch_and_cross_the_seam() {
    let asked =
        radius(1.0).holding(3.0, 7.0, 0.1).holding(5.0, 6.0, 0.02).holding(7.0 + 1e-12, 7.5, 0.15);
    asked.holding(0.0, 16.0, 0.5).holding(5.5, 5.5, 0.0).of(&right_angle());

    let points = [[0.0, 1.5], [0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]];
    let square = Curve::from_polyline(&points, true, &[]).unwrap();
    for limit in [0.0, 0.02] {
        radius(1.0).holding(35.0, 36.2, limit).of(&square);
        radius(1.0).holding(0.0, 0.5, limit).of(&square);
        radius(1.0).holding(33.0, 36.0, limit).of(&square);
    }
    let on_seam = Curve::from_polyline(&points[1..], true, &[]).unwrap();
    radius(1.0).holding(0.0, 3.0, 0.0).of(&on_seam);
    radius(1.0).holding(33.0, 36.0, 0.0).of(&on_seam);
}

#[test]
fn a_limit_may_change_in_hundreds_of_steps() {
    let step = |asked: Asked, index: u32| {
        let start = 4.0 + 0.02 * f64::from(index);
        asked.holding(start, start + 0.02, 0.05 + 0.001 * f64::from(index))
    };
    assert!((0..400).fold(radius(1.0), step).of(&right_angle()).max_move < 0.28);
}

#[test]
fn a_hold_that_ends_just_past_a_breakpoint_leaves_no_sliver() {
    let old = ellipse(6.0, 1.8);
    let breakpoint = old.knots()[1];
    radius(1.0).holding(breakpoint - 1.2, breakpoint + 1e-10, 0.0).of(&old);
    radius(1.0).holding(breakpoint - 1e-10, breakpoint + 1.2, 0.0).of(&old);
}

#[test]
fn the_less_an_end_keeps_the_less_the_curve_moves() {
    let old = legs(&[[-0.4, 0.0], [0.0, 0.0], [0.0, 8.0]]);
    let keeps = [Keep::Direction, Keep::Point, Keep::Nothing];
    let moves = keeps.map(|keep| radius(1.0).keeping(keep, Keep::Direction).of(&old).max_move);
    assert!(moves[0] > 1.5 * moves[1] && moves[1] > 1.1 * moves[2], "{moves:?}");

    let reversed = legs(&[[0.0, 8.0], [0.0, 0.0], [-0.4, 0.0]]);
    for (keep, moved) in keeps.into_iter().zip(moves) {
        let other = radius(1.0).keeping(Keep::Direction, keep).of(&reversed).max_move;
        assert!((other - moved).abs() < 0.03, "{keep:?}: {other} and {moved}");
    }
    radius(1.0).keeping(Keep::Nothing, Keep::Nothing).holding(0.0, 0.0, 0.0).of(&old);
    radius(1.0).keeping(Keep::Nothing, Keep::Nothing).holding(0.0, 0.0, 0.02).of(&old);
}
