//! A polyline within given limits of the curve, with few points.
//!
//! Each step is stretched as far as the limits allow, across knots too. A step is judged by the
//! control points of its pieces, which bound the whole of it, so nothing is left to sampling.

use crate::curve::{Curve, Segment};
use crate::error::{ErrorKind, Result, ensure, ensure_finite};
use crate::limits::check_count;
use crate::math::{Point, Real};
use crate::memory::push;

/// Halvings of a piece that bring its control points within 1% of the curve.
const DEPTH: u32 = 3;
/// Below this angle, rounding turns the tangent more than the limit allows.
const MIN_ANGLE: f64 = 1e-9;
/// A piece whose control points stay within this share of the limits is not halved.
const COMFORTABLE: f64 = 0.7;
/// A step can cross a corner that turns by less than this share of the angle, which is under half.
const CROSSABLE: f64 = 0.45;
/// A step this far past a limit is judged no further.
const HOPELESS: f64 = 8.0;

struct Limits<'a> {
    curve: &'a Curve,
    deviation: f64,
    /// The tangent of the largest angle between the curve and a step's chord, if that is limited.
    slope: Option<f64>,
}

/// One step, being judged.
struct Step<'a> {
    limits: &'a Limits<'a>,
    chord: Point,
    /// How far rounding may have moved the chord's end.
    chord_error: f64,
    /// The worst share of a limit so far, scaled to grow in proportion to the step's length.
    load: f64,
}

/// A part of a segment, in its local parameter.
#[derive(Clone, Copy)]
struct Piece<'a> {
    segment: &'a Segment<'a>,
    from: f64,
    width: f64,
}

impl<'a> Piece<'a> {
    /// The part of a segment that lies between two of the curve's parameters.
    fn between(segment: &'a Segment<'a>, from: f64, to: f64) -> Self {
        let (start, end) = (from.max(segment.start), to.min(segment.end));
        Self {
            segment,
            from: segment.local(start),
            width: (end - start) / (segment.end - segment.start),
        }
    }

    fn halves(self) -> [Self; 2] {
        let width = 0.5 * self.width;
        [Self { width, ..self }, Self { from: self.from + width, width, ..self }]
    }

    /// From its start to its end, and how far rounding may have moved that.
    fn chord(&self) -> (Point, f64) {
        let mut chord = Point::ZERO;
        let error = self.segment.control_polygon(self.from, self.width, &mut |point| chord = point);
        (chord, error)
    }
}

impl Step<'_> {
    /// Takes in a piece that starts at `offset` from the step's start.
    fn judge(&mut self, offset: Point, piece: Piece<'_>, depth: u32) {
        let Piece { segment, from, width } = piece;
        let mut farthest = offset.distance_squared_to_chord(self.chord);
        segment.control_polygon(from, width, &mut |control| {
            farthest = farthest.larger((offset + control).distance_squared_to_chord(self.chord));
        });
        let mut load = (farthest.sqrt() / self.limits.deviation).sqrt();
        let length = self.chord.norm();
        if let Some(limit) = self.limits.slope.filter(|_| length >= self.chord_error) {
            // The parameter itself is rounded, so a step cannot end exactly on a cusp.
            let lap = segment.end - segment.start;
            let [start, end] = [from, from + width].map(|u| (segment.start + u * lap).abs());
            let slack = f64::EPSILON * start.max(end) / lap;
            segment.tangent_cone(from, width, slack, &mut |tangent, error_bound| {
                let speed = tangent.norm();
                if speed > error_bound {
                    let rounding = error_bound * length + speed * self.chord_error;
                    let across = tangent.cross(self.chord).0.norm() - rounding;
                    let along = tangent.dot(self.chord);
                    load = load.larger(if along > 0.0 {
                        across / (along * limit)
                    } else {
                        f64::INFINITY
                    });
                }
            });
        }
        if load <= self.load.larger(COMFORTABLE) || depth == 0 {
            self.load = self.load.larger(load);
        } else {
            let [first, second] = piece.halves();
            self.judge(offset, first, depth - 1);
            self.judge(offset + first.chord().0, second, depth - 1);
        }
    }
}

impl Limits<'_> {
    /// At most 1 when the step from `from` to `to` keeps the limits.
    fn load(&self, from: f64, to: f64) -> f64 {
        let curve = self.curve;
        let (first, last) =
            (curve.segment_index(from), curve.segment_index(to.next_down().max(from)));
        let chord_of = |index: usize| Piece::between(&curve.segment(index), from, to).chord();
        let gap = |index: usize| match index < curve.segment_count() && curve.continuity(index).gap
        {
            true => curve.gap_before(index),
            false => Point::ZERO,
        };
        let (lead, lead_error) = chord_of(first);
        let offset = |index: usize| match index == first {
            true => Point::ZERO,
            false => {
                lead + gap(first + 1) + (curve.node(index).point() - curve.node(first + 1).point())
            }
        };
        let (tail, tail_error) = chord_of(last);
        // A breakpoint's point lies beyond any gap there.
        let tail = if to == curve.knot(last + 1) { tail + gap(last + 1) } else { tail };
        let chord_error = lead_error.max(tail_error);
        let mut step = Step { limits: self, chord: offset(last) + tail, chord_error, load: 0.0 };
        for index in first..=last {
            step.judge(offset(index), Piece::between(&curve.segment(index), from, to), DEPTH);
            if step.load > HOPELESS {
                break;
            }
        }
        step.load
    }

    /// The end of a nearly longest step from `from`, no later than `stop`.
    fn reach(&self, from: f64, stop: f64, guess: f64) -> Result<f64> {
        let (mut good, mut good_load, mut bad) = (from, 0.0, f64::INFINITY);
        let mut trial = from + guess;
        for round in 0.. {
            trial = trial.max(good.next_up()).min(stop);
            if trial >= bad {
                break;
            }
            let load = self.load(from, trial);
            if load <= 1.0 {
                (good, good_load) = (trial, load);
            } else {
                bad = trial;
            }
            let slack = if good_load > 0.9 { 0.06 } else { 1e-6 };
            if good == stop || bad - good <= slack * (good - from) {
                break;
            }
            // Aim just across the limit, to close the bracket; where that fails, double or bisect.
            let aim = if load > 0.95 && load <= 1.0 { 1.025 } else { 0.985 };
            trial = from + (trial - from) * (aim / load).clamp(1.0 / HOPELESS, HOPELESS);
            if bad == f64::INFINITY && round > 1 {
                trial = trial.max(good + (good - from));
            } else if bad < f64::INFINITY
                && (trial <= good || trial >= bad || (round > 3 && good > from))
            {
                trial = good + 0.5 * (bad - good);
            }
        }
        if good > from {
            return Ok(good);
        }
        // A turn within one rounding of the parameter is a cusp in all but name, and may stand.
        let reason = "the parameter is too coarse to keep max_deviation; allow more";
        ensure(
            Limits { slope: None, ..*self }.load(from, bad) <= 1.0,
            ErrorKind::LimitExceeded,
            reason,
        )?;
        Ok(bad)
    }

    /// A corner near the end of a step makes a better vertex than a point just past it.
    fn last_corner(&self, from: f64, to: f64) -> Option<f64> {
        let (curve, earliest) = (self.curve, to - 0.2 * (to - from));
        let knots = (0..=curve.segment_index(to)).rev();
        let corner = knots
            .take_while(|&knot| curve.knot(knot) > earliest)
            .find(|&knot| curve.is_corner(knot))?;
        Some(curve.knot(corner)).filter(|&t| self.load(from, t) <= 1.0)
    }

    /// Roughly how many steps are needed, and seldom more.
    fn estimate(&self) -> f64 {
        let count = |index: usize| {
            let segment = &self.curve.segment(index);
            let half = |from: f64| {
                let [middle, chord] =
                    [0.25, 0.5].map(|width| Piece { segment, from, width }.chord().0);
                let by_deviation =
                    (middle.distance_squared_to_chord(chord).sqrt() / self.deviation).sqrt();
                let sine = middle.cross(chord).0.norm()
                    / (middle.norm() * chord.norm() + f64::MIN_POSITIVE);
                by_deviation.max(self.slope.map_or(0.0, |slope| 2.0 * sine / slope))
            };
            // Where a segment needs less than a few steps, one step may span many like it.
            Some(half(0.0) + half(0.5)).filter(|&steps| steps > 4.0).unwrap_or(0.0)
        };
        (0..self.curve.segment_count()).map(count).sum()
    }
}

impl Curve {
    /// The parameters of a polyline from the domain's start to its end.
    ///
    /// Each point of the curve is within `max_deviation` of its step's chord. If `max_angle` is
    /// above 0, each tangent is within half of it, in radians, of that chord; so two tangents of a
    /// step, and two neighbouring chords, differ by at most `max_angle`. Cusps and sharper corners
    /// are then vertices.
    pub fn tessellate(&self, max_deviation: f64, max_angle: f64) -> Result<Vec<f64>> {
        use ErrorKind::{InvalidArgument, LimitExceeded};
        ensure_finite(
            &[max_deviation, max_angle],
            "a limit of the tessellation is NaN or infinite",
        )?;
        ensure(max_deviation > 0.0, InvalidArgument, "max_deviation must be above 0")?;
        ensure(max_angle >= 0.0, InvalidArgument, "max_angle is negative; use 0 for no limit")?;
        ensure(
            max_angle == 0.0 || max_angle >= MIN_ANGLE,
            LimitExceeded,
            "max_angle is below 1e-9; allow more",
        )?;
        let (low, high) = self.bounds();
        let rounding =
            4.0 * f64::EPSILON * low.into_iter().chain(high).map(f64::abs).fold(0.0, f64::max);
        let reason = "max_deviation is within the rounding of the coordinates; allow more";
        ensure(max_deviation > 2.0 * rounding, LimitExceeded, reason)?;
        let slope = (max_angle > 0.0).then(|| (0.5 * max_angle).min(1.57).tan());
        let limits = Limits { curve: self, deviation: max_deviation - rounding, slope };
        check_count(limits.estimate() as usize)?;

        let domain = self.domain();
        let stops =
            if max_angle > 0.0 { self.vertices(CROSSABLE * max_angle)? } else { Vec::new() };
        let mut parameters = Vec::new();
        let (mut at, mut width) = (domain.start, self.node(0).width());
        push(&mut parameters, at)?;
        for stop in stops.into_iter().chain([domain.end]) {
            while at < stop {
                let mut next = limits.reach(at, stop, width)?;
                if next < stop && self.has_corners() {
                    next = limits.last_corner(at, next).unwrap_or(next);
                }
                push(&mut parameters, next)?;
                (at, width) = (next, next - at);
            }
        }
        Ok(parameters)
    }

    /// The cusps, and the joints that turn by at least `angle`, rising.
    fn vertices(&self, angle: f64) -> Result<Vec<f64>> {
        let mut vertices = Vec::new();
        for peak in self.peaks_from(f64::INFINITY)? {
            let place = self.place_of(peak.t);
            if place.u > 0.0 || self.may_stop_before(place.segment) {
                push(&mut vertices, peak.t)?;
            }
        }
        if self.has_joints() {
            let joints = self.joints()?;
            let mut sharp = joints.iter().filter(|joint| joint.angle >= angle);
            sharp.try_for_each(|joint| push(&mut vertices, joint.t))?;
        }
        vertices.sort_unstable_by(f64::total_cmp);
        Ok(vertices)
    }
}
