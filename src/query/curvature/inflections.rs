//! Where a plane curve changes the way it turns.

use crate::curve::{Curve, Place, Shape};
use crate::error::Result;
use crate::math::roots::{Bracket, LAST_STEP};
use crate::memory::push;

/// A place at which the curve clearly turns left or right.
#[derive(Clone, Copy)]
struct Turn {
    place: Place,
    left: bool,
}

impl Curve {
    /// The parameters at which signed curvature changes sign, rising. A straight stretch between
    /// opposite turns is listed by its start. Undefined in 3D.
    pub fn inflections(&self) -> Result<Vec<f64>> {
        self.ensure_plane()?;
        let mut found = Vec::new();
        let (mut previous, mut level_since): (Option<Turn>, Option<Place>) = (None, None);
        let count = self.segment_count();
        // A closed curve goes on past the seam, as far as its first clear turn.
        'laps: for step in 0..if self.is_closed() { 2 * count } else { count } {
            let segment = step % count;
            let shape = Shape::<2>::new(self.segment(segment).cubic);
            let cubic = &shape.cubic;
            let binormal = |u: f64| {
                let velocity = cubic.velocity_at(u);
                (velocity.turn(cubic.acceleration_at(u)), velocity.turn(cubic.jerk))
            };
            // The binormal is a quadratic: monotone on each side of its vertex.
            let vertex = -binormal(0.0).1 / cubic.acceleration.turn(cubic.jerk);
            let vertex = (vertex > 0.0 && vertex < 1.0).then_some(vertex);
            for u in [Some(0.0), vertex, Some(1.0)].into_iter().flatten() {
                let (place, value) = (Place { segment, u }, binormal(u).0);
                if shape.straight || value.abs() <= shape.binormal_error {
                    level_since.get_or_insert(place);
                    continue;
                }
                let left = value > 0.0;
                if let Some(before) = previous.filter(|before| before.left != left) {
                    let bracket = Bracket { low: before.place.u, high: u, rising: left };
                    let root = || Place {
                        segment,
                        u: bracket.solve(bracket.middle(), LAST_STEP, binormal),
                    };
                    let place =
                        level_since.unwrap_or_else(|| if u == 0.0 { place } else { root() });
                    push(&mut found, self.within_one_lap(self.parameter_of(place)))?;
                }
                (previous, level_since) = (Some(Turn { place, left }), None);
                if step >= count {
                    break 'laps;
                }
            }
        }
        found.sort_unstable_by(f64::total_cmp);
        Ok(found)
    }
}
