#include "occt.hpp"

#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <cmath>

namespace {

// Points that lie up to `reach` from the curve along each axis.
std::vector<gp_Pnt> scatter(const Geom_Curve& spline, std::size_t count, double reach) {
  const std::vector<double> t = random_numbers(count, 0, spline.LastParameter(), 0);
  const std::vector<double> shift = random_numbers(3 * count, -reach, reach, 1);
  std::vector<gp_Pnt> points;
  for (std::size_t i = 0; i < count; ++i) {
    points.push_back(
        spline.Value(t[i]).Translated({shift[3 * i], shift[3 * i + 1], shift[3 * i + 2]}));
  }
  return points;
}

}  // namespace

void race_closest(Comparisons& table, const Curve& curve, double reach) {
  constexpr std::size_t kGroups = 64, kGroup = 8;
  const auto spline = to_occt<Geom_BSplineCurve, gp_Pnt>(curve);
  const std::vector<gp_Pnt> queries = scatter(*spline, kGroups * kGroup, reach);
  GeomAPI_ProjectPointOnCurve projector;  // Holds a GeomAdaptor_Curve.
  projector.Init(spline, spline->FirstParameter(), spline->LastParameter());

  double t, distance;
  const auto ours = [&](const gp_Pnt& query) {
    const double point[] = {query.X(), query.Y(), query.Z()};
    check(fairline_curve_closest_points(curve.get(), point, 1, &t, &distance));
  };
  const auto peer = [&](const gp_Pnt& query) {
    projector.Perform(query);
    return projector.NbPoints() > 0 ? projector.LowerDistance() : INFINITY;
  };

  // The peer leaves out the curve's ends and can miss a minimum, so we may be nearer, never
  // farther.
  std::size_t equal = 0;
  for (const gp_Pnt& query : queries) {
    ours(query);
    require_near(distance, spline->Value(t).Distance(query), 1e-9, "the distance to our point");
    const double gain = peer(query) - distance;
    require(gain >= -1e-9, "our point is as near as Open CASCADE's");
    equal += gain <= 1e-6;
  }
  require(2 * equal > queries.size(), "most distances equal Open CASCADE's");

  const auto grouped = [&](auto side) {
    return Task{[&queries, side](std::size_t i) {
      for (std::size_t k = 0; k < kGroup; ++k) side(queries[i * kGroup + k]);
    }};
  };
  table.measure(kGroups, kGroup, grouped(ours), grouped(peer));
}
