//! Smoothing, and the conditions that it shares with interpolation.

use std::mem::offset_of;

use super::build::construct;
use super::pointers::{Output, Versioned, array, items};
use super::status::{fairline_error, fairline_status};
use super::types::{self, fairline_curve, fairline_options};
use crate::fit::check_dimension;
use crate::memory::reserved;
use crate::{Condition, Curve, ErrorKind, Result, SmoothOptions, SmoothReport};

/// The curve passes through the point, which is neither smoothed over nor merged away.
pub const FAIRLINE_AT_THROUGH: u32 = 0;
/// It does so in the direction of the vector. Curvature may jump there in an interpolation, but not
/// in a smoothing.
pub const FAIRLINE_AT_DIRECTION: u32 = 1;
/// The two sides of the point are fitted apart, each still bending at its end. The corner is meant:
/// curvature queries judge its two sides alone, and fairline_curve_joints lists it.
pub const FAIRLINE_AT_CORNER: u32 = 2;

/// What holds at one input point. Conditions come in any order, one to a point at most. An error in
/// one gives the index of the point that it names.
#[repr(C)]
pub struct fairline_condition {
    /// The point, counted from 0.
    pub index: usize,
    /// A FAIRLINE_AT_ value.
    pub kind: u32,
    /// 0.
    pub reserved: u32,
    /// For FAIRLINE_AT_DIRECTION: the direction of travel, of any length but 0.
    pub vector: [f64; 3],
}

/// The choices of a smoothing. Start from FAIRLINE_SMOOTH_OPTIONS_INIT.
#[repr(C)]
pub struct fairline_smooth_options {
    /// sizeof(fairline_smooth_options), with the same rules as in fairline_options.
    pub size: usize,
    /// 1 joins the last point to the first; a last point that repeats the first is the join itself.
    pub closed: u32,
    /// 0.
    pub reserved: u32,
    /// No point ends up further than this from the curve. A generous tolerance flattens bends.
    /// 0 judges the noise, and takes it to be independent from one point to the next.
    pub tolerance: f64,
    pub conditions: *const fairline_condition,
    pub condition_count: usize,
}

/// How the points lie about a smoothed curve. A deviation is a point's distance from its foot.
#[repr(C)]
pub struct fairline_smooth_report {
    /// The estimated standard deviation of one coordinate; 0 if the points are exact, or too few.
    pub noise: f64,
    pub rms_deviation: f64,
    pub max_deviation: f64,
    /// The index of the point with the largest deviation.
    pub farthest: usize,
}

// SAFETY: the struct holds only numbers and raw pointers, for which any bytes are valid.
unsafe impl Versioned for fairline_smooth_options {
    const NARROW_END: usize = offset_of!(Self, tolerance);
}

impl From<SmoothReport> for fairline_smooth_report {
    fn from(report: SmoothReport) -> Self {
        let SmoothReport { noise, rms_deviation, max_deviation, farthest } = report;
        Self { noise, rms_deviation, max_deviation, farthest }
    }
}

impl fairline_condition {
    fn to_condition(&self) -> Result<Condition> {
        types::reserved(self.reserved)?;
        match self.kind {
            FAIRLINE_AT_THROUGH => Ok(Condition::Through(self.index)),
            FAIRLINE_AT_DIRECTION => Ok(Condition::Direction(self.index, self.vector)),
            FAIRLINE_AT_CORNER => Ok(Condition::Corner(self.index)),
            _ => Err(ErrorKind::InvalidArgument
                .because("the kind of its condition must be a FAIRLINE_AT_ value")),
        }
    }
}

/// A copy of the caller's `count` conditions, for which `pointer` must be valid.
unsafe fn conditions(pointer: *const fairline_condition, count: usize) -> Result<Vec<Condition>> {
    // SAFETY: the caller vouches for the array.
    let given = unsafe { items(pointer, count) }?;
    let mut conditions = reserved(count)?;
    for condition in given {
        conditions.push(condition.to_condition().map_err(|error| error.at_point(condition.index))?);
    }
    Ok(conditions)
}

/// Apart from `fairline_curve_interpolate`, whose contract it has, so that a small fit without
/// conditions does not pay for them.
#[cold]
pub(super) unsafe fn interpolate_with_conditions(
    points: *const f64,
    count: usize,
    dimension: usize,
    options: *const fairline_options,
) -> Result<Curve> {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        let points = array(points, count, dimension)?;
        let options = Versioned::read(options)?;
        let list = conditions(options.conditions, options.condition_count)?;
        Curve::interpolate_packed(points, dimension, &options.to_options()?.conditions(&list))
    }
}

/// Makes the smooth curve that `count` measured or rounded points were taken from: a cubic with few
/// poles, C2 but for its corners. It runs from the first point's foot to the last's, on a parameter
/// that starts at 0 and is near arc length. Points may repeat, bunch or step back along the path;
/// fairline_curve_point_parameters lists their feet. NULL options mean an open curve, with the
/// noise judged from the points. `report` may be NULL. On failure *out is NULL, and `error`, which
/// may be NULL, says why.
///
/// Errors: TOO_FEW_POINTS (2 distinct ones open, 3 closed); NOT_FINITE; INVALID_ARGUMENT (the
/// dimension, `closed` above 1, a negative tolerance, a condition past the end, of an unknown kind
/// or with a zero direction, two conditions on one point); UNSUPPORTED; LIMIT_EXCEEDED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_smooth(
    points: *const f64,
    count: usize,
    dimension: u32,
    options: *const fairline_smooth_options,
    out: *mut *mut fairline_curve,
    report: *mut fairline_smooth_report,
    error: *mut fairline_error,
) -> fairline_status {
    let dimension = dimension as usize;
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        construct(out, error, || {
            check_dimension(dimension)?;
            let points = array(points, count, dimension)?;
            let report = Output::optional(report, 1)?;
            let mut choices = SmoothOptions::default();
            let list;
            if !options.is_null() {
                let options = Versioned::read(options)?;
                types::reserved(options.reserved)?;
                list = conditions(options.conditions, options.condition_count)?;
                choices = choices
                    .closed(types::closed(options.closed)?)
                    .tolerance(options.tolerance)
                    .conditions(&list);
            }
            let (curve, found) = Curve::smooth_packed(points, dimension, &choices)?;
            if let Some(report) = report {
                report.set(0, found.into());
            }
            Ok(curve)
        })
    }
}
