//! Blocks, layers and the limits on a drawing.

use std::f64::consts::TAU;

use crate::support::command::{assert_close, assert_mentions, report, run, written};
use crate::support::dxf::{ELLIPSE_LENGTH, RING, SLOT, assert_ends, drawing, with_blocks};

/// A line from (0, 0) to (1, 2), as seen from the block's base point.
const PEG: &str = "BLOCK 2=Peg 10=5 20=5 LINE 10=5 20=5 11=6 21=7 ENDBLK";

#[test]
fn an_insert_scales_then_turns_then_shifts() {
    let placed = |insert: &str| with_blocks(PEG, &format!("INSERT 2=PEG 10=10 20=20 {insert}"));
    assert_ends(&placed(""), &[&[10.0, 20.0], &[11.0, 22.0]]);
    assert_ends(&placed("41=-3 42=2 50=90"), &[&[10.0, 20.0], &[6.0, 17.0]]);
    assert_ends(&placed("230=-1"), &[&[-10.0, 20.0], &[-11.0, 22.0]]);
    // An array turns with its block, but is not scaled with it.
    let array = placed("41=2 50=90 70=2 44=100");
    assert_ends(&array, &[&[10.0, 20.0], &[8.0, 22.0], &[10.0, 120.0], &[8.0, 122.0]]);

    let outer = format!("{PEG} BLOCK 2=Outer 10=1 20=0 INSERT 2=Peg 10=3 20=0 50=90 ENDBLK");
    let nested = with_blocks(&outer, "INSERT 2=Outer 10=0 20=1 41=2 42=-1");
    assert_ends(&nested, &[&[4.0, 1.0], &[0.0, 0.0]]);
}

#[test]
fn a_stretched_circle_is_an_ellipse() {
    let blocks = format!("{RING} BLOCK 2=Turned INSERT 2=Ring 50=30 ENDBLK");
    let report = report(with_blocks(&blocks, "INSERT 2=Turned 41=-2 70=3 71=2 44=9 45=9"), "");
    assert_close(&report["min_radius"], 0.5);
    assert_close(&report["length"], 6.0 * ELLIPSE_LENGTH);
}

#[test]
fn layer_0_in_a_block_is_the_layer_of_its_insert() {
    let block = "BLOCK 2=B CIRCLE 8=0 10=0 20=0 40=1 CIRCLE 8=Marks 10=0 20=0 40=2 TEXT ENDBLK";
    let file = with_blocks(block, "INSERT 2=B 8=Holes CIRCLE 8=Rim 10=0 20=0 40=4");
    for (flags, radii) in [("", 7.0), ("--layer holes", 1.0), ("--layer Marks --layer Rim", 6.0)] {
        assert_close(&report(&file, flags)["length"], radii * TAU);
    }
    run(&file, "--layer Hole").assert_refused(&["`Hole`", "`Holes`, `Marks`, `Rim`"]);
    assert_close(&report(written(&file, "--dxf"), "--layer Marks")["length"], 2.0 * TAU);
}

#[test]
fn a_layer_name_stays_text() {
    let file = drawing("CIRCLE 8=@<b>\"é^JEOF 10=0 20=0 40=1 CIRCLE 10=0 20=0 40=2");
    assert_eq!(report(&file, "")["curves"][0]["name"], "@<b>\"é EOF");
    assert_mentions(&written(&file, "--svg"), &["@&lt;b&gt;"]);
    assert_mentions(&written(&file, "--csv"), &[",\"'@<b>\"\"é EOF\"\n"]);
    assert_mentions(&written(&file, "--dxf"), &["\r\n@_b__\\U+00E9 EOF\r\n"]);
}

#[test]
fn blocks_that_are_missing_or_hold_themselves() {
    run(drawing("INSERT 2=Gone"), "").assert_refused(&["line 18:", "`GONE`", "not defined"]);
    let circular = "BLOCK 2=A INSERT 2=B ENDBLK BLOCK 2=B INSERT 2=A ENDBLK";
    run(with_blocks(circular, "INSERT 2=A"), "").assert_refused(&["`A` holds itself"]);
    let external = with_blocks("BLOCK 2=Site 70=4 ENDBLK", &format!("INSERT 2=Site {SLOT}"));
    assert_mentions(&run(external, "").err, &["warning", "1 external reference"]);
}

#[test]
fn what_an_insert_makes_a_point_is_left_out_with_a_warning() {
    for entity in [
        "LINE 10=0 20=0 11=1 21=2",
        "SPLINE 71=1 40=0 40=0 40=1 40=2 40=2 10=0 20=0 10=1 20=2 10=3 20=0",
        "SPLINE 11=0 21=0 11=1 21=2 11=3 21=0",
    ] {
        let block = format!("BLOCK 2=A {entity} ENDBLK");
        for insert in ["INSERT 2=A 10=1e29 20=1e29", "INSERT 2=A 10=1 41=1e-160 42=1e-300"] {
            run(with_blocks(&block, insert), "").assert_refused(&["too small"]);
            let run = run(with_blocks(&block, &format!("{insert} {SLOT}")), "--json");
            assert_mentions(&run.err, &["warning", "line 16:", "left out"]);
            assert_eq!(run.json()["curves"].as_array().unwrap().len(), 1);
        }
    }
}
