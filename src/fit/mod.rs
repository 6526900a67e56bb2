//! Points or control points in; a curve out.

mod condition;
mod control;
mod input;
mod interpolate;
mod smooth;

pub use condition::Condition;
pub(crate) use input::{Points, SHORT_CHORD, check_dimension, check_enough, check_order};
pub use interpolate::{End, Options, Spacing};
pub use smooth::{SmoothOptions, SmoothReport};
