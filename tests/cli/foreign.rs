//! What holds no lengths, or is not read, is refused by name and with advice that leads somewhere.

use crate::support::command::{assert_close, assert_mentions, run};
use crate::support::sample::{MAX_CURVATURE_2D, clean, rows};

#[track_caller]
fn assert_named(file: impl AsRef<[u8]>, words: &[&str]) {
    let run = run(file, "");
    run.assert_refused(words);
    assert!(!run.err.contains("--columns"), "{}", run.err);
}

#[test]
fn formats_that_are_not_read() {
    let prologue = "<?xml version=\"1.0\"?>\n<!-- a > b -->\n<!DOCTYPE x>\n";
    let circles = rows("<use x=\"{x}\" y=\"{y}\"/>");
    assert_named(format!("{prologue}<svg width=\"9\">\n{circles}</svg>"), &["SVG", "DXF"]);
    let piece = rows("{x} {y} {z}");
    assert_named(format!("<VTKFile type=\"PolyData\">\n{piece}</VTKFile>"), &["VTP", "CSV"]);
    let points = rows("#{n}=CARTESIAN_POINT('',({x},{y},{z}));");
    assert_named(format!("ISO-10303-21;\nDATA;\n{points}"), &["STEP", "DXF"]);
    assert_named(format!("{:72}S0000001\n{}", "", clean()), &["IGES", "DXF"]);
    assert_named(rows("N{n}0 G1 X{x} Y{y}"), &["G-code", "DXF"]);
    assert_named(b"AC1032\0\0\0\0\0", &["DWG", "DXF"]);
    assert_named(b"\xD0\xCF\x11\xE0\xA1\xB1", &["workbook", "xlsx"]);
}

#[test]
fn a_table_inside_such_a_file_can_be_picked_by_its_lines() {
    let file =
        format!("# vtk DataFile Version 3.0\nPOINTS 7 float\n{}LINES 1 8\n", rows("{x} {y}"));
    assert_named(&file, &["VTK"]);
    assert_close(&run(&file, "--lines 3:9 --json").json()["max_curvature"], MAX_CURVATURE_2D);
}

#[test]
fn degrees_are_no_lengths() {
    let track = rows("<trkpt lat=\"{y}\" lon=\"{x}\"/>");
    assert_named(format!("<gpx version=\"1.1\">\n{track}</gpx>"), &["GPX", "degrees", "project"]);
    assert_named(format!("<kml>\n{}</kml>", rows("{x},{y},0")), &["KML", "degrees"]);
    for (header, pattern) in [
        ("lat,lon", "{y},{x}"),
        ("time,Latitude (deg),Longitude (deg),altitude,speed", "{n}.5,{y},{x},{z},{z}"),
    ] {
        assert_named(format!("{header}\n{}", rows(pattern)), &["line 1:", "longitude", "project"]);
    }
    for pattern in [
        "{\"lat\": {y}, \"lng\": {x}},",
        "{\"lat\":{y},\"lon\":{x}},",
        "<node lat=\"{y}\" lon=\"{x}\"/>",
    ] {
        assert_named(rows(pattern), &["longitude", "project"]);
    }
    for header in ["x (deg),y (deg)", "x,y\ndeg,deg"] {
        assert_named(format!("{header}\n{}", clean()), &["angle"]);
    }
    run(format!("lat,lon\n{}", clean()), "--columns 2,1").assert_refused(&["longitude"]);
    assert_named("{\"lat\": [1.5, 2, 3, 4.5], \"lon\": [7, 8.5, 9, 9.5]}", &["longitude"]);
}

#[test]
fn degrees_under_other_names_get_a_warning() {
    let file = "X,Y\n9.2811,45.6190\n9.2815,45.6201\n9.2822,45.6209\n9.2834,45.6212\n";
    assert_mentions(&run(file, "").err, &["warning", "longitude and latitude"]);
    assert!(!run(file.replace("X,Y", "X (m),Y (m)"), "").err.contains("longitude"));
}

#[test]
fn a_well_survey_has_no_coordinates() {
    for (header, pattern) in [
        ("MD,Inc,Azi", "{n}00.5,{z},{x}"),
        ("Depth (ft);Inclination (deg);Azimuth (deg);TVD (ft);DLS", "{n}00.5;{z};{x};{n}00.25;{z}"),
        ("Measured Depth Inclination Azimuth", "{n}00.5 {z} {x}"),
        ("# MD INC AZ\n# m deg deg", "{n}00.5 {z} {x}"),
        ("DEPTH;DEVIATION;DIRECTION", "{n}00.5;{z};{x}"),
        ("", "{\"md\": {n}00.5, \"inc\": {z}, \"azi\": {x}}"),
        ("hole depth dip azimuth", "A {n}0.5 {y} {x}"),
    ] {
        assert_named(format!("{header}\n{}", rows(pattern)), &["well survey", "easting"]);
    }
    let survey = format!("MD,Inc,Azi\n{}", rows("{n}00.5,{z},{x}"));
    run(survey, "--columns 1,2,3").assert_refused(&["well survey"]);
}

#[test]
fn columns_are_advised_only_where_two_could_be_coordinates() {
    assert_named(format!("angle radius\n{}", rows("{x} {y}")), &["`angle` is an angle", "x and y"]);
    assert_named(format!("time,speed,curvature\n{}", rows("{x},{y},{z}")), &["x and y"]);
    let file = format!("time,speed,a,b\n{}", rows("{z},{z},{x},{y}"));
    run(file, "").assert_refused(&["--columns 3,4"]);
    let cam = run(format!("angle,lift\n{}", clean()), "--columns 1,2");
    assert_eq!(cam.code, Some(0));
    assert_mentions(&cam.err, &["warning", "`angle` is an angle"]);
}
