//! A host's curves in and out.

mod bspline;
mod cubic_export;
mod joints;
mod spans;

pub use bspline::BSpline;
pub use cubic_export::Form;
