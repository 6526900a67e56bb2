//! Any bytes give either a refusal that is fit to show, or entities, or points that make a sound
//! curve.
#![no_main]

#[allow(dead_code, unused_imports, reason = "the command uses more of it")]
#[path = "../../src/bin/fairline-check/read/mod.rs"]
mod read;

use fairline::{Curve, ErrorKind, Options, Spacing};
use fairline_fuzz::{assert_at_most, distance};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    check_file(bytes, &read::Options::default());
    // Taken from the end, so that a real file serves as a seed.
    if let [file @ .., columns, first, count] = bytes {
        check_file(file, &options(*columns, *first, *count));
    }
});

fn options(columns: u8, first: u8, count: u8) -> read::Options {
    const COLUMNS: [&[usize]; 5] = [&[0, 1], &[1, 0], &[1, 2, 3], &[0, 2, 1], &[0, 200]];
    let first = usize::from(first % 16);
    read::Options {
        columns: COLUMNS.get(usize::from(columns % 8)).map(|c| c.to_vec()),
        lines: (first > 0).then(|| first..=first + usize::from(count)),
        all_curves: columns >= 128,
        ..read::Options::default()
    }
}

fn check_file(bytes: &[u8], options: &read::Options) {
    match read::read(bytes, options) {
        Ok(read::File { contents, about }) => {
            let details = about.details.iter().map(|(_, text)| text);
            details
                .chain(&about.warnings)
                .chain(&about.title)
                .for_each(|text| assert_printable(text));
            match contents {
                read::Contents::Drawing(entities) => check_entities(&entities),
                read::Contents::Points(lists) => {
                    assert!(lists.len() == 1 || options.all_curves && !lists.is_empty());
                    for list in &lists {
                        check_list(list, about.numbering, options);
                        let points: Vec<_> = list.points.iter().map(|p| p.position).collect();
                        check_curve(&points, bytes.len().is_multiple_of(2));
                    }
                }
            }
        }
        Err(error) => {
            assert_printable(&error.cause);
            assert_ne!(error.line, Some(0));
        }
    }
}

fn assert_printable(text: &str) {
    assert!(!text.contains(char::is_control), "{text:?}");
}

fn check_entities(entities: &[read::drawing::Entity]) {
    assert!(!entities.is_empty());
    for entity in entities {
        assert!(!entity.geometry.shapes.is_empty());
        assert_printable(&entity.layer);
    }
}

fn check_list(list: &read::PointList, numbering: read::Numbering, options: &read::Options) {
    assert!(!list.points.is_empty());
    assert!(matches!(list.dimension, 2 | 3));
    let lines = options.lines.clone().filter(|_| numbering == read::Numbering::Lines);
    let lines = lines.unwrap_or(1..=usize::MAX);
    for point in &list.points {
        assert!(point.position.iter().all(|x| x.is_finite()), "{point:?}");
        assert!(list.dimension == 3 || point.position[2] == 0.0, "{point:?}");
        assert!(lines.contains(&point.line), "{point:?}");
    }
}

fn check_curve(points: &[[f64; 3]], closed: bool) {
    let options = Options::default().closed(closed).spacing(Spacing::Chord);
    let curve = match Curve::interpolate(points, &options.merge_distance(f64::MIN_POSITIVE)) {
        Ok(curve) => curve,
        Err(error) => return assert_ne!(error.kind(), ErrorKind::Internal),
    };
    let (low, high) = curve.bounds();
    let (maximum, domain) = (curve.max_curvature().curvature, curve.domain());
    let samples = (0..64).map(|i| domain.end * f64::from(i) / 64.0);
    for t in samples.chain(curve.breakpoints()) {
        assert_at_most(curve.curvature_at(t).unwrap(), maximum, distance(low, high));
    }
}
