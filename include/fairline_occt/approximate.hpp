// Splines for the curves that no NURBS equals: offsets, and curves drawn on a curved surface.
// Include fairline_occt.hpp rather than this file.
//
// Open CASCADE's own approximation keeps to a distance, but beside a knot its curvature can be a
// percent out. So each smooth piece is interpolated here at Chebyshev points, almost to rounding.
#ifndef FAIRLINE_OCCT_APPROXIMATE_HPP
#define FAIRLINE_OCCT_APPROXIMATE_HPP

#include "../fairline.hpp"

#include <Adaptor3d_Curve.hxx>
#include <Precision.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <math_Gauss.hxx>
#include <math_Matrix.hxx>

#include <cfloat>
#include <cmath>

namespace fairline::detail::occt {

inline Point<3> from_xyz(const gp_XYZ &xyz) { return {xyz.X(), xyz.Y(), xyz.Z()}; }

/// High enough for a few spans to reach rounding, and low enough not to magnify it in the curvature.
constexpr int fit_degree = 10;
/// The error asked for, as a share of a span's length. Curvature loses about four digits of it.
constexpr double fit_accuracy = 1e-12;
/// Bounds the work on a curve that has a kink where the host names none.
constexpr int most_halvings = 16;

/// From 0 at node 0 to 1 at node fit_degree.
inline double chebyshev_node(double node) {
    return (1 - std::cos(std::acos(-1.0) * node / fit_degree)) / 2;
}

/// Row k holds the Bernstein polynomials at node k.
inline math_Matrix bernstein_at_nodes() {
    math_Matrix basis(1, fit_degree + 1, 1, fit_degree + 1);
    for (int k = 0; k <= fit_degree; ++k) {
        const double u = chebyshev_node(k);
        double binomial = 1;
        for (int i = 0; i <= fit_degree; ++i) {
            basis(k + 1, i + 1) = binomial * std::pow(u, i) * std::pow(1 - u, fit_degree - i);
            binomial = binomial * (fit_degree - i) / (i + 1);
        }
    }
    return basis;
}

/// The Bézier points of the polynomial that meets the host at the nodes of a span.
inline Curve3::Points interpolated(const Adaptor3d_Curve &host, const math_Gauss &solver, Span span) {
    const gp_XYZ origin = host.Value(span.start).XYZ();
    std::vector<gp_XYZ> points;
    for (int k = 0; k <= fit_degree; ++k)
        points.push_back(host.Value(span.start + chebyshev_node(k) * (span.end - span.start)).XYZ());

    Curve3::Points poles(points.size());
    for (int axis = 1; axis <= 3; ++axis) {
        math_Vector column(1, fit_degree + 1);
        int row = 1;
        for (const gp_XYZ &point : points) column(row++) = (point - origin).Coord(axis);
        solver.Solve(column);
        row = 1;
        for (Point<3> &pole : poles)
            pole[static_cast<std::size_t>(axis - 1)] = origin.Coord(axis) + column(row++);
    }
    return poles;
}

/// An interpolation strays most midway between its nodes.
inline double fit_error(const Adaptor3d_Curve &host, const Curve3::Points &poles, Span span) {
    double error = 0;
    for (int k = 0; k < fit_degree; ++k) {
        const double u = chebyshev_node(k + 0.5);
        const Point<3> fitted = bezier_evaluate(poles, u);
        const gp_Pnt wanted = host.Value(span.start + u * (span.end - span.start));
        error = std::fmax(error, wanted.Distance({fitted[0], fitted[1], fitted[2]}));
    }
    return error;
}

/// The error below which a span is as good as its host's points can make it.
inline double attainable_error(const Curve3::Points &poles) {
    constexpr double roundings = 16; // of the host's evaluation, the solve and ours
    const Point<3> &start = poles.front(), &end = poles.back();
    const double chord = std::hypot(end[0] - start[0], end[1] - start[1], end[2] - start[2]);
    return fit_accuracy * chord + roundings * DBL_EPSILON * std::hypot(end[0], end[1], end[2]);
}

/// A spline with the host's parameter. The host must be smooth between the cuts.
inline BSpline<3> approximated(const Adaptor3d_Curve &host, const std::vector<double> &cuts,
                               double tolerance) {
    struct Task {
        Span span;
        int halvings;
        double error_before;
    };
    std::vector<Task> tasks;
    for (std::size_t i = cuts.size() - 1; i > 0; --i)
        tasks.push_back({{cuts[i - 1], cuts[i]}, 0, HUGE_VAL});

    const math_Gauss solver(bernstein_at_nodes());
    BSpline<3> spline{fit_degree, {from_xyz(host.Value(cuts.front()).XYZ())}};
    spline.knots.assign(fit_degree + 1, cuts.front());
    while (!tasks.empty()) {
        const auto [span, halvings, error_before] = tasks.back();
        tasks.pop_back();
        const Curve3::Points poles = interpolated(host, solver, span);
        const double error = fit_error(host, poles, span);
        // A tiny error that does not fall with the span is the noise of the host's own points.
        const bool noise = error <= Precision::Confusion() && error > error_before / 2;
        const bool must_do = halvings == most_halvings && error <= tolerance;
        if (error <= attainable_error(poles) || noise || must_do) {
            spline.poles.insert(spline.poles.end(), poles.begin() + 1, poles.end());
            spline.knots.insert(spline.knots.end(), fit_degree, span.end);
        } else if (halvings < most_halvings) {
            const double middle = (span.start + span.end) / 2;
            tasks.push_back({{middle, span.end}, halvings + 1, error});
            tasks.push_back({{span.start, middle}, halvings + 1, error});
        } else {
            throw Error(FAIRLINE_ERROR_UNSUPPORTED, "the curve jumps; split it there");
        }
    }
    spline.knots.push_back(cuts.back());
    return spline;
}

/// The ends of the intervals on which the host is smooth, but for those that it takes for a point.
inline std::vector<double> smooth_intervals(const Adaptor3d_Curve &host) {
    TColStd_Array1OfReal ends(1, host.NbIntervals(GeomAbs_CN) + 1);
    host.Intervals(ends, GeomAbs_CN);
    const double last = host.LastParameter(), least = Precision::PConfusion();
    std::vector<double> cuts{host.FirstParameter()};
    for (const double t : ends)
        if (t > cuts.back() + least && t < last - least) cuts.push_back(t);
    cuts.push_back(last);
    return cuts;
}

} // namespace fairline::detail::occt

#endif // FAIRLINE_OCCT_APPROXIMATE_HPP
