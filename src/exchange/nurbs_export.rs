//! Any curve as one clamped NURBS, exactly.

use std::ops::Range;

use crate::curve::Curve;
use crate::error::{ErrorKind, Result, ensure};
use crate::limits::check_count;
use crate::math::Row;
use crate::math::nurbs::Nurbs;
use crate::memory::{collected, extend, push};

/// Weights are scaled to agree at each joint, and must stay between this and its inverse. A
/// host can then multiply two of them.
const HEAVIEST: f64 = 1e150;

/// Poles with their weights, and knots.
type Lists = (Vec<Row>, Vec<f64>);

impl Curve {
    /// The poles of the curve as a clamped NURBS of its [`degree`](Self::degree), with the same
    /// point at each parameter. The two poles beside a gap become their mean.
    pub fn nurbs_poles(&self) -> Result<Vec<[f64; 3]>> {
        collected(self.to_nurbs()?.0.iter().map(|pole| pole.vector().to_array()))
    }

    /// A weight for each of the [`nurbs_poles`](Self::nurbs_poles), rational or not.
    pub fn nurbs_weights(&self) -> Result<Vec<f64>> {
        collected(self.to_nurbs()?.0.iter().map(|pole| pole.weight()))
    }

    /// The knots that go with the [`nurbs_poles`](Self::nurbs_poles): as many as those, plus the
    /// degree, plus 1.
    pub fn nurbs_knots(&self) -> Result<Vec<f64>> {
        Ok(self.to_nurbs()?.1)
    }

    fn to_nurbs(&self) -> Result<Lists> {
        let count = self.segment_count();
        let (mut poles, mut knots) = (Vec::<Row>::new(), Vec::new());
        push(&mut knots, self.knot(0))?;
        let mut stretches = self.stretches().iter().peekable();
        let mut first = 0;
        while first < count {
            let mut nurbs = match stretches.next_if(|stretch| stretch.first_segment == first) {
                Some(stretch) => stretch.nurbs.copied()?,
                None => {
                    let limit = stretches.peek().map_or(count, |stretch| stretch.first_segment);
                    self.run_as_nurbs(first..limit)?
                }
            };
            while nurbs.degree < self.degree() {
                nurbs = nurbs.elevated()?;
            }
            // Neighbours share the pole at their joint, so their weights must agree there.
            if let Some(shared) = poles.pop() {
                let factor = shared.weight() / nurbs.poles[0].weight();
                for pole in &mut nurbs.poles {
                    pole.0[3] *= factor;
                    let reason =
                        "the parts' weights drift too far for one NURBS; export fewer at a time";
                    let within = (1.0 / HEAVIEST..=HEAVIEST).contains(&pole.weight());
                    ensure(within || factor == 1.0, ErrorKind::LimitExceeded, reason)?;
                }
                nurbs.poles[0].0[3] = shared.weight();
            }
            if self.continuity(first).gap {
                nurbs.poles[0] = Row::new(self.joint_point(first), nurbs.poles[0].weight());
            }
            check_count(knots.len() + nurbs.poles.len() + nurbs.degree)?;
            extend(&mut poles, &nurbs.poles)?;
            for (span, copies) in nurbs.copies().take(nurbs.span_count()).enumerate() {
                (0..copies).try_for_each(|_| push(&mut knots, self.knot(first + span)))?;
            }
            first += nurbs.span_count();
        }
        (0..=self.degree()).try_for_each(|_| push(&mut knots, self.knot(count)))?;
        if let [start, .., end] = &mut poles[..]
            && self.is_closed()
        {
            *end = Row::new(start.vector(), end.weight());
        }
        Ok((poles, knots))
    }

    /// The start of some segments that came from no spline: one arc, or all the cubics in a row.
    fn run_as_nurbs(&self, segments: Range<usize>) -> Result<Nurbs> {
        let first = segments.start;
        let Some(segment) = self.rational(first).filter(|_| !self.is_cubic_segment(first)) else {
            let run = segments.take_while(|&index| self.is_cubic_segment(index));
            return self.cubics_as_nurbs(first..first + run.count());
        };
        let (origin, degree) = (self.node(first).point(), segment.degree());
        let mut poles = collected(segment.poles())?;
        let unit = poles[0].weight();
        for pole in &mut poles {
            *pole = Row::new(origin + pole.vector(), pole.weight() / unit);
        }
        poles[degree] = Row::new(self.end_of(first), poles[degree].weight());
        Nurbs::new(degree, poles, [(0.0, degree), (1.0, degree)].into_iter())
    }
}
