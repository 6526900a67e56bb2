//! From rows to a table: its header, its columns, its body of points, and the text at its edges.

mod body;
mod columns;
pub mod counts;
pub mod damage;
mod decimal_mark;
mod edge;
pub mod header;
mod row;
mod tokens;

pub use body::{Body, Break, Sign, scan};
pub use columns::Columns;
