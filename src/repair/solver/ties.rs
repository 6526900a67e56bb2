//! What keeps the new curve near the old: pairs of points, one on each, that pull together.
//!
//! Ties go both ways. With those from the old curve alone, a hairpin could grow a long loop.

use super::constraint::Constraint;
use crate::error::Result;
use crate::math::{Real, Vector};
use crate::memory::{collected, push, reserved};
use crate::repair::original::{Original, Survey};
use crate::repair::spline::{Basis, Spline};

/// The old polyline strays about this far, over the square of the spacing, from the chords between
/// its tied vertices. So a corner is always tied, and a gentle bend once in a span.
const SAG: f64 = 0.1;
/// Ties fall on vertices, so a chord may be this much longer than their even step.
const LONGEST_CHORD: f64 = 1.25;
/// Room for the ties of a few bends.
const USUAL_COUNT: usize = 512;
/// The weight that holds a knot on a pin. What it leaves is taken out at the end.
const PIN_WEIGHT: f64 = 1e7;
/// A tie whose slope along the curve is above this has met an end or a corner, and does not slide.
const STUCK: f64 = 0.2;

/// Which end of a tie slides to the foot of the other.
#[derive(Clone, Copy, PartialEq)]
pub enum Slides {
    OnNew,
    OnOld,
    /// Neither: the tie holds a mark's knot.
    Neither,
}

#[derive(Clone, Copy)]
pub struct Tie<const D: usize> {
    pub slides: Slides,
    /// The end on the new curve.
    pub place: f64,
    /// The end on the old polyline, and the leg that has it.
    pub point: Vector<f64, D>,
    pub leg: usize,
    /// From the old end to the new.
    pub offset: Vector<f64, D>,
    /// The unit vector along which the tie slides, or zero.
    pub tangent: Vector<f64, D>,
    /// The length of curve that the tie stands for.
    pub share: f64,
    /// The weights of the square of its length in the energy, and of the sixth power.
    pub weight: f64,
    pub emphasis: f64,
    /// The most that its length may be, and the constraint that sees to it.
    pub limit: f64,
    pub bound: Constraint,
    /// That constraint's gradient by the new end.
    pub slope: Vector<f64, D>,
}

impl<const D: usize> Tie<D> {
    fn new(slides: Slides, place: f64, leg: usize, original: &Original<'_, D>) -> Self {
        Self {
            slides,
            place,
            point: original.polyline.legs[leg].start,
            leg: leg.min(original.polyline.count() - 1),
            offset: Vector::ZERO,
            tangent: Vector::ZERO,
            share: 0.0,
            weight: 0.0,
            emphasis: 0.0,
            limit: f64::INFINITY,
            bound: Constraint::default(),
            slope: Vector::ZERO,
        }
    }

    /// Lets the sliding end follow the new curve, and measures the tie.
    #[inline]
    pub fn follow(&mut self, original: &Original<'_, D>, basis: &Basis, spline: &Spline<D>) {
        let tangent = match self.slides {
            Slides::OnNew => self.slide_on_new(basis, spline),
            Slides::OnOld => {
                let point = spline.point(basis.locate(self.place));
                let foot = original.polyline.descend(self.leg, point);
                self.leg = foot.leg;
                self.point = foot.point;
                self.offset = point - foot.point;
                original.polyline.legs[foot.leg].direction
            }
            Slides::Neither => {
                self.offset = spline.point(basis.locate(self.place)) - self.point;
                Vector::ZERO
            }
        };
        /// Below this length, a tie's slope means nothing.
        const SLACK: f64 = 0.01;
        let along = self.offset.dot(tangent);
        let stuck = along * along > STUCK * STUCK * (self.offset.norm_squared() + SLACK * SLACK);
        self.tangent = if stuck { Vector::ZERO } else { tangent };
    }

    /// Newton's method for the foot. Gives the unit tangent there.
    #[inline]
    fn slide_on_new(&mut self, basis: &Basis, spline: &Spline<D>) -> Vector<f64, D> {
        /// A step of less than this share of a span is followed by none that matters.
        const LAST_STEP: f64 = 0.05;
        const MAX_STEPS: usize = 8;
        /// Near a bend's centre the distance is flat, and Newton's step would be far too long.
        const FLATTEST: f64 = 0.25;
        let mut velocity = Vector::ZERO;
        for _ in 0..MAX_STEPS {
            let jet = spline.jet(basis.locate(self.place));
            let offset = jet.point - self.point;
            let speed_squared = jet.velocity.norm_squared() + f64::MIN_POSITIVE;
            let bowl =
                (speed_squared + offset.dot(jet.acceleration)).larger(FLATTEST * speed_squared);
            let mut step = (-offset.dot(jet.velocity) / bowl).larger(-1.0).smaller(1.0);
            if !basis.cyclic {
                step = step.larger(-self.place).smaller(basis.count() as f64 - self.place);
            }
            self.place += step;
            self.offset = jet.acceleration.fma(0.5 * step, jet.velocity).fma(step, offset);
            velocity = jet.acceleration.fma(step, jet.velocity);
            if step.abs() < LAST_STEP {
                break;
            }
        }
        velocity * (1.0 / (velocity.norm() + f64::MIN_POSITIVE))
    }
}

/// How many ties a span gets each way. A limit holds only at ties, so it needs more of them.
fn density(limit: f64) -> usize {
    if limit.is_finite() { 2 } else { 1 }
}

/// What the solver aims at, so that the measured move, with all its allowances, keeps `limit`.
fn aim(limit: f64, survey: &Survey) -> f64 {
    /// The solver stops this near its aim, as a share of the limit.
    const MARGIN: f64 = 2e-3;
    (limit * (1.0 - MARGIN) - 2.0 * survey.allowance()).max(0.5 * limit)
}

/// Ties from vertices of the old polyline, in order. `place_of` guesses the foot of an arc length.
pub fn from_old<const D: usize>(
    original: &Original<'_, D>,
    place_of: impl Fn(f64) -> f64,
) -> Result<Vec<Tie<D>>> {
    let (survey, legs) = (original.survey, &original.polyline.legs);

    let mut ties: Vec<Tie<D>> = reserved(legs.len().min(USUAL_COUNT))?;
    let mut add = |vertex: usize| {
        let limit = survey.limits[vertex.saturating_sub(1)..].iter().take(2.min(vertex + 1));
        let mut tie = Tie::new(Slides::OnNew, place_of(legs[vertex].arc), vertex, original);
        tie.limit = aim(limit.copied().fold(f64::INFINITY, f64::min), survey);

        push(&mut ties, tie)
    };
    for marks in survey.marks.windows(2) {
        let step = marks[0].spacing * survey.detail / density(marks[0].section_limit) as f64;
        let mut last = marks[0].vertex;
        add(last)?;
        for vertex in last + 1..marks[1].vertex {
            // Would the chord to the next vertex be too long, or leave this one too far aside?
            let chord = legs[vertex + 1].start - legs[last].start;
            let aside = (legs[vertex].start - legs[last].start).distance_squared_to_chord(chord);
            let too_long = chord.norm() > LONGEST_CHORD * step;
            if too_long || aside.sqrt() > SAG * step * step / survey.detail {
                add(vertex)?;
                last = vertex;
            }
        }
    }
    add(legs.len() - 1)?;
    Ok(ties)
}

/// Gives the ties from the old curve their weights. `reach` is the radius of the arc that a corner
/// weighs as much as: it is a single tie, and would otherwise be given up for the long arcs beside
/// it.
pub fn weigh<const D: usize>(ties: &mut [Tie<D>], basis: &Basis, reach: f64) -> Result<()> {
    /// A scribble weighs no more than this many passes along its spans, and this many hairpins.
    const MOST_PASSES: f64 = 3.0;
    const MOST_HAIRPINS: f64 = 1.0;
    let mut loads = collected(basis.widths.iter().map(|_| (0.0, 0.0)))?;
    for index in 0..ties.len() {
        let point = |index: usize| ties[index.min(ties.len() - 1)].point;
        let arriving = point(index) - point(index.saturating_sub(1));
        let leaving = point(index + 1) - point(index);
        let lengths = [arriving.norm(), leaving.norm()];
        // The distance between the two directions: near the angle, and 2 at a hairpin.
        let product = lengths[0] * lengths[1];
        let turn =
            (leaving * lengths[0] - arriving * lengths[1]).norm() / (product + f64::MIN_POSITIVE);
        let tie = &mut ties[index];
        tie.share = 0.5 * (lengths[0] + lengths[1]);
        tie.emphasis = turn;
        let load = &mut loads[basis.locate(tie.place).0];
        *load = (load.0 + tie.share, load.1 + turn);
    }
    for tie in ties {
        let span = basis.locate(tie.place).0;
        let (length, turn) = loads[span];
        tie.share *= (MOST_PASSES * basis.widths[span] / length).min(1.0);
        tie.weight = tie.share;
        tie.emphasis = tie.share + reach * tie.emphasis * (2.0 * MOST_HAIRPINS / turn).min(1.0);
    }
    Ok(())
}

/// Adds ties from the new curve, in order, and those of the marks.
pub fn add_from_new<const D: usize>(
    ties: &mut Vec<Tie<D>>,
    original: &Original<'_, D>,
    basis: &Basis,
    mark_knots: &[usize],
) -> Result<()> {
    let survey = original.survey;
    let from_old = ties.len();
    let mut nearest = 0;
    for (knots, mark) in mark_knots.windows(2).zip(&survey.marks) {
        let count = density(mark.section_limit);
        let is_last = knots[1] == basis.count();
        for index in knots[0] * count..knots[1] * count + usize::from(is_last && !basis.cyclic) {
            let place = index as f64 / count as f64;
            while nearest + 1 < from_old
                && ties[nearest].place + ties[nearest + 1].place < 2.0 * place
            {
                nearest += 1;
            }
            let mut tie = Tie::new(Slides::OnOld, place, ties[nearest].leg, original);
            tie.share = basis.widths[basis.locate(place).0] / count as f64;
            tie.weight = tie.share;
            tie.emphasis = tie.share;
            tie.limit = aim(mark.section_limit, survey);
            push(ties, tie)?;
        }
    }
    for (&knot, mark) in mark_knots.iter().zip(&survey.marks) {
        let mut tie = Tie::new(Slides::Neither, knot as f64, mark.vertex, original);
        tie.share = mark.spacing;
        if mark.limit == 0.0 {
            tie.weight = PIN_WEIGHT;
        } else if mark.limit < survey.overall_limit {
            tie.limit = aim(mark.limit, survey);
        } else {
            continue;
        }
        push(ties, tie)?;
    }
    Ok(())
}

/// On a rough old curve a foot catches on every bump. This offers each tie from the new curve the
/// old end of the nearest tie that goes the other way.
pub fn free_caught_feet<const D: usize>(ties: &mut [Tie<D>], original: &Original<'_, D>) {
    let (from_old, from_new) =
        ties.split_at_mut(ties.partition_point(|tie| tie.slides == Slides::OnNew));
    let mut nearest = 0;
    for tie in from_new.iter_mut().filter(|tie| tie.slides == Slides::OnOld) {
        while nearest + 1 < from_old.len()
            && from_old[nearest].place + from_old[nearest + 1].place < 2.0 * tie.place
        {
            nearest += 1;
        }
        let point = tie.point + tie.offset;
        let foot = original.polyline.descend(from_old[nearest].leg, point);
        if foot.distance_squared < tie.offset.norm_squared() {
            tie.leg = foot.leg;
        }
    }
}
