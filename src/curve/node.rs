//! How segments are stored.

use crate::math::Point;

/// One end of a segment. Each half fills a vector register.
///
/// Second derivatives are stored, not control points or tangents: recovering them by subtraction
/// would lose the curvature of short segments, and of any at map coordinates.
#[derive(Clone, Copy, Default)]
pub struct Node {
    /// The point, then the parameter.
    pub position: [f64; 4],
    /// The second derivative by the parameter, then the width of the segment that starts here.
    /// The width is kept because a difference of two rounded parameters is not accurate enough.
    pub moment: [f64; 4],
}

impl Node {
    #[inline(always)]
    pub fn new(point: Point, knot: f64, moment: Point, width: f64) -> Self {
        Self {
            position: [point.x, point.y, point.z, knot],
            moment: [moment.x, moment.y, moment.z, width],
        }
    }

    #[inline(always)]
    pub fn point(&self) -> Point {
        Point::from_slice(&self.position)
    }

    #[inline(always)]
    pub fn knot(&self) -> f64 {
        self.position[3]
    }

    /// The second derivative by the parameter.
    #[inline(always)]
    pub fn moment(&self) -> Point {
        Point::from_slice(&self.moment)
    }

    #[inline(always)]
    pub fn set_moment(&mut self, moment: Point) {
        self.moment[..3].copy_from_slice(&moment.to_array());
    }

    #[inline(always)]
    pub fn width(&self) -> f64 {
        self.moment[3]
    }
}

/// Every segment reads two neighbouring nodes, and one last node holds the curve's end.
#[derive(Clone, Copy, PartialEq)]
pub enum Layout {
    /// A node ends one segment and starts the next: the curve is C² and its points are exact.
    Shared = 0,
    /// Each segment has two nodes of its own, and the second holds the chord in place of a point.
    /// Derivatives may jump at joints, and do not suffer from the rounding of computed points.
    Separate = 1,
}

impl Layout {
    /// Where the first node of a segment stands.
    #[inline(always)]
    pub fn position(self, segment: usize) -> usize {
        segment << self as usize
    }

    #[inline(always)]
    pub fn segment_count(self, nodes: &[Node]) -> usize {
        (nodes.len() - 1) >> self as usize
    }
}
