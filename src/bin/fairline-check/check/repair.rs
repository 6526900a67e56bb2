//! Repairs a curve that breaks `--min-radius`.

use fairline::Curve;

use super::{Bends, Checked};

/// What became of a curve that had to be repaired.
pub enum Repair {
    /// The largest move is at `t`.
    Done { before: Box<Original>, max_move: f64, t: f64 },
    /// The curve is as it was. A repair to `reachable` succeeds, unless that is 0.
    Failed { reachable: f64, t: f64 },
}

/// A curve before its repair.
pub struct Original {
    pub curve: Curve,
    pub bends: Bends,
}

/// The repairs of some curves, taken together.
pub struct Outcome {
    /// Infinite if all were straight.
    pub radius_before: f64,
    pub max_move: f64,
    /// The index of the curve with that move.
    pub most_moved: Option<usize>,
    /// If any repair failed, the radius that all can reach.
    pub reachable: Option<f64>,
}

impl Outcome {
    pub fn of(curves: &[Checked]) -> Self {
        let mut outcome =
            Self { radius_before: f64::INFINITY, max_move: 0.0, most_moved: None, reachable: None };
        for (index, checked) in curves.iter().enumerate() {
            let bends = checked.original().map_or(&checked.bends, |original| &original.bends);
            outcome.radius_before = outcome.radius_before.min(bends.tightest.curvature.recip());
            match checked.repair {
                Some(Repair::Done { max_move, .. }) if max_move >= outcome.max_move => {
                    outcome.max_move = max_move;
                    outcome.most_moved = Some(index);
                }
                Some(Repair::Failed { reachable, .. }) => {
                    outcome.reachable =
                        Some(outcome.reachable.map_or(reachable, |r| r.min(reachable)));
                }
                _ => {}
            }
        }
        outcome
    }
}
