//! `--fillet`.

use std::f64::consts::PI;

use crate::support::command::{assert_close, assert_mentions, report, run, written};
use crate::support::dxf::{SLOT, drawing};
use crate::support::sample::{data, with_line};

const SQUARE: &str = "0,0\n10,0\n10,10\n0,10\n";

#[test]
fn a_pipe_has_the_radius_and_the_length_of_its_bends() {
    let pipe = data("pipe_corners.csv");
    for report in [
        report(&pipe, "--fillet 100 --min-radius 100"),
        report(written(&pipe, "--fillet 100 --dxf"), "--min-radius 100"),
    ] {
        assert_close(&report["min_radius"], 100.0);
        assert_close(&report["length"], 1300.0 + 100.0 * PI);
        assert_eq!(report["passes"], true);
    }
    assert_eq!(run(&pipe, "--fillet 100 --min-radius 101").code, Some(1));
}

#[test]
fn a_closed_polyline_with_repeats() {
    let run = run(with_line(SQUARE, 2, "10,0") + "0,0\n", "--fillet 2 --closed --json");
    assert_mentions(&run.err, &["line 3:", "merged"]);
    assert_eq!(run.json()["points"], 4);
    assert_close(&run.json()["length"], 24.0 + 4.0 * PI);
}

#[test]
fn a_bend_that_does_not_fit_is_named() {
    let file = "0,0\n0,0\n20,0\n40,0\n40,3\n";
    run(file, "--fillet 4").assert_refused(&["line 4:", "does not fit"]);
}

#[test]
fn in_a_drawing_only_outlines_of_straight_lines_change() {
    let square = "LWPOLYLINE 70=1 10=0 20=20 10=10 20=20 10=10 20=30 10=0 20=30";
    let run = run(drawing(&format!("{square} {SLOT}")), "--fillet 2 --min-radius 2 --json");
    assert_eq!(run.code, Some(0));
    assert_mentions(&run.err, &["warning", "1 of the 2"]);
    assert_close(&run.json()["curves"][0]["length"], 24.0 + 4.0 * PI);
}

#[test]
fn a_marked_corner_stays_sharp() {
    let report = report(SQUARE, "--fillet 2 --corners 2 --min-radius 2");
    assert_eq!((&report["passes"], &report["corners"][0]["line"]), (&true.into(), &2.into()));
    assert_close(&report["length"], 26.0 + PI);
}
