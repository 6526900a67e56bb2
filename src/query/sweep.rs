//! Rotation-minimising frames, for sweeping a profile along the curve.
//!
//! Over a smooth piece the normal first turns with the tangent by the shortest rotation, then
//! twists by the area that the tangent's path and that rotation enclose on the unit sphere. Unlike
//! the integral of torsion, that area stays tame through inflections and straight stretches.

use nalgebra::{Rotation3, Unit, Vector3};

use super::Frame;
use super::frenet::unit;
use crate::curve::{Bending, Curve, Place, SmoothPiece, with_bending};
use crate::error::{ErrorKind, Result, ensure, ensure_finite};
use crate::math::Point;
use crate::math::quadrature::GAUSS_LEGENDRE;
use crate::memory::reserved;

/// Two tangents that are opposite to within this many radians, beyond their own errors, are a
/// reversal.
const REVERSAL: f64 = 1e-12;
/// The same across the seam, where the last tangent may be the rough one from beside a cusp.
const REVERSAL_AT_SEAM: f64 = 1.5e-10;
/// The errors of the tangents on both sides of a cusp are within this factor of the later one's
/// bound.
const BOTH_SIDES: f64 = 16.0;
/// A start normal at a smaller angle to the tangent would lose the frames' accuracy.
const LEAST_ACROSS: f64 = 1e-9;

/// The rotation-minimising frames of a curve, from [`Curve::sweep`].
#[derive(Clone, Copy, Debug)]
pub struct Sweep<'a> {
    curve: &'a Curve,
    /// The turn about the tangent from the curve's default normal to the caller's.
    offset: f64,
    /// The twist for each unit of length that closes a closed curve's frame.
    twist: f64,
}

/// A unit tangent and a unit normal on their way along the curve.
#[derive(Clone, Copy)]
struct Carried {
    tangent: Vector3<f64>,
    normal: Vector3<f64>,
}

impl Carried {
    /// Turns to a new tangent by the shortest rotation. A reversal has none, and keeps the normal;
    /// `error_bound` is how near to one counts.
    fn turn_to(&mut self, velocity: Point, error_bound: f64) {
        let tangent = unit(velocity);
        let halfway = self.tangent + tangent;
        if halfway.norm() > error_bound {
            self.normal -= halfway * (2.0 * halfway.dot(&self.normal) / halfway.norm_squared());
        }
        self.normal = (self.normal - tangent * tangent.dot(&self.normal)).normalize();
        self.tangent = tangent;
    }

    fn twisted(self, angle: f64) -> Vector3<f64> {
        Rotation3::from_axis_angle(&Unit::new_unchecked(self.tangent), angle) * self.normal
    }

    /// The twist that takes this normal to another across the same tangent.
    fn angle_to(&self, normal: &Vector3<f64>) -> f64 {
        self.tangent.cross(&self.normal).dot(normal).atan2(self.normal.dot(normal))
    }

    /// Travels along a segment from its start to `u`.
    fn travel(&mut self, bending: &impl Bending, u: f64) {
        bending.smooth_pieces(u, &mut |piece| {
            self.turn_to((piece.hodograph)(0.0).0, BOTH_SIDES * (piece.error_bound + REVERSAL));
            self.turn_to((piece.hodograph)(1.0).0, 0.0);
            self.normal = self.twisted(enclosed_area(&piece));
        });
    }
}

/// The area between the tangent's path on the unit sphere and the great circle through its ends.
fn enclosed_area(piece: &SmoothPiece<'_>) -> f64 {
    let start = (piece.hodograph)(0.0).0;
    let start = start * (1.0 / start.norm());
    let rate = |u: f64| {
        let (velocity, acceleration) = (piece.hodograph)(u);
        let speed = velocity.norm();
        start.dot(velocity.cross(acceleration).0) / (speed * (speed + start.dot(velocity)))
    };
    GAUSS_LEGENDRE
        .iter()
        .map(|(x, weight)| 0.5 * weight * (rate(0.5 - 0.5 * x) + rate(0.5 + 0.5 * x)))
        .sum()
}

impl Curve {
    /// Rotation-minimising frames, carried from the domain's start. They exist on straight
    /// stretches, and on a closed curve the leftover twist is spread by arc length so that they
    /// close.
    ///
    /// The first normal is the part of `start_normal` across the tangent. Without one it points
    /// left on a 2D curve; on a 3D curve it is the Frenet normal, where there is one.
    pub fn sweep(&self, start_normal: Option<[f64; 3]>) -> Result<Sweep<'_>> {
        let first = self.first_frame();
        let mut sweep = Sweep { curve: self, offset: 0.0, twist: 0.0 };
        if let Some(normal) = start_normal {
            ensure_finite(&normal, "start_normal is NaN or infinite")?;
            let normal =
                Vector3::from(Point::from_slice(&normal).direction().unwrap_or(Point::ZERO));
            let reason = "start_normal is zero or lies along the tangent; choose one across it";
            ensure(
                first.tangent.cross(&normal).norm() > LEAST_ACROSS,
                ErrorKind::InvalidArgument,
                reason,
            )?;
            sweep.offset = first.angle_to(&normal);
        }
        if self.is_closed() && self.dimension() == 3 {
            let mut last = self.carried_to(self.segment_count())?;
            last.turn_to(Point::from_slice(first.tangent.as_slice()), REVERSAL_AT_SEAM);
            sweep.twist =
                last.angle_to(&first.normal) / self.total_length()?.max(f64::MIN_POSITIVE);
        }
        Ok(sweep)
    }

    fn first_frame(&self) -> Carried {
        let tangent = self.first_heading().map_or(Vector3::x(), unit);
        let toward = match self.frenet_frame_at(self.domain().start) {
            _ if self.dimension() == 2 => Vector3::z().cross(&tangent),
            Ok(frame) => frame.normal.into(),
            Err(_) => Vector3::ith(tangent.abs().imin(), 1.0),
        };
        Carried { tangent, normal: Frame::new(tangent, toward).normal.into() }
    }

    /// The default frame as it arrives at a breakpoint.
    fn carried_to(&self, breakpoint: usize) -> Result<Carried> {
        let table = self.tables.frames.get_or_build(|| {
            let mut table = reserved(self.segment_count() + 1)?;
            let mut carried = self.first_frame();
            table.push([carried.tangent.into(), carried.normal.into()]);
            for segment in 0..self.segment_count() {
                with_bending!(self, segment, bending => carried.travel(bending, 1.0));
                table.push([carried.tangent.into(), carried.normal.into()]);
            }
            Ok(table)
        })?;
        let [tangent, normal] = table[breakpoint].map(Vector3::from);
        Ok(Carried { tangent, normal })
    }
}

impl Sweep<'_> {
    /// The frame at `t`, to 1e-7 radians. Undefined at a cusp.
    pub fn frame_at(&self, t: f64) -> Result<Frame> {
        let curve = self.curve;
        let place @ Place { segment, u } = curve.locate(t)?;
        let reason = "a cusp or a standstill has no tangent, and so no frame";
        let velocity = with_bending!(curve, segment, bending => bending.tangent_at(u))
            .ok_or(ErrorKind::Undefined.because(reason))?;
        let carried = if curve.dimension() == 2 {
            let tangent = unit(velocity);
            Carried { tangent, normal: Vector3::z().cross(&tangent) }
        } else {
            let mut carried = curve.carried_to(segment)?;
            with_bending!(curve, segment, bending => carried.travel(bending, u));
            carried.turn_to(velocity, REVERSAL);
            carried
        };
        let spread = if self.twist == 0.0 { 0.0 } else { self.twist * curve.length_to(place)? };
        Ok(Frame::new(carried.tangent, carried.twisted(self.offset + spread)))
    }
}
