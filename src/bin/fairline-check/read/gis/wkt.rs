//! Well-known text: `LINESTRING Z (0 0 0, 1 2 3)`, alone or in the cells of a table.

use super::nested::{Parser, Syntax};
use crate::read::points::fits_degrees;
use crate::read::{Error, PointList, axes, text};

/// How the names of geometries end. A `POINT` to a line is read as a table.
const STRAIGHT: [&str; 4] = ["LINESTRING", "LINEARRING", "POLYGON", "MULTIPOINT"];
const CURVED: [&str; 4] = ["CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE"];
/// The first geometry stands within this many lines, and this many brackets of its line.
const FIRST_LINES: usize = 50;
const FIRST_BRACKETS: usize = 20;
/// EPSG numbers most systems of longitude and latitude in this range.
const GEOGRAPHIC_SYSTEMS: std::ops::Range<u32> = 4000..5000;

/// The words before the bracket of a geometry.
struct Tag {
    is_curved: bool,
    has_measure: bool,
}

pub fn is_wkt(text: &str) -> bool {
    let mut lines = text::lines(text).take(FIRST_LINES).filter(|(_, line)| !line.starts_with('#'));
    lines.any(|(_, line)| {
        let offset = line.as_ptr().addr() - text.as_ptr().addr();
        line.match_indices('(').take(FIRST_BRACKETS).any(|(at, _)| tag(text, offset + at).is_some())
    })
}

pub fn read(text: &str) -> Result<Vec<PointList>, Error> {
    let mut parser = Parser::new(text);
    let mut from = 0;
    while let Some(at) = text[from..].find('(').map(|at| from + at) {
        from = match tag(text, at) {
            Some(Tag { is_curved: true, .. }) => {
                let cause = "the arcs of WKT are not read; export the geometry as DXF";
                return Err(Error::at(parser.line_at(at), cause));
            }
            Some(Tag { has_measure, .. }) => parser.geometry(at, Syntax::Wkt { has_measure })?,
            None if starts_with_pair(&text[at..]) && !words_before(text, at).contains("POINT") => {
                let cause = "these points have no name such as LINESTRING before them; mend it";
                return Err(Error::at(parser.line_at(at), cause));
            }
            None => at + 1,
        };
    }
    let lists = parser.finish();
    if is_geographic(text) && lists.iter().flat_map(|list| &list.points).all(fits_degrees) {
        let cause = "by its SRID this WKT is in degrees, not lengths";
        return Err(Error::whole(format!("{cause}; {}", axes::PROJECT)));
    }
    Ok(lists)
}

/// The last few letters before `bracket`, in capitals and without blanks.
fn words_before(text: &str, bracket: usize) -> String {
    const LONGEST_TAG: usize = 32;
    let is_of_tag = |byte: &&u8| byte.is_ascii_alphabetic() || byte.is_ascii_whitespace();
    let before = &text.as_bytes()[..bracket];
    let length = before.iter().rev().take(LONGEST_TAG).take_while(is_of_tag).count();
    text[bracket - length..bracket].split_whitespace().collect::<String>().to_ascii_uppercase()
}

fn tag(text: &str, bracket: usize) -> Option<Tag> {
    let words = words_before(text, bracket);
    let has_measure = words.ends_with('M');
    let name = words.trim_end_matches(['Z', 'M']);
    let is_one_of = |names: [&str; 4]| names.iter().any(|known| name.ends_with(known));
    let is_curved = is_one_of(CURVED);
    // In source code, `Polygon((0, 0), (1, 2))` is a call.
    let is_call = || first_point(&text[bracket..]).split_whitespace().count() <= 1;
    let is_straight = is_one_of(STRAIGHT) && !is_call();
    (is_curved || is_straight).then_some(Tag { is_curved, has_measure })
}

/// What stands inside the opening brackets, up to the first comma or closing bracket.
fn first_point(text: &str) -> &str {
    const LONGEST_POINT: usize = 200;
    let end = text.char_indices().nth(LONGEST_POINT).map_or(text.len(), |(end, _)| end);
    let inside = text[..end].trim_start_matches(|c: char| "([".contains(c) || c.is_whitespace());
    inside.split([',', ')']).next().unwrap_or("")
}

fn starts_with_pair(text: &str) -> bool {
    first_point(text).split_whitespace().filter(|word| word.parse::<f64>().is_ok()).count() >= 2
}

fn is_geographic(text: &str) -> bool {
    let Some((_, rest)) = text.split_once("SRID=").or_else(|| text.split_once("srid=")) else {
        return false;
    };
    let number = rest.split(';').next().and_then(|number| number.trim().parse().ok());
    number.is_some_and(|number| GEOGRAPHIC_SYSTEMS.contains(&number))
}
