//! From what a file holds to curves: fitted to points, or chained from a drawing's entities.

mod points;
mod source;

use fairline::Curve;

pub use source::{Fit, Source};

use crate::Failure;
use crate::args::Args;
use crate::progress::Progress;
use crate::read::{About, Contents};

/// A curve, and where it came from.
pub struct Made {
    pub curve: Curve,
    pub source: Source,
    /// The layer, the sheet or the axes that it comes from.
    pub name: Option<String>,
}

/// At least one curve. Doubts are added to the warnings of `about`.
pub fn curves(
    contents: Contents,
    args: &Args,
    about: &mut About,
    progress: &Progress,
) -> Result<Vec<Made>, Failure> {
    let Contents::Points(lists) = contents else { return Err("this is a DXF drawing".into()) };
    let count = lists.len();
    let fit = |(index, list)| {
        progress.item("fitting", index, count);
        let mut warnings = Vec::new();
        let made = points::fit(list, args, about.numbering, &mut warnings);
        about.warnings.extend(warnings.into_iter().map(|text| of_curve(index, count, text)));
        made.map_err(|failure| of_curve(index, count, failure.to_string()).into())
    };
    lists.into_iter().enumerate().map(fit).collect()
}

/// A message about one curve of `count`, which names that curve if there are others.
pub fn of_curve(index: usize, count: usize, message: String) -> String {
    if count == 1 { message } else { format!("curve {}: {message}", index + 1) }
}
