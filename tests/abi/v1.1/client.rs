//! A Rust program for release 1.1. It names every public item that the release added, with its
//! exact type, and uses each pattern and trait that it allowed.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use fairline::{
    BSpline, Closest, Condition, Curve, Error, ErrorKind, Hold, JoinOptions, Joint, Keep, Options,
    Repair, RepairError, RepairOptions, Result, SmoothOptions, SmoothReport,
};

type Point = [f64; 3];

fn object<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn copied<T: Copy + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn value<T: PartialEq + Copy + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn exact<T: Eq>() {}
fn defaulted<T: Default>() {}
fn error<T: std::error::Error + From<Error> + Into<Error> + 'static>() {}

const _TRAITS: &[fn()] = &[
    object::<Repair>,
    copied::<RepairOptions>,
    value::<Condition>,
    value::<Hold>,
    value::<JoinOptions>,
    value::<Joint>,
    value::<Keep>,
    value::<RepairError>,
    value::<SmoothOptions>,
    value::<SmoothReport>,
    exact::<Keep>,
    defaulted::<JoinOptions>,
    defaulted::<Keep>,
    defaulted::<SmoothOptions>,
    error::<RepairError>,
];

fn _signatures<'a>(_: &'a ()) {
    let _: fn(Options<'a>, &'a [Condition]) -> Options<'a> = Options::conditions;
    let _: fn(BSpline<'a>, f64) -> BSpline<'a> = BSpline::gap;

    let _: fn(JoinOptions, bool) -> JoinOptions = JoinOptions::closed;
    let _: [fn(JoinOptions, f64) -> JoinOptions; 2] = [JoinOptions::gap, JoinOptions::corner_angle];

    let _: fn(SmoothOptions<'a>, bool) -> SmoothOptions<'a> = SmoothOptions::closed;
    let _: fn(SmoothOptions<'a>, f64) -> SmoothOptions<'a> = SmoothOptions::tolerance;
    let _: fn(SmoothOptions<'a>, &'a [Condition]) -> SmoothOptions<'a> = SmoothOptions::conditions;

    let _: fn(f64, f64, f64) -> Hold = Hold::new;
    let _: fn(f64) -> RepairOptions<'a> = RepairOptions::new;
    let _: fn(RepairOptions<'a>, f64) -> RepairOptions<'a> = RepairOptions::max_move;
    let _: fn(RepairOptions<'a>, Keep, Keep) -> RepairOptions<'a> = RepairOptions::ends;
    let _: fn(RepairOptions<'a>, &'a [Hold]) -> RepairOptions<'a> = RepairOptions::holds;

    let _: fn(&[Point], &SmoothOptions) -> Result<(Curve, SmoothReport)> = Curve::smooth::<3>;
    let _: fn(&BSpline) -> Result<Curve> = Curve::from_nurbs;
    let _: fn(Point, Point, Point, f64, f64) -> Result<Curve> = Curve::from_arc::<3>;
    let _: fn(&[Point], bool, &[f64]) -> Result<Curve> = Curve::from_polyline::<3>;
    let _: fn(&[Curve], &JoinOptions) -> Result<Curve> = Curve::join;
    let _: fn(&[&'a Curve], &JoinOptions) -> Result<Curve> = Curve::join;
    let _: fn(&Curve, f64, f64) -> Result<Curve> = Curve::trim;
    let _: fn(&Curve, &RepairOptions) -> std::result::Result<Repair, RepairError> = Curve::repair;

    let _: fn(&Curve) -> usize = Curve::degree;
    let _: fn(&Curve) -> bool = Curve::is_cubic;
    let _: fn(&Curve) -> Result<Vec<Joint>> = Curve::joints;
    let _: fn(&Curve) -> Result<Vec<Point>> = Curve::nurbs_poles;
    let _: [fn(&Curve) -> Result<Vec<f64>>; 2] = [Curve::nurbs_weights, Curve::nurbs_knots];
    let _: fn(&Curve, f64, f64, Point) -> Result<Closest> = Curve::closest_point_in;

    let _: [fn(usize) -> Condition; 2] = [Condition::Through, Condition::Corner];
    let _: fn(usize, Point) -> Condition = Condition::Direction;
}

/// A longer lifetime serves where a shorter one is asked for.
fn _covariance<'a>(
    both: (SmoothOptions<'static>, RepairOptions<'static>),
) -> (SmoothOptions<'a>, RepairOptions<'a>) {
    both
}

/// Every new struct with public fields is `non_exhaustive`, so a pattern ends in `..`.
#[test]
fn results_are_taken_apart() {
    const HOLDS: &[Hold] = &[Hold::new(0.0, 1.0, 0.0)];
    const OPTIONS: RepairOptions =
        RepairOptions::new(1.0).max_move(0.25).ends(Keep::Point, Keep::Nothing).holds(HOLDS);
    // The move of a right angle is at least this share of the radius.
    let least = 3.0 - 8f64.sqrt();

    let corner = Curve::from_polyline(&[[-8.0, 0.0], [0.0, 0.0], [0.0, 8.0]], false, &[]).unwrap();
    let Joint { t, angle, gap, .. } = corner.joints().unwrap()[0];
    assert!(t == 8.0 && (angle - std::f64::consts::FRAC_PI_2).abs() < 1e-9 && gap == 0.0);

    let Repair { curve, radius, max_move, t, .. } = corner.repair(&OPTIONS).unwrap();
    assert!(curve.is_cubic() && radius >= 1.0 && (t - 8.0).abs() < 2.0);
    assert!(least < max_move && max_move <= 0.25);

    let RepairError { error, radius, t, .. } = corner.repair(&OPTIONS.max_move(0.05)).unwrap_err();
    assert!(error.kind() == ErrorKind::Infeasible && radius < 0.05 / least && t == 8.0);

    let line = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]];
    let (_, report) = Curve::smooth(&line, &SmoothOptions::default()).unwrap();
    let SmoothReport { noise, rms_deviation, max_deviation, farthest, .. } = report;
    assert!(noise + rms_deviation + max_deviation < 1e-9 && farthest < line.len());
}

#[test]
fn choices_and_errors_keep_their_numbers() {
    assert_eq!(ErrorKind::Infeasible as i32, 13);
    assert_eq!([Keep::Direction, Keep::Point, Keep::Nothing].map(|keep| keep as u32), [0, 1, 2]);
    assert_eq!(Keep::default(), Keep::Direction);
}
