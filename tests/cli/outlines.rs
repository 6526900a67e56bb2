//! Chaining entities into outlines, and their corners.

use std::f64::consts::TAU;

use serde_json::{Value, json};

use crate::support::command::{assert_close, assert_mentions, assert_within, report, run, written};
use crate::support::dxf::{SLOT, SLOT_LENGTH, drawing, line};
use crate::support::sample::clean;

fn closed_flags(report: &Value) -> Vec<bool> {
    report["curves"].as_array().unwrap().iter().map(|curve| curve["closed"] == true).collect()
}

/// Loose lines around the origin, in a scrambled order, every other one backwards.
fn polygon(sides: usize, radius: f64) -> String {
    let vertex = |n: usize| {
        let (sin, cos) = (TAU * n as f64 / sides as f64).sin_cos();
        [radius * cos, radius * sin]
    };
    let side = |n: usize| line(vertex(n + n % 2), vertex(n + 1 - n % 2));
    (0..sides).map(|n| side(n * 7 % sides)).collect()
}

#[test]
fn loose_entities_make_one_outline() {
    let report = report(drawing(SLOT), "--min-radius 2");
    assert_eq!(closed_flags(&report), [true]);
    assert_eq!((&report["passes"], &report["corners"]), (&json!(true), &json!([])));
    assert_close(&report["length"], SLOT_LENGTH);
    let failed = run(drawing(SLOT), "--min-radius 2.001");
    assert_eq!(failed.code, Some(1));
    assert_mentions(&failed.out, &["FAIL: 2 spans", "near line 38"]);
}

#[test]
fn gap_says_how_near_two_ends_must_be() {
    let file = drawing(&(line([0.0, 0.0], [5.0, 0.0]) + &line([5.0, 0.0009], [5.0, 4.0])));
    assert_eq!(run(&file, "--min-radius 1").code, Some(1));
    assert_eq!(closed_flags(&report(&file, "")), [false]);
    for gap in ["0.0008", "0"] {
        assert_eq!(closed_flags(&report(&file, &format!("--gap {gap}"))), [false, false]);
    }
}

#[test]
fn a_gap_is_kept_in_the_dxf_so_that_arcs_keep_their_radius() {
    let file = drawing(&SLOT.replace("11=10 21=2 ", "11=9.9995 21=2 "));
    let again = report(written(file, "--dxf"), "");
    assert_eq!(closed_flags(&again), [true]);
    assert_close(&again["min_radius"], 2.0);
}

#[test]
fn a_corner_is_listed_and_fails_any_radius() {
    let file = drawing(&format!("{} ARC 10=4 20=0 40=1 50=0 51=180", line([3.0, 0.0], [5.0, 0.0])));
    let failed = report(&file, "--min-radius 0.001");
    assert_eq!((&failed["passes"], &failed["min_radius"]), (&json!(false), &json!(0.0)));
    assert_close(&failed["min_radius_between_corners"], 1.0);
    assert_close(&failed["corners"][1]["angle"], 90.0);
    assert_eq!(failed["corners"][1]["point"], json!([5.0, 0.0]));
    assert_mentions(&run(&file, "").out, &["2 turns of more than 1°", "90° at (5, 0)"]);
    assert_mentions(&written(&file, "--svg"), &["2 corners"]);

    for (angle, code) in [("89", 1), ("91", 0), ("180", 0)] {
        assert_eq!(run(&file, &format!("--min-radius 1 --corner-angle {angle}")).code, Some(code));
    }
    let hairpin = drawing("LWPOLYLINE 10=0 20=0 10=5 20=0 10=2 20=0");
    assert_eq!(run(hairpin, "--min-radius 1 --corner-angle 180").code, Some(0));
    run(&file, "--corner-angle 181").assert_refused(&["--corner-angle"]);
}

#[test]
fn an_outline_carries_straight_on_where_others_touch_it() {
    let spur = line([0.0, 2.0], [0.0, 9.0]);
    let circle = "CIRCLE 10=9 20=-2 40=1";
    for file in [format!("{spur} {circle} {SLOT}"), format!("{SLOT} {circle} {spur}")] {
        let report = report(drawing(&file), "--min-radius 1");
        assert_eq!(closed_flags(&report).iter().filter(|&&closed| closed).count(), 2);
        assert_eq!(report["passes"], true);
    }
}

#[test]
fn entities_shorter_than_the_gap_keep_their_order() {
    let report = report(drawing(&polygon(100, 0.002)), "");
    assert_eq!(closed_flags(&report), [true]);
    let corners = report["corners"].as_array().unwrap();
    assert_eq!(corners.len(), 100);
    corners.iter().for_each(|corner| assert_close(&corner["angle"], 3.6));
    assert_eq!(closed_flags(&self::report(drawing(&line([0.0, 0.0], [0.0005, 0.0])), "")), [false]);
}

#[test]
fn a_bend_of_many_slight_turns_gets_a_warning() {
    let file = drawing(&polygon(1000, 3.0));
    let passed = run(&file, "--min-radius 5");
    assert_eq!(passed.code, Some(0));
    assert_mentions(&passed.err, &["warning", "radius about 3 ", "--corner-angle"]);
    assert_eq!(run(&file, "--min-radius 2").err, "");
}

#[test]
fn an_entity_that_was_drawn_twice_makes_no_corner() {
    let twice = line([0.0, 9.0], [5.0, 9.0]) + &line([5.0, 9.0], [0.0, 9.0]);
    for entities in
        [twice, format!("{SLOT} {SLOT}"), format!("{} {SLOT}", line([0.0, 2.0], [10.0, 2.0]))]
    {
        assert_eq!(report(drawing(&entities), "--min-radius 2")["passes"], true);
    }
}

#[test]
fn a_stray_entity_far_away_changes_nothing_nearby() {
    let stray = line([1e18, 0.0], [2e18, 0.0]);
    let report = report(drawing(&format!("{SLOT} {stray}")), "");
    assert_eq!(closed_flags(&report), [true, false]);
    assert_close(&report["curves"][0]["length"], SLOT_LENGTH);
}

/// If each end were compared with every other, this would take minutes.
#[test]
fn many_ends_at_one_point() {
    let spoke = |n: i32| line([0.0, 0.0], [f64::from(n).cos(), f64::from(n).sin()]);
    let file = drawing(&(0..10_000).map(spoke).collect::<String>());
    assert_within(&report(file, "--gap 1e-6")["length"], 10_000.0, 1e-12);
}

#[test]
fn options_of_the_other_kind_of_file() {
    run(drawing(SLOT), "--columns 1,2").assert_refused(&["--layer"]);
    run(clean(), "--layer A").assert_refused(&["no drawing"]);
    assert_mentions(&run(drawing(SLOT), "--closed").err, &["warning", "--closed has no effect"]);
    assert_mentions(&run(clean(), "--gap 1").err, &["warning", "--gap has no effect"]);
}
