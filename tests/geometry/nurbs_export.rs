//! Any curve out as a NURBS, read back by de Boor's algorithm.

use fairline::{Curve, Form, JoinOptions, Span};
use proptest::prelude::*;

use crate::support::gallery::{self, Exhibit, PLANE};
use crate::support::random::{nurbs, seeded};
use crate::support::spline::Spline;
use crate::support::{Probe, assert_near};

fn check(curve: &Curve, name: &str) -> Spline {
    let spline = Spline::exported(curve);
    assert_eq!(spline.breakpoints(), curve.knots(), "{name}");
    let order = spline.degree + 1;
    assert_eq!(spline.knots[..order], vec![curve.domain().start; order], "{name}");
    let slack = curve.slack();
    for t in curve.samples(4) {
        assert_near(spline.derivative(t, 0), curve.at(t), slack, format_args!("{name} at {t}"));
    }
    spline
}

#[test]
fn the_export_traces_every_curve() {
    for Exhibit { name, curve, .. } in gallery::all() {
        let back = check(&curve, name).import();
        assert_eq!(back.joints().unwrap().len(), curve.joints().unwrap().len(), "{name}");
    }
}

#[test]
fn a_fitted_curve_goes_out_as_its_cubic_b_spline() {
    let curve = Curve::from_control_points(&PLANE, false).unwrap();
    assert_eq!(curve.nurbs_poles(), curve.bspline_poles(Form::Clamped));
    assert_eq!(curve.nurbs_knots(), curve.bspline_knots(Form::Clamped));
    assert_eq!((curve.degree(), curve.nurbs_weights().unwrap()), (3, vec![1.0; PLANE.len() + 2]));
}

#[test]
fn a_clamped_nurbs_goes_out_as_it_came() {
    for spline in [gallery::quintic(), gallery::nine_pole_circle()] {
        let back = Spline::exported(&spline.import());
        assert_eq!(
            (back.poles, back.weights, back.knots),
            (spline.poles, spline.weights, spline.knots)
        );
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_trimmed_nurbs_keeps_its_inner_knots(spline in nurbs(), from in 0.0..0.5, to in 0.6..1.0) {
        let Span { start, end } = spline.import().domain();
        let [from, to] = [from, to].map(|share| start + share * (end - start));
        let back = check(&spline.import().trim(from, to).unwrap(), "trimmed");
        let inner = spline.knots.iter().filter(|&&t| from < t && t < to).count();
        assert_eq!(back.poles.len(), inner + spline.degree + 1);
    }

    #[test]
    fn a_join_takes_the_highest_degree_and_stays_as_smooth(first in nurbs(), second in nurbs()) {
        let end_of = |spline: &Spline| spline.derivative(spline.knots[spline.poles.len()], 0);
        let [first, second] = [first, second].map(|spline| Spline { dimension: 3, ..spline });
        let second = second.clone().moved(end_of(&first) - end_of(&second));
        let joined = Curve::join(&[first.import(), second.import()], &JoinOptions::default()).unwrap();
        let back = check(&joined, "joined");
        assert_eq!(back.degree, first.degree.max(second.degree));
        let poles = |spline: &Spline| {
            let own = Spline::exported(&spline.import());
            own.poles.len() + (back.degree - spline.degree) * (own.breakpoints().len() - 1)
        };
        assert_eq!(back.poles.len(), poles(&first) + poles(&second) - 1);
    }
}
