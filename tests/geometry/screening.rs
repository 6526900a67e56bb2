//! On a long curve most segments are discarded by bounds, and none that counts may be among them.

use fairline::Curve;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::input::{Input, running_sum};
use crate::support::random::{seeded, step};
use crate::support::spline::Spline;
use crate::support::{Probe, V, assert_close, curvature_tolerance, rows, spread};

/// Each segment's own maximum is found without any bound, and is held to exact answers elsewhere.
fn check(curve: &Curve) {
    let mut maxima: Vec<_> = curve.segment_maxima().collect();
    maxima.sort_by(|a, b| b.curvature.total_cmp(&a.curvature));
    let tolerance = curvature_tolerance(maxima[0].curvature, curve.size());
    assert_close(curve.max_curvature().curvature, maxima[0].curvature, tolerance, "the maximum");

    let tighter = &maxima[..maxima.len().div_ceil(8)];
    let spans = curve.tight_spans(1.001 / tighter[tighter.len() - 1].curvature).unwrap();
    for peak in tighter {
        assert!(spans.iter().any(|span| span.start <= peak.t && peak.t <= span.end), "{peak:?}");
    }
}

/// A fitted curve shares its nodes between segments, and an imported one does not.
fn check_both_layouts<const D: usize>(points: &[V]) {
    let points = rows::<D>(points);
    check(&Input::new(&points).fit());
    let knots: Vec<_> = (0..points.len() + 4).map(|k| k as f64).collect();
    check(&Spline::new(3, &points, &knots).import());
}

proptest! {
    #![proptest_config(seeded())]

    /// The drift runs from a tangle to an even pace, and the height from a twisted curve to one
    /// whose twist is all rounding.
    #[test]
    fn no_tight_segment_of_a_walk_is_discarded(
        steps in vec(step(3), 5..400),
        drift in 0.0..2.0f64,
        flatness in 0.0..4.0f64,
    ) {
        let height = 10f64.powf(-flatness * flatness);
        let tilted = |step: V| {
            let (across, up) = (step.y, step.z * height);
            V::new(step.x + drift * drift, 0.8 * across - 0.6 * up, 0.6 * across + 0.8 * up)
        };
        let points = running_sum(V::zeros(), steps.into_iter().map(tilted));
        check_both_layouts::<2>(&points);
        check_both_layouts::<3>(&points);
    }
}

/// Whichever lane of whichever window it falls in, one dent stands out from a helix.
#[test]
fn a_lone_dent_is_found_anywhere() {
    for dent in 3..148 {
        let helix = |a: f64| V::new(a.cos(), a.sin(), 0.1 * a);
        let mut points: Vec<_> = spread(0.0, 15.0, 150).map(helix).collect();
        points[dent].component_mul_assign(&V::new(1.003, 1.003, 1.0));
        check_both_layouts::<3>(&points);
    }
}
