//! Workbooks, written here part by part.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::command::{assert_close, assert_mentions, run, written};
use crate::sample::{MAX_CURVATURE_2D, MAX_CURVATURE_3D, clean, rows, with_line};

const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, text) in parts {
        archive.start_file(name, options).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The rows of a sheet that holds the cells of a CSV text.
fn cells(table: &str) -> String {
    let row = |(number, line): (usize, &str)| {
        let cell = |(letter, text): (char, &str)| match text.parse::<f64>() {
            _ if text.is_empty() => String::new(),
            _ if text.starts_with('#') => {
                format!("<c r='{letter}{number}' t='e'><v>{text}</v></c>")
            }
            Ok(_) => format!("<c r='{letter}{number}'><v>{text}</v></c>"),
            Err(_) => format!("<c r='{letter}{number}' t='inlineStr'><is><t>{text}</t></is></c>"),
        };
        format!(
            "<row r='{number}'>{}</row>",
            ('A'..).zip(line.split(',')).map(cell).collect::<String>()
        )
    };
    (1..).zip(table.lines()).map(row).collect()
}

/// Each sheet is its name and its rows, both as XML.
fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    let link = |id: usize, kind: &str, target: &str| {
        format!("<Relationship Id=\"r{id}\" Type=\"{OFFICE}/{kind}\" Target=\"{target}\"/>")
    };
    let (mut list, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (id, (name, rows)) in (1..).zip(sheets) {
        list += &format!("<sheet name=\"{name}\" sheetId=\"{id}\" r:id=\"r{id}\"/>");
        links += &link(id, "worksheet", &format!("worksheets/sheet{id}.xml"));
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        parts.push((format!("xl/worksheets/sheet{id}.xml"), sheet));
    }
    let root = link(0, "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns:r=\"{OFFICE}\"><sheets>{list}</sheets></workbook>"),
        ),
    ]);
    archive(&parts)
}

fn single(table: &str) -> Vec<u8> {
    workbook(&[("Points", cells(table))])
}

#[test]
fn a_sheet_is_read_by_the_rules_for_text() {
    let book = single(&format!("Cam 4\n\n,Name,Y (mm),X (mm)\n{}", rows(",clip {n},{y},{x}")));
    let report = run(&book, "--json").json();
    assert_close(&report["max_curvature"], MAX_CURVATURE_2D);
    assert_eq!((&report["unit"], &report["places"][0]["line"]), (&"mm".into(), &9.into()));
    assert_mentions(&run(&book, "").out, &["Cam 4", "sheet `Points`", "x = 4 (X (mm))"]);

    let bare = single(&rows("{n},{z},{x},{y}"));
    assert_close(&run(bare, "--columns 3,4,2 --json").json()["max_curvature"], MAX_CURVATURE_3D);
    let across =
        format!("x,{}\ny,{}", rows("{x}").replace('\n', ","), rows("{y}").replace('\n', ","));
    assert_close(&run(single(&across), "--json").json()["max_curvature"], MAX_CURVATURE_2D);
}

#[test]
fn a_stored_number_has_no_thousands_marks() {
    let report = run(single("950,20\n1.125,35\n1.375,90\n"), "--json").json();
    assert_eq!(report["points"], 3);
}

#[test]
fn a_damaged_cell_is_named_by_its_sheet_and_row() {
    for (line, row) in [(1, "#DIV/0!,1"), (4, "5.5,"), (8, "13.5,open")] {
        let book = single(&with_line(&clean(), line, row));
        run(book, "").assert_refused(&["sheet `Points`", &format!("line {line}:")]);
    }
}

#[test]
fn the_sheet_is_the_only_one_with_a_table_or_is_chosen() {
    let cover = ("Cover", cells("Cam profiles\nRevision,3"));
    let (flat, solid) = (("Flat", cells(&clean())), ("Solid", cells(&rows("{x},{y},{z}"))));
    let report = run(workbook(&[cover.clone(), flat.clone()]), "--json").json();
    assert_close(&report["max_curvature"], MAX_CURVATURE_2D);

    let book = workbook(&[cover, flat, solid]);
    run(&book, "").assert_refused(&["`Flat`, `Solid`", "--sheet"]);
    run(&book, "--sheet Round").assert_refused(&["no sheet `Round`", "`Cover`"]);
    assert_close(&run(&book, "--sheet solid --json").json()["max_curvature"], MAX_CURVATURE_3D);
    let all = run(&book, "--all-curves --json").json();
    assert_eq!(
        (&all["curves"][0]["name"], &all["curves"][1]["name"]),
        (&"Flat".into(), &"Solid".into())
    );
    run(clean(), "--sheet Flat").assert_refused(&["no workbook"]);
}

#[test]
fn a_sheet_name_stays_text() {
    let book = workbook(&[("=1+&lt;b&gt;&quot;", cells(&clean())), ("B", cells(&clean()))]);
    assert_eq!(run(&book, "--all-curves --json").json()["curves"][0]["name"], "=1+<b>\"");
    assert_mentions(&written(&book, "--all-curves --csv"), &[",1,\"'=1+<b>\"\"\"\n"]);
    assert!(!written(&book, "--all-curves --svg").contains("<b>"));
}

#[test]
fn an_archive_that_is_cut_short_or_is_no_workbook() {
    let book = single(&clean());
    run(&book[..book.len() / 2], "").assert_refused(&["cut short"]);
    run(archive(&[("points.csv".into(), clean())]), "").assert_refused(&["zip archive", "unpack"]);
}

#[test]
fn the_unpacked_size_has_a_limit() {
    // The size of the first part, as the archive's directory states it.
    let mut book = single(&clean());
    let entry = book.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    book[entry + 24..entry + 28].copy_from_slice(&(257u32 << 20).to_le_bytes());
    run(book, "").assert_refused(&["256 MiB"]);

    let in_last_column = (1..20_000).map(|n| format!("<row><c r='XFD{n}'><v>1</v></c></row>"));
    run(workbook(&[("Sparse", in_last_column.collect())]), "").assert_refused(&["256 MiB"]);
}
