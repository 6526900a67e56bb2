//! Repairing a curve that bends too tightly.

use std::mem::offset_of;

use super::build::construct;
use super::pointers::{NULL, Output, Versioned, items};
use super::status::{fairline_error, fairline_status};
use super::types::fairline_curve;
use crate::error::{ErrorKind, Result};
use crate::memory::collected;
use crate::{Curve, Hold, Keep, Repair, RepairError, RepairOptions};

/// The end keeps its point and its tangent.
pub const FAIRLINE_KEEP_DIRECTION: u32 = 0;
/// The end keeps its point.
pub const FAIRLINE_KEEP_POINT: u32 = 1;
/// The end may move like any other point.
pub const FAIRLINE_KEEP_NOTHING: u32 = 2;

/// A range of the parameter with a limit of its own on the move.
#[repr(C)]
pub struct fairline_hold {
    pub start: f64,
    pub end: f64,
    /// 0 keeps the range as it is; on a range of no width, that is a point to pass through.
    pub max_move: f64,
}

/// What a repair must reach, and within which limits. Start from FAIRLINE_REPAIR_OPTIONS_INIT. Zero
/// is the default of each field but the radius.
#[repr(C)]
pub struct fairline_repair_options {
    /// sizeof(fairline_repair_options), with the same rules as in fairline_options.
    pub size: usize,
    /// The smallest bend radius allowed.
    pub radius: f64,
    /// The largest distance between the old curve and the new; 0 means no limit.
    pub max_move: f64,
    /// A FAIRLINE_KEEP_ value for the start of an open curve.
    pub start: u32,
    /// A FAIRLINE_KEEP_ value for its end.
    pub end: u32,
    /// In any order. Where they overlap, the smallest limit counts.
    pub holds: *const fairline_hold,
    pub hold_count: usize,
}

/// What a repair did, or after INFEASIBLE what it could do.
#[repr(C)]
pub struct fairline_repair_report {
    /// The new curve's smallest bend radius. After INFEASIBLE, a radius with which the same call
    /// succeeds, or 0 if none was found.
    pub radius: f64,
    /// The largest distance between the two curves, measured both ways and never understated. 0
    /// after INFEASIBLE.
    pub max_move: f64,
    /// Where on the old curve that move is, or where the repair failed.
    pub t: f64,
}

// SAFETY: the struct holds only numbers and raw pointers, for which any bytes are valid.
unsafe impl Versioned for fairline_repair_options {
    const NARROW_START: usize = offset_of!(Self, start);
    const NARROW_END: usize = offset_of!(Self, holds);
}

fn keep(value: u32) -> Result<Keep> {
    match value {
        FAIRLINE_KEEP_DIRECTION => Ok(Keep::Direction),
        FAIRLINE_KEEP_POINT => Ok(Keep::Point),
        FAIRLINE_KEEP_NOTHING => Ok(Keep::Nothing),
        _ => Err(ErrorKind::InvalidArgument.because("start and end must be FAIRLINE_KEEP_ values")),
    }
}

/// `options` must be NULL or valid, and so must its holds.
unsafe fn repair(
    curve: &Curve,
    options: *const fairline_repair_options,
) -> std::result::Result<Repair, RepairError> {
    if options.is_null() {
        // The defaults lack a radius, and are refused for that.
        return curve.repair(&RepairOptions::new(0.0));
    }
    // SAFETY: the caller vouches for the struct.
    let given = unsafe { Versioned::read(options) }?;
    // SAFETY: the caller vouches for the array.
    let holds = unsafe { items(given.holds, given.hold_count) }?;
    let holds = collected(holds.iter().map(|hold| Hold::new(hold.start, hold.end, hold.max_move)))?;
    let options = RepairOptions::new(given.radius).max_move(given.max_move).holds(&holds);
    curve.repair(&options.ends(keep(given.start)?, keep(given.end)?))
}

/// Makes a curve near `curve` that bends nowhere tighter than a radius, moving it as little as
/// possible. The radius and every limit on the move are checked before OK is returned. The domain
/// stays, and away from the tight spans so does the point at each parameter; a curve that passes
/// comes back as a copy. New stretches are non-rational cubics, with continuous curvature within
/// them and at both their ends. Corners that are meant stay. On failure *out is NULL, and `error`
/// says why and names the hold. `report` and `error` may be NULL.
///
/// Errors: INFEASIBLE (none was found; see the report); INVALID_ARGUMENT (no radius or a negative
/// one, a negative max_move, a choice, a reversed hold); OUT_OF_DOMAIN (a hold); NOT_FINITE;
/// UNSUPPORTED (the options); LIMIT_EXCEEDED (a radius above 1e4 times the diagonal of the curve's
/// box, or below 6e-12 of its coordinates; a jump of more than 16 radii beside a tight bend).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fairline_curve_repair(
    curve: *const fairline_curve,
    options: *const fairline_repair_options,
    out: *mut *mut fairline_curve,
    report: *mut fairline_repair_report,
    error: *mut fairline_error,
) -> fairline_status {
    // SAFETY: the caller keeps the header's contract for each pointer.
    unsafe {
        construct(out, error, || {
            let report = Output::optional(report, 1)?;
            let tell = |radius: f64, max_move: f64, t: f64| {
                if let Some(report) = &report {
                    report.set(0, fairline_repair_report { radius, max_move, t });
                }
            };
            tell(0.0, 0.0, 0.0);
            match repair(&curve.as_ref().ok_or(NULL)?.0, options) {
                Ok(Repair { curve, radius, max_move, t }) => {
                    tell(radius, max_move, t);
                    Ok(curve)
                }
                Err(RepairError { error, radius, t }) => {
                    tell(radius, 0.0, t);
                    Err(error)
                }
            }
        })
    }
}
