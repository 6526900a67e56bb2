//! The Frenet frame and torsion.

use nalgebra::Vector3;

use crate::curve::{Curve, Place, Shape};
use crate::error::{Error, ErrorKind, Result};
use crate::math::Point;

/// Three perpendicular unit vectors, right-handed in this order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    /// The direction of travel.
    pub tangent: [f64; 3],
    /// Toward the centre of the bend in a Frenet frame; the carried normal in a sweep frame.
    pub normal: [f64; 3],
    /// Tangent × normal.
    pub binormal: [f64; 3],
}

impl Frame {
    /// The frame of a unit tangent and any vector that is not along it.
    pub(super) fn new(tangent: Vector3<f64>, toward: Vector3<f64>) -> Self {
        let binormal = tangent.cross(&toward).normalize();
        Self {
            tangent: tangent.into(),
            normal: binormal.cross(&tangent).into(),
            binormal: binormal.into(),
        }
    }
}

/// The plane in which the curve bends at a place.
struct Osculation {
    velocity: Point,
    /// Along the binormal.
    axis: Point,
    torsion: f64,
}

impl Curve {
    /// The Frenet frame at `t`. Where curvature is zero at a single point, the normal is its limit
    /// from ahead (from behind at the domain's end). Undefined on a straight stretch or at a cusp.
    pub fn frenet_frame_at(&self, t: f64) -> Result<Frame> {
        let Osculation { velocity, axis, .. } = self.osculation(self.locate(t)?)?;
        let tangent = Vector3::from(velocity).normalize();
        Ok(Frame::new(tangent, Vector3::from(axis).normalize().cross(&tangent)))
    }

    /// The torsion at `t`, positive on a right-handed helix, and 0 where curvature is zero at a
    /// single point. Undefined on a straight stretch or at a cusp.
    pub fn torsion_at(&self, t: f64) -> Result<f64> {
        Ok(self.osculation(self.locate(t)?)?.torsion)
    }

    fn osculation(&self, Place { segment, u }: Place) -> Result<Osculation> {
        const NONE: Error = ErrorKind::Undefined
            .because("a straight stretch or a cusp has no Frenet frame or torsion");
        let shape = Shape::<3>::new(self.segment(segment).cubic);
        if shape.straight || shape.stops_at(u) {
            return Err(NONE);
        }
        let cubic = &shape.cubic;
        let (velocity, acceleration) = (cubic.velocity_at(u), cubic.acceleration_at(u));
        let binormal = velocity.cross(acceleration).0;
        // Near a cusp the binormal is small without being zero, and its error shrinks with it.
        let shrink = (velocity.norm() + acceleration.norm())
            / (velocity.norm() + acceleration.norm() + cubic.jerk.norm());
        if binormal.norm() > shape.binormal_error * shrink {
            // Beside an inflection, dividing by the small binormal would turn rounding into torsion.
            if let Some(normal) = plane_of(&shape) {
                let axis = normal * normal.dot(binormal).signum();
                return Ok(Osculation { velocity, axis, torsion: 0.0 });
            }
            let torsion =
                binormal.dot(cubic.jerk - cubic.jerk.along(velocity)) / binormal.norm_squared();
            return Ok(Osculation { velocity, axis: binormal, torsion });
        }
        // Beside a zero, the binormal grows as velocity × jerk. A zero at the end has nothing ahead.
        let ahead = 0.5 * (u + 1.0);
        let at_end = cubic.velocity_at(ahead).cross(cubic.acceleration_at(ahead)).0.norm()
            <= shape.binormal_error;
        let axis = velocity.cross(cubic.jerk).0 * if at_end && u > 0.5 { -1.0 } else { 1.0 };
        Ok(Osculation { velocity, axis: axis.direction().ok_or(NONE)?, torsion: 0.0 })
    }
}

/// The normal of the plane that a segment lies in to within rounding, if there is one.
fn plane_of(shape: &Shape<3>) -> Option<Point> {
    let binormals = shape.cubic.binormal_controls().map(|binormal| binormal.0);
    let largest =
        binormals.into_iter().max_by(|a, b| a.norm_squared().total_cmp(&b.norm_squared()))?;
    let normal = largest.direction()?;
    binormals
        .iter()
        .all(|binormal| binormal.cross(normal).0.norm() <= 2.0 * shape.binormal_error)
        .then_some(normal)
}
