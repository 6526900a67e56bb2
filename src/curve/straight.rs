//! Cusps on a straight segment. It may stop without one: only turning back counts.

use super::CriticalPoint;
use crate::math::bernstein::{sign_changes, value};

/// Visits the places at which a straight segment turns back, in order. `velocity` is the part along
/// the line, as at most `N` Bernstein coefficients. Rounding may split a root that only touches
/// zero, so a sign counts only where the segment does not stop.
pub fn reversals<const N: usize>(
    velocity: &[f64],
    stops_at: impl Fn(f64) -> bool,
    mut visit: impl FnMut(f64),
) {
    let mut forward = None;
    let mut last_root = 0.0;
    let mut look = |u: f64, root_before: f64| {
        if stops_at(u) {
            return;
        }
        let here = value(velocity, u.into()) > 0.0;
        if forward.replace(here) == Some(!here) {
            visit(root_before);
        }
    };
    look(0.0, 0.0);
    sign_changes::<N>(velocity, |root, _| {
        look(0.5 * (last_root + root), last_root);
        last_root = root;
    });
    // Two places, since either may be a root that only touches zero.
    look(0.5 * (last_root + 1.0), last_root);
    look(1.0, last_root);
}

/// The curvature is zero right up to a cusp on a line, and right after it.
pub fn visit_cusp(u: f64, visit: &mut dyn FnMut(CriticalPoint)) {
    for curvature in [0.0, f64::INFINITY, 0.0] {
        visit(CriticalPoint::exact(u, curvature));
    }
}
