//! The files that other programs read.

mod csv;
mod dxf;
mod output;
mod splines;

pub use csv::write as csv;
pub use dxf::write as dxf;
pub use output::Output;
pub use splines::{Spline, splines};
