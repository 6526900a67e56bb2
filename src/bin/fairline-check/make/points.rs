//! From a list of points to a curve.

use fairline::Curve;

use super::Made;
use super::source::{Fit, Fitted, Source};
use crate::Failure;
use crate::args::Args;
use crate::read::{Numbering, Point, PointList, distance, largest_coordinate};

/// The library takes points this close, relative to the largest coordinate, for one.
const COINCIDENT: f64 = 1e-13;

pub fn fit(
    list: PointList,
    args: &Args,
    numbering: Numbering,
    warnings: &mut Vec<String>,
) -> Result<Made, Failure> {
    let PointList { points, dimension, name } = list;
    let curve = match dimension {
        2 => interpolate::<2>(&points, args),
        _ => interpolate::<3>(&points, args),
    };
    let curve = curve.map_err(|error| -> Failure {
        match error.index().and_then(|index| points.get(index)) {
            Some(point) => numbering.error(point.line, error.reason()).into(),
            None => error.reason().into(),
        }
    })?;
    let parameters = curve.point_parameters()?;
    let count = curve.segment_count() + usize::from(!curve.is_closed());
    let fitted = Fitted { points, parameters, count, corners: Vec::new(), fit: Fit::Interpolated };
    warn_of_repeats(&fitted, args, numbering, warnings);
    Ok(Made { curve, source: Source::Points(fitted), name })
}

fn interpolate<const D: usize>(points: &[Point], args: &Args) -> fairline::Result<Curve> {
    let packed = points.iter().map(|point| std::array::from_fn(|axis| point.position[axis]));
    Curve::interpolate(&packed.collect::<Vec<[f64; D]>>(), &args.fit_options())
}

fn warn_of_repeats(fitted: &Fitted, args: &Args, numbering: Numbering, warnings: &mut Vec<String>) {
    let (points, merge) = (&fitted.points, args.merge);
    let pairs = fitted.parameters.windows(2).zip(&points[1..]);
    let mut merged = pairs.filter(|(t, _)| t[0] == t[1]).map(|(_, point)| point.line);
    if let Some(line) = merged.next() {
        let fault = match merge > 0.0 {
            true => format!("is within {merge} of"),
            false => "repeats".to_owned(),
        };
        let others = match merged.count() {
            0 => String::new(),
            count => format!(" (and {count} more like it)"),
        };
        warnings.push(format!(
            "{}: this point {fault} the one before and is merged with it{others}",
            numbering.one(line)
        ));
    }

    let (first, last) = (points[0], points[points.len() - 1]);
    let gap = distance(first.position, last.position);
    if !args.closed && gap <= merge.max(COINCIDENT * largest_coordinate(points)) {
        warnings.push(format!(
            "{}: the last point equals the first, but the curve is read as open; \
             if it should be smooth there, say --closed",
            numbering.one(last.line)
        ));
    }
}
