// What a program for release 1.0 may rely on besides its calls: the order of the fields, all the
// values of each enum, and members that are not overloaded.
#include <fairline.hpp>

#include <cmath>
#include <functional>

using namespace fairline;

// These have no default, so that a new value is a warning.

static int number(Spacing spacing) {
    switch (spacing) {
    case Spacing::uniform: return 0;
    case Spacing::chord: return 1;
    case Spacing::centripetal: return 2;
    case Spacing::given: return 3;
    }
    return -1;
}

static int number(End end) {
    switch (end) {
    case End::natural: return 0;
    case End::derivative: return 1;
    case End::direction: return 2;
    case End::not_a_knot: return 3;
    }
    return -1;
}

static int number(Form form) {
    switch (form) {
    case Form::clamped: return 0;
    case Form::periodic: return 1;
    }
    return -1;
}

static bool same(double found, double exact) { return std::fabs(found - exact) < 1e-9; }

/// y = x^2 for x = t from -1 to 1.
static bool is_parabola(const Curve2 &curve) {
    const auto [t, curvature, point] = std::invoke(&Curve2::max_curvature, curve);
    const auto [start, end] = curve.domain();
    const auto [low, high] = curve.bounds();
    const auto [tangent, normal, binormal] = curve.frenet_frames({0}).at(0);
    const auto [foot, distance] = std::invoke(&Curve2::closest_points, curve, Curve2::Points{{0, -3}}).at(0);
    return same(t, 0) && same(curvature, 2) && same(point[1], 0) && start == -1 && end == 1
           && same(low[1], 0) && same(high[1], 1) && same(tangent[0] + normal[1] + binormal[2], 3)
           && same(foot, 0) && same(distance, 3);
}

int main() {
    const Options options{false, Spacing::given, End::derivative, End::not_a_knot, {1, -2, 0}, {}, 0, {-1, 0, 1}};
    const BSpline<2> spline{2, {{-1, 1}, {0, -1}, {1, 1}}, {-1, -1, -1, 1, 1, 1}, {2, 2, 2}, false, 0.1};
    const auto interpolate = &Curve2::interpolate;
    const auto from_bspline = &Curve2::from_bspline;
    const bool numbered = number(options.spacing) == 3 && number(options.start) == 1 && number(Form{}) == 0;
    return !(numbered && is_parabola(interpolate({{-1, 1}, {0, 0}, {1, 1}}, options))
             && is_parabola(from_bspline(spline)));
}
