//! The tuned segment: a polynomial of degree 3 or less, read straight from the curve's nodes.

mod bending;
mod critical;
mod gather;
mod osculation;
mod path;
mod polynomial;
mod screen;
mod speed;
mod upper_bound;
mod window;

pub use bending::{CubicBending, least_plain_binormal};
pub use gather::{Ends, Pair, Segments};
pub use polynomial::{Cubic, squared};
pub use speed::Speed;
