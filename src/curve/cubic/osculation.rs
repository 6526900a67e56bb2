//! The osculating plane and the torsion of a cubic.

use super::CubicBending;
use crate::curve::Osculation;
use crate::math::Point;

pub fn at(bending: &CubicBending<3>, u: f64) -> Option<Osculation> {
    if bending.straight || bending.stops_at(u) {
        return None;
    }
    let cubic = &bending.cubic;
    let (tangent, acceleration) = (cubic.velocity_at(u), cubic.acceleration_at(u));
    let binormal = tangent.cross(acceleration).0;
    // Near a cusp the binormal is small without being zero, and its error shrinks with it.
    let here = tangent.norm() + acceleration.norm();
    if binormal.norm() > bending.binormal_error * here / (here + cubic.jerk.norm()) {
        // Beside an inflection, dividing by the small binormal would turn rounding into torsion.
        if let Some(normal) = plane_of(bending) {
            let binormal = normal * normal.dot(binormal).signum();
            return Some(Osculation { tangent, binormal, torsion: 0.0 });
        }
        let across = cubic.jerk - cubic.jerk.along(tangent);
        let torsion = binormal.dot(across) / binormal.norm_squared();
        return Some(Osculation { tangent, binormal, torsion });
    }
    // Beside a zero, the binormal grows as velocity × jerk. A zero at the end has nothing ahead.
    let ahead = 0.5 * (u + 1.0);
    let binormal_ahead = cubic.velocity_at(ahead).cross(cubic.acceleration_at(ahead)).0;
    let at_end = u > 0.5 && binormal_ahead.norm() <= bending.binormal_error;
    let binormal = tangent.cross(cubic.jerk).0 * if at_end { -1.0 } else { 1.0 };
    Some(Osculation { tangent, binormal: binormal.direction()?, torsion: 0.0 })
}

/// The normal of the plane that a segment lies in to within rounding, if there is one.
fn plane_of(bending: &CubicBending<3>) -> Option<Point> {
    let controls = bending.cubic.binormal_controls().map(|binormal| binormal.0);
    let normal = Point::longest(controls).direction()?;
    let in_plane = |control: &Point| control.cross(normal).0.norm() <= 2.0 * bending.binormal_error;
    controls.iter().all(in_plane).then_some(normal)
}
