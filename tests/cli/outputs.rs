//! What the SVG, the DXF and the CSV hold. tests/integration/test_dxf.py reads the DXF with ezdxf.

use svg::parser::Event;

use crate::support::command::{assert_close, assert_mentions, run, written};
use crate::support::dxf::{RING, drawing, with_blocks};
use crate::support::sample::{CUSP, POINTS, STRAIGHT, circle, clean, rows};

/// The corners of each path of one class.
fn paths(picture: &str, class: &str) -> Vec<Vec<[f64; 2]>> {
    let corners = |data: &str| {
        let numbers = data.split(['M', ' ']).skip(1).map(|n| n.parse().unwrap());
        numbers.collect::<Vec<f64>>().as_chunks().0.to_vec()
    };
    let events = svg::read(picture).unwrap();
    let paths = events.filter_map(|event| match event {
        Event::Tag("path", _, tag) if &*tag["class"] == class => Some(corners(&tag["d"])),
        Event::Error(error) => panic!("{error}"),
        _ => None,
    });
    paths.collect()
}

fn extent(corners: &[[f64; 2]], axis: usize) -> [f64; 2] {
    let values = corners.iter().map(|corner| corner[axis]);
    [values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max)]
}

#[test]
fn the_picture_has_its_parts() {
    let picture = written(clean(), "--min-radius 2.5 --svg");
    for class in ["curve", "point", "comb", "bend", "broken", "limit", "axis"] {
        assert!(!paths(&picture, class).is_empty(), "{class}");
    }
    assert_mentions(&picture, &["Curvature", "Length", "limit: radius 2.5", "R 2.002", "FAIL"]);
    assert!(paths(&written(clean(), "--min-radius 1 --svg"), "broken").is_empty());
}

#[test]
fn the_circle_of_a_round_curve_lies_on_it() {
    let picture = written(circle(60, 3.0), "--closed --svg");
    let (curve, bend) = (&paths(&picture, "curve")[0], &paths(&picture, "bend")[0]);
    for axis in 0..2 {
        for (a, b) in extent(curve, axis).into_iter().zip(extent(bend, axis)) {
            assert!((a - b).abs() < 1.0, "{a} {b}");
        }
    }
}

#[test]
fn a_3d_curve_gets_three_views() {
    let picture = written(rows("{x},{y},{z}"), "--svg");
    assert_mentions(&picture, &["Top (x, y)", "Front (x, z)", "Side (y, z)"]);
    // All three end above the graph.
    let curves = paths(&picture, "curve");
    let lowest = curves[..3].iter().map(|view| extent(view, 1)[1]).fold(0.0, f64::max);
    let [graph_top, _] = extent(paths(&picture, "axis").last().unwrap(), 1);
    assert!(lowest < graph_top, "{lowest} {graph_top}");
}

#[test]
fn a_spike_does_not_flatten_the_graph() {
    let ring = circle(100, 1.0);
    let picture =
        written(ring.replacen('\n', "\n1.0001,0.00001\n1,0.00002\n", 1), "--closed --svg");
    let graph = paths(&picture, "curve").pop().unwrap();
    let [top, floor] = extent(paths(&picture, "axis").last().unwrap(), 1);
    let [left, right] = extent(&graph, 0);
    let halfway = graph.partition_point(|corner| corner[0] < left.midpoint(right));
    for [_, far_from_spike] in &graph[halfway - 1..=halfway] {
        assert!(floor - far_from_spike > 0.15 * (floor - top));
    }
    assert!(extent(&graph, 1)[0] < top + 0.05 * (floor - top));
}

#[test]
fn odd_curves_stay_on_the_page() {
    let (tiny, huge) = (circle(9, 1e-20), circle(9, 1e20));
    for file in
        [CUSP, STRAIGHT, "0 0\n0 1\n", "0 0 0\n0 0 1.5\n", "0 0\n1 1e-9\n2 0\n", &tiny, &huge]
    {
        let picture = written(file, "--min-radius 1 --svg");
        let classes = ["curve", "comb", "bend", "point", "axis", "limit"];
        let corners = classes.iter().flat_map(|class| paths(&picture, class)).flatten();
        assert!(corners.flatten().all(|value| value.abs() < 1e4), "{file}");
    }
}

#[test]
fn many_noisy_points_make_a_small_picture() {
    let row = |n: u32| format!("{},{}\n", n, f64::from(n * 7919 % 1009) / 10.0);
    let picture = written((0..50_000).map(row).collect::<String>(), "--min-radius 1 --svg");
    assert!(picture.len() < 400_000, "{}", picture.len());
}

/// Its size is 32 units in the last place of its coordinates, too few for any tessellation.
#[test]
fn a_speck_far_from_the_origin_is_traced_in_even_steps() {
    let center = 2f64.powi(48);
    let picture = written(drawing(&format!("CIRCLE 10={center} 20=0 40=1")), "--svg");
    let curve = &paths(&picture, "curve")[0];
    let [[left, right], [top, bottom]] = [0, 1].map(|axis| extent(curve, axis));
    let radius = (bottom - top) / 2.0;
    assert!(curve.len() > 20 && radius > 100.0, "{curve:?}");
    for [x, y] in curve {
        let from_center = (x - left.midpoint(right)).hypot(y - top.midpoint(bottom));
        assert!((from_center / radius - 1.0).abs() < 1.0 / 16.0, "{from_center} {radius}");
    }
}

#[test]
fn an_arc_whose_box_rounds_to_a_point_has_a_picture() {
    let speck = "ARC 10=1e15 20=1e15 40=2e-8 50=0 51=200";
    for entities in [speck.to_owned(), format!("{speck} CIRCLE 10=0 20=0 40=1e15")] {
        let picture = written(drawing(&entities), "--svg");
        assert!(!picture.contains("NaN") && picture.contains("R 2e-8"), "{picture}");
    }
}

#[test]
fn of_too_many_curves_those_that_fail_are_drawn() {
    let small = "CIRCLE 10=-9 20=0 40=0.5 CIRCLE 10=-9 20=9 40=0.6";
    let file = with_blocks(RING, &format!("INSERT 2=Ring 70=100 71=51 44=3 45=3 {small}"));
    let picture = written(file, "--min-radius 0.9 --svg");
    assert_mentions(&picture, &["5102 curves", "curve (101 not drawn)"]);
    // The lesser of the two failures is the first path, the one in focus the second.
    let [other, focus] = [0, 1].map(|index| extent(&paths(&picture, "broken")[index], 1));
    assert!(other[1] < focus[0], "{other:?} {focus:?}");
}

#[test]
fn a_title_stays_text() {
    let file = format!("</text><script>&\x07 \\P ü\n{}", clean());
    let picture = written(&file, "--svg");
    assert_mentions(&picture, &["&lt;/text&gt;&lt;script&gt;&amp;", "ü"]);
    assert!(!picture.contains("<script") && !picture.contains('\x07'));
    let drawing = written(&file, "--dxf");
    assert!(drawing.starts_with("999\r\nfairline-check: </text><script>&? ?P ?\r\n  0\r\nSECTION"));
}

/// The values of one group code in the SPLINE.
fn spline_values(drawing: &str, code: &str) -> Vec<f64> {
    let lines: Vec<&str> = drawing.lines().map(str::trim).collect();
    let tags = lines.chunks(2).skip_while(|tag| tag[1] != "AcDbSpline");
    let tags = tags.take_while(|tag| tag[0] != "0").filter(|tag| tag[0] == code);
    tags.map(|tag| tag[1].parse().unwrap()).collect()
}

#[test]
fn an_open_spline_is_clamped_to_its_ends() {
    let drawing = written(rows("{x},{y},{z}"), "--spacing uniform --dxf");
    let knots = [0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 6, 6, 6].map(f64::from);
    assert_eq!(spline_values(&drawing, "40"), knots);
    assert_eq!(spline_values(&drawing, "70"), [0.0]);
    for (axis, code) in ["10", "20", "30"].into_iter().enumerate() {
        let poles = spline_values(&drawing, code);
        assert_eq!((poles.len(), poles[0], poles[8]), (9, POINTS[0][axis], POINTS[6][axis]));
    }
}

/// Other programs draw the periodic form wrongly.
#[test]
fn a_closed_spline_is_clamped_too_and_has_no_flags() {
    let drawing = written(clean(), "--closed --spacing uniform --dxf");
    assert_eq!(spline_values(&drawing, "70"), [0.0]);
    let knots = [0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 7, 7, 7].map(f64::from);
    assert_eq!(spline_values(&drawing, "40"), knots);
    let poles = spline_values(&drawing, "10");
    assert_eq!((poles[0], poles[9]), (POINTS[0][0], POINTS[0][0]));
    let report = run(drawing, "--json").json();
    assert_eq!((&report["closed"], &report["cusp"]), (&true.into(), &false.into()));
}

#[test]
fn a_long_curve_is_cut_before_its_counts_overflow() {
    let drawing = written(circle(70_000, 1000.0), "--closed --dxf");
    let lines: Vec<&str> = drawing.lines().map(str::trim).collect();
    let counts =
        lines.chunks(2).skip_while(|tag| tag[1] != "ENTITIES").filter(|tag| tag[0] == "72");
    let counts: Vec<i16> = counts.map(|tag| tag[1].parse().unwrap()).collect();
    assert!(counts.len() > 2, "{counts:?}");
    let report = run(drawing, "--min-radius 999 --json").json();
    assert_eq!((&report["closed"], &report["passes"]), (&true.into(), &true.into()));
    assert_close(&report["length"], 2000.0 * std::f64::consts::PI);
}

fn csv_rows(table: &str) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(',').map(|cell| cell.parse().unwrap()).collect();
    table.lines().skip(1).map(row).collect()
}

#[test]
fn the_csv_steps_along_the_curve_to_its_end() {
    let table = written(circle(720, 2.0), "--closed --step 0.1 --csv");
    assert!(table.starts_with("length,x,y,curvature\n") && table.contains("\n0.3,"));
    let rows = csv_rows(&table);
    assert_eq!(rows.len(), 127);
    assert!((rows[126][0] - 4.0 * std::f64::consts::PI).abs() < 1e-9);
    for row in rows {
        let (sin, cos) = (row[0] / 2.0).sin_cos();
        assert!((row[1] - 2.0 * cos).hypot(row[2] - 2.0 * sin) < 1e-9, "{row:?}");
        assert!((row[3] - 0.5).abs() < 1e-5, "{row:?}");
    }
}

#[test]
fn the_csv_has_a_step_of_its_own() {
    let table = written("0,0,0\n2,3,6.0\n", "--csv");
    assert!(table.starts_with("length,x,y,z,curvature\n"));
    assert_eq!(csv_rows(&table).len(), 1401);
    run(clean(), "--step 1").assert_refused(&["--csv"]);
}
