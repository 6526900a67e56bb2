//! How tightly a curve bends, and where.

mod inflections;
mod maximum;
mod peaks;
mod tight;

pub use maximum::Peak;

/// Curvatures this close, relative to the larger, are the same to the promised accuracy.
pub const TIE: f64 = 1e-9;
