//! What the command promises of any file: a refusal that is fit to show, or sound curves.
//!
//! libFuzzer's `-timeout` and `-malloc_limit_mb` hold it to the rest: no hang, and bounded memory.

use std::sync::OnceLock;

use clap::Parser;
use fairline::Span;
use fairline_command::args::Args;
use fairline_command::check::{Check, Checked};
use fairline_command::progress::Progress;
use fairline_command::read::drawing::Entity;
use fairline_command::read::{self, Contents, File, PointList};
use fairline_command::{draw, report, write};
use fairline_fuzz::{assert_at_most, distance};

/// A few lines of blocks may stand for a drawing that rightly takes seconds. One with more vertices
/// and poles than this is read, but not made into curves.
const MOST_VERTICES: usize = 2000;
/// Even samples of each curve, besides its breakpoints.
const SAMPLES: u32 = 32;

/// Runs the command on `bytes`. The two choices pick one of `flags`, and the form of the result.
pub fn check(bytes: &[u8], flags: &[&str], [flag_choice, form_choice]: [u8; 2]) {
    // A command line takes longer to parse than most files. Each target has one list of flags.
    static ARGS: OnceLock<Vec<Args>> = OnceLock::new();
    let parse =
        |flags: &&str| Args::parse_from(format!("fairline-check - {flags}").split_whitespace());
    let args = &ARGS.get_or_init(|| flags.iter().map(parse).collect())
        [usize::from(flag_choice) % flags.len()];
    let options = args.read_options();
    let file = match read::read(bytes, &options) {
        Ok(file) => file,
        Err(error) => {
            assert_printable(&error.cause);
            return assert_ne!(error.line, Some(0));
        }
    };
    check_reading(&file, &options);
    if let Contents::Drawing(entities) = &file.contents
        && entities.iter().map(|entity| entity.geometry.point_count()).sum::<usize>()
            > MOST_VERTICES
    {
        return;
    }
    match Check::new(args, file, &Progress::hidden()) {
        Ok(check) => {
            check.curves.iter().for_each(|checked| check_curve(checked, args));
            check_result(&check, form_choice);
        }
        Err(failure) => assert_printable(&failure.to_string()),
    }
}

fn assert_printable(text: &str) {
    assert!(!text.contains(char::is_control), "{text:?}");
}

fn check_reading(File { contents, about }: &File, options: &read::Options) {
    let details = about.details.iter().map(|(_, text)| text);
    details.chain(&about.warnings).chain(&about.title).for_each(|text| assert_printable(text));
    match contents {
        Contents::Drawing(entities) => check_entities(entities),
        Contents::Points(lists) => {
            assert!(lists.len() == 1 || options.all_curves && !lists.is_empty());
            lists.iter().for_each(|list| check_list(list, about.numbering, options));
        }
    }
}

fn check_entities(entities: &[Entity]) {
    assert!(!entities.is_empty());
    for entity in entities {
        assert!(!entity.geometry.shapes.is_empty());
        assert_printable(&entity.layer);
    }
}

fn check_list(list: &PointList, numbering: read::Numbering, options: &read::Options) {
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

/// No sample is above the maximum, nor above the limit of a curve that passes.
fn check_curve(Checked { curve, bends, .. }: &Checked, args: &Args) {
    assert!(bends.length > 0.0 && bends.length.is_finite(), "length {}", bends.length);
    let (low, high) = curve.bounds();
    let Span { start, end } = curve.domain();
    // Points that are in line but for rounding are reported as straight, unlike their curve.
    let is_straight = bends.tightest.curvature == 0.0;
    let maximum = if is_straight { curve.max_curvature() } else { bends.tightest }.curvature;
    let limit = args.min_radius.filter(|_| bends.spans.is_empty() && !is_straight).map(f64::recip);
    let samples = (0..SAMPLES).map(|n| start + (end - start) * f64::from(n) / f64::from(SAMPLES));
    for t in samples.chain(curve.breakpoints()) {
        let sample = curve.curvature_at(t).unwrap();
        assert_at_most(sample, maximum.min(limit.unwrap_or(maximum)), distance(low, high));
    }
}

/// Curves that have been checked can be told in every form. The files are slow, so they are rare.
fn check_result(check: &Check, choice: u8) {
    let mut file = Vec::new();
    match choice {
        0 => draw::write(check, &mut file).unwrap(),
        1 => write::csv(check, &mut file).unwrap(),
        2..=9 => write::dxf(check, &mut file).unwrap(),
        10..=127 => report::text(check).unwrap().lines().for_each(assert_printable),
        128.. => {
            serde_json::from_str::<serde_json::Value>(&report::json(check).unwrap()).unwrap();
        }
    }
    let file = String::from_utf8(file).unwrap();
    assert!(!file.contains("NaN") || has_name_with_nan(check), "a number is NaN");
}

fn has_name_with_nan(check: &Check) -> bool {
    let names = check.curves.iter().filter_map(|checked| checked.name.as_ref());
    names.chain(&check.about.title).any(|name| name.contains("NaN"))
}
