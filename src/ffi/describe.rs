//! What a curve is.

use super::guard::query;
use super::pointers::{List, answer};
use super::status::fairline_status;
use super::types::{fairline_curve, fairline_joint, fairline_span};

/// 2 or 3; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_dimension(curve: *const fairline_curve) -> u32 {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { curve.as_ref() }.map_or(0, |curve| curve.0.dimension() as u32)
}

/// 1 if the curve is closed; 0 if it is open, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_is_closed(curve: *const fairline_curve) -> u32 {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { curve.as_ref() }.map_or(0, |curve| curve.0.is_closed().into())
}

/// The number of segments; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_segment_count(curve: *const fairline_curve) -> usize {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { curve.as_ref() }.map_or(0, |curve| curve.0.segment_count())
}

/// The range of the parameter.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_domain(
    curve: *const fairline_curve,
    out: *mut fairline_span,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| answer(out, || Ok(curve.domain().into()))) }
}

/// Lists the parameters at which segments begin and end: segment_count + 1 of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_breakpoints(
    curve: *const fairline_curve,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| List::new(out, capacity, count)?.fill(curve.breakpoints())) }
}

/// Lists the parameter of each input point or control point. Merged points share one, and a closing
/// point has the domain's end. A smoothed curve has each point's foot, a polyline the middle of each
/// bend, and a joined curve the start of each part. A repair keeps the old curve's list.
///
/// Errors: UNDEFINED for a spline, an arc or a trimmed curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_point_parameters(
    curve: *const fairline_curve,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| List::new(out, capacity, count)?.fill(curve.point_parameters()?))
    }
}

/// Lists each breakpoint at which the tangent turns or the two sides part by more than rounding,
/// corner or not, rising in t. So it shows what corner_angle and gap have let pass.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_joints(
    curve: *const fairline_curve,
    out: *mut fairline_joint,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| List::new(out, capacity, count)?.fill(curve.joints()?)) }
}
