//! The Frenet frame and torsion.

use nalgebra::Vector3;

use crate::curve::{Bending, Curve, Osculation, Place, with_bending};
use crate::error::{ErrorKind, Result};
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

/// The unit vector of one that is not zero, however long or short.
pub(super) fn unit(vector: Point) -> Vector3<f64> {
    vector.direction().unwrap_or(vector).into()
}

impl Curve {
    /// The Frenet frame at `t`. Where curvature is zero at a single point, the normal is its limit
    /// from ahead (from behind at the domain's end). Undefined on a straight stretch or at a cusp.
    pub fn frenet_frame_at(&self, t: f64) -> Result<Frame> {
        let Osculation { tangent, binormal, .. } = self.osculation(self.locate(t)?)?;
        Ok(Frame::new(unit(tangent), unit(binormal).cross(&unit(tangent))))
    }

    /// The torsion at `t`, positive on a right-handed helix, and 0 where curvature is zero at a
    /// single point. Undefined on a straight stretch or at a cusp.
    pub fn torsion_at(&self, t: f64) -> Result<f64> {
        Ok(self.osculation(self.locate(t)?)?.torsion)
    }

    fn osculation(&self, Place { segment, u }: Place) -> Result<Osculation> {
        let reason = "a straight stretch or a cusp has no Frenet frame or torsion";
        with_bending!(self, segment, bending => bending.osculation(u))
            .ok_or(ErrorKind::Undefined.because(reason))
    }
}
