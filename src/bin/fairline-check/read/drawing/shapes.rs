//! The geometry of each kind of entity. The group codes are those of Autodesk's DXF reference.

use std::f64::consts::TAU;

use nalgebra::Vector3;

use super::Placement;
use super::records::Record;
use crate::read::Error;

pub type Position = [f64; 3];

pub const FLAGS: i32 = 70;
const CLOSED: i64 = 1;
const POLYLINE_3D: i64 = 8;
const POLYLINE_MESH: i64 = 16 | 64;
/// A vertex of the frame that a smoothed polyline was made from, which is not drawn.
const VERTEX_OF_FRAME: i64 = 16;
const BULGE: i32 = 42;
/// A smaller bulge is rounding: its arc's radius is over 25 million chords.
const LEAST_BULGE: f64 = 1e-8;
/// An ellipse's full turn is often written to six digits, and so may seem to start a second lap.
const TURN_ROUNDING: f64 = 1e-5;

pub enum Shape {
    /// Straight legs through two points or more, of which no neighbours are equal.
    Polyline(Vec<Position>),
    /// `center + x_axis cos a + y_axis sin a`, for a between the two angles.
    Arc { center: Position, x_axis: Position, y_axis: Position, angles: [f64; 2] },
    /// There may be no weights.
    Spline { degree: usize, poles: Vec<Position>, weights: Vec<f64>, knots: Vec<f64> },
    /// A spline that the drawing gives only by points on it, and perhaps its end tangents.
    FitPoints { points: Vec<Position>, tangents: [Option<Position>; 2], closed: bool },
}

/// What one entity draws.
pub struct Geometry {
    /// Such as `ARC`.
    pub kind: &'static str,
    /// Its line, or its number in a binary file.
    pub line: usize,
    /// Each starts where the one before ends. None if the entity has no length.
    pub shapes: Vec<Shape>,
    /// From the shapes' coordinates to those of the entity's block.
    pub plane: Placement,
}

impl Geometry {
    /// Gives none for a kind that is not read. `vertices` are those that follow a `POLYLINE`.
    pub fn read(record: &mut Record, vertices: &[Record]) -> Result<Option<Self>, Error> {
        let world = Placement::identity();
        let (kind, shapes, plane) = match &*record.name {
            "LINE" => ("LINE", legs(&[(record.point(10)?, 0.0), (record.point(11)?, 0.0)]), world),
            "CIRCLE" => ("CIRCLE", arc(record, 0.0, 360.0)?, object_plane(record)?),
            "ARC" => {
                let shapes = arc(record, record.number(50)?, record.number(51)?)?;
                ("ARC", shapes, object_plane(record)?)
            }
            "ELLIPSE" => ("ELLIPSE", ellipse(record)?, world),
            "SPLINE" => ("SPLINE", spline(record)?, world),
            "HELIX" => {
                // A helix is a spline, followed by groups of its own that use the same codes.
                let own = record.groups.iter().position(|group| group.text() == "AcDbHelix");
                record.groups.truncate(own.unwrap_or(usize::MAX));
                ("HELIX", spline(record)?, world)
            }
            "LWPOLYLINE" => ("LWPOLYLINE", light_polyline(record)?, object_plane(record)?),
            "POLYLINE" if record.has_flag(FLAGS, POLYLINE_MESH)? => return Ok(None),
            "POLYLINE" if record.has_flag(FLAGS, POLYLINE_3D)? => {
                ("POLYLINE", polyline(record, vertices, None)?, world)
            }
            "POLYLINE" => {
                let elevation = Some(record.number_or(30, 0.0)?);
                ("POLYLINE", polyline(record, vertices, elevation)?, object_plane(record)?)
            }
            _ => return Ok(None),
        };
        Ok(Some(Self { kind, line: record.line, shapes, plane }))
    }

    /// How many vertices and poles it has. The spans of a spline that is no plain cubic take far
    /// more memory, so its poles count once for each span that they shape.
    pub fn size(&self) -> usize {
        let size = |shape: &Shape| match shape {
            Shape::Polyline(points) | Shape::FitPoints { points, .. } => points.len(),
            Shape::Spline { degree: ..=3, poles, weights, .. } if weights.is_empty() => poles.len(),
            Shape::Spline { degree, poles, .. } => poles.len() * (degree.min(&poles.len()) + 1),
            Shape::Arc { .. } => 1,
        };
        self.shapes.iter().map(size).sum()
    }

    pub fn is_guessed(&self) -> bool {
        matches!(self.shapes[..], [Shape::FitPoints { .. }])
    }
}

pub fn object_plane(record: &Record) -> Result<Placement, Error> {
    Ok(Placement::extruded(record.point_or(210, [0.0, 0.0, 1.0])?))
}

/// Anticlockwise from one angle to the other, in degrees.
fn arc(record: &Record, start: f64, end: f64) -> Result<Vec<Shape>, Error> {
    let (center, radius) = (record.point(10)?, record.number(40)?.abs());
    if radius == 0.0 || start == end {
        return Ok(Vec::new());
    }
    let sweep = match (end - start).rem_euclid(360.0) {
        0.0 => 360.0,
        sweep => sweep,
    };
    let placement = Placement::turned(start);
    Ok(vec![Shape::Arc {
        center,
        x_axis: placement.vector([radius, 0.0, 0.0]),
        y_axis: placement.vector([0.0, radius, 0.0]),
        angles: [0.0, sweep.to_radians()],
    }])
}

fn ellipse(record: &Record) -> Result<Vec<Shape>, Error> {
    let (center, x_axis) = (record.point(10)?, record.point(11)?);
    let normal = Vector3::from(object_plane(record)?.vector([0.0, 0.0, 1.0]));
    let y_axis = normal.cross(&Vector3::from(x_axis)) * record.number(40)?;
    let (start, end) = (record.number_or(41, 0.0)?, record.number_or(42, TAU)?);
    if x_axis == [0.0; 3] {
        return Ok(Vec::new());
    }
    let is_full = start == end || (TAU..TAU + TURN_ROUNDING).contains(&(end - start).abs());
    let angles = match is_full {
        true => [0.0, TAU],
        false => [start, start + (end - start).rem_euclid(TAU)],
    };
    Ok(vec![Shape::Arc { center, x_axis, y_axis: y_axis.into(), angles }])
}

fn spline(record: &Record) -> Result<Vec<Shape>, Error> {
    let poles = record.points(10)?;
    if !poles.is_empty() {
        if poles.iter().all(|&pole| is_same(pole, poles[0])) {
            return Ok(Vec::new());
        }
        let degree = record.number_or(71, 3.0)? as usize;
        let (weights, knots) = (record.numbers(41)?, record.numbers(40)?);
        return Ok(vec![Shape::Spline { degree, poles, weights, knots }]);
    }
    let mut points = record.points(11)?;
    points.dedup();
    let tangent =
        |code: i32| record.point_or(code, [0.0; 3]).map(|t: Position| (t != [0.0; 3]).then_some(t));
    let tangents = [tangent(12)?, tangent(13)?];
    let closed = record.has_flag(FLAGS, CLOSED)?;
    Ok(Vec::from_iter((points.len() > 1).then_some(Shape::FitPoints { points, tangents, closed })))
}

/// A position, and the bulge of the leg that starts there.
type Vertex = (Position, f64);

fn light_polyline(record: &Record) -> Result<Vec<Shape>, Error> {
    let elevation = record.number_or(38, 0.0)?;
    let vertex = |[x, y, _]: Position| ([x, y, elevation], 0.0);
    let mut vertices: Vec<Vertex> = record.points(10)?.into_iter().map(vertex).collect();
    for (index, bulge) in record.attached(10, BULGE)? {
        vertices[index].1 = bulge;
    }
    finish_polyline(record, vertices)
}

/// A 2D polyline lies at its `elevation`, and only it has bulges.
fn polyline(
    record: &Record,
    records: &[Record],
    elevation: Option<f64>,
) -> Result<Vec<Shape>, Error> {
    let mut vertices = Vec::new();
    for vertex in records {
        if vertex.has_flag(FLAGS, VERTEX_OF_FRAME)? {
            continue;
        }
        let [x, y, z] = vertex.point(10)?;
        vertices.push(match elevation {
            // Old programs put the elevation into the vertices.
            Some(0.0) => ([x, y, z], vertex.number_or(BULGE, 0.0)?),
            Some(elevation) => ([x, y, elevation], vertex.number_or(BULGE, 0.0)?),
            None => ([x, y, z], 0.0),
        });
    }
    finish_polyline(record, vertices)
}

fn finish_polyline(record: &Record, mut vertices: Vec<Vertex>) -> Result<Vec<Shape>, Error> {
    if record.has_flag(FLAGS, CLOSED)? {
        vertices.extend(vertices.first().copied());
    }
    Ok(legs(&vertices))
}

/// An arc for each leg with a bulge, and a polyline for each run of the others.
fn legs(vertices: &[Vertex]) -> Vec<Shape> {
    let mut shapes = Vec::new();
    let Some(&(mut start, _)) = vertices.first() else {
        return shapes;
    };
    for pair in vertices.windows(2) {
        let (bulge, end) = (pair[0].1, pair[1].0);
        if is_same(start, end) {
            continue;
        }
        match shapes.last_mut() {
            _ if bulge.abs() >= LEAST_BULGE => shapes.push(bulged(start, end, bulge)),
            Some(Shape::Polyline(points)) => points.push(end),
            _ => shapes.push(Shape::Polyline(vec![start, end])),
        }
        start = end;
    }
    shapes
}

/// Whether two vertices differ by rounding alone, so that a leg between them has no direction.
fn is_same(a: Position, b: Position) -> bool {
    /// Programs write 12 digits or more, and compute a closing vertex anew.
    const ROUNDING: f64 = 1e-12;
    let (a, b) = (Vector3::from(a), Vector3::from(b));
    (a - b).amax() <= ROUNDING * a.amax()
}

/// A bulge is the tangent of a quarter of the arc's angle, and above 0 if that is anticlockwise.
fn bulged(start: Position, end: Position, bulge: f64) -> Shape {
    let chord = Vector3::from(end) - Vector3::from(start);
    let to_center = chord / 2.0 + Vector3::z().cross(&chord) * (bulge.recip() - bulge) / 4.0;
    Shape::Arc {
        center: (Vector3::from(start) + to_center).into(),
        x_axis: (-to_center).into(),
        y_axis: (to_center.cross(&Vector3::z()) * bulge.signum()).into(),
        angles: [0.0, 4.0 * bulge.abs().atan()],
    }
}
