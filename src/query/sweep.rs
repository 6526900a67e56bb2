//! Rotation-minimising frames, for sweeping a profile along the curve.
//!
//! Over a smooth piece the normal first turns with the tangent by the shortest rotation, then
//! twists by the area that the tangent's path and that rotation enclose on the unit sphere. Unlike
//! the integral of torsion, that area stays tame through inflections and straight stretches.

use nalgebra::{Rotation3, Unit, Vector3};

use super::Frame;
use crate::curve::Speed;
use crate::curve::{Cubic, Curve, Place, Shape};
use crate::error::{ErrorKind, Result, ensure, ensure_finite};
use crate::math::Point;
use crate::math::quadrature::GAUSS_LEGENDRE;
use crate::memory::reserved;

/// Enough halvings to reach the speed of a cusp.
const DEPTH: u32 = 44;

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
        let tangent = Vector3::from(velocity).normalize();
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
    fn travel(&mut self, shape: &Shape<3>, u: f64) {
        // Just above the speed of a cusp, a tangent has only a few digits.
        let error_bound = |velocity: Point, width: f64| {
            1e-3 * shape.cusp_speed_squared.sqrt() * width / velocity.norm() + 1e-12
        };
        smooth_pieces(&shape.cubic, (0.0, u), DEPTH, &mut |piece, width| {
            if piece.velocity.norm_squared() <= shape.cusp_speed_squared * width * width {
                return;
            }
            self.turn_to(piece.velocity, 16.0 * error_bound(piece.velocity, width));
            self.turn_to(piece.velocity_at(1.0), 0.0);
            self.normal = self.twisted(enclosed_area(piece));
        });
    }
}

/// Visits the part of a cubic from `from` over `width` in smooth pieces, in order, each with its
/// width. Around a cusp no piece is smooth, and what is left after `depth` halvings is passed over.
fn smooth_pieces(
    cubic: &Cubic<f64, 3>,
    (from, width): (f64, f64),
    depth: u32,
    visit: &mut impl FnMut(&Cubic<f64, 3>, f64),
) {
    let (piece, half) = (cubic.piece(from, width), 0.5 * width);
    if Speed::of(&piece).smoothness() >= 0.0 {
        visit(&piece, width);
    } else if depth > 0 {
        smooth_pieces(cubic, (from, half), depth - 1, visit);
        smooth_pieces(cubic, (from + half, half), depth - 1, visit);
    }
}

/// The area between the tangent's path on the unit sphere and the great circle through its ends.
fn enclosed_area(piece: &Cubic<f64, 3>) -> f64 {
    let start = piece.velocity * (1.0 / piece.velocity.norm());
    let rate = |u: f64| {
        let velocity = piece.velocity_at(u);
        let speed = velocity.norm();
        start.dot(velocity.cross(piece.acceleration_at(u)).0)
            / (speed * (speed + start.dot(velocity)))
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
            ensure(first.tangent.cross(&normal).norm() > 1e-9, ErrorKind::InvalidArgument, reason)?;
            sweep.offset = first.angle_to(&normal);
        }
        if self.is_closed() && self.dimension() == 3 {
            let mut last = self.carried_to(self.segment_count())?;
            last.turn_to(Point::from_slice(first.tangent.as_slice()), 1e-2 * f64::EPSILON.sqrt());
            sweep.twist =
                last.angle_to(&first.normal) / self.total_length()?.max(f64::MIN_POSITIVE);
        }
        Ok(sweep)
    }

    fn first_frame(&self) -> Carried {
        let sets_off = |segment: usize| Shape::<3>::new(self.segment(segment).cubic).heading(false);
        let tangent = (0..self.segment_count())
            .find_map(sets_off)
            .map_or(Vector3::x(), |way| Vector3::from(way).normalize());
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
                carried.travel(&Shape::new(self.segment(segment).cubic), 1.0);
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
        let shape = Shape::<3>::new(curve.segment(segment).cubic);
        ensure(!shape.stops_at(u), ErrorKind::Undefined, "a cusp has no tangent, and so no frame")?;
        let velocity = shape.cubic.velocity_at(u);
        let carried = if curve.dimension() == 2 {
            let tangent = Vector3::from(velocity).normalize();
            Carried { tangent, normal: Vector3::z().cross(&tangent) }
        } else {
            let mut carried = curve.carried_to(segment)?;
            carried.travel(&shape, u);
            carried.turn_to(velocity, 1e-12);
            carried
        };
        let spread = if self.twist == 0.0 { 0.0 } else { self.twist * curve.length_to(place)? };
        Ok(Frame::new(carried.tangent, carried.twisted(self.offset + spread)))
    }
}
