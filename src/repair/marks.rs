//! The places of a window at which the new stretch keeps the old parameter.

use super::Task;
use super::original::Survey;
use super::stretch::NewStretch;
use super::walk::point_at;
use crate::curve::Curve;
use crate::error::Result;

/// Marks that are closer than this, in radii, are merged where their limits leave the room.
const CLOSEST_MARKS: f64 = 0.01;

/// A place of the window for which the new stretch has a knot, with the same parameter: an end, or
/// an edge of a hold. The marks divide a window into sections.
#[derive(Clone, Copy)]
pub struct Mark {
    pub vertex: usize,
    pub t: f64,
    /// How far its knot may move. 0 makes it a pin.
    pub limit: f64,
    /// How far the section that starts here may move.
    pub section_limit: f64,
    /// The length of that section's spans.
    pub spacing: f64,
    /// Whether the seam lies inside that section, which then needs a knot for it.
    pub holds_seam: bool,
}

/// Lets a mark stand in for a neighbour that is so close that the span between them would be lost
/// in rounding. The window's two ends always stay.
pub fn merge_close_marks(survey: &mut Survey) {
    let exactness = survey.exactness();
    let closest = CLOSEST_MARKS * survey.detail;
    let Survey { marks, vertices, frame, .. } = survey;
    let length = |a: usize, b: usize| vertices.length_between(a, b) / frame.radius;
    let merged_limit = |kept: &Mark, dropped: &Mark, length: f64| {
        let close = length <= closest.min(0.25 * dropped.limit).max(exactness);
        close.then(|| kept.limit.min(dropped.limit - length).max(0.0))
    };
    let end = marks[marks.len() - 1].vertex;
    // The length from the mark that is kept is summed on the way, since any number may follow it.
    let mut previous = marks[0].vertex;
    let mut passed = 0.0;
    marks.dedup_by(|mark, kept| {
        passed += length(std::mem::replace(&mut previous, mark.vertex), mark.vertex);
        let limit = merged_limit(kept, mark, passed).filter(|_| mark.vertex < end);
        match limit {
            Some(limit) => *kept = Mark { vertex: kept.vertex, t: kept.t, limit, ..*mark },
            None => passed = 0.0,
        }
        limit.is_some()
    });
    if let [_, .., before, last] = &mut marks[..]
        && let Some(limit) = merged_limit(last, before, length(before.vertex, last.vertex))
    {
        *before = Mark { limit, ..*last };
        marks.pop();
    }
}

impl Task<'_> {
    /// The edge of a hold that has lost its mark to a neighbour, if the new curve breaks its limit
    /// there. Close places may be far apart in the parameter, which has then carried it off.
    pub fn broken_hold(&self, new: &Curve, stretches: &[NewStretch]) -> Result<Option<f64>> {
        for stretch in stretches {
            for step in stretch.segments.iter().flat_map(|new| self.limits.within(new.span)) {
                let point = point_at(new, step.t);
                // The merge allows one exactness, and the pace of the parameter may add as much.
                let most = step.at + 2.0 * stretch.exactness;
                let is_kept = (point - point_at(self.curve, step.t)).norm() <= most
                    || (step.at > 0.0
                        && self.curve.closest_point(point.to_array())?.distance <= most);
                if !is_kept {
                    return Ok(Some(step.t));
                }
            }
        }
        Ok(None)
    }
}
