//! From lines of text to rows of cells.

mod cells;
mod dialect;
mod records;
mod sample;

pub use dialect::{COMMENT_MARKS, Dialect, Separator, uncommented};
pub use sample::Sample;
