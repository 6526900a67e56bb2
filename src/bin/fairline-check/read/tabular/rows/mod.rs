//! From lines of text to rows of cells.

mod cells;
mod dialect;
mod records;
mod sample;

pub use dialect::{Dialect, Separator};
pub use sample::Sample;
