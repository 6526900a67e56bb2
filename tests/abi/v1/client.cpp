// Calls every member of fairline.hpp, on curves whose answers have closed forms.
#include <fairline.hpp>

#include <cmath>
#include <cstdio>
#include <cstring>
#include <type_traits>

using namespace fairline;

static_assert(!std::is_copy_constructible_v<Curve2> && std::is_nothrow_move_constructible_v<Curve2>);

static int failures = 0;

static void expect(bool holds, int line) {
    if (holds) return;
    std::fprintf(stderr, "api.cpp:%d: failed\n", line);
    ++failures;
}
#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

static bool same(double found, double exact) { return std::fabs(found - exact) < 1e-9; }

template <class List> static bool all_same(const List &found, const List &exact);

template <std::size_t D> static bool same(const Point<D> &found, const Point<D> &exact) {
    return all_same(found, exact);
}

template <class List> static bool all_same(const List &found, const List &exact) {
    bool equal = found.size() == exact.size();
    for (std::size_t i = 0; equal && i < exact.size(); ++i) equal = same(found[i], exact[i]);
    return equal;
}

template <class Call> static Error error_of(Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error;
    }
    return Error(FAIRLINE_OK, "");
}

/// y = x^2 for x = t in [-1, 2].
static const BSpline<2> parabola_spline{2, {{-1, 1}, {0.5, -2}, {2, 4}}, {-1, -1, -1, 2, 2, 2}};

static void parabola() {
    const Curve2 curve = Curve2::from_bspline(parabola_spline);
    const auto curvature = [](double x) { return 2 / std::pow(1 + 4 * x * x, 1.5); };
    const auto arc = [](double x) { return x * std::hypot(1, 2 * x) / 2 + std::asinh(2 * x) / 4; };

    EXPECT(curve.dimension() == 2 && !curve.is_closed() && curve.segment_count() == 1);
    EXPECT(curve.domain().start == -1 && curve.domain().end == 2);
    EXPECT(all_same(curve.breakpoints(), {-1, 2}));
    EXPECT(all_same(curve.to_bezier(), {{-1, 1}, {0, -1}, {1, 0}, {2, 4}}));
    EXPECT(all_same(curve.bspline_poles(), curve.to_bezier()));
    EXPECT(all_same(curve.bspline_knots(), {-1, -1, -1, -1, 2, 2, 2, 2}));

    EXPECT(same(curve.point_at(0.5), {0.5, 0.25}));
    EXPECT(same(bezier_evaluate(parabola_spline.poles, 0.5, 1), {3, 3}));
    EXPECT(all_same(curve.evaluate({1, -0.5}, 1), {{1, 2}, {1, -1}}));
    EXPECT(curve.evaluate({}).empty());
    EXPECT(same(curve.curvature_at(1), curvature(1)));
    EXPECT(all_same(curve.curvature({0, 2}), {2, curvature(2)}));

    EXPECT(same(curve.max_curvature().curvature, 2));
    EXPECT(same(curve.max_curvature_in(0.5, 2).curvature, curvature(0.5)));
    for (const auto &peaks : {curve.max_curvature_places(), curve.curvature_peaks()})
        EXPECT(peaks.size() == 1 && same(peaks[0].t, 0) && same(peaks[0].curvature, 2));
    const auto spans = curve.tight_spans(1 / curvature(0.5));
    EXPECT(spans.size() == 1 && same(spans[0].start, -0.5) && same(spans[0].end, 0.5));
    EXPECT(curve.tight_spans(0.25).empty());

    EXPECT(same(curve.length(), arc(2) - arc(-1)) && same(curve.length(0, 1), arc(1)));
    EXPECT(all_same(curve.parameters_at_lengths({arc(1), 2 * arc(1)}), {0, 1}));
    const auto closest = curve.closest_points({{0, -3}, {3, 0}});
    EXPECT(same(closest.at(0).t, 0) && same(closest.at(0).distance, 3));
    EXPECT(same(closest.at(1).t, 1) && same(closest.at(1).distance, std::sqrt(5)));
    EXPECT(same(curve.bounds().low, {-1, 0}) && same(curve.bounds().high, {2, 4}));

    // A list too long for the wrapper's first guess. Steps sag by (b - a)^2 / 4, measured upright.
    const auto steps = curve.tessellate(1e-5);
    EXPECT(steps.size() > 200 && steps.front() == -1 && steps.back() == 2);
    for (std::size_t i = 1; i < steps.size(); ++i) {
        const double a = steps[i - 1], b = steps[i];
        EXPECT(a < b && (b - a) * (b - a) / 4 / std::hypot(1, a + b) <= 1e-5);
    }
    EXPECT(curve.tessellate(100, 0.1).size() > (std::atan(4) + std::atan(2)) / 0.1);
}

/// (t, t^2, t^3), which a cubic spline reproduces from either kind of end.
static void twisted_cubic() {
    Options options;
    options.spacing = Spacing::given;
    options.parameters = {0, 1, 1.5, 2};
    options.start = End::derivative;
    options.start_vector = {1, 0, 0};
    options.end = End::not_a_knot;
    const Curve3::Points points = {{0, 0, 0}, {1, 1, 1}, {1.5, 2.25, 3.375}, {2, 4, 8}};
    const Curve3 curve = Curve3::interpolate(points, options);

    EXPECT(all_same(curve.point_parameters(), options.parameters));
    EXPECT(all_same(curve.torsion({0, 1}), {3, 3.0 / 19}));
    const Frame frenet = curve.frenet_frames({1, 0}).at(1);
    EXPECT(same(frenet.tangent, {1, 0, 0}) && same(frenet.normal, {0, 1, 0}));
    EXPECT(same(frenet.binormal, {0, 0, 1}));
    EXPECT(same(curve.sweep_frames({0}, Point<3>{0, 0, -1}).at(0).binormal, {0, 1, 0}));

    options.end = End::derivative;
    options.end_vector = {1, 4, 12};
    EXPECT(same(Curve3::interpolate(points, options).point_at(0.5), {0.5, 0.25, 0.125}));
}

/// Knots at (b[k-1] + 4 b[k] + b[k+1]) / 6, where speed is 3 and acceleration is 6.
static void rounded_square() {
    const Curve2::Points corners = {{3, 0}, {0, -3}, {-3, 0}, {0, 3}};
    Options options;
    options.closed = true;
    options.merge_distance = 0.1;
    const Curve2 fitted = Curve2::interpolate({{2, 0}, {2, 0.01}, {0, -2}, {-2, 0}, {0, 2}}, options);
    EXPECT(fitted.is_closed() && all_same(fitted.control_points(), corners));

    const Curve2 curve = Curve2::from_control_points(corners, true);
    EXPECT(all_same(curve.signed_curvature({0, 3}), {-2.0 / 3, -2.0 / 3}));
    EXPECT(curve.segment_maxima().size() == 4);
    BSpline<2> spline{3, curve.bspline_poles(Form::periodic), curve.bspline_knots(Form::periodic)};
    EXPECT(all_same(spline.knots, {-3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7}));
    spline.closed = true;
    EXPECT(same(Curve2::from_bspline(spline).point_at(5), {0, -2}));
}

static void straight_and_s_shaped() {
    const Curve2 line = Curve2::interpolate({{0, 0}, {3, 4}}, {false, Spacing::chord});
    EXPECT(line.domain().end == 5);
    EXPECT(std::isnan(line.frenet_frames({1}).at(0).normal[0]) && std::isnan(line.torsion({1}).at(0)));
    EXPECT(same(line.sweep_frames({1}).at(0).tangent, {0.6, 0.8, 0}));
    EXPECT(all_same(Curve2::interpolate({{0, 0}, {1, 1}, {2, -1}, {3, 0}}).inflections(), {1.5}));

    BSpline<2> kinked{1, {{0, 0}, {1, 0}, {2, 0.01}}, {0, 0, 1, 2, 2}};
    EXPECT(std::isinf(Curve2::from_bspline(kinked).max_curvature().curvature));
    kinked.corner_angle = 0.1;
    EXPECT(same(Curve2::from_bspline(kinked).max_curvature().curvature, 0));
}

static void errors() {
    const Error repeated = error_of([] { Curve2::interpolate({{0, 0}, {1, 1}, {1, 1}}); });
    EXPECT(repeated.status() == FAIRLINE_ERROR_REPEATED_POINT && repeated.index() == 2);
    EXPECT(std::strstr(repeated.what(), "point 2") != nullptr);

    BSpline<2> spline = parabola_spline;
    spline.weights = {1, 2};
    const auto import = [&] { Curve2::from_bspline(spline); };
    EXPECT(error_of(import).status() == FAIRLINE_ERROR_INVALID_ARGUMENT);
    spline.weights.push_back(1);
    EXPECT(error_of(import).status() == FAIRLINE_ERROR_UNSUPPORTED);

    Curve2 first = Curve2::from_bspline(parabola_spline);
    const Curve2 second = std::move(first);
    EXPECT(error_of([&] { first.domain(); }).status() == FAIRLINE_ERROR_NULL_POINTER);
    EXPECT(error_of([&] { second.curvature({3}); }).status() == FAIRLINE_ERROR_OUT_OF_DOMAIN);
    EXPECT(error_of([&] { second.torsion({3}); }).status() == FAIRLINE_ERROR_OUT_OF_DOMAIN);
    EXPECT(error_of([&] { second.control_points(); }).status() == FAIRLINE_ERROR_UNDEFINED);
}

int main() {
    EXPECT(abi_version() == 1 && std::strlen(simd_level()) > 0);
    parabola();
    twisted_cubic();
    rounded_square();
    straight_and_s_shaped();
    errors();
    std::printf("%s: %d failures\n", version(), failures);
    return failures != 0;
}
