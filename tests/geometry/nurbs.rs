//! NURBS of any degree, against exact arithmetic, de Boor's algorithm and closed forms.

use std::f64::consts::FRAC_1_SQRT_2;

use fairline::{BSpline, Curve, ErrorKind};
use proptest::prelude::*;
use serde_json::Value;

use crate::support::gallery::{self, MAP_ORIGIN, PLANE};
use crate::support::random::{nurbs, seeded};
use crate::support::spline::Spline;
use crate::support::{
    Probe, assert_all_close, assert_close, assert_fails, assert_near, diagonal, is_close, lift,
};

fn numbers(value: &Value) -> Vec<f64> {
    let number = |item: &Value| item.as_f64().unwrap_or(f64::INFINITY);
    value.as_array().map_or(Vec::new(), |items| items.iter().map(number).collect())
}

fn spline_of(input: &Value) -> Spline {
    let poles: Vec<_> = input["poles"].as_array().unwrap().iter().map(numbers).collect();
    Spline {
        degree: input["degree"].as_u64().unwrap() as usize,
        poles: poles.iter().map(|pole| lift(pole)).collect(),
        weights: numbers(&input["weights"]),
        knots: numbers(&input["knots"]),
        dimension: poles[0].len(),
        closed: false,
    }
}

#[test]
fn every_span_has_the_exact_maximum() {
    let text = std::env::var("FAIRLINE_NURBS").map(|path| std::fs::read_to_string(path).unwrap());
    let text = text.as_deref().unwrap_or(include_str!("../reference/nurbs.json"));
    let cases: Vec<Value> = serde_json::from_str(text).unwrap();
    assert!(cases.len() > 100);
    let mut wrong = Vec::new();
    for case in &cases {
        let spline = spline_of(&case["input"]);
        // The reference judges no joints.
        let curve = spline.import_with(|bspline| bspline.corner_angle(4.0)).unwrap();
        let (size, exact) = (diagonal(&spline.poles), numbers(&case["expect"]["maxima"]));
        let agrees = |found: f64, exact: f64| {
            let share = 1e-9 + 1e-14 * (exact * size).sqrt();
            // Where the speed falls to 1e-12 of its largest, the library reports a cusp.
            let cusp = found.is_infinite() && exact * size > 1e15;
            cusp || is_close(found, exact, if exact.is_finite() { exact * share } else { 0.0 })
        };
        let found: Vec<f64> = curve.segment_maxima().map(|peak| peak.curvature).collect();
        let peaks = curve.curvature_peaks().unwrap().len();
        let right = found.len() == exact.len()
            && found.iter().zip(&exact).all(|(&found, &exact)| agrees(found, exact))
            && agrees(curve.max_curvature().curvature, exact.iter().copied().fold(0.0, f64::max))
            && case["expect"]["peaks"].as_u64().is_none_or(|exact| exact as usize == peaks);
        if !right {
            wrong.push(format!(
                "{}: {found:?} with {peaks} peaks for {}",
                case["name"], case["expect"]
            ));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn points_and_derivatives_match_de_boor(spline in nurbs()) {
        let curve = spline.import();
        assert_eq!((curve.knots(), curve.degree()), (spline.breakpoints(), spline.degree));
        for t in curve.samples(3) {
            for order in 0..=3 {
                let expected = spline.derivative(t, order);
                let scale = expected.norm() + diagonal(&spline.poles) * 10f64.powi(order as i32);
                assert_near(curve.derivative(t, order), expected, 1e-12 * scale, order);
            }
        }
    }

    #[test]
    fn no_sample_is_above_the_maximum(spline in nurbs()) {
        for spline in [spline.clone().moved(MAP_ORIGIN), spline] {
            let curve = spline.import_with(|bspline| bspline.corner_angle(4.0)).unwrap();
            let t = curve.samples(40);
            let mut samples = vec![0.0; t.len()];
            curve.curvature(&t, &mut samples).unwrap();
            let highest = samples.into_iter().fold(0.0, f64::max);
            assert!(highest <= curve.max_curvature().curvature * (1.0 + 1e-9));
        }
    }
}

/// A circle as hosts write it: nine poles of degree 2, or two halves of degree 3.
#[test]
fn a_circle_is_one_peak_at_its_start() {
    let halves =
        [[1.0, 0.0], [1.0, 2.0], [-1.0, 2.0], [-1.0, 0.0], [-1.0, -2.0], [1.0, -2.0], [1.0, 0.0]];
    let weights = [3.0, 1.0, 1.0, 3.0, 1.0, 1.0, 3.0];
    for mut spline in [gallery::nine_pole_circle(), Spline::beziers(3, &halves).weighted(&weights)]
    {
        spline.poles.iter_mut().for_each(|pole| *pole *= 37.3);
        for spline in [spline.clone().closed(), spline.closed().moved(MAP_ORIGIN)] {
            let curve = spline.import();
            let lists = [curve.curvature_peaks().unwrap(), curve.max_curvature_places().unwrap()];
            assert_eq!(lists, [[curve.max_curvature()]; 2]);
            assert_all_close(&[lists[0][0].t, lists[0][0].curvature * 37.3], &[0.0, 1.0], 1e-10);
            assert_eq!(curve.tight_spans(37.3).unwrap(), []);
            assert_eq!(curve.tight_spans(37.3001).unwrap(), [curve.domain()]);
            assert_eq!((curve.inflections().unwrap(), curve.joints().unwrap()), (vec![], vec![]));
        }
    }
}

/// With a middle weight w, the conic over (-1, 0), (0, 1), (1, 0) has the curvature w at its top.
#[test]
fn a_sharp_hyperbola_is_no_cusp() {
    for weight in [1e3, 1e6, 1e12] {
        let spline = Spline::beziers(2, &[[-1.0, 0.0], [0.0, 1.0], [1.0, 0.0]]);
        let curve = spline.weighted(&[1.0, weight, 1.0]).import();
        // The first leg is all but a line, and is run through within 1 / w of the parameter.
        let halfway = curve.at(curve.parameter_at_length(FRAC_1_SQRT_2).unwrap());
        assert_near(halfway, [-0.5, 0.5, 0.0], 1.0 / weight, "by length");
        assert_close(
            curve.closest_point([-1.0, 1.0, 0.0]).unwrap().distance,
            FRAC_1_SQRT_2,
            1.0 / weight,
            "the foot",
        );
        let peak = curve.max_curvature();
        assert_all_close(&[peak.t, peak.curvature / weight], &[0.5, 1.0], 1e-9);
    }
}

#[test]
fn weights_that_differ_in_their_last_bits_make_cubics() {
    let spline = Spline::beziers(3, &PLANE[..4]);
    let noisy = spline.clone().weighted(&[1.0, 1f64.next_up(), 1.0 - 4e-15, 1.0]).import();
    assert!(noisy.is_cubic());
    assert_eq!(noisy.nurbs_weights().unwrap(), [1.0; 4]);
    assert!(!spline.weighted(&[1.0, 1.0 + 1e-13, 1.0, 1.0]).import().is_cubic());
}

#[test]
fn a_knot_that_repeats_past_the_degree_may_hold_a_gap() {
    let poles = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 1.001], [-1.0, 1.001], [-1.0, 0.0]];
    let spline = Spline::new(2, &poles, &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 2.0, 2.0, 2.0])
        .weighted(&[1.0, FRAC_1_SQRT_2, 1.0, 4.0, 4.0, 4.0]);
    let error = spline.import_with(|bspline| bspline.gap(0.0009)).unwrap_err();
    assert_eq!((error.kind(), error.index()), (ErrorKind::Unsupported, Some(3)));

    let curve = spline.import_with(|bspline| bspline.gap(0.0011)).unwrap();
    let [joint] = curve.joints().unwrap()[..] else { panic!("one joint") };
    assert_all_close(&[joint.t, joint.angle, joint.gap], &[1.0, 0.0, 0.001], 1e-15);
    assert_near(curve.nurbs_poles().unwrap()[2], [0.0, 1.0005, 0.0], 1e-15, "the mean");
    assert_eq!(curve.nurbs_weights().unwrap(), [1.0, FRAC_1_SQRT_2, 1.0, 1.0, 1.0]);
    // The near side of the gap is named by a parameter that evaluates to it.
    let closest = curve.closest_point([-1e-5, 0.9999, 0.0]).unwrap();
    assert_near(curve.at(closest.t), [0.0, 1.0, 0.0], 1e-15, "the near side");
    assert_close(curve.bounds().1[1], 1.001, 1e-15, "the top");
}

#[test]
fn bad_input_is_refused_with_its_index() {
    let knots = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
    let fault = |bspline: BSpline<'_>| {
        let error = Curve::from_nurbs(&bspline).unwrap_err();
        (error.kind(), error.index())
    };
    let plain = BSpline::new(3, &PLANE[..4], &knots);
    for (weight, kind) in [
        (0.0, ErrorKind::InvalidArgument),
        (-1.0, ErrorKind::InvalidArgument),
        (f64::NAN, ErrorKind::NotFinite),
        (f64::INFINITY, ErrorKind::NotFinite),
        (1.1e12, ErrorKind::LimitExceeded),
    ] {
        assert_eq!(fault(plain.weights(&[1.0, 1.0, weight, 1.0])), (kind, Some(2)));
    }
    let falling = BSpline::new(3, &PLANE[..4], &[0.0, 0.0, 0.0, 0.0, 1.0, 0.5, 1.0, 1.0]);
    assert_eq!(fault(falling), (ErrorKind::InvalidArgument, Some(5)));
    assert_eq!(fault(BSpline::new(26, &PLANE, &knots)), (ErrorKind::Unsupported, None));
    assert_fails(Curve::from_nurbs(&plain.gap(-1.0)), ErrorKind::InvalidArgument);

    let rational = Curve::from_bspline(&plain.weights(&[1.0, 2.0, 2.0, 1.0])).unwrap_err();
    assert!(rational.kind() == ErrorKind::Unsupported && rational.reason().contains("from_nurbs"));
}
