//! `--repair` and `--max-move`.

use crate::support::command::{assert_mentions, assert_within, report, run, written};
use crate::support::dxf::{SLOT, drawing};
use crate::support::sample::{MAX_CURVATURE_2D, POINTS, circle, clean, table};

const SQUARE: &str = "LWPOLYLINE 8=Cut 70=1 10=0 20=20 10=16 20=20 10=16 20=36 10=0 20=36";

/// A circle of radius 0.8 cannot get to 1 with a move of less than 0.2.
#[test]
fn a_repair_passes_and_reports_its_move() {
    let file = circle(60, 0.8);
    let flags = "--closed --repair --min-radius 1";
    let repaired = report(&file, flags);
    assert_eq!(
        (&repaired["passes"], &repaired["repair"]["succeeded"]),
        (&true.into(), &true.into())
    );
    assert!(repaired["min_radius"].as_f64().unwrap() >= 1.0);
    assert_within(&repaired["repair"]["min_radius_before"], 0.8, 0.001);
    assert_within(&repaired["repair"]["max_move"], 0.205, 0.025);
    let run = run(&file, flags);
    assert_eq!(run.code, Some(0));
    assert_mentions(&run.out, &["moved by up to 0.2", "PASS"]);
}

#[test]
fn a_failed_repair_offers_a_radius_that_can_be_reached() {
    let file = circle(60, 0.8);
    let flags = |radius: &str| format!("--closed --repair --max-move 0.1 --min-radius {radius}");
    let failed = run(&file, &flags("1"));
    assert_eq!(failed.code, Some(1));
    assert_mentions(&failed.out, &["none found within a move of 0.1", "FAIL"]);
    let offer = failed.out.split(" can be reached").next().unwrap().rsplit(' ').next().unwrap();
    assert_eq!(run(&file, &flags(offer)).code, Some(0));
    assert_within(&report(&file, &flags("1"))["repair"]["reachable_radius"], 0.885, 0.017);
}

#[test]
fn a_hole_that_is_enlarged_is_named() {
    let holes = "CIRCLE 10=4 20=28 40=0.8 CIRCLE 10=8 20=28 40=1.5 CIRCLE 10=12 20=28 40=0.5";
    let file = drawing(&format!("{SQUARE} {holes}"));
    let all = run(&file, "--repair --min-radius 1");
    assert_mentions(&all.err, &["curve 2: this loop", "enlarged it (and 1 more", "--layer"]);
    assert_mentions(&all.out, &["moved by up to 0.5", "smallest radius 1.5\n"]);
    assert_eq!(all.out.matches(", moved by up to").count(), 3);
    assert_eq!(run(&file, "--repair --min-radius 1 --layer Cut").err, "");
}

#[test]
fn a_curve_that_passes_is_left_alone() {
    let kept = report(clean(), "--repair --min-radius 2");
    assert_eq!(kept["repair"]["max_move"], 0.0);
    assert_within(&kept["max_curvature"], MAX_CURVATURE_2D, 1e-12);
    assert_mentions(&run(clean(), "--repair --min-radius 2").out, &["none was needed"]);
}

#[test]
fn the_dxf_of_a_repair_passes_when_it_is_checked_again() {
    let on_a_map = POINTS.map(|[x, y, _]| [x / 100.0 + 6e5, y / 100.0 + 5e6]);
    for (file, radius) in [
        (clean(), 2.5),
        (table(on_a_map, 9), 0.025),
        (drawing(&format!("{SQUARE} {SLOT}")), 2.0),
        (drawing(&SLOT.replace("11=10 21=2 ", "11=9.9995 21=2 ")), 2.1),
    ] {
        let flags = format!("--min-radius {radius}");
        assert_eq!(run(&file, &flags).code, Some(1));
        let repaired = written(&file, &format!("{flags} --repair --dxf"));
        assert_eq!(report(repaired, &flags)["passes"], true, "{file}");
    }
}

#[test]
fn only_the_curves_that_fail_are_moved() {
    let repaired = report(drawing(&format!("{SQUARE} {SLOT}")), "--repair --min-radius 2");
    let [square, slot] = [0, 1].map(|index| &repaired["curves"][index]);
    assert_eq!(
        (&square["repair"]["min_radius_before"], &square["corners"][0]),
        (&0.0.into(), &().into())
    );
    assert_eq!(slot["repair"]["max_move"], 0.0);
    assert_eq!(repaired["repair"]["max_move"], square["repair"]["max_move"]);
}

#[test]
fn a_dxf_cannot_mark_a_corner_and_the_user_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.dxf");
    let flags = format!("--corners 4 --repair --min-radius 3 --dxf {}", path.display());
    let repaired = run(clean(), &flags);
    assert_eq!(repaired.code, Some(0));
    assert_mentions(&repaired.err, &["warning", "--corner-angle 180"]);
    let again = report(std::fs::read(path).unwrap(), "--min-radius 3 --corner-angle 180");
    assert_eq!(again["passes"], true);

    let flags =
        format!("--all-curves --repair --min-radius 1 --dxf {}", folder.path().join("b").display());
    assert_mentions(
        &run("MULTILINESTRING ((0 0, 5 0), (5 0, 5 5))", &flags).err,
        &["ends that meet"],
    );
}

#[test]
fn the_picture_shows_before_and_after() {
    let picture = written(drawing(SQUARE), "--repair --min-radius 2 --svg");
    assert_mentions(&picture, &["after repair", "Largest move", "moved 0.", "PASS"]);
    // In the whole view, the close-up, the legend and the graph.
    assert!(picture.matches("class=\"before\"").count() >= 4);
    assert!(!written(drawing(SLOT), "--repair --min-radius 2 --svg").contains("before"));
}

#[test]
fn a_repair_needs_its_radius() {
    run(clean(), "--repair").assert_refused(&["--min-radius"]);
    run(clean(), "--min-radius 3 --max-move 1").assert_refused(&["--repair"]);
    run(clean(), "--min-radius 3 --repair --max-move 0").assert_refused(&["--max-move"]);
}
