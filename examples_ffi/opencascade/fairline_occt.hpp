// Curves from Fairline to Open CASCADE and back, with the same shape and the same parameter.
#pragma once

#include <fairline.hpp>

#include <Geom_BSplineCurve.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array1OfPnt.hxx>

/// A closed curve becomes a periodic one, and so stays smooth at its seam when it is edited.
inline Handle(Geom_BSplineCurve) to_occt(const fairline::Curve3 &curve) {
    const bool periodic = curve.is_closed();
    const auto form = periodic ? fairline::Form::periodic : fairline::Form::clamped;
    const auto flat_poles = curve.bspline_poles(form);
    const auto flat_knots = curve.bspline_knots(form);

    // Open CASCADE takes each knot of the domain once, with its multiplicity.
    const fairline::Span domain = curve.domain();
    std::vector<double> knots;
    std::vector<int> multiplicities;
    for (const double knot : flat_knots) {
        if (knot < domain.start || knot > domain.end) continue;
        if (knots.empty() || knot > knots.back()) {
            knots.push_back(knot);
            multiplicities.push_back(0);
        }
        ++multiplicities.back();
    }

    // It also leaves out the poles with which a periodic curve repeats its first ones.
    const int repeated = periodic ? 4 - multiplicities.front() : 0;
    TColgp_Array1OfPnt poles(1, static_cast<int>(flat_poles.size()) - repeated);
    for (int i = 1; i <= poles.Length(); ++i) {
        const auto [x, y, z] = flat_poles[i - 1];
        poles(i).SetCoord(x, y, z);
    }
    const int count = static_cast<int>(knots.size());
    return new Geom_BSplineCurve(poles, TColStd_Array1OfReal(knots[0], 1, count),
                                 TColStd_Array1OfInteger(multiplicities[0], 1, count), 3, periodic);
}

/// Throws fairline::Error for a rational spline, or one above degree 3.
inline fairline::Curve3 from_occt(const Geom_BSplineCurve &host) {
    const auto flat = Handle(Geom_BSplineCurve)::DownCast(host.Copy());
    flat->SetNotPeriodic();

    fairline::BSpline<3> spline;
    spline.degree = flat->Degree();
    spline.closed = host.IsClosed();
    for (const double knot : flat->KnotSequence()) spline.knots.push_back(knot);
    for (int i = 1; i <= flat->NbPoles(); ++i) {
        const gp_Pnt pole = flat->Pole(i);
        spline.poles.push_back({pole.X(), pole.Y(), pole.Z()});
        spline.weights.push_back(flat->Weight(i));
    }
    return fairline::Curve3::from_bspline(spline);
}
