// Host curves for the benchmark: the usual points, taken as the poles of a NURBS.
#pragma once

#include <algorithm>

#include "curve.hpp"

struct Form {
  const char* name;
  unsigned degree;
  bool rational;
};

constexpr Form kQuintic{"degree 5", 5, false}, kRationalCubic{"rational cubic", 3, true},
    kRationalQuintic{"rational, degree 5", 5, true}, kEleventh{"degree 11", 11, false};

// Uniform knots, which are not clamped, and weights from 0.8 to 1.25.
struct Nurbs {
  Nurbs(Form form, Shape shape, std::size_t count, std::size_t seed = 0)
      : degree(form.degree), poles(make_points({shape, Spacing::Uniform, false}, count, seed)) {
    for (std::size_t i = 0; i <= count + degree; ++i) knots.push_back(1.0 * i - degree);
    if (form.rational) weights = random_numbers(count, 0.8, 1.25, seed);
  }

  std::size_t segments() const { return poles.count() - degree; }

  Curve import() const {
    fairline_bspline spline{};
    spline.size = sizeof spline;
    spline.dimension = poles.dimension;
    spline.degree = degree;
    spline.poles = poles.packed.data();
    spline.pole_count = poles.count();
    spline.knots = knots.data();
    spline.knot_count = knots.size();
    spline.weights = weights.empty() ? nullptr : weights.data();
    fairline_curve* curve = nullptr;
    check(fairline_curve_from_nurbs(&spline, &curve, nullptr));
    return {curve, fairline_curve_free};
  }

  unsigned degree;
  Points poles;
  std::vector<double> knots, weights;
};
