//! The conditions on single points, which interpolation and smoothing share.

use super::pointers::items;
use super::types;
use crate::memory::reserved;
use crate::{Condition, ErrorKind, Result};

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
pub(super) unsafe fn conditions(
    pointer: *const fairline_condition,
    count: usize,
) -> Result<Vec<Condition>> {
    // SAFETY: the caller vouches for the array.
    let given = unsafe { items(pointer, count) }?;
    let mut conditions = reserved(count)?;
    for condition in given {
        conditions.push(condition.to_condition().map_err(|error| error.at_point(condition.index))?);
    }
    Ok(conditions)
}
