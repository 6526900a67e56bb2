//! The numbers, the verdict and the exit status.

use serde_json::json;

use crate::support::command::{Run, assert_close, assert_mentions, command, run};
use crate::support::sample::{CUSP, MAX_CURVATURE_2D, STRAIGHT, circle, clean, with_line};

#[test]
fn json_holds_the_exact_answers() {
    let report = run(format!("x,y\n{}", clean()), "--json").json();
    for (key, value) in [
        ("points", json!(7)),
        ("dimension", json!(2)),
        ("closed", json!(false)),
        ("spacing", json!("chord")),
        ("cusp", json!(false)),
        ("tight_spans", json!([])),
        ("unit", json!(null)),
    ] {
        assert_eq!(report.get(key), Some(&value), "{key}");
    }
    assert_close(&report["length"], 18.122897668921418);
    assert_close(&report["max_curvature"], MAX_CURVATURE_2D);
    assert_close(&report["min_radius"], 1.0 / MAX_CURVATURE_2D);
    let [place] = &report["places"].as_array().unwrap()[..] else {
        panic!("{report}");
    };
    assert_close(&place["t"], 14.80746724233347);
    assert_close(&place["along"], 15.14004466150154);
    assert_close(&place["point"][0], 10.5);
    assert_close(&place["point"][1], -2.5);
    assert_eq!(place["line"], 7);
}

#[test]
fn each_flag_reaches_the_fit() {
    for (flags, expected) in [
        ("--spacing uniform", 0.46827199512667855),
        ("--spacing centripetal", 0.4850840360153333),
        ("--ends not-a-knot", 0.45615453035098447),
        ("--closed", 5.07149283920574),
    ] {
        assert_close(&run(clean(), &format!("--json {flags}")).json()["max_curvature"], expected);
    }
}

#[test]
fn the_sample_track() {
    let track = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/kart_track.csv");
    let run = Run::from(command().args([track, "--closed"]).output().unwrap());
    assert_eq!((run.code, &*run.err), (Some(0), ""));
    let how = ["comma-separated", "x = 1 (x_m)", "96 in 2D", "closed, chord spacing"];
    assert_mentions(&run.out, &how);
    assert_mentions(&run.out, &["0.0892446680025", "11.2051512 m", "near line"]);
}

#[test]
fn the_exit_status_is_the_verdict() {
    let kept = run(clean(), "--min-radius 2.0015");
    assert_eq!(kept.code, Some(0));
    assert_mentions(&kept.out, &["PASS"]);
    let broken = run(clean(), "--min-radius 2.0016");
    assert_eq!(broken.code, Some(1));
    assert_mentions(&broken.out, &["FAIL: 1 span", "near line 6"]);
}

#[test]
fn tight_spans_are_exact() {
    let run = run(clean(), "--json --min-radius 2.5");
    assert_eq!(run.code, Some(1));
    let spans = run.json()["tight_spans"].as_array().unwrap().clone();
    let expected =
        [[8.198535007166699, 8.873629838871045], [14.319494990793165, 15.427563475130276]];
    assert_eq!(spans.len(), expected.len());
    for (span, [start, end]) in spans.iter().zip(expected) {
        assert_close(&span["start"], start);
        assert_close(&span["end"], end);
    }
    assert_close(&spans[spans.len() - 1]["min_radius"], 1.0 / MAX_CURVATURE_2D);
}

#[test]
fn a_cusp_has_no_curvature_and_breaks_any_radius() {
    let checked = run(CUSP, "--json --min-radius 1e-9");
    let report = checked.json();
    assert_eq!(checked.code, Some(1));
    assert_eq!(report.get("max_curvature"), Some(&json!(null)));
    assert_eq!((&report["cusp"], &report["min_radius"]), (&json!(true), &json!(0.0)));
    assert_mentions(&run(CUSP, "").out, &["cusp", "near line 3"]);
}

#[test]
fn a_straight_line_has_no_radius_and_keeps_any() {
    for file in [STRAIGHT, "0 0\n3 4\n"] {
        let checked = run(file, "--json --min-radius 1e20");
        let report = checked.json();
        assert_eq!(checked.code, Some(0));
        assert_eq!(report.get("min_radius"), Some(&json!(null)));
        assert_eq!((&report["max_curvature"], &report["places"]), (&json!(0.0), &json!([])));
        assert_mentions(&run(file, "").out, &["straight"]);
    }
    // The natural spline through (-1, 0), (0, h), (1, 0) has curvature 3 h at its middle.
    assert_close(&run("-1 0\n0 1e-12\n1 0\n", "--json").json()["max_curvature"], 3e-12);
}

#[test]
fn long_lists_are_cut_on_screen_only() {
    let file = circle(24, 1.0);
    let report = run(&file, "--closed --json --min-radius 1").json();
    assert_eq!(report["places"].as_array().unwrap().len(), 24);
    assert!(report["tight_spans"].as_array().unwrap().len() >= 24);
    let text = run(&file, "--closed").out;
    assert_eq!(text.matches("near line").count(), 10);
    assert_mentions(&text, &["14 more"]);
}

#[test]
fn repeats_are_merged_with_a_warning() {
    for (row, flags) in [("2.25,3.5", "--json"), ("2.251,3.5", "--json --merge 0.01")] {
        let run = run(with_line(&clean(), 3, row), flags);
        assert_mentions(&run.err, &["warning", "line 3:", "merged"]);
        let report = run.json();
        assert_close(&report["max_curvature"], MAX_CURVATURE_2D);
        assert_eq!((&report["points"], &report["places"][0]["line"]), (&json!(7), &json!(7)));
    }
}

#[test]
fn equal_ends_suggest_closed_and_do_not_assume_it() {
    let file = clean() + "0.5,1.25\n";
    let open = run(&file, "--json");
    assert_mentions(&open.err, &["line 8:", "--closed"]);
    assert_eq!((&open.json()["closed"], &open.json()["points"]), (&json!(false), &json!(8)));
    let closed = run(&file, "--json --closed");
    assert_eq!((&*closed.err, &closed.json()["points"]), ("", &json!(7)));
    assert_close(&closed.json()["max_curvature"], 5.07149283920574);
}
