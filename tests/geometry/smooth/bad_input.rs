//! What is refused, and the point that is named. Conditions are refused alike by both fits.

use fairline::Condition::{Corner, Direction, Through};
use fairline::ErrorKind::{InvalidArgument, LimitExceeded, NotFinite, TooFewPoints};
use fairline::{Curve, ErrorKind, Options, SmoothOptions};

use super::{closed, open};

const POINTS: [[f64; 2]; 5] = [[0.0, 0.0], [1.0, 1.0], [2.0, 1.5], [2.0, 1.5], [4.0, 0.0]];

fn fault(points: &[[f64; 2]], options: SmoothOptions<'_>) -> (ErrorKind, Option<usize>) {
    let error = Curve::smooth(points, &options).unwrap_err();
    (error.kind(), error.index())
}

#[test]
fn bad_points_and_tolerances() {
    let (a, b) = (POINTS[0], POINTS[1]);
    for points in [&[][..], &[a], &[a, a, a]] {
        assert_eq!(fault(points, open()), (TooFewPoints, None));
        assert_eq!(fault(points, closed()), (TooFewPoints, None));
    }
    assert_eq!(fault(&[a, b, b, a], closed()), (TooFewPoints, None));
    assert_eq!(fault(&[a, b, [f64::NAN, 0.0]], open()), (NotFinite, Some(2)));
    assert_eq!(fault(&[a, [1e31, 0.0]], open()), (LimitExceeded, Some(1)));
    assert_eq!(fault(&[a, [1e-31, 0.0]], open()), (LimitExceeded, Some(1)));
    assert_eq!(fault(&POINTS, open().tolerance(-1.0)), (InvalidArgument, None));
    for tolerance in [f64::NAN, f64::INFINITY] {
        assert_eq!(fault(&POINTS, open().tolerance(tolerance)), (NotFinite, None));
    }
}

#[test]
fn bad_conditions() {
    let ahead = [1.0, 0.0, 0.0];
    for (conditions, kind, index) in [
        (&[Through(1), Corner(5)][..], InvalidArgument, 5),
        (&[Through(usize::MAX)], InvalidArgument, usize::MAX),
        (&[Corner(1), Through(4), Through(1)], InvalidArgument, 1),
        (&[Direction(4, [0.0, 0.0, 1.0])], InvalidArgument, 4),
        (&[Direction(1, [f64::NAN, 1.0, 0.0])], NotFinite, 1),
        (&[Direction(3, ahead), Corner(2)], InvalidArgument, 3),
    ] {
        assert_eq!(fault(&POINTS, open().conditions(conditions)), (kind, Some(index)));
        let options = Options::default().merge_distance(0.1).conditions(conditions);
        let error = Curve::interpolate(&POINTS, &options).unwrap_err();
        assert_eq!((error.kind(), error.index()), (kind, Some(index)));
    }
}
