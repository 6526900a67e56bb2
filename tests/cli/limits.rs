//! Past each limit the refusal comes under a cap on memory and time, and so does the result for a
//! file that would cost the square of its size if it were read naively.

use std::f64::consts::TAU;
use std::fs::File;

use crate::support::command::{Run, assert_close, command, run_capped};
use crate::support::dxf::{RING, binary, drawing, sections, with_blocks};
use crate::support::sample::{MAX_CURVATURE_2D, clean, rows, with_line};
use crate::support::xlsx::{archive, cells, parts, single, workbook};

#[track_caller]
fn assert_past(file: impl AsRef<[u8]>, flags: &str, limit: &str) {
    run_capped(file, flags).assert_refused(&[&format!("limit of {limit}")]);
}

#[test]
fn a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("large.csv");
    File::create(&path).unwrap().set_len((512 << 20) + 1).unwrap();
    Run::from(command().arg(path).output().unwrap()).assert_refused(&["limit of 512 MiB"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_stream_without_an_end() {
    for (source, limit) in [("yes 1,2", "512 MiB"), ("cat /dev/zero", "64 MiB")] {
        let script = format!("ulimit -v 1048576; {source} | \"$0\" -");
        let output = crate::support::command::in_shell(&script).output();
        Run::from(output.unwrap()).assert_refused(&[&format!("limit of {limit}")]);
    }
}

#[test]
fn a_line_of_a_table() {
    let longest = "#".repeat(1 << 20);
    assert_eq!(run_capped(with_line(&clean(), 3, &longest), "").code, Some(0));
    run_capped(with_line(&clean(), 3, &(longest + "#")), "").assert_refused(&["line 3:", "1 MiB"]);
}

#[test]
fn a_line_is_searched_for_a_comment_once() {
    let title = format!("Cam{}\n", " %".repeat(500_000));
    assert_close(&run_capped(title + &clean(), "--json").json()["max_curvature"], MAX_CURVATURE_2D);
}

#[test]
fn curves() {
    let lines = format!("MULTILINESTRING ({})", vec!["(0 0,1 1)"; 500_001].join(","));
    assert_past(lines, "--all-curves", "500000 curves");

    let side_by_side = |count: usize| {
        let header: String = (0..count).map(|n| format!("x{n},y{n},")).collect();
        format!("{header}\n{}", rows(&"{x},{y},".repeat(count)))
    };
    assert_eq!(run_capped(side_by_side(100), "--all-curves").code, Some(0));
    assert_past(side_by_side(101), "--all-curves", "100 curves");
}

#[test]
fn rows_of_the_csv() {
    let folder = tempfile::tempdir().unwrap();
    let flags = format!("--step 1e-6 --csv {}", folder.path().join("out").display());
    assert_past(clean(), &flags, "10000000 rows; try --step 2e-6");
}

/// Blocks `B1` to `B<depth>`, each of which inserts the one below `copies` times.
fn nested(depth: usize, copies: usize) -> String {
    let block = |n: usize| {
        format!("BLOCK 2=B{n} {} ENDBLK ", format!("INSERT 2=B{} ", n - 1).repeat(copies))
    };
    RING.replace("Ring", "B1") + " " + &(2..=depth).map(block).collect::<String>()
}

#[test]
fn blocks_inside_blocks() {
    let deepest = run_capped(with_blocks(&nested(64, 1), "INSERT 2=B64"), "--json");
    assert_close(&deepest.json()["length"], TAU);
    for (depth, entities) in
        [(65, "INSERT 2=B65"), (65, "INSERT 2=B40 INSERT 2=B65"), (20_000, "INSERT 2=B20000")]
    {
        assert_past(with_blocks(&nested(depth, 1), entities), "", "64");
    }
}

#[test]
fn what_blocks_expand_to() {
    let array = "INSERT 2=Ring 70=30000 71=30000 44=3 45=3";
    assert_past(with_blocks(&nested(60, 10), "INSERT 2=B60"), "", "500000 entities");
    assert_past(with_blocks(RING, array), "", "500000 entities");
    assert_past(with_blocks("BLOCK 2=Ring ENDBLK", array), "", "500000 entities");
    let zigzag: String = (0..100).map(|n| format!("10={n} 20={} ", n % 2)).collect();
    let block = format!("BLOCK 2=Z LWPOLYLINE {zigzag} ENDBLK");
    assert_past(with_blocks(&block, "INSERT 2=Z 70=300 71=300 44=1 45=1"), "", "5000000 vertices");
}

/// These files are cut short, which the command would say if it read on past the limit.
#[test]
fn a_drawing_is_counted_as_it_is_read() {
    let start = binary(&sections("", "", "").replace("ENDSEC EOF", "LWPOLYLINE"));
    let repeated = |records: &str, count: usize| {
        [&start[..], &binary(records)[binary("").len()..].repeat(count)].concat()
    };
    assert_past(repeated("TEXT", 500_002), "", "500000 entities");
    assert_past(repeated("10=1", 5_000_001), "", "5000000 vertices");
}

#[test]
fn names_in_a_drawing() {
    let on_layer = |length| drawing(&format!("CIRCLE 8={} 10=0 20=0 40=1", "é".repeat(length)));
    assert_eq!(run_capped(on_layer(255), "").code, Some(0));
    assert_past(on_layer(256), "", "255 characters");
    let name = "A".repeat(100_000);
    let array = "70=300 71=300 44=3 45=3";
    assert_past(with_blocks(RING, &format!("INSERT 2=Ring 8={name} {array}")), "", "255");
    let file = with_blocks(&RING.replace("Ring", &name), &format!("INSERT 2={name} {array}"));
    assert_past(file, "", "255");
}

#[test]
fn what_a_workbook_unpacks_to() {
    // The size of the first part, as the archive's directory states it.
    let mut book = single(&clean());
    let entry = book.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    book[entry + 24..entry + 28].copy_from_slice(&(257u32 << 20).to_le_bytes());
    assert_past(book, "", "256 MiB");

    let in_last_column = (1..20_000).map(|n| format!("<row><c r='XFD{n}'><v>1</v></c></row>"));
    assert_past(workbook(&[("Sparse", in_last_column.collect())]), "", "256 MiB");
}

fn with_part(rows: String, name: &str, xml: String) -> Vec<u8> {
    archive(&[parts(&[("A", rows)]), vec![(name.to_owned(), xml)]].concat())
}

#[test]
fn a_shared_string_counts_in_each_cell_even_if_it_is_invisible() {
    let strings = format!("<sst><si><t>{}</t></si></sst>", "\u{200B}".repeat(100_000));
    let rows = "<row><c t='s'><v>0</v></c></row>".repeat(1000);
    assert_past(with_part(rows, "xl/sharedStrings.xml", strings), "", "256 MiB");
}

#[test]
fn a_number_format_counts_in_each_cell_format() {
    let with_formats = |length: usize| {
        let code = "0".repeat(length);
        let formats = "<x:xf numFmtId='200'/>".repeat(20_000);
        let styles = format!(
            "<styleSheet><numFmts><numFmt numFmtId='200' formatCode = '{code}'/></numFmts>\
             <cellXfs>{formats}</cellXfs></styleSheet>"
        );
        with_part(cells(&clean()), "xl/styles.xml", styles)
    };
    assert_eq!(run_capped(with_formats(255), "").code, Some(0));
    assert_past(with_formats(100_000), "", "256 MiB");
}

#[test]
fn sheets() {
    let names: Vec<String> = (0..1001).map(|n| format!("S{n}")).collect();
    let mut sheets: Vec<_> = names.iter().map(|name| (&**name, String::new())).collect();
    sheets[0].1 = cells(&clean());
    assert_eq!(run_capped(workbook(&sheets[..1000]), "").code, Some(0));
    assert_past(workbook(&sheets), "", "1000 sheets");

    let mut parts = parts(&sheets[..100]);
    let (_, list) = parts.last_mut().unwrap();
    *list = list.replace("r:id=", "r:id=\"r1\" was=");
    run_capped(archive(&parts), "--all-curves").assert_refused(&["share one part"]);
}
