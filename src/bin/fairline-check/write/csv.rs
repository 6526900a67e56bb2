//! Length, position and curvature at even steps along each curve.

use std::io::Write;

use crate::Failure;
use crate::check::{Check, Checked};
use crate::report::{WIDEST_STEP_RATIO, round_step, rounded};

/// Without `--step`, all curves together get at least this many rows.
const DEFAULT_ROWS: f64 = 1000.0;
/// About a gigabyte.
const MAX_ROWS: f64 = 1e7;
/// A last step shorter than this share of the others would be a second point at the end.
const LEAST_LAST_STEP: f64 = 1e-6;

pub fn write(check: &Check, out: &mut dyn Write) -> Result<(), Failure> {
    let length = check.length();
    let step = check.args.step.unwrap_or_else(|| round_step(length / DEFAULT_ROWS));
    if length / step > MAX_ROWS {
        let least = rounded(round_step(WIDEST_STEP_RATIO * length / MAX_ROWS), 1);
        return Err(format!("that is over the limit of {MAX_ROWS} rows; try --step {least}").into());
    }
    let dimension = check.dimension();
    let is_several = check.curves.len() > 1;
    let axes = ["x", "y", "z"][..dimension].join(",");
    writeln!(out, "length,{axes},curvature{}", if is_several { ",curve,name" } else { "" })?;

    for (number, checked) in (1..).zip(&check.curves) {
        let name = text_cell(checked.name.as_deref().unwrap_or(""));
        let ending = if is_several { format!(",{number},{name}") } else { String::new() };
        for along in lengths(checked, step) {
            let t = checked.curve.parameter_at_length(along)?;
            write!(out, "{along:?}")?;
            for coordinate in &checked.curve.point_at(t)?[..dimension] {
                write!(out, ",{coordinate:?}")?;
            }
            let is_straight = checked.bends.tightest.curvature == 0.0;
            let curvature = if is_straight { 0.0 } else { checked.curve.curvature_at(t)? };
            writeln!(out, ",{curvature:?}{ending}")?;
        }
    }
    Ok(())
}

/// The multiples of `step` along the curve, and its end.
fn lengths(checked: &Checked, step: f64) -> impl Iterator<Item = f64> {
    let length = checked.bends.length;
    let count = (length / step - LEAST_LAST_STEP).ceil().max(1.0) as usize;
    // Three steps of 0.1 are to be written as 0.3.
    let multiple = move |n: usize| format!("{:.14e}", n as f64 * step).parse().unwrap_or(0.0);
    (0..count).map(multiple).chain([length])
}

/// In quotes, and behind an apostrophe if a spreadsheet would run it as a formula.
fn text_cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}
