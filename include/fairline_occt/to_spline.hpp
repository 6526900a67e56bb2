// From a Fairline curve to Open CASCADE. Include fairline_occt.hpp rather than this file.
#ifndef FAIRLINE_OCCT_TO_SPLINE_HPP
#define FAIRLINE_OCCT_TO_SPLINE_HPP

#include "../fairline.hpp"

#include <Geom_BSplineCurve.hxx>
#include <Precision.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array1OfPnt.hxx>

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace fairline {
namespace detail::occt {

/// A B-spline as Open CASCADE takes it: each knot once, and no pole repeated at a periodic seam.
struct Spline {
    int degree = 3;
    bool periodic = false;
    std::vector<gp_Pnt> poles{};
    std::vector<double> weights{}, knots{};
    std::vector<int> multiplicities{};
};

// The widths of knot spans, in rounding errors of their knots.

/// Open CASCADE refuses a span of one rounding error, and cannot evaluate within a span of a few.
constexpr double sliver_width = 8;
/// Moving an end of a span this wide by a sliver changes its shape by less than 1e-8 of its length.
constexpr double safe_width = 1e9;

inline bool is_narrower(double start, double end, double roundings) {
    return end - start <= roundings * DBL_EPSILON * std::fmax(std::fabs(start), std::fabs(end));
}

inline bool is_sliver(double start, double end) { return is_narrower(start, end, sliver_width); }

inline bool has_sliver(const std::vector<double> &knots) {
    return std::adjacent_find(knots.begin(), knots.end(), is_sliver) != knots.end();
}

/// The periodic form repeats the spans of each end beyond the other, where rounding may be coarser.
template <std::size_t D> bool keeps_its_spans_a_lap_away(const Curve<D> &curve) {
    const std::vector<double> knots = curve.breakpoints();
    const double period = knots.back() - knots.front();
    const std::size_t last = knots.size() - 1;
    return !is_sliver(knots[0] + period, knots[1] + period)
           && !is_sliver(knots[last - 1] - period, knots[last] - period);
}

template <std::size_t D> bool is_cubic(const Curve<D> &curve) {
    std::size_t count = 0;
    return fairline_curve_bspline_knots(curve.get(), FAIRLINE_FORM_CLAMPED, nullptr, 0, &count)
           != FAIRLINE_ERROR_UNSUPPORTED;
}

inline gp_Pnt to_point(const Point<2> &point) { return {point[0], point[1], 0}; }
inline gp_Pnt to_point(const Point<3> &point) { return {point[0], point[1], point[2]}; }

/// Only the cubic export has a periodic form.
template <std::size_t D> Spline exported(const Curve<D> &curve, bool cubic, bool periodic) {
    const Form form = periodic ? Form::periodic : Form::clamped;
    Spline spline{cubic ? 3 : static_cast<int>(curve.degree()), periodic};
    for (const Point<D> &pole : cubic ? curve.bspline_poles(form) : curve.nurbs_poles())
        spline.poles.push_back(to_point(pole));

    const Span domain = curve.domain();
    for (const double knot : cubic ? curve.bspline_knots(form) : curve.nurbs_knots()) {
        if (knot < domain.start || knot > domain.end) continue;
        if (spline.knots.empty() || knot > spline.knots.back()) {
            spline.knots.push_back(knot);
            spline.multiplicities.push_back(0);
        }
        ++spline.multiplicities.back();
    }

    if (periodic) {
        const auto repeated = static_cast<std::size_t>(4 - spline.multiplicities.front());
        spline.poles.resize(spline.poles.size() - repeated);
    }
    spline.weights = cubic ? std::vector<double>(spline.poles.size(), 1) : curve.nurbs_weights();
    return spline;
}

/// Makes one knot of the two ends of a sliver, wherever that leaves the shape as it is.
inline void merge_knots(Spline &spline) {
    const std::vector<double> knots = std::move(spline.knots);
    const std::vector<int> multiplicities = std::move(spline.multiplicities);
    spline.knots = {knots.front()};
    spline.multiplicities = {multiplicities.front()};
    for (std::size_t i = 1; i < knots.size(); ++i) {
        const bool merges = i >= 2 && i + 1 < knots.size()
                            && is_sliver(knots[i - 1], knots[i])
                            && !is_narrower(knots[i - 2], knots[i - 1], safe_width)
                            && !is_narrower(knots[i], knots[i + 1], safe_width)
                            && multiplicities[i - 1] + multiplicities[i] <= spline.degree;
        if (!merges) {
            spline.knots.push_back(knots[i]);
            spline.multiplicities.push_back(0);
        }
        spline.multiplicities.back() += multiplicities[i];
    }
}

inline bool is_a_point(const Spline &spline) {
    return std::all_of(spline.poles.begin(), spline.poles.end(), [&](const gp_Pnt &pole) {
        return pole.IsEqual(spline.poles.front(), Precision::Intersection());
    });
}

/// Continues a clamped spline with another, whose knots move up where they would make a sliver.
inline void append(Spline &spline, const Spline &piece) {
    const double scale = spline.weights.back() / piece.weights.front();
    for (std::size_t i = 1; i < piece.poles.size(); ++i) {
        spline.poles.push_back(piece.poles[i]);
        spline.weights.push_back(scale * piece.weights[i]);
    }
    if (spline.knots.size() > 1) spline.multiplicities.back() = spline.degree;
    for (std::size_t i = 1; i < piece.knots.size(); ++i) {
        const double last = spline.knots.back();
        const double least = last + 2 * sliver_width * DBL_EPSILON * std::fabs(last);
        spline.knots.push_back(std::fmax(piece.knots[i], least));
        spline.multiplicities.push_back(piece.multiplicities[i]);
    }
}

/// Cuts each narrow span out as a Bézier curve, whose shape does not depend on its knots. A sliver
/// can then be left out if it has no length, and widened if it has.
template <std::size_t D> Spline without_slivers(const Curve<D> &curve, bool cubic) {
    const std::vector<double> breakpoints = curve.breakpoints();
    std::vector<double> cuts{breakpoints.front()};
    for (std::size_t i = 1; i < breakpoints.size(); ++i) {
        if (i + 1 == breakpoints.size() || is_narrower(breakpoints[i - 1], breakpoints[i], safe_width)
            || is_narrower(breakpoints[i], breakpoints[i + 1], safe_width))
            cuts.push_back(breakpoints[i]);
    }

    Spline whole;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const Spline piece = exported(curve.trim(cuts[i - 1], cuts[i]), cubic, false);
        if (i == 1) {
            whole = {piece.degree, false, {piece.poles.front()}, {1}, {cuts[0]}, {piece.degree + 1}};
        }
        const bool last_chance = i + 1 == cuts.size() && whole.knots.size() == 1;
        if (last_chance || !is_sliver(cuts[i - 1], cuts[i]) || !is_a_point(piece))
            append(whole, piece);
    }
    whole.knots.back() = std::fmax(whole.knots.back(), cuts.back());
    return whole;
}

/// A periodic spline has one pole at its seam, and so one weight.
inline void make_periodic_if_possible(Spline &spline) {
    constexpr double equal_weights = 1e-14; // as in fairline_curve_from_nurbs
    const bool agree = std::fabs(spline.weights.back() / spline.weights.front() - 1) <= equal_weights;
    if (!agree || spline.poles.size() < 3) return;
    spline.periodic = true;
    spline.poles.pop_back();
    spline.weights.pop_back();
    spline.multiplicities.front() = spline.multiplicities.back() = spline.degree;
}

} // namespace detail::occt

/// Any curve as a B-spline, with the same shape and the same parameter; a plane curve has z = 0.
/// A curve of cubics has degree 3. A closed curve is periodic, unless its two ends differ in weight
/// or a span at its seam is lost in rounding. Knots that are too close for Open CASCADE move by a
/// few rounding errors.
template <std::size_t D> Handle(Geom_BSplineCurve) to_occt(const Curve<D> &curve) {
    namespace occt = detail::occt;
    const bool cubic = occt::is_cubic(curve);
    const bool periodic = curve.is_closed() && occt::keeps_its_spans_a_lap_away(curve);
    occt::Spline spline = occt::exported(curve, cubic, cubic && periodic);
    occt::merge_knots(spline);
    if (occt::has_sliver(spline.knots)) spline = occt::without_slivers(curve, cubic);
    if (periodic && !spline.periodic) occt::make_periodic_if_possible(spline);

    const int poles = static_cast<int>(spline.poles.size());
    const int knots = static_cast<int>(spline.knots.size());
    return new Geom_BSplineCurve(TColgp_Array1OfPnt(spline.poles[0], 1, poles),
                                 TColStd_Array1OfReal(spline.weights[0], 1, poles),
                                 TColStd_Array1OfReal(spline.knots[0], 1, knots),
                                 TColStd_Array1OfInteger(spline.multiplicities[0], 1, knots),
                                 spline.degree, spline.periodic);
}

} // namespace fairline

#endif // FAIRLINE_OCCT_TO_SPLINE_HPP
