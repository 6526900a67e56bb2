//! The first parameters: progress along the guide, a polyline without bunches or steps back.

use super::bunches::{GENTLE_TURN, Vertex, merge_bunches, reach};
use super::section::Section;
use crate::error::Result;
use crate::math::Point;
use crate::memory::collected;

/// The most legs that are passed in looking for the nearest: the longest jump that is undone.
const LONGEST_JUMP: usize = 1000;
/// How many times over the vertices may be read in looking ahead, which keeps the time linear.
const LOOKS_PER_VERTEX: usize = 8;
/// A turn back within this many vertices of an open end is a step back, not a part of the path.
const LONGEST_END_FOLD: usize = 3;

impl Section {
    /// Gives each sample its first parameter, and makes those that the guide passes the sites.
    pub fn follow_guide(&mut self, tolerance: f64) -> Result<()> {
        let reach = reach(&self.samples, tolerance)?;
        let mut guide = merge_bunches(&self.samples, reach)?;
        // The second time is for the other end, or for a step back across a closed path's start.
        for _ in 0..2 {
            drop_steps_back(&mut guide, reach);
            if self.closed {
                let half = guide.len() / 2;
                guide.rotate_left(half);
            } else {
                drop_fold_at_start(&mut guide, reach);
                guide.reverse();
            }
        }
        if self.closed {
            let first = (0..guide.len()).min_by_key(|&index| guide[index].sample);
            guide.rotate_left(first.unwrap_or(0));
        }
        if guide.len() < 2 + usize::from(self.closed) {
            self.follow_chords();
            return Ok(());
        }
        self.project(&Polyline { vertices: &guide, closed: self.closed })
    }

    /// Gives each sample the length of the chords up to it, whatever their order.
    pub fn follow_chords(&mut self) {
        let mut previous = self.samples[0].point;
        let mut length = 0.0;
        for sample in &mut self.samples {
            length += (sample.point - previous).norm();
            sample.t = length;
            previous = sample.point;
        }
        self.period = length + (self.samples[0].point - previous).norm();
    }

    fn project(&mut self, guide: &Polyline<'_>) -> Result<()> {
        let mut length = 0.0;
        let starts = collected((0..guide.leg_count()).map(|leg| {
            let start = length;
            length += guide.leg(leg).1.norm();
            start
        }))?;
        let mut vertices = guide.vertices.iter().enumerate().peekable();
        let mut leg = 0;
        for (index, sample) in self.samples.iter_mut().enumerate() {
            let own = vertices.next_if(|(_, vertex)| vertex.sample == index);
            sample.is_site = own.is_some() || sample.is_pinned();
            if let Some((place, _)) = own {
                leg = place.min(starts.len() - 1);
            }
            leg = guide.nearest_leg(leg, sample.point).0;
            let (start, chord) = guide.leg(leg);
            let along = (sample.point - start).dot(chord) * chord.chord_rate().sqrt();
            sample.t = starts[leg] + along;
        }
        self.period = length;
        self.sort();
        Ok(())
    }
}

struct Polyline<'a> {
    vertices: &'a [Vertex],
    closed: bool,
}

impl Polyline<'_> {
    fn leg_count(&self) -> usize {
        self.vertices.len() - usize::from(!self.closed)
    }

    /// A leg's start and its chord.
    fn leg(&self, leg: usize) -> (Point, Point) {
        let start = self.vertices[leg].point;
        (start, self.vertices.get(leg + 1).unwrap_or(&self.vertices[0]).point - start)
    }

    /// The leg that is reached by walking from `leg` for as long as the point comes nearer, and the
    /// squared distance from it.
    fn nearest_leg(&self, mut leg: usize, point: Point) -> (usize, f64) {
        let count = self.leg_count();
        let distance = |leg: usize| {
            let (start, chord) = self.leg(leg);
            (point - start).distance_squared_to_chord(chord)
        };
        let mut least = distance(leg);
        let after = |leg: usize| (leg + 1 < count).then_some(leg + 1).or(self.closed.then_some(0));
        let before = |leg: usize| leg.checked_sub(1).or(self.closed.then_some(count - 1));
        for is_forward in [true, false] {
            for _ in 0..LONGEST_JUMP {
                let next = if is_forward { after(leg) } else { before(leg) };
                match next.map(|next| (next, distance(next))) {
                    Some(nearer) if nearer.1 < least => (leg, least) = nearer,
                    _ => break,
                }
            }
        }
        (leg, least)
    }
}

/// Drops each run of vertices that goes back along the path, within `reach` of it, and then comes
/// forward again. A path that turns back for good is left as it is.
fn drop_steps_back(guide: &mut Vec<Vertex>, reach: f64) {
    let mut looks = LOOKS_PER_VERTEX * guide.len();
    let mut kept = guide.len().min(2);
    let mut next = kept;
    while next < guide.len() {
        let behind = Polyline { vertices: &guide[..kept], closed: false };
        let ahead = &guide[next..guide.len().min(next + looks)];
        next += length_of_fold(&behind, ahead, reach, &mut looks).unwrap_or(0);
        guide[kept] = guide[next];
        kept += 1;
        next += 1;
    }
    guide.truncate(kept);
}

/// How many of the vertices ahead lie along the path behind, if the one after them carries it on.
fn length_of_fold(
    behind: &Polyline<'_>,
    ahead: &[Vertex],
    reach: f64,
    looks: &mut usize,
) -> Option<usize> {
    let last = behind.leg_count() - 1;
    let (start, heading) = behind.leg(last);
    let mut leg = last;
    for (count, vertex) in ahead.iter().enumerate() {
        *looks -= 1;
        let step = vertex.point - start - heading;
        if count == 0 && step.dot(heading) > 0.0 {
            return None;
        }
        let squared;
        (leg, squared) = behind.nearest_leg(leg, vertex.point);
        if leg == last && step.dot(heading) > GENTLE_TURN * step.norm() * heading.norm() {
            return Some(count);
        }
        if squared > reach * reach {
            return None;
        }
    }
    None
}

/// Drops the first few vertices if the path turns back after them and passes over them.
fn drop_fold_at_start(guide: &mut Vec<Vertex>, reach: f64) {
    let is_fold = |&turn: &usize| {
        let rest = Polyline { vertices: &guide[turn..], closed: false };
        let (tip, heading) = rest.leg(0);
        let is_passed = |vertex: &Vertex| rest.nearest_leg(0, vertex.point).1 <= reach * reach;
        (guide[turn - 1].point - tip).dot(heading) > 0.0 && guide[..turn].iter().all(is_passed)
    };
    // What is dropped must be a small part of the whole.
    if let Some(turn) = (1..=LONGEST_END_FOLD.min(guide.len() / 4)).rev().find(is_fold) {
        guide.drain(..turn);
    }
}
