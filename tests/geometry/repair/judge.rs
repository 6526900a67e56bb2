//! What every repair promises, checked by sampling and by the queries that other tests vouch for.

use fairline::{Curve, Hold, Keep, Repair, RepairError, RepairOptions};

use super::imported;
use crate::support::{Probe, V, angle, assert_near, spread};

/// A repair's options, open to the judge. A hold is a start, an end and a limit.
#[derive(Clone, Debug, Default)]
pub struct Asked {
    pub radius: f64,
    pub max_move: f64,
    pub ends: [Keep; 2],
    pub holds: Vec<[f64; 3]>,
}

pub fn radius(radius: f64) -> Asked {
    Asked { radius, ..Asked::default() }
}

/// The furthest that a window reaches from a tight span, in radii along the curve.
const REACH: f64 = 17.0;

impl Asked {
    pub fn within(self, max_move: f64) -> Self {
        Self { max_move, ..self }
    }

    pub fn keeping(self, start: Keep, end: Keep) -> Self {
        Self { ends: [start, end], ..self }
    }

    pub fn holding(mut self, start: f64, end: f64, max_move: f64) -> Self {
        self.holds.push([start, end, max_move]);
        self
    }

    pub fn unjudged(&self, old: &Curve) -> Result<Repair, RepairError> {
        let holds: Vec<Hold> =
            self.holds.iter().map(|&[a, b, limit]| Hold::new(a, b, limit)).collect();
        let options = RepairOptions::new(self.radius).max_move(self.max_move).holds(&holds);
        old.repair(&options.ends(self.ends[0], self.ends[1]))
    }

    /// A repair that must succeed and keep every promise.
    #[track_caller]
    pub fn of(&self, old: &Curve) -> Repair {
        let repair = self.unjudged(old).unwrap_or_else(|error| panic!("{self:?}: {error:?}"));
        self.judge(old, &repair);
        repair
    }

    #[track_caller]
    pub fn judge(&self, old: &Curve, repair: &Repair) {
        let new = &repair.curve;
        assert_eq!(new.domain(), old.domain());
        assert_eq!((new.is_closed(), new.dimension()), (old.is_closed(), old.dimension()));
        let (low, high) = old.bounds();
        let reach = low.into_iter().chain(high).map(f64::abs).fold(self.radius, f64::max);
        let pair = Pair { old, new, radius: self.radius, slack: 64.0 * f64::EPSILON * reach };
        pair.judge_curvature(repair.radius);
        pair.judge_smoothness();
        pair.judge_move(repair);
        pair.judge_locality();
        assert!(self.max_move == 0.0 || repair.max_move <= self.max_move, "{repair:?}");
        self.holds.iter().for_each(|&hold| pair.judge_hold(hold));
        if !old.is_closed() {
            pair.judge_end(old.domain().start, self.ends[0]);
            pair.judge_end(old.domain().end, self.ends[1]);
        }
    }
}

struct Pair<'a> {
    old: &'a Curve,
    new: &'a Curve,
    radius: f64,
    /// How far rounding may move a point.
    slack: f64,
}

fn distance(curve: &Curve, point: V) -> f64 {
    curve.closest_point(point.into()).unwrap().distance
}

/// The largest distance from one curve to the whole of the other, over some parameters.
fn farthest(from: &Curve, to: &Curve, parameters: impl IntoIterator<Item = f64>) -> f64 {
    parameters.into_iter().map(|t| distance(to, from.at(t))).fold(0.0, f64::max)
}

/// The largest distance between two curves, both ways, by samples.
pub fn measured_move(old: &Curve, new: &Curve) -> f64 {
    let of_old = old.samples(8).into_iter().chain(new.samples(8));
    farthest(old, new, of_old).max(farthest(new, old, new.samples(8)))
}

fn curvature_vector(curve: &Curve, t: f64) -> V {
    let (velocity, acceleration) = (curve.derivative(t, 1), curve.derivative(t, 2));
    velocity.cross(&acceleration).cross(&velocity) / velocity.norm_squared().powi(2)
}

impl Pair<'_> {
    #[track_caller]
    fn judge_curvature(&self, reported: f64) {
        let most = (1.0 + 1e-9) / self.radius;
        assert_eq!(reported, 1.0 / self.new.max_curvature().curvature);
        assert!(1.0 / reported <= most, "the radius is {reported}");
        // A host gets rounded poles. Each segment is judged alone, as some corners are meant.
        let host = imported::<3>(self.new, |pole| pole);
        for (start, end) in host.pieces(host.domain().start, host.domain().end) {
            let margin = 1e-6 * (end - start);
            let peak = host.max_curvature_in(start + margin, end - margin).unwrap();
            assert!(peak.curvature <= most, "the exported curve has {peak:?}");
        }
    }

    /// Point, tangent and curvature are continuous at each breakpoint that the repair made.
    #[track_caller]
    fn judge_smoothness(&self) {
        let old_knots = self.old.knots();
        let is_old = |t: &f64| old_knots.binary_search_by(|knot| knot.total_cmp(t)).is_ok();
        let knots = self.new.knots();
        let count = knots.len() - 1;
        for index in usize::from(!self.new.is_closed())..count {
            let (t, last) = (knots[index], if index == 0 { count } else { index });
            let untouched = is_old(&t)
                && [knots[last - 1] + knots[last], t + knots[index + 1]].iter().all(|sum| {
                    (self.new.at(0.5 * sum) - self.old.at(0.5 * sum)).norm() <= self.slack
                });
            let meant =
                self.old.joints().unwrap().iter().any(|joint| joint.t == t && joint.angle > 0.0)
                    && self.old.curvature_at(t).unwrap().is_finite()
                    && self.new.joints().unwrap().iter().any(|joint| joint.t == t);
            if untouched || (is_old(&t) && meant) {
                continue;
            }
            let before = knots[last].next_down();
            let velocities = [before, t].map(|t| self.new.derivative(t, 1));
            let step = velocities[0] * (knots[last] - before);
            let slack = self.slack + 1e-10 * self.radius;
            assert_near(
                self.new.at(before) + step,
                self.new.at(t),
                slack,
                format_args!("gap at {t}"),
            );
            let looseness = 1e-7 + 1e3 * (self.slack + step.norm()) / self.radius;
            assert!(angle(velocities[0], velocities[1]) <= looseness, "kink at {t}");
            let [left, right] = [before, t].map(|t| curvature_vector(self.new, t) * self.radius);
            assert_near(left, right, looseness, format_args!("curvature jumps at {t}"));
        }
    }

    #[track_caller]
    fn judge_move(&self, repair: &Repair) {
        let measured = measured_move(self.old, self.new);
        // The closest point is right to 1e-12 of the curve's size.
        let (low, high) = self.old.bounds();
        let slack = self.slack + 1e-12 * (V::from(high) - V::from(low)).norm();
        assert!(measured <= repair.max_move + slack, "moved {measured}: {repair:?}");
        let domain = self.old.domain();
        assert!((domain.start..=domain.end).contains(&repair.t), "{repair:?}");
    }

    #[track_caller]
    fn judge_locality(&self) {
        let domain = self.old.domain();
        let arc = |t: f64| self.old.length(domain.start, t).unwrap();
        let lap = if self.old.is_closed() { arc(domain.end) } else { f64::INFINITY };
        let spans = self.old.tight_spans(self.radius).unwrap();
        let spans: Vec<_> = spans.iter().map(|span| (arc(span.start), arc(span.end))).collect();
        for t in spread(domain.start, domain.end, 200) {
            let here = arc(t);
            let gap = |&(start, end): &(f64, f64)| {
                (start - here).max(here - end).min(lap - (end - here).max(here - start))
            };
            if spans.iter().all(|span| gap(span) > REACH * self.radius) {
                assert_near(self.new.at(t), self.old.at(t), self.slack, format_args!("at {t}"));
            }
        }
    }

    #[track_caller]
    fn judge_hold(&self, [start, end, limit]: [f64; 3]) {
        let parameters = || spread(start, end, if start < end { 200 } else { 0 });
        let moved = match limit {
            0.0 => {
                parameters().map(|t| (self.new.at(t) - self.old.at(t)).norm()).fold(0.0, f64::max)
            }
            _ => farthest(self.old, self.new, parameters()).max(farthest(
                self.new,
                self.old,
                parameters(),
            )),
        };
        assert!(moved <= limit + self.slack, "the hold from {start} to {end} moved {moved}");
    }

    #[track_caller]
    fn judge_end(&self, t: f64, keep: Keep) {
        if keep != Keep::Nothing {
            assert_near(self.new.at(t), self.old.at(t), self.slack, "an end");
        }
        if keep == Keep::Direction {
            let turn = angle(self.new.derivative(t, 1), self.old.derivative(t, 1));
            assert!(turn <= 1e-9 + 1e3 * self.slack / self.radius, "an end turned by {turn}");
        }
    }
}
