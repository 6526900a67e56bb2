// Calls every member that release 1.1 added to fairline.hpp, on curves whose answers have closed
// forms. Options are given by position, so the order of their fields is fixed too.
#include <fairline.hpp>

#include <cmath>
#include <cstdio>

using namespace fairline;

static int failures = 0;

static void expect(bool holds, int line) {
    if (holds) return;
    std::fprintf(stderr, "line %d: failed\n", line);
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

/// A D: half a circle of radius 3, and a side that is drawn backward and falls short.
static void host_wire() {
    const double pi = std::acos(-1.0);
    std::vector<Curve2> edges;
    edges.push_back(Curve2::from_arc({0, 0}, {3, 0}, {0, 3}, 0, pi));
    edges.push_back(Curve2::from_polyline({{3, 0}, {-2.999, 0}}));
    EXPECT(error_of([&] { Curve2::join(edges); }).status() == FAIRLINE_OK);
    EXPECT(error_of([&] { Curve2::join(edges, {true}); }).index() == 1);
    const Curve2 wire = Curve2::join({&edges[0], &edges[1]}, {true, 0.01, 2});
    EXPECT(same(wire.max_curvature().curvature, 1.0 / 3) && same(wire.length(), 3 * pi + 5.999));
    const auto joints = wire.joints();
    EXPECT(joints.size() == 2 && same(joints[1].angle, pi / 2) && same(joints[1].gap, 0.001));
    EXPECT(same(wire.closest_points_in(0, pi, {{0, 1}}).at(0).distance, 2));

    const Curve2 quarter = wire.trim(0, pi / 2);
    EXPECT(quarter.degree() == 2 && all_same(quarter.nurbs_poles(), {{3, 0}, {3, 3}, {0, 3}}));
    EXPECT(all_same(quarter.nurbs_weights(), {1, std::sqrt(0.5), 1}));
    const Curve2 loop = Curve2::from_nurbs(
        {2, quarter.nurbs_poles(), quarter.nurbs_knots(), quarter.nurbs_weights(), true, 0, 5});
    EXPECT(loop.is_closed() && same(loop.length(), 1.5 * pi));
    EXPECT(same(Curve2::from_polyline({{0, 0}, {2, 0}, {2, 2}}, false, {1}).length(), 2 + pi / 2));
}

/// A half circle of radius 3, rounded to three decimals and closed by its diameter.
static void letter_d() {
    const auto rounded = [](double x) { return std::round(1000 * x) / 1000; };
    Curve2::Points points;
    for (int i = 0; i <= 100; ++i) {
        const double angle = std::acos(-1.0) * i / 100;
        points.push_back({rounded(3 * std::cos(angle)), rounded(3 * std::sin(angle))});
    }
    const std::vector<Condition> conditions{corner_at(0), corner_at(100), direction_at(50, {-2, 0})};
    SmoothReport report{};
    const Curve2 smoothed = Curve2::smooth(points, {true, 0.002, conditions}, &report);
    EXPECT(std::fabs(1 / smoothed.max_curvature().curvature - 3) < 0.03);
    EXPECT(report.max_deviation > 0 && report.max_deviation <= 0.002);

    const Options options{true, Spacing::chord, End::natural, End::natural, {}, {}, 0, {}, conditions};
    const Curve2 interpolated = Curve2::interpolate(points, options);
    for (const Curve2 *curve : {&smoothed, &interpolated}) {
        const double top = curve->point_parameters().at(50);
        EXPECT(curve->joints().size() == 2 && same(curve->point_at(top), {0, 3}));
        EXPECT(same(curve->evaluate({top}, 1).at(0)[1], 0));
    }
    EXPECT(error_of([&] { Curve2::smooth(points, {false, 0, {through_at(101)}}); }).index() == 101);
}

static void repaired_corner() {
    // The move of a right angle is at least this share of the radius.
    const double least = 3 - std::sqrt(8.0);
    const Curve2 corner = Curve2::from_polyline({{-8, 0}, {0, 0}, {0, 8}});
    const Repair<2> repair = corner.repair({1, 0.25, Keep::point, Keep::nothing, {{6, 6, 0}}});
    EXPECT(repair.radius >= 1 && repair.max_move > least && repair.max_move <= 0.25);
    EXPECT(std::fabs(repair.t - 8) < 2 && same(repair.curve.point_at(6), {-2, 0}));
    try {
        corner.repair({1, 0.05});
        EXPECT(false);
    } catch (const RepairError &error) {
        EXPECT(error.t() == 8 && error.radius() > 0.2 && error.radius() < 0.05 / least);
    }
    const RepairOptions outside{1, 0, Keep::point, Keep::point, {{0, 1, 0}, {0, 99, 0}}};
    EXPECT(error_of([&] { corner.repair(outside); }).index() == 1);
}

/// It has no default, so that a new value is a warning.
static int number(Keep keep) {
    switch (keep) {
    case Keep::direction: return 0;
    case Keep::point: return 1;
    case Keep::nothing: return 2;
    }
    return -1;
}

int main() {
    EXPECT(number(RepairOptions{}.start) == 0);
    host_wire();
    letter_d();
    repaired_corner();
    std::printf("%s: %d failures\n", version(), failures);
    return failures != 0;
}
