//! One airfoil in the Selig and the Lednicer layout.

use crate::support::command::{assert_close, assert_mentions, run};

const SELIG: &str =
    "TEST 0812\n1.0 .002\n.6 .06\n.25 .08\n.05 .04\n0 0\n.05 -.02\n.4 -.03\n1.0 -.002\n";
const UPPER: &str = "0 0\n.05 .04\n.25 .08\n.6 .06\n1.0 .002\n";
const LOWER: &str = "0 0\n.05 -.02\n.4 -.03\n1.0 -.002\n";
/// From tests/reference/exact.py, as is the parameter that shows which way the curve runs.
const MAX_CURVATURE: f64 = 153.74393439703317;
const PLACE: f64 = 1.0223318413187277;

/// Gives the warnings.
#[track_caller]
fn read(file: &str, layout: &str) -> String {
    let report = run(file, "--json").json();
    assert_eq!(report["points"], 8);
    assert_close(&report["max_curvature"], MAX_CURVATURE);
    assert_close(&report["places"][0]["t"], PLACE);
    let run = run(file, "");
    assert_mentions(&run.out, &[layout, "TEST 0812"]);
    run.err
}

#[test]
fn both_layouts_give_one_curve() {
    assert_eq!(read(SELIG, "Selig"), "");
    for file in [
        format!("TEST 0812\n 5. 4.\n\n{UPPER}\n{LOWER}"),
        format!("TEST 0812\n5 4\n{UPPER}{LOWER}"),
        format!("TEST 0812\n5.0 3.0\n\n{UPPER}\n{}", &LOWER[4..]),
    ] {
        assert_eq!(read(&file, "Lednicer"), "");
    }
}

#[test]
fn swapped_counts_give_way_to_the_points() {
    let warnings = read(&format!("TEST 0812\n4. 5.\n\n{UPPER}\n{LOWER}"), "Lednicer");
    assert_mentions(&warnings, &["line 2:", "5 and 4"]);
}

#[test]
fn wrong_or_missing_counts_are_refused() {
    run(format!("TEST\n5. 6.\n\n{UPPER}\n{LOWER}"), "").assert_refused(&["line 2:", "11", "9"]);
    run(SELIG.replacen('\n', "\n5. 3.\n", 1), "").assert_refused(&["line 2:", "Lednicer"]);
    run(format!("TEST\n{UPPER}\n{LOWER}"), "").assert_refused(&["line 8:", "--lines"]);
}

#[test]
fn a_first_point_that_adds_up_like_counts_stays_a_point() {
    assert_eq!(run("2 2\n3 4\n5 5\n6 3\n8 2\n", "--json").json()["points"], 5);
}

#[test]
fn a_bare_number_may_be_the_title() {
    let run = run(SELIG.replace("TEST ", ""), "--json");
    assert_close(&run.json()["max_curvature"], MAX_CURVATURE);
}
