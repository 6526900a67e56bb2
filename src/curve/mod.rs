//! The one representation that every curve shares: cubic segments between nodes.

mod batch;
mod cubic;
mod curvature;
mod derivative;
mod locate;
mod lookup;
mod node;

use std::fmt;
use std::sync::OnceLock;

pub(crate) use cubic::{
    CHUNK, Candidate, CriticalPoint, Cubic, Ends, Segment, Segments, Shape, Speed, Turns, squared,
};
pub(crate) use locate::Place;
use lookup::Lookup;
pub(crate) use node::{Layout, Node};

use crate::error::{ErrorKind, Result};
use crate::memory::collected;

/// A piecewise cubic curve in the plane or in space, open or closed.
pub struct Curve {
    nodes: Vec<Node>,
    layout: Layout,
    lookup: Lookup,
    dimension: usize,
    closed: bool,
    /// One for each breakpoint, or none when the curve is C² throughout.
    joints: Vec<Continuity>,
    has_corners: bool,
    pub(crate) source: Source,
    pub(crate) tables: Tables,
}

/// A range of the parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    /// The first parameter.
    pub start: f64,
    /// The last parameter.
    pub end: f64,
}

/// How two segments meet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Continuity {
    /// The tangent turns: curvature is infinite.
    Corner,
    C0,
    C1,
    C2,
}

/// What the curve was made from.
pub(crate) enum Source {
    Points {
        count: usize,
        /// The breakpoint of each input point, or none when no point was merged.
        breakpoints: Vec<u32>,
        /// Whether the curve is the uniform B-spline of one control point for each point.
        has_control_points: bool,
    },
    ControlPoints(Vec<[f64; 3]>),
    BSpline,
}

/// What queries work out on first use, and keep.
#[derive(Default)]
pub(crate) struct Tables {
    pub lengths: Table<[f64; 2]>,
    pub hulls: Table<[[f64; 4]; 14]>,
    pub frames: Table<[[f64; 3]; 2]>,
}

pub(crate) struct Table<T>(OnceLock<Vec<T>>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Table<T> {
    /// Threads that race each build the same table and one copy is kept, so none waits for
    /// another's work, and a failure leaves the table to be tried again.
    #[inline]
    pub fn get_or_build(&self, build: impl FnOnce() -> Result<Vec<T>>) -> Result<&[T]> {
        if let Some(table) = self.0.get() {
            return Ok(table);
        }
        let table = build()?;
        Ok(self.0.get_or_init(|| table))
    }
}

/// The makings of a curve.
pub(crate) struct Parts {
    pub nodes: Vec<Node>,
    pub layout: Layout,
    /// Whether breakpoint `i` has the parameter `i`.
    pub uniform: bool,
    pub dimension: usize,
    pub closed: bool,
    pub source: Source,
}

impl Curve {
    #[inline]
    pub(crate) fn assemble(parts: Parts) -> Result<Self> {
        let Parts { nodes, layout, uniform, dimension, closed, source } = parts;
        let lookup = if uniform { Lookup::default() } else { Lookup::new(&nodes, layout)? };
        let (joints, has_corners, tables) = (Vec::new(), false, Tables::default());
        Ok(Self { nodes, layout, lookup, dimension, closed, joints, has_corners, source, tables })
    }

    pub(crate) fn with_joints(self, joints: Vec<Continuity>) -> Self {
        Self { has_corners: joints.contains(&Continuity::Corner), joints, ..self }
    }

    /// 2 or 3.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Whether the curve's end joins its start.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// The number of cubic segments.
    #[inline]
    pub fn segment_count(&self) -> usize {
        self.layout.segment_count(&self.nodes)
    }

    /// The range of the parameter.
    #[inline]
    pub fn domain(&self) -> Span {
        Span { start: self.knot(0), end: self.knot(self.segment_count()) }
    }

    /// The parameters at which segments begin and end: one more than there are segments.
    pub fn breakpoints(&self) -> impl ExactSizeIterator<Item = f64> + '_ {
        (0..self.segment_count() + 1).map(|index| self.knot(index))
    }

    /// The parameter of each input point. Merged points share one, and a closing point has the
    /// domain's end. Undefined for an imported B-spline.
    pub fn point_parameters(&self) -> Result<Vec<f64>> {
        match &self.source {
            Source::Points { breakpoints, .. } if !breakpoints.is_empty() => {
                collected(breakpoints.iter().map(|&index| self.knot(index as usize)))
            }
            Source::Points { count, .. } => collected(self.breakpoints().take(*count)),
            Source::ControlPoints(points) => collected(self.breakpoints().take(points.len())),
            Source::BSpline => Err(ErrorKind::Undefined
                .because("an imported B-spline has no input points; ask for its breakpoints")),
        }
    }

    /// The node at breakpoint `index`.
    #[inline(always)]
    pub(crate) fn node(&self, index: usize) -> &Node {
        &self.nodes[self.layout.position(index)]
    }

    #[inline(always)]
    pub(crate) fn knot(&self, index: usize) -> f64 {
        self.node(index).knot()
    }

    /// The joint at breakpoint `index`, which is not an end of an open curve.
    #[inline]
    pub(crate) fn joint(&self, index: usize) -> Continuity {
        self.joints.get(index).copied().unwrap_or(Continuity::C2)
    }

    #[inline]
    pub(crate) fn has_corners(&self) -> bool {
        self.has_corners
    }

    #[inline]
    pub(crate) fn is_corner(&self, index: usize) -> bool {
        self.joint(index) == Continuity::Corner
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Curve")
            .field("dimension", &self.dimension)
            .field("closed", &self.closed)
            .field("segments", &self.segment_count())
            .field("domain", &self.domain())
            .finish_non_exhaustive()
    }
}
