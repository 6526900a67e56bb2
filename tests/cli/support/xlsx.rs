//! Writes small workbooks, part by part.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

pub fn archive(parts: &[(String, String)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    for (name, text) in parts {
        archive.start_file(name, options).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The rows of a sheet that holds the cells of a CSV text.
pub fn cells(table: &str) -> String {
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
pub fn workbook(sheets: &[(&str, String)]) -> Vec<u8> {
    archive(&parts(sheets))
}

/// The name and the XML of each part of such a workbook.
pub fn parts(sheets: &[(&str, String)]) -> Vec<(String, String)> {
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
    parts
}

pub fn single(table: &str) -> Vec<u8> {
    workbook(&[("Points", cells(table))])
}
