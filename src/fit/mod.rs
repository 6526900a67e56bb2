//! Points or control points in; a curve out.

mod control;
mod ends;
mod input;
mod interpolate;
mod merge;
mod options;
mod sweeps;

pub(crate) use input::{Points, SHORT_CHORD, check_dimension, check_enough, check_order};
pub use options::{End, Options, Spacing};
