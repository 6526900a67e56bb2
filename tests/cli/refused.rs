//! What cannot be read for certain is refused, with the line and the cause.

use crate::support::command::run;
use crate::support::sample::{circle, clean, rows, with_line};

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, words: &[&str]) {
    let run = run(&file, "");
    assert_eq!(run.code, Some(2), "{}\n{}", String::from_utf8_lossy(file.as_ref()), run.out);
    run.assert_refused(words);
}

/// The first and the last row are the hard ones, since a title or a remark could stand there.
#[test]
fn a_bad_row_anywhere() {
    for separator in [",", ";", "\t", " "] {
        let file = clean().replace(',', separator);
        for (line, x, y) in [(1, "0.25", "1.125"), (4, "5.5", "3.75"), (8, "13.5", "-1.25")] {
            for pattern in [
                "X|",
                "|Y",
                "X|oops",
                "oops|Y",
                "X|NaN",
                "inf|Y",
                "nan|nan",
                "X|n/a",
                "#N/A|Y",
                "#DIV/0!|#DIV/0!",
                "X|1e999",
                "X|......",
                "X|(Y)",
                "X-|Y-",
                "X|Y|7.5",
                "about X|Y",
                "X|1.2.3",
                "X|1.#INF",
                "XY",
                "X|Yabc",
                "X|not measured",
                "*****|Y",
                "3.l|2.O",
                "O.5|1",
            ] {
                let row = pattern.replace('X', x).replace('Y', y).replace('|', separator);
                assert_refused(with_line(&file, line, &row), &[&format!("line {line}:")]);
            }
        }
    }
}

/// Labels, dates and remarks add words, which must not make a damaged row pass for a title.
#[test]
fn a_bad_first_or_last_row_among_labels() {
    for (header, pattern) in [
        ("name,x,y,z\n", "clip no {n},{x},{y},{z}"),
        ("", "clip no {n};{x};{y};{z}"),
        ("time\tx\ty\tz\n", "2024-03-01 12:00:0{n}\t{x}\t{y}\t{z}"),
        ("x,y,z,note\n", "{x},{y},{z},as built: see sheet {n}"),
        ("", "X={x} Y={y} Z={z}"),
    ] {
        let file = header.to_owned() + &rows(pattern);
        let above = header.lines().count();
        for (value, line) in [("0.5", above + 1), ("1.25", above + 1), ("13.25", above + 7)] {
            for damage in ["about 0.5", "not yet measured", "?", "n/a"] {
                let damaged = file.replacen(value, damage, 1);
                assert_refused(damaged, &[&format!("line {line}:")]);
            }
        }
    }
    let file = format!("name,x,y\n{}", rows("P{n},{x},{y}"));
    for row in ["P8,,", "P8,open,open", "Apex,tbd,tbd", "Apex,?,?"] {
        assert_refused(with_line(&file, 2, row), &["line 2:"]);
        assert_refused(with_line(&file, 9, row), &["line 9:"]);
    }
    assert_refused(file.replace(',', " ") + "P8 about 14 -1\n", &["line 9:"]);
    assert_refused(format!("x,y\noops,99\n{}", clean()), &["line 2:"]);
    let file = format!("name,x,y\n{}", rows("left hand clip {n},{x},{y}"));
    assert_refused(file.clone() + "left hand clip 8,14.5", &["line 9:"]);
    assert_refused(file + "left hand clip 8,about 14,about -1\n", &["line 9:"]);
}

#[test]
fn a_bad_row_far_from_its_neighbour() {
    assert_refused(format!("500.5,oops\n{}", clean()), &["line 1:", "`oops`"]);
    assert_refused(clean() + "500,oops\n", &["line 8:", "`oops`"]);
    assert_refused(rows("{x} {y} {z}") + "500.5 600.5 oops\n", &["line 8:", "`oops`"]);
}

#[test]
fn a_bad_first_row_is_no_header() {
    assert_refused("1;0,8x\n2;0,9\n3;0,1\n4;-0,7\n", &["line 1:", "`0,8x`"]);
}

#[test]
fn a_label_that_has_run_into_x() {
    assert_refused(rows("POINT {x},{y},{z}"), &["column 1", "POINT"]);
}

#[test]
fn the_first_of_several_bad_rows_is_named() {
    let file = with_line(&with_line(&clean(), 4, "5,?"), 1, "0.25,?");
    assert_refused(format!("Title\n{file}"), &["line 2:", "`?`"]);
    assert_refused(format!("7\n{}", with_line(&clean(), 4, "5,?")), &["line 5:"]);
}

#[test]
fn cells_that_have_shifted() {
    let file = format!("x,y,width\n{}", rows("{x},{y},{z}"));
    assert_refused(with_line(&file, 3, "1,200.5,3.5,1.5"), &["line 3:", "more numbers"]);
    run(with_line(&file, 3, "1,200.5,3.5,1.5"), "--columns 1,2").assert_refused(&["line 3:"]);
    assert_refused(with_line(&file.replace(',', " "), 3, "3.5 1.5"), &["line 3:", "fewer numbers"]);
    assert_refused(format!("x,y\n{}", rows("{x},{y},{z}")), &["line 1:", "--columns"]);
    assert_refused(format!("x,y,z\n{}", clean()), &["column 3 (z)", "--columns"]);
    assert_refused(format!("x,y,z\n{}", rows("{x},{y},")), &["column 3", "--columns"]);
    assert_refused(rows("{x},{y},{z}-"), &["column 3"]);
}

#[test]
fn decimal_marks_in_doubt() {
    assert_refused(with_line(&rows("{x};{y}"), 3, "3,5;4"), &["line 3:", "decimal mark"]);
    assert_refused("x,y\n0,5,1,25\n2,25,3,5\n4,75,4,125\n", &["decimal commas"]);
    assert_refused("950\t20\n1,200\t35\n1,450\t10\n", &["line 2:", "thousands"]);
    assert_refused("950;20\n1.200;35\n1.450;10\n", &["line 2:", "thousands"]);
    assert_refused("950;20\n1,200;35\n1,450;10\n", &["line 2:", "thousands"]);
}

#[test]
fn mixed_units() {
    let file = rows("{x}mm {y}mm");
    assert_refused(with_line(&file, 3, "3cm 4cm"), &["line 3:", "mixed units", "cm", "mm"]);
    assert_refused(with_line(&file, 3, "3 4"), &["line 3:", "mixed units"]);
    assert_refused(rows("{x}m,{y}mm"), &["line 1:", "mixed units"]);
    assert_refused(format!("x (mm),y (px)\n{}", clean()), &["line 1:", "mixed units"]);
    assert_refused(format!("x (m),y (ft),z\n{}", rows("{x},{y},{z}")), &["mixed units"]);
    assert_refused(format!("x_in y_in\n{file}"), &["line 2:", "mixed units"]);
    assert_refused(with_line(&rows("{x},{y},mm"), 3, "3,4,in"), &["line 3:", "mixed units"]);
}

#[test]
fn columns_that_cannot_be_told_apart() {
    for (header, pattern) in [
        ("", "{x},{y},{z},{z}"),
        ("", "{n},{x},{y}"),
        ("", "{n}. {x} {y}"),
        ("", "{n},{x},{y},{z}"),
        ("x1,y1,x2,y2", "{x},{y},{z},{z}"),
        ("x,y_upper,y_lower", "{x},{y},{z}"),
        ("x,y,height", "{x},{y},{z}"),
        ("x y track width", "{x} {y} {z}"),
        ("time,a,b", "{z},{x},{y}"),
    ] {
        assert_refused(format!("{header}\n{}", rows(pattern)), &["line ", "--columns"]);
    }
    run(clean(), "--columns 1,5").assert_refused(&["column 5"]);
}

#[test]
fn several_curves() {
    let (first, second) = (clean(), rows("{x},{z}"));
    for between in ["\n", "\n\n", "# second\n", "Second curve\n", "x,y\n", "7\n"] {
        assert_refused(format!("{first}{between}{second}"), &["line ", "--lines"]);
    }
    assert_refused(format!("{first}\n{second}"), &["line 9:", "--lines 1:7"]);
    assert_refused(format!("{}\n{}", circle(12, 10.0), circle(12, 11.0)), &["--lines 1:12"]);
    assert_refused(format!("{}1,0\n{}", circle(20, 1.0), circle(20, 5.0)), &["--lines 1:21"]);
    assert_refused(format!("{first}\n{}", rows("{x},{y},{z}")), &["--lines"]);
    let tagged = format!("curve,x,y\n{}{}", rows("1,{x},{y}"), rows("2,{x},{z}"));
    assert_refused(tagged, &["line 9:", "--lines 2:8"]);
    assert_refused(rows("({x}, {y}) ({x}, {z})"), &["two points"]);
    let numbered = format!("id,x,y\n{}{}", rows("{n},{x},{y}"), rows("{n},{x},{z}"));
    assert_refused(numbered, &["line 9:", "--lines 2:8"]);
    assert_refused(format!("{first}999.0,999.0\n{second}"), &["line 8:", "--lines"]);
    assert_refused(format!("100,200\n\n{first}"), &["line 3:", "--lines 3:"]);
    let spaced = format!("{first}\n{second}").replace('\n', "\n\n");
    assert_refused(spaced, &["line 17:", "--lines 1:13"]);
}

#[test]
fn a_leap_back_starts_another_curve_unless_the_lines_are_given() {
    let file = rows("{x},{y}") + &rows("{x},{z}");
    assert_refused(&file, &["line 8:", "--lines 1:7"]);
    assert_eq!(run(&file, "--lines 1: --json").json()["points"], 14);
}

#[test]
fn counts_that_do_not_agree() {
    assert_refused(format!("Title\n9\n{}", clean()), &["line 2:", "9 points", "7 follow"]);
    assert_refused(format!("0,1\n{}", rows("10{n}.5,{y}")), &["line 1:", "--lines 2:"]);
}

#[test]
fn files_without_a_curve() {
    assert_refused("", &["empty"]);
    assert_refused("x,y\n", &["no points"]);
    assert_refused("1\n2\n3\n", &["no points"]);
    assert_refused(clean().replace('\n', ","), &["line 1:", "row of its own"]);
    assert_refused("1,2\n", &["points"]);
    assert_refused("1,2\n1,2\n", &["points"]);
    assert_refused(b"PK\x03\x04\x14\0", &["workbook", "CSV"]);
    assert_refused(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR", &["binary"]);
    assert_refused(with_line(&clean(), 3, "1e40,0"), &["line 3:"]);
    run(clean(), "--lines 50:").assert_refused(&["ends at line 7"]);
}

#[test]
fn a_message_cannot_steer_the_terminal() {
    let run = run(with_line(&clean(), 3, "\x1B[2J,1"), "");
    run.assert_refused(&["line 3:"]);
    assert!(!run.err.contains('\x1B'));
}

#[test]
fn bad_flags() {
    for flags in [
        "--min-radius 0",
        "--min-radius -1",
        "--min-radius nan",
        "--min-radius 1e-320",
        "--merge -1",
        "--merge inf",
        "--columns 1",
        "--columns 0,1",
        "--columns 1,1",
        "--columns 1,2,3,4",
        "--lines 5:2",
        "--lines 0:3",
        "--lines 4",
        "--spacing even",
        "--ends not-a-knot --closed",
    ] {
        run(clean(), flags).assert_refused(&[flags.split(' ').next().unwrap()]);
    }
}
