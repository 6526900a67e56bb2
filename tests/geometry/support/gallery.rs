//! Named curves, fitted and imported, on which every query is tried.

use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use fairline::{Curve, End, JoinOptions};

use super::input::{Input, Pace};
use super::spline::Spline;
use super::{V, spread};

/// The published plane set.
#[rustfmt::skip]
pub const PLANE: [[f64; 2]; 8] = [
    [-1.0, 3.0], [-0.2, 1.7], [1.0, 2.75], [2.75, 2.5], [1.75, 1.25], [2.0, 2.5], [3.0, 1.25], [4.0, 0.75],
];

/// Their space set.
#[rustfmt::skip]
pub const SPACE: [[f64; 3]; 10] = [
    [1.0, -1.0, 3.0], [-2.0, 0.5, 4.0], [0.0, 2.0, 2.0], [1.5, 1.0, 1.5], [-1.0, 1.0, 3.0],
    [-1.5, 3.0, 4.2], [-1.7, 2.0, 5.0], [2.0, 4.0, 3.5], [1.0, 5.5, 3.0], [-0.5, 5.0, 3.5],
];

pub const MAP_ORIGIN: V = V::new(5e5, 5.5e6, 0.0);

/// `count` points on the unit circle, anticlockwise.
pub fn circle(count: usize) -> Input {
    let points: Vec<_> = spread(0.0, TAU, count).map(|a| [a.cos(), a.sin()]).collect();
    Input::new(&points[..count]).closed()
}

/// Two turns of (2 cos t, 2 sin t, rise · t), with t as the parameter.
pub fn helix(rise: f64, segments: usize) -> Curve {
    let angles: Vec<f64> = spread(0.0, 2.0 * TAU, segments).collect();
    let points: Vec<_> = angles.iter().map(|a| [2.0 * a.cos(), 2.0 * a.sin(), rise * a]).collect();
    let tangent = End::Derivative([0.0, 2.0, rise]);
    Input::new(&points).pace(Pace::Given(angles)).ends(tangent, tangent).fit()
}

/// (t, t²) for t in [-1, 2]. Its curvature is 2 / (1 + 4t²)^1.5.
pub fn parabola() -> Spline {
    Spline::new(2, &[[-1.0, 1.0], [0.5, -2.0], [2.0, 4.0]], &[-1.0, -1.0, -1.0, 2.0, 2.0, 2.0])
}

const MINUS_ONE_TO_TWO: [f64; 8] = [-1.0, -1.0, -1.0, -1.0, 2.0, 2.0, 2.0, 2.0];

/// For t in [-1, 2], the curve whose coordinates are these powers of t.
pub fn powers<const D: usize>(exponents: [usize; D]) -> Spline {
    let bernstein = [[-1.0, 0.0, 1.0, 2.0], [1.0, -1.0, 0.0, 4.0], [-1.0, 2.0, -4.0, 8.0]];
    let poles = [0, 1, 2, 3].map(|k| exponents.map(|power| bernstein[power - 1][k]));
    Spline::new(3, &poles, &MINUS_ONE_TO_TWO)
}

/// Runs from x = 0 to 1 and back, stopping at t = 1.
pub fn out_and_back() -> Curve {
    Input::new(&[[0.0, 0.0], [1.0, 0.0], [0.0, 0.0]]).fit()
}

/// From the origin to (3, 6, 6), which is 9 away, over t in [0, 3].
pub fn line() -> Curve {
    Input::new(&[0.0, 1.0, 2.0, 3.0].map(|k| [k, 2.0 * k, 2.0 * k])).fit()
}

/// A square of side 2 with a corner at each whole t.
pub fn square() -> Spline {
    Spline::beziers(1, &[[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 0.0]]).closed()
}

/// Two parabolas that meet smoothly at t = 1, where curvature jumps from 1/2 to 1/8.
pub fn jump() -> Spline {
    Spline::beziers(2, &[[-1.0, 0.25], [-0.5, 0.0], [0.0, 0.0], [1.0, 0.0], [2.0, 0.25]])
}

/// Two arches that meet at an angle at t = 1.
#[rustfmt::skip]
pub fn corner() -> Spline {
    Spline::beziers(3, &[
        [0.0, 0.0, 0.0], [1.0, 1.0, 0.0], [2.0, 1.0, 1.0], [3.0, 0.0, 1.0],
        [4.0, 1.0, 2.0], [5.0, 2.0, 1.0], [6.0, 0.0, 0.0],
    ])
}

/// A bend whose first handle has no length.
pub fn zero_handle() -> Spline {
    Spline::beziers(3, &[[0.0, 0.0], [0.0, 0.0], [2.0, 0.0], [3.0, 2.0]])
}

/// A left turn, a straight stretch over t in [1, 2], then a turn left (1) or right (-1).
#[rustfmt::skip]
pub fn straight_stretch(side: f64) -> Spline {
    Spline::beziers(2, &[
        [-1.0, 1.0], [-1.0, 0.0], [0.0, 0.0], [1.0, 0.0], [3.0, 0.0], [5.0, 0.0], [5.0, 2.0 * side],
    ])
}

/// A cubic with unclamped ends and a double knot.
pub fn unclamped() -> Spline {
    let knots = [-3.0, -2.5, -1.0, 0.5, 1.0, 2.0, 2.0, 3.5, 4.0, 6.0, 7.0, 7.5, 9.0, 9.25];
    Spline::new(3, &SPACE, &knots)
}

fn periodic() -> Spline {
    let knots = [-4.0, -2.0, -1.0, 0.0, 0.5, 2.0, 3.0, 5.0, 6.0, 7.0, 7.5, 9.0, 10.0];
    Spline::new(3, &[0, 1, 2, 3, 7, 8, 0, 1, 2].map(|k| SPACE[k]), &knots).closed()
}

/// The unit circle in four rational quarters.
#[rustfmt::skip]
pub fn nine_pole_circle() -> Spline {
    let weights: Vec<f64> = (0..9).map(|k| if k % 2 == 0 { 1.0 } else { FRAC_1_SQRT_2 }).collect();
    Spline::beziers(2, &[
        [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [-1.0, 1.0], [-1.0, 0.0], [-1.0, -1.0], [0.0, -1.0],
        [1.0, -1.0], [1.0, 0.0],
    ]).weighted(&weights)
}

/// A rational quintic in space, with a double knot.
pub fn quintic() -> Spline {
    let knots = [[0.0; 6].as_slice(), &[1.0, 2.5, 2.5, 3.0], &[5.0; 6]].concat();
    Spline::new(5, &SPACE, &knots).weighted(&[1.0, 2.0, 0.5, 1.0, 3.0, 1.5, 0.7, 1.0, 2.0, 4.0])
}

/// One span of degree 25, which winds round one and a half times.
fn highest_degree() -> Spline {
    let pole = |angle: f64| [angle.cos() * (2.0 + angle), angle.sin() * 3.0, (3.0 * angle).sin()];
    Spline::beziers(25, &spread(0.0, 3.0 * PI, 25).map(pole).collect::<Vec<_>>())
}

/// A line, a half circle, a reversed quintic and a fitted cubic, tangent to each other.
fn outline() -> Curve {
    let flank = [[-4.0, 3.0], [-3.0, 3.0], [-2.5, 3.5], [-1.0, 1.5], [-0.5, 2.0], [3.0, 2.0]];
    let tail = Input::new(&[[-4.0, 3.0], [-6.0, 2.0], [-5.0, -1.0]]);
    let parts = [
        Curve::from_polyline(&[[0.0, 0.0], [3.0, 0.0]], false, &[]).unwrap(),
        Curve::from_arc([3.0, 1.0], [0.0, -1.0], [1.0, 0.0], 0.0, PI).unwrap(),
        Spline::beziers(5, &flank).import(),
        tail.ends(End::Direction([-1.0, 0.0, 0.0]), End::NotAKnot).fit(),
    ];
    Curve::join(&parts, &JoinOptions::default()).unwrap()
}

pub struct Exhibit {
    pub name: &'static str,
    pub curve: Curve,
    /// What was imported, if the curve was not fitted.
    pub spline: Option<Spline>,
    pub corners: &'static [f64],
    /// Where the speed is zero.
    pub cusps: &'static [f64],
}

impl Exhibit {
    /// Where curvature is infinite.
    pub fn sharp(&self) -> Vec<f64> {
        [self.corners, self.cusps].concat()
    }
}

fn fitted(name: &'static str, curve: Curve) -> Exhibit {
    Exhibit { name, curve, spline: None, corners: &[], cusps: &[] }
}

fn imported(name: &'static str, spline: Spline) -> Exhibit {
    let exhibit = fitted(name, spline.import());
    Exhibit { spline: Some(spline), ..exhibit }
}

pub fn all() -> Vec<Exhibit> {
    let (plane, space) = (|| Input::new(&PLANE), || Input::new(&SPACE));
    let hairpin = [[0.0, 0.0, 0.0], [4.0, 1.0, 2.0], [8.0, 2.0, 4.01], [2.0, 0.51, 1.0]];
    let eight = [[0.0, 0.0], [2.0, 1.0], [2.0, -1.0], [0.0, 0.0], [-2.0, 1.0], [-2.0, -1.0]];
    let given = Pace::Given(vec![-3.0, -2.9, -1.0, 0.0, 0.02, 1.0, 5.0, 6.0]);
    let quadratic_knots = [0.0, 1.0, 1.5, 3.0, 4.0, 4.25, 6.0, 7.0, 8.0, 8.5, 9.0];
    let weights = [1.0, 0.4, 2.0, 1.0, 3.0, 0.8, 1.0, 1.5];
    let crossed = [[0.0, 0.0], [3.0, 3.0], [2.0, 4.0], [1.0, 3.0], [4.0, 0.0]];
    vec![
        fitted("plane, open", plane().fit()),
        fitted("plane, closed", plane().closed().fit()),
        fitted("space, open", space().pace(Pace::Centripetal).fit()),
        fitted("space, closed", space().closed().pace(Pace::Chord).fit()),
        fitted("uneven", plane().pace(given).ends(End::NotAKnot, End::NotAKnot).fit()),
        fitted("figure of eight", Input::new(&eight).closed().fit()),
        fitted("hairpin", Input::new(&hairpin).fit()),
        fitted("circle", circle(24).fit()),
        fitted("helix", helix(0.5, 70)),
        fitted("line", line()),
        fitted("tiny", space().map_points(|p| p * 1e-20).pace(Pace::Chord).fit()),
        fitted("huge", plane().map_points(|p| p * 1e20).closed().fit()),
        fitted("on the map", space().map_points(|p| p + MAP_ORIGIN).fit()),
        Exhibit { cusps: &[1.0], ..fitted("out and back", out_and_back()) },
        imported("parabola", parabola()),
        imported("twisted cubic", powers([1, 2, 3])),
        imported("quadratic", Spline::new(2, &PLANE, &quadratic_knots)),
        imported("unclamped", unclamped()),
        imported("unclamped, on the map", unclamped().moved(MAP_ORIGIN)),
        imported("periodic", periodic()),
        imported("jump", jump()),
        imported("straight stretch", straight_stretch(-1.0)),
        Exhibit { corners: &[1.0], ..imported("corner", corner()) },
        Exhibit { corners: &[1.0, 2.0], ..imported("polyline", Spline::beziers(1, &SPACE[..4])) },
        Exhibit { corners: &[0.0, 1.0, 2.0, 3.0, 4.0], ..imported("square", square()) },
        Exhibit { cusps: &[0.0], ..imported("zero handle", zero_handle()) },
        Exhibit { cusps: &[0.0], ..imported("cusp", powers([2, 3])) },
        imported("rational quintic", quintic()),
        imported("rational quintic, on the map", quintic().moved(MAP_ORIGIN)),
        imported(
            "rational cubic",
            Spline::new(3, &PLANE, &unclamped().knots[2..]).weighted(&weights),
        ),
        imported("quartic", Spline::new(4, &PLANE, &periodic().knots)),
        imported("degree 25", highest_degree()),
        imported("nine-pole circle", nine_pole_circle().closed()),
        Exhibit {
            cusps: &[0.0],
            ..imported("rational handle", zero_handle().weighted(&weights[..4]))
        },
        Exhibit { cusps: &[0.5], ..imported("quartic cusp", Spline::beziers(4, &crossed)) },
        fitted(
            "ellipse",
            Curve::from_arc([1.0; 3], [3.0, 0.0, 1.0], [0.5, 2.0, 0.0], 1.0, 1.0 + TAU).unwrap(),
        ),
        fitted("pipe", Curve::from_polyline(&SPACE[..5], true, &[0.3]).unwrap()),
        fitted("outline", outline()),
        fitted("trimmed quintic", quintic().import().trim(0.4, 2.8).unwrap()),
    ]
}

/// The curves that the cubic exports serve.
pub fn cubic() -> impl Iterator<Item = Exhibit> {
    all().into_iter().filter(|exhibit| exhibit.curve.is_cubic())
}

/// The curves whose curvature is finite everywhere.
pub fn smooth() -> impl Iterator<Item = Exhibit> {
    all().into_iter().filter(|exhibit| exhibit.sharp().is_empty())
}
