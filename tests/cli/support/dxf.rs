//! Writes small drawings. A record is spelled as its name and `code=value` pairs: `CIRCLE 40=2`.

use super::command::written;

fn groups(records: &str) -> Vec<(u16, &str)> {
    let words = records.split_whitespace();
    let pairs = words.map(|word| word.split_once('=').unwrap_or(("0", word)));
    pairs.map(|(code, value)| (code.parse().unwrap(), value)).collect()
}

/// The records of a whole drawing, from those of its three sections.
pub fn sections(header: &str, blocks: &str, entities: &str) -> String {
    let section = |name, body| format!("SECTION 2={name} {body} ENDSEC ");
    section("HEADER", header) + &section("BLOCKS", blocks) + &section("ENTITIES", entities) + "EOF"
}

pub fn ascii(records: &str) -> String {
    groups(records).iter().map(|(code, value)| format!("{code:3}\n{value}\n")).collect()
}

pub fn binary(records: &str) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1A\0".to_vec();
    for (code, value) in groups(records) {
        bytes.extend(code.to_le_bytes());
        match code {
            10..=59 | 210..=239 => bytes.extend(value.parse::<f64>().unwrap().to_le_bytes()),
            60..=79 => bytes.extend(value.parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(value.bytes().chain([0])),
        }
    }
    bytes
}

/// A drawing of entities alone. The first is named on line 18.
pub fn drawing(entities: &str) -> String {
    with_blocks("", entities)
}

pub fn with_blocks(blocks: &str, entities: &str) -> String {
    ascii(&sections("", blocks, entities))
}

pub fn line([x, y]: [f64; 2], [to_x, to_y]: [f64; 2]) -> String {
    format!("LINE 10={x} 20={y} 11={to_x} 21={to_y} ")
}

/// A slot of radius 2 around the line from (0, 0) to (10, 0): out of order, and one line backwards.
pub const SLOT: &str = "LINE 10=0 20=2 11=10 21=2  LINE 10=0 20=-2 11=10 21=-2 \
    ARC 10=0 20=0 40=2 50=90 51=270  ARC 10=10 20=0 40=2 50=270 51=90";
pub const SLOT_LENGTH: f64 = 20.0 + 4.0 * std::f64::consts::PI;

/// A block that holds the unit circle.
pub const RING: &str = "BLOCK 2=Ring CIRCLE 10=0 20=0 40=1 ENDBLK";
/// The perimeter of an ellipse with semi-axes 2 and 1: 8 E(3/4).
pub const ELLIPSE_LENGTH: f64 = 9.688448220547675;

/// The first and the last point of each curve.
pub fn ends(file: &str) -> Vec<Vec<f64>> {
    let table = written(file, "--step 1e9 --csv");
    let dimension = if table.starts_with("length,x,y,z") { 3 } else { 2 };
    let row =
        |row: &str| row.split(',').skip(1).take(dimension).map(|x| x.parse().unwrap()).collect();
    table.lines().skip(1).map(row).collect()
}

#[track_caller]
pub fn assert_ends(file: &str, expected: &[&[f64]]) {
    let actual = ends(file);
    let is_same = |(a, b): (&Vec<f64>, &&[f64])| {
        a.len() == b.len() && a.iter().zip(*b).all(|(a, b)| (a - b).abs() < 1e-12)
    };
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(is_same),
        "{actual:?}"
    );
}
