//! A window's new stretch, in the curve's own coordinates and parameter.

use super::check::{Move, interpolate};
use super::contact::Contact;
use super::solver::{KNOT_ROUNDING, Solver};
use crate::curve::{Cubic, Span};
use crate::error::{ErrorKind, Result, ensure};
use crate::limits::MIN_STEP;
use crate::math::Point;
use crate::memory::{collected, push, reserved};

/// How far, in radii along the curve, the new parameter may run ahead of the old or behind it.
/// Within that its pace is kept, so that the joints are C² and need only single knots.
const DRIFT: f64 = 1.0;
/// The least width of the parameter at one pace, as a share of its size.
const NARROWEST_RUN: f64 = 1e-7;
/// The most that moving the knots by 1 changes the second derivative on a span of width 1.
const KNOT_GAIN: f64 = 8.0;

/// One new segment, on a local parameter from 0 to 1.
#[derive(Clone, Copy)]
pub struct NewSegment {
    pub span: Span,
    /// The span's width before its ends were rounded.
    pub width: f64,
    pub start: Point,
    pub chord: Point,
    /// The acceleration at each end.
    pub accelerations: [Point; 2],
    /// Whether the parameter keeps its pace at the start. Curvature is continuous either way.
    pub same_pace: bool,
    /// The place of the old curve that answers to the start.
    pub old_t: f64,
}

impl NewSegment {
    /// What a stretch must have to meet this segment's start smoothly.
    pub fn contact(&self) -> Contact {
        let [acceleration, last] = self.accelerations;
        let velocity = Cubic::new(self.chord, acceleration, last).velocity;
        let rate = 1.0 / velocity.norm_squared();
        let curvature = (acceleration - acceleration.along(velocity)) * rate;
        Contact { order: 3, point: self.start, tangent: velocity * rate.sqrt(), curvature }
    }
}

/// What replaces a window.
pub struct NewStretch {
    /// In the order of travel, which may lead across the seam.
    pub segments: Vec<NewSegment>,
    pub end: Point,
    /// The largest move, never understated, and where on the old curve it is.
    pub max_move: f64,
    pub t: f64,
    /// Whether more room at the start, or at the end, would let it move less.
    pub cramped: [bool; 2],
}

/// A knot whose parameter is given: the knots between two such get theirs by their widths.
#[derive(Clone, Copy)]
struct Anchor {
    knot: usize,
    /// With a lap added past the seam.
    unwrapped: f64,
    t: f64,
}

impl NewStretch {
    pub fn new<const D: usize, const W: usize>(
        solver: &Solver<'_, D, W>,
        matches: &[[f64; 2]],
        moved: Move,
        domain: Span,
    ) -> Result<Self> {
        let Solver { original, basis, spline, .. } = solver;
        let frame = &original.survey.frame;
        let pacing = Pacing::new(solver, matches, domain)?;
        let anchors = pacing.anchors(solver)?;
        let in_one_run = basis.cyclic && anchors.len() == 2;
        let mut segments = reserved(basis.count())?;
        for pair in anchors.windows(2) {
            let (first, last) = (pair[0], pair[1]);
            let from = if first.t == domain.end { domain.start } else { first.t };
            let to = if last.t == domain.start { domain.end } else { last.t };
            let pace = (to - from) / (pacing.lengths[last.knot] - pacing.lengths[first.knot]);
            let parameter = |knot: usize| match knot == last.knot {
                true => to,
                false => from + pace * (pacing.lengths[knot] - pacing.lengths[first.knot]),
            };
            for index in first.knot..last.knot {
                let span = Span { start: parameter(index), end: parameter(index + 1) };
                let reason = "the parameter has too few digits for the new segments; \
                              give the curve a domain that starts near 0";
                ensure(span.end - span.start >= MIN_STEP, ErrorKind::LimitExceeded, reason)?;
                let ends = [spline.knots[index], spline.knots[index + 1]];
                let square = basis.widths[index].powi(2);
                // A single knot that is rounded moves the curve beside it, and a triple one does
                // not.
                let knot_error = f64::EPSILON * from.abs().max(to.abs()) / pace;
                let fine = KNOT_GAIN * knot_error <= KNOT_ROUNDING * square;
                let segment = NewSegment {
                    span,
                    width: pace * basis.widths[index],
                    start: frame.curve_point(ends[0].point),
                    chord: frame.curve_vector(spline.chord(index)),
                    accelerations: ends.map(|end| frame.curve_vector(end.acceleration * square)),
                    same_pace: fine && (index > first.knot || in_one_run),
                    old_t: wrapped(pacing.parameters[index], domain),
                };
                push(&mut segments, segment)?;
            }
        }

        // Points that stay are the old curve's own, to the last digit.
        let survey = original.survey;
        let mut end = frame.curve_point(spline.knots[basis.count()].point);
        let marks = solver.mark_knots.iter().zip(&survey.marks);
        let pins = marks.filter(|(_, mark)| mark.limit == 0.0);
        let pins = pins.map(|(&knot, mark)| (knot, survey.vertices.points[mark.vertex]));
        let ends = [0, basis.count()].into_iter().zip(survey.contacts);
        let ends = ends.filter(|(_, contact)| contact.order > 0);
        for (knot, point) in pins.chain(ends.map(|(knot, contact)| (knot, contact.point))) {
            *segments.get_mut(knot).map_or(&mut end, |segment| &mut segment.start) = point;
        }
        let unwrapped = survey.vertices.parameters[moved.vertex];
        Ok(Self {
            segments,
            end,
            max_move: moved.bound * frame.radius,
            t: wrapped(unwrapped, domain),
            cramped: solver.cramped(),
        })
    }
}

fn wrapped(t: f64, domain: Span) -> f64 {
    if t > domain.end { domain.start + (t - domain.end) } else { t }
}

/// How the old parameter runs along the new curve.
struct Pacing {
    domain: Span,
    /// At each knot: the sum of the widths before it, and the old curve's arc length and
    /// parameter at the place that answers to it.
    lengths: Vec<f64>,
    arcs: Vec<f64>,
    parameters: Vec<f64>,
    /// The parameter and the arc length at each vertex of the old polyline.
    old: Vec<[f64; 2]>,
}

impl Pacing {
    fn new<const D: usize, const W: usize>(
        solver: &Solver<'_, D, W>,
        matches: &[[f64; 2]],
        domain: Span,
    ) -> Result<Self> {
        let knots = 0..solver.basis.count() + 1;
        let mut sum = 0.0;
        let lengths = collected(knots.clone().map(|knot| {
            sum += knot.checked_sub(1).map_or(0.0, |span| solver.basis.widths[span]);
            sum
        }))?;
        let original = solver.original;
        let vertices = original.survey.vertices.parameters.iter().zip(&original.polyline.legs);
        let old = collected(vertices.map(|(&t, leg)| [t, leg.arc]))?;
        let arcs = collected(interpolate(matches, knots.map(|knot| knot as f64), 1))?;
        let parameters = collected(interpolate(&old, arcs.iter().copied(), 1))?;
        Ok(Self { domain, lengths, arcs, parameters, old })
    }

    /// The marks, the seam, and as few more as keep the drift small.
    fn anchors<const D: usize, const W: usize>(
        &self,
        solver: &Solver<'_, D, W>,
    ) -> Result<Vec<Anchor>> {
        let survey = solver.original.survey;
        let mut anchors: Vec<Anchor> = Vec::new();
        let mut seam_ahead = false;
        for (&knot, mark) in solver.mark_knots.iter().zip(&survey.marks) {
            if let (Some(last), true) = (anchors.last(), seam_ahead) {
                let inner = &self.parameters[last.knot + 1..knot - 1];
                let knot = last.knot + 1 + inner.partition_point(|&t| t < self.domain.end);
                self.reach(
                    &mut anchors,
                    Anchor { knot, unwrapped: self.domain.end, t: self.domain.end },
                )?;
            }
            self.reach(
                &mut anchors,
                Anchor { knot, unwrapped: survey.vertices.parameters[mark.vertex], t: mark.t },
            )?;
            seam_ahead = mark.holds_seam;
        }
        Ok(anchors)
    }

    /// Adds `goal`, and before it an anchor wherever the drift is worst, until none is too large.
    fn reach(&self, anchors: &mut Vec<Anchor>, goal: Anchor) -> Result<()> {
        /// An anchor that is not due yet waits here. Past this many, the drift is left as it is.
        const MAX_WAITING: usize = 32;
        let mut waiting = [goal; MAX_WAITING];
        let mut count = 1;
        while count > 0 {
            let next = waiting[count - 1];
            match anchors.last().and_then(|&last| self.worst_drift(last, next)) {
                Some(anchor) if count < MAX_WAITING => {
                    waiting[count] = anchor;
                    count += 1;
                }
                _ => {
                    push(anchors, next)?;
                    count -= 1;
                }
            }
        }
        Ok(())
    }

    fn worst_drift(&self, first: Anchor, last: Anchor) -> Option<Anchor> {
        let width = last.unwrapped - first.unwrapped;
        let pace = width / (self.lengths[last.knot] - self.lengths[first.knot]);
        let inner = first.knot + 1..last.knot;
        let even =
            |knot: usize| first.unwrapped + pace * (self.lengths[knot] - self.lengths[first.knot]);
        let behind =
            self.old[1..self.old.len() - 1].partition_point(|vertex| vertex[0] <= first.unwrapped);
        let arcs = interpolate(&self.old[behind..], inner.clone().map(even), 0);
        // Each side must keep enough digits of the parameter for its spans.
        let least = NARROWEST_RUN * first.unwrapped.abs().max(last.unwrapped.abs());
        let usable = |&(knot, _): &(usize, f64)| {
            (first.unwrapped + least..last.unwrapped - least).contains(&self.parameters[knot])
        };
        let drifts = inner.zip(arcs).map(|(knot, arc)| (knot, (arc - self.arcs[knot]).abs()));
        let (knot, drift) = drifts.filter(usable).max_by(|a, b| a.1.total_cmp(&b.1))?;
        let unwrapped = self.parameters[knot];
        (drift > DRIFT).then_some(Anchor { knot, unwrapped, t: wrapped(unwrapped, self.domain) })
    }
}
