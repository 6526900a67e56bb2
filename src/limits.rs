//! The stated limits.

use crate::error::{ErrorKind, Result, ensure};

/// The most points in, or items out. An index fits in 32 bits, with room for three to a segment.
pub const MAX_COUNT: usize = 100_000_000;
/// The largest coordinate. With [`MIN_CHORD`] it keeps a speed's sixth power within a double.
pub const MAX_COORDINATE: f64 = 1e30;
/// The shortest distance between neighbouring points.
pub const MIN_CHORD: f64 = 1e-30;
/// The largest given parameter or knot. With [`MIN_STEP`] it keeps a third derivative finite.
pub const MAX_PARAMETER: f64 = 1e60;
/// The smallest step between given parameters or knots.
pub const MIN_STEP: f64 = 1e-60;
/// The highest degree of a NURBS, which is also that of Open CASCADE.
pub const MAX_DEGREE: usize = 25;
/// The largest weight of a NURBS over its smallest. More would pass for a cusp.
pub const MAX_WEIGHT_RATIO: f64 = 1e12;
/// The most rows of 32 bytes that a curve's rational segments take: as much memory as the most
/// cubics.
pub const MAX_ROWS: usize = 4 * MAX_COUNT;
/// The most control points of one Bézier curve.
pub const MAX_BEZIER_POINTS: usize = 1024;

/// Refuses a count past [`MAX_COUNT`].
#[inline]
pub fn check_count(count: usize) -> Result<()> {
    let reason = "more than 100 million points or items; split the work";
    ensure(count <= MAX_COUNT, ErrorKind::LimitExceeded, reason)
}
