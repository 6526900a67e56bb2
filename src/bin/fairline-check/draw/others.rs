//! The curves that are not in focus. They are drawn as plain lines, within one budget for them all.

use std::ptr;

use fairline::{Curve, Result, Span};
use nalgebra::Vector3;

use super::Scene;
use super::samples::evenly;
use crate::check::Checked;
use crate::read::distance;

/// More curves than this would fill the page with ink.
const MOST_CURVES: usize = 5000;
/// The places that trace them all, which makes about a megabyte.
const MOST_PLACES: usize = 100_000;
/// The most places of one curve, and the most of its tight spans.
const MOST_EACH: usize = 4000;
/// The places that trace one tight span.
const SPAN_STEPS: usize = 8;

pub type Line = Vec<Vector3<f64>>;

#[derive(Default)]
pub struct Others {
    pub curves: Vec<Line>,
    /// Those that were repaired, as they were before.
    pub originals: Vec<Line>,
    pub tight_spans: Vec<Line>,
    /// How many curves there was no room for.
    pub left_out: usize,
}

impl Others {
    pub fn new(scene: &Scene) -> Result<Self> {
        let mut curves: Vec<&Checked> = scene.check.curves.iter().collect();
        curves.retain(|&checked| !ptr::eq(checked, scene.focus));
        // Those that fail come first, and then the longest.
        curves.sort_by(|a, b| {
            let passes = |checked: &Checked| checked.bends.spans.is_empty();
            passes(a).cmp(&passes(b)).then(b.bends.length.total_cmp(&a.bends.length))
        });
        let mut others =
            Self { left_out: curves.len().saturating_sub(MOST_CURVES), ..Self::default() };
        curves.truncate(MOST_CURVES);
        let budget = (MOST_PLACES / curves.len().max(1)).min(MOST_EACH);
        let (low, high) = scene.check.bounds();
        let size = distance(low, high);

        for checked in curves {
            let curve = &checked.curve;
            others.curves.push(trace(curve, checked.bends.length, size, budget)?);
            if let Some(original) = checked.original() {
                others.originals.push(trace(&original.curve, original.bends.length, size, budget)?);
            }
            let spans = &checked.bends.spans;
            for &Span { start, end } in spans.iter().step_by(spans.len().div_ceil(budget).max(1)) {
                let steps = if start == end { 1 } else { SPAN_STEPS };
                let t = |step| (start + (end - start) * step as f64 / steps as f64).min(end);
                others.tight_spans.push(points(curve, (0..=steps).map(t))?);
            }
        }
        Ok(others)
    }
}

/// The curve in at most about `budget` places, on a page that shows `size` from corner to corner.
pub fn trace(curve: &Curve, length: f64, size: f64, budget: usize) -> Result<Line> {
    points(curve, outline(curve, length, size, budget)?)
}

/// Follows every bend if the budget allows that, and takes even steps if not.
pub fn outline(curve: &Curve, length: f64, size: f64, budget: usize) -> Result<Vec<f64>> {
    /// About a tenth of a pixel.
    const UNSEEN: f64 = 1.0 / 8000.0;
    /// In radians. The comb needs a tooth about this often.
    const LARGEST_TURN: f64 = 0.1;
    // A curve whose parameter is too coarse to tessellate still gets its picture.
    if curve.segment_count() <= budget
        && let Ok(parameters) = curve.tessellate(size * UNSEEN, LARGEST_TURN)
        && parameters.len() <= budget
    {
        return Ok(parameters);
    }
    evenly(curve, 0.0, length, budget)
}

pub fn points(curve: &Curve, parameters: impl IntoIterator<Item = f64>) -> Result<Line> {
    parameters.into_iter().map(|t| curve.point_at(t).map(Vector3::from)).collect()
}
