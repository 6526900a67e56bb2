//! Series in brackets, as JSON, Python and MATLAB write them: `"x": [0, 1.5]`, `y = [0 2]`.

use std::ops::RangeInclusive;

use super::{Found, Series};
use crate::read::axes::MOST_COLUMNS;
use crate::read::name::Name;
use crate::read::number::Mark;
use crate::read::tabular::rows::{Dialect, Separator};
use crate::read::text::LineCounter;

/// A text with more short, nameless arrays than this is a list of points, and is searched no further.
const MOST_SHORT_ARRAYS: usize = 16;
/// How many bytes before its bracket a label may start.
const LABEL_REACH: usize = 100;

/// Every innermost array of numbers that starts within `range`.
pub fn find<'a>(text: &'a str, range: &RangeInclusive<usize>) -> Option<Found<'a>> {
    let dialect = Dialect { separator: Separator::Blanks, mark: Mark::Point, bracketed: true };
    let mut lines = LineCounter::new(text.as_bytes());
    let mut series = Vec::new();
    let mut short_arrays = 0;
    let mut digits = 0;
    let mut opening = None;
    let mut last_end = 0;
    for at in memchr::memchr2_iter(b'[', b']', text.as_bytes()) {
        if text.as_bytes()[at] == b'[' {
            opening = Some(at);
            continue;
        }
        let Some(start) = opening.take() else { continue };
        let before = &text[last_end..start];
        last_end = at;
        let line = lines.line_at(start);
        let label = label(before).unwrap_or("");
        let inside = &text[start + 1..at];
        if is_matrix(inside) && !Name::new(label).is_axis() {
            return None;
        }
        let cells: Vec<&str> = cells(inside).collect();
        let numbers = cells.iter().filter(|cell| dialect.number(cell).is_some()).count();
        if label.is_empty() && cells.len() <= MOST_COLUMNS {
            short_arrays += 1;
        }
        if short_arrays > MOST_SHORT_ARRAYS {
            return None;
        }
        if range.contains(&line) && numbers >= 2 && 2 * numbers > cells.len() {
            digits += count_digits(inside);
            series.push(Series { label, line, cells });
        }
    }
    // A table may have a few arrays in its title, such as the ranges of its axes.
    let is_whole_file = *range == (1..=usize::MAX);
    let is_bulk =
        || !is_whole_file || 2 * digits > count_digits(text) || text.trim_start().starts_with('{');
    let layout = "one array for each axis".to_owned();
    (series.len() >= 2 && is_bulk()).then_some(Found { series, dialect, layout })
}

/// MATLAB's `[1 2; 3 4]`, which may also have its rows on lines of their own.
fn is_matrix(inside: &str) -> bool {
    let is_point = |row: &str| (2..=3).contains(&cells(row).take(4).count());
    let mut rows = inside.split([';', '\n']).filter(|row| !row.trim().is_empty());
    rows.clone().nth(1).is_some() && rows.all(is_point)
}

fn count_digits(text: &str) -> usize {
    text.bytes().filter(u8::is_ascii_digit).count()
}

fn cells(inside: &str) -> impl Iterator<Item = &str> {
    let words = inside.split(|c: char| c.is_ascii_whitespace() || c == ',' || c == ';');
    words.map(|word| word.trim_matches(['"', '\''])).filter(|word| !word.is_empty())
}

/// The name in `"x": ` or `x = np.array(`, at the end of `before`.
fn label(before: &str) -> Option<&str> {
    let start =
        (before.len().saturating_sub(LABEL_REACH)..).find(|&at| before.is_char_boundary(at))?;
    let (name, call) = before[start..].rsplit_once([':', '='])?;
    if !call.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || "._(".contains(c)) {
        return None;
    }
    let name = name.trim_end();
    match name.strip_suffix(['"', '\'']) {
        Some(quoted) => quoted.rsplit(['"', '\'']).next(),
        None => name.rsplit(|c: char| !c.is_alphanumeric() && c != '_').next(),
    }
}
