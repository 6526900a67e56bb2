//! How tightly a curve bends, and where.

mod inflections;
mod maximum;
mod peaks;
mod tight;

pub use maximum::Peak;
