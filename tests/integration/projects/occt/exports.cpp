// Curves that Open CASCADE does not take as they are: rough seams, and knots too close to tell apart.
#include "expect.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepCheck_Analyzer.hxx>

#include <random>

namespace {

using fairline::Curve3;

double ulps_above(double t, int count) {
    return count == 0 ? t : ulps_above(std::nextafter(t, INFINITY), count - 1);
}

fairline::Point<3> on_a_loop(std::size_t i, std::size_t count) {
    const double angle = 2 * pi * static_cast<double>(i % count) / static_cast<double>(count);
    return {9 * std::cos(angle), 6 * std::sin(angle), static_cast<double>(i % count % 3)};
}

/// A closed spline whose seam knot stands `seam` times.
Curve3 loop(std::uint32_t degree, std::size_t seam, const std::vector<double> &inner, double period) {
    std::vector<double> lap(seam, 0);
    lap.insert(lap.end(), inner.begin(), inner.end());
    fairline::BSpline<3> spline{degree};
    const std::size_t count = lap.size() + degree + 1 - seam;
    for (std::size_t i = 0; i < count; ++i) spline.poles.push_back(on_a_loop(i, lap.size()));
    for (std::size_t i = 0; i <= count + degree; ++i) {
        const std::size_t k = i + 9 * lap.size() + seam - degree - 1;
        spline.knots.push_back(lap[k % lap.size()] + period * (static_cast<double>(k / lap.size()) - 9));
    }
    spline.closed = true;
    return Curve3::from_nurbs(spline);
}

Curve3 clamped(std::uint32_t degree, const std::vector<double> &knots, bool rational) {
    fairline::BSpline<3> spline{degree};
    spline.knots.assign(degree, knots.front());
    spline.knots.insert(spline.knots.end(), knots.begin(), knots.end());
    spline.knots.insert(spline.knots.end(), degree, knots.back());
    const std::size_t count = spline.knots.size() - degree - 1;
    for (std::size_t i = 0; i < count; ++i) {
        spline.poles.push_back(on_a_loop(i, count + 2));
        spline.weights.push_back(rational ? 1 + 0.5 * static_cast<double>(i % 3) : 1);
    }
    return Curve3::from_nurbs(spline);
}

void expect_valid_edge(const Curve3 &curve) {
    expect(BRepCheck_Analyzer(BRepBuilderAPI_MakeEdge(to_occt(curve)).Edge()).IsValid(), "its edge");
}

/// A sliver with a length has too few parameters to sample, so the shape is measured as a whole.
void expect_same_shape(const Curve3 &curve) {
    const Handle(Geom_BSplineCurve) spline = to_occt(curve);
    const Curve3 back = from_occt(*spline);
    expect_near(back.length(), curve.length(), 1e-9, "its length");
    expect(back.is_closed() == curve.is_closed(), "open for closed, or closed for open");
    expect(spline->FirstParameter() == curve.domain().start, "its first knot");
    expect_near(spline->LastParameter(), curve.domain().end, 1e-13 * curve.domain().end, "its last knot");
    const std::vector<double> knots = curve.breakpoints();
    for (std::size_t i = 1; i < knots.size(); ++i) {
        const double t = (knots[i - 1] + knots[i]) / 2;
        expect_near(back.closest_points({curve.point_at(t)})[0].distance, 0, 1e-9, "a point");
        if (knots[i] - knots[i - 1] > 1e-3 * knots.back())
            expect_near(spline->Value(t).Distance(point(curve.point_at(t))), 0, 1e-9, "a parameter");
    }
}

void check_seams() {
    for (std::uint32_t degree = 1; degree <= 5; ++degree) {
        for (std::size_t seam = 1; seam <= degree; ++seam) {
            subject = "degree " + std::to_string(degree) + ", seam knot " + std::to_string(seam);
            const Curve3 curve = loop(degree, seam, {1, 2.5, 3, 4.5}, 6);
            expect_export(curve);
            expect_valid_edge(curve);
            expect(to_occt(curve)->IsPeriodic(), "it is not periodic");
            if (degree == 3) expect(to_occt(curve)->Multiplicity(1) == static_cast<int>(seam), "its seam");
        }
    }
    subject = "closed curves of few segments";
    expect_export(loop(3, 3, {}, 1));
    expect_export(loop(3, 2, {0.4}, 1));
    expect_export(Curve3::from_polyline({{0, 0, 0}, {9, 0, 0}, {0, 9, 1}}, true));
    expect_export(Curve3::from_polyline({{0, 0, 0}, {9, 0, 0}, {0, 9, 1}}, true, {1}));

    subject = "end weights that differ";
    const Curve3::Points poles{{0, 0, 0}, {4, 0, 0}, {4, 4, 0}, {0, 0, 0}};
    expect_export(Curve3::from_nurbs({3, poles, {0, 0, 0, 0, 1, 1, 1, 1}, {1, 2, 3, 5}, true}));
}

void check_close_knots() {
    const double above = ulps_above(1, 1);
    const Curve3 curve = clamped(3, {0, 1, above, 2}, false);
    expect_export(curve);
    expect_valid_edge(curve);
    expect(to_occt(curve)->Continuity() == GeomAbs_C1, "two simple knots are not one double knot");

    const Curve3 cut = clamped(3, {0, 0.5, 0.7, 1, 2}, false).trim(0, above);
    expect_export(cut);
    expect(to_occt(cut)->Continuity() == GeomAbs_C2, "a sliver at its end costs smoothness");

    expect_same_shape(loop(3, 1, {1, above, 3, 4}, 6));
    expect_same_shape(loop(3, 1, {1, 3, 4, std::nextafter(6, 0)}, 6));
    expect_same_shape(loop(3, 1, {1e-20, 1, 3, 4}, 6));
    expect_same_shape(clamped(3, {1e15, 1e15 + 0.125, 1e15 + 0.25, 1e15 + 0.625}, false));
}

/// Clusters of knots from 0 to 40 ulps apart, anywhere, at every low degree.
void check_clusters() {
    std::mt19937 random(1);
    for (int trial = 0; trial < 300; ++trial) {
        subject = "cluster " + std::to_string(trial);
        const std::uint32_t degree = 1 + static_cast<std::uint32_t>(random() % 5);
        std::vector<double> knots{1};
        for (int i = 0; i < 8; ++i) {
            const int steps[] = {1, 1, 2, 40};
            knots.push_back(random() % 2 ? knots.back() + 0.7 : ulps_above(knots.back(), steps[random() % 4]));
        }
        expect_same_shape(clamped(degree, knots, trial % 2 == 1));
    }
}

void check_a_plane_curve() {
    const auto spline = to_occt(fairline::Curve2::from_arc({1, 2}, {3, 0}, {0, 3}, 0, 2));
    expect_near(spline->Value(0.7).Distance({1, 2, 0}), 3, 1e-14, "its radius");
}

} // namespace

void check_exports() {
    test("seams", check_seams);
    test("close knots", check_close_knots);
    test("clusters", check_clusters);
    test("a plane curve", check_a_plane_curve);
}
