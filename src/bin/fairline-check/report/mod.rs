//! The report, for people and for programs.

mod json;
mod phrases;
mod text;

pub use json::json;
pub use phrases::{counted, measure, radius, verdict};
pub use text::text;

/// `value` to at most `digits` significant digits, with an exponent only where that is shorter.
pub fn rounded(value: f64, digits: usize) -> String {
    let decimals = digits - 1;
    let short = format!("{value:.decimals$e}").parse().unwrap_or(value);
    if short == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e10).contains(&f64::abs(short)) {
        short.to_string()
    } else {
        format!("{short:e}")
    }
}

/// The largest of 1, 2 or 5 times a power of ten that is no more than `value`.
pub fn round_step(value: f64) -> f64 {
    let decade = 10f64.powf(value.log10().floor());
    let steps = [5.0, 2.0].map(|factor| factor * decade);
    steps.into_iter().find(|&step| step <= value).unwrap_or(decade)
}
