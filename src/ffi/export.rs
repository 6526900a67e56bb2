//! The forms in which a curve goes back to a host.

use super::guard::query;
use super::pointers::List;
use super::status::fairline_status;
use super::types::{self, fairline_curve};

/// The degree of the three lists below: 3 for a fitted curve, and for any other the highest among
/// what it was made from; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_degree(curve: *const fairline_curve) -> u32 {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { curve.as_ref() }.map_or(0, |curve| curve.0.degree() as u32)
}

/// Lists the poles of any curve as a clamped NURBS, with the same point at each parameter. The two
/// poles beside a gap become their mean.
///
/// Errors: LIMIT_EXCEEDED, also if matching the weights of a join's parts takes one past 1e150.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_nurbs_poles(
    curve: *const fairline_curve,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            List::new(out, capacity, count)?.fill_points(curve.dimension(), curve.nurbs_poles()?)
        })
    }
}

/// Lists a weight for each of those poles, rational or not. The errors are the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_nurbs_weights(
    curve: *const fairline_curve,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| List::new(out, capacity, count)?.fill(curve.nurbs_weights()?)) }
}

/// Lists the knots that go with those poles, repeats written out: pole count + degree + 1 of them,
/// in the curve's own parameter. The errors are the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_nurbs_knots(
    curve: *const fairline_curve,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| List::new(out, capacity, count)?.fill(curve.nurbs_knots()?)) }
}

/// Lists the control points from which fairline_curve_from_control_points makes this curve.
///
/// Errors: UNDEFINED unless the curve came from there, or was interpolated with uniform spacing and
/// is closed or has natural ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_control_points(
    curve: *const fairline_curve,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            List::new(out, capacity, count)?.fill_points(curve.dimension(), curve.control_points()?)
        })
    }
}

/// Lists the cubic Bezier points, 3 * segment_count + 1 of them: segment k has points 3k to 3k + 3.
///
/// Errors: UNSUPPORTED if any segment is rational or above degree 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_to_bezier(
    curve: *const fairline_curve,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            let list = List::new(out, capacity, count)?;
            curve.ensure_cubic()?;
            list.fill_points(curve.dimension(), curve.to_bezier())
        })
    }
}

/// Lists the poles of the curve as a B-spline of degree 3, as few as its continuity allows. `form`
/// is a FAIRLINE_FORM_ value.
///
/// Errors: INVALID_ARGUMENT for another form; UNDEFINED for the periodic form of an open curve;
/// UNSUPPORTED if any segment is rational or above degree 3.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_bspline_poles(
    curve: *const fairline_curve,
    form: u32,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            List::new(out, capacity, count)?
                .fill_points(curve.dimension(), curve.bspline_poles(types::form(form)?)?)
        })
    }
}

/// Lists the knots that go with fairline_curve_bspline_poles, repeats written out: 4 more than the
/// poles, in the curve's own parameter. The errors are the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_bspline_knots(
    curve: *const fairline_curve,
    form: u32,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            List::new(out, capacity, count)?.fill(curve.bspline_knots(types::form(form)?)?)
        })
    }
}
