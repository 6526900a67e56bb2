//! An interpolation with directions or corners: a spline of its own between each two of them.

use super::merge::Kept;
use super::{End, Options, Spacing};
use crate::curve::{Continuity, Corner, Curve, Layout, Node, Parts, Source};
use crate::error::{ErrorKind, Result};
use crate::fit::Condition;
use crate::math::Point;
use crate::memory::{collected, reserved};

/// A condition, and the breakpoint that it holds at.
pub type Break = (usize, Condition);

/// The directions and corners among the conditions, one to a breakpoint and in rising order.
pub fn breaks(
    conditions: &[Condition],
    kept: &Kept<'_>,
    segments: usize,
    closed: bool,
) -> Result<Vec<Break>> {
    let mut breaks: Vec<Break> = reserved(conditions.len())?;
    let breakpoint = |condition: &Condition| kept.breakpoint(condition.index());
    let closing =
        conditions.partition_point(|condition| !closed || breakpoint(condition) < segments);
    let (own, at_seam) = conditions.split_at(closing);
    for condition in at_seam.iter().chain(own) {
        let place = if closed { breakpoint(condition) % segments } else { breakpoint(condition) };
        match breaks.last_mut() {
            Some((at, other)) if *at == place => *other = other.merged_with(*condition)?,
            _ => breaks.push((place, *condition)),
        }
    }
    breaks.retain(|(_, condition)| !matches!(condition, Condition::Through(_)));
    Ok(breaks)
}

/// The spline without its conditions, which lends the pieces its points and its parameter.
pub struct Whole<'a> {
    pub nodes: &'a [Node],
    pub options: &'a Options<'a>,
    pub dimension: usize,
}

impl Whole<'_> {
    /// The curve that breaks at each of at least one breakpoint.
    pub fn in_pieces(&self, breaks: &[Break], source: Source) -> Result<Curve> {
        let (segments, closed) = (self.segments(), self.options.closed);
        let mut nodes = reserved(2 * segments + 1)?;
        for pair in self.nodes.windows(2) {
            let chord = pair[1].point() - pair[0].point();
            nodes.extend([pair[0], Node::new(chord, pair[1].knot(), Point::ZERO, 0.0)]);
        }
        nodes.push(self.nodes[segments]);
        let mut joints = collected((0..segments + 1).map(|_| Continuity::of_order(2)))?;

        let inner = breaks.iter().filter(|(at, _)| closed || (0 < *at && *at < segments));
        let (mut start, last) = match closed {
            true => {
                let (at, end) = (breaks[0].0, self.inner_end(&breaks[0]));
                ((at, end), (at + segments, end))
            }
            false => ((0, self.outer_end(breaks, 0)?), (segments, self.outer_end(breaks, 1)?)),
        };
        let ends =
            inner.clone().skip(usize::from(closed)).map(|each| (each.0, self.inner_end(each)));
        for end in ends.chain([last]) {
            let piece = self.piece(start, end)?;
            for step in 0..end.0 - start.0 {
                let first = 2 * ((start.0 + step) % segments);
                nodes[first].set_moment(piece.node(step).moment());
                nodes[first + 1].set_moment(piece.node(step + 1).moment());
            }
            start = end;
        }
        for (at, condition) in inner {
            joints[*at] = match condition {
                Condition::Corner(_) => {
                    Continuity { corner: Corner::Marked, ..Continuity::of_order(0) }
                }
                _ => Continuity::of_order(1),
            };
        }
        joints[segments] = joints[0];
        let (layout, dimension) = (Layout::Separate, self.dimension);
        let parts = Parts { nodes, layout, uniform: false, dimension, closed, source };
        Ok(Curve::assemble(parts)?.with_joints(joints))
    }

    fn segments(&self) -> usize {
        self.nodes.len() - 1
    }

    /// What holds for the pieces on both sides of a break.
    fn inner_end(&self, &(at, condition): &Break) -> End {
        let Condition::Direction(_, direction) = condition else { return End::NotAKnot };
        let pace = |segment: usize| {
            let chord = self.nodes[segment + 1].point() - self.nodes[segment].point();
            self.nodes[segment].width() / chord.norm()
        };
        // One speed makes the joint C¹. The harmonic mean cannot overshoot the slower side.
        let before = at.checked_sub(1).unwrap_or(self.segments() - 1);
        let speed = 2.0 / (pace(before) + pace(at));
        End::Derivative(direction.map(|coordinate| coordinate * speed))
    }

    /// What holds at the start (0) or the end (1) of an open curve.
    fn outer_end(&self, breaks: &[Break], side: usize) -> Result<End> {
        let (at, condition) = breaks[side * (breaks.len() - 1)];
        match (condition, self.options.ends[side]) {
            (_, end) if at != side * self.segments() => Ok(end),
            (Condition::Direction(_, direction), End::Natural) => Ok(End::Direction(direction)),
            (Condition::Direction(index, _), _) => Err(ErrorKind::InvalidArgument
                .because("it has both a direction and an end condition; keep one")
                .at_point(index)),
            (_, End::Natural) => Ok(End::NotAKnot),
            (_, end) => Ok(end),
        }
    }

    /// The open spline between two breakpoints. The second may lie in a closed curve's next lap.
    fn piece(&self, start: (usize, End), end: (usize, End)) -> Result<Curve> {
        let segments = self.segments();
        let period = self.nodes[segments].knot() - self.nodes[0].knot();
        let mut coordinates = reserved((end.0 - start.0 + 1) * self.dimension)?;
        let mut parameters = reserved(end.0 - start.0 + 1)?;
        for breakpoint in start.0..=end.0 {
            let is_next_lap = breakpoint > segments;
            let node = &self.nodes[if is_next_lap { breakpoint - segments } else { breakpoint }];
            coordinates.extend(&node.point().to_array()[..self.dimension]);
            parameters.push(node.knot() + if is_next_lap { period } else { 0.0 });
        }
        let spacing = match self.options.spacing {
            Spacing::Given(_) => Spacing::Given(&parameters),
            other => other,
        };
        let options = Options::default().spacing(spacing).ends(start.1, end.1);
        Curve::interpolate_packed(&coordinates, self.dimension, &options)
    }
}
