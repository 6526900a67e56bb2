//! Arcs, and polylines with bends, against their closed forms.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use fairline::{Curve, ErrorKind, Form, Span};

use crate::support::{Probe, V, assert_all_close, assert_close, assert_fails, assert_near, spread};

fn peak_places(curve: &Curve) -> Vec<f64> {
    curve.curvature_peaks().unwrap().iter().map(|peak| peak.t).collect()
}

fn total_length(curve: &Curve) -> f64 {
    curve.length(curve.domain().start, curve.domain().end).unwrap()
}

#[test]
fn a_circular_arc_has_its_radius_and_length() {
    let (x_axis, y_axis) = (V::new(2.0, 3.0, 6.0) / 7.0, V::new(3.0, -6.0, 2.0) / 7.0);
    for radius in [1e-20, 0.37, 1e20] {
        for (start, sweep) in [(0.0, TAU), (-1.0, 4.0), (100.0, FRAC_PI_2), (0.0, 1e-9)] {
            let center = V::new(1.0, -2.0, 5.0) * radius;
            let [c, x, y] = [center, x_axis * radius, y_axis * radius].map(<[f64; 3]>::from);
            let arc = Curve::from_arc(c, x, y, start, start + sweep).unwrap();
            let at = |angle: f64| center + (x_axis * angle.cos() + y_axis * angle.sin()) * radius;
            assert_eq!(arc.domain(), Span { start, end: start + sweep });
            assert_eq!((arc.is_closed(), arc.degree()), (sweep == TAU, 2));
            for t in arc.knots() {
                assert_near(arc.at(t), at(t), 1e-13 * radius, "a breakpoint");
            }
            assert_close(arc.max_curvature().curvature * radius, 1.0, 1e-14, "the curvature");
            assert_eq!((arc.max_curvature().t, peak_places(&arc)), (start, vec![start]));
            assert_eq!(arc.max_curvature_places().unwrap().len(), 1);
            assert_eq!((arc.tight_spans(radius).unwrap(), arc.joints().unwrap()), (vec![], vec![]));
            assert_close(total_length(&arc) / (radius * sweep), 1.0, 1e-13, "the length");
            for turn in spread(0.01 * sweep, 0.99 * sweep, 7) {
                let t = arc.parameter_at_length(turn * radius).unwrap();
                assert_near(arc.at(t), at(start + turn), 1e-13 * radius, "by length");
                let outside =
                    at(start + turn) * 3.0 - center * 2.0 + x_axis.cross(&y_axis) * radius;
                let closest = arc.closest_point(outside.into()).unwrap();
                assert_close(closest.distance / radius, 5f64.sqrt(), 1e-13, "the distance");
                assert_near(arc.at(closest.t), at(start + turn), 1e-9 * radius, "the foot");
            }
            assert_close(arc.closest_point(c).unwrap().distance / radius, 1.0, 1e-13, "the centre");
        }
    }
}

#[test]
fn a_range_names_an_arc_by_its_own_start() {
    let circle = Curve::from_arc([0.0; 2], [2.0, 0.0], [0.0, 2.0], 0.0, TAU).unwrap();
    for (start, end) in [(0.3, 5.0), (4.0, 8.0), (2.0, 2.1)] {
        assert_close(circle.max_curvature_in(start, end).unwrap().t, start, 1e-15, "the place");
    }
}

#[test]
fn an_ellipse_peaks_at_the_ends_of_its_long_axis() {
    for minor in [2.0, 1e-3] {
        let ellipse =
            Curve::from_arc([7.0, 1.0], [3.0, 4.0], [-0.8 * minor, 0.6 * minor], -0.5, TAU - 0.5);
        let places = ellipse.unwrap().max_curvature_places().unwrap();
        assert_eq!(places.len(), 2);
        for (peak, point) in places.iter().zip([[10.0, 5.0, 0.0], [4.0, -3.0, 0.0]]) {
            assert_close(peak.curvature * minor * minor / 5.0, 1.0, 1e-11, "a / b²");
            assert_near(peak.point, point, 1e-9, "the vertex");
        }
    }
    // 4 a E(1 - b² / a²), from SciPy's ellipe.
    let ellipse = Curve::from_arc([0.0; 2], [5.0, 0.0], [0.0, 2.0], 0.0, TAU).unwrap();
    assert_close(total_length(&ellipse), 23.01311259566484, 2e-11, "the perimeter");
    assert_eq!(ellipse.bounds(), ([-5.0, -2.0, 0.0], [5.0, 2.0, 0.0]));
    assert_fails(ellipse.bspline_poles(Form::Clamped), ErrorKind::Unsupported);
    assert_eq!((ellipse.is_cubic(), ellipse.to_bezier().len()), (false, 0));
}

#[test]
fn a_bad_arc_is_refused() {
    let arc = |y_axis: [f64; 2], end: f64| Curve::from_arc([0.0; 2], [1.0, 0.1], y_axis, 1.0, end);
    for (y_axis, end) in [([3.0, 0.3], 2.0), ([0.0; 2], 2.0), ([0.0, 1.0], 1.0), ([0.0, 1.0], 0.0)]
    {
        assert_fails(arc(y_axis, end), ErrorKind::InvalidArgument);
    }
    assert_fails(arc([0.0, 1.0], 1.001 + TAU), ErrorKind::InvalidArgument);
    assert_fails(arc([0.0, 1.0], f64::NAN), ErrorKind::NotFinite);
    assert_fails(arc([0.0, 1e-31], 2.0), ErrorKind::LimitExceeded);
    assert!(arc([0.0, 1.0], 1.0 + (TAU * 1e11).round() / 1e11).unwrap().is_closed());
}

const PIPE: [[f64; 3]; 4] =
    [[0.0, 0.0, 0.0], [500.0, 0.0, 0.0], [500.0, 400.0, 0.0], [500.0, 400.0, 800.0]];

#[test]
fn a_pipe_has_the_radius_of_its_bends() {
    let pipe = Curve::from_polyline(&PIPE, false, &[100.0]).unwrap();
    let quarter = 50.0 * PI;
    assert_close(total_length(&pipe), 1300.0 + 2.0 * quarter, 1e-10, "the length");
    assert_close(pipe.max_curvature().curvature, 0.01, 1e-16, "the curvature");
    assert_all_close(&peak_places(&pipe), &[400.0, 600.0 + quarter], 1e-12);
    let middles = [0.0, 400.0 + 0.5 * quarter, 600.0 + 1.5 * quarter, 1300.0 + 2.0 * quarter];
    assert_all_close(&pipe.point_parameters().unwrap(), &middles, 1e-12);
    assert_eq!((pipe.tight_spans(100.0).unwrap(), pipe.joints().unwrap()), (vec![], vec![]));
    let edges: Vec<_> =
        pipe.tight_spans(101.0).unwrap().iter().flat_map(|s| [s.start, s.end]).collect();
    assert_all_close(
        &edges,
        &[400.0, 400.0 + quarter, 600.0 + quarter, 600.0 + 2.0 * quarter],
        1e-12,
    );
    assert_eq!((pipe.at(pipe.domain().end), pipe.degree()), (PIPE[3].into(), 2));
}

#[test]
fn a_vertex_without_a_radius_is_a_corner() {
    let mixed = Curve::from_polyline(&PIPE, false, &[9.0, 0.0, 50.0, 9.0]).unwrap();
    let [joint] = mixed.joints().unwrap()[..] else { panic!("one joint") };
    assert_eq!([joint.t, joint.angle, joint.gap], [500.0, FRAC_PI_2, 0.0]);
    assert_eq!(mixed.bend(500.0), f64::INFINITY);

    let sharp = Curve::from_polyline(&PIPE, false, &[]).unwrap();
    assert_eq!((sharp.degree(), sharp.nurbs_poles().unwrap()), (1, PIPE.to_vec()));
    assert_eq!(peak_places(&sharp), [500.0, 900.0]);
    let in_line =
        Curve::from_polyline(&[[0.1, 0.3], [0.2, 0.6], [0.3, 0.9]], false, &[1.0]).unwrap();
    assert_eq!(in_line.max_curvature().curvature, 0.0);
}

#[test]
fn bends_that_use_up_their_legs_make_a_circle() {
    let square = [[0.1, 0.1], [0.7, 0.1], [0.7, 0.7], [0.1, 0.7], [0.1, 0.1]];
    let circle = Curve::from_polyline(&square, true, &[0.3]).unwrap();
    assert_eq!((circle.segment_count(), peak_places(&circle)), (4, vec![0.0]));
    assert_close(total_length(&circle), 0.3 * TAU, 1e-14, "the length");
    assert_eq!(circle.point_parameters().unwrap()[4], circle.domain().end);
    for t in circle.samples(5) {
        assert_close((circle.at(t) - V::new(0.4, 0.4, 0.0)).norm(), 0.3, 1e-15, t);
    }
}

#[test]
fn a_bad_polyline_is_refused_with_its_index() {
    let fault = |points: &[[f64; 3]], radii: &[f64]| {
        let error = Curve::from_polyline(points, false, radii).unwrap_err();
        (error.kind(), error.index())
    };
    assert_eq!(fault(&PIPE, &[0.0, 100.0, 301.0, 0.0]), (ErrorKind::Infeasible, Some(2)));
    assert_eq!(fault(&PIPE, &[0.0, 501.0, 0.0, 0.0]), (ErrorKind::Infeasible, Some(1)));
    assert_eq!(fault(&[PIPE[0], PIPE[1], PIPE[0]], &[1.0]), (ErrorKind::Infeasible, Some(1)));
    assert_eq!(fault(&PIPE, &[1.0, 1.0, -1.0, 1.0]), (ErrorKind::InvalidArgument, Some(2)));
    assert_eq!(fault(&PIPE, &[1.0, f64::NAN, 1.0, 1.0]), (ErrorKind::NotFinite, Some(1)));
    assert_eq!(fault(&PIPE, &[1.0, 1.0]), (ErrorKind::InvalidArgument, None));
    assert_eq!(fault(&[PIPE[0], PIPE[1], PIPE[1]], &[]), (ErrorKind::RepeatedPoint, Some(2)));
    assert_eq!(fault(&PIPE[..1], &[]), (ErrorKind::TooFewPoints, None));
}
