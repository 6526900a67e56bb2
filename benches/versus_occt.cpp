// Curvature peaks, length and closest points, beside Open CASCADE.

#include <GCPnts_AbscissaPoint.hxx>
#include <Geom2dLProp_CLProps2d.hxx>
#include <Geom2dLProp_CurAndInf2d.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <algorithm>
#include <cmath>

#include "curve.hpp"
#include "occt.hpp"
#include "sections.hpp"

namespace {

// Open CASCADE lists minima too, and misses peaks on knots, so the lists cannot simply be equal.
// Instead it must confirm each of our peaks, and we must have each of its extrema that is a peak.
void require_same_peaks(const List<fairline_peak>& ours, const Handle(Geom2d_Curve) & spline) {
  constexpr double kStep = 1e-4;  // Of a segment.
  Geom2dLProp_CLProps2d local(spline, 2, 1e-12);
  const auto curvature = [&](double t) {
    local.SetParameter(std::clamp(t, spline->FirstParameter(), spline->LastParameter()));
    return local.Curvature();
  };
  // How far curvature stands above its neighbourhood, as a fraction. Rounding moves it by 1e-11.
  const auto prominence = [&](double t) {
    return 1 - std::max(curvature(t - kStep), curvature(t + kStep)) / curvature(t);
  };

  require(ours.count > 0, "the curve has a peak");
  for (const fairline_peak& peak : ours) {
    require_near(peak.curvature, curvature(peak.t), 1e-6 * peak.curvature, "a peak's curvature");
    require(prominence(peak.t) > -1e-9, "each of our peaks is a local maximum");
  }
  Geom2dLProp_CurAndInf2d peer;
  peer.PerformCurExt(spline);
  require(peer.IsDone(), "Open CASCADE's search succeeds");
  for (int i = 1; i <= peer.NbPoints(); ++i) {
    const double t = peer.Parameter(i);
    const auto near = [&](const fairline_peak& peak) { return std::abs(peak.t - t) <= kStep; };
    require(prominence(t) < 1e-9 || std::any_of(ours.begin(), ours.end(), near),
            "we find each peak that Open CASCADE finds");
  }
}

// Counts one search of a fresh curve. The peer is spared its search for inflections. It takes a
// curve, not an adaptor.
void compare_peaks(Comparisons& table, Kind kind) {
  const Work work{"All curvature peaks, 2D", "segment", "Geom2dLProp_CurAndInf2d", 300};
  if (!table.select(work, kind.name())) return;
  constexpr std::size_t kCurves = 8;  // The peer is slow, and each segment takes many branches.
  std::vector<Points> points;
  for (std::size_t seed = 0; seed < kCurves; ++seed) {
    points.push_back(make_points(kind, kUsualCount, seed, 2));
  }
  Curve curve = no_curve();
  List<fairline_peak> peaks(points[0]);
  const Task ours{[&](std::size_t) { peaks.fetch(fairline_curve_curvature_peaks, curve); },
                  [&](std::size_t i) { refit(curve, points[i]); }};

  std::vector<Handle(Geom2d_Curve)> splines;
  for (std::size_t i = 0; i < kCurves; ++i) {
    ours.prepare(i);
    ours.run(i);
    require_same_peaks(peaks, splines.emplace_back(to_occt<Geom2d_BSplineCurve, gp_Pnt2d>(curve)));
  }
  table.measure(kCurves, points[0].segments(), ours,
                {[&](std::size_t i) { Geom2dLProp_CurAndInf2d().PerformCurExt(splines[i]); }});
}

// Counts the first query of a fresh curve, and so any table that we build for it. The peer runs its
// fixed quadrature rule, which is quicker than its adaptive one but loses digits at a near-cusp.
void compare_length(Comparisons& table, Kind kind) {
  const bool helix = kind.shape == Shape::Helix;
  const Work work{helix ? "Length of a fresh curve" : "Length, other shapes", "segment",
                  "GCPnts_AbscissaPoint", helix ? 20u : 0u};
  if (!table.select(work, kind.name())) return;
  std::vector<Points> points;
  std::vector<GeomAdaptor_Curve> adaptors;
  for (std::size_t seed = 0; seed < kVariants; ++seed) {
    const Curve curve = fit(points.emplace_back(make_points(kind, kUsualCount, seed)));
    const auto& peer = adaptors.emplace_back(to_occt<Geom_BSplineCurve, gp_Pnt>(curve));
    const double ours = length(curve);
    require_near(ours, GCPnts_AbscissaPoint::Length(peer, 1e-10), 1e-9 * ours, "the length");
    require_near(ours, GCPnts_AbscissaPoint::Length(peer), 1e-4 * ours, "the rough length");
  }
  Curve curve = no_curve();
  table.measure(
      kVariants, points[0].segments(),
      {[&](std::size_t) { keep(length(curve)); }, [&](std::size_t i) { refit(curve, points[i]); }},
      {[&](std::size_t i) { keep(GCPnts_AbscissaPoint::Length(adaptors[i])); }});
}

void compare_closest(Comparisons& table, Kind kind, const std::string& where, double reach) {
  const Work work{"Closest point, " + where, "query", "GeomAPI_ProjectPointOnCurve", 500};
  if (table.select(work, kind.name())) race_closest(table, fit(make_points(kind, kUsualCount)), reach);
}

}  // namespace

void compare_with_occt(Comparisons& table) {
  const std::vector<Kind> data = kinds({Spacing::Uniform});
  for (Kind kind : data) compare_peaks(table, kind);
  for (Kind kind : data) compare_length(table, kind);
  for (Kind kind : data) compare_closest(table, kind, "near", 1);
  for (Kind kind : data) compare_closest(table, kind, "far", 20);
}
