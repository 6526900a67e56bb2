//! A Rust program for release 1.0. It names every public item with its exact type, and uses each
//! literal, pattern and trait that the release allowed.

use std::collections::TryReserveError;
use std::fmt::Debug;
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use fairline::{
    BSpline, Closest, Curve, End, Error, ErrorKind, Form, Frame, Options, Peak, Result, Spacing,
    Span, Sweep, bezier_evaluate, simd_level,
};

type Point = [f64; 3];

fn shared<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(_: &T) {}
fn object<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn copied<T: Copy + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn value<T: PartialEq + Copy + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
fn exact<T: Eq>() {}
fn key<T: Hash>() {}
fn defaulted<T: Default>() {}
fn error<T: std::error::Error + From<TryReserveError> + 'static>() {}

const _TRAITS: &[fn()] = &[
    object::<Curve>,
    copied::<BSpline>,
    copied::<Sweep>,
    value::<Closest>,
    value::<End>,
    value::<Error>,
    value::<ErrorKind>,
    value::<Form>,
    value::<Frame>,
    value::<Options>,
    value::<Peak>,
    value::<Spacing>,
    value::<Span>,
    exact::<Error>,
    exact::<ErrorKind>,
    exact::<Form>,
    key::<ErrorKind>,
    defaulted::<End>,
    defaulted::<Options>,
    defaulted::<Spacing>,
    error::<Error>,
];

fn _signatures<'a>(_: &'a ()) {
    let _: fn() -> &'static str = simd_level;
    let _: fn(&[[f64; 2]], f64, usize) -> std::result::Result<Point, Error> = bezier_evaluate::<2>;

    let _: fn(&Error) -> ErrorKind = Error::kind;
    let _: fn(&Error) -> Option<usize> = Error::index;
    let _: fn(&Error) -> &'static str = Error::reason;

    let _: fn(Options<'a>, bool) -> Options<'a> = Options::closed;
    let _: fn(Options<'a>, Spacing<'a>) -> Options<'a> = Options::spacing;
    let _: fn(Options<'a>, End, End) -> Options<'a> = Options::ends;
    let _: fn(Options<'a>, f64) -> Options<'a> = Options::merge_distance;

    let _: fn(usize, &'a [Point], &'a [f64]) -> BSpline<'a> = BSpline::new::<3>;
    let _: fn(BSpline<'a>, bool) -> BSpline<'a> = BSpline::closed;
    let _: fn(BSpline<'a>, &'a [f64]) -> BSpline<'a> = BSpline::weights;
    let _: fn(BSpline<'a>, f64) -> BSpline<'a> = BSpline::corner_angle;

    let _: fn(&[Point], &Options) -> Result<Curve> = Curve::interpolate::<3>;
    let _: fn(&[Point], bool) -> Result<Curve> = Curve::from_control_points::<3>;
    let _: fn(&BSpline) -> Result<Curve> = Curve::from_bspline;

    let _: [fn(&Curve) -> usize; 2] = [Curve::dimension, Curve::segment_count];
    let _: fn(&Curve) -> bool = Curve::is_closed;
    let _: fn(&Curve) -> Span = Curve::domain;
    let _: [fn(&Curve) -> Result<Vec<f64>>; 2] = [Curve::point_parameters, Curve::inflections];
    let _: fn(&Curve) -> Result<Vec<Point>> = Curve::control_points;
    let _: fn(&Curve, Form) -> Result<Vec<Point>> = Curve::bspline_poles;
    let _: fn(&Curve, Form) -> Result<Vec<f64>> = Curve::bspline_knots;

    let _: fn(&Curve, f64) -> Result<Point> = Curve::point_at;
    let _: [fn(&Curve, f64) -> Result<f64>; 3] =
        [Curve::curvature_at, Curve::torsion_at, Curve::parameter_at_length];
    let _: fn(&Curve, &[f64], usize, &mut [f64]) -> Result<()> = Curve::evaluate;
    let _: [fn(&Curve, &[f64], &mut [f64]) -> Result<()>; 2] =
        [Curve::curvature, Curve::signed_curvature];
    let _: fn(&Curve, f64) -> Result<Frame> = Curve::frenet_frame_at;
    let _: fn(&'a Curve, Option<Point>) -> Result<Sweep<'a>> = Curve::sweep;
    let _: fn(&Sweep<'a>, f64) -> Result<Frame> = Sweep::frame_at;

    let _: fn(&Curve) -> Peak = Curve::max_curvature;
    let _: fn(&Curve, f64, f64) -> Result<Peak> = Curve::max_curvature_in;
    let _: [fn(&Curve) -> Result<Vec<Peak>>; 2] =
        [Curve::max_curvature_places, Curve::curvature_peaks];
    let _: fn(&Curve, f64) -> Result<Vec<Span>> = Curve::tight_spans;

    let _: fn(&Curve, f64, f64) -> Result<f64> = Curve::length;
    let _: fn(&Curve, Point) -> Result<Closest> = Curve::closest_point;
    let _: fn(&Curve) -> (Point, Point) = Curve::bounds;
    let _: fn(&Curve, f64, f64) -> Result<Vec<f64>> = Curve::tessellate;
}

/// A longer lifetime serves where a shorter one is asked for.
fn _covariance<'a>(
    all: (Options<'static>, Spacing<'static>, BSpline<'static>, Sweep<'static>),
) -> (Options<'a>, Spacing<'a>, BSpline<'a>, Sweep<'a>) {
    all
}

/// y = x² for x = t from -1 to 1.
fn parabola() -> Curve {
    let options = Options::default()
        .spacing(Spacing::Given(&[-1.0, 0.0, 1.0]))
        .ends(End::Derivative([1.0, -2.0, 0.0]), End::NotAKnot);
    Curve::interpolate(&[[-1.0, 1.0], [0.0, 0.0], [1.0, 1.0]], &options).unwrap()
}

fn assert_near(found: &[f64], exact: &[f64]) {
    assert_eq!(found.len(), exact.len());
    assert!(found.iter().zip(exact).all(|(a, b)| (a - b).abs() < 1e-9), "{found:?}");
}

#[test]
fn results_are_built_and_taken_apart_whole() {
    let curve = parabola();
    let Span { start, end } = curve.domain();
    assert_eq!(Span { start, end }, Span { start: -1.0, end: 1.0 });

    let Peak { t, curvature, point } = curve.max_curvature();
    assert_near(&[t, curvature, point[1]], &[0.0, 2.0, 0.0]);
    assert_eq!(Peak { t, curvature, point }, curve.max_curvature());

    let closest = curve.closest_point([0.0, -3.0, 0.0]).unwrap();
    let Closest { t, distance } = closest;
    assert_near(&[t, distance], &[0.0, 3.0]);
    assert_eq!(Closest { t, distance }, closest);

    let frame = curve.frenet_frame_at(0.0).unwrap();
    let Frame { tangent, normal, binormal } = frame;
    assert_near(&[tangent[0], normal[1], binormal[2]], &[1.0; 3]);
    assert_eq!(Frame { tangent, normal, binormal }, frame);
}

/// The automatic traits of an `impl Trait` show through it, so a program may rely on them.
#[test]
fn iterators_know_their_length_and_may_be_shared() {
    fn length<T>(items: impl ExactSizeIterator<Item = T>) -> usize {
        items.len()
    }
    let curve = parabola();
    shared(&curve.breakpoints());
    shared(&curve.segment_maxima());
    shared(&curve.to_bezier());
    assert_eq!(length::<f64>(curve.breakpoints()), 3);
    assert_eq!(length::<Peak>(curve.segment_maxima()), 2);
    assert_eq!(length::<Point>(curve.to_bezier()), 7);
}

/// Every enum of the release is `non_exhaustive`, so a match needs a last arm.
#[test]
fn choices_keep_their_fields_and_defaults() {
    let spacing = match Spacing::default() {
        Spacing::Uniform => 0,
        Spacing::Chord | Spacing::Centripetal => 1,
        Spacing::Given(parameters) => 2 + <[f64]>::len(parameters),
        _ => 1,
    };
    let vector: Option<Point> = match End::default() {
        End::Natural => None,
        End::Derivative(vector) | End::Direction(vector) => Some(vector),
        End::NotAKnot => Some([0.0; 3]),
        _ => Some([0.0; 3]),
    };
    assert_eq!((spacing, vector), (0, None));
    assert_eq!([Form::Clamped as u32, Form::Periodic as u32], [0, 1]);
}

#[test]
fn errors_keep_their_numbers_and_name_their_point() {
    use ErrorKind::*;
    let kinds = [
        NullPointer,
        InvalidArgument,
        TooFewPoints,
        NotFinite,
        RepeatedPoint,
        OutOfDomain,
        BufferTooSmall,
        Undefined,
        Unsupported,
        LimitExceeded,
        OutOfMemory,
        Internal,
    ];
    assert!(kinds.map(|kind| kind as i32).into_iter().eq(1..=12));

    let points = [[0.0, 0.0], [1.0, 1.0], [1.0, 1.0]];
    let error = Curve::interpolate(&points, &Options::default()).unwrap_err();
    assert_eq!((error.kind(), error.index()), (RepeatedPoint, Some(2)));
    assert_eq!(error.to_string(), format!("point 2: {}", error.reason()));

    let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    let rational = BSpline::new(2, &points, &knots).weights(&[1.0, 2.0, 1.0]);
    assert_eq!(Curve::from_bspline(&rational).unwrap_err().kind(), Unsupported);
}
