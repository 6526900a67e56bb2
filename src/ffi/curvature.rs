//! How tightly a curve bends, and where.

use super::guard::query;
use super::pointers::{List, answer};
use super::status::fairline_status;
use super::types::{fairline_curve, fairline_peak, fairline_span};

/// Writes the largest curvature and one place that has it. It comes from roots and bounds, never
/// from samples. A straight line gives 0 at the domain's start, and a circular arc is named by its
/// start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_max_curvature(
    curve: *const fairline_curve,
    out: *mut fairline_peak,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| answer(out, || Ok(curve.max_curvature().into()))) }
}

/// As fairline_curve_max_curvature, over a range. The `t` that comes back lies in that range.
/// Where the range ends on a jump of curvature, the side beyond it counts too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_max_curvature_in(
    curve: *const fairline_curve,
    start: f64,
    end: f64,
    out: *mut fairline_peak,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| answer(out, || Ok(curve.max_curvature_in(start, end)?.into()))) }
}

/// Lists the local maxima within a relative 1e-9 of the largest curvature, rising in t. A knot or
/// the seam is listed once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_max_curvature_places(
    curve: *const fairline_curve,
    out: *mut fairline_peak,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| List::new(out, capacity, count)?.fill(curve.max_curvature_places()?))
    }
}

/// Lists the largest curvature of each segment, its ends included. Where curvature jumps, each
/// segment has its own side; a corner counts for both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_segment_maxima(
    curve: *const fairline_curve,
    out: *mut fairline_peak,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| List::new(out, capacity, count)?.fill(curve.segment_maxima())) }
}

/// Lists every local maximum of curvature, rising in t. An end of an open curve counts when the
/// curvature falls away from it. A straight line or a circular arc is listed by its start.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_curvature_peaks(
    curve: *const fairline_curve,
    out: *mut fairline_peak,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| List::new(out, capacity, count)?.fill(curve.curvature_peaks()?)) }
}

/// Lists the parameters at which signed curvature changes sign, rising. A straight stretch between
/// opposite turns is listed by its start.
///
/// Errors: UNDEFINED for a 3D curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_inflections(
    curve: *const fairline_curve,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| List::new(out, capacity, count)?.fill(curve.inflections()?)) }
}

/// Lists the spans in which the bend radius is below `radius`, rising, and split at the seam. A
/// corner, or a cusp on a straight line, is a span of zero width. A bend within a relative 1e-9
/// of the radius is not one, so an arc of that radius passes. With no span, the curve passes.
///
/// Errors: INVALID_ARGUMENT for a radius of 0 or less; NOT_FINITE.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_tight_spans(
    curve: *const fairline_curve,
    radius: f64,
    out: *mut fairline_span,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| List::new(out, capacity, count)?.fill(curve.tight_spans(radius)?))
    }
}
