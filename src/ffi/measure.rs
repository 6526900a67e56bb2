//! Lengths, distances, bounds and polylines.

use super::guard::query;
use super::pointers::{Input, List, NULL, Output, answer};
use super::status::fairline_status;
use super::types::fairline_curve;
use crate::{Closest, Curve, Result};

/// Writes the arc length over a range, to a relative 1e-12.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_length(
    curve: *const fairline_curve,
    start: f64,
    end: f64,
    out: *mut f64,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe { query(curve, |curve| answer(out, || curve.length(start, end))) }
}

/// Writes the parameter at each of `count` arc lengths from the domain's start. Lengths wrap, clamp
/// and fail as parameters do. `out` may be `lengths` itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_parameters_at_lengths(
    curve: *const fairline_curve,
    lengths: *const f64,
    count: usize,
    out: *mut f64,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            let (lengths, out) = (Input::new(lengths, count, 1)?, Output::new(out, count)?);
            for index in 0..count {
                out.set(index, curve.parameter_at_length(lengths.get(index))?);
            }
            Ok(())
        })
    }
}

/// For each of `count` points, writes the parameter of the nearest point on the whole curve and the
/// distance to it. One of `t` and `distance` may be NULL.
///
/// Errors: NOT_FINITE or LIMIT_EXCEEDED for a coordinate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_closest_points(
    curve: *const fairline_curve,
    points: *const f64,
    count: usize,
    t: *mut f64,
    distance: *mut f64,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            closest(curve, points, count, [t, distance], |point| curve.closest_point(point))
        })
    }
}

/// As fairline_curve_closest_points, over a range. Each `t` that comes back lies in that range.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_closest_points_in(
    curve: *const fairline_curve,
    start: f64,
    end: f64,
    points: *const f64,
    count: usize,
    t: *mut f64,
    distance: *mut f64,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            let search = |point| curve.closest_point_in(start, end, point);
            // With no points, nothing else would check the range.
            closest(curve, points, count, [t, distance], search)
                .and(curve.laps(start, end).map(drop))
        })
    }
}

/// Writes the parameter and the distance that `search` gives for each point. `points` must be valid
/// for `count` of them, and each output NULL or valid for as many doubles.
#[inline(always)]
unsafe fn closest(
    curve: &Curve,
    points: *const f64,
    count: usize,
    [t, distance]: [*mut f64; 2],
    search: impl Fn([f64; 3]) -> Result<Closest>,
) -> Result<()> {
    let dimension = curve.dimension();
    // SAFETY: the caller vouches for the arrays.
    let (points, outputs) = unsafe {
        let points = Input::new(points, count, dimension)?;
        (points, [Output::optional(t, count)?, Output::optional(distance, count)?])
    };
    if count > 0 && outputs.iter().all(Option::is_none) {
        return Err(NULL);
    }
    for index in 0..count {
        let coordinate =
            |axis| if axis < dimension { points.get(index * dimension + axis) } else { 0.0 };
        let closest = search(std::array::from_fn(coordinate))?;
        for (out, value) in outputs.iter().zip([closest.t, closest.distance]) {
            if let Some(out) = out {
                out.set(index, value);
            }
        }
    }
    Ok(())
}

/// Writes the corners of the smallest axis-aligned box around the curve itself: `dimension` doubles
/// each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_bounds(
    curve: *const fairline_curve,
    low: *mut f64,
    high: *mut f64,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            let dimension = curve.dimension();
            let (low, high) = (Output::new(low, dimension)?, Output::new(high, dimension)?);
            let corners = curve.bounds();
            low.set_item(0, &corners.0[..dimension]);
            high.set_item(0, &corners.1[..dimension]);
            Ok(())
        })
    }
}

/// Lists the parameters of a polyline from the domain's start to its end, with few points. Each
/// point of the curve is within `max_deviation` of its step's chord.
///
/// If `max_angle` is above 0, each tangent is within half of it, in radians, of that chord. So two
/// tangents of a step, and two neighbouring chords, differ by at most `max_angle`, except across
/// cusps and sharper corners, which are then vertices.
///
/// Errors: INVALID_ARGUMENT for a deviation of 0 or less, or a negative angle; NOT_FINITE;
/// LIMIT_EXCEEDED for an angle below 1e-9, or a deviation within the rounding of the curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_tessellate(
    curve: *const fairline_curve,
    max_deviation: f64,
    max_angle: f64,
    out: *mut f64,
    capacity: usize,
    count: *mut usize,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        query(curve, |curve| {
            List::new(out, capacity, count)?.fill(curve.tessellate(max_deviation, max_angle)?)
        })
    }
}
