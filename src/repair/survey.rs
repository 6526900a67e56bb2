//! Reads a window off the old curve, and chooses how finely it is solved. Lengths are in radii.

use super::Task;
use super::contact::Contact;
use super::flatten::{Fineness, Vertices};
use super::frame::Frame;
use super::limits::Step;
use super::options::Keep;
use super::original::{Mark, Survey};
use super::windows::{Boundary, Window};
use crate::curve::Span;
use crate::error::{ErrorKind, Result, ensure};
use crate::math::Point;
use crate::memory::push;

/// The length of a new span. A cubic's curvature ripples by about the square of this over 12, which
/// is what a long bend moves more than it must: 0.005.
const SPACING: f64 = 0.25;
/// The shortest spacing that a small limit on the move brings.
const FINEST_SPACING: f64 = 1.0 / 32.0;
/// How far a polyline may lie from its curve at the usual spacing.
const TOLERANCE: f64 = 1e-4;
/// The same as a share of a limit on the move, of which it uses up about four times as much.
const TOLERANCE_OF_LIMIT: f64 = 1.0 / 512.0;
/// A limit below this is too small to be measured against. A hold that has one is kept as it is.
pub const LEAST_LIMIT: f64 = 1e-5;
/// The rounding of a coordinate may be at most this. Beyond it, rounded poles could change the
/// curvature of a new span by more than 3%.
const COARSEST_ROUNDING: f64 = 4e-5;
/// Below this rounding, even the shortest spans lose less than 1% of their curvature to it.
const FINE_ROUNDING: f64 = 1e-8;
/// Marks that are closer than this are merged, where their limits leave the room.
const CLOSEST_MARKS: f64 = 0.01;
/// The derivatives of short segments magnify the rounding of their points by up to about this.
const DERIVATIVE_GAIN: f64 = 1e3;

/// An end that leaves the plane by more than this does so in earnest, whatever the rounding.
const MOST_LEAN: f64 = 1e-4;

/// How finely one window is solved.
struct Resolution {
    rounding: f64,
    /// How far the tightest bend is past the limit, as a share of it.
    excess: f64,
    widest: f64,
    tolerance: f64,
}

impl Resolution {
    /// The spacing whose ripple takes a sixth of a limit, unless rounding forbids it.
    fn spacing(&self, limit: f64) -> f64 {
        let for_rounding = SPACING * (self.rounding / COARSEST_ROUNDING).sqrt().sqrt();
        (2.0 * limit).sqrt().min(self.widest).max(FINEST_SPACING).max(for_rounding)
    }

    /// Forces go with the excess curvature, and with the fourth power of the length that it is
    /// spread over.
    fn severity(&self, limit: f64) -> f64 {
        /// Ripple and margins act like an excess of about this much.
        const LEAST: f64 = 1e-3;
        (self.spacing(limit) / SPACING).powi(4).min(4.0 * self.excess.max(LEAST)).min(1.0)
    }
}

/// A part of the window with one limit, and the lap that its parameters have added.
struct Part {
    step: Step,
    end: f64,
    shift: f64,
}

impl Task<'_> {
    /// The contact at a window's start (side 0) or end (side 1).
    pub fn contact(&self, window: &Window, side: usize) -> Contact {
        let t = [window.start, window.end][side];
        let order = match window.boundaries[side] {
            Boundary::Curve | Boundary::Frozen => 3,
            Boundary::Corner | Boundary::End(Keep::Direction) => 2,
            Boundary::End(Keep::Point) => 1,
            Boundary::End(Keep::Nothing) => usize::from(self.limits.at(t).at == 0.0),
            Boundary::Seam => 0,
        };
        // Where the curve goes on, the side that stays has the say.
        let outside = order == 3;
        Contact::on(self.curve, t, outside == (side == 0), order)
    }

    pub fn survey(&self, window: &Window, contacts: [Contact; 2]) -> Result<Survey> {
        let radius = self.options.radius;
        let detail = (self.size / radius).min(1.0);
        let parts = self.parts(window)?;
        let resolution = self.resolution(window, &parts, contacts[0].point, detail)?;
        let cyclic = window.boundaries == [Boundary::Seam; 2];

        let mut vertices = Vertices::new()?;
        let mut limits = Vec::new();
        let mut marks = Vec::new();
        let mut limit_before = f64::INFINITY;
        for part in &parts {
            let mark = self.mark(part.step, vertices.points.len(), &resolution);
            let fineness = Fineness {
                tolerance: resolution.tolerance * radius,
                longest: 0.5 * mark.spacing * detail * radius,
            };
            let span = Span { start: part.step.t, end: part.end };
            vertices.add_span(self.curve, span, part.shift, fineness)?;
            limits.try_reserve(vertices.points.len() - limits.len())?;
            limits.resize(vertices.points.len(), mark.section_limit);
            // The seam starts a part, but is no mark unless a hold has an edge there.
            if marks.is_empty() || mark.limit < limit_before.max(mark.section_limit) {
                push(&mut marks, mark)?;
            }
            limit_before = mark.section_limit;
        }
        let last = self.mark(self.limits.at(window.end), vertices.points.len(), &resolution);
        let end = match cyclic {
            true => vertices.points[0],
            false => Contact::on(self.curve, window.end, true, 0).point,
        };
        vertices.push(end, window.end + parts.last().map_or(0.0, |part| part.shift))?;
        push(&mut marks, last)?;

        let farthest = vertices.points.iter().map(|point| point.largest_coordinate());
        let mut survey = Survey {
            frame: Frame::new(&vertices.points, self.curve.dimension(), radius),
            rounding: self.rounding(farthest.fold(0.0, f64::max))?,
            vertices,
            contacts,
            cyclic,
            limits,
            overall_limit: self.limits.overall / radius,
            marks,
            detail,
            severity: resolution.severity(self.limits.overall / radius),
            tolerance: resolution.tolerance,
            flat: true,
            graded: window.boundaries.map(|boundary| {
                boundary == Boundary::Frozen && resolution.rounding <= FINE_ROUNDING
            }),
        };
        survey.flat = self.curve.dimension() == 2 || is_flat(&survey);
        merge_close_marks(&mut survey);
        for index in 1..survey.marks.len() {
            let (start, end) = (survey.marks[index - 1].t, survey.marks[index].t);
            survey.marks[index - 1].holds_seam = end <= start && end > self.curve.domain().start;
        }
        Ok(survey)
    }

    fn parts(&self, window: &Window) -> Result<Vec<Part>> {
        let domain = self.curve.domain();
        let mut parts = Vec::new();
        for (lap, span) in window.spans(domain).enumerate() {
            let shift = lap as f64 * (domain.end - domain.start);
            let mut step = self.limits.at(span.start);
            for &next in self.limits.within(span) {
                push(&mut parts, Part { step, end: next.t, shift })?;
                step = next;
            }
            push(&mut parts, Part { step, end: span.end, shift })?;
        }
        Ok(parts)
    }

    fn mark(&self, step: Step, vertex: usize, resolution: &Resolution) -> Mark {
        let section_limit = step.after / self.options.radius;
        Mark {
            vertex,
            t: step.t,
            limit: step.at / self.options.radius,
            section_limit,
            spacing: resolution.spacing(section_limit),
            holds_seam: false,
        }
    }

    fn resolution(
        &self,
        window: &Window,
        parts: &[Part],
        start: Point,
        detail: f64,
    ) -> Result<Resolution> {
        let radius = self.options.radius;
        let rounding = self.rounding(start.largest_coordinate())?;
        // A bend that barely fails barely has to move, so the ripple must be small too.
        let excess = (self.tightest(window)?.curvature * radius - 1.0).max(0.0);
        let widest = (4.0 * excess).sqrt().clamp(0.25 * SPACING, SPACING);
        let strictest = parts.iter().map(|part| part.step.after).fold(f64::INFINITY, f64::min);
        let for_limits = TOLERANCE_OF_LIMIT * (strictest / radius).max(LEAST_LIMIT);
        let usual = TOLERANCE * detail * (widest / SPACING).powi(2);
        Ok(Resolution { rounding, excess, widest, tolerance: usual.min(for_limits).max(rounding) })
    }

    fn rounding(&self, largest_coordinate: f64) -> Result<f64> {
        let rounding = f64::EPSILON * largest_coordinate / self.options.radius;
        let reason = "the radius is lost in the rounding of the coordinates; \
                      move the curve nearer to the origin";
        ensure(rounding <= COARSEST_ROUNDING, ErrorKind::LimitExceeded, reason)?;
        Ok(rounding)
    }
}

fn is_flat(survey: &Survey) -> bool {
    let most = survey.exactness();
    let height = |&point: &Point| survey.frame.point::<3>(point).z.abs();
    let leans = |contact: &Contact| {
        let Contact { order, point, tangent, curvature } = contact.in_frame(&survey.frame);
        let heights = [point.z, tangent.z, curvature.z];
        heights[..order].iter().any(|height| height.abs() > (DERIVATIVE_GAIN * most).min(MOST_LEAN))
    };
    survey.vertices.points.iter().all(|point| height(point) <= most)
        && !survey.contacts.iter().any(leans)
}

/// Lets a mark stand in for a neighbour that is so close that the span between them would be lost
/// in rounding. The window's two ends always stay.
fn merge_close_marks(survey: &mut Survey) {
    let exactness = survey.exactness();
    let Survey { marks, vertices, frame, .. } = survey;
    let merged_limit = |kept: &Mark, dropped: &Mark| {
        let length = vertices.length_between(kept.vertex, dropped.vertex) / frame.radius;
        let close = length <= CLOSEST_MARKS.min(0.25 * dropped.limit).max(exactness);
        close.then(|| kept.limit.min(dropped.limit - length).max(0.0))
    };
    let end = marks[marks.len() - 1].vertex;
    marks.dedup_by(|mark, kept| {
        let limit = merged_limit(kept, mark).filter(|_| mark.vertex < end);
        if let Some(limit) = limit {
            *kept = Mark { vertex: kept.vertex, t: kept.t, limit, ..*mark };
        }
        limit.is_some()
    });
    if let [_, .., before, last] = &mut marks[..]
        && let Some(limit) = merged_limit(last, before)
    {
        *before = Mark { limit, ..*last };
        marks.pop();
    }
}
